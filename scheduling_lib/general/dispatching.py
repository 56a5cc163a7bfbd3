"""Runs a rule: whenever a machine is free and jobs wait for it, one of them starts."""

from collections import defaultdict, deque
from collections.abc import Iterator
from heapq import heapify, heappop, heappush
from typing import Any

from ..model import FlowShop, Gantt, Number, OneStage, Operation, Recorder, Result, Schedule, in_order, show
from ..model.precedence import Frontier
from ..model.problems import Dated, Machine
from ..model.questions import job_question
from .rules import RULES, Rule, Waiting, rule_result

SHOWN_JOBS = 12
Queue = list[tuple[Number, Waiting]]  # a heap, by rank


def decisions(problem: Dated, rule: Rule) -> Iterator[tuple[Operation, Queue]]:
    """Each operation as it starts, with the queue that it is taken from.

    A flow shop keeps one order, so the rule works at its first machine, on the jobs' total times.
    """
    line, one_stage = isinstance(problem, FlowShop), isinstance(problem, OneStage)
    routes = {job: deque(problem.route(job)[: 1 if line else None]) for job in problem.jobs}
    work = {job: problem.work(job) for job in problem.jobs}
    idle: dict[Machine, list[Any]] = {machine: [machine] for machine in problem.machine_ids}
    if one_stage:
        idle = {1: list(problem.machine_ids)}  # identical machines share one queue
    frontier = Frontier(problem) if isinstance(problem, OneStage) else None
    queues: dict[Machine, Queue] = defaultdict(list)
    # When each job becomes ready, and the machine that it then leaves.
    events: list[tuple[Number, int, Any]] = [
        (problem.release_date(job), job, None) for job in (frontier.free if frontier else problem.jobs)
    ]
    heapify(events)

    def ranked(waiting: Waiting) -> tuple[Number, Waiting]:
        measure = rule.measure(waiting, now if rule.shifts else 0)
        return -measure if rule.largest else measure, waiting

    while events:
        now, woken = events[0][0], {}
        while events and events[0][0] == now:
            _, job, machine = heappop(events)
            if machine is not None:
                heappush(idle[station := 1 if one_stage else machine], machine)
                woken[station] = True
            if routes[job]:
                station, time = routes[job][0]
                due = problem.due_date(job) if problem.due else 0
                waiting = Waiting(job, now, work[job] if line else time, work[job], due, problem.weight(job))
                heappush(queues[station], ranked(waiting))
                woken[station] = True
            for freed in frontier.take(job) if frontier and not routes[job] else ():
                heappush(events, (max(now, problem.release_date(freed)), freed, None))
        for station in sorted(woken, key=str):
            while idle[station] and (queue := queues[station]):
                if rule.shifts:
                    queue[:] = sorted(ranked(waiting) for _, waiting in queue)
                job, machine = queue[0][1].job, heappop(idle[station])
                _, time = routes[job].popleft()
                yield Operation(job, machine, now, now + time), queue
                heappop(queue)
                work[job] -= time
                heappush(events, (now + time, job, machine))
                if not time:  # its end may bring others to the queues at this same moment
                    break


def so_far(problem: Dated, operations: list[Operation]) -> Schedule:
    order = tuple(operation.job for operation in operations)
    if isinstance(problem, FlowShop):
        return in_order(problem, order)
    return Schedule(problem, operations, order if isinstance(problem, OneStage) else None)


def dispatch(problem: Dated, objective: str, name: str) -> Result:
    """The schedule that the named rule of `RULES` makes, with each decision as a step."""
    rule, record = RULES[name], Recorder(sum(len(problem.route(job)) for job in problem.jobs))
    operations: list[Operation] = []
    for operation, queue in decisions(problem, rule):
        operations.append(operation)
        if record:
            _tell(problem, rule, operations, [waiting for _, waiting in queue], record)
    method = f"{name}: the {_best(rule)} first; a tie goes to the job listed first"
    return rule_result(so_far(problem, operations), objective, name, method, record.finish)


def _best(rule: Rule) -> str:
    return f"{'largest' if rule.largest else 'least'} {rule.words}"


def _tell(
    problem: Dated, rule: Rule, operations: list[Operation], queue: list[Waiting], record: Recorder
) -> None:
    job, machine, now, _ = operations[-1]
    measures = {waiting.job: rule.measure(waiting, now) for waiting in sorted(queue)}
    place = "the machine" if len(problem.machine_ids) == 1 else problem.machine_label(machine)
    listing = ", ".join(f"{problem.name(k)}: {show(measures[k])}" for k in list(measures)[:SHOWN_JOBS])
    why = f"Of the jobs that wait ({listing}{', …' * (len(queue) > SHOWN_JOBS)}), it has the {_best(rule)}."
    if sum(measure == measures[job] for measure in measures.values()) > 1:
        why += " It wins the tie, as it is listed first."
    if len(queue) > 1 and record.asking:
        record.ask(
            job_question(
                problem, f"At {show(now)}, {place} is free. Which job does it take?", job, why,
                lambda k: "" if k == job else f"Job {problem.name(k)} has {rule.words} {show(measures[k])}, and "
                + ("a job listed earlier has that too." if measures[k] == measures[job] else "another beats that."),
                Gantt(so_far(problem, operations[:-1])), among=measures, hard=True,
            )
        )  # fmt: skip
    text = f"At {show(now)}, {place} takes job {problem.name(job)}. {why if len(queue) > 1 else 'No other waits.'}"
    record(text, Gantt(so_far(problem, operations[:]), [job]), job=job)
