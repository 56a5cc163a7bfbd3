"""Chapter 8 by hand, and its plain matching against the flow."""

import subprocess
import sys
from dataclasses import replace
from itertools import permutations
from random import Random

from support.practice import practise

import scheduling_lib as sl
from scheduling_lib.book.unlimited_operators import fewest_routes, may_follow
from scheduling_lib.transfers import timetable
from scheduling_lib.transfers.later.covers import cover_by_flow
from scheduling_lib.transfers.timing import read_starts, transfers_of


def test_any_right_choices_of_piece_and_node_end_at_a_quickest_order():
    line = replace(sl.example("8.1.5"), counts=[2, 1, 2, 1])
    for attempt, followed in practise(line, rounds=6):
        order = [kind for kind, _ in attempt.told[-1].views[0].starts]
        best = min(timetable(attempt.problem, other).value for other in set(permutations(order)))
        assert followed and timetable(attempt.problem, order).value == best


def test_the_walk_through_states_by_hand_ends_at_the_best_starts():
    for attempt, followed in practise(sl.example("8.2.3"), rounds=5):
        starts = tuple(start for _, start in attempt.told[-1].views[0].starts)
        assert followed and starts == sl.solve(attempt.problem).starts
        assert any(question.hard for question in attempt.questions)


def test_the_flow_needs_as_many_operators_as_the_matching():
    for seed in range(40):
        dice = Random(seed)
        times, carried = ([[dice.randint(low, 3) for _ in range(4 - low)] for _ in "ab"] for low in (0, 1))
        travel = [[dice.randint(0, 4) for _ in "abc"] for _ in "abc"] if seed % 2 else dice.randint(0, 2)
        line = sl.TransferLine(times, carried, [3, 2], travel=travel)
        tasks = transfers_of(*read_starts(timetable(line, [1, 2, 1, 1, 2])))
        routes, proof = cover_by_flow(line, tasks)
        assert len(routes) == len(fewest_routes(line, tasks)[0]) and sorted(sum(routes, [])) == tasks
        assert all(may_follow(line, a, b) for route in routes for a, b in zip(route, route[1:], strict=False))
        assert seed % 2 or len(proof) == len(routes)


def test_the_examples_need_no_heavy_library():
    code = """if True:
        import sys, scheduling_lib as sl
        from scheduling_lib import transfers
        transfers.fewest_operators(sl.solve(sl.example("8.1.5")))
        transfers.restore_connectivity(**sl.example("8.1.3b"))
        transfers.cheapest_movements(sl.solve(sl.example("8.2.3")))
        transfers.overlaid_primitives(sl.example("8.2.3"))
        print(*sys.modules)
    """
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout
    assert not {"numpy", "scipy", "networkx"} & set(loaded.split())
