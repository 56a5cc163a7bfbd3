"""The model (4.3)–(4.5), with only those rows of (4.5) that turn out to be needed.

After Dantzig, Fulkerson and Johnson (1954). HiGHS solves each model, so the lengths must be those of
`coarse_matrix`.
"""

import math
from typing import Any

import numpy as np
from scipy.optimize import LinearConstraint, linear_sum_assignment, linprog, milp
from scipy.sparse import csr_array

from ....search import Clock
from ....search.linear import SLACK, options
from ....search.quiet import highs_kept_quiet
from ..basics import Array, arcs_of, cycles_of


def assignment(matrix: Array) -> tuple[list[tuple[int, ...]], int, Array]:
    """The loops of the cheapest assignment, its cost, and the least that each arc would add to it."""
    costs = matrix.astype(float)
    np.fill_diagonal(costs, math.inf)
    cities, successors = linear_sum_assignment(costs)
    costs -= costs[cities, successors][:, None]
    # Column prices are shortest paths, where a step takes a city off its successor (Bellman–Ford).
    prices, changed = np.zeros(len(costs)), cities
    while len(changed):
        lower = np.minimum(prices, (prices[successors[changed], None] + costs[changed]).min(axis=0))
        prices, changed = lower, np.flatnonzero((lower < prices)[successors])
    extra = costs + prices[successors, None] - prices
    return cycles_of(dict(enumerate(successors.tolist()))), int(matrix[cities, successors].sum()), extra


def patch(matrix: Array, cycles: list[tuple[int, ...]]) -> list[int]:
    """Join loops into one tour, each by the cheapest exchange of two arcs (Karp, 1979)."""
    tour, *others = sorted(map(list, cycles), key=len, reverse=True)
    for loop in others:
        a, b = np.array(tour)[:, None], np.array(loop)
        after_a, after_b = np.roll(a, -1), np.roll(b, -1)
        added = matrix[a, after_b] + matrix[b, after_a] - matrix[a, after_a] - matrix[b, after_b]
        i, j = (index + 1 for index in divmod(int(added.argmin()), len(loop)))
        tour = tour[:i] + loop[j:] + loop[:j] + tour[i:]
    return tour


class CutModel:
    """A variable for each arc still in play; if the matrix is symmetric, one for both directions."""

    def __init__(self, matrix: Array, allowed: Array, symmetric: bool) -> None:
        self.matrix, self.symmetric = matrix, symmetric
        self.tails, self.heads = np.nonzero(np.triu(allowed & allowed.T) if symmetric else allowed)
        self._rows: list[tuple[Array, int]] = []  # the variables of a row, and the most that they add to

    def keep(self, wanted: Array) -> None:
        self.tails, self.heads = self.tails[wanted], self.heads[wanted]
        self._rows = [(row[wanted], most) for row, most in self._rows]

    def forbid_loop(self, cities: Any) -> None:
        inside = np.isin(np.arange(len(self.matrix)), cities)
        inside = inside if 2 * inside.sum() <= len(inside) else ~inside
        self._rows.append((inside[self.tails] & inside[self.heads], int(inside.sum()) - 1))

    def forbid_tour(self, tour: tuple[int, ...]) -> None:
        used = np.zeros(self.matrix.shape, bool)
        used[tuple(zip(*arcs_of(tour), strict=True))] = True
        self._rows.append(
            ((used | used.T if self.symmetric else used)[self.tails, self.heads], len(tour) - 1)
        )

    def _parts(self) -> tuple[Array, Any, Array, Any, list[int]]:
        count, columns = len(self.matrix), np.arange(len(self.tails))
        ends = np.concatenate([self.tails, self.heads + (0 if self.symmetric else count)])
        degrees = np.full(count, 2) if self.symmetric else np.ones(2 * count)
        visits = csr_array((np.ones(len(ends)), (ends, np.tile(columns, 2))), (len(degrees), len(columns)))
        rows = csr_array(np.array([row for row, _ in self._rows]).reshape(-1, len(columns)), dtype=float)
        return self.matrix[self.tails, self.heads], visits, degrees, rows, [most for _, most in self._rows]

    def tighten(self, longest: int, clock: Clock) -> tuple[float, int]:
        """Solve in fractions, drop the arcs that no tour up to `longest` uses, and add broken rows.

        Returns a bound on the tours in play, and the number of rows added.
        """
        if not len(self.tails):
            return math.inf, 0
        costs, visits, degrees, rows, most = self._parts()
        found = linprog(costs, rows, most, visits, degrees, (0, 1), options=options(clock))
        if found.status:
            return (math.inf if found.status == 2 else 0), 0
        loops = self._loose_sets(found.x)
        self.keep(found.fun + found.lower.marginals <= longest + SLACK)
        for cities in loops:
            self.forbid_loop(cities)
        return math.ceil(found.fun - SLACK), len(loops)

    def _loose_sets(self, values: Array) -> list[list[int]]:
        """Merge the two most strongly joined groups again and again; list those barely tied to the rest."""
        count = len(self.matrix)
        ties = np.zeros((count, count))
        ties[self.tails, self.heads] = values
        ties += ties.T
        groups, loose = [[city] for city in range(count)], []
        while ties.max() > 1e-6:
            i, j = divmod(int(ties.argmax()), count)
            groups[i] = groups[i] + groups[j]
            ties[i] = ties[:, i] = ties[i] + ties[j]
            ties[j] = ties[:, j] = ties[i, i] = 0
            if ties[i].sum() < 1.99 and len(groups[i]) < count:
                loose.append(groups[i])
        return loose

    def solve(self, clock: Clock) -> tuple[float, list[tuple[int, ...]]]:
        """Solve in whole numbers: a bound on the tours in play, and the loops found, if any."""
        if not len(self.tails):
            return math.inf, []
        costs, visits, degrees, rows, most = self._parts()
        limits = [LinearConstraint(visits, degrees, degrees), LinearConstraint(rows, ub=most)]
        to_the_end = options(clock) | {"mip_rel_gap": 0}
        with highs_kept_quiet():
            found = milp(costs, integrality=1, bounds=(0, 1), constraints=limits, options=to_the_end)
        if found.x is None:
            return (math.inf if found.status == 2 else 0), []
        return math.ceil(max(found.mip_dual_bound, 0) - SLACK), self._loops(found.x > 0.5)

    def _loops(self, chosen: Array) -> list[tuple[int, ...]]:
        exits: dict[int, list[int]] = {city: [] for city in range(len(self.matrix))}
        for i, j in zip(self.tails[chosen].tolist(), self.heads[chosen].tolist(), strict=True):
            exits[i].append(j)
            exits[j] += [i] * self.symmetric
        successor: dict[int, int] = {}
        for city in exits:
            while city not in successor:
                successor[city] = next(
                    j for j in exits[city] if not self.symmetric or successor.get(j) != city
                )
                city = successor[city]
        return cycles_of(successor)
