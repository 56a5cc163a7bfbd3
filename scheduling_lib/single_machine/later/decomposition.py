"""Total tardiness after 1975: Lawler's decomposition (1977).

The position rules are those of Potts and Van Wassenhove (1982) and Chang, Lu, Tang and Yu (1995).
"""

import math
from collections.abc import Generator, Iterator
from heapq import heappop, heappush
from typing import NamedTuple

from ...book.due_dates import Plan, tardiness_bound
from ...model import Gantt, Number, Recorder, Result, SingleMachine, counted, in_order, require, show
from ...search import Clock

MAX_SUBPROBLEMS = 2_000_000  # about 500 MB


class Job(NamedTuple):
    """Sorts by due date, then by time."""

    due: Number
    time: Number
    number: int


Jobs = list[Job]
Split = tuple[Jobs, Job, Number, Jobs]


def splits(jobs: Jobs, start: Number) -> Iterator[Split]:
    """Each place worth trying for the longest job: the jobs before it, itself, its end, the jobs after.

    `jobs` are in due-date order, and some best order cuts that list in two around the longest.
    """
    times = [job.time for job in jobs]
    k = len(times) - 1 - times[::-1].index(max(times))  # the last of the longest
    end = start + sum(times[:k])
    not_before: Number = -math.inf
    for cut in range(k, len(jobs)):
        end += times[cut]
        if cut > k:
            not_before = max(not_before, jobs[cut].due + times[cut])
        # The position rules: skip a cut if a job passed could follow for free, or the next is already due.
        if end >= not_before and (cut + 1 == len(jobs) or end < jobs[cut + 1].due):
            yield jobs[:k] + jobs[k + 1 : cut + 1], jobs[k], end, jobs[cut + 1 :]


def _key(jobs: Jobs, start: Number) -> tuple[Number, ...]:
    """A subproblem is a stretch of the due-date order less its longest jobs, so this names it."""
    return (jobs[0].number, jobs[-1].number, len(jobs), start) if jobs else ()


Costs = dict[tuple[Number, ...], Number]


def _least_cost(jobs: Jobs, start: Number, costs: Costs) -> Generator[tuple[Jobs, Number], None, None]:
    """Fill in one subproblem's cost, yielding first each smaller one that is still unknown."""
    best: Number = math.inf
    for before, longest, end, after in splits(jobs, start):
        cost = max(end - longest.due, 0)
        for part in ((after, end), (before, start)):
            if cost >= best:
                break
            if (key := _key(*part)) not in costs:
                yield part
            cost += costs[key]
        best = min(best, cost)
    costs[_key(jobs, start)] = best


def _subproblem_costs(jobs: Jobs, clock: Clock) -> Costs:
    """The cost of every subproblem solved in time. The stack is explicit, as it can be n deep."""
    costs: Costs = {(): 0}
    stack = [_least_cost(jobs, 0, costs)]
    with clock:
        while stack and not clock.expired and len(costs) + len(stack) * len(jobs) // 30 < MAX_SUBPROBLEMS:
            if part := next(stack[-1], None):
                stack.append(_least_cost(*part, costs))
            else:
                stack.pop()
    return costs


def _cost_of(split: Split, start: Number, costs: Costs) -> Number:
    """Infinite if a part was never solved, as another split was known to be cheaper."""
    before, longest, end, after = split
    parts = _key(before, start), _key(after, end)
    return max(end - longest.due, 0) + sum(costs.get(part, math.inf) for part in parts)


def _read_order(problem: SingleMachine, by_due_date: Jobs, costs: Costs, record: Recorder) -> list[int]:
    order, unsettled = list(by_due_date), set(problem.jobs)
    pending: list[tuple[int, Jobs, Number]] = [(0, by_due_date, 0)]
    while pending:
        position, jobs, start = pending.pop()
        if len(jobs) < 2:
            continue
        options = list(splits(jobs, start))
        before, longest, end, after = min(options, key=lambda split: _cost_of(split, start, costs))
        order[position : position + len(jobs)] = [*before, longest, *after]
        pending += [(position + len(before) + 1, after, end), (position, before, start)]
        if record:
            unsettled -= {longest.number, *(part[0].number for part in (before, after) if len(part) == 1)}
            schedule = in_order(problem, (job.number for job in order))
            record(
                f"Of the {len(jobs)} open jobs from time {show(start)}, job {problem.name(longest.number)} is the "
                f"longest. It has {counted(len(options), 'place')} worth trying, and the best ends at {show(end)}.",
                Gantt(schedule, [longest.number], frozenset(unsettled)),
            )
    return [job.number for job in order]


def _modified_due_dates(jobs: Jobs) -> list[int]:
    """Always take the job with the least max(now + t, D) (Baker and Bertrand, 1982)."""
    by_slack = sorted(jobs, key=lambda job: job.time - job.due)
    by_due, urgent = jobs[::-1], list[tuple[Number, Job]]()
    taken: dict[int, None] = {}
    now: Number = 0
    while len(taken) < len(jobs):
        while by_slack and now + by_slack[-1].time >= by_slack[-1].due:
            heappush(urgent, (by_slack[-1].time, by_slack.pop()))
        while urgent and urgent[0][1].number in taken:
            heappop(urgent)
        while by_due and (by_due[-1].number in taken or now + by_due[-1].time >= by_due[-1].due):
            by_due.pop()
        job = min([j for _, j in urgent[:1]] + by_due[-1:], key=lambda j: max(now + j.time, j.due))
        taken[job.number] = None
        now += job.time
    return list(taken)


def tardiness_by_decomposition(problem: SingleMachine, *, time_limit: float = 10) -> Result:
    """Least total tardiness by Lawler's decomposition: 1 || ΣT.

    Optimal if it ends within the time limit; otherwise a greedy order and a bound. Refuses
    weights, release dates and precedence.

    >>> from scheduling_lib import example
    >>> tardiness_by_decomposition(example("3.3.8")).order
    (4, 6, 5, 7, 1, 3, 2)
    """
    require(problem, SingleMachine, "total_tardiness")
    jobs = sorted(map(Job, problem.due, problem.times, problem.jobs))
    costs, record = _subproblem_costs(jobs, Clock(time_limit)), Recorder(len(jobs))
    solved = len(costs) - 1  # less the empty one
    method, bound = "Lawler's decomposition (1977)", costs.get(_key(jobs, 0))
    if bound is not None:
        order = _read_order(problem, jobs, costs, record)
        text = f"Every job has its place, after {counted(solved, 'subproblem')} in all."
    else:
        order, method = _modified_due_dates(jobs), "the modified due date rule"
        bound = tardiness_bound(problem, Plan([], order, []))
        text = "Lawler's decomposition was stopped, so each place goes to the job that is most urgent then."
    schedule = in_order(problem, order)
    steps = record.finish(text, schedule, subproblems=solved)
    return Result(schedule, "total_tardiness", method, bound=bound, steps=steps)
