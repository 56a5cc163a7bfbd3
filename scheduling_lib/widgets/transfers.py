"""Chapter 8's widgets."""

from collections.abc import Iterable
from dataclasses import replace
from fractions import Fraction
from itertools import combinations
from typing import Any

from ..model import (
    InputError,
    Number,
    Result,
    Step,
    TransferLine,
    counted,
    exact,
    show,
)
from ..transfers import cheapest_movements, densest_cycle, fewest_operators, forbidden_gaps, lags, timetable
from ..transfers.operators import path_cover
from ..transfers.timing import Scene, Timeline, exits, operations_of, read_starts, transfers_of
from .kit.controls import choice, entry, slider
from .kit.editor import ProblemEditor
from .kit.lab import Lab
from .kit.stepper import Stepper
from .kit.typed import typed_jobs

FRAME_MILLISECONDS = 400
MAX_FRAMES = 400


def order_of_types(line: TransferLine) -> Lab:
    """Type an order of the jobs' types, and see its chart and its makespan."""

    def view(order: str) -> Step:
        result = timetable(line, typed_jobs(order, "The order", len(line.jobs)))
        return Step(f"{result.headline} for this order.", (Timeline(*read_starts(result)),))

    batches = " ".join(str(kind) for kind, count in enumerate(line.counts, 1) for _ in range(count))
    return Lab("Your order", view, order=entry("Order of types", batches, 600))


def two_jobs(line: TransferLine, first: int = 2, second: int = 1, gap: int | None = None) -> Lab:
    """Slide one job towards the job before it, until a machine is wanted by both."""
    lengths = lags(line)
    widest = max(lag or 0 for row in lengths[1:] for lag in row[1:]) + 2
    horizon = widest + max(exits(line, kind)[-1] for kind in line.jobs)

    def view(first: int, second: int, gap: int) -> Step:
        starts = [(first, 0), (second, gap)]
        stays = operations_of(line, starts)
        pairs = enumerate(zip(stays, stays[line.machines :], strict=False), 1)
        needs = [(m, b.start, a.end + line.changeover(first, second, m)) for m, (a, b) in pairs]
        short = max(ready - arrival for _, arrival, ready in needs)
        tight = ", ".join(str(m) for m, arrival, ready in needs if ready - arrival == short)
        if short > 0:
            text = f"Too close: the second job reaches machine {tight} too early, by {show(short)}."
        elif short < 0:
            text = f"They fit, with {show(-short)} to spare on machine {tight}."
        else:
            text = f"They just fit, with nothing to spare on machine {tight}: the lag is {show(gap)}."
        clashes = [need for need in needs if need[1] < need[2]]
        return Step(text, (Timeline(line, starts, window=(0, horizon), clashes=clashes),))

    types = {line.name(kind): kind for kind in line.jobs}
    ahead, behind = choice("First type", types, min(first, len(types))), choice("Second type", types, second)
    apart = slider("Gap", int(widest / 2) if gap is None else gap, 0, int(widest))
    return Lab("Two jobs", view, first=ahead, second=behind, gap=apart)


def operators_needed(line: TransferLine, order: Iterable[int]) -> Lab:
    """Slow the empty operators down, and see how many the schedule needs, and the proof."""
    kinds = tuple(order)

    def view(travel: float, close_up: bool) -> Step:
        crew = fewest_operators(timetable(replace(line, travel=travel), kinds))
        last: Any = crew.steps[-1]
        chart = last.views[0]
        if close_up and crew.proof:
            first, end = min(t.start for t in crew.proof), max(t.end for t in crew.proof)
            margin = Fraction(exits(line)[-1]) / 2
            chart = replace(chart, window=(max(first - margin, 0), end + margin))
        return Step(last.text, (chart,))

    shown = choice("Show", {"around the proof": True, "the whole schedule": False})
    return Lab("Operators needed", view, travel=slider("Empty travel δ", 0, 0, 6, 0.5), close_up=shown)


def three_jobs(line: TransferLine) -> Lab:
    """Choose the gaps between three jobs, and see whether one operator can serve them."""
    gaps = forbidden_gaps(line)
    low, high = float(gaps.least), float(max([gaps.least, *(end for _, end in gaps.forbidden)])) + 1

    def view(second: float, third: float) -> Step:
        starts = [(1, exact(start, "The gap")) for start in (0, second, second + third)]
        apart = {(p, q): starts[q - 1][1] - starts[p - 1][1] for p, q in combinations((1, 2, 3), 2)}
        routes, proof = path_cover(line, transfers_of(line, starts))
        faults = [
            f"jobs {p} and {q} are {show(gap)} apart" for (p, q), gap in apart.items() if not gaps.allows(gap)
        ]
        text = f"All three gaps are in B: one operator is enough, and job 3 starts at {show(starts[2][1])}."
        if faults:
            text = f"This takes {counted(len(routes), 'operator')}, because {' and '.join(faults)}."
        marked = [task.number for task in proof if faults]
        chart = Timeline(line, starts, [*routes, *[()] * (2 - len(routes))], marked)
        return Step(text, (replace(gaps, marks=list(apart.values())), chart))

    second, third = (slider(f"Job {p} to job {p + 1}", low, low, high, 0.5) for p in (1, 2))
    return Lab("Three jobs", view, second=second, third=third)


def line_capacity(line: TransferLine) -> Lab:
    """Change the times, the operators and their speed, and see the densest periodic schedule."""

    def view(problem: TransferLine, operators: int, travel: float) -> Step:
        steps = densest_cycle(replace(problem, operators=operators, travel=travel)).steps
        return Step(f"{steps[-1].text} {steps[0].text}", steps[-1].views[-1:])

    crew, travel = slider("Operators s", line.operators or 1, 1, 4), slider("Empty travel δ", 0, 0, 2, 0.5)
    return Lab("Capacity", view, problem=ProblemEditor(line, most=1), operators=crew, travel=travel)


def animate(result: Result, every: Number | None = None) -> Stepper:
    """Watch the line at work, a frame `every` so many units of time; by default, a hundred frames."""
    line, starts = read_starts(result)
    end = starts[-1][1] + exits(line, starts[-1][0])[-1]
    pace = (Fraction(end) / 100 or 1) if every is None else exact(every, "every")
    if not pace or end > pace * MAX_FRAMES:
        raise InputError(f"every is {show(pace)}; it must be above 0, and give at most {MAX_FRAMES} frames.")
    routes = cheapest_movements(result, time_limit=2).routes
    steps, busy = [], []
    for number in range(1, int(end // pace) + 2):
        now = (number - 1) * pace
        loads = [
            f"Operator {k} carries job {task.place} to machine {task.machine + 1}."
            for k, route in enumerate(routes, 1)
            for task in route
            if task.start <= now < task.end
        ]
        chart = Timeline(line, starts, routes, now=now)
        steps.append(
            Step(f"Time {show(now)}. {' '.join(loads) or 'No job is being carried.'}", (Scene(chart), chart))
        )
        busy += [number] if loads else []
    half = len(steps) // 2 + 1
    # The still picture is taken about halfway, with a job in the air.
    return Stepper(steps, pace=FRAME_MILLISECONDS, kept=next((k for k in busy if k >= half), half))
