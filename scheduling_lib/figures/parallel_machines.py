"""The jobs' windows from release to deadline, and the room that a set of them has."""


from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from ..model import Gantt, counted, show
from ..parallel_machines.network import Windows, open_windows, room
from .picture import Beside, Panel, panels
from .style import BLUE, FAINT, GOLD, GREY, INK, RED, SMALL, job_colour, shorten, text_width

MAX_ROWS = 30
RIGHT = 1.5  # inches, for the notes beside the rows


@panels.register
def _windows_panels(view: Windows) -> list[Panel | Beside]:
    problem = view.problem
    windows = {job: (problem.release_date(job), problem.due_date(job)) for job in problem.jobs}
    dates = [float(date) for window in windows.values() for date in window]
    limits = (min(0, *dates), 1.01 * max(*dates, 0) or 1)
    jobs = list(problem.jobs[:MAX_ROWS])
    names = [shorten(problem.name(job), 18) if problem.names else f"job {job}" for job in jobs]
    left = max(0.7, *map(text_width, names)) + 0.25
    title = "Windows, and when each job is served" if view.schedule else "Windows, from release to deadline"
    title += f" (the first {MAX_ROWS} jobs)" * (len(problem.jobs) > MAX_ROWS)

    def time_axis(axes: Axes) -> None:
        axes.set_xlim(limits)
        axes.xaxis.set_major_locator(MaxNLocator(10, steps=[1, 2, 5, 10], integer=limits[1] > 4))
        axes.grid(axis="x", color=FAINT)
        axes.set_axisbelow(True)

    def note(axes: Axes, height: float, text: str, colour: str) -> None:
        axes.text(1.015, height, text, transform=axes.get_yaxis_transform(), va="center", color=colour,
                  size=SMALL + 1)  # fmt: skip

    def paint_windows(axes: Axes) -> None:
        time_axis(axes)
        axes.set(title=title, ylim=(len(jobs) - 0.5, -0.5))
        axes.set_yticks(range(len(jobs)), names)
        axes.tick_params(axis="y", length=0)
        for row, job in enumerate(jobs):
            start, end = map(float, windows[job])
            crowded = job in view.crowded
            axes.barh(row, max(end - start, 0), 0.76, start, color=(job_colour(job), 0.2 + 0.8 * crowded),
                      edgecolor=RED if crowded else GREY, linewidth=1 + crowded)  # fmt: skip
            note(axes, row, f"needs {shorten(show(problem.time(job)), 7)}", RED if crowded else GREY)
        if served := [op for op in (view.schedule.operations if view.schedule else ()) if op.job <= MAX_ROWS]:
            axes.barh([op.job - 1 for op in served], [float(op.end - op.start) for op in served], 0.5,
                      [float(op.start) for op in served], color=[job_colour(op.job) for op in served],
                      edgecolor=INK)  # fmt: skip

    alt = f"{title}, for {counted(len(problem.jobs), 'job')}."
    shown: list[Panel | Beside] = [
        Panel(paint_windows, alt, 0.28 * len(jobs) + 0.7, (left, RIGHT, 0.36, 0.34))
    ]
    if view.schedule:  # the machines' chart, on the same time axis
        shown.append(Gantt(view.schedule, title="The same, by machine", horizon=max(problem.due)))
    crowd = [windows[job] for job in view.crowded]
    if not (stretches := open_windows(crowd)):
        return shown
    edges = [float(stretches[0][0]), *(float(end) for _, end, _ in stretches)]
    counts = [count for _, _, count in stretches]
    work, space = sum(map(problem.time, view.crowded)), room(crowd, problem.machines)
    heading = f"Open windows of the red jobs: the shaded room is {show(space)}, and they need {show(work)}"

    def paint_room(axes: Axes) -> None:
        time_axis(axes)
        axes.stairs([min(count, problem.machines) for count in counts], edges, fill=True, color=GOLD)
        axes.stairs(counts, edges, color=INK, linewidth=1.6)
        axes.axhline(problem.machines, color=BLUE, linestyle="--", linewidth=1.6)
        axes.set(title=shorten(heading, 80), ylabel="ε", ylim=(0, 1.15 * max(problem.machines, *counts)))
        axes.yaxis.set_major_locator(MaxNLocator(4, integer=True))
        note(axes, problem.machines, f"M = {problem.machines}", BLUE)

    return [*shown, Panel(paint_room, f"{heading}.", 1.55, (left, RIGHT, 0.36, 0.34))]
