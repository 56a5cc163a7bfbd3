"""First the fewest late jobs, then a second objective.

Peng Hong-jie and Tang Guo-chun, "Two polynomial-time algorithms for dual scheduling problems" (2010).
"""

import math
from collections.abc import Collection, Iterable
from dataclasses import replace
from heapq import heappop, heappush
from itertools import accumulate, pairwise, permutations, starmap

from ..book.due_dates import by_due_date
from ..model import (
    OBJECTIVES,
    Gantt,
    InputError,
    Number,
    Recorder,
    Result,
    SingleMachine,
    counted,
    in_order,
    job_cost,
    quote,
    require,
    show,
)
from ..search import Clock
from ..search.exhaustive import Trials
from .priority_rules import ratio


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


def _job_set(problem: SingleMachine, jobs: Iterable[int], place: str) -> frozenset[int]:
    if not isinstance(jobs, Iterable) or isinstance(jobs, str):
        raise InputError(f"{place} must be a set or a list of jobs, not {quote(jobs)}.")
    return frozenset(problem.job_number(job, f"A job in {place}") for job in jobs)


def allowances(problem: SingleMachine, required: frozenset[int]) -> dict[int, Number]:
    """For each other job, by due date: how much other work, up to and with it, can be on time too."""
    slack: dict[int, Number] = {}
    now: Number = 0
    for job in by_due_date(problem, problem.jobs):
        now += problem.time(job) * (job in required)
        slack[job] = problem.due_date(job) - now
        if job in required and slack[job] < 0:
            raise InputError(
                f"The jobs {quote(sorted(required))} cannot all be on time: taken by due date, job "
                f"{problem.name(job)} ends at {show(now)}, after {show(problem.due_date(job))}."
            )
    least: Number = math.inf  # the least slack of the required jobs that come later
    for job in reversed(slack):
        slack[job] = min(slack[job], least)
        least = slack[job] if job in required else least
    return {job: allowance for job, allowance in slack.items() if job not in required}


def sidney(problem: SingleMachine, required: Iterable[int] = ()) -> Result:
    """The fewest late jobs, if those in `required` must be on time: 1 | T | ΣU (Sidney, 1973).

    Optimal among such orders, in O(n log n). It counts jobs, so the result's problem has no weights;
    they are for the second objective. Refuses release dates and precedence.

    >>> sidney(SingleMachine(times=[3, 1, 1], due=[3, 3, 3]), required=[1]).order
    (1, 2, 3)
    """
    story = _Admission(problem, required)
    others: list[tuple[Number, int]] = []  # a heap of the other jobs kept, with the longest on top
    work: Number = 0
    for job, allowance in allowances(problem, story.required).items():
        heappush(others, (-problem.time(job), job))
        work += problem.time(job)
        story.admit(job, fits=work <= allowance)
        if work > allowance:
            _, longest = heappop(others)
            work -= problem.time(longest)
            story.drop(longest)
    return story.result()


class _Admission:
    """The record of `sidney`."""

    def __init__(self, problem: SingleMachine, required: Iterable[int]) -> None:
        require(problem, SingleMachine, "late_jobs", "weights")
        self.required = _job_set(problem, required, "required")
        self.weighted = "weights" in problem.features
        self.problem, self.kept = replace(problem, weights=()), set(self.required)
        self.record = Recorder(len(problem.jobs))
        if self.record:
            names = problem.name_all(sorted(self.required))
            self.record(f"Start with the jobs that must be on time: E = {{{names}}}.", self.chart())

    def chart(self, *marked: int) -> Gantt:
        rest = set(self.problem.jobs) - self.kept
        order = by_due_date(self.problem, self.kept) + by_due_date(self.problem, rest)
        return Gantt(in_order(self.problem, order), marked, rest)

    def admit(self, job: int, fits: bool) -> None:
        self.kept.add(job)
        if self.record:
            outcome = "All of E is still on time" if fits else "Now a job of E is late"
            self.record(
                f"Add job {self.problem.name(job)}, the next by due date. {outcome}.", self.chart(job)
            )

    def drop(self, job: int) -> None:
        self.kept.remove(job)
        if self.record:
            text = f"Drop job {self.problem.name(job)}, the longest in E that is not required."
            self.record(text, self.chart(job), dropped=job)

    def result(self) -> Result:
        chart = self.chart()
        text = f"E has {counted(len(self.kept), 'job')}; the late jobs follow in any order."
        notes = [f"Optimal among the orders that keep {quote(sorted(self.required))} on time."] * bool(
            self.required
        )
        notes += ["Each late job counts as one, whatever its weight."] * self.weighted
        steps = self.record.finish(text, chart)
        return Result(
            chart.schedule,
            "late_jobs",
            "Sidney's algorithm",
            True,
            steps=steps,
            note=" ".join(notes),
            among=_keeping(self.required),
        )


def least_completion_keeping(problem: SingleMachine, on_time: Iterable[int]) -> Result:
    """Algorithm 1: the least ΣwC among the orders that keep the set `on_time` on time.

    Optimal among those orders if the weights are `agreeable`; otherwise a rule of thumb, and
    the result says so. O(n log n). Refuses release dates and precedence.

    >>> least_completion_keeping(SingleMachine(times=[3, 1, 2], due=[4, 0, 0]), {1}).order
    (2, 1, 3)
    """
    tail = _Tail(problem, on_time, "total_completion")
    while tail.safe or tail.late:
        tail.put_last(min((heap for heap in (tail.safe, tail.late) if heap), key=lambda heap: heap[0]))
    return tail.result("Peng and Tang's Algorithm 1")


def least_tardiness_keeping(problem: SingleMachine, on_time: Iterable[int]) -> Result:
    """Algorithm 2: the least ΣwT among the orders that keep the set `on_time` on time.

    Optimal among those orders if the weights are `agreeable` and no job can be added to the set,
    as with Sidney's; otherwise the result says that it is not proved. O(n log n).

    >>> least_tardiness_keeping(SingleMachine(times=[3, 1, 2], due=[9, 0, 0]), {1}).order
    (2, 3, 1)
    """
    tail = _Tail(problem, on_time, "total_tardiness")
    while tail.safe or tail.late:
        tail.put_last(tail.safe or tail.late)
    return tail.result("Peng and Tang's Algorithm 2")


def best_order_keeping(problem: SingleMachine, on_time: Iterable[int], objective: str) -> Result:
    """Try every order that keeps `on_time` on time: the truth, under any weights, for up to 9 jobs."""
    require(problem, SingleMachine, "total_tardiness", "weights")
    if len(problem.jobs) > 9:
        raise InputError(f"Trying every order stops at 9 jobs, and this problem has {len(problem.jobs)}.")
    kept, cost = _job_set(problem, on_time, "on_time"), job_cost(problem, objective)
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


_Heap = list[tuple[Number, Number, int]]


class _Tail:
    """An order built from the end. Both heaps have the largest time ÷ weight on top.

    `safe` has the jobs of E that would be on time in the last open place; `late` has those outside E.
    """

    def __init__(self, problem: SingleMachine, on_time: Iterable[int], objective: str) -> None:
        require(problem, SingleMachine, "total_tardiness", "weights")
        self.problem, self.objective = problem, objective
        self.kept = _job_set(problem, on_time, "on_time")
        self.addable = [j for j, room in allowances(problem, self.kept).items() if problem.time(j) <= room]
        self.waiting = by_due_date(problem, self.kept)
        self.safe: _Heap = []
        self.late: _Heap = sorted(self._entry(job) for job in problem.jobs if job not in self.kept)
        self.now = sum(problem.times)
        self.placed: list[int] = []
        self.record = Recorder(len(problem.jobs))
        self._free_safe_jobs()

    def _entry(self, job: int) -> tuple[Number, Number, int]:
        time, weight = self.problem.time(job), self.problem.weight(job)
        return -ratio(time, weight)[1], -time, -job

    def _free_safe_jobs(self) -> None:
        while self.waiting and self.problem.due_date(self.waiting[-1]) >= self.now:
            heappush(self.safe, self._entry(self.waiting.pop()))

    def _names(self, heap: _Heap) -> str:
        return "{" + self.problem.name_all(sorted(-entry[2] for entry in heap)) + "}"

    def put_last(self, heap: _Heap) -> None:
        problem, (key, _, job) = self.problem, heap[0]
        self.placed.append(job := -job)
        if self.record:
            why = f"has the largest p/w of these, {show(-key)}"
            if heap is self.safe and self.objective == "total_tardiness":
                why = "is in M and costs nothing here"
            open_jobs = by_due_date(problem, set(problem.jobs) - set(self.placed))
            open_jobs.sort(key=lambda other: other not in self.kept)
            self.record(
                f"The last open place ends at {show(self.now)}. It can take M = {self._names(self.safe)} or "
                f"L = {self._names(self.late)}. Job {problem.name(job)} {why}, so it takes the place.",
                Gantt(in_order(problem, open_jobs + self.placed[::-1]), [job], open_jobs),
                last=job,
            )
        heappop(heap)
        self.now -= problem.time(job)
        self._free_safe_jobs()

    def result(self, method: str) -> Result:
        doubt = "the weights are not agreeable" * (not agreeable(self.problem))
        if self.objective == "total_tardiness" and self.addable and not doubt:
            doubt = f"job {self.problem.name(self.addable[0])} could be on time as well"
        among = f"among the orders that keep {quote(sorted(self.kept))} on time"
        note = f"Not proved best {among}: {doubt}." if doubt else f"Optimal {among}."
        schedule = in_order(self.problem, self.placed[::-1])
        steps = self.record.finish(f"Every place is filled. {note}", schedule)
        return Result(
            schedule, self.objective, method, not doubt, steps=steps, note=note, among=_keeping(self.kept)
        )
