"""What the chapters share: exhaustive search, the integer solver, the clock."""

from importlib import import_module
from typing import Any

from .clock import Clock
from .exhaustive import all_orders, exhaustive_search
from .linear import LinearModel

__all__ = ["BestFirst", "Clock", "LinearModel", "all_orders", "exhaustive_search"]


def __getattr__(name: str) -> Any:
    """`BestFirst` is released under this path, but runs the book's loop, and so lives above `book`."""
    if name != "BestFirst":
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return import_module("..best_first", __name__).BestFirst
