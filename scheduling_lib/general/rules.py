"""The dispatching rules of today's courses, by their usual names."""

import math
from collections.abc import Callable
from fractions import Fraction
from typing import NamedTuple

from ..model import OBJECTIVES, Number, OneStage, Result, Schedule, Steps, job_cost, show, value_of
from ..model.problems import Dated


class Waiting(NamedTuple):
    """A job in a queue. `work` is all that it still needs, and `time` what it needs here."""

    job: int
    since: Number
    time: Number
    work: Number
    due: Number
    weight: Number


class Rule(NamedTuple):
    """A free machine takes the waiting job with the least `measure`, or the largest; of equals, the first listed."""

    words: str
    measure: Callable[[Waiting, Number], Number]
    largest: bool = False
    needs_due: bool = False
    shifts: bool = False  # the jobs' ranks change as time passes


def _ratio(top: Number, bottom: Number) -> Number:
    return Fraction(top) / bottom if bottom else math.inf


RULES = {
    "FCFS": Rule("arrival time", lambda job, now: job.since),
    "SPT": Rule("time", lambda job, now: job.time),
    "WSPT": Rule("time per weight", lambda job, now: _ratio(job.time, job.weight)),
    "LPT": Rule("time", lambda job, now: job.time, largest=True),
    "EDD": Rule("due date", lambda job, now: job.due, needs_due=True),
    "slack": Rule("slack", lambda job, now: job.due - now - job.work, needs_due=True),
    "critical ratio": Rule(
        "critical ratio",
        lambda job, now: _ratio(job.due - now, job.work) if job.work else -math.inf,
        needs_due=True,
        shifts=True,
    ),
}
RULES["Schrage"] = RULES["EDD"]  # its name on one machine with release dates
OTHER_NAMES = {"FIFO": "FCFS", "SJF": "SPT", "SRTF": "SRPT", "CR": "critical ratio", "MS": "slack"}


def _theorem(problem: Dated, objective: str, rule: str) -> str:
    """Why the rule is optimal on every problem like this one, or ""."""
    if not isinstance(problem, OneStage):
        return ""
    one, fields = len(problem.machine_ids) == 1, problem.features
    if objective == "makespan" and one:
        return "the one machine never idles while a job waits"
    if objective == "max_lateness" and rule in ("EDD", "Schrage") and one and fields <= {"weights"}:
        return "of Jackson's theorem (3.3.1)"
    if objective != "total_completion":
        return ""
    if rule == "WSPT" and one and fields <= {"weights"}:
        return "of Smith's theorem"
    if rule in ("SPT", "WSPT", "SRPT") and not fields:
        return "shortest first is best for the sum of the ends, on any number of identical machines"
    return "of Schrage's theorem on the shortest remaining time" * (
        rule == "SRPT" and one and fields <= {"release"}
    )


def simple_bound(problem: Dated, objective: str) -> Number:
    """Each job as if it were alone; for the makespan, also the busiest machine. For costs that never fall."""
    cost = job_cost(problem, objective)
    alone = [cost(job, problem.release_date(job) + problem.work(job)) for job in problem.jobs]
    if objective != "makespan":
        return sum(alone) if OBJECTIVES[objective].summed else max(alone)
    loads: dict[object, Number] = {}
    for job in problem.jobs:
        for machine, time in problem.route(job):
            loads[machine] = loads.get(machine, 0) + time
    alike = len(problem.machine_ids) if isinstance(problem, OneStage) else 1
    return max(*alone, Fraction(max(loads.values())) / alike)


def rule_result(
    schedule: Schedule, objective: str, rule: str, method: str, finish: Callable[..., Steps]
) -> Result:
    """What a rule gave, called optimal only where a theorem or the simple bound says so."""
    problem, value = schedule.problem, value_of(schedule, objective)
    assert isinstance(problem, Dated)
    why = _theorem(problem, objective, rule)
    if not why and OBJECTIVES[objective].needs != "penalties" and value == simple_bound(problem, objective):
        why = "it meets a lower bound: what each job, or the busiest machine, would take by itself"
    verdict = f"That is optimal, because {why}." if why else "No theorem says that this is the least."
    steps = finish(f"{rule} gives {show(value)}. {verdict}", schedule)
    return Result(schedule, objective, method, optimal=bool(why), steps=steps)
