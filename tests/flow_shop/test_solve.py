import subprocess
import sys
from itertools import accumulate, pairwise

import pytest
from support.brute import flow_optimum, orders, seeded, small
from support.offers import chapter_methods

import scheduling_lib as sl
from scheduling_lib.flow_shop import solve_by_reduction
from scheduling_lib.model.random_problems import random_flow_shop


def no_wait_makespan(times, order):
    marks = [[0, *accumulate(times[job - 1])] for job in order]
    gaps = (max(i[m + 1] - j[m] for m in range(len(i) - 1)) for i, j in pairwise(marks))
    return sum(gaps) + marks[-1][-1]


@pytest.mark.parametrize("no_wait", [False, True])
def test_every_method_on_offer_agrees_with_exhaustive_search(no_wait):
    for chance in seeded(120):
        machines, high = chance.randint(1, 5), chance.choice([1, 3, 9])
        times = [small(chance, machines, high) for _ in range(chance.randint(1, 5))]
        shop, best = sl.FlowShop(times, no_wait), flow_optimum(times)
        if no_wait:
            best = min(no_wait_makespan(times, order) for order in orders(len(times)))
        for method in [None, *chapter_methods(shop)]:
            result = sl.solve(shop, method=method)
            assert result.optimal and result.value == best and result.steps, (shop, method)
            assert ("one order" in result.note) == (machines > 3)


@pytest.mark.parametrize(
    ("shop", "name"),
    [
        (sl.FlowShop([[3, 1], [1, 2]]), "Johnson"),
        (sl.FlowShop([[3, 1], [1, 2]], no_wait=True), "tour"),
        (sl.FlowShop([[1, 9, 2], [3, 8, 1]]), "C2(2)"),
        (sl.example("6.4.2"), "C1(2)"),
        (sl.FlowShop([[2, 1, 3], [9, 5, 8], [4, 3, 3]]), "Glebov"),
        (sl.example("6.2.2"), "machine bound"),
        (random_flow_shop(12, 5), "two-ended"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_solve_names_the_case_that_it_uses(shop, name):
    assert name in sl.solve(shop).method


def test_the_books_example_keeps_its_tree():
    assert sl.solve(sl.example("6.2.2")).tree.leaves == 11


@pytest.mark.parametrize("no_wait", [False, True])
def test_an_unproved_result_does_not_call_itself_the_best(no_wait):
    shop = sl.FlowShop(random_flow_shop(9, 6, longest=99).times, no_wait)
    results = [sl.solve(shop, method=method, time_limit=0) for method in chapter_methods(shop)]
    for result in results if no_wait else [*results, solve_by_reduction(shop)]:
        assert not result.optimal and result.note.startswith("Best found"), result.method


def test_the_books_methods_load_no_heavy_library():
    code = """if True:
        import sys, scheduling_lib as sl
        from scheduling_lib import flow_shop, two_machines
        from scheduling_lib.flow_shop import glebov_conditions, no_wait, passing, paths
        for example in ["5.1.3", "5.2.3", "5.2.7", "loginov", "6.1.1", "6.2.2", "6.4.2", "yue-han.2"]:
            sl.methods(sl.example(example)), sl.solve(sl.example(example))
        two_machines.jackson(sl.example("5.1.5")), no_wait.as_tour(sl.example("6.1.1"))
        print(*sys.modules)
    """
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout
    assert not {"numpy", "scipy", "networkx"} & set(loaded.split())
