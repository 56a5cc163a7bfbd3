"""What a diagram is made of. x runs right and y down; colours are the roles of `style.COLOURS`."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple, Protocol

from ..model import Number
from .style import FONT, SMALL, WIDTH, fitted, text_role, text_width

Point = tuple[float, float]
OWN = ""  # the colour of the shape's role


class Box(NamedTuple):
    x: float
    y: float
    width: float
    height: float
    fill: str = OWN
    stroke: str = "ink"
    weight: float = 1
    radius: float = 0
    opacity: float = 1  # of the fill


class Path(NamedTuple):
    """Runs of points, each joined by straight lines or, if `curved`, as cubic Bézier curves."""

    runs: Sequence[Sequence[Point]]
    stroke: str = OWN
    weight: float = 1.5
    dashed: bool = False
    fill: str = "none"  # a filled run is closed
    curved: bool = False
    opacity: float = 1


class Text(NamedTuple):
    """One line, with its middle at height y."""

    x: float
    y: float
    text: str
    size: float = SMALL
    fill: str = OWN
    anchor: Literal["start", "middle", "end"] = "middle"
    bold: bool = False

    @property
    def baseline(self) -> float:
        return self.y + 0.35 * self.size


Part = Box | Path | Text


class Shape(NamedTuple):
    """Parts that move as one. `words` are for hovering."""

    parts: Sequence[Part]
    role: str = "ink"
    key: str = ""
    words: str = ""
    stands_for: Mapping[str, Any] = {}


class TimeAxis(NamedTuple):
    """Time 0 is at x = `origin`, and a unit of time is `scale` wide. It shows `low` to `high`."""

    origin: float
    scale: float
    low: float
    high: float

    def x(self, time: Number) -> float:
        return self.origin + self.scale * float(time)

    def time(self, x: float) -> float:
        return (x - self.origin) / self.scale


class Plot(Protocol):
    """What only matplotlib can paint."""

    def png(self, scenes: "Sequence[Scene]", dpi: int) -> bytes:
        """These scenes, plots among them, as one picture."""


@dataclass(frozen=True)
class Scene:
    """One diagram, with later shapes on top. One that is wider than the page is shown smaller."""

    kind: str
    shapes: Sequence[Shape] = field(repr=False)
    height: float
    alt: str
    axis: TimeAxis | None = None
    width: float = WIDTH
    plot: Plot | None = None

    @property
    def page_height(self) -> float:
        return self.height * WIDTH / self.width


def line(*points: Point, stroke: str = OWN, weight: float = 1.5, dashed: bool = False) -> Path:
    return Path([points], stroke, weight, dashed)


def polygon(*points: Point, fill: str = OWN, stroke: str = "none", opacity: float = 1) -> Path:
    return Path([points], stroke, 1.2, fill=fill, opacity=opacity)


def heading(title: str, room: float = WIDTH - 20) -> list[Shape]:
    """The title in a band 38 high at the top, if there is one."""
    size = FONT if text_width(title) * 1.08 <= room else SMALL
    text = Text(10, 19, fitted(title, room / 1.08, size), size, anchor="start", bold=True)
    return [Shape([text])] if title else []


def backed(x: float, y: float, text: str, colour: str = "ink", size: float = SMALL) -> list[Part]:
    """A label that hides the lines behind it."""
    width = text_width(text, size) + 4
    backing = Box(x - width / 2, y - size / 2, width, size, "paper", "none", radius=4)
    return [backing, Text(x, y, text, size, colour)]


def badge_size(text: str, size: float = FONT) -> Point:
    height = 1.15 * size * (text.count("\n") + 1) + 0.45 * size
    return max(text_width(text, size) + 0.6 * size, 1.6 * size), height


def badge(x: float, y: float, text: str, fill: str, marked: bool = False, size: float = FONT) -> list[Part]:
    """Lines of text in a rounded box."""
    (width, height), lines = badge_size(text, size), text.split("\n")
    stroke, weight = ("alert", 3.5) if marked else ("ink", 1.2)
    top = y - 1.15 * size * (len(lines) - 1) / 2
    return [
        Box(x - width / 2, y - height / 2, width, height, fill, stroke, weight, 8),
        *(Text(x, top + 1.15 * size * k, words, size, text_role(fill)) for k, words in enumerate(lines)),
    ]


def arrow(curve: Sequence[complex], weight: float, directed: bool = True) -> list[Part]:
    """A cubic Bézier curve with a head or, if it is not directed, dashed."""
    *rest, tip = curve
    way = (8 + 2 * weight) * directed * (tip - rest[-1]) / (abs(tip - rest[-1]) or 1)
    shaft, head = [*rest, tip - 0.8 * way], [tip, tip - way * (1 + 0.42j), tip - way * (1 - 0.42j)]
    parts: list[Part] = [Path([[(p.real, p.imag) for p in shaft]], OWN, weight, not directed, curved=True)]
    return parts + [polygon(*((p.real, p.imag) for p in head))] * directed
