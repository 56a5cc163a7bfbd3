"""What `solve` may use on parallel machines, best first."""

from dataclasses import replace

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


def _unit_jobs(problem: ParallelMachines, most: int) -> bool:
    return (
        len(problem.jobs) <= most and not unit_obstacle(problem) and only("precedence")(problem, "makespan")
    )


METHODS = (
    Method("wrap around", ["makespan", "max_lateness"], _wrapped, _one_window, searches=False),
    offer(
        "largest flows",
        ["makespan", "max_lateness"],
        least_lateness,
        lambda p, objective: p.preemptive and not p.precedence,
    ),
    offer("shortest first", ["total_completion"], shortest_first, only()),
    offer(
        "common due date",
        ["total_tardiness"],
        least_tardiness,
        lambda p, objective: not p.preemptive and len(set(p.due)) == 1 and not p.features,
    ),
    offer(
        "matching",
        ["makespan"],
        pair_unit_jobs,
        lambda p, objective: _unit_jobs(p, MAX_MATCHED),
        suits=lambda p: len(p.jobs) <= 50,
    ),
    offer(
        "Coffman–Graham",
        ["makespan"],
        label_unit_jobs,
        lambda p, objective: _unit_jobs(p, MAX_LABELLED),
    ),
    offer(
        "branch and bound",
        SEARCHED,
        branch_and_bound,
        keeps_jobs_whole,
        share=0.2,
    ),
)
