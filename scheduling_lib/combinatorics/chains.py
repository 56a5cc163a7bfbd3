"""Covering a partial order by the fewest chains. Chapter 2, paragraphs 2.2 to 2.4."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from ..model import Finding, Graph, InputError, Recorder, counted, quote, show_value, whole
from ..model.numbers import listed
from ..search import Clock, LinearModel
from ..search.linear import build_and_solve
from .orders import PartialOrder, expect

Chain = tuple[int, ...]
MAX_MODEL_ELEMENTS = 500


class Cover(NamedTuple):
    """Chains that hold every element once, and equally many incomparable elements: no fewer will do."""

    chains: tuple[Chain, ...]
    antichain: frozenset[int]


def _chains(order: PartialOrder, successor: Mapping[int, int]) -> tuple[Chain, ...]:
    chains = [[first] for first in sorted(set(order.elements) - set(successor.values()))]
    for chain in chains:
        while chain[-1] in successor:
            chain.append(successor[chain[-1]])
    return tuple(map(tuple, chains))


def _most_links(order: PartialOrder) -> dict[int, int]:
    # SciPy is slow to import, so it loads on first use.
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import maximum_bipartite_matching

    earlier: list[int] = []
    starts = [0, 0]
    for element in order.elements:
        earlier += sorted(order.before[element])
        starts.append(len(earlier))
    matrix = csr_array(([True] * len(earlier), earlier, starts), shape=(order.size + 1, order.size + 1))
    linked = maximum_bipartite_matching(matrix, perm_type="column").tolist()
    return {first: second for second, first in enumerate(linked) if first > 0}


def _antichain(order: PartialOrder, chains: Sequence[Chain]) -> frozenset[int]:
    """Start at the head of each chain; while one pick precedes another, move it along its chain."""
    rest = [list(reversed(chain)) for chain in chains]
    while True:
        outranked = frozenset().union(*(order.before[chain[-1]] for chain in rest))
        if not any(chain[-1] in outranked for chain in rest):
            return frozenset(chain[-1] for chain in rest)
        for chain in rest:
            while chain[-1] in outranked:
                chain.pop()


def _view(order: PartialOrder, chains: Sequence[Chain], antichain: Iterable[int] = ()) -> Graph:
    links = [link for chain in chains for link in pairwise(chain)]
    view = order.view(counted(len(chains), "chain"), sorted({*order.reduction, *links}), {*links, *antichain})
    return replace(view, colours={k: number for number, chain in enumerate(chains, 1) for k in chain})


def _cover(order: PartialOrder, successor: Mapping[int, int], method: str) -> Finding[Cover]:
    record = Recorder(order.size + len(order.pairs))
    made: dict[int, int] = {}
    record("With no links, each element is a chain of its own.", _view(order, _chains(order, made)))
    for first, second in sorted(successor.items()):
        made[first] = second
        if record:
            text = f"Link {first} to {second}, which it precedes. That joins two chains into one."
            record(text, _view(order, _chains(order, made)))
    chains = _chains(order, successor)
    antichain = _antichain(order, chains)
    steps = record.finish(
        f"{counted(len(chains), 'chain')} will do. No two of {show_value(antichain)} can share a chain, "
        "so no fewer will.",
        _view(order, chains, antichain),
    )
    return Finding(Cover(chains, antichain), method, steps)


def fewest_chains(order: PartialOrder) -> Finding[Cover]:
    """The fewest chains, and the antichain that proves it: Theorem 2.2.1 (Dilworth, 1950).

    Each link from an element to its successor saves a chain, so we want a largest matching.

    >>> fewest_chains(PartialOrder(4, [(1, 3), (2, 3), (2, 4)])).value
    Cover(chains=((1, 3), (2, 4)), antichain=frozenset({1, 2}))
    """
    expect(order, PartialOrder)
    return _cover(order, _most_links(order), "a largest matching, §2.2.2")


def width(order: PartialOrder) -> int:
    """The largest number of elements of which no two are comparable."""
    expect(order, PartialOrder)
    return order.size - len(_most_links(order))


def transport_model(order: PartialOrder) -> LinearModel:
    """The model (2.1)–(2.4). Variable (i, j) is 1 if j follows i in a chain; 0 stands for 'nobody'."""
    model, everyone = LinearModel(), range(order.size + 1)
    model.variable((0, 0), cost=-1)  # counts the links, of which we want the most
    for k in order.elements:
        model.variable((0, k))
        model.variable((k, 0))
    for pair in order.closure:  # a pair with c = −∞ gets no variable
        model.variable(pair)
    for k in everyone:
        supply = 1 if k else order.size
        model.row({(k, j): 1 for j in everyone if (k, j) in model.variables}, supply, supply)
        model.row({(i, k): 1 for i in everyone if (i, k) in model.variables}, supply, supply)
    return model


def chains_by_transport(order: PartialOrder, *, time_limit: float = 10) -> Finding[Cover]:
    """The same cover from a linear program, whose corners are whole: §2.2.3 (Dantzig and Hoffman)."""
    expect(order, PartialOrder)
    if order.size > MAX_MODEL_ELEMENTS:
        raise InputError(
            f"{order.size} elements need up to {order.size**2 // 2:,} variables; the model stops at "
            f"{MAX_MODEL_ELEMENTS} elements. fewest_chains goes further."
        )
    _, solution = build_and_solve(lambda: transport_model(order), Clock(time_limit))
    if not solution.optimal:
        raise InputError(f"The solver was stopped before it had the chains; time_limit is {time_limit}.")
    links = {i: j for i, j in order.closure if solution.values[i, j] > 0.5}
    return _cover(order, links, "the transport model, §2.2.3")


def thickened(order: PartialOrder, chain: Iterable[int]) -> PartialOrder:
    """The order with a new element inside each link of a maximal chain; these are numbered last."""
    expect(order, PartialOrder)
    given = [whole(k, "An element of the chain", 1, order.size) for k in listed(chain, "chain")]
    links = list(pairwise(given))
    ends_free = given and not order.before[given[0]] and all(i != given[-1] for i, _ in order.pairs)
    if not ends_free or not set(links) <= set(order.reduction):
        raise InputError(
            f"{quote(given)} is not a maximal chain: it must run from a minimal element to a maximal one, "
            "along arcs of the reduction."
        )
    detours = [arc for k, (i, j) in enumerate(links, order.size + 1) for arc in ((i, k), (k, j))]
    return PartialOrder(order.size + len(links), [*order.pairs, *detours])


def in_a_least_cover(order: PartialOrder, chain: Iterable[int]) -> bool:
    """Whether some cover by the fewest chains has this maximal chain: Theorem 2.2.2 (Sprindzhuk).

    >>> in_a_least_cover(PartialOrder(4, [(1, 3), (2, 3), (2, 4)]), [2, 3])
    False
    """
    return width(thickened(order, chain)) == width(order)
