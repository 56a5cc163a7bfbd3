"""Widgets, by ipywidgets. Each lecture's own widgets are in the module named for its subject."""

from .general import explore, reorder
from .kit.controls import OrderControl, choice, entry, slider, switch
from .kit.editor import ProblemEditor
from .kit.lab import Lab
from .kit.stepper import step_through
from .your_turn import practice

__all__ = [
    "Lab",
    "OrderControl",
    "ProblemEditor",
    "choice",
    "entry",
    "explore",
    "practice",
    "reorder",
    "slider",
    "step_through",
    "switch",
]
