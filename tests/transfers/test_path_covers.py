"""The three least covers by paths, against trying every split of the transfers into routes."""

from fractions import Fraction
from itertools import combinations, pairwise

import pytest
from support.brute import seeded

from scheduling_lib import TransferLine
from scheduling_lib.transfers import fewest_operators, operators, timetable

UNITS = [1, 1, Fraction(1, 10**9 + 7), 2**31, 10**25]


def wide_line(chance, matrix):
    big, small = chance.sample(UNITS, 2)

    def grid(rows, columns, high):
        return [
            [chance.randint(0, high) * big + chance.choice([0, 0, small]) for _ in range(columns)]
            for _ in range(rows)
        ]

    travel = grid(3, 3, 4) if matrix else grid(1, 1, 1)[0][0]
    return TransferLine(grid(3, 4, 2), grid(3, 3, 2), travel=travel)


def transfers_in(line, order, starts):
    for kind, now in zip(order, starts, strict=True):
        for machine, carried in enumerate(line.transfers[kind - 1], 1):
            now += line.times[kind - 1][machine - 1] + carried
            if carried:
                yield now - carried, now, machine


def follows(line, first, second):
    return first[1] + line.empty_run(first[2], second[2]) <= second[0]


def fewest_by_trying(line, tasks):
    """A state is the set of the routes' last transfers, by their places in time."""
    states = {frozenset()}
    for k, task in enumerate(tasks):
        joined = {lasts - {i} for lasts in states for i in lasts if follows(line, tasks[i], task)}
        states = {lasts | {k} for lasts in states | joined}
    return min(map(len, states))


@pytest.mark.parametrize(
    ("limit", "matrices"),
    [(None, True), ("PLAIN_TRANSFERS", True), ("MAX_ARCS", False)],
    ids=["matching", "flow", "in turn"],
)
def test_the_routes_are_fewest_with_ties_zeros_and_wide_magnitudes(monkeypatch, limit, matrices):
    if limit:
        monkeypatch.setattr(operators, limit, 0)
    sizes = set()
    for chance in seeded(120):
        line = wide_line(chance, matrices and chance.random() < 0.6)
        result = timetable(line, [1, 2, 3])
        tasks, crew = sorted(transfers_in(line, result.order, result.starts)), fewest_operators(result)
        *routes, proof = (
            [(task.start, task.end, task.machine) for task in some] for some in (*crew.routes, crew.proof)
        )
        assert crew.value == len(routes) == fewest_by_trying(line, tasks)
        assert sorted(task for route in routes for task in route) == tasks
        assert all(follows(line, *link) for route in routes for link in pairwise(route))
        assert len(proof) == (0 if operators.shortcut(line) else crew.value)
        assert not any(follows(line, *pair) for pair in combinations(sorted(proof), 2))
        sizes.add(crew.value)
    assert len(sizes) > 3
