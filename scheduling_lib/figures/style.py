"""The colours and type of plots."""

from typing import Any

from ..scenes import style
from ..scenes.style import COLOURS, job_colour, shorten

__all__ = ["job_colour", "shorten"]

WIDTH = 10.0  # inches
DPI = 100  # so that a dot is a unit of a scene
FONT = 13
SMALL = 11

INK, GREY, FAINT = COLOURS["ink"], COLOURS["muted"], COLOURS["faint"]
RED, GREEN, BLUE, GOLD = COLOURS["alert"], COLOURS["good"], COLOURS["accent"], COLOURS["marked"]

SETTINGS: dict[Any, Any] = {
    "font.size": FONT,
    "axes.titlesize": FONT,
    "axes.titlelocation": "left",
    "axes.titleweight": "bold",
    "axes.titley": 1.0,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "legend.frameon": False,
    "lines.linewidth": 2.2,
    "text.parse_math": False,  # a job named $x^$ is text
}


def text_width(text: str, size: float = FONT) -> float:
    """About how many inches the longest line of the text takes."""
    return 1.15 * style.text_width(text, size) / 72
