from fractions import Fraction
from itertools import accumulate, combinations, pairwise, product

import pytest
from support.brute import orders, seeded

from scheduling_lib import InputError
from scheduling_lib.combinatorics import (
    MixedGraph,
    acyclic_orientations,
    count_orientations,
    orient_by_marking,
    walk,
)
from scheduling_lib.combinatorics.mixed_graphs import upper_bound, walk_by_adjacent_ranks
from scheduling_lib.combinatorics.orientation_counts import lower_bound


def random_graphs(count, arc_share=0.25, most=6):
    """Each with its orientations, read off the permutations that keep its arcs."""
    for chance in seeded(count):
        size = chance.randint(1, most)
        kinds = {pair: chance.random() for pair in combinations(chance.sample(range(1, size + 1), size), 2)}
        arcs = [pair for pair, kind in kinds.items() if kind < arc_share]
        edges = [tuple(sorted(pair)) for pair, kind in kinds.items() if kind > 0.5]
        every = {tuple(tuple(sorted(edge, key=line.index)) for edge in edges) for line in orders(size, arcs)}
        yield chance, MixedGraph(size, arcs, edges), sorted(every)


def test_listing_counting_and_bounding():
    for _, graph, every in random_graphs(200):
        assert sorted(acyclic_orientations(graph)) == every
        assert count_orientations(graph).value == len(every)
        chain = [*(lower_bound(graph, depth) for depth in range(4)), len(every), upper_bound(graph)]
        assert chain == sorted(chain)


def test_marking_reaches_every_orientation_and_no_other():
    for _, graph, every in random_graphs(40, most=4):
        assert {orient_by_marking(graph, line).value for line in orders(graph.size, graph.arcs)} == set(every)


def test_theorem_3_1_a_flip_for_each_difference():
    for chance, graph, every in random_graphs(100):
        start, goal = chance.choice(every), chance.choice(every)
        path = walk(graph, start, goal).value
        assert (path[0], path[-1], len(path) - 1) == (start, goal, len(set(start) - set(goal)))
        assert set(path) <= set(every)
        assert all(len(set(a) - set(b)) == 1 for a, b in pairwise(path))


def test_theorem_3_1_adjacent_ranks_suffice_without_arcs():
    for chance, graph, every in random_graphs(60, arc_share=0, most=5):
        start, goal = chance.choice(every), chance.choice(every)
        path = walk_by_adjacent_ranks(graph, start, goal).value
        assert (path[0], path[-1]) == (start, goal) and set(path) <= set(every)
        for here, there in pairwise(path):
            ((i, j),), rank = set(here) - set(there), graph.oriented(here).rank
            assert rank[j] - rank[i] == 1


def test_a_shop_is_drawn_with_a_row_for_each_job_and_a_colour_for_each_machine():
    view = MixedGraph(4, [(2, 1), (3, 4)], [(1, 3), (2, 4)]).view(chosen=[(3, 1)])
    place, colour = view.positions, view.colours
    assert place[2][1] == place[1][1] != place[3][1] == place[4][1] and place[2][0] < place[1][0]
    assert colour[1] == colour[3] != colour[2] == colour[4]
    assert not MixedGraph(3, edges=[(1, 2), (2, 3)]).view().colours


def test_erratum_adjacent_ranks_fail_with_arcs():
    with pytest.raises(InputError, match="never reach the goal"):
        walk_by_adjacent_ranks(MixedGraph(4, [(1, 2), (2, 3)], [(3, 4)]), [(4, 3)], [(3, 4)])


def test_erratum_3_5_the_printed_exponent_gives_a_fraction():
    found = count_orientations(MixedGraph(4, edges=list(combinations(range(1, 5), 2))[:5]))
    printed = 32 - sum(Fraction(2) ** (5 - w) for w in accumulate(found.steps.facts("turned")))
    assert found.value == 18 and printed.denominator > 1


@pytest.mark.parametrize("method", [acyclic_orientations, count_orientations])
def test_too_many_edges_are_refused_with_the_size(method):
    with pytest.raises(InputError, match="36 edges .*(479,001,600|68,719,476,736)"):
        method(MixedGraph(12, edges=list(product(range(1, 7), range(7, 13)))))


def test_bad_graphs_and_orientations_are_refused():
    for edges in ([(1, 1)], [(2, 1)], [(1, 3), (3, 1)], [(1, 4)], [(1, 2, 3)]):
        with pytest.raises(InputError, match="edge"):
            MixedGraph(3, [(1, 2)], edges)
    graph = MixedGraph(3, [(1, 2)], [(2, 3), (1, 3)])
    for arcs, fault in ([(2, 3), (3, 1)], "cycle"), ([(2, 3)], "one direction"):
        with pytest.raises(InputError, match=fault):
            graph.orientation(arcs)
    with pytest.raises(InputError, match="not 2"):
        orient_by_marking(graph, [2, 1, 3])
    with pytest.raises(InputError, match="stopped"):
        count_orientations(graph, time_limit=0)
