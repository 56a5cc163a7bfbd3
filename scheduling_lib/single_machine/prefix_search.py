"""Branch and bound on the beginning of the order, for any objective: chapter 3, paragraph 7.5."""

from collections.abc import Iterable

from ..best_first import BestFirst, Branch
from ..book.general_penalties import Start, longer_starts
from ..model import Gantt, Recorder, Result, SingleMachine, evaluate, in_order, show
from ..search import Clock
from .costs import Costs
from .later.bounds import lower_bound
from .later.first_orders import first_order

REMEMBERED = 4_000_000  # jobs in all the beginnings kept for dominance, so that they fit in memory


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
    order, floor = first_order(costs, clock)
    if first is not None:
        order = list(evaluate(problem, first, objective).order or ())
    record, rivals = Recorder(len(order)), _Rivals(costs)
    search = BestFirst(Start((), 0, costs.nothing), floor, clock, record=record)
    search.offer(Start(tuple(order), 0, 0), costs.value(order))
    if record:
        text = f"The order to beat costs {show(search.value)}; the root's bound is {show(floor)}."
        record(text, search.tree(), in_order(problem, order))

    def add(child: Start) -> str:
        job, placed = child.order[-1], set(child.order)
        rest = [other for other in costs.admissible if other not in placed]
        bound = costs.add(child.value, lower_bound(costs, rest, child.end))
        bound = max(bound, (search.current or search.root).bound) if rest else bound
        branch = search.add(child, problem.name(job), bound, complete=not rest, job=job)
        for beaten in rivals.beaten(branch) if rest and bound < search.value else ():
            search.close(beaten, "dominated")
        fate = " (complete)" if not rest else "" if branch.open else " (dominated)"
        return f"job {problem.name(job)} next gives {show(bound)}{fate}" if record else ""

    with clock:
        for start in search:
            children = longer_starts(problem, start, costs.of, costs.add, costs.trend.rising)
            news = [add(child) for child in clock.watch(children)]
            if record and not clock.expired:
                node = (
                    f"({problem.name_all(start.order)}), whose bound is least" if start.order else "the root"
                )
                chart = Gantt(in_order(problem, start.order), horizon=costs.horizon)
                text = f"Expand {node}: {'; '.join(news[:10])}{'; …' * (len(news) > 10)}."
                record(text, search.tree(), chart, expanded=start.order)
    order, tree = list((search.best or search.root.state).order), search.tree()
    steps = record.finish(search.verdict(), tree, in_order(problem, order))
    return costs.result(order, "branch and bound, §3.7.5", search.bound, steps, tree)


class _Rivals:
    """The beginnings met so far, by their sets of jobs."""

    def __init__(self, costs: Costs) -> None:
        self.met: dict[int, list[Branch[Start]]] = {}
        self.rising, self.room = costs.trend.rising, REMEMBERED // (len(costs.problem.jobs) + 10) * 4

    def no_worse(self, one: Start, other: Start) -> bool:
        """Ending sooner is sure to be no harm only if no cost falls."""
        in_time = one.end <= other.end if self.rising else one.end == other.end
        return in_time and one.value <= other.value

    def beaten(self, new: Branch[Start]) -> list[Branch[Start]]:
        """The new beginning if a rival dominates it, and otherwise the open rivals that it dominates."""
        key = sum(1 << job for job in new.state.order)
        rivals = self.met.get(key, [])
        if any(self.no_worse(rival.state, new.state) for rival in rivals):
            return [new]
        if self.room:
            self.room -= 1
            self.met[key] = [*rivals, new]
        return [rival for rival in rivals if rival.open and self.no_worse(new.state, rival.state)]
