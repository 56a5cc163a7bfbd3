from .kit.sheets import *  # noqa: F403  (the released path)
