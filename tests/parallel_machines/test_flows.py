"""Flows against trying every cut and every set of jobs, on numbers that mix zeros, ties and magnitudes."""

from collections import Counter
from fractions import Fraction
from itertools import combinations, pairwise

import pytest
from support.brute import seeded

from scheduling_lib import ParallelMachines
from scheduling_lib.book.flows import SINK, SOURCE, augment, least_cut
from scheduling_lib.parallel_machines import least_lateness, meet_deadlines, special_cases

UNITS = [1, 1, Fraction(1, 10**9 + 7), 2**31, 10**25]


@pytest.fixture(params=[12, 0], ids=["plain", "scipy"])
def either_flow(request, monkeypatch):
    for module in ("network", "deadlines"):
        monkeypatch.setattr(f"scheduling_lib.parallel_machines.{module}.DRAWN_JOBS", request.param)


def subsets(things):
    return [set(some) for size in range(len(things) + 1) for some in combinations(things, size)]


def mixed(chance, count, high, units):
    return [chance.randint(0, high) * units[0] + chance.choice([0, 0, units[1]]) for _ in range(count)]


def wide_windows(chance):
    count, units = chance.randint(1, 5), chance.sample(UNITS, 2)
    times, release, slack = (mixed(chance, count, high, units) for high in (3, 2, 2))
    due = list(map(sum, zip(times, release, slack, strict=True)))
    return ParallelMachines(times, due, release=release, machines=chance.randint(1, 3), preemptive=True)


def shortage(problem, jobs, delay=0):
    windows = [(problem.release_date(job), problem.due_date(job) + delay) for job in jobs]
    room = sum(
        (end - start) * min(problem.machines, sum(a <= start and end <= b for a, b in windows))
        for start, end in pairwise(sorted(date for window in windows for date in window))
    )
    return sum(map(problem.time, jobs)) - room


def assert_on_time(problem, pieces, delay=0):
    for job in problem.jobs:
        own = [piece for piece in pieces if piece.job == job]
        assert sum(piece.end - piece.start for piece in own) == problem.time(job)
        assert all(
            problem.release_date(job) <= p.start <= p.end <= problem.due_date(job) + delay for p in own
        )
    assert all(1 <= piece.machine <= problem.machines for piece in pieces)
    for a, b in combinations(pieces, 2):
        if a.job == b.job or a.machine == b.machine:
            assert min(a.end, b.end) <= max(a.start, b.start)


def test_on_any_network_the_flow_is_a_flow_and_equals_the_least_of_all_cuts():
    undone = 0
    for chance in seeded(400):
        layers = [[SOURCE], [1, 2, 3], [4, 5, 6], [SINK]]
        arcs = [(u, v) for us, vs in pairwise(layers) for u in us for v in vs if chance.random() < 0.8]
        arcs += chance.sample([(1, 2), (2, 3), (3, 1), (5, 4), (6, 5)], chance.randint(0, 3))
        capacity = dict(zip(arcs, mixed(chance, len(arcs), 3, chance.sample(UNITS, 2)), strict=True))
        flow, sent = dict.fromkeys(arcs, 0), 0
        for path, amount, flow in augment(capacity):
            sent += amount
            undone += any(step not in capacity for step in pairwise(path))
            assert all(0 <= flow[arc] <= capacity[arc] for arc in arcs)
            gains = [sum(flow[u, v] * ((v == k) - (u == k)) for u, v in arcs) for k in (*range(1, 7), SINK)]
            assert gains == [0] * 6 + [sent]
        sides = [side | {SINK} for side in subsets(range(1, 7))]
        least = min(sum(capacity[u, v] for u, v in arcs if u not in side and v in side) for side in sides)
        assert sent == least == sum(least_cut(capacity, flow)[1].values())
    assert undone > 10


@pytest.mark.usefixtures("either_flow")
def test_there_is_a_schedule_or_else_the_smallest_of_the_most_crowded_sets():
    met = Counter()
    for chance in seeded(200):
        problem = wide_windows(chance)
        worst = max(subsets(problem.jobs), key=lambda jobs, problem=problem: shortage(problem, jobs))
        answer = meet_deadlines(problem).value
        if worst:
            assert answer == worst
        else:
            assert_on_time(problem, answer.operations)
        assert all(row.holds == (not worst) for row in special_cases(problem).values())
        met[bool(worst)] += 1
    assert min(met[True], met[False]) > 20


@pytest.mark.usefixtures("either_flow")
def test_the_least_delay_has_a_schedule_and_a_hair_less_has_none():
    for chance in seeded(100):
        problem = wide_windows(chance)
        result = least_lateness(problem)
        assert result.optimal
        assert_on_time(problem, result.schedule.operations, result.value)
        less = result.value - Fraction(1, 10**15)
        shut = any(problem.due_date(job) + less < problem.release_date(job) for job in problem.jobs)
        assert shut or any(shortage(problem, jobs, less) > 0 for jobs in subsets(problem.jobs))
