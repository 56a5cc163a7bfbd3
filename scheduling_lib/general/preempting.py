"""The one rule that interrupts jobs: the shortest remaining processing time first."""

from dataclasses import fields
from heapq import heappop, heappush
from typing import Any

from ..model import Gantt, Number, OneStage, Operation, ParallelMachines, Recorder, Result, Schedule, show
from ..model.precedence import Frontier
from .rules import rule_result


def interruptible(problem: OneStage) -> ParallelMachines:
    """The same jobs on as many machines, with preemption allowed."""
    data: dict[str, Any] = {field.name: getattr(problem, field.name) for field in fields(problem)}
    data.update(machines=len(problem.machine_ids), preemptive=True)
    return ParallelMachines(**data)


def shortest_remaining(problem: ParallelMachines, objective: str) -> Result:
    """At each arrival and each end, the jobs with least work left run. A tie interrupts nobody."""
    frontier, record = Frontier(problem), Recorder(len(problem.jobs))
    coming = sorted((problem.release_date(job), job) for job in frontier.free)
    waiting: list[tuple[Number, int]] = []  # a heap of (work left, job)
    running: dict[int, Operation] = {}  # by machine, each with the end that it is heading for
    idle, pieces = list(range(1, problem.machines + 1)), []
    while coming or running:
        now = min([piece.end for piece in running.values()] + [time for time, _ in coming[:1]])
        for machine in [machine for machine, piece in running.items() if piece.end == now]:
            pieces.append(running.pop(machine))
            heappush(idle, machine)
            for freed in frontier.take(pieces[-1].job):
                heappush(coming, (max(now, problem.release_date(freed)), freed))
        while coming and coming[0][0] == now:
            _, job = heappop(coming)
            heappush(waiting, (problem.time(job), job))
        while waiting:
            left, job = waiting[0]
            text = f"At {show(now)}, job {problem.name(job)} has the least work left of those that wait: {show(left)}."
            if not idle:
                machine = max(running, key=lambda machine: (running[machine].end, running[machine].job))
                if (longest := running[machine]).end - now <= left:
                    break
                pieces += [longest._replace(end=now)] * (longest.start < now)
                heappush(waiting, (longest.end - now, longest.job))
                heappush(idle, machine)
                text += f" It interrupts job {problem.name(longest.job)}, which needs {show(longest.end - now)} more."
            heappop(waiting)
            machine = heappop(idle)
            running[machine] = Operation(job, machine, now, now + left)
            if record:
                record(
                    text, Gantt(Schedule(problem, [*pieces, *running.values()]), [running[machine]]), job=job
                )
    method = "SRPT: the least work left first, with interruptions; a tie goes to the running job, then the first listed"
    return rule_result(Schedule(problem, pieces), objective, "SRPT", method, record.finish)
