"""Jobs of one type and limited operators: the gaps allowed between starts, and the graph of states."""

import math
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import chain, combinations_with_replacement
from typing import Any

from ..book.limited_operators import Ages, Arcs, Interval, clash_intervals, explore
from ..book.unlimited_operators import Arc
from ..model import Graph, InputError, Number, TransferLine, counted, require, show
from ..model.numbers import ticks, tidy
from ..search import Clock
from .operators import routes_alone, shortcut
from .timing import exits, transfers_of

MAX_STATES, SHOWN_STATES = 5_000, 6
MAX_TRIALS = 200_000  # pairs of a state and a gap


class TooLargeError(InputError):
    """The graph of states cannot be built, for its size or in the time."""


@dataclass(frozen=True, repr=False)
class Gaps:
    """For one operator, two starts must be at least `least` apart, and in no open interval of `forbidden`."""

    least: Number
    forbidden: Sequence[Interval]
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


def forbidden_gaps(line: TransferLine) -> Gaps:
    """The set B of (8.2.4): the gaps between any two starts that a single operator allows.

    >>> forbidden_gaps(TransferLine(times=[[1, 2, 1]], transfers=[[1, 1]], operators=1))
    B = {2} ∪ [4, ∞)
    """
    least = least_gap(line)
    if line.operators != 1:
        raise InputError(f"Gaps between pairs decide only for operators=1, not operators={line.operators}.")
    require_order(line)
    joined: list[Interval] = []
    for low, high in sorted(clash_intervals(line, transfers_of(line, [(1, 0)])).values()):
        if joined and low < joined[-1][1]:
            joined[-1] = (joined[-1][0], max(high, joined[-1][1]))
        elif high > least:
            joined.append((low, high))
    return Gaps(least, [(tidy(low), tidy(high)) for low, high in joined])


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


def enough_operators(clashes: Callable[[int], Sequence[Arc]], operators: int, ages: Sequence[int]) -> bool:
    """Condition 2 of §8.2.1, for a job that starts now. `clashes(gap)` has the pairs (a, b) of (8.2.3).

    >>> enough_operators(lambda gap: [(1, 1)] if gap < 3 else [], 2, [1, 2])
    False
    """
    jobs = [0, *(age for age in ages if clashes(age))]
    if len(jobs) == 1 or operators == 1:
        return len(jobs) == 1
    rivals: dict[Arc, set[Arc]] = defaultdict(set)  # of (job, machine): the incomparable ones further down
    for young, old in combinations_with_replacement(range(len(jobs)), 2):
        for a, b in clashes(jobs[old] - jobs[young]):
            if old > young or a > b:
                rivals[young, b].add((old, a))

    def incomparable(among: set[Arc], size: int) -> bool:  # are so many of these, pairwise?
        if size == 1 or len(among) < size:
            return len(among) >= size
        return any(incomparable(among & rivals[task], size - 1) for task in among)

    return not any(incomparable(rivals[job, b], operators) for job, b in list(rivals) if job == 0)


class Conditions:
    """Conditions 1 and 2 of §8.2.1 in ticks: the largest unit of time that makes all data whole.

    Jobs that start `horizon` ticks apart, or more, have nothing to do with each other.
    """

    def __init__(self, line: TransferLine) -> None:
        least = least_gap(line)
        intervals = clash_intervals(line, transfers_of(line, [(1, 0)])) if line.operators else {}
        if line.operators:
            require_order(line)
        (self.least, _, *ends), self.tick = ticks([least, exits(line)[-1], *chain(*intervals.values())])
        self._intervals = dict(zip(intervals, zip(ends[::2], ends[1::2], strict=True), strict=True))
        self.horizon = max([self.least, *(high for _, high in self._intervals.values())])
        self._crew = line.operators or 0
        self._clashes = cache(self._find_clashes)

    def time(self, ticks: int) -> Number:
        return tidy(ticks * self.tick)

    def _find_clashes(self, gap: int) -> list[tuple[int, int]]:
        return [pair for pair, (low, high) in self._intervals.items() if low < gap < high]

    def admit(self, ages: Sequence[int]) -> bool:
        """May a job start now, when the jobs before it, which fit together, started so long ago?"""
        return (not ages or ages[0] >= self.least) and enough_operators(self._clashes, self._crew, ages)

    def most_states(self) -> int:
        """How many states condition 1 alone would allow, counting at most a hundred jobs in the line."""
        room, step = self.horizon - self.least - 1, max(self.least, 1)
        if self.least == 0:
            return (self._crew + 1) ** min(max(room + 1, 0), 100)
        return sum(math.comb(room - k * (step - 1), k) for k in range(1, min(room // step, 100) + 1)) + 1


@dataclass(frozen=True, repr=False)
class StateGraph:
    """A state lists how long ago the jobs that still matter started, at the moment when one starts.

    `arcs[k]` maps each state that can come after state k to the least gap that leads there, in ticks.
    """

    conditions: Conditions
    states: Sequence[Ages]
    arcs: Arcs

    def label(self, state: int) -> str:
        return "{" + ", ".join(show(self.conditions.time(age)) for age in self.states[state]) + "}"

    def view(self, cycle: Sequence[int] = ()) -> Graph:
        """The graph with a cycle marked; of a large graph, only the cycle or the first states."""
        shown = list(range(len(self.states)))
        title = repr(self)
        if len(shown) > SHOWN_STATES:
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
    with Clock(time_limit) as clock:
        for grown in explore(conditions.admit, conditions.least, conditions.horizon):
            if len(grown[0]) > limit or clock.expired:
                break
        else:
            return StateGraph(conditions, *grown)
    most = conditions.most_states()
    size = f"possibly more than 10^{int(math.log10(most))} states"
    size = f"up to {counted(most, 'state')}" if most < 10**12 else size
    why = f"That is too large: we stop at {MAX_STATES:,} states, or {MAX_TRIALS:,} gaps in all."
    why = "Time ran out." if clock.expired else why
    raise TooLargeError(
        f"The state graph has {size}, each with {counted(gaps, 'gap')} to try. {why} "
        f"Its unit of time is {show(conditions.time(1))}: rounder data would make it smaller."
    )
