"""Widgets, by ipywidgets. Each lecture's own widgets are in the module named for its subject."""

from importlib import import_module
from pkgutil import iter_modules

from .general import explore, reorder
from .kit.controls import OrderControl, choice, entry, slider, switch
from .kit.editor import ProblemEditor
from .kit.lab import Lab
from .kit.stepper import step_through

# Some of them register how a kind of problem is edited.
for _module in iter_modules(__path__):
    import_module(f".{_module.name}", __name__)

__all__ = [
    "Lab",
    "OrderControl",
    "ProblemEditor",
    "choice",
    "entry",
    "explore",
    "reorder",
    "slider",
    "step_through",
    "switch",
]
