"""Chapters 5 and 6 by hand: any right choices are followed, and end at a right answer."""

from functools import partial

import pytest
from support.brute import flow_makespan, flow_optimum
from support.practice import practise

import scheduling_lib as sl
from scheduling_lib.flow_shop import branch_and_bound, solve_by_c1, solve_by_c2, solve_by_reduction
from scheduling_lib.flow_shop.path_tracing import trace_longest_path
from scheduling_lib.scenes import svg
from scheduling_lib.search import all_orders
from scheduling_lib.two_machines import (
    LagShop,
    by_lag_weights,
    johnson,
    johnson_by_subtraction,
    johnson_from_both_ends,
)

TIED_PAIRS = sl.FlowShop([[1, 1], [1, 2], [2, 1], [0, 2], [2, 0], [2, 2]])
TIED_LINE = sl.FlowShop([[1, 1, 2], [2, 0, 1], [1, 2, 0], [0, 1, 1]])
LAUNDRY = sl.FlowShop([[3, 9, 4], [8, 9, 4], [2, 2, 5], [4, 1, 2], [4, 4, 5]])
POTTERY = sl.FlowShop([[3, 6, 9, 4], [1, 4, 11, 1], [4, 7, 8, 2], [2, 5, 12, 6], [3, 5, 10, 5]])


def final_order(attempt):
    chart = attempt.told[-1].views[-1]
    return getattr(chart, "schedule", chart).order


@pytest.mark.parametrize(
    ("problem", "method"),
    [
        *(
            (shop, method)
            for shop in (sl.example("5.1.3"), TIED_PAIRS)
            for method in (johnson, johnson_from_both_ends, johnson_by_subtraction)
        ),
        *(
            (shop, partial(branch_and_bound, rules=rules))
            for shop in (LAUNDRY, TIED_LINE)
            for rules in (
                ["theorem 3.1"],
                ["neighbours"],
                ["simple", "theorem 3.2", "theorem 3.1", "neighbours"],
            )
        ),
        (sl.FlowShop([[9, 2, 5], [6, 5, 8], [7, 1, 10], [10, 4, 6]]), solve_by_c1),
        (POTTERY, solve_by_c2),
        (sl.FlowShop([[1, 2, 2, 1], [0, 2, 2, 0], [1, 2, 2, 1], [1, 2, 2, 2]]), solve_by_c2),
    ],
)
def test_the_order_is_optimal(problem, method):
    for attempt, followed in practise(problem, method=method):
        times = attempt.problem.times
        assert followed and flow_makespan(times, final_order(attempt)) == flow_optimum(times)


@pytest.mark.parametrize(
    ("problem", "method"),
    [
        (sl.example("5.2.7"), "n candidates"),
        (LagShop([(6, 4), (2, 5), (5, 7), (4, 3), (3, 5)], lags=[5, 6, 4, 8, 4]), by_lag_weights),
    ],
)
def test_with_lags_the_order_is_the_best_single_order(problem, method):
    for attempt, followed in practise(problem, method=method):
        values = all_orders(attempt.problem)
        assert followed and values[final_order(attempt)] == min(values.values())


@pytest.mark.parametrize("problem", [LAUNDRY, TIED_LINE])
def test_the_path_walked_back_is_as_long_as_the_schedule(problem):
    for attempt, followed in practise(problem, method=trace_longest_path):
        path = attempt.told[-1].views[0]
        assert followed and path.length == flow_makespan(attempt.problem.times, attempt.problem.jobs)
        assert f"length {path.length} " in svg(path)


@pytest.mark.parametrize("problem", [sl.FlowShop(sl.example("glebov")["meets (11)"]), TIED_LINE])
def test_the_straight_path_is_a_bound_and_proves_only_what_is_so(problem):
    for attempt, followed in practise(problem, method=solve_by_reduction):
        times, (*_, straight, proved) = attempt.problem.times, attempt.questions
        assert followed and straight.answer <= flow_optimum(times)
        assert proved.answer == (flow_makespan(times, final_order(attempt)) == straight.answer)
