"""How many orientations of a mixed graph have no cycle. Chapter 2, paragraphs 3.3 and 3.4."""

from itertools import islice, pairwise

from ..book import mixed_graphs as book
from ..model import Finding, InputError, Recorder, counted, whole
from ..model.questions import Question
from ..search import Clock
from .mixed_graphs import MixedGraph, arrows
from .orders import Pair, expect, size_in_words

MAX_PLAIN = 8
MAX_CYCLES = 20_000
MAX_EDGES = 24


def lower_bound(graph: MixedGraph, depth: int = 1) -> int:
    """At least this many orientations have no cycle: §2.3.3.

    Depth 0 is (2.3.2). Depth 1 adds a term (2.3.4) for each reversible arc, as in (2.3.3). Each further
    level bounds those terms by the same method, where that gives more.
    """
    expect(graph, MixedGraph)
    return book.lower_bound(graph.order.elements, graph.arcs, graph.edges, whole(depth, "depth", 0, 3))


def _possible_cycles(graph: MixedGraph) -> dict[frozenset[Pair], list[Pair]]:
    """The choices that each cycle needs, with all of its arcs."""
    if len(graph.edges) > MAX_EDGES:
        raise InputError(
            f"{len(graph.edges)} edges have {size_in_words(2 ** len(graph.edges))} orientations; "
            f"the exact count stops at {MAX_EDGES} edges."
        )
    both_ways = [*graph.edges, *((j, i) for i, j in graph.edges)]
    links = [*graph.order.reduction, *both_ways]
    found = book.possible_cycles(links)
    if graph.size > MAX_PLAIN:  # Johnson's search follows no path that cannot close
        import networkx as nx

        rounds = nx.simple_cycles(nx.DiGraph(links))
        found = (list(pairwise([*nodes, nodes[0]])) for nodes in rounds if len(nodes) > 2)
    cycles = sorted(map(sorted, islice(found, MAX_CYCLES + 1)))
    if len(cycles) > MAX_CYCLES:
        raise InputError(f"The graph has over {MAX_CYCLES:,} possible cycles, too many to list.")
    return {frozenset(cycle).intersection(both_ways): cycle for cycle in cycles}


def count_orientations(graph: MixedGraph, *, time_limit: float = 10) -> Finding[int]:
    """The number of orientations without a cycle, by striking out those with one: §2.3.4.

    A graph struck out takes 2^(its own open edges) with it; formula (2.3.5) has another exponent.

    >>> count_orientations(MixedGraph(3, edges=[(1, 2), (2, 3), (1, 3)])).value
    6
    """
    expect(graph, MixedGraph)
    record, left = Recorder(graph.size), 2 ** len(graph.edges)
    with Clock(time_limit, "Counting") as clock:
        cycles = _possible_cycles(graph)
        for fixed, closing in clock.watch(book.strike_out(set(cycles))):
            still_open = len(graph.edges) - len(fixed) - len(closing)
            left -= 2**still_open
            if record:
                cycle = next(arcs for needs, arcs in cycles.items() if needs <= {*fixed, *closing})
                case = f"In the case {arrows(fixed)}" if fixed else "In the whole graph"
                cause = f"the choice {arrows(closing)} closes a cycle"
                cause = f"{case}, {cause if closing else 'a cycle is closed already'}."
                view = graph.view("", [*fixed, *closing], cycle)
                if record.asking:
                    asked = f"{case}, what is the least number of dashed edges that a cycle needs?"
                    why = "A cycle follows arcs forwards, and dashed edges either way. Count only the edges."
                    record.ask(Question(asked, len(closing), why, (graph.view("", fixed),)))
                    why = f"This case directs {len(fixed) + len(closing)} of the {len(graph.edges)} edges. "
                    why += "Any other may point either way."
                    asked = f"{cause} How many orientations does that strike out?"
                    record.ask(Question(asked, 2**still_open, why, (view,), hard=bool(fixed)))
                effect = f"that strikes out {counted(2**still_open, 'orientation')}; {left:,} remain"
                text = f"{cause} With {counted(still_open, 'edge')} still open, {effect}."
                record(text, view, turned=len(closing), struck=2**still_open)
    if clock.expired:
        raise InputError(f"The count was stopped (time_limit={time_limit}); it is at most {left:,}.")
    text = f"No cycle is possible in what is left: {left:,} of the {2 ** len(graph.edges):,} orientations."
    return Finding(left, "striking out cycles, §2.3.4", record.finish(text, graph.view()))
