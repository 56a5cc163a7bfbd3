"""Branch and bound as it is done today: from both ends, with a good order in hand. Not in the book.

Arrays have an axis for machines, then one for nodes, then one for a node's unplaced jobs.
"""

from fractions import Fraction
from itertools import islice
from typing import NamedTuple

import numpy as np

from ...model import FlowShop, Gantt, Number, Recorder, Result, counted, in_order, show
from ...model.numbers import tidy
from ...search import Clock
from ..search import one_order_note
from .insertion import ends_in_turn, integer_times, iterated_greedy, neh_order

BATCH_CELLS = 100_000  # machines × children priced at once: enough to keep NumPy busy, within the cache
DEEPEST = 3_000  # the stack grows as the square of the jobs, so beyond this many only insertion goes on


class Nodes(NamedTuple):
    """Nodes of one depth. Each has placed some jobs at the front of the order, and some at the back."""

    rest: np.ndarray  # the unplaced jobs
    path: np.ndarray  # the jobs in the order of placing; ~job stands for one placed at the back
    front: np.ndarray  # when each machine is through with the front
    back: np.ndarray  # how long the back takes from its start on each machine


class Children(NamedTuple):
    """Open children by rising bound. They become `Nodes` only when their turn comes, to save memory."""

    parents: Nodes
    at_back: np.ndarray  # for each parent, the end at which it branches
    slot: np.ndarray  # into `parents.rest`, flattened
    bound: np.ndarray


def _through(free: np.ndarray, times: np.ndarray) -> np.ndarray:
    """When each machine can start each job, if that job comes next."""
    starts = np.empty_like(times)
    starts[0] = free[0]
    for m in range(1, len(times)):
        np.maximum(starts[m - 1] + times[m - 1], free[m], out=starts[m])
    return starts


def branch(times: np.ndarray, nodes: Nodes, best: int) -> Children:
    """Bound the children at both ends of every node, and keep the end that leaves fewer open."""
    rest = times.take(nodes.rest, axis=1)
    work = rest.sum(axis=2, dtype=times.dtype, keepdims=True)
    heads = _through(nodes.front[..., None], rest)
    tails = _through(nodes.back[::-1, :, None], rest[::-1])[::-1]
    # The machine bound (2.5): a run-in, all the machine's remaining work, and the least run-out.
    forward = (heads + (work + tails.min(axis=2, keepdims=True))).max(axis=0)
    backward = (tails + (work + heads.min(axis=2, keepdims=True))).max(axis=0)
    at_back = np.maximum(best - backward, 0).sum(axis=1) < np.maximum(best - forward, 0).sum(axis=1)
    fewer = (backward < best).sum(axis=1) - (forward < best).sum(axis=1)
    at_back = np.where(fewer == 0, at_back, fewer < 0)
    bounds = np.where(at_back[:, None], backward, forward).ravel()
    slot = np.flatnonzero(bounds < best)
    slot = slot[bounds[slot].argsort(kind="stable")]
    return Children(nodes, at_back, slot, bounds[slot])


def _grow(times: np.ndarray, children: Children, count: int) -> Nodes:
    """The first `count` children, as nodes."""
    parents = children.parents
    parent, place = np.divmod(children.slot[:count], parents.rest.shape[1])
    job, at_back = parents.rest[parent, place], children.at_back[parent]
    rest = parents.rest[parent]
    rest[np.arange(count), place] = rest[:, -1]
    own, front, back = times[:, job], parents.front[:, parent], parents.back[:, parent]
    return Nodes(
        rest[:, :-1],
        np.column_stack([parents.path[parent], np.where(at_back, ~job, job)]),
        np.where(at_back, front, _through(front, own) + own),
        np.where(at_back, _through(back[::-1], own[::-1])[::-1] + own, back),
    )


class _Search:
    """Depth first, a batch of nodes at a time. The stack always covers every order better than `value`."""

    def __init__(self, problem: FlowShop) -> None:
        self.problem, self.record = problem, Recorder(len(problem.jobs) * problem.machines)
        self.times, self.scale = integer_times(problem)
        self.size = 1
        self.best: tuple[int, list[int]] = (int(self.times.sum()) + 1, list(range(len(problem.jobs))))
        nothing = np.zeros((problem.machines, 1), self.times.dtype)
        jobs = np.arange(len(problem.jobs), dtype=np.int32)[None]
        self.stack = [branch(self.times, Nodes(jobs, jobs[:, :0], nothing, nothing), self.value)]

    @property
    def value(self) -> int:
        return self.best[0]

    @property
    def bound(self) -> int:
        return min([self.value, *(int(level.bound[0]) for level in self.stack if level.bound.size)])

    def unscaled(self, time: int) -> Number:
        return tidy(Fraction(time, self.scale))

    def chart(self) -> Gantt:
        bound = self.unscaled(self.bound)
        schedule = in_order(self.problem, [job + 1 for job in self.best[1]])
        return Gantt(schedule, lines=[(bound, f"bound {show(bound)}")])

    def offer(self, value: int, order: list[int], finder: str) -> None:
        if value < self.value:
            self.best = value, list(order)
            if self.record:
                makespan = self.unscaled(value)
                text = f"{finder} gives {show(makespan)}. Only nodes with a bound below that stay open."
                self.record(text, self.chart(), makespan=makespan)

    def expand(self) -> None:
        level = self.stack[-1]
        parents, at_back, slot, bound = level
        room = BATCH_CELLS // (len(self.times) * parents.rest.shape[1]) + 1
        # Batches start small, so that the first dives reach whole orders early.
        count = min(int(bound.searchsorted(self.value)), room, 8 + self.size // 4)
        if not count:
            self.stack.pop()
        elif parents.rest.shape[1] == 1:  # the last job: the bound is the makespan
            path = _grow(self.times, level, 1).path[0].tolist()
            order = [job for job in path if job >= 0] + [~job for job in reversed(path) if job < 0]
            self.offer(int(bound[0]), order, "A branch followed to its end")
        else:
            nodes = _grow(self.times, level, count)
            self.size += count
            waiting = Children(parents, at_back, slot[count:], bound[count:])
            # One assignment, so that an interrupt cannot lose nodes and leave a false bound.
            self.stack[-1:] = waiting, branch(self.times, nodes, self.value)

    def result(self) -> Result:
        chart, bound, proved = self.chart(), self.unscaled(self.bound), self.bound == self.value
        verdict = f"No node has a bound below {show(bound)}, so that is the optimum"
        if not proved:
            verdict = f"The search was stopped with the least open bound at {show(bound)}"
        text = f"{verdict} ({counted(self.size, 'node')} expanded)."
        steps = self.record.finish(text, chart, expansions=self.size)
        method = "two-ended branch and bound (Potts, 1980), from an NEH start"
        note = one_order_note(self.problem, proved)
        return Result(chart.schedule, "makespan", method, False, bound, steps, note=note)


def search_from_both_ends(problem: FlowShop, seed: int, clock: Clock) -> Result:
    search, jobs = _Search(problem), len(problem.jobs)
    with clock:
        start = neh_order(search.times, clock)
        makespan = int(ends_in_turn(search.times[:, start])[-1, -1])
        search.offer(makespan, start, "Putting each job in its best place, longest job first,")
        moves = iterated_greedy(search.times, start, seed)
        while search.bound < search.value and not clock.expired:
            if jobs <= DEEPEST:
                search.expand()
            for value, order in islice(moves, min(jobs * jobs // 400, 30)):
                search.offer(value, order, "Moving jobs to better places")
                if clock.expired:
                    break
    return search.result()
