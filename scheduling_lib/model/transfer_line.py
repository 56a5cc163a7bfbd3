"""Chapter 8's problem: a line of machines, with operators who carry the jobs along it."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from .errors import InfeasibleError, InputError, quote
from .feasibility import ByJob, check_rules
from .labels import by_label
from .numbers import Number, counted, exact, listed, number_matrix, number_row, show, sized, whole
from .objectives import measure
from .problems import Machine, Problem
from .schedule import Operation, Schedule, place_jobs
from .views import Table

MAX_TYPES, MAX_MACHINES, MAX_OPERATORS, MAX_OPERATIONS = 200, 50, 100, 50_000


@dataclass(frozen=True, repr=False)
class TransferLine(Problem):
    """Jobs of a few types pass machines 1 to M in one order, and never wait.

    `times` has a row per type, and so has `transfers`, the times to carry a job from each machine
    to the next; a transfer that takes no time needs no operator. `counts` says how many jobs each
    type has. `changeovers[i][j]` resets a machine from one type to another: one number, or one per
    machine. `travel[a][b]` takes an empty operator from the end of transfer a to the start of
    transfer b; one number stands for all. `operators=None` means as many as are needed.

    Jobs of a type are interchangeable, so they share its number: `jobs`, `names` and orders all
    speak of types. Where operators are limited, a schedule lists their transfers as operations.

    >>> TransferLine(times=[[2, 3]], transfers=[[1]], counts=[5], operators=1).machine_ids
    (1, 2, 'operator 1')
    """

    times: Sequence[Sequence[Number]]
    transfers: Sequence[Sequence[Number]] = ()
    counts: Sequence[int] = ()
    changeovers: Sequence[Sequence[Any]] = ()
    travel: Number | Sequence[Sequence[Number]] = 0
    operators: int | None = None

    def __post_init__(self) -> None:
        self._take_jobs("times")
        types = whole(len(self.times), "The number of rows in times", 1, MAX_TYPES)
        rows = tuple(listed(row, f"times, type {k}") for k, row in enumerate(self.times, 1))
        machines = whole(len(rows[0]), "The number of machines in times", 1, MAX_MACHINES)
        self._set("times", number_matrix(rows, "times", (types, machines), ("type", "machine")))
        carried = self._given("transfers") or [[0] * (machines - 1)] * types
        gaps = machines - 1
        self._set("transfers", number_matrix(carried, "transfers", (types, gaps), ("type", "from machine")))
        counts = sized(self._given("counts") or [1] * types, "counts", types)
        self._set("counts", tuple(whole(n, f"counts, type {k}", 1) for k, n in enumerate(counts, 1)))
        if sum(self.counts) * machines > MAX_OPERATIONS:
            size = f"{quote(list(counts))}, which makes {sum(self.counts) * machines:,} operations"
            raise InputError(f"counts is {size}; the limit is {MAX_OPERATIONS:,}.")
        self._check_changeovers()
        if isinstance(self.travel, Iterable) and not isinstance(self.travel, str):
            self._set("travel", number_matrix(self.travel, "travel", (gaps, gaps)))
        else:
            self._set("travel", exact(self.travel, "travel"))
        if self.operators is not None:
            self._set("operators", whole(self.operators, "operators", 1, MAX_OPERATORS))

    def _given(self, name: str) -> tuple[Any, ...]:
        values = getattr(self, name)
        return () if values is None else by_label(values, name, list(self._numbers))

    def _check_changeovers(self) -> None:
        def entry(value: object, place: str) -> object:
            if isinstance(value, Iterable) and not isinstance(value, str):
                return number_row(value, place, "machine", self.machines)
            return exact(value, place)

        types, rows = len(self.times), []
        given = self._given("changeovers")
        for i, row in enumerate(given and sized(given, "changeovers", types), 1):
            place = f"changeovers, from type {i}"
            cells = enumerate(sized(row, place, types), 1)
            rows.append(tuple(entry(value, f"{place} to type {j}") for j, value in cells))
        self._set("changeovers", tuple(rows))

    @property
    def jobs(self) -> range:
        return range(1, len(self.times) + 1)

    @property
    def machines(self) -> int:
        return len(self.times[0])

    @property
    def operator_ids(self) -> tuple[str, ...]:
        return tuple(f"operator {number}" for number in range(1, (self.operators or 0) + 1))

    @property
    def machine_ids(self) -> tuple[Machine, ...]:
        return (*range(1, self.machines + 1), *self.operator_ids)

    def changeover(self, before: int, after: int, machine: int) -> Number:
        """θ: the time to reset a machine from one type to another."""
        entry = self.changeovers[before - 1][after - 1] if self.changeovers else 0
        return entry[machine - 1] if isinstance(entry, tuple) else entry

    def empty_run(self, before: int, after: int) -> Number:
        """δ: from the end of a transfer off machine `before` to the start of one off machine `after`."""
        return self.travel[before - 1][after - 1] if isinstance(self.travel, tuple) else self.travel  # type: ignore[return-value]

    def table(self) -> Table:
        columns = ["type", "jobs", *(f"t{m}" for m in range(1, self.machines + 1))]
        columns += [f"σ{m}" for m in range(1, self.machines)]
        columns += [f"θ to {self.name(k)}" for k in self.jobs if self.changeovers]
        resets = self.changeovers or [()] * len(self.times)
        data = zip(self.jobs, self.counts, self.times, self.transfers, resets, strict=True)
        rows = [(self.name(k), count, *times, *carried, *reset) for k, count, times, carried, reset in data]
        crew = counted(self.operators, "operator") if self.operators else "Unlimited operators"
        travel = "by a matrix" if isinstance(self.travel, tuple) else show(self.empty_run(1, 1))
        return Table(columns, rows, f"{crew}; empty travel δ: {travel}")


@place_jobs.register
def _as_close_as_machines_allow(problem: TransferLine, order: Sequence[int]) -> Iterator[Operation]:
    if problem.operators:
        raise InputError(f"An order does not describe a schedule with operators={problem.operators}.")
    seen = Counter(order)
    for kind, count in enumerate(problem.counts, 1):
        if seen[kind] != count:
            raise InputError(
                f"The order {quote(order)} has {counted(seen[kind], 'job')} of type {problem.name(kind)}, "
                f"but the line has {count}."
            )
    last: list[Operation] = []
    for kind in order:
        stays: list[tuple[Number, Number]] = []
        now: Number = 0
        for time, carried in zip(problem.times[kind - 1], (*problem.transfers[kind - 1], 0), strict=True):
            stays.append((now, now + time))
            now += time + carried
        free = (op.end + problem.changeover(op.job, kind, m) for m, op in enumerate(last, 1))
        start = max((ready - stay[0] for ready, stay in zip(free, stays, strict=False)), default=0)
        last = [Operation(kind, m, start + a, start + b) for m, (a, b) in enumerate(stays, 1)]
        yield from last


@measure.register
def _measure_line(problem: TransferLine, schedule: Schedule, objective: str) -> Number:
    ends = [op.end for op in schedule.operations if op.machine == problem.machines]
    return sum(ends) if objective == "total_completion" else max(ends, default=0)


@check_rules.register
def _check_line(problem: TransferLine, schedule: Schedule, by_job: ByJob) -> None:
    queues: dict[Machine, list[Operation]] = {machine: [] for machine in problem.machine_ids}
    for op in sorted(schedule.operations, key=lambda op: (op.start, op.end)):
        queues[op.machine].append(op)
    wanted = Counter(dict(enumerate(problem.counts, 1)))
    carried: dict[tuple[int, Number, Number], list[int]] = {}
    for m in range(1, problem.machines + 1):
        if Counter(op.job for op in queues[m]) != wanted:
            raise InfeasibleError(f"Machine {m} does not serve {quote(problem.counts)} jobs of each type.")
        for op in queues[m]:
            if op.end - op.start != problem.times[op.job - 1][m - 1]:
                raise InfeasibleError(f"The job on machine {m} at {show(op.start)} has the wrong length.")
        for first, second in pairwise(queues[m]):
            if second.start < first.end + problem.changeover(first.job, second.job, m):
                raise InfeasibleError(f"Machine {m} has not been reset by time {show(second.start)}.")
        for left, op in zip(queues.get(m - 1, ()), queues[m], strict=False):
            if op.job != left.job or op.start != left.end + problem.transfers[op.job - 1][m - 2]:
                raise InfeasibleError(
                    f"The job that leaves machine {m - 1} at {show(left.end)} does not go straight on."
                )
            if op.start > left.end:
                carried.setdefault((op.job, left.end, op.start), []).append(m - 1)
    if problem.operators:
        _check_operators(problem, schedule, carried)


def _check_operators(
    problem: TransferLine, schedule: Schedule, carried: dict[tuple[int, Number, Number], list[int]]
) -> None:
    """Transfers of one type at the very same times are listed in the order of their machines."""
    routes: dict[Machine, list[tuple[Number, Number, int]]] = {name: [] for name in problem.operator_ids}
    for kind, name, start, end in schedule.operations:
        if name in routes:
            if not carried.get((kind, start, end)):
                raise InfeasibleError(f"There is no job for {name} to carry at {show(start)}.")
            routes[name].append((start, end, carried[kind, start, end].pop(0)))
    for (_, start, _), left in carried.items():
        if left:
            raise InfeasibleError(f"No operator takes the job off machine {left[0]} at {show(start)}.")
    for name, route in routes.items():
        for (_, end, before), (start, _, after) in pairwise(sorted(route)):
            if start < end + problem.empty_run(before, after):
                raise InfeasibleError(f"By {show(start)}, {name} cannot have reached machine {after}.")
