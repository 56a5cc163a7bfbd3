"""A problem in whole numbers, on which a sequence of jobs is priced quickly."""

from collections.abc import Callable, Iterable, Sequence
from heapq import heapreplace
from itertools import accumulate
from operator import sub

from ..model import OBJECTIVES, FlowShop, JobShop, OneStage, Operation, Schedule, in_order
from ..model.numbers import ticks
from ..model.precedence import by_key, links
from ..model.problems import Dated

REGULAR = tuple(name for name, objective in OBJECTIVES.items() if objective.needs != "penalties")


class Whole:
    """Times count in `tick`s, and costs in `unit`s. Machines are numbered from 0, and jobs from 1.

    A *sequence* lists the jobs as they are placed, each as early as it can be. In a job shop each
    mention of a job stands for its next operation.
    """

    def __init__(self, problem: Dated, objective: str) -> None:
        self.problem, self.objective, jobs = problem, objective, problem.jobs
        self.summed, dated = OBJECTIVES[objective].summed, OBJECTIVES[objective].needs
        times = [time for job in jobs for _, time in problem.route(job)]
        counts, self.tick = ticks([*times, *problem.release, *(problem.due if dated else ())])
        number, count = {machine: m for m, machine in enumerate(problem.machine_ids)}, iter(counts)
        self.routes = {job: [(number[m], next(count)) for m, _ in problem.route(job)] for job in jobs}
        self.release = [0, *(next(count) if problem.release else 0 for _ in jobs)]
        self.due = [0, *(next(count) if dated else 0 for _ in jobs)]
        self.weights, coin = ticks([0, *(problem.weight(job) if self.summed else 1 for job in jobs)])
        self.unit = coin * (1 if objective == "late_jobs" else self.tick)
        self.horizon = max(self.release) + sum(counts[: len(times)])
        self.at_once = len(number) if isinstance(problem, OneStage) else 1  # jobs that a stage can hold
        self.earlier = (
            links(problem, backward=True) if isinstance(problem, OneStage) and problem.precedence else {}
        )
        # With no due dates they count as 0, and the lateness is the end.
        self.of_lateness: Callable[[int], int] = {
            "late_jobs": lambda late: int(late > 0),
            "total_tardiness": lambda late: late if late > 0 else 0,
        }.get(objective, int)

    def cost(self, ends: Iterable[tuple[int, int]]) -> int:
        """Of these (job, end) pairs."""
        due, weights, of_lateness = self.due, self.weights, self.of_lateness
        costs = [weights[job] * of_lateness(end - due[job]) for job, end in ends]
        return sum(costs) if self.summed else max(costs)

    def value(self, sequence: Sequence[int]) -> int:
        """The cost of the jobs in the sequence. This is the inner loop of the searches, so it spares calls."""
        free, ends, routes = [0] * len(self.problem.machine_ids), {}, self.routes
        if isinstance(self.problem, JobShop):
            ends, upcoming = (
                dict(enumerate(self.release)),
                {job: iter(route) for job, route in routes.items()},
            )
            for job in sequence:
                m, time = next(upcoming[job])
                free[m] = ends[job] = (free[m] if free[m] > ends[job] else ends[job]) + time
            del ends[0]
        elif isinstance(self.problem, FlowShop):
            for job in sequence:
                ends[job] = self.down_the_line(job, free)
        else:
            for job in sequence:
                start = free[0] if free[0] > self.release[job] else self.release[job]
                if self.earlier and self.earlier[job]:
                    start = max(start, *map(ends.__getitem__, self.earlier[job]))
                ends[job] = end = start + routes[job][0][1]
                heapreplace(free, end)
        return self.cost(ends.items())

    def down_the_line(self, job: int, free: list[int]) -> int:
        """Put the job next in a flow shop, move `free` on, and return the job's end."""
        end, route = self.release[job], self.routes[job]
        if getattr(self.problem, "no_wait", False):
            end = max(end, *map(sub, free, accumulate((time for _, time in route), initial=0)))
        for m, time in route:
            free[m] = end = (free[m] if free[m] > end else end) + time
        return end

    def sequence_of(self, operations: Iterable[Operation]) -> list[int]:
        """A sequence that does as well as these operations, which keep each job's route in order."""
        placed = sorted(operations, key=lambda op: (op.start, op.end))
        if isinstance(self.problem, JobShop):
            return [op.job for op in placed]
        spans: dict[int, list[object]] = {}
        for op in placed:
            spans.setdefault(op.job, []).append((op.start, op.end))
        if isinstance(self.problem, OneStage):
            return by_key(self.problem, spans.__getitem__)
        return sorted(spans, key=spans.__getitem__)

    def schedule(self, sequence: Sequence[int]) -> Schedule:
        problem = self.problem
        if not isinstance(problem, JobShop):
            return in_order(problem, sequence)
        upcoming = {job: iter(problem.route(job)) for job in problem.jobs}
        ready = {job: problem.release_date(job) for job in problem.jobs}
        free, operations = dict.fromkeys(problem.machine_ids, min(ready.values())), []
        for job in sequence:
            machine, time = next(upcoming[job])
            start = max(free[machine], ready[job])
            free[machine] = ready[job] = start + time
            operations.append(Operation(job, machine, start, start + time))
        return Schedule(problem, operations)
