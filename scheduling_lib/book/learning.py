"""Lecture 7.3: two random searches that learn, one a mixture of rules and one the ranks. Chapter 7, §3."""

from collections.abc import Callable, Iterable, Iterator
from itertools import count, cycle, product
from math import inf

from ..model import Number
from ..model.problems import Machine
from .generators import Candidate, Chain, Odds

Series = list[Number]  # the makespans of several schedules from one generator
Setting = list[int]  # a k for each group of steps


def learning_rounds(
    trials: Callable[[list[Setting], int], list[Series]], groups: int, opening: int, series: int,
    s: int = 8, tie: Callable[[int, int], int] = lambda number, value: 0,
) -> Iterator[tuple[Setting, list[Series]]]:  # fmt: skip
    """Learn a mixture, §7.3.2. `trials(settings, size)` gives a series of that size for each setting.

    >>> def trials(settings, size):
    ...     return [[50 + abs(first - 2) + abs(second - 7)] * size for first, second in settings]
    >>> [k for k, _ in learning_rounds(trials, 2, 6, 2)]
    [[2, 2], [2, 2], [2, 7]]
    """
    k = [0] * groups  # a setting: in each group, the first rule is used with probability k/s
    best: Number = inf
    values = range(s + 1)
    for number in range(groups + 1):
        if number == 0:  # one value for all groups
            settings = [[value] * groups for value in values]
        else:  # then each group alone
            settings = [[*k[: number - 1], value, *k[number:]] for value in values]
        size = series if number else opening
        tried = trials(settings, size)
        score = [size * min(spans) + sum(spans) for spans in tried]  # best + mean, times the size
        shortest = min(map(min, tried))
        if shortest <= best:  # if not, the group keeps its k
            best = shortest
            k = settings[min(values, key=lambda value: (score[value], tie(number, value)))]
        yield k, tried


def ranks(placed: Iterable[tuple[int, Machine]]) -> list[int]:
    """For each (job, machine), in the order of placing, how many operations its longest chain has: §7.3.4.

    >>> ranks([(1, "A"), (2, "B"), (1, "B"), (2, "C"), (2, "A")])
    [1, 1, 2, 2, 3]
    """
    of_job: dict[int, int] = {}  # the rank of its last operation so far
    of_machine: dict[Machine, int] = {}
    found = []
    for job, machine in placed:
        rank = 1 + max(of_job.get(job, 0), of_machine.get(machine, 0))
        of_job[job] = of_machine[machine] = rank
        found.append(rank)
    return found


def search_by_ranks(
    build: Callable[[list[Chain], Odds], list[Candidate]], parts: int, alpha: float, p: int, opening: int
) -> Iterator[tuple[list[float], list[Candidate], bool]]:
    """§7.3.4, rebuilt. `build(rules, odds)` makes a schedule by a mixture; each is yielded.

    >>> tries = search_by_ranks(lambda rules, odds: [Candidate(1, "A", 0, 2, 2, 2, 0)], 0, 0.75, 2, 1)
    >>> [(alphas, better) for alphas, _, better in tries]
    [([0.0], True), ([0.75], False), ([0.75], False)]
    """
    rank: dict[int, int] = {}  # of each operation in the best schedule
    rules: list[Chain] = [("GT", lambda c: rank[c.index]), ("GT",)]  # by least rank, and by lot
    loosened = cycle(product(range(parts), (0.75, 0.5, 0.25, 0.0)))
    least: Number = inf
    failures = 0
    for built in count():
        if built < opening:
            alphas = [0.0]
        elif failures < p:  # the first stage
            alphas = [alpha] * max(parts, 1)
        elif parts:  # the second stage
            part, value = next(loosened)
            alphas = [value if other == part else 1.0 for other in range(parts)]
        else:
            return
        schedule = build(rules, [(a, 1 - a) for a in alphas])
        makespan = max(op.end for op in schedule)
        better = makespan < least
        if built >= opening and failures < p:
            failures = 0 if better else failures + 1
        if better:
            least, found = makespan, ranks((op.job, op.machine) for op in schedule)
            rank = {op.index: found[place] for place, op in enumerate(schedule)}
        yield alphas, schedule, better
