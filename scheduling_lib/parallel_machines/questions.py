"""What chapter 4's methods ask a reader who runs them by hand."""

from collections.abc import Hashable, Iterator
from itertools import combinations, pairwise
from random import Random
from typing import NamedTuple

from ..book import flows
from ..book.orders import Sets
from ..book.parallel_jobs import Slot, Times, overhang, situations
from ..model import Gantt, Number, Operation, ParallelMachines, Schedule, show
from ..model.pieces import Pieces, joined
from ..model.questions import Question, added, yes_or_no
from .network import Network


class Move(NamedTuple):
    """A move of §4.1, the two pieces that it is about, and the schedule after it."""

    name: str
    one: Operation
    other: Operation
    after: Pieces


def which_move(problem: ParallelMachines, low: Number, high: Number, move: Move, chart: Gantt) -> Question:
    """Theorem 4.1.1 takes the moves in a fixed order, so only one is right."""
    one, other = problem.name(move.one.job), problem.name(move.other.job)
    why = {
        "gather": f"Job {one} stops at {show(move.one.end)} and resumes at {show(move.other.start)}, "
        "with no release in between, and gathering comes first.",
        "trade": f"Each job is in one piece there, but jobs {other} and {one} are both unfinished at {show(high)}.",
        "postpone": f"Each job is in one piece there. Job {one} alone is unfinished at {show(high)}, "
        f"and it stops too soon, at {show(move.one.end)}.",
    }[move.name]
    options = {name: name.capitalize() for name in ("gather", "trade", "postpone")}
    span = f"between {show(low)} and {show(high)}" if high in problem.release else f"from {show(low)} on"
    faults = {
        "gather": f"No job has two pieces {span}, so there is nothing to gather.",
        "trade": f"A trade takes two unfinished jobs, and job {one} is alone.",
        "postpone": f"Jobs {other} and {one} are both unfinished, not just one.",
    }
    if move.name == "gather":
        faults = dict.fromkeys(options, why)
    del faults[move.name]
    text = f"Which move is next, {span}?"
    return Question(text, move.name, why, (chart,), options, faults, hard=move.name == "trade")


def which_operation(problem: ParallelMachines, move: Move, why: str, level: bool, chart: Gantt) -> Question:
    """`level`: pouring back would cost the same as pouring forward."""
    options = {"exchange": "O₁, exchange machines", "forward": "O₃, pour forward", "back": "O₃, pour back"}
    right = {"forward", "back"} if level else {move.name}
    text = f"Job {problem.name(move.one.job)} is interrupted at {show(move.one.end)}. What mends that best?"
    faults = {name: why for name in options if name not in right}
    if move.name != "exchange":
        resumes = show(move.other.start)
        faults["exchange"] = f"O₁ needs pieces that touch, and the job resumes only at {resumes}."
    hard = move.name == "back"
    return Question(text, move.name, why, (chart,), options, faults, tie="pour" * level, hard=hard)


def chopped_anew(schedule: Schedule, chance: Random) -> Schedule:
    """The same jobs, served in random slices. It is the `fresh` for practising §4.1."""
    problem = schedule.problem
    assert isinstance(problem, ParallelMachines)
    left = {job: problem.time(job) for job in problem.jobs}
    step, pieces = max(sum(problem.times) // len(schedule.operations), 1), []
    now: Number = 0
    while left:
        now = max(now, min(map(problem.release_date, left)))
        ready = [job for job in left if problem.release_date(job) <= now]
        served = chance.sample(ready, min(len(ready), problem.machines))
        length = min(step, *(left[job] for job in served))
        for machine, job in enumerate(served, 1):
            pieces.append(Operation(job, machine, now, now + length))
            left[job] -= length
        left, now = {job: rest for job, rest in left.items() if rest}, now + length
    return Schedule(problem, joined(pieces))


def about_a_path(network: Network, flow: flows.Amounts, path: list[Hashable]) -> Iterator[Question]:
    """An empty path ends the run. Whether there is one is asked only where that is hard to see."""
    name, steps = network.name, list(pairwise(path))
    left = {(u, v): network.capacity[u, v] - flow[u, v] if (u, v) in flow else flow[v, u] for u, v in steps}
    against, words = any(step not in network.capacity for step in steps), " → ".join(map(name, path))
    if against or not path:
        sides, _ = flows.least_cut(network.capacity, flow)
        cut_off = ", ".join(sorted(name(node) for node in sides - {flows.SINK}))
        why = f"Only these can still send to z: {cut_off}. Every arc that enters their side is full."
        why = why if cut_off else "Every arc into z is full."
        why = f"A path may run against an arc that carries flow: {words}." if path else why
        text = "Can any more be sent from x₀ to z?"
        yield yes_or_no(text, bool(path), why, network.picture(flow), hard=against)
    if path:
        terms = (
            added([network.capacity[u, v], -flow[u, v]] if flow[u, v] else [left[u, v]])
            if (u, v) in flow
            else f"{show(left[u, v])} to take back"
            for u, v in steps
        )
        why = f"Take the least that its arcs have to spare: {'; '.join(terms)}."
        view = network.picture(flow, [*steps, *(step[::-1] for step in steps)])
        yield Question(f"How much more can go along {words}?", min(left.values()), why, (view,))


def about_a_member(
    problem: ParallelMachines, mu: int, loads: Times, chart: Gantt, first: bool
) -> Iterator[Question]:
    (count, z), due, others = overhang(problem, mu, loads), problem.due[0], len(problem.jobs) - mu
    if first:  # of its class
        why = f"Deal the rest, n − μ = {others}, to M = {problem.machines} machines, and take the remainder."
        why = why if others else "No job is left to deal, so every machine counts."
        yield Question(f"Here μ = {mu} jobs start before D. What is c(μ)?", count, why, (chart,))
    terms = " + ".join(f"max(0, {added([load, -due])})" for load in loads[:count])
    why = f"Only the c(μ) = {count} least loads count: {terms or 'none'}."
    given = f"The {mu} jobs that start before D give the loads {', '.join(map(show, loads))}."
    yield Question(
        f"{given} What is Z of this schedule?", z, why, (chart,), hard=0 < count < problem.machines
    )


def which_slot(
    problem: ParallelMachines,
    before: Sets,
    mate: dict[int, int],
    left: set[int],
    answer: Slot,
    *views: object,
) -> Question:
    """On offer: the pairs, and the jobs that may go last, alone or by twos."""
    name, right = problem.name, {slot: case for case, slot in situations(before, mate, left)}
    last = sorted(left.difference(*(before[job] for job in left)))
    pairs = [(i, mate[i]) for i in left if i < mate.get(i, 0)]
    slots = sorted({*zip(last), *combinations([job for job in last if job in mate], 2), *pairs})
    options = {slot: " and ".join(map(name, slot)) for slot in slots}

    def fault(i: int, *other: int) -> str:
        if waiting := [(k, j) for k in (i, *other) for j in sorted(left) if k in before[j]]:
            return f"Job {name(waiting[0][0])} may not go last: job {name(waiting[0][1])} has to follow it."
        if not other:
            return f"Job {name(i)} is paired with job {name(mate[i])}. Run alone, it would lose a pair."
        return f"Their partners, {name(mate[i])} and {name(mate[other[0]])}, cannot pair: one waits for the other."

    faults = {slot: fault(*slot) for slot in options if slot not in right}
    why = f"No pair is lost by: {'; '.join(f'{options[slot]}, situation ({case})' for slot, case in right.items())}."
    text = "What goes in the last empty slot, by situation (a), (b) or (c)?"
    return Question(text, answer, why, views, options, faults, tie="slot", hard=set(right.values()) == {"c"})
