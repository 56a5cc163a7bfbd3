"""The least maximum penalty under any precedence: 1 | prec | fmax, chapter 3, paragraph 7.1."""

import math
from collections.abc import Mapping

from ..model import Gantt, InputError, Number, Recorder, Result, SingleMachine, Table, in_order, require, show
from ..model.precedence import Frontier
from ..search import Clock
from .costs import Costs


def least_max_penalty(problem: SingleMachine, *, time_limit: float = 10) -> Result:
    """Fill the order from its end, each time with the cheapest job: §3.7.1 (Livshits; Lawler, 1973).

    Optimal, with at most n(n + 1)/2 values of the penalties; on a tie the lower number goes last.
    Refuses release dates, and a penalty that falls.

    >>> from scheduling_lib import example
    >>> least_max_penalty(example("3.7.2")).order
    (3, 4, 1, 2, 5)
    """
    require(problem, SingleMachine, "max_penalty", "precedence")
    story = _Story(problem)
    frontier = Frontier(problem, backward=True)  # the jobs that no open job waits for
    end = sum(problem.times)
    with Clock(time_limit) as clock:
        while frontier.free and not clock.expired:
            prices = {job: problem.penalty(job, end) for job in sorted(frontier.free)}
            cheapest = min(prices, key=prices.__getitem__)
            story.put_last(cheapest, end, prices)
            frontier.take(cheapest)
            end -= problem.time(cheapest)
    return story.result()


class _Story:
    """The record of `least_max_penalty`, with the book's table of prices."""

    def __init__(self, problem: SingleMachine) -> None:
        self.problem, self.costs = problem, Costs(problem, "max_penalty")
        if fall := self.costs.trend.fall:
            raise InputError(
                f"{fall} This method needs penalties that never fall; "
                "solve(problem, 'max_penalty') looks for one that does not."
            )
        self.record = Recorder(len(problem.jobs))
        self.tail: list[int] = []
        self.worst: Number = -math.inf
        self.rows: list[list[object]] = []

    def order(self) -> list[int]:
        placed = set(self.tail)
        return [job for job in self.costs.admissible if job not in placed] + self.tail[::-1]

    def views(self, *marked: int) -> tuple[Table, Gantt]:
        problem = self.problem
        chosen = list(enumerate(self.tail[: len(self.rows)]))
        table = Table(["x", *(f"φ{job}(x)" for job in problem.jobs)], tuple(self.rows), marked=chosen)
        return table, Gantt(in_order(problem, self.order()), marked, set(problem.jobs) - set(self.tail))

    def put_last(self, job: int, end: Number, prices: Mapping[int, Number]) -> None:
        self.worst = max(self.worst, prices[job])
        self.tail.append(job)
        if self.record:
            problem = self.problem
            self.rows.append([end, *map(prices.get, problem.jobs)])
            choice = f"Of {problem.name_all(prices)}, which may go last, job {problem.name(job)} is cheapest"
            if len(prices) == 1:
                choice = f"Only job {problem.name(job)} may go last"
            text = f"The open jobs end at {show(end)}. {choice}, at {show(prices[job])}."
            self.record(text, *self.views(job), end=end, prices=prices)

    def result(self) -> Result:
        proved = self.costs.trend.rising
        text = f"Each choice was the cheapest possible, so no order stays below {show(self.worst)}."
        if len(self.tail) < len(self.problem.jobs):
            text = f"The time ran out with {len(self.tail):,} jobs placed."
        elif not proved:
            text = "The order is optimal if no penalty falls, and that could not be proved."
        steps = self.record.finish(text, *self.views())
        return self.costs.result(
            self.order(), "cheapest job last, §3.7.1", self.worst if proved else -math.inf, steps
        )
