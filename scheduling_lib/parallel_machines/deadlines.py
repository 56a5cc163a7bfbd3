"""Meeting deadlines when jobs may be interrupted: chapter 4, §2."""

from bisect import bisect_left, bisect_right
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction

from ..model import (
    Finding,
    Gantt,
    InputError,
    Number,
    Operation,
    ParallelMachines,
    Recorder,
    Result,
    Schedule,
    check,
    counted,
    in_order,
    quote,
    require,
    show,
    value_of,
)
from ..model.numbers import tidy
from ..model.precedence import dispatch
from ..search import Clock
from .network import MAX_ARCS, Flow, Network, Windows, room
from .pieces import joined, require_preemptive

DRAWN_JOBS = 12


def wrap(shares: Mapping[int, Number], start: Number, end: Number) -> Iterator[Operation]:
    """Fill machine after machine from `start` to `end`; a job that overhangs goes on with the next."""
    machine, now = 1, start
    for job, left in shares.items():
        while left > 0:
            piece = min(left, end - now)
            yield Operation(job, machine, now, now + piece)
            left -= piece
            machine, now = (machine + 1, start) if now + piece == end else (machine, now + piece)


def _schedule(problem: ParallelMachines, pieces: Sequence[Operation]) -> Schedule:
    """The pieces, and the jobs of no time, each at its release."""
    dates = ((job, problem.release_date(job)) for job in problem.jobs if not problem.time(job))
    return Schedule(problem, joined([*pieces, *(Operation(job, 1, date, date) for job, date in dates)]))


def wrap_around(problem: ParallelMachines) -> Result:
    """The shortest schedule with interruptions: P | pmtn | Cmax, §4.2.2(b) (McNaughton, 1959).

    Optimal, with at most M − 1 interruptions. Refuses release dates and precedence.

    >>> wrap_around(ParallelMachines(times=[2, 2, 2], machines=2, preemptive=True)).value
    3
    """
    require_preemptive(problem)
    require(problem, ParallelMachines, "makespan")
    longest, average = max(problem.times), tidy(Fraction(sum(problem.times)) / problem.machines)
    length = max(longest, average)
    schedule = _schedule(problem, list(wrap(dict(enumerate(problem.times, 1)), 0, length)))
    steps = Recorder().finish(
        f"No schedule is shorter than the longest job, {show(longest)}, or than the average load, "
        f"{show(average)}. Fill each machine up to {show(length)}, and carry what overhangs to the next.",
        schedule,
    )
    return Result(schedule, "makespan", "wrapping around, §4.2.2, case (b)", True, length, steps)


def meet_deadlines(problem: ParallelMachines) -> Finding[Schedule | frozenset[int]]:
    """A schedule with every job on time, or a set of jobs that proves there is none: §4.2.1.

    P | r, pmtn, deadlines | –, by a largest flow. The set is the smallest of those that break (2.1)
    by the most. The work does not depend on the unit of time. Refuses precedence.

    >>> meet_deadlines(ParallelMachines(times=[2, 2, 1], due=[3, 3, 9], machines=1, preemptive=True)).value
    frozenset({1, 2})
    """
    require_preemptive(problem)
    require(problem, ParallelMachines, "max_lateness", "release")
    network = Network(problem, problem.due)
    flow = network.largest_flow()
    if flow.crowded:
        return _finding(network, flow, flow.crowded)
    return _finding(network, flow, read_schedule(network, flow))


def read_schedule(network: Network, flow: Flow) -> Schedule:
    """Wrap each stretch's shares around the machines."""
    pieces: list[Operation] = []
    for (start, end), shares in zip(network.stretches, flow.shares, strict=True):
        pieces += wrap(shares, start, end)
    return _schedule(network.problem, pieces)


def work_and_room(problem: ParallelMachines, jobs: Collection[int]) -> tuple[Number, Number]:
    """The two sides of inequality (2.1) for this set of jobs."""
    jobs = [problem.job_number(job, "A job of the set") for job in jobs]
    windows = [(problem.release_date(job), problem.due_date(job)) for job in set(jobs)]
    return sum(map(problem.time, set(jobs))), room(windows, problem.machines)


def _finding(
    network: Network, flow: Flow, answer: Schedule | frozenset[int]
) -> Finding[Schedule | frozenset[int]]:
    problem, record = network.problem, Recorder()
    if len(problem.jobs) <= DRAWN_JOBS:
        record(
            f"The dates cut time into {len(network.stretches)} stretches. Each offers M × its length, "
            "and at most its length to any one job whose window covers it.",
            network.graph(),
        )
        carried = sum(sum(shares.values()) for shares in flow.shares)
        text = f"A largest flow carries {show(carried)} of the {show(sum(problem.times))} that the jobs need."
        record(text, network.graph(flow), carried=carried)
    if isinstance(answer, Schedule):
        check(answer)
        text = "Every deadline can be met: within each stretch, wrap the jobs' shares around the machines."
        steps = record.finish(text, Windows(problem, answer))
    else:
        work, space = work_and_room(problem, answer)
        names = problem.name_all(sorted(answer)[:30]) + ", …" * (len(answer) > 30)
        why = f"needs {show(work)}, and its windows have room for only {show(space)}"
        text = (
            f"No schedule exists. The set {{{names}}} {why if work > space else 'is due before its release'}."
        )
        steps = record.finish(text, Windows(problem, crowded=answer), work=work, room=space)
    return Finding(answer, "a largest flow, §4.2.1", steps)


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
