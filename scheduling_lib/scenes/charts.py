"""What all charts over time share: the axis, named rows, bars, and labels that keep clear of each other."""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence

from ..model import Number
from .shapes import Box, Part, Path, Point, Shape, Text, TimeAxis
from .style import FONT, SMALL, WIDTH, fitted, text_width

MAX_BARS = 400  # beyond this many, bars could not be told apart
AXIS_HEIGHT = 34


def time_axis(low: Number, high: Number, left: float, right: float = 30) -> TimeAxis:
    """From `low` to `high`, between margins this wide."""
    span = float(high - low) or 1
    scale = (WIDTH - left - right) / span
    return TimeAxis(left - scale * float(low), scale, float(low), float(low) + span)


def ticks(low: float, high: float, most: int) -> list[tuple[float, str]]:
    """Round numbers in the range, with their labels."""
    least = (high - low) / most
    power = int(f"{least:e}".partition("e")[2])
    step = next(step for digit in (1, 2, 5, 10) if (step := float(f"{digit}e{power}")) >= least)
    step = max(step, 1) if high - low > 2 else step
    values = (k * step for k in range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1))
    return [(value, f"{value:.10g}" if abs(value) < 1e9 else f"{value:.4g}") for value in values]


def grid(axis: TimeAxis, top: float, bottom: float, name: str = "time") -> Shape:
    """Upright lines at round times, and the axis under them."""
    left, right = axis.x(axis.low), axis.x(axis.high)
    marks = ticks(axis.low, axis.high, 12 if axis.high < 1e4 else 6)
    labels = [Text(min(axis.x(t), WIDTH - text_width(s, SMALL) / 2 - 2), bottom + 17, s) for t, s in marks]
    return Shape([
        Path([[(axis.x(time), top), (axis.x(time), bottom + 5)] for time, _ in marks], "faint", 1),
        Path([[(left, bottom), (right, bottom)]], "muted", 1),
        Text(left - 8 - text_width(marks[0][1], SMALL) / 2, bottom + 17, name, fill="muted", anchor="end"),
        *labels,
    ])  # fmt: skip


def margin_for(names: Iterable[str]) -> float:
    """How wide a margin holds these names of rows."""
    return min(max([50, *map(text_width, names)]), 200) + 22


def row_name(name: str, left: float, y: float, height: float = 30) -> Text:
    size = FONT if height >= 28 else SMALL
    return Text(left - 12, y, fitted(name, left - 21, size), size, "ink", "end")


def row_names(names: Sequence[str], left: float, first: float, height: float) -> Shape:
    """The names of rows, with the first at y = `first`: all, or as many as there is room for."""
    rows = range(0, len(names), math.ceil(20 / height))
    return Shape([row_name(names[row], left, first + row * height, height) for row in rows])


def span(axis: TimeAxis, start: Number, end: Number, y: float, height: float) -> Box:
    """A box from `start` to `end` with its middle at y, cut to the axis. It is never too thin to see."""
    left, right = axis.x(max(start, axis.low)), axis.x(min(end, axis.high))
    return Box(left, y - height / 2, max(right - left, 1), height)


def inside(box: Box, label: str, colour: str = "label") -> list[Part]:
    """The label in the middle of the box, if it fits."""
    sizes = (
        size for size in (FONT, SMALL) if text_width(label, size) + 2 <= box.width and size <= box.height
    )
    size = next(sizes, 0)
    return [Text(box.x + box.width / 2, box.y + box.height / 2, label, size, colour)] if size else []


def slivers(bars: Iterable[tuple[Box, str]]) -> list[Shape]:
    """Very many boxes of one height, each with its role, as a stroke per colour. Hidden ones are left out."""
    runs: dict[tuple[str, float], list[list[Point]]] = defaultdict(list)
    reached: dict[int, float] = {}
    for box, role in sorted(bars):
        y, right = round(box.y + box.height / 2), round(box.x + box.width)
        if right > reached.get(y // 3, 0):
            reached[y // 3] = right = max(right, round(box.x) + 2)
            runs[role, max(box.height, 3)].append([(round(box.x), y), (right, y)])
    return [Shape([Path(strokes, weight=height)], role) for (role, height), strokes in runs.items()]


def spread(labels: Sequence[tuple[float, str]], low: float, drift: float = 110) -> list[float | None]:
    """An x for each (x, label) that keeps it clear of the others, or None if it would drift too far."""
    halves = [text_width(label, SMALL) / 2 + 4 for _, label in labels]
    places: list[float | None] = [None] * len(labels)
    kept: list[tuple[int, float]] = []
    edge = low
    for k in sorted(range(len(labels)), key=lambda k: labels[k][0]):
        x = max(labels[k][0], edge + halves[k])
        if x - labels[k][0] <= drift and sum(2 * halves[j] for j, _ in kept) + 2 * halves[k] <= WIDTH - low:
            kept.append((k, x))
            edge = x + halves[k]
    edge = WIDTH
    for k, x in reversed(kept):  # push back those that ran off the page
        places[k] = x = min(x, edge - halves[k])
        edge = x - halves[k]
    return places


def note(axis: TimeAxis, y: float, text: str) -> Text:
    """Words to the right of a row."""
    x = axis.x(axis.high) + 14
    return Text(x, y, fitted(text, WIDTH - x, SMALL), anchor="start")


def upright(axis: TimeAxis, now: Number | None, top: float, bottom: float) -> list[Shape]:
    """A line at the present time, if there is one."""
    if now is None:
        return []
    return [Shape([Path([[(axis.x(now), top), (axis.x(now), bottom)]], weight=3)], "accent", "now")]
