"""From the moment a job starts, everything that happens to it is fixed: §8.1.1 and §8.1.2."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from operator import sub
from typing import Any

from ..book.unlimited_operators import Transfer as Transfer
from ..book.unlimited_operators import exits as exits
from ..book.unlimited_operators import lag
from ..model import InputError, Number, Operation, Result, Schedule, Table, TransferLine, quote, require, show
from ..model.numbers import listed, tidy
from ..model.schedule import in_order

Start = tuple[int, Number]  # a job's type, and when it enters machine 1
Routes = Sequence[Sequence[Transfer]]


@dataclass(frozen=True)
class Timeline:
    """Jobs on their way down a line, for showing. `marked` holds numbers of transfers."""

    line: TransferLine
    starts: Sequence[Start]
    routes: Routes = ()
    marked: Collection[int] = ()
    title: str = ""
    window: tuple[Number, Number] | None = None
    now: Number | None = None
    clashes: Sequence[tuple[int, Number, Number]] = ()  # a machine, and when it is wanted twice


@dataclass(frozen=True)
class Scene:
    """The line itself at the timeline's `now`: where each job and each operator is."""

    timeline: Timeline


@dataclass(frozen=True, repr=False)
class LineResult(Result):
    """A result on a transfer line. `routes` has each operator's transfers, where they are limited."""

    routes: Routes = ()

    @property
    def starts(self) -> tuple[Number, ...]:
        """When each job enters the line: the book's v₁, v₂, …"""
        return tuple(start for _, start in read_starts(self)[1])

    def table(self) -> Table:
        """The timetable, with a row per job."""
        line, starts = read_starts(self)
        rows = []
        for place, (kind, start) in enumerate(starts, 1):
            stays = (f"{show(op.start)}–{show(op.end)}" for op in operations_of(line, [(kind, start)]))
            rows.append((place, line.name(kind), *stays))
        return Table(("job", "type", *(f"machine {m}" for m in range(1, line.machines + 1))), rows)


def lags(line: TransferLine) -> list[list[Number | None]]:
    """The least time from the start of one type to the start of the next: formula (8.1.2).

    Row and column 0 are the empty line, so a tour's length is the makespan of its order.

    >>> lags(TransferLine(times=[[1, 4], [3, 1]]))
    [[None, 0, 0], [5, 4, 2], [4, 3, 3]]
    """
    require(line, TransferLine, "makespan")
    z = {kind: exits(line, kind) for kind in line.jobs}
    entries = {kind: list(map(sub, z[kind], line.times[kind - 1])) for kind in line.jobs}

    def resets(i: int, j: int) -> Sequence[Number]:
        reset: Any = line.changeovers[i - 1][j - 1] if line.changeovers else 0
        return reset if isinstance(reset, tuple) else [reset] * line.machines

    rows: list[list[Number | None]] = [[None, *(0 for _ in line.jobs)]]
    rows += [
        [tidy(z[i][-1]), *(tidy(lag(z[i], entries[j], resets(i, j))) for j in line.jobs)] for i in line.jobs
    ]
    return rows


def operations_of(line: TransferLine, starts: Iterable[Start], routes: Routes = ()) -> list[Operation]:
    z = {kind: exits(line, kind) for kind in line.jobs}
    stays = [
        Operation(kind, machine, tidy(start + end - time), tidy(start + end))
        for kind, start in starts
        for machine, (end, time) in enumerate(zip(z[kind], line.times[kind - 1], strict=True), 1)
    ]
    tasks = sorted((t, name) for name, route in zip(line.operator_ids, routes, strict=False) for t in route)
    return stays + [Operation(t.kind, name, t.start, t.end) for t, name in tasks]


def transfers_of(line: TransferLine, starts: Iterable[Start], first_place: int = 1) -> list[Transfer]:
    """The intervals (8.1.8) that need an operator, in order of time."""
    found, z = [], {}
    for place, (kind, start) in enumerate(starts, first_place):
        if kind not in z:
            z[kind] = exits(line, kind)
        for machine, carried in enumerate(line.transfers[kind - 1], 1):
            begin, number = tidy(start + z[kind][machine - 1]), (line.machines - 1) * (place - 1) + machine
            found += [Transfer(begin, machine, tidy(begin + carried), number, place, kind)] * (carried > 0)
    return sorted(found)


def read_starts(source: Result | Schedule) -> tuple[TransferLine, list[Start]]:
    schedule = source.schedule if isinstance(source, Result) else source
    if not isinstance(schedule, Schedule) or not isinstance(schedule.problem, TransferLine):
        raise InputError(f"Expected a result or a schedule of a TransferLine, not {quote(source)}.")
    entries = sorted((op for op in schedule.operations if op.machine == 1), key=lambda op: (op.start, op.end))
    return schedule.problem, [(op.job, op.start) for op in entries]


def require_unlimited(line: TransferLine) -> None:
    require(line, TransferLine, "makespan")
    if line.operators:
        raise InputError(f"This method cannot honour operators={line.operators}. solve(problem) can.")


def timetable(line: TransferLine, order: Iterable[int]) -> LineResult:
    """The schedule of an order of types, each named as often as it has jobs, with operators unlimited.

    >>> timetable(TransferLine(times=[[1, 4], [3, 1]], counts=[2, 1]), [1, 2, 1]).starts
    (0, 2, 5)
    """
    require_unlimited(line)
    kinds = tuple(line.job_number(kind, "A type in the order") for kind in listed(order, "The order"))
    return LineResult(in_order(line, kinds), "makespan", "the given order")
