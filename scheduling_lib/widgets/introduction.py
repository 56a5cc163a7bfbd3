"""Chapter 1's widgets: one schedule in three forms, a train graph, a project network."""

from dataclasses import replace

from ..combinatorics.forms import Timetable, s_of_t
from ..combinatorics.projects import Project, critical_path
from ..model import Gantt, Schedule, Step, counted, show, show_value
from ..scenes.introduction import project_bars, s_curves
from .kit.controls import slider
from .kit.lab import Lab


def read_off(schedule: Schedule, start: float = 2) -> Lab:
    """Move a moment along the Gantt chart, and read s(t) there."""

    def view(t: float) -> Step:
        chart = Gantt(schedule, lines=[(t, f"t = {show(t)}")])
        return Step(f"s({show(t)}) = {show_value(s_of_t(schedule, t))}.", (chart, s_curves(schedule, now=t)))

    return Lab("s(t)", view, t=slider("t", start, 0, float(max(schedule.ends.values())), 0.5))


def dispatch(timetable: Timetable, train: str, longest: int = 40) -> Lab:
    """Hold one train back until it meets the others only at stations."""

    def view(delay: int) -> Step:
        later = timetable.delayed(train, delay)
        clashes = len(later.clashes())
        verdict = f"{counted(clashes, 'meeting')} on open track" if clashes else "the plan is safe"
        return Step(f"The {train} leaves {counted(delay, 'minute')} later: {verdict}.", (later,))

    return Lab("Dispatch", view, delay=slider("Delay", 0, 0, longest))


def stretch(project: Project) -> Lab:
    """Make the jobs longer or shorter, and see the critical path move."""

    def view(**changes: int) -> Step:
        times = [time + change for time, change in zip(project.times, changes.values(), strict=True)]
        changed = replace(project, times=times)
        step = critical_path(changed).steps[-1]
        return Step(step.text, (*step.views, project_bars(changed)))

    sliders = {
        f"job_{job}": slider(project.name(job), 0, -int(time), 6) for job, time in enumerate(project.times, 1)
    }
    return Lab("Critical path", view, **sliders)
