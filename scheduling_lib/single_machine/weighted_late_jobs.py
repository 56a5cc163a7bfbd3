"""A fixed fine for each late job, as an integer program: 1 || ΣwU, chapter 3, paragraph 3.2."""

from itertools import accumulate

from ..book.due_dates import by_due_date
from ..book.due_dates import critical_sets as critical_sets
from ..model import InputError, Number, Recorder, Result, SingleMachine, require
from ..search import Clock, LinearModel
from ..search.linear import UNSOLVED, build_and_solve, finished_by, grain
from .critical_search import giving_up, overdue, with_each_late_job
from .later.late_job_pairs import late_jobs_by_pairs

MAX_MODEL_JOBS = 1_000  # the model has up to n²/2 entries


def late_jobs_model(problem: SingleMachine, *, reduced: bool = False) -> LinearModel:
    """The integer model (3.2)–(3.4) or, if `reduced`, (3.5)–(3.7). Variable k is 1 if job k is late.

    Both say that the jobs given up so far must make up each job's delay in due-date order. The
    reduced model keeps a row only where the delay is positive and sets a new record.
    """
    require(problem, SingleMachine, "late_jobs", "weights")
    order, model = by_due_date(problem, set(problem.jobs) - overdue(problem)), LinearModel()
    worst: Number = 0
    for count, end in enumerate(accumulate(map(problem.time, order)), 1):
        delay = end - problem.due_date(order[count - 1])
        if delay > worst or not reduced:
            for job in order[:count]:
                model.binary(job, cost=problem.weight(job))
            model.row({job: problem.time(job) for job in order[:count]}, low=delay)
        worst = max(worst, delay)
    return model


def late_jobs_by_model(problem: SingleMachine, *, reduced: bool = True, time_limit: float = 10) -> Result:
    """Least total weight of late jobs, by HiGHS on `late_jobs_model`: 1 || ΣwU, §3.3.2.

    Numbers too fine for the solver are rounded down for it, and `late_jobs_by_pairs` ends the proof.
    """
    require(problem, SingleMachine, "late_jobs", "weights")
    if len(problem.jobs) > MAX_MODEL_JOBS:
        raise InputError(
            f"The integer model stops at {MAX_MODEL_JOBS:,} jobs, and this problem has "
            f"{len(problem.jobs):,}. solve(problem, 'late_jobs') takes any number."
        )
    clock, lost, weights = Clock(time_limit), overdue(problem), list(map(problem.weight, problem.jobs))
    tick, coin, end = grain(problem.times), grain(weights), sum(problem.times)
    # Jobs that are on time together stay so when all is rounded down, so the model's bound holds.
    coarse = SingleMachine(
        [time // tick for time in problem.times],
        [max(min(due, end) // tick, -1) for due in problem.due],
        [weight // coin for weight in weights],
    )
    model, solution = LinearModel(), UNSOLVED
    with clock:
        model, solution = build_and_solve(lambda: late_jobs_model(coarse, reduced=reduced), clock)
    chosen = {job for job in problem.jobs if solution.values.get(job, 0) > 0.5}
    given_up = with_each_late_job(problem, lost | chosen)
    schedule = giving_up(problem, given_up)
    text = f"HiGHS takes {len(model.variables)} variables and {len(model.rows)} rows, and gives up "
    steps = Recorder().finish(f"{text}{{{problem.name_all(sorted(given_up))}}}.", schedule)
    method = f"integer model {'(3.5)–(3.7)' if reduced else '(3.2)–(3.4)'}, §3.3.2"
    bound = sum(map(problem.weight, lost)) + solution.exact_bound() * coin
    result = Result(schedule, "late_jobs", method, bound=bound, steps=steps)
    if result.optimal or clock.expired:
        return result
    return finished_by(late_jobs_by_pairs(problem, time_limit=clock.left), result)
