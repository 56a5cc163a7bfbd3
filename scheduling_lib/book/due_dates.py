"""Lecture 3.3: due dates on one machine. Chapter 3, §3."""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from heapq import heappop, heappush
from itertools import accumulate
from typing import NamedTuple

from ..model import Number, SingleMachine
from .branching import Node


def by_due_date(problem: SingleMachine, jobs: Iterable[int]) -> list[int]:
    """The order of Theorem 3.3.1, §3.3.1. On a tie the lower number goes first.

    >>> by_due_date(SingleMachine(times=[2, 1, 1], due=[5, 3, 5]), [3, 2, 1])
    [2, 1, 3]
    """
    return sorted(sorted(jobs), key=problem.due_date)


def drop_the_longest(
    problem: SingleMachine, tie: Callable[[int], int] = lambda job: 0
) -> Iterator[tuple[int, int]]:
    """Moore's rule, §3.3.3. Yields each job found late, with the job given up for it.

    >>> from scheduling_lib import example
    >>> list(drop_the_longest(example("3.3.4")))
    [(3, 3), (6, 4)]
    """
    kept: list[tuple[Number, int, int]] = []  # a heap, with the longest job on top
    now: Number = 0
    for job in by_due_date(problem, problem.jobs):
        heappush(kept, (-problem.time(job), tie(job), job))  # tie picks among equally long jobs
        now += problem.time(job)
        if now > problem.due_date(job):
            _, _, longest = heappop(kept)
            now -= problem.time(longest)
            yield job, longest


# A fine for each late job, paragraph 3.2. A node is the set of jobs given up.


def first_delay(problem: SingleMachine, given_up: frozenset[int]) -> tuple[list[int], Number]:
    """The kept jobs up to the first late one, and how late it is (0 if none is), §3.3.2.

    >>> first_delay(SingleMachine(times=[2, 2, 3], due=[2, 4, 4]), frozenset([1]))
    ([2, 3], 1)
    """
    kept = by_due_date(problem, set(problem.jobs) - given_up)
    now: Number = 0
    for count, job in enumerate(kept, 1):
        now += problem.time(job)
        if now > problem.due_date(job):
            return kept[:count], now - problem.due_date(job)
    return kept, 0


def critical_sets(problem: SingleMachine, jobs: Sequence[int], delay: Number) -> Iterator[frozenset[int]]:
    """The sets of these jobs whose times make up the delay, with no job to spare, §3.3.2.

    >>> [sorted(jobs) for jobs in critical_sets(SingleMachine(times=[2, 2, 3]), [1, 2, 3], 3)]
    [[3], [1, 2]]
    """
    pending: list[tuple[list[int], list[int]]] = [([], sorted(jobs, key=problem.time, reverse=True))]
    while pending:
        chosen, undecided = pending.pop()
        if sum(map(problem.time, chosen)) >= delay:
            yield frozenset(chosen)  # the job chosen last is the shortest, and even it was needed
        elif sum(map(problem.time, chosen + undecided)) >= delay:
            longest, *rest = undecided
            pending += [(chosen, rest), ([*chosen, longest], rest)]  # without it, and with it


def fines_node(problem: SingleMachine, given_up: frozenset[int]) -> Node:
    """The bound is the fines so far, §3.3.2: giving up more jobs only adds to them.

    >>> fines_node(SingleMachine(times=[2, 2], due=[2, 3], weights=[5, 7]), frozenset([1]))
    Node(state=frozenset({1}), bound=5, complete=True)
    """
    _, delay = first_delay(problem, given_up)
    return Node(given_up, sum(map(problem.weight, given_up)), complete=delay == 0)


def give_up_more(problem: SingleMachine, given_up: frozenset[int]) -> Iterator[Node]:
    """The children of a node: one for each critical set of the first delay, §3.3.2.

    >>> problem = SingleMachine(times=[2, 2, 3], due=[2, 4, 4], weights=[1, 1, 3])
    >>> [(sorted(node.state), node.bound) for node in give_up_more(problem, frozenset())]
    [([3], 3), ([1, 2], 2)]
    """
    jobs, delay = first_delay(problem, given_up)
    for critical in critical_sets(problem, jobs, delay):
        yield fines_node(problem, given_up | critical)


# Total tardiness, paragraphs 3.5 to 3.7.


def precedes(problem: SingleMachine, i: int, j: int, start: Number, end: Number) -> bool:
    """Theorem 3.3.2: may i go ahead of j, wherever the two stand between `start` and `end`?

    >>> precedes(SingleMachine(times=[1, 4], due=[4, 2]), 1, 2, start=0, end=5)
    True
    """
    if problem.time(i) <= problem.time(j):
        return problem.due_date(i) <= max(start + problem.time(j), problem.due_date(j))
    return end - problem.time(j) <= problem.due_date(i) <= problem.due_date(j)


def by_time(problem: SingleMachine, jobs: Iterable[int]) -> list[int]:
    """Shortest first, and of equals the one due first: the order of Corollary 3, §3.3.6.

    >>> by_time(SingleMachine(times=[2, 2, 1], due=[5, 3, 9]), [1, 2, 3])
    [3, 2, 1]
    """
    return sorted(jobs, key=lambda job: (problem.time(job), problem.due_date(job), job))


def fixed_last(problem: SingleMachine, jobs: Iterable[int], start: Number = 0) -> Iterator[int]:
    """Corollary 2, again and again: the longest job goes last if all others may go ahead of it, §3.3.7.

    >>> from scheduling_lib import example
    >>> list(fixed_last(example("3.3.8"), range(1, 8)))
    [2, 3, 1]
    """
    order = by_time(problem, jobs)
    latest_due = list(accumulate(map(problem.due_date, order), max))  # of the jobs up to each place
    while len(order) > 1:
        longest = order.pop()
        if latest_due.pop() > max(start + problem.time(longest), problem.due_date(longest)):
            return
        yield longest


def shortest_first_is_best(problem: SingleMachine, jobs: Iterable[int], start: Number = 0) -> bool:
    """Corollary 3, first part, §3.3.6: each job in its turn may go ahead of all longer ones.

    >>> shortest_first_is_best(SingleMachine(times=[1, 4], due=[4, 2]), [1, 2])
    True
    """
    order = by_time(problem, jobs)
    end = start + sum(map(problem.time, order))
    for place, job in enumerate(order):
        if not all(precedes(problem, job, other, start, end) for other in order[place + 1 :]):
            return False
        start += problem.time(job)
    return True


def due_date_order_is_best(problem: SingleMachine, jobs: Iterable[int], start: Number = 0) -> bool:
    """Corollary 3, second part, §3.3.6: no job is due before the one due last would start.

    >>> due_date_order_is_best(SingleMachine(times=[3, 4], due=[3, 5]), [1, 2])
    True
    """
    *others, _ = by_due_date(problem, jobs)
    last_start = start + sum(map(problem.time, others))
    return all(problem.due_date(job) >= last_start for job in others)


def contenders(problem: SingleMachine, jobs: Collection[int], start: Number = 0) -> list[int]:
    """The set M₁ of §3.3.7: some best order of `jobs` begins with one of these.

    >>> from scheduling_lib import example
    >>> contenders(example("3.3.8"), [4, 5, 6, 7])
    [4, 5, 6]
    """
    end = start + sum(map(problem.time, jobs))

    def beats(i: int, j: int) -> bool:  # one way only, or twins would strike each other off
        return precedes(problem, i, j, start, end) and not precedes(problem, j, i, start, end)

    return [j for j in sorted(jobs) if not any(beats(i, j) for i in jobs)]


class Plan(NamedTuple):
    """An order whose head and tail are settled. The middle is still open, and kept by due date."""

    head: list[int]
    middle: list[int]
    tail: list[int]


def tardiness_bound(problem: SingleMachine, plan: Plan) -> Number:
    """The middle's earliest possible ends meet its due dates in order. This bound is not in the book.

    >>> tardiness_bound(SingleMachine(times=[4, 1], due=[2, 3]), Plan([], [1, 2], []))
    2
    """
    head, middle, tail = plan
    ends = accumulate(map(problem.time, head + by_time(problem, middle) + tail))
    dues = map(problem.due_date, head + by_due_date(problem, middle) + tail)
    return sum(max(end - due, 0) for end, due in zip(ends, dues, strict=True))


def settle(problem: SingleMachine, plan: Plan) -> Node:
    """Fix jobs from the end, then try the due-date order on the rest, §3.3.7.

    >>> from scheduling_lib import example
    >>> settle(example("3.3.8"), Plan([], [1, 2, 3, 4, 5, 6, 7], []))
    Node(state=Plan(head=[], middle=[4, 5, 6, 7], tail=[1, 3, 2]), bound=82, complete=False)
    """
    start = sum(map(problem.time, plan.head))
    last = list(fixed_last(problem, plan.middle, start))
    middle, tail = by_due_date(problem, set(plan.middle) - set(last)), last[::-1] + plan.tail
    if middle and due_date_order_is_best(problem, middle, start):
        middle, tail = [], middle + tail
    settled = Plan(plan.head, middle, tail)
    return Node(settled, tardiness_bound(problem, settled), complete=not middle)


def first_plan(problem: SingleMachine) -> Plan:
    """Steps 1 and 2 of §3.3.7: a whole order if one passes its test, or else every job is open.

    >>> first_plan(SingleMachine(times=[3, 4], due=[3, 5]))
    Plan(head=[1, 2], middle=[], tail=[])
    """
    jobs = by_due_date(problem, problem.jobs)
    if tardiness_bound(problem, Plan(jobs, [], [])) == 0 or due_date_order_is_best(problem, jobs):
        return Plan(jobs, [], [])
    if shortest_first_is_best(problem, jobs):
        return Plan(by_time(problem, jobs), [], [])
    return Plan([], jobs, [])


def try_contenders(problem: SingleMachine, plan: Plan) -> Iterator[Node]:
    """The children of a plan: each contender goes next, and the rest is settled again, §3.3.7.

    >>> from scheduling_lib import example
    >>> from scheduling_lib.book.branching import branch_and_bound
    >>> press = example("3.3.8")
    >>> *_, best = branch_and_bound(settle(press, first_plan(press)), lambda p: try_contenders(press, p))
    >>> best.state.head + best.state.tail, best.bound
    ([4, 6, 5, 7, 1, 3, 2], 84)
    """
    head, middle, tail = plan
    for job in contenders(problem, middle, sum(map(problem.time, head))):
        rest = [other for other in middle if other != job]
        yield settle(problem, Plan([*head, job], rest, tail))
