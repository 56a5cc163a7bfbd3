"""The recursion (7.6) for many sets, which are bit masks here, and for release dates.

With release dates the time at which a set ends depends on its order, so a set keeps several ways.
"""

import math
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from ...book.general_penalties import Row
from ...model import Number
from ...search import Clock
from ..costs import Costs

MAX_WAYS = 1_800_000  # tried in one layer, besides a set's first


class _Way(NamedTuple):
    """The cheapest way to run a set so that it ends at a given time. `lasts` are the jobs that tie."""

    value: Number
    lasts: tuple[int, ...] = ()
    before: "_Way | None" = None


Layer = dict[int, dict[Number, _Way]]  # by set, then by the time at which the set ends


def _keep(ways: dict[Number, _Way], end: Number, value: Number, job: int, before: _Way) -> None:
    rival = ways.get(end)
    if rival is None or value < rival.value:
        ways[end] = _Way(value, (job,), before)
    elif value == rival.value and job not in rival.lasts:
        lasts = tuple(sorted((job, *rival.lasts)))
        ways[end] = _Way(value, lasts, before if job == lasts[0] else rival.before)


def _drop_the_beaten(ways: dict[Number, _Way]) -> None:
    """If costs never fall, a way that ends later is of use only if it is cheaper."""
    least: Number = math.inf
    for end in sorted(ways):
        if ways[end].value < least:
            least = ways[end].value
        else:
            del ways[end]


def _rows(layer: Layer, jobs: range) -> Iterator[Row]:
    for done in sorted(layer):
        members = frozenset(job for job in jobs if done >> job & 1)
        yield from (Row(members, end, way.value, way.lasts) for end, way in sorted(layer[done].items()))


def best_by_masks(
    costs: Costs, clock: Clock, tell: Callable[[int, Iterable[Row]], None]
) -> tuple[list[int], Number] | None:
    """The best order and its cost, unless time or room runs out. `tell` gets each layer's size and rows."""
    jobs = costs.problem.jobs
    needs = {job: sum(1 << other for other in costs.earlier[job]) for job in jobs}
    layer: Layer = {0: {0: _Way(costs.nothing)}}
    for left in reversed(jobs):
        larger: Layer = {}
        tried = 0
        for done, ways in layer.items():
            tried += (len(ways) - 1) * left
            if clock.expired or tried > MAX_WAYS:
                return None
            for job, needed in needs.items():
                if not done >> job & 1 and done & needed == needed:
                    grown = larger.setdefault(done | 1 << job, {})
                    for free, way in ways.items():
                        end = costs.end(job, free)
                        _keep(grown, end, costs.add(way.value, costs.of(job, end)), job, way)
        layer = larger
        for ways in layer.values() if costs.trend.rising else ():
            _drop_the_beaten(ways)
        tell(len(layer), _rows(layer, jobs))
    [ways] = layer.values()
    way = best = min(ways.values(), key=lambda way: way.value)
    order = []
    while way.before:
        order.append(way.lasts[0])
        way = way.before
    return order[::-1], best.value
