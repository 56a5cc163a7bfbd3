"""Pictures for chapters 1 and 2: s(t), train graphs, project bars, products and peaks."""

from collections.abc import Sequence
from itertools import accumulate

from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from ..combinatorics.forms import Timetable, numbered
from ..combinatorics.interchange import Vectors
from ..combinatorics.projects import Project, critical_path, jobs_on_nodes
from ..model import Number, Schedule, counted, show, show_value
from .picture import Beside, Panel, panels
from .style import BLUE, FAINT, GREY, INK, RED, SMALL, job_colour, shorten, text_width


@panels.register
def _project_panels(project: Project) -> list[Panel | Beside]:
    return [jobs_on_nodes(project)]


def s_curves(schedule: Schedule, machines: Sequence[int | str] = (), now: Number | None = None) -> Beside:
    """The graph of s(t) for these machines, or for all. A dot is an end that belongs to its piece."""
    horizon = float(max(schedule.ends.values()))

    def one(machine: int | str) -> Panel:
        work = {number: op for number, op in numbered(schedule).items() if op.machine == machine}
        values, pieces, free = [0, *sorted(work)], [], 0.0
        for number, op in sorted(work.items(), key=lambda item: item[1].start):
            pieces += [(free, float(op.start), 0, GREY)]
            pieces += [(float(op.start), free := float(op.end), values.index(number), job_colour(op.job))]

        def paint(axes: Axes) -> None:
            for start, end, level, colour in [*pieces, (free, horizon, 0, GREY)]:
                if start < end:
                    axes.plot([start, end], [level] * 2, color=colour, lw=5, solid_capstyle="butt")
                    axes.plot([end], [level], "o", color=INK, ms=6)
            if now is not None:
                axes.axvline(float(now), color=BLUE, ls="--", lw=1.6)
            axes.set_yticks(range(len(values)), map(str, values))
            axes.set(title=f"s(t) of machine {machine}", xlabel="t", ylim=(-0.5, len(values) - 0.5))
            axes.xaxis.set_major_locator(MaxNLocator(integer=True))
            axes.grid(color=FAINT)

        alt = f"Step function of machine {machine}, with the values {show_value(values)}."
        return Panel(paint, alt, 2.3, (0.6, 0.3, 0.38, 0.58))

    return Beside([one(machine) for machine in machines or schedule.problem.machine_ids])


@panels.register
def _timetable_panels(timetable: Timetable) -> list[Panel | Beside]:
    clashes = timetable.clashes()

    def paint(axes: Axes) -> None:
        for number, (name, run) in enumerate(timetable.trains.items(), 1):
            times, places = [float(t) for t, _ in run], [float(km) for _, km in run]
            axes.plot(times, places, color=job_colour(number), lw=3.5)
            up = places[-1] > places[0]
            axes.annotate(name, (times[-1], places[-1]), (0, 4 if up else -5), textcoords="offset points",
                          ha="center", va="bottom" if up else "top")  # fmt: skip
        axes.plot([float(t) for t, _ in clashes], [float(km) for _, km in clashes], "X", color=RED, ms=15)
        axes.set_yticks(list(map(float, timetable.stations.values())), list(timetable.stations))
        axes.margins(0.06, 0.14)
        axes.set(title="Train graph", xlabel="minutes")
        axes.grid(axis="y", color=GREY)

    alt = f"Train graph of {counted(len(timetable.trains), 'train')}; {len(clashes)} meetings on open track."
    return [Panel(paint, alt, 3.6, (max(map(text_width, timetable.stations)) + 0.3, 0.3, 0.38, 0.62))]


def project_bars(project: Project) -> Panel:
    """Each job from its earliest start, followed by a line as long as its slack."""
    plan = critical_path(project).value
    names = [shorten(project.name(job), 18) for job in plan.earliest]

    def paint(axes: Axes) -> None:
        for job, start in plan.earliest.items():
            time, slack = project.times[job - 1], plan.slack[job]
            axes.barh(job, float(time), 0.7, float(start), color=job_colour(job),
                      edgecolor=INK if slack else RED, lw=0.8 if slack else 2.2)  # fmt: skip
            axes.plot([float(start + time), float(start + time + slack)], [job] * 2, ":", color=INK)
            axes.annotate(f"slack {show(slack)}" if slack else "critical", (1.01, job), va="center",
                          xycoords=("axes fraction", "data"), size=SMALL,
                          color=GREY if slack else RED)  # fmt: skip
        axes.set_yticks(list(plan.earliest), names)
        axes.set(ylim=(len(names) + 0.6, 0.4), xlim=(0, float(plan.length) * 1.01 or 1))
        axes.xaxis.set_major_locator(MaxNLocator(integer=True))

    alt = f"Bars of {counted(len(names), 'job')} at their earliest starts, ending at {show(plan.length)}."
    return Panel(paint, alt, 0.25 * len(names) + 0.45, (max(map(text_width, names)) + 0.3, 1.1, 0.05, 0.35))


def product_bars(vectors: Vectors, order: Sequence[int]) -> Panel:
    """A rectangle for each place, α wide and β high, so that f₁ is the whole area. Needs α > 0."""
    title = f"f₁ = {show(vectors.products(order))}, the coloured area"

    def paint(axes: Axes) -> None:
        edges = [float(edge) for edge in accumulate(vectors.alpha, initial=0)]
        for left, alpha, k in zip(edges, vectors.alpha, order, strict=False):
            beta = vectors.beta[k - 1]
            bar = axes.bar(left, float(beta), float(alpha), align="edge", color=job_colour(k), edgecolor=INK)
            axes.bar_label(bar, [f"no. {k}\n{show(alpha)}×{show(beta)}"], size=SMALL)
        axes.margins(0.01, 0.3)
        axes.set(title=title, xlabel="α of each place, end to end", ylabel="β", xticks=edges, xticklabels=[])

    return Panel(paint, f"Rectangles for the order {show_value(order)}. {title}.", 3.0)


def peak_bars(vectors: Vectors, order: Sequence[int]) -> Panel:
    """The running sum of α as a staircase; on it, each element rises by α + β and falls by β."""
    levels = vectors.levels(order)
    title = f"f₂ = {show(max(levels))}, the highest level"

    def paint(axes: Axes) -> None:
        sums = [float(total) for total in accumulate((vectors.alpha[k - 1] for k in order), initial=0)]
        xs, ys = [-0.6], [0.0]
        for place, (k, level) in enumerate(zip(order, levels, strict=True)):
            top, left, right = float(level), place - 0.3, place + 0.3
            axes.fill(
                [left, left, right, right], [sums[place], top, top, sums[place + 1]], color=job_colour(k)
            )
            xs += [left, left, right, right]
            ys += [sums[place], top, top, sums[place + 1]]
            axes.annotate(show(level), (place, top), (0, 4), textcoords="offset points", ha="center",
                          color=RED if level == max(levels) else INK,
                          bbox={"facecolor": "white", "edgecolor": "none", "pad": 0})  # fmt: skip
        axes.plot([*xs, len(order) - 0.4], [*ys, ys[-1]], color=INK, lw=1.6)
        axes.axhline(float(max(levels)), color=RED, ls="--", lw=1)
        axes.set_xticks(range(len(order)), [f"no. {k}" for k in order])
        axes.margins(0.01, 0.18)
        axes.set(title=title, ylabel="level")

    alt = f"Levels {show_value(levels)} along the order {show_value(order)}. {title}."
    return Panel(paint, alt, 3.0, (0.95, 0.3, 0.38, 0.4))
