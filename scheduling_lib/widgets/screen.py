from .kit.screen import *  # noqa: F403  (the released path)
