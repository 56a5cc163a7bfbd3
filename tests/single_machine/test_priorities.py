"""Chapter 3, §2 and §6: priority intervals, the three classes of penalty, and tree orders."""

from dataclasses import replace
from fractions import Fraction

import pytest
from support.brute import one_machine_cost, one_machine_optimum, orders, seeded, small

import scheduling_lib as sl
from scheduling_lib.single_machine import (
    order_with_rejects,
    priority_intervals,
    priority_rule,
    swap_difference,
    tree_priorities,
)
from scheduling_lib.single_machine.forests import forest_of
from scheduling_lib.single_machine.intervals import quadratic_turning_point
from scheduling_lib.single_machine.penalty_classes import penalty_class
from scheduling_lib.single_machine.priority_rules import expected_cost

RANKED = ["{a}x + {b}", "{b} + {a} * 2^x", "{a} * 0.5^(x - {b})", "{a}exp(0.3x) - {b}", "{a}e^(-x/4)"]


def of_one_class(chance, formula, count):
    penalties = [formula.format(a=f"({chance.randint(-2, 4)})", b=chance.randint(0, 2)) for _ in range(count)]
    weights = small(chance, count) if chance.random() < 0.3 and "{a}" in formula else ()
    return sl.SingleMachine(small(chance, count), penalties=penalties, weights=weights)


@pytest.mark.parametrize("formula", [*RANKED, "max(x - 4, 0)^2 + {b}"])
def test_the_priority_rule_is_optimal_even_for_zero_and_mixed_sign_factors(formula):
    for chance in seeded(50):
        problem = of_one_class(chance, formula, chance.randint(1, 5))
        assert priority_rule(problem).value == pytest.approx(one_machine_optimum(problem, "total_penalty"))


@pytest.mark.parametrize("formula", RANKED)
@pytest.mark.parametrize("inward", [False, True])
def test_tree_priorities_are_optimal(formula, inward):
    for chance in seeded(50):
        count = chance.randint(2, 6)
        name = [0, *chance.sample(range(1, count + 1), count)]
        parent = {k: chance.randrange(k) for k in range(1, count + 1)}
        arcs = [(parent[k], k) for k in parent if parent[k]]
        arcs += [(parent[i], j) for i, j in arcs if parent[i] and chance.random() < 0.5]  # implied arcs
        arcs = [(name[j], name[i]) if inward else (name[i], name[j]) for i, j in arcs]
        problem = replace(of_one_class(chance, formula, count), precedence=arcs)
        assert tree_priorities(problem).value == pytest.approx(one_machine_optimum(problem, "total_penalty"))


def test_a_long_chain_needs_no_recursion():
    chain = [(k, k + 1) for k in range(1, 3000)]
    problem = sl.SingleMachine([1] * 3000, weights=range(3000), precedence=chain)
    assert tree_priorities(problem, "total_completion").order == tuple(problem.jobs)


@pytest.mark.parametrize(
    ("penalties", "kind"),
    [
        (["3(x + 1)/2", "7"], "linear"),
        (["exp(0.1x)", "2e^(x/10 + 1) - 4"], "exponential"),
        (["2^x", "3^x"], None),
        (["x^2 + 1", "x^2"], "common"),
        (["x^2", "2x^2"], None),
        (["abs(x - 2)", "abs(x - 2)"], None),
    ],
)
def test_classes_are_read_from_the_formulas(penalties, kind):
    found = penalty_class(sl.SingleMachine([1, 2], penalties=penalties))
    assert (found and found.kind) == kind


def test_what_the_rules_cannot_honour_is_refused():
    diamond = sl.SingleMachine([1] * 4, precedence=[(1, 2), (1, 3), (2, 4), (3, 4)])
    assert not forest_of(diamond)
    for call, words in [
        (lambda: tree_priorities(diamond, "total_completion"), "after job 1.*before job 4"),
        (lambda: tree_priorities(sl.example("3.6.1a")), "common penalty"),
        (lambda: priority_rule(diamond, "total_completion"), "precedence"),
        (lambda: priority_rule(sl.example("3.2.2")), "9x"),
        (lambda: priority_rule(sl.example("3.3.8"), "late_jobs"), "late_jobs"),
        (lambda: order_with_rejects([1, 2], [0.5, 1]), "operation 2"),
        (lambda: priority_intervals(sl.example("3.2.2"), 1, 3, 0, 5), "3"),
    ]:
        with pytest.raises(sl.InputError, match=words):
            call()


def test_intervals_match_the_closed_form_for_quadratic_penalties():
    turns = 0
    for chance in seeded(15):
        times = small(chance, 2, 4, 1)
        a, b = (10 * time + chance.randint(-3, 3) for time in times)
        found = priority_intervals(sl.SingleMachine(times, penalties=[f"{a}x^2", f"{b}x^2"]), 1, 2, 0, 20)
        turn = quadratic_turning_point(a, b, *times)
        inside = turn is not None and 0 < turn < 20
        assert [interval.end for interval in found] == [turn] * inside + [20]
        turns += inside
    assert turns


def test_an_interval_of_indifference_is_found():
    problem = sl.SingleMachine([1, 2], penalties=["max(x - 5, 0)"] * 2)
    assert priority_intervals(problem, 1, 2, 0, 8) == [(0, 3, None), (3, 8, 1)]


def test_cost_over_risk_is_optimal():
    for chance in seeded(40):
        costs, risks = small(chance, 4), [Fraction(k, 5) for k in small(chance, 4)]

        def mean(order, costs=costs, risks=risks):
            total, survival = 0, 1
            for k in order:
                total, survival = total + survival * costs[k - 1], survival * (1 - risks[k - 1])
            return total / survival

        assert expected_cost(costs, risks, order_with_rejects(costs, risks).value) == min(
            map(mean, orders(4))
        )


def test_erratum_theorem_2_2_needs_the_slopes_until_both_jobs_end():
    problem = sl.SingleMachine([1, 2], penalties=["x", "10max(x - 2, 0)"])
    assert swap_difference(problem, 1, 2, Fraction(1, 2)) == 8
    for chance in seeded(100):
        slower = f"{chance.randint(0, 3)}max(x - {chance.randint(0, 6)}, 0)"
        steeper = f"{slower} + {chance.randint(0, 3)}min(x, {chance.randint(0, 6)})"
        problem = sl.SingleMachine(sorted(small(chance, 2)), penalties=[steeper, slower])
        assert swap_difference(problem, 1, 2, chance.randint(0, 6)) <= 0


def test_the_priority_rule_also_takes_factors_of_both_signs():
    problem = sl.SingleMachine([1, 1], penalties=["2^x", "-1 * 2^x"])
    printed = sorted(problem.jobs, key=lambda k: (1 - 2) / ((1, -1)[k - 1] * 2), reverse=True)
    assert (one_machine_cost(problem, printed, "total_penalty"), priority_rule(problem).value) == (2, -2)


def test_erratum_the_batch_goes_shortest_first():
    problem = sl.SingleMachine([1, 2], penalties=["x", "x"])
    assert (one_machine_cost(problem, (2, 1), "total_penalty"), priority_rule(problem).value) == (5, 4)


def test_example_3_6_2_to_four_digits():
    result = tree_priorities(sl.example("3.6.2"))
    omega = {jobs: round(value, 4) for jobs, value in result.steps.facts("omega")}
    alone = [-0.1296, -0.3297, -0.1813, -2.7534, -0.0839, -0.1054, -0.0984, -6.9881]
    assert [omega[k,] for k in range(1, 9)] == alone
    assert (omega[4, 6], omega[2, 5], omega[2, 5, 7]) == (-0.1374, -0.1027, -0.1005)


def test_errata_the_damaged_exponents_of_section_7():
    def with_penalty(problem, job, formula):
        return replace(problem, penalties=[*problem.penalties[: job - 1], formula, *problem.penalties[job:]])

    assert sl.solve(sl.example("3.7.2"), "max_penalty").value == 20
    assert sl.solve(with_penalty(sl.example("3.7.2"), 2, "2x^10 - 3"), "max_penalty").value != 20
    assert sl.solve(sl.example("3.7.4"), "total_penalty").value == 1
    for job, as_read in [(4, "2x - 3x"), (2, "max((x - 6)^2, 0)")]:
        steps = sl.solve(with_penalty(sl.example("3.7.4"), job, as_read), "total_penalty").steps
        found = {row.jobs: row.value for rows in steps.facts("rows") for row in rows}
        assert (found[frozenset({2, 4})], found[frozenset({4, 5})]) != (-2, 1)


@pytest.mark.parametrize("arguments", [(0, 1, 0), (1, 3, 0), (1, 1, 0), (1, "two", 0), (1, 2, None)])
def test_a_swap_needs_two_jobs_and_a_start(arguments):
    with pytest.raises(sl.InputError):
        swap_difference(sl.example("3.2.2"), *arguments)


@pytest.mark.parametrize(("method", "arcs"), [(priority_rule, []), (tree_priorities, [(1, 2)])])
@pytest.mark.parametrize(("penalty", "rising"), [("2x", True), ("-2x", False)])
def test_the_last_step_claims_an_optimum_only_if_no_penalty_falls(method, arcs, penalty, rising):
    result = method(sl.SingleMachine([1, 2], penalties=["x", penalty], precedence=arcs))
    text = result.steps[-1].text
    assert result.optimal == rising == ("optimal" in text or "no other order" in text)
    assert ("idle time" in text) != rising
