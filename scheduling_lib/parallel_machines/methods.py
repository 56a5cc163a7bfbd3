"""What `solve` may use on parallel machines, best first."""

from dataclasses import replace
from functools import partial

from ..model import Method, ParallelMachines, Request, Result, offer, only
from .common_due_date import least_tardiness
from .deadlines import wrap_around
from .later.labels import MAX_LABELLED, label_unit_jobs
from .later.lateness import least_lateness
from .later.search import SEARCHED, branch_and_bound, keeps_jobs_whole
from .lists import shortest_first
from .unit_jobs import MAX_MATCHED, pair_unit_jobs, unit_obstacle


def _one_window(problem: ParallelMachines, objective: str) -> bool:
    one_deadline = objective == "makespan" or len(set(problem.due)) == 1
    return problem.preemptive and one_deadline and only()(problem, objective)


def _wrapped(problem: ParallelMachines, ask: Request) -> Result:
    """With one due date, the shortest schedule is also the least late."""
    return replace(wrap_around(problem), objective=ask.objective, bound=None)


def _flows_apply(problem: ParallelMachines, objective: str) -> bool:
    return problem.preemptive and not problem.precedence


def _one_due_date(problem: ParallelMachines, objective: str) -> bool:
    return not problem.preemptive and len(set(problem.due)) == 1 and not problem.features


def _unit_jobs(most: int, problem: ParallelMachines, objective: str) -> bool:
    fits = len(problem.jobs) <= most and not unit_obstacle(problem)
    return fits and only("precedence")(problem, "makespan")


METHODS = (
    Method("wrap around", ["makespan", "max_lateness"], _wrapped, _one_window, searches=False),
    offer("largest flows", ["makespan", "max_lateness"], least_lateness, _flows_apply),
    offer("shortest first", ["total_completion"], shortest_first, only()),
    offer("common due date", ["total_tardiness"], least_tardiness, _one_due_date),
    offer(
        "matching",
        ["makespan"],
        pair_unit_jobs,
        partial(_unit_jobs, MAX_MATCHED),
        suits=lambda p: len(p.jobs) <= 50,
    ),
    offer("Coffman–Graham", ["makespan"], label_unit_jobs, partial(_unit_jobs, MAX_LABELLED)),
    offer("branch and bound", SEARCHED, branch_and_bound, keeps_jobs_whole, share=0.2),
)
