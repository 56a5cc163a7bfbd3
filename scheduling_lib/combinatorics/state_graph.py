"""The tree of all orders, with the nodes of equal state merged. Chapter 2, paragraph 5.4."""

import math
from collections.abc import Hashable
from itertools import groupby, pairwise

from ..book.recursion import neighbourhood, recursion
from ..model import Graph, InputError, counted, show
from .recursion import Recurrence

MAX_ROWS, MAX_STAGES = 12, 6


def state_graph(rule: Recurrence, *, values: bool = False, stages: int | None = None) -> Graph:
    """A column of states for each stage. With `values`, each shows its least F, and the best path is marked.

    A state reads {earlier} recent | coming. With `stages`, later columns are not worked out yet.
    """
    if rule.size > MAX_STAGES:
        raise InputError(f"The recurrence has {rule.size} stages; a picture holds {MAX_STAGES}.")

    def node(order: tuple[int, ...], k: int) -> Hashable:
        return k, rule.state(order, k) if k else ()

    labels: dict[Hashable, str] = {node((), 0): "start"}
    places: dict[Hashable, tuple[float, float]] = {node((), 0): (0, 0)}
    arcs: dict[tuple[Hashable, Hashable], None] = {}
    marked: set[Hashable] = set()
    rows = 1
    run = recursion(rule, [(rule.start, ())], 1 - rule.t)
    for k, group in groupby((move for move in run if move[0] >= 1), key=lambda move: move[0]):
        _, batches, (best, *_) = zip(*group, strict=True)
        offered = [order for batch in batches for value, order in batch if value < math.inf]
        layer, rows = list(best.values()), max(rows, len(best))
        if rows > MAX_ROWS:
            raise InputError(
                f"Stage {k} has {counted(rows, 'state')}; a picture holds {MAX_ROWS} in a column."
            )
        places |= {node(order, k): (k, (len(layer) - 1) / 2 - row) for row, (_, order) in enumerate(layer)}
        arcs |= {(node(order, k - 1), node(order, k)): None for order in offered}
        known = stages is None or k <= stages
        for value, order in layer:
            price = f"\nF = {show(value) if known else '?'}" * values
            labels[node(order, k)] = _label(rule, order, k) + price
        if values and known:
            paths = [[node(order, stage) for stage in range(k + 1)] for _, order in layer]
            marked = {arc for path in paths for arc in pairwise(path)}
    title = f"s = {rule.s}, t = {rule.t}: {counted(len(labels) - 1, 'state')}"
    height = (0.62 if values else 0.42) * max(rows, 3) + 0.6
    return Graph(labels, list(arcs), marked=marked, positions=places, title=title, height=height)


def _label(rule: Recurrence, order: tuple[int, ...], k: int) -> str:
    if k == rule.size:
        return "end"
    seen = neighbourhood(order, k, rule.s - 1, rule.t)
    parts = sorted(seen.earlier), seen.recent, seen.coming
    earlier, recent, coming = ("".join(map(str, part)) for part in parts)
    return f"{{{earlier}}}" * bool(earlier) + recent + f"|{coming}" * bool(coming)
