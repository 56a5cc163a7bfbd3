"""The forms for large problems give what the book's own give."""

import subprocess
import sys
from dataclasses import replace
from fractions import Fraction

import pytest
from support.brute import one_machine_optimum, seeded, small

import scheduling_lib as sl
from scheduling_lib.model import OBJECTIVES
from scheduling_lib.single_machine import closed_set_recursion, closed_sets, tree_priorities
from scheduling_lib.single_machine.forests import forest_of
from scheduling_lib.single_machine.later.tree_heaps import glued_order
from scheduling_lib.single_machine.penalty_classes import penalty_class


@pytest.mark.parametrize("formula", ["({})x", "({}) * 2^x", "({}) * 0.5^x"])
def test_the_heaps_give_the_books_order_also_on_ties(formula):
    for chance in seeded(40):
        name = [0, *chance.sample(range(1, 23), 22)]
        way = chance.choice([1, -1])
        arcs = [(name[parent], name[k])[::way] for k in range(1, 23) if (parent := chance.randrange(k))]
        penalties = [formula.format(factor) for factor in small(chance, 22, 2, -1)]
        problem = sl.SingleMachine(small(chance, 22, 2), penalties=penalties, precedence=arcs)
        result, forest = tree_priorities(problem), forest_of(problem)
        assert sum(map(len, result.steps.facts("placed"))) == 22
        assert (
            tuple(glued_order(forest, penalty_class(problem))[:: -1 if forest.backward else 1])
            == result.order
        )


def test_equal_priorities_keep_the_precedence():
    assert tree_priorities(sl.SingleMachine([1, 1], precedence=[(2, 1)]), "total_completion").order == (2, 1)


@pytest.mark.parametrize("objective", ["total_tardiness", "max_lateness", "late_jobs"])
def test_the_masks_give_the_books_table(objective, monkeypatch):
    for chance in seeded(30):
        problem = sl.SingleMachine(small(chance, 6), small(chance, 6, 9, -1), small(chance, 6))
        problem = replace(problem, precedence=[sorted(chance.sample(problem.jobs, 2)) for _ in range(3)])
        runs = []
        for limit in (0, 6):
            monkeypatch.setattr(closed_sets, "PLAIN_JOBS", limit)
            result = closed_set_recursion(problem, objective)
            runs.append((result.order, result.steps.facts("rows")))
        assert runs[0] == runs[1]


def test_the_books_methods_load_no_numpy():
    script = """
import sys, scheduling_lib as sl
from scheduling_lib import single_machine as sm
for name in ("3.2.6a", "3.6.2", "3.7.4"):
    sl.methods(sl.example(name), "total_penalty"), sl.solve(sl.example(name), "total_penalty")
sl.solve(sl.example("3.7.2"), "max_penalty"), sm.branch_and_bound(sl.example("3.7.4"))
sl.solve(sl.example("3.3.8"), "total_tardiness"), sm.closest_order(sl.example("3.5.1a"))
sm.least_completion_keeping(sl.example("peng-tang"), sm.on_time_jobs(sm.sidney(sl.example("peng-tang"))))
print(sorted({"numpy", "scipy", "networkx"} & set(sys.modules)))
"""
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "[]"


@pytest.mark.parametrize("objective", OBJECTIVES)
def test_the_recursion_in_arrays_agrees_with_exhaustive_search(objective, monkeypatch):
    monkeypatch.setattr(closed_sets, "ARRAY_SETS", 0)
    monkeypatch.setattr(closed_sets, "PRICED_ENDS", 10**40)
    for chance in seeded(60):
        values = chance.choice([[0, 1, 2], [1, 10**30, 10**30 + 1], [Fraction(1, 3), 0.5, 7], [3, 10**7 + 1]])
        times, due, weights = (chance.choices(values, k=5) for _ in range(3))
        penalties = chance.choices(["x", "3x - 40", "max(0, x - 3)^2", "x / 7"], k=5)
        arcs = [(i, j) for i in range(1, 6) for j in range(1, i) if chance.random() < 0.15]
        problem = sl.SingleMachine(times, due, weights, (), penalties, arcs)
        result = closed_sets.closed_set_recursion(problem, objective, time_limit=None)
        assert result.value == result.bound == one_machine_optimum(problem, objective)
