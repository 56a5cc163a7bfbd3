"""Upright bars, one for each job, with their values on top."""

from collections.abc import Sequence
from itertools import accumulate
from typing import TYPE_CHECKING, NamedTuple

from ..model import FlowShop, Number, show, show_value
from .charts import time_axis
from .shapes import Part, Scene, Shape, Text, heading, line
from .style import FONT, SMALL, WIDTH, fitted, job_role, text_width

if TYPE_CHECKING:
    from ..combinatorics.interchange import Vectors

TOP, BOTTOM = 68, 208


class Column(NamedTuple):
    job: int
    left: Number
    right: Number
    value: Number
    name: str  # under it
    label: str = ""  # over it, in place of the value
    marked: bool = False
    feet: tuple[Number, Number] | None = None  # the levels before and after it, where these are not 0


def columns(title: str, alt: str, bars: Sequence[Column], below: Sequence[Shape] = ()) -> Scene:
    across = time_axis(min(bar.left for bar in bars), max(bar.right for bar in bars), 40, 40)
    levels = [0, *(level for bar in bars for level in (bar.value, *(bar.feet or ())))]
    scale = (BOTTOM - TOP) / (float(max(levels) - min(levels)) or 1)
    zero = BOTTOM + scale * float(min(levels))
    shapes = [*heading(title), Shape([line((30, zero), (WIDTH - 30, zero), weight=1)], "muted")]
    seen: list[int] = []
    for bar in bars:
        left, right, label = across.x(bar.left), across.x(bar.right), bar.label or show(bar.value)
        top, before, after = (zero - scale * float(level) for level in (bar.value, *(bar.feet or (0, 0))))
        stroke, weight = ("alert", 3.5) if bar.marked else ("ink", 1)
        outline = line(
            (left, before), (left, top), (right, top), (right, after), stroke=stroke, weight=weight
        )
        parts: list[Part] = [outline._replace(fill=job_role(bar.job))]
        if bar.feet:  # the level stays until the next bar
            parts.append(
                line(
                    (right, after), (right + (right - left) * 2 / 3 * (bar != bars[-1]), after), stroke="ink"
                )
            )
        room, middle = max(right - left, (WIDTH - 80) / len(bars) * 0.8 * (not bar.label)), (left + right) / 2
        if size := next((size for size in (FONT, SMALL, 14) if text_width(label, size) + 3 <= room), 0):
            parts.append(Text(middle, min(top, before, after) - 14, label, size, stroke))
        if text_width(bar.name[:3], SMALL) <= room:
            parts.append(Text(middle, BOTTOM + 17, fitted(bar.name, room, SMALL), fill="ink"))
        seen.append(bar.job)
        key = f"bar-{bar.job}-{seen.count(bar.job)}"
        shapes.append(Shape(parts, job_role(bar.job), key, f"{bar.name}: {label}", {"job": bar.job}))
    return Scene("columns", [*shapes, *below], BOTTOM + 36 + 32 * bool(below), alt)


def product_bars(vectors: "Vectors", order: Sequence[int]) -> Scene:
    """A rectangle for each place, α wide and β high, so that f₁ is the whole area. Needs α > 0."""
    title = f"f₁ = {show(vectors.products(order))}, the coloured area"
    places = zip(
        order, accumulate(vectors.alpha), vectors.alpha, (vectors.beta[k - 1] for k in order), strict=True
    )
    bars = [Column(k, end - a, end, b, f"no. {k}", f"{show(a)}×{show(b)}") for k, end, a, b in places]
    return columns(
        f"{title}: α wide, β high", f"Rectangles for the order {show_value(order)}. {title}.", bars
    )


def peak_bars(vectors: "Vectors", order: Sequence[int]) -> Scene:
    """The running sum of α as a staircase; on it, each element rises by α + β and falls by β."""
    levels, sums = vectors.levels(order), list(accumulate((vectors.alpha[k - 1] for k in order), initial=0))
    title = f"f₂ = {show(max(levels))}, the highest level"
    bars = [
        Column(k, at, at + 0.6, level, f"no. {k}", marked=level == max(levels), feet=(sums[at], sums[at + 1]))
        for at, (k, level) in enumerate(zip(order, levels, strict=True))
    ]
    return columns(title, f"Levels {show_value(levels)} along the order {show_value(order)}. {title}.", bars)


def delay_bars(problem: FlowShop, order: Sequence[int], delays: Sequence[Number]) -> Scene:
    """A bar of height Δ for each job of the order, with the tallest outlined."""
    bars = [
        Column(job, at, at + 0.7, delay, f"job {problem.name(job)}", marked=delay == max(delays))
        for at, (job, delay) in enumerate(zip(order, delays, strict=True))
    ]
    alt = f"Bar chart of the delays Δ: {', '.join(map(show, delays))}."
    return columns("Δ: the earliest start of B that each job allows", alt, bars)


def machine_profile(problem: FlowShop) -> Scene:
    """A group of bars for each machine. Between two groups, ≤ or ≥ if one is the lighter, or else ✗."""
    from ..book.special_cases import lighter

    machines, step = range(1, problem.machines + 1), len(problem.jobs) + 1
    signs = [
        ("≤" * lighter(problem, m, m + 1) + "≥" * lighter(problem, m + 1, m)) or "✗" for m in machines[:-1]
    ]
    bars = [
        Column(job, step * m + job - 1, step * m + job, time, problem.name(job))
        for job, times in enumerate(problem.times, 1)
        for m, time in enumerate(times)
    ]
    across, y = time_axis(0, step * len(machines) - 1, 40, 40), BOTTOM + 46
    names = [
        fitted("machine " * (len(machines) < 7) + problem.machine_name(m), 800 / len(machines))
        for m in machines
    ]
    below = [Text(across.x(step * (m + 0.5) - 0.5), y, name, FONT) for m, name in enumerate(names)]
    below += [
        Text(across.x(step * m - 0.5), y, sign, 30, "alert" if sign == "✗" else "accent", bold=True)
        for m, sign in enumerate(signs, 1)
    ]
    alt = f"Bar chart of the times on each machine. Between neighbouring machines: {', '.join(signs)}."
    return columns("Each job's time, machine by machine", alt, bars, [Shape(below)])
