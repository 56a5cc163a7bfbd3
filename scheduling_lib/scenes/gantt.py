"""Gantt charts. With due dates on one machine each job gets a row; otherwise each machine does."""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import Any, TypeVar

from ..model import Changeovers, Gantt, Number, Operation, SingleMachine, counted, show
from .charts import (
    AXIS_HEIGHT,
    MAX_BARS,
    grid,
    inside,
    margin_for,
    note,
    row_name,
    row_names,
    slivers,
    span,
    spread,
    time_axis,
)
from .shapes import Box, Part, Path, Scene, Shape, Text, TimeAxis, heading, line, polygon
from .style import SMALL, WIDTH, fitted, job_role, shorten, text_width

MAX_JOB_ROWS = 30
LANE = 28  # the height of a line of labels outside the bars
T = TypeVar("T")


def _among(operation: Operation, chosen: Collection[int | Operation]) -> bool:
    return bool(chosen) and (operation.job in chosen or operation in chosen)


def _entry(operation: Operation, entries: Mapping[int | Operation, T]) -> T | None:
    return entries.get(operation, entries.get(operation.job)) if entries else None


def _date_mark(kind: str, x: float, y: float) -> Path:
    if kind == "due":
        return polygon((x - 8, y), (x, y - 8), (x + 8, y), (x, y + 8), stroke="paper")
    return polygon((x, y - 8), (x + 12, y), (x, y + 8), fill="paper", stroke="ink")


class _Chart:
    """The measures of one chart, and its shapes."""

    def __init__(self, view: Gantt, under: TimeAxis | None) -> None:
        self.view, self.ends = view, view.schedule.ends
        self.problem = problem = view.schedule.problem
        self.operations = list(view.schedule.operations)
        self.dates: dict[str, Sequence[Any]] = {
            k: () if under else getattr(problem, k, ()) for k in ("release", "due")
        }
        # Where a job has a release date on each machine, the first is marked.
        self.dates["release"] = [d[0] if isinstance(d, tuple) else d for d in self.dates["release"]]
        self.due = self.dates["due"]
        self.previous: dict[int, int] = {}
        if isinstance(problem, Changeovers) and self.operations:
            if len(self.operations) == len(problem.jobs):
                last = self.operations[-1]
                self.operations.append(Operation(0, 1, last.end, last.end + problem.matrix[last.job][0]))
            jobs = [op.job for op in self.operations]
            self.previous = dict(zip(jobs, [0, *jobs], strict=False))
        self.few_jobs = 0 < len(self.ends) <= MAX_JOB_ROWS
        self.by_job = isinstance(problem, SingleMachine) and bool(self.due) and self.few_jobs
        if self.by_job:
            self.rows = {job: problem.name(job) if problem.names else f"job {job}" for job in self.ends}
        self.machines = {machine: problem.machine_name(machine) for machine in problem.machine_ids}
        self.end = max((op.end for op in self.operations), default=0)
        high = max([view.horizon, self.end, *(time for time, _ in view.lines)]) or 1
        if self.due and self.few_jobs:  # a distant due date must not squeeze the bars flat
            high = max(high, min(max(self.due), 1.5 * high))
        self.notes = {job: self._note(job) for job in self.ends if self.by_job}
        names = self.rows if self.by_job else self.machines
        self.names = ["machine"] if len(names) == 1 and not self.by_job else list(names.values())
        left = margin_for([*self.names, "release" * any(self.dates["release"])])
        right = margin_for([*self.notes.values(), "000 late"]) + 6 if self.by_job else 30
        self.axis = under or time_axis(0, high, left, right)
        self.left = self.axis.origin

    def lateness(self, job: int) -> Number:
        return self.ends[job] - self.due[job - 1] if self.due and job else 0

    def _note(self, job: int) -> str:
        late = self.lateness(job)
        return self.view.captions.get(job) or (f"{shorten(show(late), 7)} late" if late > 0 else "on time")

    def label(self, job: int) -> str:
        if not self.previous:
            return fitted(self.problem.name(job), 170)
        before, ends = self.previous[job], ("start", "end") if self.problem.names else ("0", "0")
        pair = zip((before, job), ends, strict=True)
        return "→".join(fitted(self.problem.name(k), 110) if k else end for k, end in pair)

    def words(self, op: Operation) -> str:
        words = f"change {self.label(op.job)}" if self.previous else f"job {self.problem.name(op.job)}"
        words += f" on machine {self.machines[op.machine]}" * (len(self.machines) > 1)
        words += f": start {show(op.start)}, end {show(op.end)}"
        if self.due:
            late = self.lateness(op.job)
            words += f", due {show(self.due[op.job - 1])}, " + (
                f"{show(late)} late" if late > 0 else "on time"
            )
        return f"{words}; {caption}" if (caption := _entry(op, self.view.captions)) else words

    def role(self, job: int) -> str:
        return job_role(self.view.groups.get(job, job)) if job else "plain"

    def bar(self, op: Operation, box: Box) -> list[Part]:
        marked, pale = _among(op, self.view.marked), _among(op, self.view.pale)
        stroke = "muted" if pale and not marked else "ink"
        parts: list[Part] = [
            box._replace(stroke=stroke, weight=4 if marked else 1, opacity=0.3 if pale else 1)
        ]
        bottom = box.y + box.height
        if (pieces := _entry(op, self.view.pieces) or 1) > 1 and box.width / pieces >= 3:
            cuts = [box.x + box.width * k / pieces for k in range(1, pieces)]
            notches = [[(x, y), (x, y + 7)] for x in cuts for y in (box.y, bottom - 7)]
            parts.append(Path(notches, "label", 1.5))
        if self.due and not self.by_job and op.end > (due := self.due[op.job - 1]):
            parts.append(
                span(self.axis, max(op.start, due), op.end, bottom - 2, 5)._replace(
                    fill="alert", stroke="none"
                )
            )
        return parts + inside(box, self.label(op.job), "ink" if pale else "label")

    def outside(self, boxes: Sequence[Box], labels: Sequence[str], side: int) -> Iterator[list[Part]]:
        """Labels above (side -1) or below (1) the bars of a row, each with a line to its bar."""
        wanted = {k: (boxes[k].x + boxes[k].width / 2, label) for k, label in enumerate(labels) if label}
        # Where not all labels can fit, only those that stand right by their bars are kept.
        places = spread(list(wanted.values()), self.left - 10, 110 if len(boxes) <= 30 else 5)
        placed = dict(zip(wanted, places, strict=True))
        for k, box in enumerate(boxes):
            if (x := placed.get(k)) is None:
                yield []
                continue
            edge = box.y + box.height * (side > 0)
            leader = line((wanted[k][0], edge), (x, edge + 8 * side), stroke="muted", weight=1)
            yield [leader, Text(x, edge + 17 * side, labels[k], fill="ink")]

    def bars(
        self, rows: Sequence[Sequence[Operation]], first: float, step: float, height: float, lane: bool
    ) -> list[Shape]:
        """The bars of each row, with the first row's middle at y = `first`."""
        boxes = [
            [span(self.axis, op.start, op.end, first + step * k, height) for op in row]
            for k, row in enumerate(rows)
        ]
        if len(self.operations) > MAX_BARS:
            pairs = (pair for row in zip(boxes, rows, strict=True) for pair in zip(*row, strict=True))
            return slivers((box, self.role(op.job)) for box, op in pairs)
        turns: dict[Operation, list[int]] = {}  # an operation's place among those of its job
        seen: Counter[int] = Counter()
        for op in self.operations:
            seen[op.job] += 1
            turns.setdefault(op, []).append(seen[op.job])
        shapes: dict[bool, list[Shape]] = {False: [], True: []}  # marked bars go on top
        for row, places in zip(rows, boxes, strict=True):
            bars = [self.bar(op, box) for op, box in zip(row, places, strict=True)]
            names = [
                self.label(op.job) * (lane and not isinstance(bar[-1], Text))
                for op, bar in zip(row, bars, strict=True)
            ]
            captions = [
                "" if self.by_job else fitted(_entry(op, self.view.captions) or "", 200) for op in row
            ]
            for op, bar, above, below in zip(
                row, bars, self.outside(places, names, -1), self.outside(places, captions, 1), strict=True
            ):
                meaning = {"job": op.job, "operation": op, "machine": op.machine} if op.job else {}
                key = f"bar-{op.job}-{turns[op].pop(0)}"
                shape = Shape(bar + above + below, self.role(op.job), key, self.words(op), meaning)
                shapes[_among(op, self.view.marked)].append(shape)
        return shapes[False] + shapes[True]

    def date(self, kind: str, job: int, y: float, *more: Part) -> Shape:
        date = self.dates[kind][job - 1]
        role = "alert" if kind == "due" and job in self.ends and self.lateness(job) > 0 else "ink"
        words = f"job {self.problem.name(job)}: {kind} {show(date)}"
        return Shape(
            [_date_mark(kind, self.date_x(kind, job), y), *more], role, f"{kind}-{job}", words, {kind: job}
        )

    def date_x(self, kind: str, job: int) -> float:
        return self.axis.x(min(max(self.dates[kind][job - 1], 0), self.axis.high))

    def job_rows(self, top: float) -> tuple[list[Shape], float]:
        step = 34 if len(self.rows) <= 12 else 26
        first = top + step / 2
        rows = [[op for op in self.operations if op.job == job] for job in self.rows]
        shapes, marks = self.bars(rows, first - 2, step, step - 8, False), []
        for k, (job, name) in enumerate(self.rows.items()):
            y, late = first - 2 + k * step, self.lateness(job) > 0
            low = y + step / 2 - 4
            tie = line(
                (self.date_x("due", job), low), (self.axis.x(self.ends[job]), low), weight=3.5 if late else 1
            )
            shapes += [
                Shape([row_name(name, self.left, y, step)], key=f"name-{job}"),
                Shape([tie], "alert" if late else "muted", f"lateness-{job}"),
                Shape([note(self.axis, y, self.notes[job])], "alert" if late else "muted", f"note-{job}"),
            ]
            marks += [self.date("release", job, y)] if any(self.dates["release"]) else []
            marks.append(self.date("due", job, low))
        return shapes + marks, top + step * len(rows) + 4

    def date_row(self, kind: str, top: float) -> tuple[list[Shape], float]:
        """A row of the jobs' release or due dates, each with its job's name above it."""
        jobs = self.problem.jobs
        if (
            not self.dates[kind]
            or len(jobs) > MAX_JOB_ROWS
            or (kind == "release" and not any(self.dates[kind]))
        ):
            return [], top
        labels = [(self.date_x(kind, job), fitted(self.problem.name(job), 90)) for job in jobs]
        shapes = [Shape([Text(self.left - 14, top + 34, kind, anchor="end")], "muted")]
        for job, (x, name), place in zip(jobs, labels, spread(labels, self.left - 10, 250), strict=True):
            tag: list[Part] = (
                []
                if place is None
                else [line((x, top + 27), (place, top + 21), weight=1), Text(place, top + 12, name)]
            )
            shapes.append(self.date(kind, job, top + 34, *tag))
        return shapes, top + 46

    def machine_rows(self, top: float) -> tuple[list[Shape], float]:
        rows: dict[object, list[Operation]] = {machine: [] for machine in self.machines}
        for op in self.operations:
            rows[op.machine].append(op)
        roomy = len(self.operations) <= MAX_BARS and len(rows) <= 14
        widths = (
            (text_width(self.label(op.job), SMALL) + 2, self.axis.scale * float(op.end - op.start))
            for op in self.operations
        )
        above = LANE * (roomy and any(needed > room for needed, room in widths))
        height = min(42, 840 / len(rows))
        step = above + height + LANE * bool(self.view.captions)
        releases, top = self.date_row("release", top)
        first = top + above + height / 2
        bars = self.bars(list(rows.values()), first, step, 0.82 * height, bool(above))
        dues, bottom = self.date_row("due", top + step * len(rows))
        return [row_names(self.names, self.left, first, step), *bars, *releases, *dues], bottom + 2

    def alt(self) -> str:
        view, order = self.view, self.view.schedule.order
        parts = [f"Gantt chart{': ' + view.title if view.title else ''}"]
        if order and len(order) <= MAX_JOB_ROWS:
            parts.append(f"Order {self.problem.name_all(order)}")
        parts.append(f"{counted(len(view.schedule.operations), 'operation')}, ending at {show(self.end)}")
        if self.due:
            parts.append(f"{counted(sum(self.lateness(job) > 0 for job in self.ends), 'job')} late")
        return ". ".join(parts) + "."


def gantt(view: Gantt, under: TimeAxis | None = None) -> Scene:
    """The chart. One that stands `under` a diagram of the dates takes its axis, and leaves them out."""
    chart = _Chart(view, under)
    key = "▷ release   " * any(chart.dates["release"]) + "◆ due date" if chart.by_job else ""
    if (
        not chart.by_job
        and len(chart.operations) <= MAX_BARS
        and any(chart.lateness(job) > 0 for job in chart.ends)
    ):
        key = "red: after the due date"
    head = heading(view.title, WIDTH - 40 - text_width(key, SMALL))
    head += [Shape([Text(WIDTH - 10, 19, key, anchor="end")], "muted")] * bool(key)
    top = (38 if head else 6) + 24 * bool(view.lines)
    shapes, bottom = chart.job_rows(top) if chart.by_job else chart.machine_rows(top)
    labels = [(chart.axis.x(time), fitted(label, 300)) for time, label in view.lines]
    for k, ((x, label), place) in enumerate(zip(labels, spread(labels, 0, WIDTH), strict=True)):
        parts: list[Part] = [
            line((x, top), (x, bottom), weight=2.2, dashed=True),
            Text(place or x, top - 13, label),
        ]
        shapes.append(Shape(parts, "accent", f"line-{k}", f"{label}: time {show(view.lines[k][0])}"))
    return Scene(
        "gantt",
        [*head, grid(chart.axis, top, bottom), *shapes],
        bottom + AXIS_HEIGHT,
        chart.alt(),
        chart.axis,
    )
