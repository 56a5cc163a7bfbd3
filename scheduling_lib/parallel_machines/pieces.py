"""Schedules in which a job may come in several pieces."""

from dataclasses import replace

from ..model import InputError, Operation, ParallelMachines, Schedule, check, counted, quote
from ..model.pieces import Pieces, interruptions, joined

__all__ = ["close_gaps", "from_slots", "interruptions", "require_preemptive"]

MAX_SLOTS = 60


def require_preemptive(problem: object) -> None:
    if not isinstance(problem, ParallelMachines) or not problem.preemptive:
        raise InputError(
            f"This method takes ParallelMachines with preemptive=True, not {quote(problem, 120)}."
        )


def close_gaps(pieces: Pieces) -> Pieces:
    """The tidying after Theorem 4.1.2, O₂: each piece starts as soon as its machine is free.

    >>> close_gaps([Operation(1, 1, 4, 6)])
    [Operation(job=1, machine=1, start=0, end=2)]
    """
    closed: Pieces = []
    for job, machine, start, end in pieces:
        free = closed[-1].end if closed and closed[-1].machine == machine else 0
        closed.append(Operation(job, machine, free, free + end - start))
    return joined(closed)


def from_slots(problem: ParallelMachines, *rows: str) -> Schedule:
    """A schedule typed as a row per machine: a digit per unit of time, or a dot for idling.

    Each job's time becomes the number of its digits; the rest of the problem stays.

    >>> schedule = from_slots(ParallelMachines(times=[1, 1], machines=1, preemptive=True), "12.11")
    >>> schedule.problem.times, dict(schedule.ends)
    ((3, 1), {1: 5, 2: 2})
    """
    if len(rows) != problem.machines:
        raise InputError(f"There are {counted(len(rows), 'row')} for {counted(problem.machines, 'machine')}.")
    digits = {str(job): job for job in problem.jobs[:9]}
    pieces = []
    for machine, row in enumerate(rows, 1):
        slots = "".join(row.split())
        if len(slots) > MAX_SLOTS:
            raise InputError(f"Machine {machine} has {len(slots):,} slots; the limit is {MAX_SLOTS}.")
        for start, mark in enumerate(slots):
            if mark in digits:
                pieces.append(Operation(digits[mark], machine, start, start + 1))
            elif mark != ".":
                raise InputError(
                    f"Machine {machine}, slot {start + 1} holds {quote(mark)}; "
                    f"use a job from 1 to {len(digits)}, or a dot for idling."
                )
    times = [sum(piece.job == job for piece in pieces) for job in problem.jobs]
    schedule = Schedule(replace(problem, times=times), joined(pieces))
    check(schedule)
    return schedule
