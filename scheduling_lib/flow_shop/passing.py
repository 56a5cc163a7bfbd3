"""A line in which jobs may pass each other between machines: chapter 6, paragraph 1.1.

A `FlowShop` keeps one order, so these schedules belong to the `JobShop` with the same routes.
"""

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby, permutations, product

from ..model import FlowShop, InputError, JobShop, Operation, Recorder, Result, Schedule, require
from ..model.numbers import Number, counted, listed, show
from ..model.schedule import full_order
from ..search import Clock
from ..search.exhaustive import Trials

MAX_CHOICES = 10**6


def _operations(problem: FlowShop, orders: Sequence[Sequence[int]]) -> Iterator[Operation]:
    ready: dict[int, Number] = dict.fromkeys(problem.jobs, 0)
    for m, order in enumerate(orders):
        name = problem.machine_name(m + 1)
        free: Number = 0
        for job in order:
            start = max(free, ready[job])
            free = ready[job] = start + problem.times[job - 1][m]
            yield Operation(job, name, start, free)


def with_orders(problem: FlowShop, orders: Iterable[Iterable[int]]) -> Result:
    """The schedule in which each machine has an order of its own.

    >>> from scheduling_lib import example
    >>> with_orders(example("6.1.1"), [(1, 2, 3), (1, 2, 3), (2, 1, 3), (2, 1, 3)]).value
    15
    """
    require(problem, FlowShop, "makespan")
    given = [full_order(problem, order) for order in listed(orders, "orders")]
    if len(given) != problem.machines:
        machines = counted(problem.machines, "machine")
        raise InputError(f"orders has {counted(len(given), 'order')}, but the shop has {machines}.")
    routes = [[(problem.machine_name(m), time) for m, time in problem.route(job)] for job in problem.jobs]
    schedule = Schedule(JobShop(routes, names=problem.names), list(_operations(problem, given)))
    return Result(schedule, "makespan", "the given orders")


def passing_choices(shop: FlowShop) -> Iterator[list[tuple[int, ...]]]:
    """An order for each machine, in every way worth trying: the first two agree, as do the last two, §6.1.1.

    >>> list(passing_choices(FlowShop([[1, 1, 1, 1]] * 2)))[1]
    [(1, 2), (1, 2), (2, 1), (2, 1)]
    """
    for inner in product(permutations(shop.jobs), repeat=max(shop.machines - 2, 1)):
        yield [inner[0], *inner, inner[-1]][: shop.machines]


def best_with_passing(problem: FlowShop, *, time_limit: float = 10) -> Result:
    """The shortest schedule with any orders: F || Cmax, §6.1. Refuses more than a million choices.

    The first two machines can share an order, and so can the last two, which leaves (n!)^(M − 2).

    >>> from scheduling_lib import example
    >>> best_with_passing(example("6.1.1")).value
    15
    """
    require(problem, FlowShop, "makespan")
    count, free = len(problem.jobs), max(problem.machines - 2, 1)
    if free * math.lgamma(count + 1) > math.log(MAX_CHOICES):
        raise InputError(f"There are ({count}!)^{free} choices of orders; the limit is {MAX_CHOICES:,}.")
    record = Recorder(count * problem.machines)
    trials: Trials[Sequence[Sequence[int]]] = Trials(
        [tuple(problem.jobs)] * problem.machines,
        lambda orders: max(operation.end for operation in _operations(problem, orders)),
    )

    def told(opening: str) -> tuple[str, Schedule]:
        runs = groupby(enumerate(trials.best, 1), key=lambda entry: entry[1])
        parts = (
            f"({problem.name_all(order)}) on {', '.join(problem.machine_name(m) for m, _ in run)}"
            for order, run in runs
        )
        text = f"{opening} {' and '.join(parts)}, ending at {show(trials.least)}."
        return text, with_orders(problem, trials.best).schedule

    record(*told("Begin with"))
    with Clock(time_limit) as clock:
        for _ in trials.improvements(passing_choices(problem), clock):
            if record:
                record(*told("Better is"))
    verdict = "No other choice of orders beats" if trials.finished else "The search was stopped at"
    text, schedule = told(verdict)
    steps = record.finish(text, schedule, orders=trials.best)
    return Result(schedule, "makespan", "all orders on all machines, §6.1", trials.finished, steps=steps)
