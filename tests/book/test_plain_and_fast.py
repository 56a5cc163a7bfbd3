"""Chapters 1, 2 and 4: the plain methods agree with those for large inputs, and need no heavy library."""

import subprocess
import sys
from itertools import combinations

from support.brute import one_machine_optimum, seeded, small
from support.parallel import random_windows

from scheduling_lib import ParallelMachines, SingleMachine
from scheduling_lib.book.parallel_jobs import compatible
from scheduling_lib.book.recursion import least_fines
from scheduling_lib.combinatorics import (
    MixedGraph,
    PartialOrder,
    count_orders,
    count_orientations,
    fewest_chains,
    minimise,
)
from scheduling_lib.combinatorics.applications import fines
from scheduling_lib.parallel_machines import meet_deadlines, pair_unit_jobs
from scheduling_lib.parallel_machines.later.matching import largest_matching
from scheduling_lib.parallel_machines.network import Network


def random_order(chance):
    n, density = chance.randint(1, 8), chance.random()
    pairs = combinations(chance.sample(range(1, n + 1), n), 2)
    return PartialOrder(n, [pair for pair in pairs if chance.random() < density])


def test_orders_and_graphs_give_the_same_by_either_method(monkeypatch):
    def answers(order):
        free = [pair for pair in combinations(order.elements, 2) if not order.comparable(*pair)][:6]
        counted = count_orientations(MixedGraph(order.size, order.pairs, free))
        unit = pair_unit_jobs(ParallelMachines([1] * order.size, machines=2, precedence=order.pairs))
        return fewest_chains(order).value.antichain, count_orders(order), repr(counted.steps), unit.value

    orders = [random_order(chance) for chance in seeded(60)]
    plain = list(map(answers, orders))
    for module in ("chains", "counting", "orientation_counts"):
        monkeypatch.setattr(f"scheduling_lib.combinatorics.{module}.MAX_PLAIN", 0)
    monkeypatch.setattr("scheduling_lib.parallel_machines.later.matching.MAX_PLAIN", 0)
    assert plain == list(map(answers, orders))


def test_a_matching_pairs_only_compatible_jobs():
    for chance in seeded(100):
        before = random_order(chance).before
        mate = largest_matching(before)
        assert all(mate[j] == i and compatible(before, i, j) for i, j in mate.items())


def test_the_paths_add_up_to_scipys_flow_and_end_at_its_cut(monkeypatch):
    problems = [random_windows(chance, 6) for chance in seeded(60)]
    plain = [(meet_deadlines(p).steps, Network(p, p.due).largest_flow().crowded) for p in problems]
    monkeypatch.setattr("scheduling_lib.parallel_machines.network.DRAWN_JOBS", 0)
    for problem, (steps, crowded) in zip(problems, plain, strict=True):
        fast = Network(problem, problem.due).largest_flow()
        carried = sum(sum(shares.values()) for shares in fast.shares)
        assert [sum(steps.facts("sent"))] == steps.facts("carried") == [carried]
        assert crowded == fast.crowded


def test_the_recursion_over_subsets_is_the_case_s_1_and_t_0():
    for chance in seeded(30):
        n = chance.randint(1, 5)
        texts = SingleMachine(small(chance, n), small(chance, n), small(chance, n))
        general = minimise(fines(texts)).value.value
        best = one_machine_optimum(texts, "total_tardiness")
        assert least_fines(texts)[frozenset(texts.jobs)] == general == best


def test_the_examples_load_neither_numpy_nor_scipy_nor_networkx():
    script = """
import sys
import scheduling_lib as sl
from scheduling_lib import combinatorics as two, parallel_machines as four

repair, graph = sl.example("2.2.1"), two.MixedGraph(3, [(1, 2)], [(1, 3), (2, 3)])
two.fewest_chains(repair), two.count_orders(repair), two.critical_path(two.Project([1, 2], [(1, 2)]))
two.count_orientations(graph), two.orient_by_marking(graph, [1, 2, 3])
two.minimise(two.Recurrence(3, lambda value, around: value))
four.meet_deadlines(sl.example("4.2")), four.least_tardiness(sl.example("4.3")), sl.solve(sl.example("4.3.2"))
print(sorted({"numpy", "scipy", "networkx"} & set(sys.modules)))
"""
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "[]"
