"""1 || ΣwU by a recursion over (time, fine) pairs (Lawler and Moore, 1969), in exact numbers."""

from collections.abc import Sequence
from fractions import Fraction
from heapq import heappop, heappush

from ...book.due_dates import by_due_date
from ...model import Number, Recorder, Result, SingleMachine, counted, require, show
from ...model.numbers import common_denominator
from ...search import Clock
from ..critical_search import giving_up

MAX_BITS = 400_000_000  # of the pairs held at one time
PAIR_BITS = 2_000  # of one pair, besides a bit for each job

Job = tuple[int, int, Number]  # time, fine and due date, in units that make the first two whole
Pair = tuple[int, int, int]  # the time of the jobs kept, the fine of the others, and those as bits


def _drop_the_cheapest(jobs: Sequence[Job]) -> set[int]:
    """A fair first answer: while a job ends late, give up the least fine per unit of time."""
    kept: list[tuple[float, int]] = []
    now, given_up = 0, set()
    for place, (time, fine, due) in enumerate(jobs):
        if time > due:
            given_up.add(place)
        elif time:
            heappush(kept, (fine / (fine + time), place))  # as fine / time, but it cannot overflow
            now += time
        while kept and now > due:
            given_up.add(cheapest := heappop(kept)[1])
            now -= jobs[cheapest][0]
    return given_up


def _with_job(pairs: list[Pair], job: Job, bit: int, ceiling: int) -> list[Pair]:
    """Keep the job or give it up. A pair survives if its fine is less than that of every quicker one."""
    time, fine, due = job
    both = [(now + time, paid, late) for now, paid, late in pairs if now + time <= due]
    both += [(now, paid + fine, late | bit) for now, paid, late in pairs]
    survivors = []
    for pair in sorted(both):
        if pair[1] < ceiling:
            survivors.append(pair)
            ceiling = pair[1]
    return survivors


def late_jobs_by_pairs(problem: SingleMachine, *, time_limit: float = 10) -> Result:
    """Least total weight of late jobs: 1 || ΣwU (Lawler and Moore, 1969).

    Takes the jobs in due-date order, and remembers each (time, fine) that no other choice of late
    jobs beats in both. Optimal if these pairs fit in the time limit and in memory.

    >>> late_jobs_by_pairs(SingleMachine(times=[2, 2, 3], due=[2, 4, 4], weights=[1, 1, 3])).value
    2
    """
    require(problem, SingleMachine, "late_jobs", "weights")
    clock, record, order = Clock(time_limit), Recorder(len(problem.jobs)), by_due_date(problem, problem.jobs)
    ticks, coins = common_denominator(problem.times), common_denominator(problem.weights)
    jobs = [
        (int(problem.time(k) * ticks), int(problem.weight(k) * coins), problem.due_date(k) * ticks // 1)
        for k in order
    ]
    given_up = _drop_the_cheapest(jobs)
    first, least = sum(jobs[place][1] for place in given_up), 0
    record(
        f"Giving up the least fine per unit of time costs {show(Fraction(first, coins))}. Can we pay less?"
    )
    pairs: list[Pair] = [(0, 0, 0)]
    with clock:
        for place, job in enumerate(jobs):
            if not pairs or clock.expired or len(pairs) * (PAIR_BITS + place) > MAX_BITS:
                break
            pairs = _with_job(pairs, job, 1 << place, first)
            least = pairs[-1][1] if pairs else first
            if record:
                text = (
                    f"Keep job {problem.name(order[place])} or give it up: {counted(len(pairs), 'pair')} left"
                )
                record(f"{text}, and the fine is at least {show(Fraction(least, coins))}.")
        else:
            if pairs:
                given_up = {place for place in range(len(jobs)) if pairs[-1][2] >> place & 1}
    schedule = giving_up(problem, frozenset(order[place] for place in given_up))
    steps = record.finish(f"The best choice found gives up {counted(len(given_up), 'job')}.", schedule)
    method = "recursion over (time, fine) pairs (Lawler and Moore)"
    return Result(schedule, "late_jobs", method, bound=Fraction(least, coins), steps=steps)
