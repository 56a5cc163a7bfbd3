"""Plans x_ij, which say how often a tour takes each arc: the cheapest one, its pieces, and its walk."""

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from fractions import Fraction
from itertools import pairwise
from typing import Any

import networkx as nx
import numpy as np

from ..model import Graph, Number
from ..model.numbers import common_denominator, tidy
from ..model.views import ring
from ..search import Clock

Arc = tuple[int, int]
Plan = dict[Arc, int]


class Transport:
    """The problem (1.4)–(1.6): leave and enter each vertex as often as it is visited, at least cost.

    Solved by shortest augmenting paths and not by a library's solver, so that a branch of the search
    mends its parent's plan with a single path, in exact numbers and with the same ties everywhere.
    """

    def __init__(self, lengths: Sequence[Sequence[Number | None]], visits: Sequence[int]) -> None:
        self._scale = common_denominator(x for row in lengths for x in row if x)
        self._costs = [[int((x or 0) * self._scale) for x in row] for row in lengths]
        self._far = 4 * len(visits) * max(map(max, self._costs)) + 1
        self._array = np.array(self._costs, dtype=np.int64 if self._far < 2**61 else object)
        self._visits = np.array(visits)
        self._room = np.minimum.outer(self._visits, self._visits)
        self._room[0, 0] = lengths[0][0] is not None

    def cost(self, plan: Plan) -> Number:
        return tidy(Fraction(sum(self._costs[i][j] * x for (i, j), x in plan.items()), self._scale))

    def cheapest(self, limits: Plan, clock: Clock, parent: Plan | None = None) -> Plan | None:
        """The cheapest plan with x_ij ≤ limits[i, j]; None if there is none, or time is up."""
        room, x = self._room.copy(), np.zeros_like(self._room)
        for arc, limit in limits.items():
            room[arc] = limit
        for arc, count in (parent or {}).items():
            x[arc] = min(count, room[arc])
        while x.sum() < self._visits.sum():
            if clock.expired or not self._augment(x, room):
                return None
        return {(i, j): int(x[i, j]) for i, j in np.argwhere(x).tolist()}

    def _augment(self, x: Any, room: Any) -> bool:
        costs, far = self._array, self._far
        unsent, unmet = self._visits - x.sum(1), self._visits - x.sum(0)
        source = int(np.argmax(unsent > 0))
        to_row, to_column = np.full((2, len(x)), far, costs.dtype)
        by_column, by_row = np.zeros((2, len(x)), int)
        to_row[source] = 0
        while True:  # Bellman and Ford: forward along arcs with room, back along arcs in use
            ahead = np.where((x < room) & (to_row < far)[:, None], to_row[:, None] + costs, far)
            if not (nearer := ahead.min(0) < to_column).any():
                break
            to_column[nearer], by_row[nearer] = ahead.min(0)[nearer], ahead.argmin(0)[nearer]
            back = np.where((x > 0) & (to_column < far), to_column - costs, far)
            nearer = back.min(1) < to_row
            to_row[nearer], by_column[nearer] = back.min(1)[nearer], back.argmin(1)[nearer]
        sink = int(np.where(unmet > 0, to_column, far).argmin())
        if not unmet[sink] or to_column[sink] == far:
            return False
        added, dropped = [(by_row[sink], sink)], []
        while (row := added[-1][0]) != source:
            dropped.append((row, by_column[row]))
            added.append((by_row[by_column[row]], by_column[row]))
        amount = min(unsent[source], unmet[sink], *(room[a] - x[a] for a in added), *(x[a] for a in dropped))
        for arcs, change in ((added, amount), (dropped, -amount)):
            for arc in arcs:
                x[arc] += change
        return True

    def patched(self, plan: Plan) -> Plan:
        """A connected plan: the smallest piece is joined to another by the cheapest exchange of two arcs."""
        costs, counts = self._costs, Counter(plan)
        while len(parts := pieces(counts)) > 1:
            pairs = ((one, other) for one in parts[0] for part in parts[1:] for other in part)
            _, a, b, c, d = min(
                (costs[a][d] + costs[c][b] - costs[a][b] - costs[c][d], a, b, c, d)
                for (a, b), (c, d) in pairs
            )
            counts = counts + Counter([(a, d), (c, b)]) - Counter([(a, b), (c, d)])
        return dict(counts)


def pieces(plan: Mapping[Arc, int]) -> list[list[Arc]]:
    """The arcs of each connected piece, the piece with the fewest different arcs first."""
    parts = (
        [arc for arc in sorted(plan) if arc[0] in part]
        for part in nx.connected_components(nx.Graph(list(plan)))
    )
    return sorted(parts, key=lambda arcs: (len(arcs), arcs))


def plan_of(order: Sequence[int]) -> Plan:
    return dict(Counter(pairwise((0, *order, 0))))


def walk(plan: Plan, start: int = 0) -> list[int]:
    """An Euler circuit through the piece that holds `start`, by Hierholzer's rule, lowest vertex first."""
    leaving: dict[int, list[int]] = {}
    for (i, j), count in sorted(plan.items(), reverse=True):
        leaving.setdefault(i, []).extend([j] * count)
    path, circuit = [start], []
    while path:
        if leaving[path[-1]]:
            path.append(leaving[path[-1]].pop())
        else:
            circuit.append(path.pop())
    return circuit[::-1]


def _places(rings: Sequence[Sequence[int]]) -> dict[Any, tuple[float, float]]:
    """Small pieces stand in rings; where one is large, all wind up and down a grid."""
    places: dict[Any, tuple[float, float]] = {}
    column, large = 0, max(map(len, rings)) > 6
    for k, piece in enumerate(rings):
        for index, (vertex, (x, y)) in enumerate(ring(piece).items()):
            across, down = divmod(index, 4)
            if large:
                places[vertex] = (column + across + 0.45 * (0 < down < 3), down if across % 2 else 3 - down)
            else:
                places[vertex] = (3.2 * (k % 3) + x * (len(piece) > 1), y - 2.9 * (k // 3))
        column += math.ceil(len(piece) / 4)
    return places


def plan_graph(plan: Plan, title: str, marked: Sequence[Arc] = ()) -> Graph:
    """The pieces side by side. A loop is written in its node: ↻3 is x_ii = 3."""
    arcs = {(i, j): count for (i, j), count in plan.items() if i != j}
    walks = (walk({arc: plan[arc] for arc in part}, part[0][0]) for part in sorted(pieces(plan)))
    places = _places([list(dict.fromkeys(vertices)) for vertices in walks])
    nodes: dict[Any, str] = {k: f"{k} ↻{plan[k, k]}" if (k, k) in plan else str(k) for k in sorted(places)}
    labels: dict[Any, str] = {arc: f"×{count}" for arc, count in arcs.items() if count > 1}
    stressed = [i if i == j else (i, j) for i, j in marked]
    height = 2.2 if len(nodes) < 9 else 4.8
    return Graph(nodes, list(arcs), (), labels, stressed, {k: k for k in nodes if k}, places, title, height)
