"""The conventions that a claim may rest on, in words for a result's headline and note."""

from collections.abc import Iterator

from .objectives import OBJECTIVES
from .problems import Dated, FlowShop, JobShop, OneStage, Problem
from .schedule import Schedule
from .transfer_line import TransferLine

NAMED_JOBS = 10


def one_order_matters(problem: Problem, objective: str) -> bool:
    """Whether a flow shop might do better if its jobs could pass each other between machines."""
    if not isinstance(problem, FlowShop) or len(problem.jobs) == 1:
        return False
    if problem.no_wait and all(map(all, problem.times)):  # then no job can pass another
        return False
    # Some optimum has one order on the first two machines; for the makespan, on the last two as well.
    return problem.machines > (3 if objective == "makespan" else 2) - any(problem.release)


def conventions(schedule: Schedule, objective: str) -> Iterator[str]:
    """A sentence for each convention that may have decided the answer."""
    problem, rule = schedule.problem, OBJECTIVES[objective]
    if _zero_time_matters(problem, objective):
        advice = "; leave it out of the route to skip the machine" * isinstance(problem, JobShop)
        yield f"An operation of zero time still takes its turn on the machine{advice}."
    if not isinstance(problem, Dated):
        return
    if problem.due and not rule.needs:
        late = sorted(job for job, end in schedule.ends.items() if end > problem.due_date(job))
        if late:
            more = f" and {len(late) - NAMED_JOBS:,} more" * (len(late) > NAMED_JOBS)
            whose = "that of job" if len(late) == 1 else "those of jobs"
            names = problem.name_all(late[:NAMED_JOBS])
            yield f"The objective ignores due dates, and this schedule misses {whose} {names}{more}."
    if "weights" in problem.features and rule.needs and not rule.summed:
        yield "The weights do not count in a maximum."


def _zero_time_matters(problem: Problem, objective: str) -> bool:
    if isinstance(problem, OneStage):  # a job that is free from the start just goes first
        waits = problem.features & {"release", "precedence"} and not getattr(problem, "preemptive", False)
        return bool(waits) and not all(problem.times)
    if isinstance(problem, FlowShop) and problem.machines <= 2 and not problem.no_wait:
        johnsons_case = objective == "makespan" and not any(problem.release)  # where nothing is lost
        return not johnsons_case and not all(map(all, problem.times))
    if isinstance(problem, TransferLine) and len(problem.jobs) == 1 and not problem.changeovers:
        return False  # equal jobs reach the machine in turn anyway
    if isinstance(problem, JobShop):
        return not all(time for route in problem.routes for _, time in route)
    return any(isinstance(row, tuple) and not all(row) for row in getattr(problem, "times", ()))
