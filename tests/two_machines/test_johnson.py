from fractions import Fraction
from itertools import pairwise, product

import pytest
from support.brute import flow_makespan, flow_optimum, orders, seeded, small
from support.shops import optimum as job_shop_optimum

import scheduling_lib as sl
from scheduling_lib import two_machines as two
from scheduling_lib.two_machines.one_way import delays, may_lead, pairs_of
from scheduling_lib.two_machines.two_way import two_way_bounds

RULES = [two.johnson, two.johnson_from_both_ends, two.johnson_by_subtraction]


def shops(count, most=5):
    return [sl.FlowShop([small(c, 2) for _ in range(c.randint(1, most))]) for c in seeded(count)]


def test_every_order_of_every_algorithm_is_optimal():
    for shop in shops(300):
        least = flow_optimum(shop.times)
        from_ends, by_weight = two.johnson_orders(shop), two.johnson_orders(shop, "weights")
        assert {flow_makespan(shop.times, order) for order in from_ends + by_weight} == {least}
        assert [(rule(shop).value, rule(shop).optimal) for rule in RULES] == [(least, True)] * 3
        assert two.johnson(shop).order in by_weight
        assert two.johnson_from_both_ends(shop).order == two.johnson_by_subtraction(shop).order in from_ends


def test_the_largest_delay_gives_the_makespan():
    for shop in shops(50, 4):
        for order in orders(len(shop.jobs)):
            work = sum(b for _, b in shop.times)
            assert max(delays(pairs_of(shop), order)) + work == flow_makespan(shop.times, order)


def test_huge_and_fractional_times_stay_exact():
    times = [[10**40 + 1, 10**41], [10**40, 10**41], [Fraction(1, 3), Fraction(1, 7)]]
    for rule in RULES:
        assert rule(sl.FlowShop(times)).value == flow_optimum(times)


def test_many_jobs_keep_the_record_short():
    result = two.johnson(sl.FlowShop([(k % 97, k % 89) for k in range(25_000)]))
    assert result.optimal and len(result.steps) <= 2


def test_erratum_neighbours_that_meet_the_condition_do_not_suffice():
    times = [(4, 1), (1, 1), (1, 3)]
    assert all(may_lead(*pair) for pair in pairwise(times)) and not may_lead(times[0], times[2])
    assert (flow_makespan(times, (1, 2, 3)), two.johnson(sl.FlowShop(times)).value) == (9, 7)


def test_erratum_the_weights_give_orders_that_the_first_algorithm_does_not():
    shop = sl.FlowShop([(2, 3), (1, 1), (3, 2)])
    assert two.johnson_orders(shop, "weights") == [(1, 2, 3)]
    assert two.johnson_orders(shop) == [(1, 3, 2), (2, 1, 3)]


@pytest.mark.parametrize("rule", [*RULES, two.johnson_orders])
def test_other_shops_are_refused(rule):
    for shop, words in [
        (sl.FlowShop([[1, 2, 3]]), "3 machines"),
        (sl.FlowShop([[1, 2]], no_wait=True), "no_wait"),
        (sl.SingleMachine([1]), "FlowShop"),
    ]:
        with pytest.raises(sl.InputError, match=words):
            rule(shop)


def test_jackson_agrees_with_exhaustive_search_and_meets_loginovs_bound():
    for chance in seeded(300):
        ways = chance.choices(["AB", "BA", "A", "B"], [3, 3, 1, 1], k=chance.randint(1, 4))
        shop = sl.JobShop([[(machine, chance.randint(0, 5)) for machine in way] for way in ways])
        result = two.jackson(shop)
        assert two.has_two_way_routes(shop) and result.optimal
        assert result.value == job_shop_optimum(shop) == max(two_way_bounds(shop).values())


@pytest.mark.parametrize("way", ["ABA", "AA", "ABC"])
def test_jackson_refuses_longer_routes(way):
    shop = sl.JobShop([[(machine, 1) for machine in way]])
    assert not two.has_two_way_routes(shop)
    with pytest.raises(sl.InputError, match="twice|3 machines"):
        two.jackson(shop)


def test_subtraction_moves_every_order_alike():
    for shop in shops(60, 4):
        raised = two.subtract(shop, -2.5)
        assert two.subtract(raised, 2.5) == shop
        for order in orders(len(shop.jobs)):
            rise = flow_makespan(raised.times, order) - flow_makespan(shop.times, order)
            assert rise == Fraction(5, 2) * (len(order) + 1)
    with pytest.raises(sl.InputError, match="least time is only 1"):
        two.subtract(sl.FlowShop([[1, 2]]), 2)


def test_a_late_start_keeps_the_order_optimal():
    for shop, opening in product(shops(40, 4), (0, 2, 5)):
        # A first job with no time on A holds B until the opening.
        times, blocker = [*shop.times, (0, opening)], len(shop.jobs) + 1
        least = min(flow_makespan(times, (blocker, *order)) for order in orders(len(shop.jobs)))
        assert two.with_late_start(shop, two.johnson(shop).order, opening).value == least
