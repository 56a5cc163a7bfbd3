"""Diagrams for chapter 1: s(t), train graphs and a project's bars."""

from collections.abc import Sequence

from ..combinatorics.forms import Timetable, numbered
from ..combinatorics.projects import Project, critical_path, jobs_on_nodes
from ..model import Number, Schedule, counted, show, show_value
from .charts import AXIS_HEIGHT, grid, margin_for, note, row_name, row_names, span, time_axis, upright
from .shapes import Box, Part, Scene, Shape, Text, heading, line
from .style import FONT, fitted, job_role


def s_curves(schedule: Schedule, machines: Sequence[int | str] = (), now: Number | None = None) -> Scene:
    """The graph of s(t) for these machines, or for all. A dot is an end that belongs to its piece."""
    horizon = max(schedule.ends.values())
    axis, shapes, alts, bottom = time_axis(0, horizon, 72), [], [], 0
    for machine in machines or schedule.problem.machine_ids:
        work = {number: op for number, op in numbered(schedule).items() if op.machine == machine}
        values, top = [0, *sorted(work)], bottom + 32
        bottom = top + 21 * len(values)
        pieces: list[tuple[Number, Number, int, str]] = []
        for number, op in sorted(work.items(), key=lambda item: item[1].start):
            pieces += [(pieces[-1][1] if pieces else 0, op.start, 0, "muted")]
            pieces += [(op.start, op.end, number, job_role(op.job))]
        title = Text(10, top - 15, f"s(t) of machine {machine}", FONT, anchor="start", bold=True)
        shapes += [Shape([title]), row_names([str(value) for value in values[::-1]], 72, top + 10, 21)]
        for start, end, value, role in [*pieces, (pieces[-1][1] if pieces else 0, horizon, 0, "muted")]:
            y = bottom - 11 - 21 * values.index(value)
            parts = [
                span(axis, start, end, y, 8)._replace(stroke="none"),
                Box(axis.x(end) - 5, y - 5, 10, 10, "ink", radius=5),
            ]
            words = f"s(t) = {value} for {show(start)} < t ≤ {show(end)}"
            shapes += [Shape(parts, role, f"piece-{len(shapes)}", words)] * (start < end)
        alts.append(f"Step function of machine {machine}, with the values {show_value(values)}.")
    shapes += upright(axis, now, 32, bottom)
    return Scene(
        "steps", [grid(axis, 32, bottom + 4, "t"), *shapes], bottom + 4 + AXIS_HEIGHT, " ".join(alts), axis
    )


def timetable(view: Timetable) -> list[Scene]:
    clashes, left = view.clashes(), margin_for(view.stations)
    times = [time for run in view.trains.values() for time, _ in run]
    axis = time_axis(min(times), max(times), left + 20, 60)
    low, high = min(view.stations.values()), max(view.stations.values())

    def y(km: Number) -> float:
        return 290 - 220 * float((km - low) / (high - low or 1))

    shapes = [*heading("Train graph"), grid(axis, 70, 324, "min")]
    for name, km in view.stations.items():
        shapes.append(
            Shape([row_name(name, left, y(km)), line((left, y(km)), (970, y(km)), weight=1)], "muted")
        )
    for number, (name, run) in enumerate(view.trains.items(), 1):
        points = [(axis.x(time), y(km)) for time, km in run]
        x, end = points[-1]
        label = Text(x, end + (-16 if end < points[0][1] else 16), fitted(name, 115), FONT, "ink")
        shapes.append(Shape([line(*points, weight=5), label], job_role(number), f"train-{number}", name))
    shapes.append(Shape([Text(axis.x(time), y(km), "✗", 36, bold=True) for time, km in clashes], "alert"))
    alt = f"Train graph of {counted(len(view.trains), 'train')}; {len(clashes)} meetings on open track."
    return [Scene("trains", shapes, 324 + AXIS_HEIGHT, alt, axis)]


def project(view: Project) -> list[object]:
    return [jobs_on_nodes(view)]


def project_bars(view: Project) -> Scene:
    """Each job from its earliest start, followed by a line as long as its slack."""
    plan = critical_path(view).value
    left, bottom = margin_for(map(view.name, plan.earliest)), 8 + 26 * len(plan.earliest)
    axis = time_axis(0, plan.length, left, 120)
    shapes = [grid(axis, 6, bottom)]
    for job, start in plan.earliest.items():
        end, slack, y = start + view.times[job - 1], plan.slack[job], 26 * job - 7
        words = f"slack {show(slack)}" if slack else "critical"
        bar = span(axis, start, end, y, 19)._replace(
            stroke="ink" if slack else "alert", weight=1 if slack else 3
        )
        parts: list[Part] = [bar, line((axis.x(end), y), (axis.x(end + slack), y), stroke="ink", dashed=True)]
        hover = f"{view.name(job)}: start {show(start)}, end {show(end)}, {words}"
        shapes.append(Shape(parts, job_role(job), f"bar-{job}", hover, {"job": job}))
        shapes.append(
            Shape(
                [row_name(view.name(job), left, y, 26), note(axis, y, words)], "muted" if slack else "alert"
            )
        )
    alt = f"Bars of {counted(len(plan.earliest), 'job')} at their earliest starts, ending at {show(plan.length)}."
    return Scene("project", shapes, bottom + AXIS_HEIGHT, alt, axis)
