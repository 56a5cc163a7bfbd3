from fractions import Fraction
from itertools import permutations

import pytest
from support.brute import flow_makespan, flow_optimum, orders, seeded, small

import scheduling_lib as sl
from scheduling_lib.book.glebov import invented_times, straight_paths
from scheduling_lib.flow_shop.glebov import (
    reduces_to_two_machines,
    solve_by_reduction,
)
from scheduling_lib.flow_shop.glebov_conditions import Conditions, consistent_system
from scheduling_lib.two_machines import johnson_orders

# With three jobs and times up to 4, no line is steeper than 12, so these hold every end of an interval.
ALPHAS = sorted({Fraction(p, q) for q in range(1, 13) for p in range(q + 1)})


def as_the_paper_writes(times, alpha):
    p = [alpha * a - (1 - alpha) * b for a, b, _ in times]
    q = [(1 - alpha) * c - alpha * b for _, b, c in times]
    jobs = range(len(times))
    pairs = {
        (r + 1, s + 1): sum(min(0, p[j] + q[j]) for j in jobs if j not in (r, s)) + p[s] + q[r] >= 0
        for r, s in permutations(jobs, 2)
    }
    eight = all(p[s] + q[r] >= 0 for r, s in permutations(jobs, 2))
    assert eight == all(pairs.values())  # Theorem 2
    return {8: eight, 9: min(p) + min(q) >= 0, 10: min(p + q) >= 0} | pairs


def test_every_interval_of_alpha_is_exact():
    for chance in seeded(150):
        times = [small(chance, 3) for _ in range(chance.choice([1, 2, 3, 3, 3]))]
        test = Conditions(sl.FlowShop(times))
        table = {alpha: as_the_paper_writes(times, alpha) for alpha in ALPHAS}
        for key in table[0]:
            good = [alpha for alpha in ALPHAS if table[alpha][key]]
            found = test.pair_alphas(*key) if isinstance(key, tuple) else test.alphas(key)
            assert found == ((good[0], good[-1]) if good else None)
        assert test.holds(11) == all(b <= min(a, c) for a, b, c in times)
        ladder = [test.holds(condition) for condition in (11, 10, 9, 8, 7)]
        assert ladder == sorted(ladder)


def test_each_example_meets_its_condition_and_not_the_next():
    strongest = [Conditions(sl.FlowShop(times)).strongest() for times in sl.example("glebov").values()]
    assert strongest == [11, 10, 9, 8, 7, None]


def test_a_shop_that_only_a_mixed_alpha_reduces():
    times = [[4, 1, 1], [9, 3, 2], [2, 1, 7], [7, 3, 9]]
    a, b, c = zip(*times, strict=True)
    assert max(b) > min(a) and max(b) > min(c)  # neither of Johnson's cases
    assert Conditions(sl.FlowShop(times)).alphas(10) == (Fraction(1, 3), Fraction(2, 5))
    result = sl.solve(sl.FlowShop(times))
    assert "Glebov" in result.method and result.value == flow_optimum(times) == 24


@pytest.mark.parametrize("machines", [3, 4, 5])
def test_under_theorem_3_a_straight_path_is_longest_in_every_order(machines):
    found = 0
    for chance in seeded(400):
        times = [
            [chance.randint(1, 7), *small(chance, machines - 2, 3), chance.randint(1, 7)]
            for _ in range(chance.randint(2, 4))
        ]
        shop = sl.FlowShop(times)
        if consistent_system(shop) is None:
            continue
        found += 1
        values = {order: flow_makespan(times, order) for order in orders(len(times))}
        for order, value in values.items():
            assert value == max(straight_paths([shop.times[job - 1] for job in order]))
        invented = sl.FlowShop(list(invented_times(shop).values()))
        assert {values[order] for order in johnson_orders(invented)} == {min(values.values())}
        assert reduces_to_two_machines(shop)
    assert 50 < found < 400


def test_the_bound_is_true_in_every_shop_and_met_exactly_where_it_reduces():
    for chance in seeded(400):
        machines = chance.randint(1, 5)
        shop = sl.FlowShop([small(chance, machines) for _ in range(chance.randint(1, 5))])
        result = solve_by_reduction(shop)
        assert result.bound <= flow_optimum(shop.times) <= result.value
        assert result.optimal == reduces_to_two_machines(shop)
        assert ("one order" in result.note) == (machines > 3)
        assert ("Best among" in result.note) == (result.optimal and machines > 3)


def test_erratum_the_last_terms_belong_to_different_jobs():
    times = [(2, 6, 6), (3, 4, 4)]
    assert all(c - b >= 0 for _, b, c in times)  # P + Q of one job, at α = 0
    assert Conditions(sl.FlowShop(times)).strongest() is None
    assert (solve_by_reduction(sl.FlowShop(times)).value, flow_optimum(times)) == (19, 18)


def test_erratum_a_triple_may_hold_the_first_and_the_last_machine():
    shop = sl.FlowShop([[8, 2, 4, 8], [6, 5, 3, 7], [6, 5, 3, 3], [9, 1, 3, 6]])
    assert consistent_system(shop) == ((1, 2, 3), (1, 3, 4))


def test_a_shop_without_waiting_does_not_reduce():
    shop = sl.FlowShop([[5, 1, 3], [2, 2, 6]], no_wait=True)
    assert not reduces_to_two_machines(shop)
    with pytest.raises(sl.InputError, match="no_wait"):
        solve_by_reduction(shop)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda test: Conditions(sl.example("6.1.1")), "4 machines"),
        (lambda test: Conditions(test.problem, (2, 1, 3)), "rising"),
        (lambda test: test.holds(6), "7 to 11"),
        (lambda test: test.alphas(7), "8, 9 or 10"),
        (lambda test: test.margin(8, 2), "between 0 and 1"),
        (lambda test: test.pair_alphas(1, 1), "different"),
    ],
)
def test_bad_input_is_named(call, words):
    with pytest.raises(sl.InputError, match=words):
        call(Conditions(sl.example("6.2.2")))
