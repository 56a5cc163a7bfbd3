"""Transfer lines: jobs and operators over time, the line at one moment, and the gaps allowed."""

from collections.abc import Sequence
from itertools import pairwise

from ..model import Number, Operation, counted, show
from ..transfers import timing
from ..transfers.states import Gaps
from ..transfers.timing import LineResult, Timeline, Transfer, exits, operations_of, read_starts, transfers_of
from .charts import (
    AXIS_HEIGHT,
    MAX_BARS,
    grid,
    inside,
    row_name,
    row_names,
    slivers,
    span,
    time_axis,
    upright,
)
from .shapes import Box, Path, Scene, Shape, Text, backed, badge, heading, line
from .style import FONT, SMALL, fitted, job_role

LEFT = 136


def _badge(view: Timeline, place: int) -> tuple[str, str]:
    """A job's label and role: those of its type or, where all are of one type, of its place."""
    if len(view.line.jobs) == 1:
        return str(place), job_role(place)
    kind = view.starts[place - 1][0]
    return fitted(view.line.name(kind), 120), job_role(kind)


def line_result(result: LineResult) -> list[Timeline]:
    return [Timeline(*read_starts(result), result.routes, title=result.headline)]


def timeline(view: Timeline) -> list[Scene]:
    machines, (kind, start) = view.line.machines, view.starts[-1]
    end = start + exits(view.line, kind)[-1]
    low, high = view.window or (0, end or 1)
    names = [f"machine {m}" for m in range(1, machines + 1)]
    names += [f"operator {k}" for k in range(1, len(view.routes) + 1)]
    axis, top, step = (
        time_axis(low, high, LEFT),
        38 if view.title else 6,
        min(38 if len(names) < 7 else 33, 900 / len(names)),
    )
    bottom = top + step * len(names)

    def box(start: Number, end: Number, row: int) -> Box:
        return span(axis, start, end, top + step * (row - 0.5), 0.66 * step)

    def stroke(start: Number, end: Number, row: float, fall: float = 0) -> list[list[tuple[float, float]]]:
        """From start to end, cut to the window. It falls by this many rows on the way."""
        shown = (max(start, low), min(end, high))
        shares = [float((time - start) / (end - start)) for time in shown] if end > start else [0, 1]
        points = [
            (axis.x(t), top + step * (row - 0.5 + fall * s)) for t, s in zip(shown, shares, strict=True)
        ]
        return [points] * (shown[0] <= shown[1])

    stays = enumerate(operations_of(view.line, view.starts))
    bars = [(op.start, op.end, k % machines + 1, k // machines + 1, 0) for k, op in stays]
    crew = list(enumerate(view.routes, machines + 1))
    bars += [(t.start, t.end, row, t.place, t.number) for row, route in crew for t in route]
    bars = [bar for bar in bars if bar[1] >= low and bar[0] <= high]
    shapes, above = (
        [*heading(view.title), grid(axis, top, bottom), row_names(names, LEFT, top + step / 2, step)],
        [],
    )
    if len(bars) > MAX_BARS:
        shapes += slivers((box(*bar[:3]), _badge(view, bar[3])[1]) for bar in bars)
    for start, stop, row, place, number in bars if len(bars) <= MAX_BARS else ():
        (label, role), bar = _badge(view, place), box(start, stop, row)
        what = f"transfer {number}" if number else names[row - 1]
        words = f"job {label}, {what}: start {show(start)}, end {show(stop)}"
        key = f"transfer-{number}" if number else f"bar-{place}-{row}"
        stay = Operation(view.starts[place - 1][0], row, start, stop)
        meaning = {"transfer": number} if number else {"place": place, "machine": row, "operation": stay}
        shapes.append(Shape([bar, *inside(bar, label)], role, key, words, meaning))
        if number and number in view.marked:
            tag = backed(
                bar.x + bar.width + 3 + 5 * len(str(number)), bar.y + bar.height / 2, str(number), "alert"
            )
            above.append(Shape([bar._replace(fill="none", stroke="alert", weight=4), *tag]))
    tasks = transfers_of(view.line, view.starts) if len(bars) <= MAX_BARS else []
    for marked, role in ((False, "muted"), (True, "alert")):
        slopes = [
            run
            for t in tasks
            if (t.number in view.marked) == marked
            for run in stroke(t.start, t.end, t.machine + 0.33, 0.34)
        ]
        shapes.append(Shape([Path(slopes, weight=4 if marked else 1.4)], role))
    for row, route in crew if tasks else ():  # empty travel
        runs = (
            stroke(a.end, a.end + view.line.empty_run(a.machine, b.machine), row) for a, b in pairwise(route)
        )
        shapes.append(Shape([Path([points for run in runs for points in run], weight=2)]))
    shapes += [Shape([Path(stroke(low, high, machines + 0.5), weight=1)], "muted")] * bool(crew)
    for machine, start, stop in view.clashes:
        above.append(
            Shape([box(start, stop, machine)._replace(stroke="alert", weight=3.5, opacity=0.4)], "alert")
        )
    alt = f"Chart of a transfer line{': ' + view.title if view.title else ''}. "
    alt += f"{counted(len(view.starts), 'job')}, ending at {show(end)}"
    alt += f"; {counted(len(view.routes), 'operator')}." if view.routes else "."
    return [
        Scene(
            "timeline", shapes + above + upright(axis, view.now, top, bottom), bottom + AXIS_HEIGHT, alt, axis
        )
    ]


def _whereabouts(view: Timeline, route: Sequence[Transfer]) -> tuple[float, int]:
    """Where along the line an operator is, and the place of the job that it holds, or 0."""
    now = view.now or 0
    done = [task for task in route if task.start <= now]
    if not done:
        return route[0].machine if route else 1, 0
    last, coming = done[-1], route[len(done) : len(done) + 1]
    if now < last.end:
        return last.machine + float((now - last.start) / (last.end - last.start)), last.place
    goal = coming[0].machine if coming else last.machine + 1
    run = view.line.empty_run(last.machine, goal) if coming else 0
    share = min(float((now - last.end) / run), 1) if run else now > last.end
    return last.machine + 1 + share * (goal - last.machine - 1), 0


def line_now(moment: timing.Scene) -> list[Scene]:
    view = moment.timeline
    machines, lanes, now = view.line.machines, len(view.routes), view.now or 0
    along, step = time_axis(0.5, machines + 0.5, LEFT), min(62, 500 / max(lanes, 1))
    floor, shapes = 12 + step * lanes, []

    def job(place: int, at: float, y: float) -> Shape:
        label, role = _badge(view, place)
        parts = badge(along.x(at), y, "job " * (machines < 9) + label, role, size=SMALL)
        return Shape(parts, role, f"job-{place}", f"job {label}", {"place": place})

    for m in range(1, machines + 1):
        caption = Text(along.x(m), floor + 66, "machine " * (machines < 9) + str(m), fill="ink")
        shapes.append(Shape([span(along, m - 0.32, m + 0.32, floor + 25, 50), caption], "faint"))
    jobs = {
        k // machines + 1: (k % machines + 1.0, floor + 25)
        for k, op in enumerate(operations_of(view.line, view.starts))
        if op.start <= now < op.end or (op.machine == machines and now == op.end == op.start)
    }
    for k, route in enumerate(view.routes, 1):
        (at, place), y = _whereabouts(view, route), 16 + step * (k - 1)
        x, name = along.x(at), f"operator {k}"
        shapes.append(Shape([row_name(name, LEFT, y), line((LEFT, y), (along.x(along.high), y))], "muted"))
        shapes.append(
            Shape(
                [Box(x - 8, y - 8, 16, 16), line((x, y), (x, y + 22), weight=3)],
                key=f"operator-{k}",
                words=name,
            )
        )
        jobs |= {place: (at, y + 34)} if place else {}
    shapes += [job(place, *spot) for place, spot in jobs.items()]
    alt = f"The line at time {show(now)}, with {counted(lanes, 'operator')} above its {machines} machines."
    return [Scene("line", shapes, floor + 84, alt)]


def gaps(view: Gaps) -> list[Scene]:
    high = 1.12 * float(max([view.least, *view.marks, *(end for _, end in view.forbidden)]) or 1)
    axis = time_axis(0, high, LEFT)
    shapes = [
        *heading(repr(view)),
        grid(axis, 80, 126, "gap"),
        Shape([span(axis, 0, high, 100, 38)._replace(stroke="none")], "good"),
    ]
    spans: list[tuple[Number, Number, str, str]] = [(0, view.least, "machine busy", "plain")]
    spans += [(max(low, view.least), end, "operator busy", job_role(5)) for low, end in view.forbidden]
    for k, (low, end, words, role) in enumerate(spans):
        box = span(axis, low, end, 100, 38)
        shapes.append(
            Shape(
                [box, *inside(box, words)], role, f"span-{k}", f"{words}: between {show(low)} and {show(end)}"
            )
        )
    for k, (low, _) in enumerate(view.forbidden):
        if any(low == end for _, end, *_ in spans):  # a lone allowed gap has no width of its own
            lone = Box(axis.x(low) - 3, 77, 6, 46, stroke="none")
            shapes.append(Shape([lone], "good", f"lone-{k}", f"allowed: exactly {show(low)}"))
    for k, mark in enumerate(sorted(set(view.marks))):
        role, sign = ("good", "✓") if view.allows(mark) else ("alert", "✗")
        parts = [Text(axis.x(mark), 49, sign, FONT), Text(axis.x(mark), 70, "▼")]
        shapes.append(Shape(parts, role, f"mark-{k}", f"a gap of {show(mark)}"))
    return [Scene("gaps", shapes, 126 + AXIS_HEIGHT, f"The gaps that one operator allows: {view}.", axis)]
