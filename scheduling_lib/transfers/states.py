"""Jobs of one type and limited operators: the gaps allowed between starts, and the graph of states."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from itertools import product
from typing import Any

from ..model import Graph, InputError, Number, TransferLine, counted, require, show
from ..model.numbers import common_denominator, tidy
from ..search import Clock
from .operators import routes_alone, shortcut
from .timing import exits, transfers_of

MAX_STATES = 5_000
MAX_TRIALS = 200_000  # pairs of a state and a gap

Ages = tuple[int, ...]  # in ticks, youngest first


class TooLargeError(InputError):
    """The graph of states cannot be built, for its size or in the time."""


@dataclass(frozen=True, repr=False)
class Gaps:
    """For one operator, two starts must be at least `least` apart, and in no open interval of `forbidden`."""

    least: Number
    forbidden: Sequence[tuple[Number, Number]]
    marks: Sequence[Number] = ()  # gaps to show against them

    def allows(self, gap: Number) -> bool:
        return gap >= self.least and not any(low < gap < high for low, high in self.forbidden)

    def __repr__(self) -> str:
        low, parts = self.least, []
        for begin, end in self.forbidden:
            if begin >= low:
                parts.append(f"{{{show(low)}}}" if begin == low else f"[{show(low)}, {show(begin)}]")
            low = max(low, end)
        return "B = " + " ∪ ".join([*parts, f"[{show(low)}, ∞)"])


def least_gap(line: TransferLine) -> Number:
    """The book's t, of condition 1: the longest that a job holds a machine, with its changeover."""
    require(line, TransferLine, "makespan")
    if len(line.jobs) > 1:
        raise InputError(f"This method is for jobs of one type, and the line has {len(line.jobs)} types.")
    return tidy(max(time + line.changeover(1, 1, m) for m, time in enumerate(line.times[0], 1)))


def clash_intervals(line: TransferLine) -> dict[tuple[int, int], tuple[Number, Number]]:
    """Formula (2.3): the gaps at which transfer a of a job and transfer b of a later one are incomparable."""
    tasks = transfers_of(line, [(1, 0)])
    return {
        (a.machine, b.machine): (
            tidy(a.start - b.end - line.empty_run(b.machine, a.machine)),
            tidy(a.end - b.start + line.empty_run(a.machine, b.machine)),
        )
        for a, b in product(tasks, repeat=2)
    }


def forbidden_gaps(line: TransferLine) -> Gaps:
    """The set B of (2.4): the gaps between any two starts that a single operator allows.

    >>> forbidden_gaps(TransferLine(times=[[1, 2, 1]], transfers=[[1, 1]], operators=1))
    B = {2} ∪ [4, ∞)
    """
    least = least_gap(line)
    if line.operators != 1:
        raise InputError(f"Gaps between pairs decide only for operators=1, not operators={line.operators}.")
    require_order(line)
    merged: list[tuple[Number, Number]] = []
    for low, high in sorted(clash_intervals(line).values()):
        if merged and low < merged[-1][1]:
            merged[-1] = (merged[-1][0], max(high, merged[-1][1]))
        elif high > least:
            merged.append((low, high))
    return Gaps(least, merged)


def require_order(line: TransferLine) -> None:
    """Refuse a line on which counting incomparable transfers is wrong, or no job can get through."""
    if triple := shortcut(line):
        a, b, c = triple
        raise InputError(
            f"travel from transfer {a} to transfer {c} is {show(line.empty_run(a, c))}, slower than going by "
            f"transfer {b} with a load. This method needs empty travel to be the quickest way."
        )
    require_crew(line)


def require_crew(line: TransferLine) -> None:
    for kind in line.jobs:
        needed = len(routes_alone(line, kind))
        if line.operators and needed > line.operators:
            raise InputError(
                f"operators is {line.operators}, but the transfers of a single job of type {line.name(kind)} "
                f"need {needed}: an operator who sets the job down cannot be in time to pick it up."
            )


class Conditions:
    """Conditions 1 and 2 of §8.2.1 in ticks: the largest unit of time that makes all data whole.

    Jobs that start `horizon` ticks apart, or more, have nothing to do with each other.
    """

    def __init__(self, line: TransferLine) -> None:
        least = least_gap(line)
        intervals = clash_intervals(line) if line.operators else {}
        if line.operators:
            require_order(line)
        data = [
            Fraction(x) for x in (least, exits(line)[-1], *(x for ends in intervals.values() for x in ends))
        ]
        scale = common_denominator(data)
        self.tick = Fraction(math.gcd(*(int(x * scale) for x in data)) or 1, scale)
        self.least = int(least / self.tick)
        self._intervals = {
            pair: (int(a / self.tick), int(b / self.tick)) for pair, (a, b) in intervals.items()
        }
        self.horizon = max([self.least, *(high for _, high in self._intervals.values())])
        self._width, self._crew = line.machines, line.operators or 0
        self._clashes = cache(self._find_clashes)

    def time(self, ticks: int) -> Number:
        return tidy(ticks * self.tick)

    def _find_clashes(self, gap: int) -> list[tuple[int, int]]:
        return [pair for pair, (low, high) in self._intervals.items() if low < gap < high]

    def admit(self, ages: Sequence[int]) -> bool:
        """May a job start now, when the jobs before it, which fit together, started so long ago?"""
        if ages and ages[0] < self.least:
            return False
        rivals = [0, *(age for age in ages if self._clashes(age))]
        if len(rivals) == 1 or self._crew == 1:
            return len(rivals) == 1
        # Transfer L of the k-th job is bit k × width + L; its mask has the incomparable ones of older jobs.
        masks = [0] * (len(rivals) * self._width)
        for young, age in enumerate(rivals):
            for old in range(young, len(rivals)):
                for a, b in self._clashes(rivals[old] - age):
                    if old > young or a > b:
                        masks[young * self._width + b] |= 1 << (old * self._width + a)
        return not any(_clique(masks, mask, self._crew) for mask in masks[: self._width])

    def most_states(self) -> int:
        """How many states condition 1 alone would allow, counting at most a hundred jobs in the line."""
        room, step = self.horizon - self.least - 1, max(self.least, 1)
        if self.least == 0:
            return (self._crew + 1) ** min(max(room + 1, 0), 100)
        return sum(math.comb(room - k * (step - 1), k) for k in range(1, min(room // step, 100) + 1)) + 1


def _clique(masks: Sequence[int], among: int, size: int) -> bool:
    """Are `size` of these transfers pairwise incomparable?"""
    while size and among.bit_count() >= size:
        lowest = among & -among
        among ^= lowest
        if _clique(masks, among & masks[lowest.bit_length() - 1], size - 1):
            return True
    return not size


@dataclass(frozen=True, repr=False)
class StateGraph:
    """A state lists how long ago the jobs that still matter started, at the moment when one starts.

    `arcs[k]` maps each state that can come after state k to the least gap that leads there, in ticks.
    """

    conditions: Conditions
    states: Sequence[Ages]
    arcs: Sequence[dict[int, int]]

    def label(self, state: int) -> str:
        return "{" + ", ".join(show(self.conditions.time(age)) for age in self.states[state]) + "}"

    def view(self, cycle: Sequence[int] = ()) -> Graph:
        """The graph with a cycle marked; of a large graph, only the cycle or the first states."""
        shown = list(range(len(self.states)))
        title = repr(self)
        if len(shown) > 6:
            shown = list(dict.fromkeys(cycle))[:10] or shown[:5]
            title += f"; {len(shown)} of the states shown"
        times = self.conditions.time
        labels: dict[Any, str] = {
            (a, b): show(times(gap)) for a in shown for b, gap in self.arcs[a].items() if b in shown
        }
        marked = [*cycle, *zip(cycle, [*cycle[1:], *cycle[:1]], strict=True)]
        nodes: dict[Any, str] = {state: self.label(state) for state in shown}
        return Graph(nodes, list(labels), (), labels, marked, title=title, height=3.2)

    def __repr__(self) -> str:
        return f"{counted(len(self.states), 'state')} and {counted(sum(map(len, self.arcs)), 'arc')}"


def state_graph(line: TransferLine, *, time_limit: float = 10) -> StateGraph:
    """The states that the line can be in when a job starts, and the gaps between them: §8.2.5.

    The book's graph has an arc per tick; here a stretch with no start is one arc. Refuses a graph of
    more than 5,000 states, or fewer where each has very many gaps to try.
    """
    conditions = Conditions(line)
    gaps = conditions.horizon - conditions.least + 1
    limit = min(MAX_STATES, MAX_TRIALS // gaps)
    graph = None
    with Clock(time_limit) as clock:
        graph = _explore(conditions, limit, clock)
    if graph:
        return graph
    most = conditions.most_states()
    size = f"possibly more than 10^{int(math.log10(most))} states"
    size = f"up to {counted(most, 'state')}" if most < 10**12 else size
    why = f"That is too large: we stop at {MAX_STATES:,} states, or {MAX_TRIALS:,} gaps in all."
    why = "Time ran out." if clock.expired else why
    raise TooLargeError(
        f"The state graph has {size}, each with {counted(gaps, 'gap')} to try. {why} "
        f"Its unit of time is {show(conditions.time(1))}: rounder data would make it smaller."
    )


def _explore(conditions: Conditions, limit: int, clock: Clock) -> StateGraph | None:
    """From the line that holds one new job, try every gap to the next start."""
    states: list[Ages] = [(0,)]
    index, arcs = {states[0]: 0}, []
    for state in states:
        arcs.append(leaving := dict[int, int]())
        for gap in range(conditions.least, conditions.horizon + 1):
            if len(states) > limit or clock.expired:
                return None
            ages = [age + gap for age in state]
            if conditions.admit(ages):
                # A job this old cannot clash even with the next one to start.
                after = (0, *(age for age in ages if age < conditions.horizon - conditions.least))
                if index.setdefault(after, len(states)) == len(states):
                    states.append(after)
                leaving.setdefault(index[after], gap)
                if after == (0,):
                    break
    return StateGraph(conditions, states, arcs)
