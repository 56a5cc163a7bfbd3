from .kit.controls import *  # noqa: F403  (the released path)
