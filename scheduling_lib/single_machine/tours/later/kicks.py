"""Fast local search: try only arcs to near cities, and kick the tour out of each local optimum.

After Lin and Kernighan (1973) and Martin, Otto and Felten (1991).
"""

from collections.abc import Iterable
from random import Random

import numpy as np

from ....model import Number
from ....search import Clock
from ..basics import Array, length

NEIGHBOURS = 8
LONGEST_KICK = 50


class KickedSearch:
    """Keeps the `best` tour offered or found, and its length `value`, on a matrix of whole numbers."""

    def __init__(self, matrix: Array, tour: list[int], seed: int) -> None:
        self.matrix, self.distance = matrix, matrix.tolist()
        self.symmetric = bool((matrix == matrix.T).all())
        self.best, self.value = tour, length(self.distance, tour)
        self._chance = Random(seed)
        self._near: list[list[int]] = []
        self._place = np.empty(len(tour), int)

    def look_along(self, nearness: Array) -> None:
        """Choose each city's neighbours by these numbers, which need not be the distances."""
        ranked = np.argsort(nearness, axis=1, kind="stable")[:, : NEIGHBOURS + 1].tolist()
        self._near = [[j for j in row if j != i] for i, row in enumerate(ranked)]

    def offer(self, tour: list[int], clock: Clock) -> None:
        """Improve a tour, and keep it unless it is longer than the best."""
        self._descend(tour, length(self.distance, tour), tour, clock)

    def kick(self, times: int, clock: Clock, bound: Number = 0) -> None:
        """Reorder three short stretches that follow one another, and descend again."""
        d, count = self.distance, len(self.best)
        for _ in range(times):
            if clock.expired or self.value <= bound or count < 5:
                return
            turn = self._chance.randrange(count)
            t = self.best[turn:] + self.best[:turn]
            i, j, k = sorted(self._chance.sample(range(2, min(count, LONGEST_KICK)), 3))
            old = [(t[p - 1], t[p]) for p in (1, i, j, k)]
            new = [(t[0], t[j]), (t[k - 1], t[i]), (t[j - 1], t[1]), (t[i - 1], t[k])]
            value = self.value + sum(d[a][b] for a, b in new) - sum(d[a][b] for a, b in old)
            ends = [city for arc in old for city in arc]
            self._descend(t[:1] + t[j:k] + t[i:j] + t[1:i] + t[k:], value, ends, clock)

    def _descend(self, tour: list[int], value: Number, cities: Iterable[int], clock: Clock) -> None:
        waiting, place = list(cities), None
        while waiting and not clock.expired:
            if place is None:
                self._place[tour] = np.arange(len(tour))
                place = self._place.tolist()
            if move := self._move_from(waiting.pop(), tour, place):
                gain, tour, touched = move
                value, place = value - gain, None
                waiting += [city for city in touched if city not in waiting]
        if value <= self.value:
            self.best, self.value = tour, value

    def _move_from(
        self, a: int, tour: list[int], place: list[int]
    ) -> tuple[int, list[int], list[int]] | None:
        """The first change of two or three arcs that gains and gives city a a nearer successor."""
        d, count, here = self.distance, len(tour), place[a]
        after_a = tour[(here + 1) % count]
        for after_b in self._near[a]:
            if (first := d[a][after_a] - d[a][after_b]) <= 0:
                continue
            j, b = (place[after_b] - here) % count, tour[place[after_b] - 1]
            if self.symmetric:  # turn round the stretch from after_a to after_b
                beyond = tour[(place[after_b] + 1) % count]
                if (gain := first + d[after_b][beyond] - d[after_a][beyond]) > 0:
                    t = tour[here:] + tour[:here]
                    return gain, t[:1] + t[j:0:-1] + t[j + 1 :], [a, after_a, after_b, beyond]
            for after_c in self._near[b]:  # let the stretches after_a…b and after_b…c trade places
                k = (place[after_c] - here) % count or count
                if k > j:
                    c = tour[place[after_c] - 1]
                    if (gain := first + d[b][after_b] - d[b][after_c] + d[c][after_c] - d[c][after_a]) > 0:
                        t = tour[here:] + tour[:here]
                        return gain, t[:1] + t[j:k] + t[1:j] + t[k:], [a, after_a, b, after_b, c, after_c]
        return None
