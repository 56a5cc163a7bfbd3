"""The experiments of chapter 7: makespans in the order generated, and how they are spread."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import cycle

from ..model import Number, show
from .panel import Axes, Panel
from .plots import STROKES, curves
from .style import INK, SMALL

FEW = 30  # values, of which a histogram would show only chance
Samples = Mapping[str, Sequence[Number]]


def _ranges(samples: Samples) -> str:
    return "; ".join(f"{name} from {show(min(row))} to {show(max(row))}" for name, row in samples.items())


def series_plot(samples: Samples, title: str, optimum: Number | None = None, height: float = 2.7) -> Panel:
    """The makespan of each schedule in turn, a line for each generator."""
    series = {name: enumerate(row, 1) for name, row in samples.items()}
    levels = {} if optimum is None else {f"optimum, {show(optimum)}": optimum}
    plot = curves(series, title, "schedule number", "makespan T", levels=levels)
    return replace(plot, alt=f"Plot: {title}. Makespans: {_ranges(samples)}.", height=height)


def scores_plot(series: Sequence[Sequence[Number]], title: str) -> Panel:
    """Three ways to judge the series of each k₀: by its best, by its mean, and halfway between."""
    best, means = [min(values) for values in series], [sum(values) / len(values) for values in series]
    lines = {"best": best, "mean": means, "both": [(b + m) / 2 for b, m in zip(best, means, strict=True)]}
    return curves({name: enumerate(line) for name, line in lines.items()}, title, "k₀", "makespan T")


def spread_plot(
    samples: Samples, title: str, marks: Mapping[str, Number] | None = None, counting: str = "schedules"
) -> Panel:
    """Histograms on one axis, as outlines so that none hides another; of few values, strips of dots.

    `marks` are named makespans.
    """
    few = max(map(len, samples.values())) <= FEW
    values = [float(value) for row in samples.values() for value in row]
    low, extent = min(values), max(values) - min(values)
    # Whole makespans get bins of a whole width, or some bins would hold more values than others.
    width = (
        extent // min(40, 2 * len(values)) + 1
        if all(value.is_integer() for value in values)
        else extent / 40 or 1
    )

    def paint(axes: Axes) -> None:
        for strip, ((name, row), (colour, stroke, marker)) in enumerate(zip(samples.items(), cycle(STROKES))):
            if few:  # equal values pile up
                piles = [row[:k].count(value) / max(6, *Counter(row).values()) for k, value in enumerate(row)]
                heights = [0.8 * pile - strip for pile in piles]
                axes.plot(list(map(float, row)), heights, marker, color=colour, alpha=0.75, label=name)
                axes.set(yticks=[], ylim=(0.7 - len(samples), 0.9))
                axes.locator_params("x", steps=[1, 2, 5, 10])
                continue
            counts = Counter(int((float(value) - low) // width) for value in row)
            bins = range(min(counts), max(counts) + 2)
            edges = [low + at * width - min(width, 1) / 2 for at in bins]
            heights = [counts[at] for at in bins[:-1]]
            axes.stairs(heights, edges, color=colour, fill=True, alpha=0.15)
            axes.stairs(heights, edges, color=colour, ls=stroke, lw=2, label=name)
            axes.locator_params("y", nbins=5, integer=True)
        for (name, value), stroke in zip((marks or {}).items(), cycle([":", "-", "-."])):
            axes.axvline(float(value), color=INK, ls=stroke, lw=1.6, label=f"{name}, {show(value)}")
        axes.set(title=title, xlabel="makespan T", ylabel=counting)
        axes.legend(loc="upper left", bbox_to_anchor=(1, 1), fontsize=SMALL + 1, handlelength=1.6)

    alt = f"{'Dots' if few else 'Histogram'}: {title}. Makespans: {_ranges(samples)}."
    return Panel(paint, alt, 2.6, (0.95, 2.5, 0.38, 0.62))
