from .kit.lab import *  # noqa: F403  (the released path)
