"""A fixed fine for each late job: 1 || ΣwU, chapter 3, paragraph 3.2."""

from collections.abc import Collection, Iterator, Sequence

from ..model import (
    Gantt,
    InputError,
    Number,
    Recorder,
    Result,
    Schedule,
    SingleMachine,
    in_order,
    require,
    show,
)
from ..search import BestFirst, Clock, LinearModel
from ..search.best_first import Branch
from ..search.linear import UNSOLVED, build_and_solve, finished_by, grain
from .due_dates import by_due_date
from .late_job_pairs import late_jobs_by_pairs

MAX_MODEL_JOBS = 1_000  # the model has up to n²/2 entries

GivenUp = frozenset[int]


def _schedule(problem: SingleMachine, given_up: Collection[int]) -> Schedule:
    kept = by_due_date(problem, (job for job in problem.jobs if job not in given_up))
    return in_order(problem, kept + sorted(given_up))


def _fine(problem: SingleMachine, jobs: Collection[int]) -> Number:
    return sum(map(problem.weight, jobs))


def _overdue(problem: SingleMachine) -> GivenUp:
    """The book takes D ≥ 0. A job due before time 0 is late whatever we do."""
    return frozenset(job for job in problem.jobs if problem.due_date(job) < 0)


def _first_delay(problem: SingleMachine, given_up: GivenUp) -> tuple[list[int], Number]:
    """The kept jobs up to the first late one, and how late it is (0 if none is)."""
    kept = by_due_date(problem, set(problem.jobs) - given_up)
    now: Number = 0
    for count, job in enumerate(kept, 1):
        now += problem.time(job)
        if now > problem.due_date(job):
            return kept[:count], now - problem.due_date(job)
    return kept, 0


def _greedy(problem: SingleMachine, given_up: GivenUp) -> GivenUp:
    """Give up each further job that would end late: the fallback when time runs out."""
    late = set(given_up)
    now: Number = 0
    for job in by_due_date(problem, set(problem.jobs) - given_up):
        if now + problem.time(job) > problem.due_date(job):
            late.add(job)
        else:
            now += problem.time(job)
    return frozenset(late)


def critical_sets(problem: SingleMachine, jobs: Sequence[int], delay: Number) -> Iterator[GivenUp]:
    """The sets of these jobs whose times make up the delay, with no job to spare."""
    longest_first = sorted(jobs, key=problem.time, reverse=True)
    pending: list[tuple[tuple[int, ...], int, Number, Number]]
    pending = [((), 0, delay, sum(map(problem.time, jobs)))]
    while pending:
        chosen, index, missing, available = pending.pop()
        if missing <= 0:  # the job added last is the shortest, and even it was needed
            yield frozenset(chosen)
        elif available >= missing:
            job = longest_first[index]
            available -= problem.time(job)
            pending.append((chosen, index + 1, missing, available))
            pending.append(((*chosen, job), index + 1, missing - problem.time(job), available))


class _Leaves:
    """Closes a new leaf that repeats a set, and the worse of two leaves one job apart."""

    def __init__(self, problem: SingleMachine, search: BestFirst[GivenUp]) -> None:
        self.problem, self.search = problem, search
        self.seen: set[GivenUp] = set()
        self.by_rest: dict[GivenUp, list[tuple[int, Branch[GivenUp]]]] = {}

    def _better_given_up(self, i: int, j: int) -> bool:
        problem = self.problem
        return problem.time(i) >= problem.time(j) and problem.weight(i) <= problem.weight(j)

    def sift(self, leaf: Branch[GivenUp]) -> None:
        if leaf.state in self.seen:
            self.search.close(leaf, "repeat")
            return
        self.seen.add(leaf.state)
        for job in sorted(leaf.state):
            neighbours = self.by_rest.setdefault(leaf.state - {job}, [])
            for other_job, other in neighbours:
                # Only a surviving leaf may close another, or two equals would close each other.
                if not (leaf.open and other.open):
                    continue
                if self._better_given_up(other_job, job):
                    self.search.close(leaf, "dominated")
                elif self._better_given_up(job, other_job):
                    self.search.close(other, "dominated")
            neighbours.append((job, leaf))


def critical_set_search(problem: SingleMachine, *, time_limit: float = 10) -> Result:
    """Least total weight of late jobs, by branching on critical sets: 1 || ΣwU, §3.3.2.

    Optimal if it ends within the time limit. Refuses release dates and precedence.

    >>> critical_set_search(SingleMachine(times=[2, 2, 3], due=[2, 4, 4], weights=[1, 1, 3])).order
    (3, 1, 2)
    """
    require(problem, SingleMachine, "late_jobs", "weights")
    record, clock, root = Recorder(len(problem.jobs)), Clock(time_limit), _overdue(problem)
    search = BestFirst(root, _fine(problem, root), clock, complete=not _first_delay(problem, root)[1])
    leaves = _Leaves(problem, search)
    with clock:
        for given_up in search:
            jobs, delay = _first_delay(problem, given_up)
            for critical in critical_sets(problem, jobs, delay):
                if clock.expired or len(leaves.by_rest) > 300_000:  # the index must fit in memory
                    return _stopped(problem, search, record)
                child = given_up | critical
                label = problem.name_all(sorted(critical))
                done = not _first_delay(problem, child)[1]
                leaf = search.add(child, label, _fine(problem, child), complete=done)
                if not done:
                    leaves.sift(leaf)
            if record:
                record(
                    f"The cheapest open node gives up {problem.name_all(sorted(given_up)) or 'none'}. Job "
                    f"{problem.name(jobs[-1])} is still {show(delay)} late, so branch on each set of jobs "
                    "up to it that frees that much time with no job to spare.",
                    search.tree(),
                    Gantt(_schedule(problem, given_up), jobs[-1:], given_up),
                )
    return _stopped(problem, search, record)


def _stopped(problem: SingleMachine, search: BestFirst[GivenUp], record: Recorder) -> Result:
    if not search.proved:
        fallback = _greedy(problem, (search.current or search.root).state)
        search.offer(fallback, _fine(problem, fallback))
    given_up = search.best or frozenset()
    schedule, tree = _schedule(problem, given_up), search.tree()
    steps = record.finish(search.verdict(), tree, Gantt(schedule, pale=given_up))
    return Result(schedule, "late_jobs", "critical sets, §3.3.2", False, search.bound, steps, tree)


def late_jobs_model(problem: SingleMachine, *, reduced: bool = False) -> LinearModel:
    """The integer model (3.2)–(3.4) or, if `reduced`, (3.5)–(3.7). Variable k is 1 if job k is late.

    Both say that the jobs given up so far must make up each job's delay in due-date order. The
    reduced model keeps a row only where the delay is positive and sets a new record.
    """
    require(problem, SingleMachine, "late_jobs", "weights")
    jobs = by_due_date(problem, set(problem.jobs) - _overdue(problem))
    model = LinearModel()
    worst: Number = 0
    for count, operation in enumerate(in_order(problem, jobs).operations, 1):
        delay = operation.end - problem.due_date(operation.job)
        if delay > worst or not reduced:
            for job in jobs[len(model.variables) : count]:
                model.binary(job, cost=problem.weight(job))
            model.row({job: problem.time(job) for job in jobs[:count]}, low=delay)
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
    clock, overdue, weights = Clock(time_limit), _overdue(problem), list(map(problem.weight, problem.jobs))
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
    given_up = _greedy(problem, overdue | {k for k in problem.jobs if solution.values.get(k, 0) > 0.5})
    schedule = _schedule(problem, given_up)
    text = f"HiGHS takes {len(model.variables)} variables and {len(model.rows)} rows, and gives up "
    steps = Recorder().finish(f"{text}{{{problem.name_all(sorted(given_up))}}}.", schedule)
    method = f"integer model {'(3.5)–(3.7)' if reduced else '(3.2)–(3.4)'}, §3.3.2"
    bound = _fine(problem, overdue) + solution.exact_bound() * coin
    result = Result(schedule, "late_jobs", method, bound=bound, steps=steps)
    if result.optimal or clock.expired:
        return result
    return finished_by(late_jobs_by_pairs(problem, time_limit=clock.left), result)
