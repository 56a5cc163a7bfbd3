"""What `solve` may use on one machine, best first."""

import math
from dataclasses import replace
from functools import partial

from ..model import OBJECTIVES, InputError, Method, Request, Result, SingleMachine, offer, only
from ..search import Clock
from .closed_sets import closed_set_recursion, fits, in_arrays, require_room
from .critical_search import critical_set_search
from .due_dates import earliest_due_date, fewest_late_jobs
from .forests import forest_of
from .later.decomposition import tardiness_by_decomposition
from .later.dynasearch import iterated_dynasearch
from .later.late_job_pairs import late_jobs_by_pairs
from .later.local_search import local_search
from .max_penalty import least_max_penalty
from .monotonicity import trend
from .penalty_classes import penalty_class
from .prefix_search import branch_and_bound
from .priority_rules import SUMS, earliest_release, latest_due_date_last, priority_rule
from .tardiness import least_total_tardiness
from .tree_orders import tree_priorities
from .weighted_late_jobs import MAX_MODEL_JOBS, late_jobs_by_model

SEARCHED_JOBS = 40  # past this, branch and bound seldom proves what its root bound has not
INTERVAL_JOBS = 2_000


def _has_priorities(problem: SingleMachine, objective: str) -> bool:
    return only("weights")(problem, objective) and penalty_class(problem, objective) is not None


def _has_tree_priorities(problem: SingleMachine, objective: str) -> bool:
    if not problem.precedence or "release" in problem.features or not forest_of(problem):
        return False
    found = penalty_class(problem, objective)
    return found is not None and found.kind != "common"


def _never_falls(problem: SingleMachine, objective: str) -> bool:
    return only("precedence")(problem, objective) and trend(problem, objective).rising


def _fits_the_model(problem: SingleMachine, objective: str) -> bool:
    return only("weights")(problem, objective) and len(problem.jobs) <= MAX_MODEL_JOBS


def _node_is_quick(problem: SingleMachine) -> None:
    if len(problem.jobs) > INTERVAL_JOBS:
        raise InputError(
            f"The problem has {len(problem.jobs):,} jobs; priority intervals stop at {INTERVAL_JOBS:,}, as one "
            "node compares all pairs of jobs, whatever the time limit. The method 'decomposition' takes more."
        )


def _best_of(*results: Result) -> Result:
    best = min(results, key=lambda result: (result.value, not result.optimal))
    return replace(best, bound=max(result.bound or 0 for result in results))


def _model_or_rule(problem: SingleMachine, ask: Request) -> Result:
    """HiGHS, stopped early, may have a worse order or bound than a quick rule gives."""
    solved = late_jobs_by_model(problem, time_limit=ask.time_limit)
    return solved if solved.optimal else _best_of(solved, local_search(problem, ask.objective, time_limit=0))


def _pairs_first(problem: SingleMachine, ask: Request) -> Result:
    """Where the pairs are too many, the model and local search share the time that is left."""
    with Clock(ask.time_limit) as clock:
        best = late_jobs_by_pairs(problem, time_limit=clock.left / 2)
        if not best.optimal and _fits_the_model(problem, ask.objective):
            best = _best_of(best, late_jobs_by_model(problem, time_limit=clock.left / 2))
        if not best.optimal:
            best = _best_of(best, local_search(problem, ask.objective, time_limit=clock.left, seed=ask.seed))
        return best
    return late_jobs_by_pairs(problem, time_limit=0)  # interrupted between two searches


def _search_then_prove(problem: SingleMachine, ask: Request) -> Result:
    """Find a good order; then, if a proof is within reach, spend the rest of the time on it."""
    fast = ask.objective == "total_tardiness" and only("weights")(problem, ask.objective)
    with Clock(ask.time_limit) as clock:
        # With these sums the bounds are weak, and the recursion is the surer proof.
        recur = (fast or ask.objective == "total_penalty") and not any(problem.release) and fits(problem)
        provable = recur or (len(problem.jobs) <= SEARCHED_JOBS and not fast)
        limit = clock.left / 3 if provable else clock.left
        search = iterated_dynasearch if fast else partial(local_search, objective=ask.objective)
        patience = 100 if fast else 30
        if not provable:
            patience = 10 * patience if limit == math.inf else 10**15  # only the clock stops it
        found = search(problem, time_limit=limit, seed=ask.seed, patience=patience)
        if found.optimal or not provable or clock.expired:
            return found
        if not recur:
            return branch_and_bound(problem, ask.objective, time_limit=clock.left, first=found.order)
        exact = closed_set_recursion(problem, ask.objective, time_limit=clock.left)
        return min(exact, found, key=lambda result: result.value)
    return local_search(problem, ask.objective, time_limit=0)  # interrupted between two searches


METHODS = (
    offer("earliest release", ["makespan"], earliest_release),
    offer("earliest due date", ["max_lateness"], earliest_due_date, only()),
    offer(
        "latest due date last",
        ["max_lateness"],
        latest_due_date_last,
        lambda p, objective: bool(p.precedence) and only("precedence")(p, objective),
    ),
    offer("priority rule", SUMS, priority_rule, _has_priorities),
    offer("tree priorities", SUMS, tree_priorities, _has_tree_priorities, searches=True),
    offer(
        "cheapest job last",
        ["max_penalty"],
        least_max_penalty,
        _never_falls,
        suits=lambda p: len(p.jobs) <= 200,  # local search opens with the same rule, in a faster form
    ),
    offer("drop the longest", ["late_jobs"], fewest_late_jobs, only()),
    offer(
        "critical sets",
        ["late_jobs"],
        critical_set_search,
        only("weights"),
        suits=lambda p: len(p.jobs) <= 12,
    ),
    Method(
        "time and fine pairs",
        ["late_jobs"],
        _pairs_first,
        only("weights"),
        suits=lambda p: len(p.jobs) <= 5_000,
    ),
    Method("integer model", ["late_jobs"], _model_or_rule, _fits_the_model),
    offer("decomposition", ["total_tardiness"], tardiness_by_decomposition, only()),
    offer("priority intervals", ["total_tardiness"], least_total_tardiness, only(), check=_node_is_quick),
    offer(
        "closed sets",
        OBJECTIVES,
        closed_set_recursion,
        suits=lambda p: len(p.jobs) <= 100 and (in_arrays(p) or fits(p, 2**10 if any(p.release) else 2**13)),
        check=require_room,
    ),
    Method("search, then prove", OBJECTIVES, _search_then_prove, share=0.35),
    offer("branch and bound", OBJECTIVES, branch_and_bound),
    offer("dynasearch", ["total_tardiness"], iterated_dynasearch, only("weights")),
    offer("local search", OBJECTIVES, local_search),
)
