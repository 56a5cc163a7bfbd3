"""Two machines with lags and overlap: the general model of chapter 5, paragraph 2.1."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, combinations, pairwise
from typing import Any

from ..book.johnson import A, B
from ..book.lags import starts
from ..model import InfeasibleError, InputError, Operation, Problem, Result, Schedule, Table, quote, require
from ..model.feasibility import ByJob, check_rules
from ..model.numbers import Number, exact, listed, show
from ..model.problems import Machine
from ..model.schedule import full_order, place_jobs


def numbers(value: object, place: str, count: int = 2) -> tuple[Number, ...]:
    entries = listed(value, place)
    if len(entries) != count:
        raise InputError(f"{place} must be a list of {count} numbers, not {quote(value)}.")
    return tuple(exact(entry, place) for entry in entries)


@dataclass(frozen=True, repr=False)
class LagShop(Problem):
    """Machines A and B, each with an order of its own. Every rule counts from the start of an operation.

    `times` and `release` (τ) have a pair (on A, on B) for each job. Job k starts on B at least
    `lags[k]` (ξ) after it starts on A. A later job starts on A at least `gaps_a[k]` (δ) after job k
    does; where that depends on the later job, give a row with a number for every job. Likewise
    `gaps_b`. What is left out is as in a flow shop. A gap shorter than the time lets a machine hold
    several jobs at once, and a chart then gives it several rows: A, A2, …

    >>> from scheduling_lib import evaluate
    >>> evaluate(LagShop([(3, 4), (2, 2)], lags=[1, 1]), [1, 2]).value
    7
    """

    times: Sequence[Sequence[Number]]
    lags: Sequence[Number] = ()
    release: Sequence[Sequence[Number]] = ()
    gaps_a: Sequence[Any] = ()
    gaps_b: Sequence[Any] = ()

    def __post_init__(self) -> None:
        self._take_jobs("times")
        self._per_job("times", numbers)
        self._per_job("lags", exact)
        self._per_job("release", numbers)
        for name in ("gaps_a", "gaps_b"):
            self._per_job(name, self._checked_gap)

    def _checked_gap(self, value: object, place: str) -> object:
        row = isinstance(value, Iterable) and not isinstance(value, str)
        return numbers(value, place, len(self.jobs)) if row else exact(value, place)

    @property
    def jobs(self) -> range:
        return range(1, len(self.times) + 1)

    def time(self, job: int, side: int) -> Number:
        return self.times[job - 1][side]

    def lag(self, job: int) -> Number:
        return self.lags[job - 1] if self.lags else self.time(job, A)

    def opening(self, job: int, side: int) -> Number:
        return self.release[job - 1][side] if self.release else 0

    def gap(self, job: int, later: int, side: int) -> Number:
        gaps = (self.gaps_a, self.gaps_b)[side]
        gap = gaps[job - 1] if gaps else self.time(job, side)
        return gap[later - 1] if isinstance(gap, tuple) else gap

    @cached_property
    def pairwise_gaps(self) -> tuple[bool, ...]:
        """For A and for B: whether some gap is given as a row."""
        return tuple(any(isinstance(gap, tuple) for gap in gaps) for gaps in (self.gaps_a, self.gaps_b))

    @cached_property
    def lanes(self) -> tuple[tuple[str, ...], ...]:
        """For A and for B: a name for each job that the machine may come to hold at once."""
        lanes = []
        for side, name in enumerate("AB"):
            later = self.jobs if self.pairwise_gaps[side] else [1]
            least = [min(self.gap(job, other, side) for other in later) for job in self.jobs]
            overhang = max(self.time(job, side) - gap for job, gap in enumerate(least, 1))
            more = min(bisect_left([0, *accumulate(sorted(least))], overhang), len(least) - 1)
            lanes.append((name, *(f"{name}{lane + 2}" for lane in range(more))))
        return tuple(lanes)

    @property
    def machine_ids(self) -> tuple[Machine, ...]:
        return (*self.lanes[A], *self.lanes[B])

    def beyond_one_order(self, objective: str) -> str:
        from .lag_conditions import one_order_test  # which imports this module

        if objective == "makespan" and not any(one_order_test(self).values()):
            return ""
        return "Only schedules with one order on both machines were tried. Two orders may do better."

    def table(self) -> Table:
        rows: dict[str, Sequence[object]] = {
            "time on A": [pair[A] for pair in self.times],
            "time on B": [pair[B] for pair in self.times],
            "lag ξ": self.lags,
            "release τ on A": [pair[A] for pair in self.release],
            "release τ on B": [pair[B] for pair in self.release],
            "gap δ on A": self.gaps_a,
            "gap δ on B": self.gaps_b,
        }
        return self._job_table((label, row) for label, row in rows.items() if row)


def operations(problem: LagShop, order_a: Sequence[int], order_b: Sequence[int]) -> Iterator[Operation]:
    on_a = starts(problem, order_a)
    for side, times in enumerate((on_a, starts(problem, order_b, on_a))):
        free: dict[str, Number] = dict.fromkeys(problem.lanes[side], 0)
        for job, start in times.items():
            lane = next(lane for lane in free if free[lane] <= start)
            free[lane] = start + problem.time(job, side)
            yield Operation(job, lane, start, free[lane])


@place_jobs.register
def _one_order(problem: LagShop, order: Sequence[int]) -> Iterator[Operation]:
    return operations(problem, order, order)


def with_two_orders(problem: LagShop, order_a: Iterable[int], order_b: Iterable[int]) -> Result:
    """T(π, π′): every operation as early as it can be, with one order on A and another on B.

    >>> with_two_orders(LagShop([(3, 2), (3, 3)], lags=[8, 2]), [1, 2], [2, 1]).value
    10
    """
    require(problem, LagShop, "makespan")
    first, second = full_order(problem, order_a), full_order(problem, order_b)
    schedule = Schedule(problem, list(operations(problem, first, second)), first if first == second else None)
    return Result(schedule, "makespan", "the given orders")


@check_rules.register
def _check_lags(problem: LagShop, schedule: Schedule, by_job: ByJob) -> None:
    begun: dict[int, Number] = {}
    for side, name in enumerate("AB"):
        on_side = (op for op in schedule.operations if str(op.machine)[0] == name)
        served = sorted(on_side, key=lambda op: op.start)
        if sorted(op.job for op in served) != list(problem.jobs):
            raise InfeasibleError(f"Machine {name} does not serve every job exactly once.")
        for job, _, start, end in served:
            subject = f"Job {problem.name(job)} on {name}"
            if end - start != problem.time(job, side):
                needed = show(problem.time(job, side))
                raise InfeasibleError(f"{subject} runs for {show(end - start)}, but needs {needed}.")
            earliest = max(problem.opening(job, side), begun[job] + problem.lag(job) if side else 0)
            if start < earliest:
                raise InfeasibleError(f"{subject} starts at {show(start)}, before {show(earliest)}.")
            begun[job] = start
        for first, second in combinations(served, 2) if problem.pairwise_gaps[side] else pairwise(served):
            if second.start - first.start < problem.gap(first.job, second.job, side):
                jobs = problem.name_all([first.job, second.job])
                raise InfeasibleError(f"Jobs {jobs} start too close together on {name}.")
