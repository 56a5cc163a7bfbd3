"""Lecture 7.3: two random searches that learn, one a mixture of rules and one the ranks. Chapter 7, §3.

Both are handed the means to build schedules, and decide only which to build next.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import count, cycle
from math import inf

from ..model import Number
from ..model.problems import Machine
from .generators import Candidate, Rule

Series = list[Number]  # the makespans of several schedules from one generator
Setting = list[int]  # a k for each group of steps


def score(series: Series) -> Number:
    """The third criterion of §7.3.2: best + mean, times the length of the series to spare the division.

    >>> score([60, 70]), score([62, 62])
    (250, 248)
    """
    return len(series) * min(series) + sum(series)


def learning_rounds(
    trials: Callable[[list[Setting], int], list[Series]], groups: int, opening: int, series: int,
    s: int = 8, tie: Callable[[int, int], int] = lambda number, value: 0,
) -> Iterator[tuple[Setting, list[Series]]]:  # fmt: skip
    """Learn a mixture, §7.3.2. `trials(settings, size)` gives a series of that size for each setting.

    Yields, after each round, the setting kept and the series tried.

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
        tried = trials(settings, series if number else opening)
        shortest = min(map(min, tried))
        if shortest <= best:  # if not, the group keeps its k
            best = shortest
            k = settings[min(values, key=lambda value: (score(tried[value]), tie(number, value)))]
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


def imitation(rank: dict[int, int], alphas: Sequence[float]) -> Rule:
    """Settle each conflict by the least rank with probability α, and otherwise by lot: §7.3.4, rebuilt.

    >>> imitation({0: 1, 1: 2}, [1, 0.75]).odds
    ((1, 0), (0.75, 0.25))
    """
    by_rank, by_lot = ("GT", lambda candidate: rank[candidate.index]), ("GT",)
    return Rule("ranks", (by_rank, by_lot), tuple((alpha, 1 - alpha) for alpha in alphas))


def search_by_ranks(
    build: Callable[[Rule], list[Candidate]], parts: int, alpha: float = 0.75, p: int = 2, opening: int = 10
) -> Iterator[tuple[tuple[float, ...], list[Candidate], bool]]:
    """§7.3.4, rebuilt. `build(rule)` makes a schedule. Yields each, with its α and whether it is the best yet.

    >>> from random import Random
    >>> from scheduling_lib import JobShop
    >>> from scheduling_lib.book.generators import choices
    >>> def build(rule):
    ...     return [op for op, _, _ in choices(JobShop([[("A", 1)], [("A", 2)]]), rule, Random(0))]
    >>> [(alphas, better) for alphas, _, better in search_by_ranks(build, 0, opening=1)]
    [((), True), ((0.75,), False), ((0.75,), False)]
    """
    loosened = cycle((part, value) for part in range(parts) for value in (0.75, 0.5, 0.25, 0.0))
    rank: dict[int, int] = {}  # of each operation in the best schedule
    least: Number = inf
    failures = 0
    for built in count():
        if built < opening:  # active schedules by lot
            alphas: tuple[float, ...] = ()
        elif failures < p:  # the first stage: one α throughout, until p tries in a row fail
            alphas = (alpha,) * max(parts, 1)
        elif parts:  # the second stage: loosen one part at a time
            part, value = next(loosened)
            alphas = tuple(value if other == part else 1.0 for other in range(parts))
        else:
            return
        schedule = build(imitation(rank, alphas) if alphas else Rule("GT", (("GT",),)))
        makespan = max(op.end for op in schedule)
        better = makespan < least
        if alphas and failures < p:
            failures = 0 if better else failures + 1
        if better:
            least, found = makespan, ranks((op.job, op.machine) for op in schedule)
            rank = {op.index: found[place] for place, op in enumerate(schedule)}
        yield alphas, schedule, better
