"""The jobs' windows from release to deadline, and the room that a set of them has."""

from ..model import Gantt, counted, show
from ..parallel_machines.network import Windows, open_windows, room
from .charts import AXIS_HEIGHT, grid, margin_for, note, row_names, span, ticks, time_axis
from .gantt import MAX_JOB_ROWS, gantt
from .shapes import Scene, Shape, Text, TimeAxis, heading, line, polygon
from .style import job_role

RIGHT = 140  # for the notes beside the rows


def windows(view: Windows) -> list[Scene]:
    problem, jobs = view.problem, view.problem.jobs[:MAX_JOB_ROWS]
    names = [problem.name(job) if problem.names else f"job {job}" for job in jobs]
    left, bottom = margin_for([*names, "machine"]), 40 + 30 * len(jobs)
    axis = time_axis(0, max(*problem.due, *problem.release, 0), left, RIGHT)
    title = "Windows, and when each job is served" if view.schedule else "Windows, from release to deadline"
    title += f" (the first {MAX_JOB_ROWS} jobs)" * (len(problem.jobs) > MAX_JOB_ROWS)
    shapes = [*heading(title), grid(axis, 38, bottom), row_names(names, left, 53, 30)]
    for job, name in zip(jobs, names, strict=True):
        start, end, y = problem.release_date(job), problem.due_date(job), 23 + 30 * job
        crowded, needs = job in view.crowded, f"needs {show(problem.time(job))}"
        colour = "alert" if crowded else "muted"
        parts = [
            span(axis, start, end, y, 24)._replace(
                stroke=colour, weight=1 + 2 * crowded, opacity=1 if crowded else 0.25
            )
        ]
        parts += [
            span(axis, op.start, op.end, y, 15)
            for op in getattr(view.schedule, "operations", ())
            if op.job == job
        ]
        words = f"{name}: from {show(start)} to {show(end)}, {needs}"
        shapes += [
            Shape(parts, job_role(job), f"window-{job}", words, {"job": job}),
            Shape([note(axis, y, needs)], colour),
        ]
    alt = f"{title}, for {counted(len(problem.jobs), 'job')}."
    scenes = [Scene("windows", shapes, bottom + AXIS_HEIGHT, alt, axis)]
    if view.schedule:
        scenes.append(gantt(Gantt(view.schedule, title="The same, by machine"), under=axis))
    return scenes + _room(view, axis, left)


def _room(view: Windows, axis: TimeAxis, left: float) -> list[Scene]:
    problem = view.problem
    crowd = [(problem.release_date(job), problem.due_date(job)) for job in view.crowded]
    if not (stretches := list(open_windows(crowd))):
        return []
    work, space = sum(map(problem.time, view.crowded)), room(crowd, problem.machines)
    title = f"Open windows of the red jobs: the shaded room is {show(space)}, and they need {show(work)}"
    most = max(problem.machines, *(count for _, _, count in stretches))

    def y(count: float) -> float:
        return 136 - 88 * count / most

    def stairs(limit: int) -> list[tuple[float, float]]:
        tops = [(axis.x(t), y(min(count, limit))) for *times, count in stretches for t in times]
        return [(tops[0][0], y(0)), *tops, (tops[-1][0], y(0))]

    level = y(problem.machines)
    counts = [
        Text(left - 12, y(k), text, anchor="end") for k, text in ticks(0, max(most, 3), 3) if 0 < k <= most
    ]
    shapes = [
        Shape([polygon(*stairs(problem.machines), fill="marked"), line(*stairs(most), weight=2), *counts]),
        Shape([line((left, level), (axis.x(axis.high), level), weight=2, dashed=True)], "accent"),
        Shape([note(axis, level, f"M = {problem.machines}")], "accent"),
    ]
    return [
        Scene("room", [*heading(title), grid(axis, 44, 136), *shapes], 136 + AXIS_HEIGHT, f"{title}.", axis)
    ]
