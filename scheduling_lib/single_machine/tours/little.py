"""Branch and bound on reduced matrices: chapter 3, paragraph 4.4."""

import math
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ...best_first import BestFirst
from ...model import Changeovers, Number, Recorder, Result, Table, require, show
from ...search import Clock
from .basics import Arc, Array, cycles_of, finish, length, nearest_neighbour, whole_matrix

SHOWN_CITIES = 19


def _exact(value: Any) -> Number:
    return int(value) if isinstance(value, float) and value < math.inf else value


@dataclass(frozen=True, slots=True)
class Tours:
    """The set {R, S}: tours with all arcs `taken` and none `banned`.

    It keeps what has been taken off each row and column, which is much smaller than its matrix.
    """

    distance: Array
    off_rows: Array
    off_columns: Array
    bound: Number = 0
    taken: tuple[Arc, ...] = ()
    banned: tuple[Arc, ...] = ()

    @classmethod
    def all_of(cls, problem: Changeovers) -> "Tours":
        matrix, unit = whole_matrix(problem)
        small = unit == 1 and matrix.max() < 2**52 // len(matrix) ** 2  # floats hold such integers exactly
        distance = matrix.astype(float) if small else np.array(problem.matrix, object)
        zeros = np.zeros_like(distance[0])
        np.fill_diagonal(distance, math.inf)
        return cls(distance, zeros, zeros)

    def matrix(self) -> tuple[list[int], list[int], Array]:
        """The cities still to be left, those still to be entered, and the reduced lengths between them."""
        successor, cities = dict(self.taken), range(len(self.distance))
        rows, columns = [i for i in cities if i not in successor], sorted({*cities} - {*successor.values()})
        matrix = self.distance - self.off_rows[:, None] - self.off_columns
        for arc in self.banned:
            matrix[arc] = math.inf
        for start in columns if len(rows) > 1 else ():  # no chain of taken arcs may close early
            end = start
            while end in successor:
                end = successor[end]
            matrix[end, start] = math.inf
        return rows, columns, matrix[np.ix_(rows, columns)]

    def reduced(self) -> "Tours":
        """Take the least entry off each row, then off each column, and add them to the bound (4.18)."""
        rows, columns, matrix = self.matrix()
        if not rows:
            return self
        by_row = matrix.min(axis=1)
        if math.inf in by_row or math.inf in (by_column := (matrix - by_row[:, None]).min(axis=0)):
            return replace(self, bound=math.inf)
        off_rows, off_columns = self.off_rows.copy(), self.off_columns.copy()
        off_rows[rows] += by_row
        off_columns[columns] += by_column
        bound = self.bound + _exact(by_row.sum() + by_column.sum())
        return replace(self, off_rows=off_rows, off_columns=off_columns, bound=bound)

    def dearest_zero(self) -> tuple[Arc, Number]:
        """The zero that costs most to do without, and that cost. On a tie, the first by rows."""
        rows, columns, matrix = self.matrix()
        i, j = np.nonzero(matrix == 0)
        if len(rows) == 1:
            return (rows[0], columns[0]), math.inf
        # With one zero left out, the least entry of its row or column is the second least.
        costs = np.partition(matrix, 1, axis=1)[i, 1] + np.partition(matrix, 1, axis=0)[1, j]
        best = costs.argmax()
        return (rows[i[best]], columns[j[best]]), _exact(costs[best])

    def taking(self, arc: Arc) -> "Tours":
        """With this zero taken; and with the last two arcs as well, since they leave no choice."""
        tours = replace(self, taken=(*self.taken, arc)).reduced()
        if 0 < len(self.distance) - len(tours.taken) <= 2 and tours.bound < math.inf:
            return tours.taking(tours.dearest_zero()[0])
        return tours

    def banning(self, arc: Arc) -> "Tours":
        return replace(self, banned=(*self.banned, arc)).reduced()

    @property
    def complete(self) -> bool:
        return len(self.taken) == len(self.distance)


def branch_and_bound(problem: Changeovers, *, time_limit: float = 10) -> Result:
    """The shortest tour by reduced matrices: §3.4.4 (Little, Murty, Sweeney and Karel, 1963).

    Expands the least bound, then the deepest. Optimal if it ends within the time limit.

    >>> branch_and_bound(Changeovers([[0, 2, 9], [1, 0, 6], [7, 3, 0]])).value
    13
    """
    require(problem, Changeovers, "makespan")
    clock, root = Clock(time_limit), Tours.all_of(problem).reduced()
    search = BestFirst(root, root.bound, clock)
    story = _Story(problem, search)
    with clock:
        for tours in search:
            arc, cost = tours.dearest_zero()
            taking, banning = tours.taking(arc), tours.banning(arc)
            search.add(taking, story.label(arc), taking.bound, complete=taking.complete)
            search.add(banning, "no " + story.label(arc), banning.bound)
            story.split(tours, arc, cost, taking, banning)
    return story.result()


class _Story:
    """The record of `branch_and_bound`."""

    def __init__(self, problem: Changeovers, search: BestFirst[Tours]) -> None:
        self.problem, self.search = problem, search
        self.record = Recorder(len(problem.jobs))
        root = search.root.state
        rows, columns = (_exact(off.sum()) for off in (root.off_rows, root.off_columns))
        self.record(
            f"Take the least entry off each row ({show(rows)} in all), then off each column "
            f"({show(columns)} more). Every tour pays these, so none is shorter than {show(root.bound)}.",
            *self.table(root),
            search.tree(),
            root_bound=root.bound,
        )

    def label(self, arc: Arc) -> str:
        return f"{arc[0]}→{arc[1]}"

    def table(self, tours: Tours, arc: Arc | None = None) -> list[Table]:
        if len(tours.distance) > SHOWN_CITIES:
            return []
        rows, columns, matrix = tours.matrix()
        body = [(i, *map(_exact, row)) for i, row in zip(rows, matrix.tolist(), strict=True)]
        marked = [(rows.index(arc[0]), columns.index(arc[1]) + 1)] if arc else []
        return [Table(("from \\ to", *columns), body, f"Reduced matrix at bound {show(tours.bound)}", marked)]

    def split(self, tours: Tours, arc: Arc, cost: Number, taking: Tours, banning: Tours) -> None:
        if not self.record:
            return
        with_it = f"the bound is {show(taking.bound)}"
        if taking.complete:
            with_it = f"the rest is forced, and gives a tour of length {show(taking.bound)}"
        self.record(
            f"The least open bound is {show(tours.bound)}. Of the zeros there, {self.label(arc)} costs most "
            f"to do without ({show(cost)}). With it {with_it}; without it, {show(banning.bound)}.",
            *self.table(tours, arc),
            self.search.tree(),
            arc=arc,
            penalty=cost,
        )

    def result(self) -> Result:
        problem, search = self.problem, self.search
        tours: list[Any] = cycles_of(dict(search.best.taken)) if search.best else []
        if not search.proved:
            tours.append(nearest_neighbour(search.root.state.distance))
        tour, tree = min(tours, key=lambda tour: length(problem.matrix, tour)), search.tree()
        result = finish(problem, tour, "reduced matrices, §3.4.4", search.bound, Recorder(), "")
        steps = self.record.finish(search.verdict(), result.schedule, tree)
        return replace(result, steps=steps, tree=tree)
