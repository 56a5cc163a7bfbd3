from .kit.editor import *  # noqa: F403  (the released path)
