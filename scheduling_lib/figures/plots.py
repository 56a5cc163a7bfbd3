"""Plots of numbers: curves, and how often each value occurs."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence

from ..model import Number, show
from .panel import Axes, Panel
from .style import BLUE, FAINT, GREEN, GREY, INK, RED, SMALL, text_width

STROKES = ((BLUE, "-", "o"), (RED, "--", "s"), (GREEN, "-.", "^"), (INK, ":", "D"), (GREY, "-", "v"))


def curves(
    series: Mapping[str, Iterable[tuple[Number, Number]]],
    title: str,
    x: str,
    y: str,
    *,
    log: bool = False,
    levels: Mapping[str, Number] | None = None,
) -> Panel:
    """Named curves through (x, y) points, told apart by stroke as well as by colour.

    `levels` are named heights, each drawn as a dotted line.
    """
    points = {name: [(float(a), float(b)) for a, b in pairs] for name, pairs in series.items()}
    names = [*points, *(levels or ())]

    def paint(axes: Axes) -> None:
        for index, (name, pairs) in enumerate(points.items()):
            colour, stroke, marker = STROKES[index % len(STROKES)]
            xs, ys = [a for a, _ in pairs], [b for _, b in pairs]
            axes.plot(xs, ys, color=colour, ls=stroke, marker=marker if len(xs) < 25 else "", label=name)
        for name, level in (levels or {}).items():
            axes.axhline(float(level), color=INK, ls=":", lw=1.6, label=name)
        axes.set(title=title, xlabel=x, ylabel=y, yscale="log" if log else "linear")
        if all(a.is_integer() for pairs in points.values() for a, _ in pairs):
            axes.locator_params("x", integer=True)
        axes.grid(color=FAINT)
        if len(names) > 1:
            axes.legend(loc="upper left", bbox_to_anchor=(1, 1), fontsize=SMALL + 1)

    legend = max(text_width(name, SMALL + 1) for name in names) + 0.8 if len(names) > 1 else 0.3
    alt = f"Plot: {title}. {y} against {x}, for {', '.join(series)}."
    return Panel(paint, alt, 3.1, (1.15, legend, 0.38, 0.62))


def histogram(values: Iterable[Number], title: str, x: str, y: str = "orders") -> Panel:
    """How often each value occurs."""
    data: Sequence[Number] = sorted(values)

    def paint(axes: Axes) -> None:
        if all(isinstance(value, int) for value in data) and data[-1] - data[0] <= 120:
            counts = Counter(map(float, data))
            axes.bar(list(counts), list(counts.values()), color=BLUE)
            axes.locator_params("x", integer=True)
        else:
            axes.hist([float(value) for value in data], bins=40, color=BLUE, edgecolor="white")
        axes.set(title=title, xlabel=x, ylabel=y)

    alt = f"Histogram: {title}. {len(data):,} values, from {show(data[0])} to {show(data[-1])}."
    return Panel(paint, alt, 2.8)
