"""`solve` and every method behind it, under every objective and mix of fields."""

from dataclasses import replace
from fractions import Fraction
from itertools import combinations, pairwise
from random import Random

import numpy as np
import pytest
from support.brute import one_machine_cost, one_machine_optimum, orders, seeded, small
from support.clock import expire_after
from support.offers import chapter_methods

import scheduling_lib as sl
from scheduling_lib.model import OBJECTIVES, Penalty
from scheduling_lib.model.spans import never_falls, span
from scheduling_lib.search import Clock
from scheduling_lib.single_machine import (
    branch_and_bound,
    closed_set_recursion,
    iterated_dynasearch,
    least_max_penalty,
)
from scheduling_lib.single_machine.closed_sets import count_closed_sets
from scheduling_lib.single_machine.costs import Costs
from scheduling_lib.single_machine.later.bisection import bisect_max_penalty
from scheduling_lib.single_machine.later.bounds import lower_bound, overdue_weight, priced_tardiness
from scheduling_lib.single_machine.later.dynasearch_moves import _changes, _indices
from scheduling_lib.single_machine.later.first_orders import first_order
from scheduling_lib.single_machine.monotonicity import trend

RISING = ["{}x + 1", "max(x - {}, 0)^2", "3(x > {})", "min(x, {})", "x^2/4 - {}", "{}"]
FALLING = ["abs(x - {})", "{} - x", "x^2 - 7x + {}", "5(x < {})"]
HEURISTICS = ("local search", "dynasearch")


def mixed(chance, count=None, formulas=None):
    count = count or chance.randint(1, 5)
    jobs = chance.sample(range(1, count + 1), count)
    unit = chance.choice([1, 1, Fraction(1, 3)])
    formulas = formulas or chance.choice([RISING, RISING + FALLING, ["{}x", "{} - 2x"], ["{} * 2^floor(x)"]])

    def maybe(values):
        return values if chance.random() < 0.5 else ()

    return sl.SingleMachine(
        times=[unit * time for time in small(chance, count)],
        due=[unit * due for due in small(chance, count, 2 * count, -1)],
        weights=maybe([unit * weight for weight in small(chance, count)]),
        release=maybe([unit * time for time in small(chance, count, 7)]),
        penalties=[chance.choice(formulas).format(chance.randint(0, 7)) for _ in jobs],
        precedence=maybe([arc for arc in combinations(jobs, 2) if chance.random() < 1.5 / count]),
    )


@pytest.mark.parametrize("objective", OBJECTIVES)
def test_every_method_agrees_with_exhaustive_search(objective):
    for chance in seeded(120):
        problem = mixed(chance)
        least = one_machine_optimum(problem, objective)
        regular = trend(problem, objective).everywhere
        assert sl.solve(problem, objective).optimal or not regular
        searches = chance.random() < 0.1  # the local searches take their time
        for name in chapter_methods(problem, objective):
            if name in (*HEURISTICS, "search, then prove", "integer model") and not searches:
                continue
            result = sl.solve(problem, objective, method=name)
            assert result.value == one_machine_cost(problem, result.order, objective)
            assert result.bound is None or result.bound <= least <= result.value, (name, problem)
            proved = result.optimal or (not regular and result.note.startswith("Best among"))
            assert name in HEURISTICS or (proved and result.value == least), (name, problem)


@pytest.mark.parametrize("objective", OBJECTIVES)
def test_bounds_are_true_before_and_during_a_search(objective):
    for chance in seeded(100):
        problem = mixed(chance)
        costs, every = Costs(problem, objective), orders(len(problem.jobs), problem.precedence)
        assert first_order(costs, Clock(None))[1] <= one_machine_optimum(problem, objective)
        head = chance.choice(every)[:2]
        end = 0
        for job in head:
            end = costs.end(job, end)
        rest = [job for job in costs.admissible if job not in head]
        least = min(one_machine_cost(problem, o, objective) for o in every if o[:2] == head)
        assert costs.add(costs.value(head), lower_bound(costs, rest, end)) <= least


@pytest.mark.parametrize("objective", OBJECTIVES)
def test_ten_jobs_are_proved_and_the_two_exact_methods_agree(objective):
    for chance in seeded(3):
        problem = mixed(chance, 10, RISING + FALLING * (objective == "max_penalty"))
        result = sl.solve(problem, objective, time_limit=None)
        assert result.optimal or result.note.startswith("Best among")
        assert result.value == branch_and_bound(problem, objective, time_limit=None).value


@pytest.mark.parametrize("objective", OBJECTIVES)
def test_without_time_a_large_problem_gets_a_schedule_and_a_bound(objective):
    problem = mixed(Random(1), 60, RISING)
    problem = replace(problem, release=range(60), weights=[1, 5, 2] * 20, precedence=[(9, 2), (9, 4), (7, 4)])
    for method in (None, "branch and bound"):
        result = sl.solve(problem, objective, time_limit=0, method=method)
        assert result.bound <= result.value
        assert result.optimal == (result.bound == result.value)
    assert not sl.solve(problem, "total_penalty", time_limit=0).optimal


@pytest.mark.parametrize("method", ["closed sets", "search, then prove", "branch and bound", "local search"])
def test_an_interrupt_returns_the_best_so_far(method, monkeypatch):
    problem = mixed(Random(4), 8, RISING)
    least = closed_set_recursion(problem).value
    for patience in (1, 3, 20):
        expire_after(monkeypatch, patience, interrupt=True)
        result = sl.solve(problem, "total_penalty", method=method)
        assert result.bound <= least <= result.value


def test_the_two_bounds_for_weighted_tardiness_are_true():
    for chance in seeded(150):
        problem = mixed(chance)
        costs, least = Costs(problem, "total_tardiness"), one_machine_optimum(problem, "total_tardiness")
        assert max(overdue_weight(costs), priced_tardiness(costs, Clock(None))[0]) <= least


@pytest.mark.parametrize("objective", OBJECTIVES)
def test_huge_times_stay_exact_and_irrational_penalties_work(objective):
    for chance in seeded(6):
        problem = mixed(chance, 5, ["sqrt(x) - {}", "{}log(x + 1)", "x/3 + {}"])
        fields = {name: getattr(problem, name) for name in ("times", "due", "release")}
        huge = replace(problem, **{k: [10**30 * v + chance.randint(0, 2) for v in fields[k]] for k in fields})
        for case in (problem, huge):
            least = one_machine_optimum(case, objective)
            for method in (None, "branch and bound"):
                value = sl.solve(case, objective, method=method).value
                assert value == (pytest.approx(least) if isinstance(least, float) else least)


def test_a_falling_penalty_is_reported_and_idle_time_is_owned_up_to():
    problem = sl.SingleMachine(times=[1, 2], penalties=["abs(x - 9)", "x"])
    with pytest.raises(sl.InputError, match="job 1 falls from 8 at x = 1 to 7 at x = 2"):
        least_max_penalty(problem)
    for objective in ("max_penalty", "total_penalty"):
        assert "idle time may cost less" in sl.solve(problem, objective).note
    assert "idle time" in sl.solve(replace(problem, penalties=["-x", "x"]), "total_penalty").note
    assert sl.solve(sl.example("3.7.2"), "max_penalty").note == ""


def test_a_python_function_is_trusted_only_as_far_as_it_was_tried():
    few = sl.SingleMachine(times=[1, 2], penalties=[lambda x: x * x] * 2)
    assert least_max_penalty(few).note.startswith("Best among")
    many = replace(few, times=[10**9, 10**9 + 1])
    assert least_max_penalty(many).note.startswith("Best found")
    assert sl.solve(many, "max_penalty").note.startswith("Best among")


def random_formula(chance, depth):
    if not depth:
        return chance.choice(["x", "x", "2", "(-3)", "0.5"])
    forms = "({}+{}) ({}-{}) ({}*{}) ({}/{}) max({},{}) min({},{},1) ({}>{}) ({}<={}) abs({}) floor({})"
    forms += " ({})^2 ({})^3 ({})^(-1) ({})^(-2) 0.5^({}) 2^({}) sqrt({}) log({}) (x+1)^({})"
    return chance.choice(forms.split()).format(
        *(random_formula(chance, chance.randrange(depth)) for _ in "ab")
    )


def test_what_interval_arithmetic_proves_is_true():
    proved = 0
    for chance in seeded(2500):
        start = chance.randint(0, 4)
        try:
            penalty = Penalty(random_formula(chance, 3))
            values = [penalty(start + Fraction(k, 3)) for k in range(10)]
        except sl.InputError:
            continue
        low, high, slope = span(penalty, start, start + 3)
        assert float(low) - 1e-9 <= float(min(values)) and float(max(values)) <= float(high) + 1e-9, penalty
        if never_falls(penalty, start):
            assert all(a <= b + 1e-9 for a, b in pairwise(values)), penalty
        if slope is not None:
            assert values == sorted(values, reverse=slope < 0) and (slope or len(set(values)) == 1), penalty
            proved += 1
    assert proved > 1000


def test_a_dip_between_possible_ends_does_not_stop_the_rule_but_may_pay():
    found = trend(sl.SingleMachine(times=[2, 1], penalties=["2^x - 3x", "x"]), "max_penalty")
    assert found.rising and not found.everywhere


def test_bisection_matches_the_books_rule():
    for chance in seeded(40):
        problem = replace(mixed(chance, 25, RISING), release=())
        costs = Costs(problem, "max_penalty")
        order, bound = bisect_max_penalty(costs, Clock(None))
        assert sl.evaluate(problem, order, "max_penalty").value == bound == least_max_penalty(problem).value


def test_closed_sets_are_counted_and_too_many_are_refused():
    for chance in seeded(60):
        problem = mixed(chance)
        every = orders(len(problem.jobs), problem.precedence)
        assert count_closed_sets(problem) == len({frozenset(o[:k]) for o in every for k in range(len(o) + 1)})
    with pytest.raises(sl.InputError, match=r"2\^40 closed sets"):
        closed_set_recursion(sl.SingleMachine(times=[1] * 40), "total_completion")
    chain = sl.SingleMachine(times=[1] * 40, precedence=[(k, k + 1) for k in range(1, 40)])
    assert closed_set_recursion(chain, "total_completion").value == 820


def test_dynasearch_prices_every_move_rightly():
    for chance in seeded(30):
        problem = sl.SingleMachine(small(chance, 6), small(chance, 6, 12, -2), small(chance, 6))
        changes = _changes(*np.array([problem.times, problem.weights, problem.due], float))
        jobs = list(problem.jobs)
        for pair, (i, j) in enumerate(zip(*_indices(6)[:2], strict=True)):
            head, *middle, tail = jobs[i : j + 1]
            for kind, moved in enumerate(
                [[tail, *middle, head], [*middle, tail, head], [tail, head, *middle]]
            ):
                after = one_machine_cost(problem, jobs[:i] + moved + jobs[j + 1 :], "total_tardiness")
                assert changes[kind, pair] == after - one_machine_cost(problem, jobs, "total_tardiness")


def test_dynasearch_finds_small_optima_and_improves_long_orders():
    for chance in seeded(10):
        problem = sl.SingleMachine(small(chance, 10, 20), small(chance, 10, 70), small(chance, 10, 9))
        found = iterated_dynasearch(problem, time_limit=None, patience=50)
        assert found.bound <= found.value == closed_set_recursion(problem, "total_tardiness").value
    chance = Random(0)
    long = sl.SingleMachine(small(chance, 130, 20), small(chance, 130, 900), small(chance, 130, 9))
    found = iterated_dynasearch(long, time_limit=None, patience=0)
    assert found.value < iterated_dynasearch(long, time_limit=0).value


def test_priority_intervals_refuse_a_problem_whose_one_node_outlasts_the_clock():
    problem = sl.SingleMachine([1] * 2001, [1] * 2001)
    assert "priority intervals" not in sl.methods(problem, "total_tardiness")
    with pytest.raises(sl.InputError, match="2,001 jobs; priority intervals stop at 2,000"):
        sl.solve(problem, "total_tardiness", method="priority intervals")
