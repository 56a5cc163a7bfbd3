"""Whole jobs taken from a list, each by the machine that is free first."""

from collections.abc import Sequence

from ..book import parallel_jobs as book
from ..model import InputError, Operation, ParallelMachines, Recorder, Result, Schedule, require
from ..model.numbers import Number, counted, exact, listed, show, show_value


def shortest_first(problem: ParallelMachines, ready: Sequence[Number] = ()) -> Result:
    """Give the shortest job left to the machine that is free first: P || ΣC, §4.3.1, Corollaries 1 and 2.

    Optimal, in O(n log n), also if machine L cannot start before `ready[L − 1]`. By Theorem 4.1.2
    interruptions would not help. Refuses weights, release dates and precedence.

    >>> shortest_first(ParallelMachines(times=[3, 1, 2], machines=2)).value
    7
    """
    require(problem, ParallelMachines, "total_completion")
    starts = [exact(time, f"ready, machine {m}") for m, time in enumerate(listed(ready, "ready"), 1)]
    if starts and len(starts) != problem.machines:
        raise InputError(f"ready has {counted(len(starts), 'value')}, but machines={problem.machines}.")
    record = Recorder(len(problem.jobs))
    operations: list[Operation] = []
    for operation in book.shortest_first(problem, starts or [0] * problem.machines):
        operations.append(operation)
        if record:
            why = f"machine {operation.machine} is free first, at {show(operation.start)}"
            text = f"Job {problem.name(operation.job)} is the shortest left, and {why}."
            record(text, Schedule(problem, operations))
    late_start = any(starts)
    schedule = Schedule(problem, operations, None if late_start else tuple(op.job for op in operations))
    steps = record.finish(f"By Corollary {1 + late_start} no schedule has a smaller total.", schedule)
    note = f"Optimal for machines that become ready at {show_value(starts)}." * late_start
    method, among = "shortest job first, §4.3.1", "schedules that wait for the machines" * late_start
    return Result(schedule, "total_completion", method, True, steps=steps, note=note, among=among)
