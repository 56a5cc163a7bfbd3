"""The shortest tour with repeated visits, by restoring connectivity: §8.1.3."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, NamedTuple

from ..best_first import BestFirst
from ..book.unlimited_operators import Arc, Plan, branches, pieces, walk
from ..model import Finding, InputError, Number, Recorder, Tree, counted, exact, quote, show, whole
from ..model.numbers import LARGEST, listed, sized
from ..model.questions import tie_break
from ..model.transfer_line import MAX_OPERATIONS, MAX_TYPES
from ..search import Clock
from .plans import Transport, plan_graph, plan_of
from .questions import about_pieces

MAX_STORED_ARCS = 3_000_000  # keeps the open plans well within a gigabyte


@dataclass(frozen=True, repr=False, kw_only=True)
class Tour(Finding[Number]):
    """`value` is the length; `order` has the vertices visited between leaving 0 and coming back."""

    order: tuple[int, ...]
    bound: Number
    tree: Tree | None

    @property
    def optimal(self) -> bool:
        return self.bound == self.value


class Node(NamedTuple):
    limits: Plan
    plan: Plan


def restore_connectivity(
    lengths: Sequence[Sequence[Number | None]], visits: Sequence[int], *, time_limit: float = 10
) -> Tour:
    """The shortest closed walk that visits each vertex k exactly `visits[k]` times; vertex 0, once.

    Drop the demand that the walk be connected, and bring it back by branching. Exact.

    >>> restore_connectivity([[None, 0, 0], [5, 4, 2], [4, 3, 3]], [1, 2, 1]).value
    10
    """
    lengths, visits = _checked(lengths, visits)
    record = Recorder(20 * len(visits))
    search: BestFirst[Node] | None = None
    with Clock(time_limit) as clock:
        transport = Transport(lengths, visits)
        if root := transport.cheapest({}, clock):
            connected = len(pieces(root)) == 1
            search = BestFirst(Node({}, root), transport.cost(root), clock, complete=connected, record=record)
            if record.asking:
                record.ask(*about_pieces(root))
            _report(record, search, "With connectivity left out", root, transport.cost(root))
            for why, plan in _branch(search, transport, clock):
                _report(record, search, why, plan, transport.cost(plan))
    if clock.interrupted and search is None:
        transport = Transport(lengths, visits)
    found = [search.best.plan] if search and search.best else []
    if not (search and search.proved):
        found.append(plan_of([k for k, count in enumerate(visits) if k for _ in range(count)]))
        found += [transport.patched(search.root.state.plan)] if search else []
    plan = min(found, key=transport.cost)
    length, tree = transport.cost(plan), search.tree() if search else None
    text = search.verdict() if search else "The search was stopped before it had a first plan."
    steps = record.finish(text, plan_graph(plan, f"A tour of length {show(length)}"), *[tree] * bool(tree))
    bound = search.bound if search else 0
    order = tuple(walk(plan)[1:-1])
    return Tour(length, "restoring connectivity, §8.1.3", steps, order=order, bound=bound, tree=tree)


def cheapest_plan(
    lengths: Sequence[Sequence[Number | None]], visits: Sequence[int], limits: Plan
) -> tuple[Number, list[list[Arc]]]:
    """One node of the search: the least length with x_ij ≤ limits[i, j], and the pieces of such a plan."""
    transport = Transport(*_checked(lengths, visits))
    plan = transport.cheapest(limits, Clock(None))
    if plan is None:
        raise InputError(f"No plan keeps the limits {quote(limits)}.")
    return transport.cost(plan), pieces(plan)


def _branch(search: BestFirst[Node], transport: Transport, clock: Clock) -> Iterator[tuple[str, Plan]]:
    """Add the children of each node to the search, and yield the plan of each."""
    seen, stored = set(), 0
    for limits, plan in search:
        for (i, j), tighter in branches(plan, limits, tie_break("piece")).items():
            if (key := frozenset(tighter.items())) in seen:
                continue  # the same limits, added in another order
            seen.add(key)
            mended = transport.cheapest(tighter, clock, plan)
            stored += len(plan) + 2 * len(tighter)
            if clock.expired or stored > MAX_STORED_ARCS:
                return
            if mended:
                label = f"x{i},{j} ≤ {tighter[i, j]}"
                whole_tour = len(pieces(mended)) == 1
                search.add(Node(tighter, mended), label, transport.cost(mended), complete=whole_tour)
                earlier = [f"x{a},{b} ≤ {most}" for (a, b), most in limits.items() if (a, b) != (i, j)]
                yield f"With {' and '.join([*earlier, label])}", mended


def _report(record: Recorder, search: BestFirst[Node], why: str, plan: Plan, cost: Number) -> None:
    if not record:
        return
    parts = pieces(plan, tie_break("piece"))
    if len(parts) == 1:
        verdict, marked = "It is connected, so it is a tour.", []
    else:
        verdict = f"It falls into {len(parts)} pieces; a tour must give up some use of a red arc or loop."
        marked = parts[0]
    graph = plan_graph(plan, f"Length {show(cost)}, in {counted(len(parts), 'piece')}", marked)
    text = f"{why}, the cheapest plan has length {show(cost)}. {verdict}"
    record(text, graph, search.tree(), length=cost, pieces=len(parts))


def _length(value: object, place: str) -> Number:
    """A lag is a sum of times, so it may pass the limit on a single number."""
    return value if isinstance(value, int | Fraction) and value > LARGEST else exact(value, place)


def _checked(lengths: Any, visits: Any) -> tuple[list[list[Number | None]], list[int]]:
    counts = [
        whole(n, f"visits, vertex {k}", 1, MAX_OPERATIONS) for k, n in enumerate(listed(visits, "visits"))
    ]
    if not 2 <= len(counts) <= MAX_TYPES + 1 or counts[0] != 1:
        raise InputError(
            f"visits is {quote(visits)}; it needs a 1 for vertex 0, then 1 to {MAX_TYPES} counts."
        )
    size = len(counts)
    rows = [sized(row, f"lengths, row {i}", size) for i, row in enumerate(sized(lengths, "lengths", size))]
    absent = rows[0][0] is None or rows[0][0] == float("inf")
    return [
        [
            None if i == j == 0 and absent else _length(x, f"lengths, row {i}, column {j}")
            for j, x in enumerate(row)
        ]
        for i, row in enumerate(rows)
    ], counts
