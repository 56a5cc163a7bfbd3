"""Plots of numbers: curves, and how often each value occurs."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence

from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from ..model import Number, show
from .panel import Panel
from .style import BLUE, FAINT, GREEN, GREY, INK, RED, SMALL, text_width

_STROKES = ((BLUE, "-", "o"), (RED, "--", "s"), (GREEN, "-.", "^"), (INK, ":", "D"), (GREY, "-", "v"))


def curves(
    series: Mapping[str, Iterable[tuple[Number, Number]]], title: str, x: str, y: str, *, log: bool = False
) -> Panel:
    """Named curves through (x, y) points, told apart by stroke as well as by colour."""
    points = {name: [(float(a), float(b)) for a, b in pairs] for name, pairs in series.items()}

    def paint(axes: Axes) -> None:
        for index, (name, pairs) in enumerate(points.items()):
            colour, stroke, marker = _STROKES[index % len(_STROKES)]
            xs, ys = [a for a, _ in pairs], [b for _, b in pairs]
            axes.plot(xs, ys, color=colour, ls=stroke, marker=marker if len(xs) < 25 else "", label=name)
        axes.set(title=title, xlabel=x, ylabel=y, yscale="log" if log else "linear")
        if all(a.is_integer() for pairs in points.values() for a, _ in pairs):
            axes.xaxis.set_major_locator(MaxNLocator(integer=True))
        axes.grid(color=FAINT)
        if len(points) > 1:
            axes.legend(loc="upper left", bbox_to_anchor=(1, 1), fontsize=SMALL + 1)

    legend = max(text_width(name, SMALL + 1) for name in points) * 0.9 + 0.8 if len(points) > 1 else 0.3
    alt = f"Plot: {title}. {y} against {x}, for {', '.join(series)}."
    return Panel(paint, alt, 3.1, (1.15, legend, 0.38, 0.62))


def histogram(values: Iterable[Number], title: str, x: str, y: str = "orders") -> Panel:
    """How often each value occurs."""
    data: Sequence[Number] = sorted(values)

    def paint(axes: Axes) -> None:
        if all(isinstance(value, int) for value in data) and data[-1] - data[0] <= 120:
            counts = Counter(map(float, data))
            axes.bar(list(counts), list(counts.values()), color=BLUE)
            axes.xaxis.set_major_locator(MaxNLocator(integer=True))
        else:
            axes.hist([float(value) for value in data], bins=40, color=BLUE, edgecolor="white")
        axes.set(title=title, xlabel=x, ylabel=y)

    alt = f"Histogram: {title}. {len(data):,} values, from {show(data[0])} to {show(data[-1])}."
    return Panel(paint, alt, 2.8)
