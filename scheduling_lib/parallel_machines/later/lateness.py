"""The least lateness with interruptions, by one largest flow after another."""

from bisect import bisect_left, bisect_right
from collections.abc import Collection, Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction

from ...model import Gantt, InputError, ParallelMachines, Recorder, Result, in_order, quote, require, value_of
from ...model.numbers import Number, counted, show, tidy
from ...model.precedence import dispatch
from ...search import Clock
from ..deadlines import read_schedule
from ..network import MAX_ARCS, Network, Windows, room
from ..pieces import require_preemptive


def least_lateness(
    problem: ParallelMachines, objective: str = "max_lateness", *, time_limit: float = 10
) -> Result:
    """The least delay of all deadlines that lets them be met: P | r, pmtn | Lmax, or Cmax.

    Tries a delay by the flow of §4.2.1. A crowded set says how much more it needs, which is a lower
    bound and the next try. Exact. Past its time limit or `MAX_ARCS` it returns a list schedule and
    the bound. Refuses precedence.

    >>> least_lateness(ParallelMachines(times=[2, 2, 1], due=[2, 2, 2], machines=2, preemptive=True)).value
    Fraction(1, 2)
    """
    require_preemptive(problem)
    if objective not in ("makespan", "max_lateness"):
        raise InputError(f"The objective must be 'makespan' or 'max_lateness', not {quote(objective)}.")
    require(problem, ParallelMachines, objective, "release")
    due = problem.due if objective == "max_lateness" else [0] * len(problem.jobs)
    record, note = Recorder(len(due)), ""
    best = in_order(problem, dispatch(problem, lambda job: (due[job - 1], -problem.time(job))))
    value, bound = value_of(best, objective), _first_bound(problem, due)
    record(f"Serving whole jobs by a list gives {show(value)}; a first bound is {show(bound)}.", best)
    with Clock(time_limit) as clock, suppress(TimeoutError):
        while bound < value and not clock.expired:
            network = Network(problem, [date + bound for date in due])
            if network.arcs > MAX_ARCS:
                note = f"The network would have {network.arcs:,} arcs; the limit is {MAX_ARCS:,}."
                break
            flow = network.largest_flow(clock)
            if not flow.crowded:
                best, value = read_schedule(network, flow), bound
                break
            tried, bound = bound, _delay_for(problem, due, flow.crowded, bound, value, clock)
            if record:
                record(
                    f"At {show(tried)} a set of {counted(len(flow.crowded), 'job')} lacks room. "
                    f"It first has enough at {show(bound)}, so nothing less can work.",
                    Windows(replace(problem, due=[date + tried for date in due]), crowded=flow.crowded),
                    bound=bound,
                )
    verdict = "meets the bound" if bound == value else f"is the best found; the bound is {show(bound)}"
    steps = record.finish(f"This schedule gives {show(value)}, which {verdict}.", Gantt(best))
    return Result(best, objective, "largest flows, §4.2.1", bound=bound, steps=steps, note=note)


def _first_bound(problem: ParallelMachines, due: Sequence[Number]) -> Number:
    """Each job alone; the jobs due first; and the jobs released last."""
    jobs = [(problem.release_date(job), problem.time(job), due[job - 1]) for job in problem.jobs]
    bound = max(release + time - date for release, time, date in jobs)
    for queue in (sorted(jobs, key=lambda job: job[2]), sorted(jobs, reverse=True)):
        work: Number = 0
        first, _, last = queue[0]
        totals = []
        for release, time, date in queue:
            first, work, last = min(first, release), work + time, max(last, date)
            totals.append((first - last) * problem.machines + work)
        bound = max(bound, Fraction(max(totals)) / problem.machines)
    return tidy(bound)


def _delay_for(
    problem: ParallelMachines,
    due: Sequence[Number],
    jobs: Collection[int],
    low: Number,
    high: Number,
    clock: Clock,
) -> Number:
    """The least delay at which these jobs have room, given that `low` is too little and `high` enough."""
    windows = [(problem.release_date(job), due[job - 1]) for job in jobs]
    work = sum(map(problem.time, jobs))

    def spare(delay: Number) -> Number:
        return room(((start, end + delay) for start, end in windows), problem.machines) - work

    # The room grows linearly, but for the delays at which a deadline passes a release date.
    starts = sorted({start for start, _ in windows})
    ends = {end for _, end in windows}
    while True:  # close in on the answer until no such delay lies between
        if clock.expired:
            raise TimeoutError
        spans = ((end, bisect_right(starts, end + low), bisect_left(starts, end + high)) for end in ends)
        bends = [starts[(first + stop) // 2] - end for end, first, stop in spans if first < stop]
        if not bends:
            break
        middle = sorted(bends)[len(bends) // 2]
        low, high = (low, middle) if spare(middle) >= 0 else (middle, high)
    return tidy(low - Fraction(spare(low)) * (high - low) / (spare(high) - spare(low)))
