"""For the topics: every answer that could be given, what each costs, and the obvious guesses."""

from collections.abc import Callable, Iterator
from itertools import accumulate, combinations, permutations
from math import inf
from typing import Any

from ... import job_shop
from ...book.flow_shop import cell_ends
from ...combinatorics import PartialOrder, width
from ...model import Changeovers, FlowShop, InputError, JobShop, Result, SingleMachine, evaluate
from ...model.objectives import job_cost
from .answers import Answer, written
from .parts import Part

Cost = Callable[[Any, Answer], Any]


def evaluated(objective: str) -> Cost:
    """An answer that is no schedule costs ∞."""

    def cost(problem: Any, answer: Answer) -> Any:
        try:
            return evaluate(problem, answer if len(answer) > 1 else answer[0], objective).value
        except InputError:
            return inf

    return cost


def summed(objective: str) -> Cost:
    """For jobs that never wait. With thousands of answers to price, `evaluated` would be too slow."""

    def cost(problem: Any, answer: Answer) -> Any:
        pays = job_cost(problem, objective)
        return sum(sum(map(pays, jobs, accumulate(map(problem.time, jobs)))) for jobs in answer)

    return cost


def makespan(shop: FlowShop, answer: Answer) -> Any:
    return max(cell_ends(shop, answer[0]).values())


def antichain_cost(order: PartialOrder, answer: Answer) -> float:
    """Less is better for every topic, so this is the size, negated."""
    clash = any(i == j or order.comparable(i, j) for i, j in combinations(answer[0], 2))
    return inf if clash else -len(answer[0])


def chain_covers(order: PartialOrder) -> Part:
    fewest = width(order)
    covers: list[Answer] = [[]]
    for k in order.elements:
        covers = [
            [*cover[:place], [*chain, k], *cover[place + 1 :]]
            for cover in covers
            for place, chain in enumerate([*cover, []][:fewest])
            if all(order.comparable(k, other) for other in chain)
        ]
    text = "Give the chains, with | between them."
    return Part(
        "", text, "groups", list(map(written, covers)), "Of any two in a chain, one waits for the other."
    )


def two_lists(problem: Any) -> Iterator[Any]:
    return ([order[:cut], order[cut:]] for order in permutations(problem.jobs) for cut in problem.jobs[:-1])


def by_machine(result: Result) -> Answer:
    operations = sorted(result.schedule.operations, key=lambda operation: operation.start)
    return [[op.job for op in operations if op.machine == machine] for machine in result.problem.machine_ids]


def sorted_by(problem: Any, *keys: Callable[[int], Any]) -> list[Answer]:
    return [[list(problem.jobs)], *([sorted(problem.jobs, key=key)] for key in keys)]


def due_guesses(problem: SingleMachine) -> list[Answer]:
    return sorted_by(problem, problem.due_date, problem.time)


def weight_guesses(problem: SingleMachine) -> list[Answer]:
    return sorted_by(problem, problem.time, lambda job: -problem.weight(job))


def line_guesses(shop: Any) -> list[Answer]:
    rows = dict(zip(shop.jobs, shop.times, strict=True))
    return sorted_by(shop, lambda job: rows[job][0], lambda job: -rows[job][-1], lambda job: sum(rows[job]))


def nearest_next(problem: Changeovers) -> list[Answer]:
    tour = [0]
    while left := sorted(set(problem.jobs) - set(tour)):
        tour.append(min(left, key=problem.matrix[tour[-1]].__getitem__))
    return [*sorted_by(problem), [tour[1:]]]


def shop_guesses(shop: JobShop) -> list[Answer]:
    dispatched = (job_shop.generate(shop, rule) for rule in ("FIFO→LRT", "FIFO→SIO"))
    return [[[1, 2, 3]] * 3, *map(by_machine, dispatched)]
