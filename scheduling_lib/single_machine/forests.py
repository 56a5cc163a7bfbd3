"""Precedence that forms a forest: how to recognise it, and how to draw it with its groups."""

from collections.abc import Collection, Mapping
from typing import NamedTuple

from ..model import Graph, SingleMachine
from ..model.precedence import Links, by_key, links


class Forest(NamedTuple):
    """Out-trees or, if `backward`, in-trees read from the end. A root has depth 1."""

    children: Links
    depth: dict[int, int]
    backward: bool

    def graph(
        self, labels: Mapping[int, str], groups: Collection[tuple[int, ...]], marked: Collection[int]
    ) -> Graph:
        arcs = [(job, child) for job, children in self.children.items() for child in children]
        arcs = [(b, a) for a, b in arcs] if self.backward else arcs
        home = {job: group[0] for group in groups for job in group}
        glued = [(a, b) for a, b in arcs if a in home and home[a] == home.get(b)]
        places: dict[int, tuple[float, float]] = {}

        def place(jobs: list[int], row: int) -> int:
            """A row for each leaf, and each other job level with the middle of its children."""
            for job in jobs:
                first, row = row, max(place(self.children[job], row), row + 1)
                places[job] = (-self.depth[job] if self.backward else self.depth[job], -(first + row) / 2)
            return row

        leaves = place([job for job, depth in self.depth.items() if depth == 1], 0)
        return Graph(dict(labels.items()), arcs, marked=[*marked, *glued], colours=dict(home.items()),
                     positions=dict(places.items()), height=0.3 + 0.45 * leaves)  # fmt: skip


def _out_trees(problem: SingleMachine, backward: bool) -> Forest | None:
    earlier = links(problem, backward=not backward)
    children: Links = {job: [] for job in (0, *problem.jobs)}  # the roots are those of 0
    depth = {0: 0}
    for job in by_key(problem)[:: -1 if backward else 1]:
        parent = max(earlier[job], key=depth.__getitem__, default=0)
        children[parent].append(job)
        depth[job] = depth[parent] + 1
    # Any other arc must only repeat the tree: it must come from the path up to the root.
    path, pending = [0], children.pop(0)
    while pending:
        job = pending.pop()
        path[depth[job] :] = [job]
        if any(path[depth[other]] != other for other in earlier[job]):
            return None
        pending += children[job]
    del depth[0]
    return Forest(children, depth, backward)


def forest_of(problem: SingleMachine) -> Forest | None:
    """The precedence without the arcs that others imply, if that is all out-trees or all in-trees."""
    return _out_trees(problem, False) or _out_trees(problem, True)
