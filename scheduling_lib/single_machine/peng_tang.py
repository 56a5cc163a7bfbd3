"""First the fewest late jobs, then a second objective.

Peng Hong-jie and Tang Guo-chun, "Two polynomial-time algorithms for dual scheduling problems" (2010).
"""

import math
from collections.abc import Collection, Iterable
from dataclasses import replace
from itertools import accumulate, pairwise, permutations, starmap
from random import Random

from ..book.due_dates import by_due_date, first_delay
from ..book.peng_tang import admit_and_drop, allowances, from_the_end
from ..model import Gantt, InputError, Recorder, Result, SingleMachine, in_order, quote, require
from ..model.numbers import Number, counted, show
from ..model.objectives import OBJECTIVES, job_cost
from ..model.questions import Question, job_question, tie_break
from ..model.random_problems import redrawn
from ..model.ratios import quotient
from ..search import Clock
from ..search.exhaustive import Trials
from .due_dates import in_line


def on_time_jobs(result: Result) -> frozenset[int]:
    """The jobs that end by their due dates in this result."""
    problem = result.problem
    require(problem, SingleMachine, "late_jobs", "weights", "release", "precedence")
    assert isinstance(problem, SingleMachine)
    return frozenset(job for job, end in result.schedule.ends.items() if end <= problem.due_date(job))


def agreeable(problem: SingleMachine) -> bool:
    """Whether a job that is no longer than another is always at least as heavy."""
    jobs = sorted((problem.time(job), problem.weight(job)) for job in problem.jobs)
    return all(weight >= next_weight for (_, weight), (_, next_weight) in pairwise(jobs))


def _punctual_set(problem: SingleMachine, given: Iterable[int], place: str) -> frozenset[int]:
    """A user's set of jobs, checked to be one that can be on time."""
    if not isinstance(given, Iterable) or isinstance(given, str):
        raise InputError(f"{place} must be a set or a list of jobs, not {quote(given)}.")
    jobs = frozenset(problem.job_number(job, f"A job in {place}") for job in given)
    order, delay = first_delay(problem, frozenset(problem.jobs) - jobs)
    if delay:
        due = problem.due_date(order[-1])
        raise InputError(
            f"The jobs {quote(sorted(jobs))} cannot all be on time: taken by due date, job "
            f"{problem.name(order[-1])} ends at {show(due + delay)}, after {show(due)}."
        )
    return jobs


def sidney(problem: SingleMachine, required: Iterable[int] = ()) -> Result:
    """The fewest late jobs, if those in `required` must be on time: 1 | T | ΣU (Sidney, 1973).

    Optimal among such orders, in O(n log n). It counts jobs, so the result's problem has no weights;
    they are for the second objective. Refuses release dates and precedence.

    >>> sidney(SingleMachine(times=[3, 1, 1], due=[3, 3, 3]), required=[1]).order
    (1, 2, 3)
    """
    require(problem, SingleMachine, "late_jobs", "weights")
    required, weighted = _punctual_set(problem, required, "required"), "weights" in problem.features
    problem, kept, record = replace(problem, weights=()), set(required), Recorder(len(problem.jobs))

    def chart(*marked: int) -> Gantt:
        rest = set(problem.jobs) - kept
        return Gantt(in_order(problem, by_due_date(problem, kept) + by_due_date(problem, rest)), marked, rest)

    if record:
        record(
            f"Start with the jobs that must be on time: E = {{{problem.name_all(sorted(kept))}}}.", chart()
        )
    allowed = allowances(problem, required) if record else {}
    for job, longest in admit_and_drop(problem, required, tie_break("drop")):
        kept.add(job)
        if record.asking:
            record.ask(_to_drop(problem, required, job, longest, chart(job)))
        if record:
            work = show(sum(map(problem.time, kept - required)))
            outcome = "a job of E is late" if longest else "all of E is on time"
            text = f"The optional work in E is {work}, and the allowance is {show(allowed[job])}: {outcome}."
            record(f"Add job {problem.name(job)}, the next by due date. {text}", chart(job))
        if longest:
            kept.remove(longest)
            if record:
                text = f"Drop job {problem.name(longest)}, the longest in E that is not required."
                record(text, chart(longest), dropped=longest)
    notes = [f"Optimal among the orders that keep {quote(sorted(required))} on time."] * bool(required)
    note = " ".join(notes + ["Each late job counts as one, whatever its weight."] * weighted)
    last, method = chart(), "Sidney's algorithm"
    steps = record.finish(f"E has {counted(len(kept), 'job')}; the late jobs follow in any order.", last)
    return Result(last.schedule, "late_jobs", method, True, steps=steps, note=note, among=_keeping(required))


def _to_drop(
    problem: SingleMachine, required: frozenset[int], new: int, longest: int | None, chart: Gantt
) -> Question:
    name, time, ends = problem.name, problem.time, chart.schedule.ends
    kept = in_line(chart)
    tight = max(kept, key=lambda job: ends[job] - problem.due_date(job))
    why = f"Job {name(tight)} ends at {show(ends[tight])}, and is due at {show(problem.due_date(tight))}"
    if longest:
        why += f". The longest job that is not required takes {show(time(longest))}."
    else:
        why += "; no job of E has less to spare. All are on time."

    def fault(job: int) -> str:
        if not longest:
            return why
        if job in required:
            return f"Job {name(job)} is required, so it is never dropped."
        return f"Dropping job {name(job)} frees only {show(time(job))}. {why}" * (time(job) < time(longest))

    text = f"Job {name(new)} joins E. Which job is dropped, if any?"
    hard = bool(longest) and (not required or max(kept, key=time) in required)
    asked = job_question(problem, text, longest, why, fault, chart, among=kept, tie="drop", hard=hard)
    faults = {**asked.faults, None: why} if longest else asked.faults
    return replace(asked, options={**asked.options, None: "None"}, faults=faults)


def least_completion_keeping(problem: SingleMachine, on_time: Iterable[int]) -> Result:
    """Algorithm 1: the least ΣwC among the orders that keep the set `on_time` on time.

    Optimal among those orders if the weights are `agreeable`; otherwise a rule of thumb, and
    the result says so. O(n log n). Refuses release dates and precedence.

    >>> least_completion_keeping(SingleMachine(times=[3, 1, 2], due=[4, 0, 0]), {1}).order
    (2, 1, 3)
    """
    return _second_stage(problem, on_time, "total_completion")


def least_tardiness_keeping(problem: SingleMachine, on_time: Iterable[int]) -> Result:
    """Algorithm 2: the least ΣwT among the orders that keep the set `on_time` on time.

    Optimal among those orders if the weights are `agreeable` and no job can be added to the set,
    as with Sidney's; otherwise the result says that it is not proved. O(n log n).

    >>> least_tardiness_keeping(SingleMachine(times=[3, 1, 2], due=[9, 0, 0]), {1}).order
    (2, 3, 1)
    """
    return _second_stage(problem, on_time, "total_tardiness")


def best_order_keeping(problem: SingleMachine, on_time: Iterable[int], objective: str) -> Result:
    """Try every order that keeps `on_time` on time: the truth, under any weights, for up to 9 jobs."""
    require(problem, SingleMachine, "total_tardiness", "weights")
    if len(problem.jobs) > 9:
        raise InputError(f"Trying every order stops at 9 jobs, and this problem has {len(problem.jobs)}.")
    kept, cost = _punctual_set(problem, on_time, "on_time"), job_cost(problem, objective)
    combine = sum if OBJECTIVES[objective].summed else max

    def value(order: tuple[int, ...]) -> Number:
        ends = dict(zip(order, accumulate(map(problem.time, order)), strict=True))
        allowed = all(ends[job] <= problem.due_date(job) for job in kept)
        return combine(starmap(cost, ends.items())) if allowed else math.inf

    best = (*by_due_date(problem, kept), *allowances(problem, kept))  # allowed, should the search be stopped
    trials = Trials(tuple(problem.jobs), value)
    with Clock(None) as clock:
        for _ in trials.improvements(permutations(problem.jobs), clock):
            pass
    schedule = in_order(problem, trials.best if trials.least < math.inf else best)
    note = f"Only orders that keep {quote(sorted(kept))} on time were tried."
    return Result(schedule, objective, "exhaustive search", trials.finished, note=note, among=_keeping(kept))


def _keeping(kept: Collection[int]) -> str:
    return "orders that keep the chosen jobs on time" if kept else ""


def _second_stage(problem: SingleMachine, on_time: Iterable[int], objective: str) -> Result:
    require(problem, SingleMachine, "total_tardiness", "weights")
    kept, record = _punctual_set(problem, on_time, "on_time"), Recorder(len(problem.jobs))
    second, chosen = objective == "total_tardiness", tie_break("last")

    def tie(job: int) -> tuple[int, Number]:  # of M, Algorithm 2 may take any job
        return chosen(job), -_ratio(problem, job) if second and job in kept else 0

    tail: list[int] = []
    for job in from_the_end(problem, kept, 1 + second, tie):
        if record:
            _tell_last(problem, record, kept, tail[::-1], job, second)
        tail.append(job)
    doubt = "the weights are not agreeable" * (not agreeable(problem))
    if second and not doubt:
        addable = (job for job, room in allowances(problem, kept).items() if problem.time(job) <= room)
        doubt = next((f"job {problem.name(job)} could be on time as well" for job in addable), "")
    among = f"among the orders that keep {quote(sorted(kept))} on time"
    note = f"Not proved best {among}: {doubt}." if doubt else f"Optimal {among}."
    schedule, method = in_order(problem, tail[::-1]), f"Peng and Tang's Algorithm {1 + second}"
    steps = record.finish(f"Every place is filled. {note}", schedule)
    return Result(schedule, objective, method, not doubt, steps=steps, note=note, among=_keeping(kept))


def _ratio(problem: SingleMachine, job: int) -> Number:
    return quotient(problem.time(job), problem.weight(job))


def _tell_last(
    problem: SingleMachine, record: Recorder, kept: frozenset[int], tail: list[int], last: int, second: bool
) -> None:
    left, name = set(problem.jobs) - set(tail), problem.name
    queue = by_due_date(problem, left & kept) + by_due_date(problem, left - kept)
    end, free = sum(map(problem.time, left)), second and last in kept
    safe = sorted(job for job in left & kept if problem.due_date(job) >= end)
    sets = f"M = {{{problem.name_all(safe)}}} or L = {{{problem.name_all(sorted(left - kept))}}}"
    most = show(_ratio(problem, last))

    def fault(job: int) -> str:
        if job in kept and job not in safe:
            return f"Job {name(job)} must stay on time, but is due at {show(problem.due_date(job))}."
        if free:
            return f"Job {name(job)} is in L, and a job of M costs nothing here." * (job not in kept)
        own = f"Job {name(job)} has p/w = {show(problem.time(job))}/{show(problem.weight(job))}"
        if _ratio(problem, job) < _ratio(problem, last):
            return f"{own}, and a job that may go here has {most}."
        return f"{own}; of jobs with no weight, the longest goes last." * (
            not problem.weight(job) and problem.time(job) < problem.time(last)
        )

    if record.asking and len(left) > 1:
        text = f"E = {{{problem.name_all(sorted(kept))}}} must stay on time. Which job ends at {show(end)}?"
        why = f"The place can take {sets}. " + (
            "Any job of M is free." if free else f"The largest p/w is {most}."
        )
        hard = free or any(_ratio(problem, job) > _ratio(problem, last) for job in left)
        chart = Gantt(in_order(problem, queue + tail), pale=queue)
        record.ask(
            job_question(problem, text, last, why, fault, chart, among=sorted(left), tie="last", hard=hard)
        )
    queue.remove(last)
    why = "is in M and costs nothing here" if free else f"has the largest p/w of these, {most}"
    record(
        f"The last open place ends at {show(end)}. It can take {sets}. Job {name(last)} {why}, so it takes the place.",
        Gantt(in_order(problem, [*queue, last, *tail]), [last], queue),
        last=last,
    )


def agreeable_like(problem: SingleMachine, chance: Random) -> SingleMachine:
    """Other data of the same size with agreeable weights: a `fresh` for `practice`."""
    drawn = redrawn(problem, chance)
    weights = dict(zip(sorted(drawn.times), sorted(map(drawn.weight, drawn.jobs), reverse=True), strict=True))
    return replace(drawn, weights=[weights[time] for time in drawn.times])
