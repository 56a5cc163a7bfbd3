"""Flow shops and job shops with due dates, weights and release dates: annealing, and branch and bound."""

from collections.abc import Callable, Iterator
from itertools import accumulate, islice
from operator import le
from random import Random
from typing import NamedTuple

from ..model import FlowShop, Recorder, Result, counted, show
from ..model.problems import Routed
from ..search import Clock
from .annealing import walk
from .dispatching import decisions, so_far
from .rules import RULES, simple_bound
from .whole import Whole

SEARCHED_OPERATIONS = 120  # past this no proof by branching is in reach
MOST_REMEMBERED = 200_000


class Partial(NamedTuple):
    """A beginning of a sequence. For each job, `done` counts its operations, and `ready` is when they end."""

    sequence: tuple[int, ...]
    done: list[int]
    ready: list[int]
    free: list[int]


def lower_bound(whole: Whole, node: Partial) -> int:
    """Each job as if it were alone; and for each machine, its remaining jobs taken shortest first."""
    ends: dict[int, int] = {}
    visits: list[dict[int, tuple[int, int, int]]] = [
        {} for _ in node.free
    ]  # first start, work here, work after
    for job, route in whole.routes.items():
        end, rest = node.ready[job], route[node.done[job] :]
        after = sum(time for _, time in rest)
        for m, time in rest:
            start, after = max(end, node.free[m]), after - time
            first, work, _ = visits[m].get(job, (start, 0, 0))
            visits[m][job], end = (first, work + time, after), start + time
        ends[job] = end
    alone = bound = whole.cost(ends.items())
    for here in filter(None, visits):
        starts, works, afters = zip(*here.values(), strict=True)
        # The k-th of these jobs to end cannot do so sooner than this.
        queued = (min(starts) + work + min(afters) for work in accumulate(sorted(works)))
        kth_ends = list(map(max, queued, sorted(ends[job] for job in here)))
        dues = sorted(whole.due[job] for job in here)
        if not whole.summed:
            bound = max(bound, *(end - due for end, due in zip(kth_ends, dues, strict=True)))
        elif whole.objective != "late_jobs":  # the others are convex, so the sorted pairing is the cheapest
            paired = sum(whole.of_lateness(end - due) for end, due in zip(kth_ends, dues, strict=True))
            own = sum(whole.of_lateness(ends[job] - whole.due[job]) for job in here)
            bound = max(bound, alone + min(whole.weights[job] for job in here) * (paired - own))
    return bound


def children(whole: Whole, node: Partial) -> Iterator[Partial]:
    """In a flow shop any job may go next. In a job shop, those of Giffler and Thompson's conflict set."""
    upcoming = {
        job: route[node.done[job]] for job, route in whole.routes.items() if node.done[job] < len(route)
    }
    starts = {job: max(node.ready[job], node.free[m]) for job, (m, _) in upcoming.items()}
    soonest, first = min((starts[job] + time, job) for job, (_, time) in upcoming.items())
    for job, (m, time) in upcoming.items():
        child = Partial((*node.sequence, job), node.done[:], node.ready[:], node.free[:])
        if isinstance(whole.problem, FlowShop):
            child.done[job], child.ready[job] = len(child.free), whole.down_the_line(job, child.free)
            yield child
        elif job == first or (m == upcoming[first][0] and starts[job] < soonest):
            child.done[job] += 1
            child.ready[job] = child.free[m] = starts[job] + time
            yield child


def branchings(whole: Whole, root: Partial, least: Callable[[], int]) -> Iterator[tuple[int, ...]]:
    """Depth first. Yields for each node made: its sequence if that is whole and beats `least()`, or else ()."""
    stack, operations = [(lower_bound(whole, root), root)], sum(map(len, whole.routes.values()))
    seen: dict[tuple[int, ...], list[tuple[int, ...]]] = {}
    remembered = 0
    while stack:
        bound, node = stack.pop()
        if bound >= least():
            continue
        made = []
        for child in children(whole, node):
            ended = {
                job: child.ready[job] for job, route in whole.routes.items() if child.done[job] == len(route)
            }
            begun = (child.ready[job] for job in whole.routes if child.done[job] and job not in ended)
            state = (whole.cost(ended.items()) if ended else 0, *child.free, *begun)
            rivals = seen.get(tuple(child.done), [])
            if any(
                all(map(le, rival, state)) for rival in rivals
            ):  # the same work was done no later, at no more cost
                continue
            if (remembered := remembered + 1) < MOST_REMEMBERED:
                seen[tuple(child.done)] = [*rivals[-20:], state]
            bound, complete = lower_bound(whole, child), sum(child.done) == operations
            yield child.sequence if complete and bound < least() else ()
            made += [(bound, child)] * (not complete)
        stack += sorted(made, reverse=True)


def search_shop(problem: Routed, objective: str, *, time_limit: float = 10, seed: int = 0) -> Result:
    """Start from the best rule. Annealing and the search take turns by counts, so a proof is repeatable."""
    clock, whole, count = Clock(time_limit), Whole(problem, objective), len(problem.jobs)
    record, operations = Recorder(count * len(problem.machine_ids)), sum(map(len, whole.routes.values()))
    names = ["FCFS", "WSPT", *["EDD", "slack"] * bool(problem.due)]
    starts = {}
    for name in names:
        placed = so_far(problem, [operation for operation, _ in decisions(problem, RULES[name])])
        starts[name] = whole.sequence_of(placed.operations)
        if clock.expired:
            break
    name, best = min(starts.items(), key=lambda start: whole.value(start[1]))
    root = Partial((), [0] * (count + 1), whole.release[:], [0] * len(problem.machine_ids))
    least, bound = (
        whole.value(best),
        max(lower_bound(whole, root) * whole.unit, simple_bound(problem, objective)),
    )

    def offer(sequence: list[int], how: str) -> None:
        nonlocal best, least
        best, least = sequence, whole.value(sequence)
        if record:
            record(f"{how} gives {show(least * whole.unit)}.", whole.schedule(best))

    offer(best, f"Of the rules tried, {name} does best. It")
    moves, tree, nodes = walk(whole, best, Random(seed)), branchings(whole, root, lambda: least), 0
    with clock:
        while least * whole.unit > bound and not clock.expired:
            for value, sequence in clock.watch(islice(moves, 2 * operations if count > 1 else 0)):
                if value < least:
                    offer(sequence, "Simulated annealing")
            turn, before = 200_000 // operations**2 * (operations <= SEARCHED_OPERATIONS), nodes
            for found in clock.watch(islice(tree, turn)):
                nodes += 1
                if found:
                    offer(list(found), f"Node {nodes:,} of the search tree")
            if nodes - before < turn and not clock.expired:
                bound = least * whole.unit
    schedule, proved = whole.schedule(best), least * whole.unit == bound
    text = f"No schedule beats {'that' if proved else show(bound)} ({counted(nodes, 'node')} searched)."
    return Result(
        schedule,
        objective,
        "annealing with branch and bound",
        bound=bound,
        steps=record.finish(text, schedule),
    )
