"""The shortest schedule of a job shop, by methods from after 1975: tabu search, and branch and bound."""

from collections.abc import Iterator
from itertools import islice
from random import Random

from ...model import Gantt, InputError, JobShop, Recorder, Result, counted, quote, show, whole
from ...search import Clock
from ..shop import Shop
from .proof import branchings, root_bound
from .tabu import Walk, tabu_runs

MAX_OPERATIONS, MAX_PAIRS = 300, 2_000  # past these no proof by branching is in reach
MOVES_PER_NODE = 60  # a node costs several moves, and most of the time should go to the moves


class _Best:
    """The best order so far, the bound, and the record of both."""

    def __init__(self, problem: JobShop, start: Result | None = None) -> None:
        self.shop = shop = Shop(problem)
        if start is None:
            self.order = shop.quick_order()
        elif isinstance(start, Result) and start.problem == problem:
            placed = sorted(start.schedule.operations, key=lambda op: (op.start, op.end))
            self.order = shop.order_of(op.job - 1 for op in placed)
        else:
            raise InputError(f"start must be a result for this same problem, not {quote(start)}.")
        self.span, self.bound = shop.span(self.order), root_bound(shop)
        self.moves = self.nodes = 0
        self.proof = "meets the lower bound"
        self.record = Recorder(shop.size)
        self._tell("The given start" if start else "Giving each idle machine the job with most work left")

    @property
    def open(self) -> bool:
        return self.bound < self.span

    @property
    def provable(self) -> bool:
        return self.shop.size <= MAX_OPERATIONS and self.shop.pairs <= MAX_PAIRS

    def _tell(self, how: str) -> None:
        if self.record:
            shop, value = self.shop, self.span * self.shop.unit
            schedule = shop.schedule(self.order)
            path = {op for block in Walk(shop, self.order).blocks(Random(0)) for op in block}
            marked = {bar for op, bar in zip(self.order, schedule.operations, strict=True) if op in path}
            text = f"{how} gives {show(value)}. Only a change on the outlined critical path can do better."
            self.record(text, Gantt(schedule, marked), makespan=value, moves=self.moves)

    def walk(self, walks: Iterator[Walk], moves: int | None, clock: Clock) -> None:
        for walk in islice(walks, moves):
            if not self.open or clock.expired:
                return
            self.moves += 1
            if walk.span < self.span:
                self.order, self.span = walk.order[:], walk.span
                self._tell(f"Move {self.moves:,} of the tabu search")

    def branch(self, tree: Iterator[list[int] | None], nodes: int | None, clock: Clock) -> None:
        before = self.nodes
        for order in islice(tree, nodes):
            if not self.open or clock.expired:
                return
            self.nodes += 1
            if order:
                self.order, self.span = order, self.shop.span(order)
                self._tell(f"Node {self.nodes:,} of the search tree")
        if self.open and (nodes is None or self.nodes - before < nodes):
            self.bound, self.proof = self.span, "is optimal, since no way to orient the edges gives less"

    def result(self, method: str) -> Result:
        schedule, unit = self.shop.schedule(self.order), self.shop.unit
        unproved = f"is the best found; no schedule beats {show(self.bound * unit)}"
        work = f"{counted(self.moves, 'move')}, {counted(self.nodes, 'node')}"
        text = f"{show(self.span * unit)} {unproved if self.open else self.proof} ({work})."
        steps = self.record.finish(text, schedule, work=(self.moves, self.nodes))
        return Result(schedule, "makespan", method, bound=self.bound * unit, steps=steps)


def tabu_search(
    problem: JobShop, *, moves: int | None = None, time_limit: float = 10, seed: int = 0
) -> Result:
    """A short schedule for J || Cmax, by tabu search on critical blocks (Nowicki and Smutnicki, 1996).

    Stops at the lower bound, after `moves` moves, or at the time limit, whichever comes first.
    """
    chance, most = Random(whole(seed, "seed")), None if moves is None else whole(moves, "moves", 0, 10**15)
    clock, best = Clock(time_limit), _Best(problem)
    with clock:
        best.walk(tabu_runs(best.shop, best.order, chance), most, clock)
    return best.result("tabu search on critical blocks")


def branch_and_bound(problem: JobShop, *, start: Result | None = None, time_limit: float = 10) -> Result:
    """The shortest schedule for J || Cmax, by orienting one edge at a time (Carlier and Pinson, 1989).

    Optimal if it ends within the time limit. Refuses shops that are far too large for that.
    A good `start`, the result of another method, shortens the search greatly.
    """
    clock, best = Clock(time_limit), _Best(problem, start)
    if not best.provable:
        raise InputError(
            f"This shop has {best.shop.size:,} operations, with {best.shop.pairs:,} pairs on a machine; "
            f"branch and bound stops at {MAX_OPERATIONS} and {MAX_PAIRS:,}. solve(problem) takes any size."
        )
    with clock:
        best.branch(branchings(best.shop, lambda: best.span), None, clock)
    return best.result("branch and bound on the edges")


def shortest_schedule(problem: JobShop, *, time_limit: float = 10, seed: int = 0) -> Result:
    """J || Cmax at any size: tabu search finds schedules, and branch and bound tries to prove the best.

    They take turns by counts and not by the clock, so a run that ends in a proof is repeatable.

    >>> from scheduling_lib import example
    >>> shortest_schedule(example("7.2.4a")).headline
    'Makespan 55, optimal'
    """
    chance, clock, best = Random(whole(seed, "seed")), Clock(time_limit), _Best(problem)
    with clock:
        walks, tree = tabu_runs(best.shop, best.order, chance), branchings(best.shop, lambda: best.span)
        while best.open and not clock.expired:
            early = best.provable and best.nodes < 500  # a small shop is proved in these first turns
            best.walk(walks, 100 if early else 10 * MOVES_PER_NODE, clock)
            if best.provable:
                best.branch(tree, 100 if early else 10, clock)
    return best.result("tabu search with branch and bound")
