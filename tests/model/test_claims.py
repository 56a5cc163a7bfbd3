"""A result claims no more than was proved, and says which conventions it rests on."""

from dataclasses import replace
from fractions import Fraction
from itertools import accumulate

import pytest
from support.brute import orders, seeded, small

import scheduling_lib as sl
from scheduling_lib.search import exhaustive_search
from scheduling_lib.single_machine.peng_tang import least_completion_keeping
from scheduling_lib.two_machines import LagShop, in_groups

FORMULAS = [
    "abs(x - {})", "x^2 - {}x", "5(x < {})", "{}x", "max(x - {}, 0)", "2^x - {}x", "min(x, 20 - x) + {}",
    "x(x <= {}) + 3(x > 4)", "3(x > {}) + x(x >= 2)", "(x - {})^2/4", "-x/{}.5", "x - floor(x/2) * {}",
]  # fmt: skip


def least_with_idle_time(problem, objective):
    """Every order, with every end on a grid of halves up to 24."""
    add = (lambda a, b: a + b) if objective == "total_penalty" else max
    prices = [[penalty(Fraction(half, 2)) for half in range(49)] for penalty in problem.penalties]
    values = []
    for order in orders(len(problem.times), problem.precedence):
        by = [0 if objective == "total_penalty" else -float("inf")] * 49
        for job in order:
            time, release = 2 * problem.times[job - 1], 2 * problem.release[job - 1]
            ends = (
                add(by[end - time], prices[job - 1][end]) if end >= release + time else float("inf")
                for end in range(49)
            )
            by = list(accumulate(ends, min))
        values.append(by[-1])
    return min(values)


@pytest.mark.parametrize("objective", ["total_penalty", "max_penalty"])
def test_no_bound_is_beaten_by_a_schedule_with_idle_time(objective):
    proved = beaten = 0
    for chance in seeded(60):
        count = chance.randint(1, 3)
        problem = sl.SingleMachine(
            small(chance, count, 3, 1),
            release=small(chance, count, chance.choice([0, 3])),
            penalties=[chance.choice(FORMULAS).format(chance.randint(0, 7)) for _ in range(count)],
            precedence=[(2, 1)] * (count > 1 and chance.random() < 0.3),
        )
        least = least_with_idle_time(problem, objective)
        results = [sl.solve(problem, objective, method=name) for name in sl.methods(problem, objective)]
        for result in [*results, exhaustive_search(problem, objective)]:
            assert result.bound is None or result.bound <= least + 1e-9, (problem, result)
        proved, beaten = proved + results[0].optimal, beaten + (least < results[0].value)
    assert proved > 10 and beaten > 10


@pytest.mark.parametrize("search", [sl.solve, exhaustive_search])
def test_idle_time_that_pays_spoils_the_proof(search):
    result = search(sl.SingleMachine([2, 3], penalties=["abs(x-8)", "abs(x-12)"]), "total_penalty")
    assert result.headline == "Total penalty 12, not proved optimal (lower bound 0)"
    assert "idle time may cost less" in result.note
    assert not search(sl.SingleMachine([2, 3], penalties=["5(x < 100)", "0"]), "total_penalty").optimal
    coded = search(sl.SingleMachine([2, 3], penalties=[lambda x: x] * 2), "total_penalty")
    assert coded.headline == "Total penalty 7" and "Python function" in coded.note


def test_idle_time_counts_on_parallel_machines_too():
    problem = sl.ParallelMachines([2, 3], penalties=["abs(x-8)"] * 2, machines=2)
    assert exhaustive_search(problem, "total_penalty").bound == 0


@pytest.mark.parametrize("example", ["3.6.1a", "3.7.4"])
def test_penalties_in_pieces_and_dips_that_cannot_pay_stay_proved(example):
    result = sl.solve(sl.example(example), "total_penalty")
    assert result.optimal and not result.note


def test_a_missed_due_date_is_named_where_the_objective_ignores_it():
    problem = sl.SingleMachine([6, 1], due=[6, 9], names=["A", "B"])
    result = sl.solve(problem, "total_completion")
    assert result.value == 8 and result.note.endswith("misses that of job A.")
    assert not sl.solve(problem, "total_tardiness").note
    assert not sl.solve(replace(problem, due=[7, 9]), "total_completion").note
    assert "weights do not count" in sl.solve(replace(problem, weights=[1, 9]), "max_lateness").note


def test_a_zero_time_takes_its_turn_and_the_note_says_so():
    result = sl.solve(sl.JobShop([[(1, 9)], [(2, 4), (1, 0), (3, 4)]]))
    assert result.value == 13 and "leave it out of the route" in result.note
    assert replace(result, method="the same").note == result.note
    skipped = sl.solve(sl.JobShop([[(1, 9)], [(2, 4), (3, 4)]]))
    assert skipped.value == 9 and not skipped.note
    for problem in (
        sl.FlowShop([[0, 9, 0], [4, 0, 4]]),
        sl.TransferLine([[0, 9, 0], [4, 0, 4]]),
        sl.SingleMachine([9, 0], release=[0, 4]),
        LagShop([(0, 9), (4, 0)]),
    ):
        assert "zero time still takes its turn" in sl.solve(problem).note


def test_a_headline_names_the_schedules_that_its_proof_covers():
    shop = sl.example("6.1.1")
    assert sl.solve(shop).optimal and sl.solve(shop).value > 15  # which passing reaches
    assert sl.solve(shop).headline.endswith(", optimal among schedules with one order")
    assert sl.solve(replace(shop, no_wait=True)).headline.endswith(", optimal")
    three = sl.FlowShop([row[:3] for row in shop.times])
    assert sl.solve(three).headline.endswith(", optimal")
    assert "among" in exhaustive_search(three, "total_completion").headline
    assert "among" in in_groups(LagShop([(1, 3), (5, 1), (2, 2)]), [[1, 2], [3]]).headline
    assert "among" in least_completion_keeping(sl.SingleMachine([3, 1, 2], due=[4, 0, 0]), {1}).headline


def test_all_single_orders_prove_nothing_where_lags_reward_two():
    shop = LagShop([(3, 2), (3, 3)], lags=[8, 2])
    result = exhaustive_search(shop)
    assert result.value > sl.solve(shop).value and result.bound is None and "Two orders" in result.note
    assert exhaustive_search(replace(shop, lags=())).optimal


@pytest.mark.parametrize(
    ("bound", "shown"),
    [(Fraction(1289853217231873, 27487790694400), "46.9245"), (Fraction(1, 3 * 10**7), "0.0000000333333"),
     (99.9999999, "99.9999"), (Fraction(5, 2), "2.5"), (Fraction(-200, 3), "-66.6667"), (90, "90")],
)  # fmt: skip
def test_a_bound_in_a_headline_is_a_short_decimal_rounded_down(bound, shown):
    result = replace(sl.evaluate(sl.SingleMachine([100]), [1]), bound=bound)
    assert result.headline.endswith(f"(lower bound {shown})") and result.bound == bound
