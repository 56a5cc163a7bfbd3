import math
from fractions import Fraction

import pytest
from support.brute import seeded
from support.shops import optimum, small_shop

import scheduling_lib as sl
from scheduling_lib.book.job_shop_models import lurie
from scheduling_lib.job_shop import solve_by_model
from scheduling_lib.job_shop.models import MODELS, bowman_model, lurie_model, manne_model, relaxation_bound


@pytest.mark.parametrize("model", MODELS)
def test_each_model_is_exact_and_its_relaxation_is_a_bound(model):
    for chance in seeded(15):
        problem = small_shop(chance, low=int(model != "Manne"), high=2)
        if chance.random() < 0.3:
            scale = Fraction(1, 3) if model == "Manne" else 2
            problem = sl.JobShop([[(m, t * scale) for m, t in route[:2]] for route in problem.routes])
        result = solve_by_model(problem, model, time_limit=60)
        assert result.optimal and result.value == optimum(problem)
        assert relaxation_bound(problem, model, time_limit=60) <= result.value


def mixed_shop(chance, powers=(2, 3, 5, 9, 30)):
    size, unit = 10 ** chance.choice(powers), chance.choice([1, 1, Fraction(1, 10**9)])
    routes = small_shop(chance, high=3).routes
    return sl.JobShop([[(m, (t + size * chance.choice([0, 0, 1, 2])) * unit) for m, t in r] for r in routes])


def test_manne_agrees_with_exhaustive_search_on_mixed_magnitudes(capfd):
    for problem in map(mixed_shop, seeded(30)):
        result = sl.solve(problem, method="Manne's model", time_limit=60)
        assert result.optimal and result.value == optimum(problem), problem
        assert relaxation_bound(problem, "Manne", time_limit=60) <= result.value
    assert capfd.readouterr().out == ""


@pytest.mark.parametrize(
    ("routes", "value"),
    [
        ([[(1, 3), (2, 2)], [(3, 2), (1, 200000), (2, 100001)], [(1, 2), (2, 1), (3, 2)]], 300005),
        ([[(3, 1), (2, 3), (1, 100001)], [(3, 1), (1, 3), (2, 3)], [(3, 100003), (1, 200000)]], 300006),
        ([[(1, 1000007), (2, 1000002)]], 2000009),
    ],
)
def test_times_too_fine_for_the_solver_are_still_proved(routes, value):
    result = sl.solve(sl.JobShop(routes), method="Manne's model", time_limit=60)
    assert result.optimal and result.value == value == optimum(result.problem)


def test_a_model_too_large_is_not_offered():
    assert "Manne's model" not in sl.methods(sl.JobShop([[("A", 1)]] * 1000))


def test_manne_proves_problem_a():
    assert solve_by_model(sl.example("7.2.4a"), time_limit=120).headline == "Makespan 55, optimal"


def test_starts_must_not_be_negative():
    model = manne_model(sl.JobShop([[("A", 1), ("B", 1)]]), 5)
    assert model.solve().value == 2
    model.variable(("x", 0), low=-math.inf)
    model.variable(("x", 1), low=-math.inf)
    assert model.solve().value < 2


def test_erratum_bowman_needs_the_first_period():
    model = bowman_model(sl.JobShop([[("A", 1), ("B", 1)]] * 2), 2)
    assert not model.solve().values
    model.rows = [row for row in model.rows if len(row[0]) > 1]
    assert model.solve().values


@pytest.mark.parametrize("horizon", range(1, 10))
def test_lurie_as_printed_with_the_node_r_is_right_and_counts_one_period_more(horizon):
    problem = sl.JobShop([[("A", 3), ("B", 2)], [("A", 2)], [("B", 4)]])
    printed = lurie([3, 2, 2, 4, 0], [(0, 1), (1, 4), (2, 4), (3, 4)], [(0, 2), (1, 3)], horizon)
    for name in printed.variables:
        printed.binary(name)  # the book sets no limit on the starts
    assert bool(printed.solve().values) == (horizon >= optimum(problem) + 1)
    assert bool(lurie_model(problem, horizon).solve().values) == (horizon >= optimum(problem))


@pytest.mark.parametrize(
    ("routes", "model", "message"),
    [
        ([[("A", 0.5)]], "Bowman", "whole times"),
        ([[("A", 0)]], "Lurie", "whole times"),
        ([[("A", 10**4)]], "Lurie", "coefficients"),
        ([[("A", 1)]] * 1000, "Manne", "coefficients"),
        ([[("A", 1)]], "Dantzig", "Unknown model"),
    ],
)
def test_what_a_model_cannot_hold_is_refused(routes, model, message):
    with pytest.raises(sl.InputError, match=message):
        solve_by_model(sl.JobShop(routes), model)
