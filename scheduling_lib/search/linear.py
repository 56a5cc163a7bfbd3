"""Linear and integer programs, written by name and solved by HiGHS through SciPy, and when to believe it.

HiGHS counts in floats, and lets a variable stray by 10⁻⁶. Beside a coefficient of 10⁶ units that is a
whole unit, so "on time" and "late by 1" look alike; false proofs do occur from about 3·10⁵. We take
its word only up to `TRUSTED`, where a stray variable is worth a hundredth of a unit. Larger data is
rounded down to multiples of `grain`, which keeps a bound true, and an exact method closes the gap.
Its solutions are never believed: a method rebuilds the schedule from them, in exact numbers.
"""

import math
from collections.abc import Callable, Hashable, Iterable, Mapping
from contextvars import ContextVar
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

from ..model import Number, Result
from ..model.numbers import common_denominator, ticks
from ..model.result import Steps
from .clock import Clock
from .quiet import highs_kept_quiet

TOLERANCE = 1e-6
TRUSTED = 10_000
SLACK = TOLERANCE * TRUSTED  # the share of a unit that we take off each of the solver's bounds

_building: ContextVar[Clock | None] = ContextVar("building", default=None)


def trusted(numbers: Iterable[float]) -> bool:
    """Are these at most `TRUSTED` times a unit of which they, and 1, are whole multiples?

    >>> trusted([3, 0.25]), trusted([3, 10**6]), trusted([1e-7])
    (True, False, False)
    """
    largest, scale = 1.0, 1
    for number in set(numbers):
        near = Fraction(number).limit_denominator(TRUSTED)
        largest, scale = max(largest, abs(number)), math.lcm(scale, near.denominator)
        if float(near) != number or largest * scale > TRUSTED:
            return False
    return True


def grain(data: Iterable[Number], largest: Number = 0) -> Fraction:
    """The unit in which the solver gets `data`, so that they and `largest` are within `TRUSTED`.

    It divides all the data if such a unit is coarse enough.

    >>> grain([2_000_000, 5_000_000]), grain([2_000_001, 5_000_000])
    (Fraction(1000000, 1), Fraction(500, 1))
    """
    values = set(data)
    unit = Fraction(ticks(values)[1])
    return unit * max(math.ceil(Fraction(max([largest, *values])) / unit / TRUSTED), 1)


def options(clock: Clock) -> dict[str, Any]:
    """For each call of HiGHS. Its presolve overruns the time limit, and has caused false proofs."""
    return {"time_limit": max(clock.left, 1e-3), "presolve": False}


def finished_by(exact: Result, modelled: Result) -> Result:
    """A model's unproved result, with the schedule and the bound that an exact method adds."""
    return replace(
        modelled,
        schedule=min(modelled, exact, key=lambda result: result.value).schedule,
        method=f"{modelled.method}; then {exact.method}",
        bound=max(modelled.bound or 0, exact.bound or 0),
        steps=Steps((*modelled.steps, *exact.steps)),
        note=exact.note,
    )


@dataclass(frozen=True)
class Solution:
    """`values` is empty if nothing was found. `bound` is infinite if there is nothing to find.

    If the model's numbers are not `trusted`, nothing is claimed: `bound` is −∞ and `optimal` is False.
    """

    values: Mapping[Hashable, float]
    value: float
    bound: float
    optimal: bool

    def exact_bound(self, data: Iterable[Number] = ()) -> Number:
        """The bound as an exact number, for an optimum that is whole, or a sum of multiples of `data`.

        It is lowered by `SLACK`, then raised to the next value that such a sum can take.
        """
        if not 0 < self.bound < math.inf:
            return 0
        scale = common_denominator(data)
        return Fraction(math.ceil(Fraction(self.bound) * scale - Fraction(SLACK)), scale)


UNSOLVED = Solution({}, math.inf, -math.inf, False)
INFEASIBLE = Solution({}, math.inf, math.inf, False)


class LinearModel:
    """Minimise a linear cost. A variable's name is anything hashable, such as ("x", 2, 3).

    >>> model = LinearModel()
    >>> model.variable("x", cost=1, integer=True)
    >>> model.row({"x": 2}, low=3)
    >>> model.solve().value, model.solve(relaxed=True).value
    (2.0, 1.5)
    """

    def __init__(self) -> None:
        self.variables: dict[Hashable, tuple[float, float, float, bool]] = {}
        self.rows: list[tuple[Mapping[Hashable, Number], float, float]] = []

    def variable(
        self, name: Hashable, cost: Number = 0, low: Number = 0, high: Number = math.inf, *,
        integer: bool = False,
    ) -> None:  # fmt: skip
        self.variables[name] = (float(cost), float(low), float(high), integer)

    def binary(self, name: Hashable, cost: Number = 0) -> None:
        self.variable(name, cost, high=1, integer=True)

    def row(self, terms: Mapping[Any, Number], low: Number = -math.inf, high: Number = math.inf) -> None:
        """Require low ≤ Σ coefficient × variable ≤ high."""
        if (clock := _building.get()) and clock.expired:
            raise TimeoutError
        self.rows.append((terms, float(low), float(high)))

    def solve(self, *, relaxed: bool = False, time_limit: float = 10) -> Solution:
        """Solve the model or, if `relaxed`, the same without whole numbers."""
        # SciPy takes longer to import than the rest of the library together.
        from scipy.optimize import Bounds, LinearConstraint, milp
        from scipy.sparse import csr_array

        if not self.variables:
            return Solution({}, 0.0, 0.0, True)
        solution, believed = UNSOLVED, False
        with Clock(time_limit) as clock, highs_kept_quiet():
            costs, lows, highs, integer = zip(*self.variables.values(), strict=True)
            column = {name: index for index, name in enumerate(self.variables)}
            entries, columns, starts = [], [], [0]
            for terms, _, _ in self.rows:
                entries += [float(coefficient) for coefficient in terms.values()]
                columns += [column[name] for name in terms]
                starts.append(len(columns))
            matrix = csr_array((entries, columns, starts), shape=(len(self.rows), len(column)))
            rows = LinearConstraint(matrix, [r[1] for r in self.rows], [r[2] for r in self.rows])
            limits = (*lows, *highs, *(limit for row in self.rows for limit in row[1:]))
            vast = any(TRUSTED**2 < abs(limit) < math.inf for limit in limits)  # floats are coarse there
            believed = trusted(entries) and trusted(costs) and not vast
            found = milp(
                costs,
                constraints=rows if self.rows else None,
                integrality=None if relaxed else integer,
                bounds=Bounds(lows, highs),
                options=options(clock) | {"mip_rel_gap": 0},
            )
            if found.status == 2:
                solution = INFEASIBLE
            elif found.x is not None:
                optimal = found.status == 0
                bound = found.fun if optimal else found.get("mip_dual_bound")
                values = dict(zip(self.variables, found.x.tolist(), strict=True))
                solution = Solution(values, found.fun, -math.inf if bound is None else bound, optimal)
        return solution if believed else replace(solution, bound=-math.inf, optimal=False)


def build_and_solve(
    build: Callable[[], LinearModel], clock: Clock, *, relaxed: bool = False
) -> tuple[LinearModel, Solution]:
    """A model and its solution, both made under the clock; an empty model if time ran out first."""
    token = _building.set(clock)
    try:
        model = build()
    except TimeoutError:
        return LinearModel(), UNSOLVED
    finally:
        _building.reset(token)
    return model, model.solve(relaxed=relaxed, time_limit=clock.left)
