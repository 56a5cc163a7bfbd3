"""What the general methods of chapter 3, §7 need to know of a problem and an objective."""

import math
import operator
from collections.abc import Callable, Iterable
from functools import cached_property, lru_cache

from ..model import OBJECTIVES, Number, Result, SingleMachine, Steps, Tree, in_order, job_cost, require
from ..model.precedence import by_key, links
from ..model.spans import span
from .monotonicity import horizon, trend


class Costs:
    """`of(job, end)` is one job's cost; `add` is + or max; `nothing` is the cost of no jobs."""

    def __init__(self, problem: SingleMachine, objective: str) -> None:
        require(problem, SingleMachine, objective, "weights", "release", "precedence")
        self.problem, self.objective = problem, objective
        self.summed = OBJECTIVES[objective].summed
        self.add: Callable[[Number, Number], Number] = operator.add if self.summed else max
        self.nothing: Number = 0 if self.summed else -math.inf
        self.of = job_cost(problem, objective)
        if objective.endswith("penalty"):  # a formula is slow to evaluate
            self.of = lru_cache(100_000)(self.of)
        self.trend = trend(problem, objective)
        self.horizon = horizon(problem)
        self.earlier = links(problem, backward=True)

    @cached_property
    def admissible(self) -> list[int]:
        """Some order that keeps the precedence."""
        return by_key(self.problem)

    def end(self, job: int, free: Number) -> Number:
        """When the job ends, if it is next once the machine is `free`."""
        return max(free, self.problem.release_date(job)) + self.problem.times[job - 1]

    def floor(self, job: int, end: Number) -> Number:
        """The least that the job can cost if it ends no sooner than `end`; −∞ if nothing is known."""
        if self.trend.rising:
            return self.of(job, end)
        weight = self.problem.weight(job) if self.summed else 1
        return weight and weight * span(self.problem.penalties[job - 1], end, max(end, self.horizon)).low

    def value(self, order: Iterable[int]) -> Number:
        now: Number = 0
        total = self.nothing
        for job in order:
            now = self.end(job, now)
            total = self.add(total, self.of(job, now))
        return total

    def result(
        self, order: list[int], method: str, bound: Number, steps: Steps, tree: Tree | None = None
    ) -> Result:
        """The order as a result, proved if it meets the bound. A bound of −∞ is no bound."""
        schedule, proved = in_order(self.problem, order), self.value(order) <= bound
        stated = None if proved or bound == -math.inf else bound
        return self.trend.qualified(Result(schedule, self.objective, method, proved, stated, steps, tree))
