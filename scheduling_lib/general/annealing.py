"""Simulated annealing on a sequence of jobs (Kirkpatrick, Gelatt and Vecchi, 1983)."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from heapq import heapreplace
from itertools import count
from random import Random

from ..model import FlowShop, Gantt, JobShop, Result, Step, Steps, counted, show
from ..model.problems import Dated
from ..search import Clock
from .whole import Whole

FIRST_ROUND = 20  # moves for each entry of the sequence
HOT, COLD = 0.15, 0.005  # temperatures, as shares of the usual rise in cost


def _moved(whole: Whole, sequence: list[int], chance: Random) -> list[int]:
    """A swap or a shift; short ones are likelier. One that breaks the precedence is not made."""
    length = 2 + int(chance.random() ** 2 * (len(sequence) - 1))
    at = int(chance.random() * (len(sequence) - length + 1))
    first, *middle, last = sequence[at : at + length]
    stretch = chance.choice(([*middle, last, first], [last, first, *middle], [last, *middle, first]))
    if whole.earlier:
        place = {job: index for index, job in enumerate(stretch)}
        if any(place.get(before, -1) > place[job] for job in stretch for before in whole.earlier[job]):
            return sequence
    return sequence[:at] + stretch + sequence[at + length :]


def _on_time_first(whole: Whole, sequence: list[int]) -> list[int]:
    """Each job that would be late goes to the end, where it holds up no other."""
    free, late = [0] * len(whole.problem.machine_ids), set()
    for job in sequence:
        after = free[:]
        if isinstance(whole.problem, FlowShop):
            end = whole.down_the_line(job, after)
        else:
            end = max(free[0], whole.release[job]) + whole.routes[job][0][1]
            heapreplace(after, end)
        if end > whole.due[job]:
            late.add(job)
        else:
            free = after
    return sorted(sequence, key=late.__contains__)


def walk(whole: Whole, best: list[int], chance: Random) -> Iterator[tuple[int, list[int]]]:
    """The best value and sequence so far, after each move. Each round starts from them, and cools more slowly."""
    # Where late jobs are only counted, they stay among the others, so that a short move can bring one back.
    gives_up = whole.objective == "late_jobs" and not whole.earlier and not isinstance(whole.problem, JobShop)
    as_run = partial(_on_time_first, whole) if gives_up else list
    least, rise = whole.value(best), 1
    restart = sorted(best, key=whole.due.__getitem__) if gives_up else best
    for turn in count(1):
        moves, sequence, value = FIRST_ROUND * len(best) * turn, restart, whole.value(as_run(restart))
        for move in range(moves):
            tried = _moved(whole, sequence, chance)
            change = whole.value(as_run(tried)) - value
            if change > 0:
                rise += ((change << 10) - rise) // 50  # a running mean, in whole numbers of any size
            heat = HOT * (COLD / HOT) ** (move / moves) * chance.expovariate(1)
            if change << 30 <= rise * int(heat * 2**20):
                sequence, value = tried, value + change
                if value < least:
                    restart, best, least = sequence, as_run(sequence), value
            yield least, best


def annealed(start: Result, clock: Clock, seed: int) -> Result:
    """The result, with the best schedule that annealing reaches from it in the time."""
    assert isinstance(start.problem, Dated)
    whole, moves = Whole(start.problem, start.objective), 0
    best = whole.sequence_of(start.schedule.operations)
    found = walk(whole, best, Random(seed))
    with clock:
        for least, sequence in clock.watch(found):
            best, moves = sequence, moves + 1
            if start.bound is not None and least * whole.unit <= start.bound:
                break
    if (value := whole.value(best) * whole.unit) >= start.value:
        return start
    schedule = whole.schedule(best)
    step = Step(
        f"Simulated annealing brings that down to {show(value)}, in {counted(moves, 'move')}.",
        (Gantt(schedule),),
    )
    return replace(
        start, schedule=schedule, method=f"{start.method}; then annealing", steps=Steps((*start.steps, step))
    )
