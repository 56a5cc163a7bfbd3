"""Chapters 1, 2 and 4 by hand: any right choices end at a right answer."""

import pytest
from support.brute import one_machine_optimum, orders
from support.practice import practise

import scheduling_lib as sl
from scheduling_lib import combinatorics as chapter_2
from scheduling_lib import parallel_machines as chapter_4
from scheduling_lib.combinatorics.applications import fines
from scheduling_lib.model import Schedule, value_of
from scheduling_lib.parallel_machines.pieces import from_slots, interruptions

JOINERY = chapter_2.MixedGraph(6, [(1, 2), (3, 4), (5, 6)], [(1, 3), (1, 5), (3, 5), (2, 4), (2, 6), (4, 6)])


def ends(problem, method, **options):
    """Each problem played, with the last step of its run."""
    for attempt, _ in practise(problem, method=method, rounds=4, **options):
        assert attempt.answered
        yield attempt.problem, attempt.told[-1]


def test_the_critical_path():
    project = chapter_2.Project([2, 4, 3, 6, 4], [(1, 2), (1, 3), (2, 4), (2, 5), (3, 5)])
    for problem, last in ends(project, chapter_2.critical_path):
        longest = max(sum(problem.times[k - 1] for k in path) for path in [(1, 2, 4), (1, 2, 5), (1, 3, 5)])
        assert last.text.endswith(f"of length {longest}.")


def test_any_augmenting_paths_end_at_the_width():
    for attempt, followed in practise(sl.example("2.2.1"), method=chapter_2.fewest_chains):
        assert followed and attempt.told[-1].text.startswith(f"{chapter_2.width(attempt.problem)} chains")


def test_any_marking_leaves_no_cycle():
    for attempt, followed in practise(JOINERY, method=chapter_2.orient_by_marking):
        assert followed and list(orders(6, attempt.told[-1].views[0].arcs))


def test_any_flips_of_least_span_reach_the_goal():
    def turn_round(graph):
        lines = list(orders(6, graph.arcs))
        return chapter_2.walk(graph, *(chapter_2.orient_by_marking(graph, lines[k]).value for k in (0, -1)))

    for attempt, followed in practise(JOINERY, method=turn_round):
        views = [step.views[0] for step in turn_round(attempt.problem).steps]
        assert followed and attempt.told[-1].views[0].arcs == views[-1].arcs


def test_striking_out():
    for graph, last in ends(JOINERY, chapter_2.count_orientations):
        assert f": {len(chapter_2.acyclic_orientations(graph))} of the 64" in last.text


def test_any_order_by_priority_has_the_least_peak():
    contracts = chapter_2.Vectors([3, -2, 2, -3, 0, 1], [2, 9, 8, 5, 4, 4])
    for attempt, followed in practise(contracts, method=chapter_2.place_by_priority):
        assert followed and attempt.told[-1].facts["peak"] == min(map(attempt.problem.peak, orders(6, [])))


def test_the_recursion():
    def by_recursion(texts):
        return chapter_2.minimise(fines(texts))

    for texts, last in ends(sl.SingleMachine([3, 1, 4, 2], [4, 2, 6, 5], [2, 1, 3, 2]), by_recursion):
        assert f"gives {one_machine_optimum(texts, 'total_tardiness')}," in last.text


@pytest.mark.parametrize(
    ("schedule", "method"),
    [
        (from_slots(sl.example("4.1"), "1211324241"), chapter_4.interrupt_at_releases),
        (from_slots(sl.example("4.1.3"), "1122334", "3344112"), chapter_4.remove_interruptions),
    ],
)
def test_the_moves_leave_no_needless_interruption_and_cost_nothing(schedule, method):
    for given, last in ends(schedule, method, fresh=chapter_4.chopped_anew):
        mended = last.views[0].schedule
        assert all(stop.end in given.problem.release for stop, _ in interruptions(mended.operations))
        assert value_of(mended, "total_completion") <= value_of(given, "total_completion")


def test_the_flow():
    for problem, last in ends(sl.example("4.2"), chapter_4.meet_deadlines):
        assert isinstance(last.views[0].schedule, Schedule) == (chapter_4.least_lateness(problem).value <= 0)


def test_the_classes():
    for problem, last in ends(sl.example("4.3"), chapter_4.least_tardiness):
        best = sl.solve(problem, "total_tardiness", method="branch and bound").value
        assert f"has tardiness {best}." in last.text


def test_any_filling_of_the_slots_is_optimal():
    for attempt, followed in practise(
        sl.example("4.3.2"), method=chapter_4.pair_unit_jobs, fresh=chapter_4.other_arcs
    ):
        made = attempt.told[-1].views[1].schedule
        assert followed and max(made.ends.values()) == sl.solve(made.problem, method="Coffman–Graham").value
