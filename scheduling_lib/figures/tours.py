"""Arcs between the cities of a tour."""

from collections.abc import Sequence
from typing import Any

from ..model import Changeovers, Graph, show
from ..model.views import ring

Pair = tuple[int, int]


def arcs_graph(problem: Changeovers, arcs: Sequence[Pair], title: str, height: float = 2.6) -> Graph:
    """These arcs with their lengths. Cities stand on a circle in the order in which the arcs reach them."""
    successor = dict(arcs)
    cities: dict[Any, str] = {}
    for city in (0, *problem.jobs):
        while city not in cities:
            cities[city] = f"{city} {problem.name(city)}" if city and problem.names else str(city)
            city = successor.get(city, city)
    return Graph(
        cities,
        list(dict.fromkeys(arcs)),
        labels={(i, j): show(problem.matrix[i][j]) for i, j in arcs},
        colours={job: job for job in problem.jobs},
        positions=ring(cities),
        title=title,
        height=height,
    )
