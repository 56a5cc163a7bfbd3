"""The reduced matrices of `book.tours` for many cities: in NumPy, and with no matrix kept for each node."""

import math
from dataclasses import dataclass, replace
from itertools import product
from typing import Any

import numpy as np

from ....book.tours import Arc, Branch
from ....model import Changeovers, Number
from ..basics import Array, whole_matrix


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

    def plain(self) -> Branch:
        """The same set as `book.tours` keeps it."""
        rows, columns, matrix = self.matrix()
        entries = zip(product(rows, columns), map(_exact, matrix.ravel().tolist()), strict=True)
        return Branch(dict(entries), self.taken, self.bound)

    @property
    def complete(self) -> bool:
        return len(self.taken) == len(self.distance)
