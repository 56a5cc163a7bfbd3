"""Little's method by hand, and its plain form against the one in NumPy."""

import subprocess
import sys
from random import Random

from support.practice import practise

import scheduling_lib as sl
from scheduling_lib.model.random_problems import random_changeovers
from scheduling_lib.search import all_orders
from scheduling_lib.single_machine.tours import branch_and_bound, little, recursion


def test_any_right_choices_of_zero_and_node_end_at_a_shortest_tour():
    for problem in (sl.example("3.4.1"), random_changeovers(4, longest=4)):
        for attempt, followed in practise(problem, method="reduced matrices", rounds=5):
            tour = attempt.told[-1].views[0].order
            assert followed and sl.evaluate(attempt.problem, tour).value == min(
                all_orders(attempt.problem).values()
            )


def test_the_forms_in_numpy_tell_the_same_steps(monkeypatch):
    def run():
        for seed in range(40):
            problem = random_changeovers(1 + seed % 6, seed, longest=Random(seed).choice([2, 30]))
            for result in (branch_and_bound(problem), recursion.tour_by_recursion(problem)):
                yield result.order, result.tree, [step.text for step in result.steps]

    plain = list(run())
    monkeypatch.setattr(little, "PLAIN_CITIES", 0)
    monkeypatch.setattr(recursion, "PLAIN_JOBS", 0)
    assert list(run()) == plain


def test_the_example_needs_no_heavy_library():
    code = """if True:
        import sys, scheduling_lib as sl
        freezer = sl.example("3.4.1")
        for method in (sl.methods(freezer)[0], "reduced matrices", "three arcs"):
            sl.solve(freezer, method=method)
        print(*sys.modules)
    """
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout
    assert not {"numpy", "scipy", "networkx"} & set(loaded.split())
