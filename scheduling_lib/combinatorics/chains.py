"""Covering a partial order by the fewest chains. Chapter 2, paragraphs 2.2 to 2.4."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from ..book import chains as book
from ..model import Finding, Graph, InputError, Recorder, counted, quote, show_value, whole
from ..model.numbers import listed
from ..model.questions import Question, tie_break
from ..search import Clock, LinearModel
from ..search.linear import build_and_solve
from .later.large_orders import most_links
from .orders import Pair, PartialOrder, expect

Chain = tuple[int, ...]
MAX_PLAIN = 100
MAX_MODEL_ELEMENTS = 500


class Cover(NamedTuple):
    """Chains that hold every element once, and equally many incomparable elements: no fewer will do."""

    chains: tuple[Chain, ...]
    antichain: frozenset[int]


def _paths(order: PartialOrder) -> Iterable[list[Pair]]:
    if order.size > MAX_PLAIN:
        return ([link] for link in sorted(most_links(order).items()))
    return book.augmenting_paths(order.before, tie_break("link"))


def _view(order: PartialOrder, successor: Mapping[int, int], antichain: Iterable[int] = ()) -> Graph:
    chains, links = book.chains(order.before, successor), successor.items()
    view = order.view(counted(len(chains), "chain"), sorted({*order.reduction, *links}), {*links, *antichain})
    return replace(view, colours={k: number for number, chain in enumerate(chains, 1) for k in chain})


def _relinking(path: list[Pair]) -> str:
    (i, j), *rest = path
    if not rest:
        return f"Link {i} to {j}, which it precedes. That joins two chains into one."
    knock_on = "".join(f" That cuts {j} loose, so link {i} to {j}." for i, j in rest)
    return f"Link {i} to {j}.{knock_on} In all, this augmenting path gains one link."


def _cover(order: PartialOrder, paths: Iterable[list[Pair]], method: str) -> Finding[Cover]:
    record = Recorder(order.size + len(order.pairs))
    successor: dict[int, int] = {}
    record("With no links, each element is a chain of its own.", _view(order, successor))
    for path in paths:
        if record.asking:
            record.ask(_which_end(order, successor, path))
        successor.update(path)
        if record:
            record(_relinking(path), _view(order, successor), path=path)
    if record.asking:
        record.ask(_which_end(order, successor, []))
    chains = tuple(map(tuple, book.chains(order.before, successor)))
    antichain = frozenset(book.antichain(order.before, successor))
    steps = record.finish(
        f"{counted(len(chains), 'chain')} will do. No two of {show_value(antichain)} can share a chain, "
        "so no fewer will.",
        _view(order, successor, antichain),
    )
    return Finding(Cover(chains, antichain), method, steps)


def fewest_chains(order: PartialOrder) -> Finding[Cover]:
    """The fewest chains, and the antichain that proves it: Theorem 2.2.1 (Dilworth, 1950).

    Each link from an element to its successor saves a chain, so we want a largest matching.

    >>> fewest_chains(PartialOrder(4, [(1, 3), (2, 3), (2, 4)])).value
    Cover(chains=((1, 3), (2, 4)), antichain=frozenset({1, 2}))
    """
    expect(order, PartialOrder)
    return _cover(order, _paths(order), "a largest matching, §2.2.2")


def width(order: PartialOrder) -> int:
    """The largest number of elements of which no two are comparable."""
    expect(order, PartialOrder)
    return order.size - len(list(_paths(order)))


def transport_model(order: PartialOrder) -> LinearModel:
    """The model (2.2.1)–(2.2.4). Variable (i, j) is 1 if j follows i in a chain; 0 stands for 'nobody'."""
    model, everyone = LinearModel(), [0, *order.elements]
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
    links = [[link] for link in order.closure if solution.values[link] > 0.5]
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


def _which_end(order: PartialOrder, successor: Mapping[int, int], path: list[Pair]) -> Question:
    ends = [k for k in order.elements if k not in successor]
    gaining = {i for i, _ in book.alternating_paths(order.before, successor)}.intersection(ends)
    why = "No chain's end can get a successor unless another element loses one."
    faults: dict[int | None, str] = {}
    if gaining:
        why = f"A link can be gained at {', '.join(map(str, sorted(gaining)))}."
        condition = ", if you move links that are there" * (len(path) > 1)
        faults[None] = f"One more link can be had{condition}."
    for i in set(ends) - gaining:
        later = {j for j in order.elements if i in order.before[j]}
        taken = f"only {show_value(later)}. Each of those has a link in, which cannot be moved without a loss"
        faults[i] = f"{i} precedes {taken if later else 'nothing'}."
    return Question(
        "Which chain's last element can get a successor, so that there is one link more? Links may be moved.",
        path[-1][0] if path else None, why, (_view(order, successor),),
        {**{k: str(k) for k in ends}, None: "None can"}, faults, "vertex", "link" * bool(path), len(path) > 1,
    )  # fmt: skip
