"""The shortest tour at any size: what `solve` uses."""

from ....model import Changeovers, Number, Recorder, Result, counted, require, show, whole
from ....search import Clock
from ..basics import coarse_matrix, entry_bound, finish, nearest_neighbour, schedule_of, whole_matrix
from ..recursion import tour_by_recursion

RECURSION_JOBS = 16
ASSIGNMENT_SECONDS = 1.5e-9  # times cities cubed, at worst; it cannot be stopped, so it must fit
MAX_VARIABLES = 50_000
MAX_WHOLE_VARIABLES = 6_000  # on larger integer models HiGHS overruns its time limit


def shortest_tour(problem: Changeovers, *, time_limit: float = 10, seed: int = 0) -> Result:
    """The shortest tour, 1 | s_ij | Cmax: by the recursion up to 16 jobs, and by cuts beyond.

    >>> shortest_tour(Changeovers([[0, 2, 9], [1, 0, 6], [7, 3, 0]])).value
    13
    """
    require(problem, Changeovers, "makespan")
    if len(problem.jobs) <= RECURSION_JOBS:
        return tour_by_recursion(problem, time_limit=time_limit)
    return tour_by_cuts(problem, time_limit=time_limit, seed=seed)


def tour_by_cuts(problem: Changeovers, *, time_limit: float = 10, seed: int = 0) -> Result:
    """Local search for a short tour, then rows of (4.5) as needed until the bound meets it.

    After Dantzig, Fulkerson and Johnson (1954). Optimal if it ends within the time limit, unless
    the model is too large to try: then the result is the local search's tour, with a bound.
    """
    require(problem, Changeovers, "makespan")
    clock = Clock(time_limit)
    proof = _Proof(problem, whole(seed, "seed"), clock)
    with clock:
        if not clock.expired:
            proof.run()
    verdict = "The bound meets the best tour." if proof.done else "The bound stays below the best tour."
    method = "local search and subtour cuts"
    return finish(problem, proof.search.best, method, proof.bound * proof.unit, proof.record, verdict)


class _Proof:
    """The best tour and the best bound so far, in whole units.

    The solver gets the lengths of `coarse_matrix`, which are rounded down, so its bounds stay true.
    """

    def __init__(self, problem: Changeovers, seed: int, clock: Clock) -> None:
        from .kicks import KickedSearch  # it loads NumPy

        self.problem, self.clock, self.record = problem, clock, Recorder(len(problem.jobs))
        matrix, self.unit = whole_matrix(problem)
        self.search = KickedSearch(matrix, nearest_neighbour(matrix.tolist()), seed)
        self.bound: Number = entry_bound(self.search.distance)
        self.grain, self.base = 1, 0

    @property
    def done(self) -> bool:
        return self.bound >= self.search.value

    @property
    def longest(self) -> int:
        """The most grains that a better tour can have."""
        return int(self.search.value - 1 - self.base) // self.grain

    def _learn(self, grains: float, text: str) -> None:
        """Take a bound on the tours still in play; the others are no shorter than the best."""
        value = self.search.value
        self.bound = max(self.bound, value if grains > self.longest else self.base + int(grains) * self.grain)
        if self.record:
            self.record(
                f"{text} The optimum is at least {show(self.bound * self.unit)}, and the best tour so "
                f"far has length {show(value * self.unit)}.",
                schedule_of(self.problem, self.search.best),
            )

    def run(self) -> None:
        from .cuts import CutModel, assignment, patch  # SciPy is slow to import

        search, clock, count = self.search, self.clock, len(self.search.best)
        search.look_along(search.matrix)
        search.offer(search.best, clock)
        if clock.left <= ASSIGNMENT_SECONDS * count**3:
            search.kick(200 * count, clock, self.bound)
            return
        coarse, self.grain, self.base = coarse_matrix(search.matrix, search.best)
        loops, least, extra = assignment(coarse)
        if not search.symmetric:
            search.look_along(extra)
        search.offer(patch(coarse, loops), clock)
        self._learn(least, f"The cheapest assignment has {counted(len(loops), 'loop')}.")
        search.kick(8 * count, clock, self.bound)
        self._learn(least, "Local search, kicked out of each local optimum, tries to shorten the tour.")
        model = CutModel(coarse, least + extra <= self.longest, search.symmetric)
        added = len(model.tails) <= MAX_VARIABLES and count <= 500
        while added and not self.done and not clock.expired:
            grains, rows = model.tighten(self.longest, clock)
            self._learn(grains, f"The model, solved in fractions, breaks {counted(rows, 'row')} of (4.5).")
            added = rows > 0
        while len(model.tails) <= MAX_WHOLE_VARIABLES and not self.done and not clock.expired:
            grains, loops = model.solve(clock)
            if loops:
                search.offer(patch(coarse, loops), clock)
            self._learn(grains, f"The model, solved in whole numbers, gives {counted(len(loops), 'loop')}.")
            if not loops:
                break
            for loop in loops:  # a full tour comes here unproved only when the lengths were rounded
                model.forbid_loop(loop) if len(loops) > 1 else model.forbid_tour(loop)
        search.kick(200 * count, clock, self.bound)
