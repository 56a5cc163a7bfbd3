"""Meeting deadlines when jobs may be interrupted: chapter 4, §2."""

from collections.abc import Collection, Sequence
from fractions import Fraction
from itertools import pairwise

from ..book import flows
from ..book.flows import wrap
from ..model import Finding, Operation, ParallelMachines, Recorder, Result, Schedule, check, require
from ..model.numbers import Number, show, tidy
from ..model.pieces import joined
from ..model.questions import added
from .network import DRAWN_JOBS, Flow, Network, Windows, room
from .pieces import require_preemptive
from .questions import about_a_path

_METHOD = "a largest flow, §4.2.1"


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
    network, record = Network(problem, problem.due), Recorder()
    flow = _told_flow(network, record) if len(problem.jobs) <= DRAWN_JOBS else network.largest_flow()
    if not flow.crowded:
        check(schedule := read_schedule(network, flow))
        text = "Every deadline can be met: within each stretch, wrap the jobs' shares around the machines."
        return Finding(schedule, _METHOD, record.finish(text, Windows(problem, schedule)))
    work, space = work_and_room(problem, flow.crowded)
    names = problem.name_all(sorted(flow.crowded)[:30]) + ", …" * (len(flow.crowded) > 30)
    why = f"needs {show(work)}, and its windows have room for only {show(space)}"
    text = f"No schedule exists. The set {{{names}}} {why if work > space else 'is due before its release'}."
    steps = record.finish(text, Windows(problem, crowded=flow.crowded), work=work, room=space)
    return Finding(flow.crowded, _METHOD, steps)


def _told_flow(network: Network, record: Recorder) -> Flow:
    capacity = network.capacity
    record(
        f"The dates cut time into {len(network.stretches)} stretches. Each offers M × its length, "
        "and at most its length to any one job whose window covers it.",
        network.graph(),
    )
    amounts: flows.Amounts = dict.fromkeys(capacity, 0)
    for path, amount, larger in flows.augment(capacity):
        if record.asking:
            record.ask(*about_a_path(network, amounts, path))
        arcs = [(u, v) if (u, v) in capacity else (v, u) for u, v in pairwise(path)]
        text = f"The path {' → '.join(map(network.name, path))} has {show(amount)} to spare. Send it."
        for job, stretch in (step for step in pairwise(path) if step not in capacity):
            text += f" It runs against an arc: {network.name(job)} gives that much of {network.name(stretch)} back."
        amounts = larger
        record(text, network.picture(amounts, arcs), path=path, sent=amount)
    if record.asking:
        record.ask(*about_a_path(network, amounts, []))
    sink_side, cut = flows.least_cut(capacity, amounts)
    flow, carried = network.read(amounts), sum(cut.values())
    record(
        "No path is left. The red arcs enter the side of z, whose nodes are outlined: they are a cut, and "
        f"all are full. So no flow can exceed {added(cut.values())} = {show(carried)}.",
        network.picture(amounts, [*cut, *sink_side]),
        cut=list(cut),
    )
    text = f"A largest flow carries {show(carried)} of the {show(sum(network.problem.times))} that the jobs need."
    record(text, network.graph(flow), carried=carried)
    return flow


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
