"""Branch and bound on the beginning of the order, for any objective: chapter 3, paragraph 7.5."""

from collections.abc import Iterable
from typing import NamedTuple

from ..best_first import BestFirst, Branch
from ..model import Gantt, Number, Recorder, Result, SingleMachine, evaluate, in_order, show
from ..search import Clock
from .costs import Costs
from .later.bounds import lower_bound
from .later.first_orders import first_order

REMEMBERED = 4_000_000  # jobs in all the beginnings kept for dominance, so that they fit in memory


class Start(NamedTuple):
    """The beginning of an order, when it ends, and what it has cost."""

    order: tuple[int, ...]
    end: Number
    value: Number


def branch_and_bound(
    problem: SingleMachine,
    objective: str = "total_penalty",
    *,
    time_limit: float = 10,
    first: Iterable[int] | None = None,
) -> Result:
    """Split the orders by their first jobs, and drop what a bound or a rival rules out: §3.7.5.

    Takes any objective, weights, precedence, release dates and penalties. `first` is an order to
    beat; a dispatching rule gives one otherwise. Optimal among orders if it ends within the limit.

    >>> from scheduling_lib import example
    >>> branch_and_bound(example("3.7.4")).value
    1
    """
    clock, costs = Clock(time_limit), Costs(problem, objective)
    story = _Story(costs, clock, first)
    search = story.search
    with clock:
        for start in search:
            waiting = [job for job in costs.admissible if job not in start.order]
            for job in _worth_trying(costs, start, waiting):
                if clock.expired:
                    return story.result()
                end = costs.end(job, start.end)
                child = Start((*start.order, job), end, costs.add(start.value, costs.of(job, end)))
                rest = [other for other in waiting if other != job]
                bound = costs.add(child.value, lower_bound(costs, rest, end))
                story.add(child, bound, complete=not rest)
            story.expanded(start)
    return story.result()


def _worth_trying(costs: Costs, start: Start, waiting: list[int]) -> list[int]:
    """The free jobs, less those that would keep the machine idle for long enough to run another."""
    unplaced = set(waiting)
    free = sorted(job for job in waiting if unplaced.isdisjoint(costs.earlier[job]))
    if not costs.trend.rising:
        return free
    soonest, quickest = min((costs.end(job, start.end), job) for job in free)
    return [job for job in free if job == quickest or costs.problem.release_date(job) < soonest]


class _Story:
    """The tree of `branch_and_bound`, its dominance rule and its record."""

    def __init__(self, costs: Costs, clock: Clock, first: Iterable[int] | None) -> None:
        problem = costs.problem
        order, self.floor = first_order(costs, clock)
        if first is not None:
            order = list(evaluate(problem, first, costs.objective).order or ())
        self.costs, self.record = costs, Recorder(len(order))
        self.search = BestFirst(Start((), 0, costs.nothing), self.floor, clock)
        self.search.offer(Start(tuple(order), 0, 0), costs.value(order))
        self.rivals: dict[int, list[Branch[Start]]] = {}
        self.room = REMEMBERED // (len(order) + 10) * 4
        self.news: list[str] = []
        if self.record:
            text = (
                f"The order to beat costs {show(self.search.value)}; the root's bound is {show(self.floor)}."
            )
            self.record(text, self.search.tree(), in_order(problem, order))

    def _no_worse(self, one: Start, other: Start) -> bool:
        in_time = one.end <= other.end if self.costs.trend.rising else one.end == other.end
        return in_time and one.value <= other.value

    def add(self, child: Start, bound: Number, complete: bool) -> None:
        search, job = self.search, child.order[-1]
        if not complete:
            bound = max(bound, (search.current or search.root).bound)
        branch = search.add(child, self.costs.problem.name(job), bound, complete=complete, job=job)
        if not complete and bound < search.value:
            key = sum(1 << job for job in child.order)
            rivals = self.rivals.get(key, [])
            if any(self._no_worse(rival.state, child) for rival in rivals):
                search.close(branch, "dominated")
            else:
                for rival in rivals:
                    if rival.open and self._no_worse(child, rival.state):
                        search.close(rival, "dominated")
                if self.room:
                    self.room -= 1
                    self.rivals[key] = [*rivals, branch]
        if self.record:
            fate = " (complete)" if complete else "" if branch.open else " (dominated)"
            self.news.append(f"job {self.costs.problem.name(job)} next gives {show(bound)}{fate}")

    def expanded(self, start: Start) -> None:
        if self.record:
            problem = self.costs.problem
            node = f"({problem.name_all(start.order)}), whose bound is least" if start.order else "the root"
            chart = Gantt(in_order(problem, start.order), horizon=self.costs.horizon)
            news = "; ".join(self.news[:10]) + "; …" * (len(self.news) > 10)
            self.record(f"Expand {node}: {news}.", self.search.tree(), chart, expanded=start.order)
        self.news.clear()

    def result(self) -> Result:
        search, tree = self.search, self.search.tree()
        order = list((search.best or search.root.state).order)
        steps = self.record.finish(search.verdict(), tree, in_order(self.costs.problem, order))
        return self.costs.result(order, "branch and bound, §3.7.5", search.bound, steps, tree)
