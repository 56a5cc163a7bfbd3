"""The work that no clock can cut short: making a first schedule, and checking the last.

It grows with the problem, so a search stops early enough to leave room for it, and a problem for which
there is no room is refused. The paces are those of the benchmark's `limits` row, rounded down.
"""

import math
from itertools import chain

from ..model import Changeovers, InputError, JobShop, Method, OneStage, Problem, TransferLine
from ..model.objectives import objective_for

GRACE = 2  # seconds past the time limit
SEARCH_PACE, RULE_PACE = 15_000, 45_000  # jobs on one machine, each second
FRACTION_COST, PENALTY_COST, LAG_COST, LINE_COST = 5, 3, 3, 0.85
SHOP_OPERATIONS, MATRIX_ENTRIES = 3, 80  # so many cost as much as a job on one machine


class Workload:
    """A problem's `size`, in jobs on one machine with whole numbers, that would cost as much."""

    def __init__(self, problem: Problem, objective: str) -> None:
        penalised = objective_for(problem, objective).needs == "penalties"
        rows = getattr(problem, "times", ())
        if isinstance(problem, OneStage):
            rows = (problem.times, problem.due, problem.release, problem.weights)
            self.size = len(problem.jobs) + len(problem.precedence) // 2
        elif isinstance(problem, Changeovers):
            rows = problem.matrix
            self.size = len(rows) ** 2 // MATRIX_ENTRIES
        elif isinstance(problem, TransferLine):
            rows = (*rows, *problem.transfers)
            lags = len(problem.jobs) ** 2 * problem.machines
            self.size = int(sum(problem.counts) * problem.machines * LINE_COST) + lags // MATRIX_ENTRIES
        elif isinstance(problem, JobShop):
            rows = [[time for _, time in route] for route in problem.routes]
            self.size = (len(rows) + sum(map(len, rows))) // SHOP_OPERATIONS
        elif hasattr(problem, "lags"):  # chapter 5's LagShop, whose conditions are slow to test
            rows = (*rows, problem.lags)
            self.size = len(problem.jobs) * LAG_COST
        else:
            self.size = (len(rows) + sum(map(len, rows))) // SHOP_OPERATIONS
        self.size *= PENALTY_COST if penalised else 1
        self.size *= FRACTION_COST if set(map(type, chain.from_iterable(rows))) - {int} else 1

    def _beyond_grace(self, method: Method) -> float:
        return max(self.size / (SEARCH_PACE if method.searches else RULE_PACE) - GRACE, 0)

    def require_time(self, method: Method, time_limit: float) -> None:
        if (needed := self._beyond_grace(method)) > time_limit:
            raise InputError(
                f"This problem is too large for time_limit={time_limit:g}: just making and checking one "
                f"schedule would take longer. Give time_limit={math.ceil(needed)} or more, or None."
            )

    def left_to_search(self, method: Method, seconds: float) -> float:
        return max(seconds - self._beyond_grace(method), 0)
