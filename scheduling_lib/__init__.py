"""The library of a Jupyter companion to Tanaev and Shkurba's *Introduction to Scheduling Theory*.

>>> import scheduling_lib as sl
>>> sl.solve(sl.example("6.2.2")).value
29
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from .files.examples import example
from .files.reader import read
from .files.reading import ReadWarning
from .model import (
    Changeovers,
    FlowShop,
    InputError,
    JobShop,
    ParallelMachines,
    Result,
    SingleMachine,
    Table,
    TransferLine,
    evaluate,
)
from .saving import save
from .solve import compare_methods, methods, solve

if TYPE_CHECKING:
    from .figures import draw
    from .scenes import show
    from .widgets import explore, practice, reorder, step_through

__version__ = "1.0.0"
__all__ = [
    "Changeovers",
    "FlowShop",
    "InputError",
    "JobShop",
    "ParallelMachines",
    "ReadWarning",
    "Result",
    "SingleMachine",
    "Table",
    "TransferLine",
    "compare_methods",
    "draw",
    "evaluate",
    "example",
    "explore",
    "methods",
    "practice",
    "read",
    "reorder",
    "save",
    "show",
    "solve",
    "step_through",
]

# Plotting and widgets are slow to import, so they load on first use.
_LAZY = {
    "show": "scenes",
    "draw": "figures",
    "explore": "widgets",
    "practice": "widgets",
    "reorder": "widgets",
    "step_through": "widgets",
}


def __getattr__(name: str) -> Any:
    if name not in _LAZY:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f".{_LAZY[name]}", __name__), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
