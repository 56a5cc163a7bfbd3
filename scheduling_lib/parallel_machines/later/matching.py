"""The largest matching that §4.3.2 takes as known, in a graph that may have odd cycles."""

from itertools import combinations

from ...book.orders import Sets
from ...book.parallel_jobs import compatible

MAX_PLAIN = 12


def largest_matching(before: Sets) -> dict[int, int]:
    """Each paired job's partner: by Edmonds's method (1965) or, for a few jobs, by trying every path."""
    if len(before) > MAX_PLAIN:
        import networkx as nx

        graph = nx.Graph(pair for pair in combinations(sorted(before), 2) if compatible(before, *pair))
        pairs = nx.max_weight_matching(graph, maxcardinality=True)
        return {i: j for pair in pairs for i, j in (pair, pair[::-1])}
    mate: dict[int, int] = {}
    for first in sorted(before):
        paths = [[first]] if first not in mate else []
        for path in paths:  # the list grows as we go
            asked = [j for j in sorted(before) if compatible(before, path[-1], j) and j not in path]
            if free := [j for j in asked if j not in mate]:
                for i, j in zip(path[::2], [*path[1::2], free[0]], strict=True):
                    mate[i], mate[j] = j, i
                break
            paths += [[*path, j, mate[j]] for j in asked]  # j's partner has to look elsewhere
    return mate
