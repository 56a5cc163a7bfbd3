from .kit.stepper import *  # noqa: F403  (the released path)
