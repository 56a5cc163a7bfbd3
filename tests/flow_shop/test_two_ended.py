from fractions import Fraction
from itertools import islice, product

import pytest
from support.brute import flow_makespan, flow_optimum, seeded, small
from support.clock import expire_after

import scheduling_lib as sl
from scheduling_lib.flow_shop import branch_and_bound, two_ended_search
from scheduling_lib.flow_shop.later import two_ended
from scheduling_lib.flow_shop.later.insertion import insert, integer_times, iterated_greedy
from scheduling_lib.model.random_problems import random_flow_shop


def shops(count, jobs=(1, 6)):
    for chance in seeded(count):
        machines, high = chance.randint(1, 6), chance.choice([0, 1, 3, 20, 20])
        yield sl.FlowShop([small(chance, machines, high) for _ in range(chance.randint(*jobs))])


@pytest.fixture
def poor_start(monkeypatch):
    """NEH alone solves most small shops, which would leave the search untested."""
    monkeypatch.setattr(two_ended, "neh_order", lambda times, clock: list(range(times.shape[1])))


@pytest.mark.usefixtures("poor_start")
@pytest.mark.parametrize("cells", [1, 100_000])
def test_agrees_with_exhaustive_search(cells, monkeypatch):
    monkeypatch.setattr(two_ended, "BATCH_CELLS", cells)
    for shop in shops(250):
        result = two_ended_search(shop)
        assert result.optimal and result.value == flow_optimum(shop.times)
        assert ("one order" in result.note) == (shop.machines > 3)


def test_agrees_with_the_books_search_on_more_jobs():
    for seed in range(8):
        shop = random_flow_shop(8, 4, seed, longest=30)
        assert two_ended_search(shop).value == branch_and_bound(shop, "both", rules=["simple"]).value


@pytest.mark.usefixtures("poor_start")
@pytest.mark.parametrize("unit", [Fraction(1, 7), 10**7, 10**16, 10**40])
def test_fractions_and_huge_times_stay_exact(unit):
    for shop in shops(20):
        times = [[time * unit + job % 2 for time in row] for job, row in enumerate(shop.times)]
        assert two_ended_search(sl.FlowShop(times)).value == flow_optimum(times)


@pytest.mark.usefixtures("poor_start")
@pytest.mark.parametrize("interrupt", [False, True])
def test_stopped_at_any_moment_it_gives_a_true_bound(interrupt, monkeypatch):
    unproved = 0
    for shop, patience in product(shops(15, (5, 5)), range(8)):
        expire_after(monkeypatch, patience, interrupt=interrupt)
        result = two_ended_search(shop)
        assert result.bound <= flow_optimum(shop.times) <= result.value
        unproved += not result.optimal
    assert unproved


def test_with_no_time_a_large_shop_still_gets_a_schedule_and_a_bound():
    result = sl.solve(random_flow_shop(300, 10, longest=99), time_limit=0)
    assert 0.7 * result.value < result.bound < result.value and "one order" in result.note


def test_insertion_finds_the_best_place():
    for shop in shops(60):
        last, order = len(shop.jobs), list(range(len(shop.jobs) - 1))
        best = min(flow_makespan(shop.times, [*range(1, k), last, *range(k, last)]) for k in shop.jobs)
        assert insert(integer_times(shop)[0], order, last - 1) == best
        assert flow_makespan(shop.times, [job + 1 for job in order]) == best


def test_every_greedy_move_reports_a_whole_order_and_its_makespan():
    for shop in [*shops(12), random_flow_shop(25, 5)]:
        start = list(range(len(shop.jobs)))
        for value, order in islice(iterated_greedy(integer_times(shop)[0], start, 0), 120):
            assert sorted(order) == start and value == flow_makespan(shop.times, [job + 1 for job in order])


def test_twenty_jobs_are_proved_and_the_seed_does_not_change_the_value():
    shop = random_flow_shop(20, 5, longest=99)
    results = [sl.solve(shop, seed=seed, time_limit=None) for seed in range(2)]
    assert all(result.optimal and "two-ended" in result.method for result in results)
    assert results[0].value == results[1].value
