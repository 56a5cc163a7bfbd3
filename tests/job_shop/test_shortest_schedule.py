from fractions import Fraction
from itertools import islice

import pytest
from support.brute import seeded
from support.shops import optimum, small_shop

import scheduling_lib as sl
from scheduling_lib.job_shop import branch_and_bound, solve_by_model, tabu_search
from scheduling_lib.job_shop.later.proof import branchings, root_bound
from scheduling_lib.job_shop.later.tabu import Walk, tabu_runs
from scheduling_lib.job_shop.network import schedule_from_starts
from scheduling_lib.job_shop.shop import Shop
from scheduling_lib.model.random_problems import random_job_shop

A = sl.example("7.2.4a")


def test_small_shops_equal_exhaustive_search():
    for chance in seeded(150):
        problem = small_shop(chance, high=chance.choice([1, 3, 9]), machines=chance.choice(["AB", "ABC"]))
        best, shop = optimum(problem), Shop(problem)
        for result in (sl.solve(problem), branch_and_bound(problem)):
            assert result.optimal and result.value == best
        assert root_bound(shop) * shop.unit <= best <= tabu_search(problem, moves=20).value
        # With no slack at all, a deduction that is too strong loses the optimum.
        limit = best // shop.unit + 1
        assert shop.span(next(filter(None, branchings(shop, lambda limit=limit: limit)))) * shop.unit == best


def test_larger_shops_equal_the_integer_model():
    for chance in seeded(6):
        problem = small_shop(chance, jobs=5, stages=4, high=9, machines="ABCD")
        assert branch_and_bound(problem).value == sl.solve(problem).value == solve_by_model(problem).value


def test_no_move_breaks_a_route_or_the_longest_paths():
    for chance in seeded(60):
        shop = Shop(small_shop(chance, jobs=5, stages=5, high=chance.choice([1, 2, 9])))
        for walk in islice(tabu_runs(shop, shop.quick_order(), chance), 60):
            assert walk.order == shop.order_of(shop.job[op] for op in walk.order)
            assert walk.end == shop.ends(walk.order, shop.ticks)
            assert walk.tail == Walk(shop, walk.order).tail and walk.span == max(walk.end)


@pytest.mark.parametrize("scale", [1, Fraction(1, 7), 10**40])
def test_problem_a_is_proved_in_any_unit(scale):
    result = sl.solve(sl.JobShop([[(m, t * scale) for m, t in route] for route in A.routes]))
    assert result.optimal and result.value == 55 * scale


def test_tabu_search_comes_close_on_problem_b():
    result = tabu_search(sl.example("7.2.4b"), moves=3000, time_limit=None)
    assert result.bound == 1164 and result.value < 1.06 * 1165


def test_the_books_schedule_for_problem_b_is_optimal():
    problem = sl.example("7.2.4b")
    printed = schedule_from_starts(problem, sl.example("7.3.4b")["starts"])
    assert branch_and_bound(problem, start=printed, time_limit=None).headline == "Makespan 1165, optimal"
    with pytest.raises(sl.InputError, match="same problem"):
        branch_and_bound(A, start=printed)


def test_two_way_routes_go_to_jackson():
    problem = sl.JobShop([[("A", 3), ("B", 2)], [("B", 4), ("A", 1)], [("A", 2)]])
    assert sl.methods(problem)[0] == "Jackson's rule" and "Jackson's rule" not in sl.methods(A)
    assert sl.solve(problem).value == optimum(problem)


@pytest.mark.parametrize("method", sl.methods(A))
def test_every_method_gives_a_schedule_with_no_time(method):
    result = sl.solve(A, method=method, time_limit=0)
    assert not result.optimal and (result.bound or 0) <= 55 <= result.value


def test_a_large_shop_gets_a_schedule_and_a_bound():
    problem = random_job_shop(40, 40, longest=99)
    result = sl.solve(problem, time_limit=0.1)
    assert max(sum(t for _, t in route) for route in problem.routes) <= result.bound < result.value
    with pytest.raises(sl.InputError, match="1,600 operations"):
        branch_and_bound(problem)


def test_an_interrupt_gives_the_best_so_far(monkeypatch):
    def interrupt(*move):
        raise KeyboardInterrupt

    monkeypatch.setattr(Walk, "make", interrupt)
    result = sl.solve(A)
    assert result.bound <= 55 < result.value
