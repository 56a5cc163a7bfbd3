import math
import os
from fractions import Fraction

import pytest
from support.brute import seeded

from scheduling_lib.search import Clock, LinearModel
from scheduling_lib.search.linear import TRUSTED, UNSOLVED, build_and_solve, grain, trusted
from scheduling_lib.search.quiet import highs_kept_quiet


def at_least(coefficient, low, cost=1, high=math.inf):
    model = LinearModel()
    model.variable("x", cost, high=high, integer=True)
    model.row({"x": coefficient}, low=low)
    return model


def test_small_numbers_are_proved_optimal_or_infeasible():
    solution = at_least(TRUSTED, TRUSTED + 1).solve()
    assert solution.optimal and solution.exact_bound() == 2
    assert at_least(TRUSTED, TRUSTED + 1, high=1).solve().bound == math.inf


@pytest.mark.parametrize(
    "model",
    [
        at_least(10**7, 10**7 + 1),
        at_least(10**7, 2 * 10**7, high=1),
        at_least(1e-10, 1e-9),
        at_least(1, 1, cost=1e-9),
        at_least(1, 10**17 + 1),
    ],
)
def test_nothing_is_claimed_on_numbers_too_fine(model):
    solution = model.solve()
    assert not solution.optimal and solution.bound == -math.inf


def test_whatever_is_rounded_to_the_grain_is_trusted():
    for chance in seeded(100):
        data = [
            Fraction(chance.randint(0, 10 ** chance.randint(0, 30)), 7 ** chance.randint(0, 9)) for _ in "abc"
        ]
        assert trusted(float(value // grain(data)) for value in data)


def test_building_stops_with_the_clock():
    model, solution = build_and_solve(lambda: at_least(1, 1), Clock(0))
    assert not model.variables and solution is UNSOLVED
    assert at_least(1, 1).solve().optimal


def test_only_the_solvers_chatter_is_held_back(capfd):
    with highs_kept_quiet():
        os.write(1, b"mine\nHighsMipSolverData::transformNewIntegerFeasibleSolution tmpSolver.run();\n")
    os.write(1, b"after\n")
    assert capfd.readouterr().out == "mine\nafter\n"
