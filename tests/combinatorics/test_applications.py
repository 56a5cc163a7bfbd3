import math
from fractions import Fraction
from itertools import pairwise, product

import pytest
from support.brute import orders, seeded, small

from scheduling_lib import InputError, SingleMachine
from scheduling_lib.combinatorics import Recurrence, minimise
from scheduling_lib.combinatorics.applications import (
    fines,
    indexing_machine,
    path_through_all,
    reliability,
    tool_changes,
)
from scheduling_lib.combinatorics.state_graph import state_graph
from scheduling_lib.widgets.combinatorics import follow


def agrees(rule, costs):
    if min(costs.values(), default=math.inf) == math.inf:
        with pytest.raises(InputError, match="forbidden"):
            minimise(rule)
        return True
    best = minimise(rule).value
    return best.optimal and best.value == costs[best.order] == min(costs.values())


def test_fines_along_an_order_and_the_refusal_of_release_dates():
    texts = SingleMachine(times=[4, 3], due=[2, 6], weights=[2, 1])
    assert "F takes the values (4, 5)" in follow(fines(texts)).still()[0]
    with pytest.raises(InputError, match="release dates"):
        fines(SingleMachine(times=[4, 3], due=[2, 6], release=[0, 5]))


def test_path_through_all():
    for chance in seeded(60):
        n = chance.randint(2, 6)
        lengths = [[chance.choice([0, 1, 2, 3, math.inf]) for _ in range(n)] for _ in range(n)]
        arcs = [(3, 2)] * (n > 4)
        paths = [o for o in orders(n, arcs) if (o[0], o[-1]) == (1, n)]
        costs = {o: sum(lengths[i - 1][j - 1] for i, j in pairwise(o)) for o in paths}
        assert agrees(path_through_all(lengths, arcs), costs)


def test_tool_changes():
    for chance in seeded(40):
        times, tools, memory = small(chance, 5), chance.choices("abc", k=5), chance.randint(0, 2)
        costs = {}
        for o in orders(5, [(2, 1)]):
            used = [tools[k - 1] for k in o]
            fetches = sum(tool not in used[max(p - memory, 0) : p] for p, tool in enumerate(used))
            costs[o] = sum(times) + 3 * fetches - min(2, times[3]) * (o.index(5) < o.index(4))
        assert agrees(tool_changes(times, tools, 3, memory, [(5, 4, 2)], [(2, 1)]), costs)


def test_indexing_machine_against_a_simulation():
    for chance in seeded(60):
        n, m = chance.randint(1, 5), chance.randint(1, 4)
        times = [small(chance, m) for _ in range(n)]
        costs = {}
        for order in orders(n):
            table, costs[order] = [0] * m, 0
            for part in [*order, *[0] * (m - 1)]:
                table = [part, *table[:-1]]
                costs[order] += 1 + max(times[k - 1][place] for place, k in enumerate(table) if k)
        assert agrees(indexing_machine(times, 1), costs)


@pytest.mark.parametrize("by_money", [False, True])
def test_reliability(by_money):
    for chance in seeded(60):
        offers = [(chance.randint(0, 3), Fraction(chance.randint(0, 4), 4)) for _ in range(8)]
        budget = chance.randint(2, 8)
        costs = {
            pick: -math.prod(offers[k - 1][1] for k in pick)
            for pick in product((1, 2), (3, 4), (5, 6), (7, 8))
            if sum(offers[k - 1][0] for k in pick) <= budget
        }
        assert agrees(
            reliability([offers[k : k + 2] for k in (0, 2, 4, 6)], budget, by_money=by_money), costs
        )


def test_the_paths_of_the_state_graph_are_the_admissible_orders():
    arcs = [(1, 3), (2, 4), (3, 5), (4, 5)]
    for s, t in product((1, 2, 3, 5), (0, 1, 2)):
        rule = Recurrence(5, lambda f, at: f, s, t, precedence=arcs)
        graph = state_graph(rule)
        ways = dict.fromkeys(graph.nodes, 0) | {(0, ()): 1}
        for tail, head in graph.arcs:
            ways[head] += ways[tail]
        assert ways[5, ()] == len(orders(5, arcs))
        assert len(graph.nodes) - 1 == minimise(rule).value.work.kept
