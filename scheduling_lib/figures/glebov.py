"""Glebov's conditions over α: the margins of (8) to (10), and the interval that (7) gives each pair."""

from fractions import Fraction
from itertools import permutations
from typing import TYPE_CHECKING

from ..model import Number
from .panel import Axes, Beside, Panel
from .style import BLUE, FAINT, GREEN, GREY, INK, RED, SMALL

if TYPE_CHECKING:
    from ..flow_shop.glebov_conditions import Conditions

_STROKES = {8: (BLUE, "-"), 9: (RED, "--"), 10: (GREEN, ":")}


def alpha_plots(test: "Conditions", alpha: Number) -> Beside:
    """Two plots over α, with an upright line at the given one. Meant for a handful of jobs."""
    common = {condition: test.alphas(condition) for condition in _STROKES}
    pairs = {pair: test.pair_alphas(*pair) for pair in permutations(test.problem.jobs, 2)}
    ends = {end for interval in common.values() for end in interval or ()}
    grid = sorted({Fraction(k, 60) for k in range(61)} | ends)

    def frame(axes: Axes, title: str) -> None:
        axes.set(title=title, xlabel="α", xlim=(-0.02, 1.02))
        axes.axvline(float(alpha), color=INK, linewidth=1.2)

    def margins(axes: Axes) -> None:
        for condition, (colour, stroke) in _STROKES.items():
            heights = [float(test.margin(condition, at)) for at in grid]
            axes.plot(list(map(float, grid)), heights, color=colour, ls=stroke, label=f"({condition})")
        axes.axhline(0, color=GREY, linewidth=1)
        low, high = axes.get_ylim()
        axes.set_ylim(low - 0.2 * (high - low), high + 0.05 * (high - low))
        axes.axhspan(0, axes.get_ylim()[1], color=FAINT, alpha=0.5, linewidth=0)
        axes.legend(loc="lower center", ncols=3, fontsize=SMALL, frameon=True, framealpha=1, columnspacing=1)
        axes.set_ylabel("margin")
        frame(axes, "A condition holds in the shade")

    def intervals(axes: Axes) -> None:
        for row, interval in enumerate(pairs.values()):
            if interval:
                axes.plot(list(map(float, interval)), [row, row], color=BLUE, marker="o", markersize=5)
            else:
                axes.text(0.02, row, "no α", color=RED, va="center", size=SMALL)
        axes.set_yticks(range(len(pairs)), [f"{r}, {s}" for r, s in pairs], size=SMALL)
        axes.set(ylim=(max(len(pairs), 1) - 0.4, -0.6), ylabel="jobs r, s")
        frame(axes, "The α that meet (7), by pair")

    met = ", ".join(f"({condition})" for condition, interval in common.items() if interval) or "none"
    served = sum(interval is not None for interval in pairs.values())
    height = max(3.1, 1 + 0.17 * len(pairs))
    left = Panel(margins, f"Margins of conditions (8) to (10) against α; reaching zero: {met}.", height)
    return Beside([left, Panel(intervals, f"{served} of {len(pairs)} pairs have an α for (7).", height)])
