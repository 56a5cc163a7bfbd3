"""Jobs that should stand close together, and jobs that wait for the rest: chapter 3, §5."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import combinations, groupby
from random import Random
from typing import NamedTuple

from ..book.related_jobs import Start, cheapest_starts, from_both_ends, instalments, slow_and_cheap_first
from ..model import Finding, Gantt, InputError, Recorder, SingleMachine, Table, in_order, quote, require
from ..model.numbers import Number, counted, exact, listed, number_matrix, show, tidy
from ..model.problems import Machine, Problem
from ..model.questions import Question, added
from ..model.random_problems import numbers_like, redrawn
from ..model.schedule import full_order
from ..search import Clock

MAX_JOBS = 18
Order = tuple[int, ...]


@dataclass(frozen=True, repr=False)
class RelatedJobs(Problem):
    """If job i goes before job j, each unit of time between their ends costs `links[i − 1][j − 1]`.

    The diagonal is never used, and is stored as 0.
    """

    times: Sequence[Number]
    links: Sequence[Sequence[Number]]

    def __post_init__(self) -> None:
        self._take_jobs("times")
        self._per_job("times", exact)
        shape = len(self.times), len(self.times)
        self._set("links", number_matrix(self.links, "links", shape, diagonal=lambda value, place: 0))

    @property
    def jobs(self) -> range:
        return range(1, len(self.times) + 1)

    @property
    def machine_ids(self) -> tuple[Machine, ...]:
        return (1,)

    def time(self, job: int) -> Number:
        return self.times[job - 1]

    def link(self, earlier: int, later: int) -> Number:
        return self.links[earlier - 1][later - 1]

    def table(self) -> Table:
        links = ((f"a from {self.name(i)}", [a or "" for a in self.links[i - 1]]) for i in self.jobs)
        return self._job_table([("time t", self.times), *links])


class Arrangement(NamedTuple):
    """An order and its cost. `bound` is a proved lower bound on the least cost."""

    order: Order
    cost: Number
    bound: Number

    @property
    def optimal(self) -> bool:
        return self.cost == self.bound


@dataclass(frozen=True)
class Links:
    """An order for showing, with an arch between each two linked jobs.

    `pale` jobs are not settled yet, and `marked` pairs are stressed.
    """

    problem: RelatedJobs
    order: Order
    pale: Sequence[int] = ()
    marked: Sequence[tuple[int, int]] = ()


def _require_links(problem: object) -> None:
    if not isinstance(problem, RelatedJobs):
        raise InputError(f"This method takes a RelatedJobs, not {quote(problem)}.")


def link_cost(problem: RelatedJobs, order: Iterable[int]) -> Number:
    """The cost (3.5.1) of an order: over all pairs, their link times the time between their ends.

    >>> link_cost(RelatedJobs([1, 2], [[0, 3], [5, 0]]), [1, 2])
    6
    """
    _require_links(problem)
    ends = in_order(SingleMachine(problem.times), full_order(problem, order)).ends
    return tidy(sum(problem.link(i, j) * (ends[j] - ends[i]) for i, j in combinations(ends, 2)))


def closest_order(problem: RelatedJobs, *, time_limit: float = 10) -> Finding[Arrangement]:
    """The order of least cost (3.5.1), by the recursion (3.5.4) over the sets of jobs done: §3.5.2.

    Optimal, in O(n² 2ⁿ). Refuses more than 18 jobs.

    >>> closest_order(RelatedJobs([1, 2], [[0, 3], [5, 0]])).value
    Arrangement(order=(2, 1), cost=5, bound=5)
    """
    _require_links(problem)
    if (count := len(problem.jobs)) > MAX_JOBS:
        raise InputError(f"{count} jobs have 2^{count} sets; the recursion stops at {MAX_JOBS} jobs.")
    record, layers = Recorder(count), list[list[Start]]([[(0, ())]])
    with Clock(time_limit) as clock:
        starts = clock.watch(cheapest_starts(problem.jobs, problem.time, problem.link))
        for size, same_size in groupby(starts, lambda start: len(start[1])):
            if len(layer := list(same_size)) == math.comb(count, size):  # or else time ran out
                layers = [layers[-1], layer]
                if 0 < size < count:
                    _tell_layer(problem, record, *layers)
    bound, start = min(layers[-1])
    order = (*start, *(job for job in problem.jobs if job not in start))
    found = Arrangement(order, link_cost(problem, order), tidy(bound))
    text = f"The best order for the set of all jobs is ({problem.name_all(order)}), at {show(found.cost)}."
    if not found.optimal:
        text = f"Stopped early: this order costs {show(found.cost)}, and none less than {show(bound)}."
    return Finding(found, "recursion over sets, §3.5.2", record.finish(text, Links(problem, order)))


def _table(problem: RelatedJobs, starts: Iterable[Start], title: str) -> Table:
    names = problem.name_all
    rows = [(f"{{{names(sorted(order))}}}", names(order), tidy(cost)) for cost, order in starts]
    return Table(("set of jobs done", "its best order", "cost so far"), rows, title)


def _tell_layer(problem: RelatedJobs, record: Recorder, smaller: list[Start], layer: list[Start]) -> None:
    cheapest = sorted(layer)[:8]
    size = len(cheapest[0][1])
    if record.asking:
        record.ask(*_questions(problem, smaller, *cheapest[0]))
    record(
        f"Of {math.perm(len(problem.jobs), size):,} ways to fill {counted(size, 'place')}, keep "
        f"{len(layer):,}: the cheapest for each set of jobs, as what follows depends on the set alone.",
        _table(problem, cheapest, "The cheapest sets"),
        kept=len(layer),
    )


def _questions(problem: RelatedJobs, smaller: list[Start], cost: Number, order: Order) -> Iterator[Question]:
    """The last instalment of this order and, for two or three jobs, the least cost of their set."""
    t, a, names, (*done, k) = problem.time, problem.link, problem.name_all, order

    def instalment(done: Sequence[int], k: int) -> Number:
        return instalments(t, a, done, [job for job in problem.jobs if job not in done])[k]

    rest = [job for job in problem.jobs if job not in order]
    across = added(a(i, j) for i in done for j in rest if a(i, j))
    own = " + ".join(f"{show(a(k, j))}·{show(t(j))}" for j in rest if a(k, j)) or "0"
    why = f"It stretches the links that pass over it by {show(t(k))}·({across}), and its own add {own}."
    place = f"next after {{{names(done)}}}" if done else "first"
    text = f"Job {problem.name(k)} goes {place}. What does it add, by (3.5.4)?"
    chart = Links(problem, (*order, *rest), rest)
    yield Question(text, instalment(done, k), why, [chart], hard=across != "0")
    if len(order) in (2, 3):
        ways = [start for start in smaller if set(start[1]) < set(order)]
        sums = (
            f"{problem.name(last)} last, {added([paid, instalment(before, last)])}"
            for paid, before in ways
            for last in set(order) - set(before)
        )
        text = f"What is the least cost so far of the set {{{names(sorted(order))}}}?"
        why = f"Take the least of: {'; '.join(sums)}."
        yield Question(text, cost, why, [_table(problem, ways, "Its parts")])


@redrawn.register
def _other_times(problem: RelatedJobs, chance: Random) -> RelatedJobs:
    """The links stay, as most of them should be 0 in a problem that is done by hand."""
    return replace(problem, times=numbers_like(problem.times, chance))


def _from_both_ends(problem: RelatedJobs, queue: list[int], why: str) -> Finding[Arrangement]:
    order = from_both_ends(queue)
    record, cost = Recorder(len(queue)), link_cost(problem, order)
    for turn, job in enumerate(queue):
        if record:
            side = "last" if turn % 2 else "first"
            text = f"Job {problem.name(job)} {why} of those left, so it takes the {side} free place."
            record(text, Links(problem, order, queue[turn + 1 :]))
    steps = record.finish(f"The order costs {show(cost)}, and no other costs less.", Links(problem, order))
    return Finding(Arrangement(order, cost, cost), "filling from both ends, §3.5.2", steps)


def equal_links_order(times: Sequence[Number]) -> Finding[Arrangement]:
    """When every link is 1: the longest job first, the next longest last, and so on inwards (3.5.5).

    >>> equal_links_order([1, 2, 3, 4]).value.order
    (4, 2, 1, 3)
    """
    times = SingleMachine(times).times
    problem = RelatedJobs(times, [[1] * len(times)] * len(times))
    queue = sorted(problem.jobs, key=problem.time, reverse=True)
    return _from_both_ends(problem, queue, "is the longest")


def product_links(factors: Sequence[Number], time: Number = 1) -> RelatedJobs:
    """Jobs of one length, with links a_ij = a_i·a_j: files on a tape, each read with chance a_i."""
    a = [exact(factor, f"factors, job {job}") for job, factor in enumerate(listed(factors, "factors"), 1)]
    return RelatedJobs([time] * len(a), [[one * other for other in a] for one in a])


def product_links_order(factors: Sequence[Number], time: Number = 1) -> Finding[Arrangement]:
    """For `product_links`: the smallest factors at the two ends, and the largest in the middle.

    >>> product_links_order([3, 1, 1]).value
    Arrangement(order=(2, 1, 3), cost=8, bound=8)
    """
    factors = listed(factors, "factors")
    problem = product_links(factors, time)
    queue = sorted(problem.jobs, key=lambda job: factors[job - 1])
    return _from_both_ends(problem, queue, "has the smallest factor")


def tape_travel(chances: Sequence[Number], order: Iterable[int], size: Number = 1) -> Number:
    """The mean way to the start of the next file, when the head stays where the last one ended.

    It is (3.5.2), with the way back over a file that is asked for twice in a row.
    """
    problem = product_links(chances, size)
    p = [exact(chance, "A chance") for chance in chances]
    if not math.isclose(sum(p), 1):
        raise InputError(f"The chances must add up to 1, but add up to {show(sum(p))}.")
    return tidy(2 * link_cost(problem, order) + problem.time(1) * sum(chance**2 for chance in p))


def waiting_cost(problem: SingleMachine, order: Iterable[int]) -> Number:
    """The cost (3.5.6): each finished job waits for the last, at its weight per unit of time."""
    require(problem, SingleMachine, "total_completion", "weights")
    ends, total = in_order(problem, full_order(problem, order)).ends, sum(problem.times)
    return tidy(sum(problem.weight(job) * (total - end) for job, end in ends.items()))


def least_waiting(problem: SingleMachine) -> Finding[Arrangement]:
    """The order of least waiting cost (3.5.6): by non-decreasing weight over time, §3.5.3.

    Optimal, in O(n log n). Refuses release dates and precedence.

    >>> least_waiting(SingleMachine(times=[1, 3], weights=[2, 2])).value
    Arrangement(order=(2, 1), cost=2, bound=2)
    """
    require(problem, SingleMachine, "total_completion", "weights")
    order = tuple(slow_and_cheap_first(problem))
    cost, chart = waiting_cost(problem, order), Gantt(in_order(problem, order))
    text = f"By weight over time, no swap of neighbours gains. The cost is {show(cost)}."
    steps = Recorder().finish(text, chart)
    return Finding(Arrangement(order, cost, cost), "least weight over time first, §3.5.3", steps)
