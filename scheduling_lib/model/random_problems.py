"""Seeded random problems. They use `random.Random`, so a seed means the same on every machine."""

from collections.abc import Sequence
from dataclasses import fields, replace
from fractions import Fraction
from functools import singledispatch
from random import Random
from typing import Any

from .errors import quote
from .numbers import Number, common_denominator, tidy, whole
from .problems import Changeovers, FlowShop, JobShop, Problem, SingleMachine

_SIZE_AND_SHAPE = ("precedence", "counts")


def random_single_machine(
    jobs: int, seed: int = 0, *, longest: int = 10, weights: bool = False
) -> SingleMachine:
    """Times from 1 to `longest`; due dates from a fifth to four fifths of the total time."""
    draw = Random(seed).randint
    times = [draw(1, longest) for _ in range(whole(jobs, "jobs", 1))]
    total = sum(times)
    due = [draw(total // 5, 4 * total // 5) for _ in times]
    return SingleMachine(times, due, [draw(1, 9) for _ in times] if weights else ())


def random_flow_shop(jobs: int, machines: int, seed: int = 0, *, longest: int = 10) -> FlowShop:
    draw, line = Random(seed).randint, range(whole(machines, "machines", 1))
    return FlowShop([[draw(1, longest) for _ in line] for _ in range(whole(jobs, "jobs", 1))])


def random_job_shop(jobs: int, machines: int, seed: int = 0, *, longest: int = 10) -> JobShop:
    """Each job visits every machine once, in an order of its own."""
    chance, shop = Random(seed), range(1, whole(machines, "machines", 1) + 1)
    routes = (chance.sample(shop, len(shop)) for _ in range(whole(jobs, "jobs", 1)))
    return JobShop([[(machine, chance.randint(1, longest)) for machine in route] for route in routes])


def random_changeovers(jobs: int, seed: int = 0, *, longest: int = 20) -> Changeovers:
    draw, states = Random(seed).randint, range(whole(jobs, "jobs", 1) + 1)
    return Changeovers([[draw(1, longest) for _ in states] for _ in states])


def numbers_like(values: Sequence[Number], chance: Random) -> list[Number]:
    """As many numbers, from the least of these to the largest, and no finer."""
    unit = common_denominator(values)
    low, high = int(min(values) * unit), int(max(values) * unit)
    return [tidy(Fraction(chance.randint(low, high), unit)) for _ in values]


@singledispatch
def redrawn(problem: Any, chance: Random) -> Any:
    """A problem of the same size and kind, with other numbers. A chapter registers its own kinds."""
    raise TypeError(f"No other data like {quote(problem)} can be drawn.")


@redrawn.register
def _each_list_and_column(problem: Problem, chance: Random) -> Problem:
    changes: dict[str, Any] = {}
    for field in fields(problem):
        values = getattr(problem, field.name)
        if field.name in _SIZE_AND_SHAPE or not values or not isinstance(values, tuple):
            continue
        if all(isinstance(value, Number) for value in values):
            changes[field.name] = numbers_like(values, chance)
        elif all(isinstance(row, tuple) and row for row in values):
            columns = (numbers_like(column, chance) for column in zip(*values, strict=True))
            changes[field.name] = list(zip(*columns, strict=True))
    return replace(problem, **changes)


@redrawn.register
def _shuffled_routes(problem: JobShop, chance: Random) -> JobShop:
    times = iter(numbers_like([time for route in problem.routes for _, time in route], chance))
    shuffled = (chance.sample(route, len(route)) for route in problem.routes)
    return replace(problem, routes=[[(machine, next(times)) for machine, _ in route] for route in shuffled])


@redrawn.register
def _off_the_diagonal(problem: Changeovers, chance: Random) -> Changeovers:
    states = range(len(problem.matrix))
    times = iter(numbers_like([problem.matrix[i][j] for i in states for j in states if i != j], chance))
    return replace(problem, matrix=[[0 if i == j else next(times) for j in states] for i in states])
