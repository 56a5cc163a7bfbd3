"""Pictures for chapter 3, §§2, 6 and 7: penalties, priority intervals, precedence and closed sets."""

from collections.abc import Hashable, Mapping, Sequence
from fractions import Fraction

from ..model import Graph, InputError, Number, OneStage, Result, show
from .panel import Axes, Panel
from .style import BLUE, FAINT, GREY, INK, SMALL, job_colour, shorten


def swap_curve(
    points: Sequence[tuple[Number, Number]],
    intervals: Sequence[tuple[Number, Number, int | None]],
    mark: tuple[Number, Number] | None = None,
) -> Panel:
    """R(t) for jobs 1 and 2 through `points`, with each priority interval in its first job's colour."""
    names = {1: "i first", 2: "j first", None: "either"}
    length = float(intervals[-1][1] - intervals[0][0])

    def paint(axes: Axes) -> None:
        for start, end, first in intervals:
            colour = job_colour(first) if first else FAINT
            axes.axvspan(float(start), float(end), color=colour, alpha=0.35, linewidth=0)
            if end - start > length / 12:
                middle = float(start + end) / 2
                axes.text(middle, 1.02, names[first], ha="center", transform=axes.get_xaxis_transform())
        axes.axhline(0, color=GREY, linewidth=1)
        axes.plot([float(t) for t, _ in points], [float(r) for _, r in points], color=BLUE)
        if mark:
            axes.plot(*map(float, mark), "o", color=INK, markersize=9, clip_on=False)
        if 0 < 1000 * (near := abs(float(points[0][1]))) < max(abs(float(r)) for _, r in points):
            axes.set_yscale("symlog", linthresh=near)  # or the start would lie on the zero line
            axes.locator_params("y", numticks=5)
        axes.yaxis.set_major_formatter(lambda value, _: f"{value:.4g}".replace("+0", ""))
        axes.margins(x=0, y=0.12)
        axes.set(xlabel="t, when the first of the two starts", ylabel="R(t)")

    parts = (f"{names[first]} from {show(start)} to {show(end)}" for start, end, first in intervals)
    return Panel(
        paint,
        f"Plot of R(t), what i first costs more than j first: {'; '.join(parts)}.",
        2.8,
        (1.15, 0.3, 0.32, 0.62),
    )


def penalty_curves(result: Result) -> Panel:
    """Each job's weighted penalty over time, with a dot where the job ends."""
    problem, ends = result.problem, result.schedule.ends
    assert isinstance(problem, OneStage)
    last = max(ends.values()) or 1

    def price(job: int, x: Number) -> float:
        weight = problem.weight(job) if result.objective == "total_penalty" else 1
        try:
            return float(weight * problem.penalty(job, x))
        except InputError:  # undefined here, which leaves a gap in the curve
            return float("nan")

    paid = {job: price(job, end) for job, end in ends.items()}
    low, high = min(0, *paid.values()), max(0, *paid.values())
    room = (high - low) or 1

    def paint(axes: Axes) -> None:
        times = [last * Fraction(k, 80) for k in range(81)]
        for job, end in ends.items():
            axes.plot(list(map(float, times)), [price(job, x) for x in times], color=job_colour(job))
            frame = {"boxstyle": "circle,pad=0.2", "fc": job_colour(job), "ec": INK}
            label = shorten(problem.name(job), 3)
            axes.text(float(end), paid[job], label, ha="center", va="center", size=SMALL, bbox=frame)
        axes.set(xlim=(0, float(last) * 1.01), ylim=(low - 0.25 * room, high + 0.5 * room), ylabel="penalty")
        axes.grid(color=FAINT)

    alt = f"Plot of the {len(ends)} penalties against time, with a dot where each job ends."
    return Panel(paint, alt, 2.1, (1.14, 0.35, 0.08, 0.34))


def precedence_graph(
    problem: OneStage, title: str = "", height: float = 2.2, captions: Mapping[int, str] | None = None
) -> Graph:
    """The jobs in their colours, each over its caption, with an arc to those that wait for it."""
    lines = {job: f"{problem.name(job)}\n{(captions or {}).get(job, '')}" for job in problem.jobs}
    nodes: dict[Hashable, str] = {job: text.removesuffix("\n") for job, text in lines.items()}
    return Graph(
        nodes, problem.precedence, colours={job: job for job in problem.jobs}, title=title, height=height
    )


def closed_set_graph(result: Result) -> Graph:
    """The sets that `closed_set_recursion` visited, each with its least cost, and the optimal path."""
    least: dict[frozenset[int], Number] = {}
    for row in (row for rows in result.steps.facts("rows") for row in rows):
        least[row.jobs] = min(row.value, least.get(row.jobs, row.value))
    order = result.order or ()
    gap = " " * (len(order) > 9)
    path = [frozenset(order[:count]) for count in range(len(order) + 1)]
    nodes: dict[Hashable, str] = {
        jobs: f"{gap.join(map(str, sorted(jobs))) or '∅'}\nF = {show(value)}" for jobs, value in least.items()
    }
    arcs = [(jobs - {job}, jobs) for jobs in least for job in sorted(jobs) if jobs - {job} in least]
    return Graph(nodes, arcs, marked=[*path, *zip(path, path[1:], strict=False)], height=3.6)
