"""Pictures by matplotlib: plots, and the scenes for `draw` and for print. It loads when one is painted."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from .panel import Beside, Panel
from .plots import curves, histogram

if TYPE_CHECKING:
    from .picture import Picture, draw

__all__ = ["Beside", "Panel", "Picture", "curves", "draw", "histogram"]


def __getattr__(name: str) -> Any:
    if name not in ("Picture", "draw"):
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(".picture", __name__), name)
