"""A fixed fine for each late job, by branching on critical sets: 1 || ΣwU, chapter 3, paragraph 3.2."""

from ..best_first import BestFirst, Branch
from ..book.due_dates import by_due_date, critical_sets, fines_node, first_delay, give_up_more
from ..model import Gantt, Number, Recorder, Result, Schedule, SingleMachine, in_order, require, show
from ..model.questions import Question, added
from ..search import Clock

GivenUp = frozenset[int]

MOST_INDEXED = 300_000  # sets, which must fit in memory
MOST_RIVALS = 2_000  # jobs up to the first late one; past this, even one critical set takes long to list


def giving_up(problem: SingleMachine, given_up: GivenUp) -> Schedule:
    """The kept jobs by due date, then the others."""
    return in_order(problem, by_due_date(problem, set(problem.jobs) - given_up) + sorted(given_up))


def overdue(problem: SingleMachine) -> GivenUp:
    """The book takes D ≥ 0. A job due before time 0 is late whatever we do."""
    return frozenset(job for job in problem.jobs if problem.due_date(job) < 0)


def with_each_late_job(problem: SingleMachine, given_up: GivenUp) -> GivenUp:
    """Give up each further job that would end late: the fallback when time runs out."""
    late = set(given_up)
    now: Number = 0
    for job in by_due_date(problem, set(problem.jobs) - given_up):
        if now + problem.time(job) > problem.due_date(job):
            late.add(job)
        else:
            now += problem.time(job)
    return frozenset(late)


class _Leaves:
    """Closes a new leaf that repeats a set, and the worse of two leaves one job apart."""

    def __init__(self, problem: SingleMachine, search: BestFirst[GivenUp]) -> None:
        self.problem, self.search = problem, search
        self.seen: set[GivenUp] = set()
        self.by_rest: dict[GivenUp, list[tuple[int, Branch[GivenUp]]]] = {}

    def better_given_up(self, i: int, j: int) -> bool:
        time, weight = self.problem.time, self.problem.weight
        return time(i) >= time(j) and weight(i) <= weight(j)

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
                if self.better_given_up(other_job, job):
                    self.search.close(leaf, "dominated")
                elif self.better_given_up(job, other_job):
                    self.search.close(other, "dominated")
            neighbours.append((job, leaf))


def critical_set_search(problem: SingleMachine, *, time_limit: float = 10) -> Result:
    """Least total weight of late jobs, by branching on critical sets: 1 || ΣwU, §3.3.2.

    Optimal if it ends within the time limit. Refuses release dates and precedence.

    >>> critical_set_search(SingleMachine(times=[2, 2, 3], due=[2, 4, 4], weights=[1, 1, 3])).order
    (3, 1, 2)
    """
    require(problem, SingleMachine, "late_jobs", "weights")
    record, clock = Recorder(len(problem.jobs)), Clock(time_limit)
    root = fines_node(problem, overdue(problem))
    search = BestFirst(root.state, root.bound, clock, complete=root.complete, record=record)
    with clock:
        _grow(problem, search, record, clock)
    if not search.proved:
        fallback = fines_node(problem, with_each_late_job(problem, (search.current or search.root).state))
        search.offer(fallback.state, fallback.bound)
    given_up = search.best or frozenset()
    schedule = giving_up(problem, given_up)
    views = search.tree(), Gantt(schedule, pale=given_up)
    return search.result(record, schedule, "late_jobs", "critical sets, §3.3.2", *views)


def _grow(problem: SingleMachine, search: BestFirst[GivenUp], record: Recorder, clock: Clock) -> None:
    leaves = _Leaves(problem, search)
    for given_up in search:
        jobs, delay = first_delay(problem, given_up)
        if len(jobs) > MOST_RIVALS:
            return
        chart = Gantt(giving_up(problem, given_up), jobs[-1:], given_up) if record else None
        if chart and record.asking:
            record.ask(_how_many_sets(problem, jobs, delay, chart))
        for child, fines, complete in clock.watch(give_up_more(problem, given_up)):
            if len(leaves.by_rest) * (1 + len(child) // 20) > MOST_INDEXED:
                return
            leaf = search.add(child, problem.name_all(sorted(child - given_up)), fines, complete=complete)
            if not complete:
                leaves.sift(leaf)
        if chart:
            record(
                f"The cheapest open node gives up {problem.name_all(sorted(given_up)) or 'none'}. Job "
                f"{problem.name(jobs[-1])} is still {show(delay)} late, so branch on each set of jobs "
                "up to it that frees that much time with no job to spare.",
                search.tree(),
                chart,
            )


def _how_many_sets(problem: SingleMachine, jobs: list[int], delay: Number, chart: Gantt) -> Question:
    sets = [sorted(critical) for critical in critical_sets(problem, jobs, delay)]
    freed = "; ".join(f"{{{problem.name_all(each)}}} frees {added(map(problem.time, each))}" for each in sets)
    text = f"Job {problem.name(jobs[-1])} is {show(delay)} late. How many critical sets are there?"
    why = f"A set must free {show(delay)} or more, with no job to spare: {freed}."
    return Question(text, len(sets), why, [chart], hard=max(map(len, sets)) > 1)
