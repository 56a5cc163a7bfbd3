"""Plans x_ij, which say how often a tour takes each arc: the cheapest, a quick repair, and their picture."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any

from ..book.unlimited_operators import Arc, Plan, Row, pieces, walk
from ..model import Graph, Number
from ..model.numbers import ticks, tidy
from ..model.views import ring
from ..search import Clock


def cheapest_ways(
    lengths: Sequence[Row], plan: Plan, limits: Plan, source: int
) -> tuple[list[Number], dict[int, list[Arc]]]:
    """What it costs to send one more from `source` to each vertex, and by which way (Bellman, 1958).

    A way adds an arc, drops another into the same vertex, adds one from where that began, and so on.

    >>> cheapest_ways([[9, 1], [5, 2]], {(0, 1): 1}, {}, 1)
    ([5, 2], {0: [(1, 0)], 1: [(1, 1)]})
    """
    cost: list[Number] = [math.inf] * len(lengths)
    way: dict[int, list[Arc]] = {}
    senders: dict[int, tuple[Number, list[Arc]]] = {source: (0, [])}  # who has one to send, and how so
    fresh, used = {source}, sorted(plan)
    while fresh:
        for i in sorted(fresh):
            so_far, arcs = senders[i]
            for j, length in enumerate(lengths[i]):
                if so_far + length < cost[j] and plan.get((i, j), 0) < limits.get((i, j), math.inf):
                    cost[j], way[j] = so_far + length, [*arcs, (i, j)]
        fresh = set()
        for i, j in used:  # if j is entered in a new way, i may go elsewhere
            if j in way and (i not in senders or cost[j] - lengths[i][j] < senders[i][0]):
                senders[i] = cost[j] - lengths[i][j], [*way[j], (i, j)]
                fresh.add(i)
    return cost, way


def fill_plan(lengths: Sequence[Row], visits: Sequence[int], limits: Plan, parent: Plan) -> Iterator[Plan]:
    """The transportation problem (8.1.4)–(8.1.6). Cut the parent's plan to the limits; yield it as it fills up.

    >>> list(fill_plan([[9, 1], [5, 2]], [1, 3], {}, {}))[-1]
    {(0, 1): 1, (1, 0): 1, (1, 1): 2}
    """
    plan = +Counter({arc: min(x, limits.get(arc, x)) for arc, x in parent.items()})  # + drops the zeros
    while plan.total() < sum(visits):
        unsent, unmet = list(visits), list(visits)
        for (i, j), x in plan.items():
            unsent[i] -= x
            unmet[j] -= x
        source = next(i for i, left in enumerate(unsent) if left)
        cost, way = cheapest_ways(lengths, plan, limits, source)
        sinks = [j for j in sorted(way) if unmet[j]]
        if not sinks:
            return  # no plan keeps the limits
        sink = min(sinks, key=lambda j: cost[j])
        added, dropped = way[sink][0::2], way[sink][1::2]
        room = [limits[arc] - plan[arc] for arc in added if arc in limits] + [plan[arc] for arc in dropped]
        amount = min(unsent[source], unmet[sink], *room)
        plan += Counter(dict.fromkeys(added, amount))
        plan -= Counter(dict.fromkeys(dropped, amount))
        yield dict(sorted(plan.items()))


class Transport:
    """The problem (8.1.4)–(8.1.6), in whole units: leave and enter each vertex as often as it is visited.

    Solved by shortest augmenting paths and not by a library's solver, so that a branch of the search
    mends its parent's plan with a single path, in exact numbers and with the same ties everywhere.
    """

    def __init__(self, lengths: Sequence[Sequence[Number | None]], visits: Sequence[int]) -> None:
        costs, self._unit = ticks(x or 0 for row in lengths for x in row)
        self._costs = [costs[k : k + len(visits)] for k in range(0, len(costs), len(visits))]
        self._visits, self._absent = visits, {(0, 0): 0} if lengths[0][0] is None else {}

    def cost(self, plan: Plan) -> Number:
        return tidy(sum(self._costs[i][j] * x for (i, j), x in plan.items()) * self._unit)

    def cheapest(self, limits: Plan, clock: Clock, parent: Plan | None = None) -> Plan | None:
        """The cheapest plan with x_ij ≤ limits[i, j]; None if there is none, or time is up."""
        plans = clock.watch(fill_plan(self._costs, self._visits, self._absent | limits, parent or {}))
        return next((plan for plan in plans if sum(plan.values()) == sum(self._visits)), None)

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


def plan_of(order: Sequence[int]) -> Plan:
    return dict(Counter(pairwise((0, *order, 0))))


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
