from fractions import Fraction
from itertools import product

import pytest
from support.brute import orders, seeded, small
from support.clock import expire_after

import scheduling_lib as sl
from scheduling_lib.single_machine import related_jobs as related
from scheduling_lib.single_machine.related_jobs import RelatedJobs


def cost(times, links, order):
    return sum(
        links[order[first] - 1][order[last] - 1] * sum(times[k - 1] for k in order[first + 1 : last + 1])
        for last in range(len(order))
        for first in range(last)
    )


def assert_best(found, price, count):
    assert found.optimal
    assert found.cost == price(found.order) == min(map(price, orders(count)))


@pytest.mark.parametrize("chance", list(seeded(30)))
def test_every_method_agrees_with_exhaustive_search(chance):
    count = chance.randint(1, 6)
    times = [Fraction(time, 2) for time in small(chance, count)]
    links, a = [small(chance, count) for _ in times], small(chance, count)
    found = related.closest_order(RelatedJobs(times, links)).value
    assert_best(found, lambda order: cost(times, links, order), count)

    whole = small(chance, count)
    ones, products = [[1] * count] * count, [[x * y for y in a] for x in a]
    assert_best(related.equal_links_order(whole).value, lambda order: cost(whole, ones, order), count)
    found = related.product_links_order(a, 3).value
    assert_best(found, lambda order: cost([3] * count, products, order), count)

    def stored(order):
        return sum(a[job - 1] * sum(whole[k - 1] for k in order[i + 1 :]) for i, job in enumerate(order))

    assert_best(related.least_waiting(sl.SingleMachine(whole, weights=a)).value, stored, count)


def test_the_mean_travel_is_that_of_a_head_that_stays_where_it_stops():
    chances = [Fraction(1, 2), Fraction(1, 10), Fraction(2, 5), 0]
    for order in orders(4):
        trips = product(enumerate(order), repeat=2)
        mean = sum(chances[x - 1] * chances[y - 1] * abs(3 * (i + 1) - 3 * j) for (i, x), (j, y) in trips)
        assert related.tape_travel(chances, order, 3) == mean


def test_the_largest_factor_goes_in_the_middle():
    files = related.product_links([3, 1, 1])
    assert [related.link_cost(files, order) for order in [(1, 2, 3), (2, 1, 3)]] == [10, 8]
    assert related.product_links_order([3, 1, 1]).value.order[1] == 1


@pytest.mark.parametrize("after", [0, 10, 60])
def test_a_stopped_recursion_gives_an_order_and_a_true_bound(after, monkeypatch):
    expire_after(monkeypatch, after)
    found = related.closest_order(sl.example("3.5.1a")).value
    assert found.bound <= 79 <= found.cost and sorted(found.order) == [1, 2, 3, 4, 5, 6]


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: RelatedJobs([1, 2], [[0, 1]]), "links has 1 value.* but needs 2"),
        (lambda: RelatedJobs([1, 2], [[0, 1], [1]]), "row 2 has 1 value.* but needs 2"),
        (lambda: RelatedJobs([1, 2], [[0, -1], [1, 0]]), "row 1, column 2 must not be negative"),
        (lambda: related.closest_order(related.product_links([1] * 19)), r"2\^19 sets"),
        (lambda: related.closest_order(sl.SingleMachine([1])), "takes a RelatedJobs"),
        (lambda: related.tape_travel([0.5, 0.4], [1, 2]), "add up to 0.9"),
        (lambda: related.least_waiting(sl.SingleMachine([1, 2], release=[0, 5])), "cannot honour release"),
    ],
)
def test_refusals_name_the_value(call, message):
    with pytest.raises(sl.InputError, match=message):
        call()
