"""Colours by role, and the size of type. Lengths are in the units of a page 1000 wide."""

import re
from functools import lru_cache
from unicodedata import combining, east_asian_width

WIDTH = 1000
FONT, SMALL = 21, 18

# All light enough for black labels; the first eight stay apart under colour blindness.
_JOB_COLOURS = (
    "#77aadd", "#ee8866", "#eedd88", "#44bb99", "#ffaabb", "#99ddff", "#bbcc33", "#c5a3e0",
    "#d9a86c", "#b5e6c8", "#9fa8da", "#f5b942", "#8fc1b5", "#e38fc0", "#c9c2a0",
)  # fmt: skip

COLOURS = {
    "none": "none",
    "paper": "#ffffff",
    "ink": "#1a1a1a",
    "muted": "#666666",
    "faint": "#dddddd",
    "alert": "#b3151b",
    "good": "#176b34",
    "accent": "#0b5cad",
    # These fills are light in either theme, and "label" is the text on them.
    "label": "#000000",
    "marked": "#ffe28a",
    "plain": "#e8e8e8",
    **{f"job{number}": colour for number, colour in enumerate(_JOB_COLOURS, 1)},
}


def job_role(job: int) -> str:
    return f"job{(job - 1) % len(_JOB_COLOURS) + 1}"


def job_colour(job: int) -> str:
    return COLOURS[job_role(job)]


def text_role(fill: str) -> str:
    """The colour of text that stands on this fill."""
    return "ink" if fill in ("paper", "faint", "none") else "label"


def _ems(letter: str) -> float:
    if combining(letter):
        return 0
    if east_asian_width(letter) in "WF" or letter in "mwMW%@…→жмфшщыюЖМФШЩЫЮ":
        return 1
    if letter in " ijlft.,:;!|'()/":
        return 0.34
    return 0.57 if letter.isascii() and not letter.isupper() and letter not in "+=<>#" else 0.72


@lru_cache(4096)
def text_width(text: str, size: float = FONT) -> float:
    """About how wide the longest line is. No font is asked, so that every machine lays out alike."""
    return size * max(round(sum(map(_ems, line)), 2) for line in text.split("\n"))


def shorten(text: str, limit: int) -> str:
    return text if len(text) <= limit else text[: limit - 1] + "…"


def fitted(text: str, room: float, size: float = FONT) -> str:
    """The text on one line, cut if it is wider than `room`."""
    text = shorten(text.replace("\n", " "), 200)
    while len(text) > 1 and text_width(text, size) > room:
        text = shorten(text, len(text) - 1)
    return text


_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


def printable(text: str) -> str:
    """With a space for each character that XML forbids or no font has."""
    return _UNPRINTABLE.sub(" ", text)
