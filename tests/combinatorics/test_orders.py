from itertools import combinations, pairwise
from math import comb, factorial

import pytest
from support.brute import orders, seeded

from scheduling_lib import InputError
from scheduling_lib.combinatorics import (
    PartialOrder,
    admissible_orders,
    bound_orders,
    chains_by_transport,
    count_orders,
    fewest_chains,
    in_a_least_cover,
    width,
)


def random_orders(count):
    """Each with its admissible permutations, and the pairs on which all of those agree."""
    for chance in seeded(count):
        size, density = chance.randint(1, 6), chance.random() * 0.7
        line = chance.sample(range(1, size + 1), size)
        pairs = [pair for pair in combinations(line, 2) if chance.random() < density]
        every = orders(size, pairs)
        forced = set.intersection(*(set(combinations(order, 2)) for order in every))
        yield PartialOrder(size, pairs), every, forced


def largest_antichain(elements, forced):
    subsets = (subset for size in range(len(elements) + 1) for subset in combinations(elements, size))
    return max(len(s) for s in subsets if not any((i, j) in forced for i in s for j in s))


def test_closure_reduction_and_ranks():
    for order, _, forced in random_orders(120):
        assert set(order.closure) == forced
        between = {(i, k) for i, j in forced for same, k in forced if j == same}
        assert set(order.reduction) == forced - between
        for j in order.elements:
            assert order.rank[j] == 1 + max((order.rank[i] for i, k in forced if k == j), default=0)


@pytest.mark.parametrize("method", [fewest_chains, chains_by_transport])
def test_chains_cover_the_order_and_the_antichain_proves_it(method):
    for order, _, forced in random_orders(100):
        chains, antichain = method(order).value
        assert sorted(k for chain in chains for k in chain) == list(order.elements)
        assert all(link in forced for chain in chains for link in pairwise(chain))
        assert not any((i, j) in forced for i in antichain for j in antichain)
        assert len(chains) == len(antichain) == width(order) == largest_antichain(order.elements, forced)


def test_theorem_2_2_on_every_maximal_chain():
    verdicts = set()
    for order, every, forced in random_orders(150):
        subsets = (s for size in order.elements for s in combinations(every[0], size))
        chains = [s for s in subsets if all(link in forced for link in pairwise(s))]
        for chain in chains:
            if any(set(chain) < set(other) for other in chains):
                with pytest.raises(InputError, match="not a maximal chain"):
                    in_a_least_cover(order, chain)
                continue
            rest = [k for k in order.elements if k not in chain]
            helps = largest_antichain(rest, forced) < largest_antichain(order.elements, forced)
            assert in_a_least_cover(order, chain) == helps
            verdicts.add(helps)
    assert verdicts == {True, False}


def test_listing_counting_and_bounding():
    for order, every, _ in random_orders(150):
        assert admissible_orders(order) == every
        assert count_orders(order) == len(every) <= bound_orders(order) <= factorial(order.size)


def test_erratum_2_6_places_are_chosen_for_the_elements_of_a_component():
    assert count_orders(PartialOrder(4, [(1, 2)])) == 12 == comb(4, 2) * 2 != comb(4, 1) * 2


def test_long_and_wide_orders_are_counted():
    assert count_orders(PartialOrder(1200, list(pairwise(range(1, 1201)))), time_limit=None) == 1
    assert count_orders(PartialOrder(41, [(1, k) for k in range(2, 42)])) == factorial(40)


def test_what_is_too_large_or_circular_is_refused():
    with pytest.raises(InputError, match="479,001,600 orders"):
        admissible_orders(PartialOrder(12))
    with pytest.raises(InputError, match="155,117,520 orders"):
        admissible_orders(PartialOrder(30, [(k, k + 2) for k in range(1, 29)]))
    with pytest.raises(InputError, match="1,073,741,824 subsets"):
        count_orders(PartialOrder(60, [(i, j) for i in range(1, 31) for j in range(31, 61)]))
    with pytest.raises(InputError, match="was stopped"):
        count_orders(PartialOrder(3), time_limit=0)
    with pytest.raises(InputError, match="cycle"):
        PartialOrder(2, [(1, 2), (2, 1)])
