"""Mixed graphs, and their orientations without a cycle. Chapter 2, paragraphs 3.1, 3.2 and 3.5."""

from collections import deque
from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise
from math import comb
from random import Random

from ..book import mixed_graphs as book
from ..book.orders import components, predecessors, ranks
from ..model import Finding, Graph, InputError, Recorder, counted, quote, show_value, whole
from ..model.numbers import listed
from ..model.questions import Question, tie_break
from ..model.random_problems import redrawn
from ..model.views import ring
from ..search import Clock
from .counting import bound_orders
from .orders import Pair, PartialOrder, expect, random_pairs, size_in_words

Orientation = tuple[Pair, ...]  # each edge as an arc, in the order of `MixedGraph.edges`
MAX_ORIENTATIONS = 2**18


def arrows(pairs: Iterable[Pair]) -> str:
    return ", ".join(f"{i} → {j}" for i, j in pairs)


@dataclass(frozen=True)
class MixedGraph:
    """Nodes 1 to `size`. An arc (i, j) puts i first; an edge leaves open which of the two goes first.

    Refuses loops, two links between one pair of nodes, and a cycle among the arcs.
    """

    size: int
    arcs: Sequence[Pair] = ()
    edges: Sequence[Pair] = ()
    order: PartialOrder = field(init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        order = PartialOrder(self.size, self.arcs)
        joined, edges = set(map(frozenset, order.pairs)), []
        for given in listed(self.edges, "edges"):
            place = f"A node of the edge {quote(given)}"
            edge = tuple(whole(node, place, 1, order.size) for node in listed(given, "An edge"))
            if len(edge) != 2 or edge[0] == edge[1] or frozenset(edge) in joined:
                raise InputError(f"The edge {quote(given)} must join two nodes that have no other link.")
            joined.add(frozenset(edge))
            edges.append(edge)
        checked = {"size": order.size, "arcs": order.pairs, "edges": tuple(edges), "order": order}
        for name, value in checked.items():
            object.__setattr__(self, name, value)

    def cycle(self, chosen: Iterable[Pair]) -> list[Pair]:
        """The arcs of a cycle that these further arcs would close, or an empty list."""
        arcs = [*self.arcs, *chosen]
        nodes = {node for arc in arcs for node in arc}
        if len(ranks(predecessors(nodes, arcs))) == len(nodes):
            return []
        import networkx as nx

        return [(i, j) for i, j, *_ in nx.find_cycle(nx.DiGraph(arcs))]

    def orientation(self, chosen: Iterable[Pair]) -> Orientation:
        """A user's arcs, checked to turn each edge one way and to close no cycle."""
        given = [listed(arc, "An arc") for arc in listed(chosen, "The orientation")]
        arcs = tuple(edge if edge in given else (edge[1], edge[0]) for edge in self.edges)
        if len(given) != len(arcs) or not all(arc in given for arc in arcs):
            raise InputError(f"{quote(given)} must give one direction to each of {quote(self.edges, 200)}.")
        if cycle := self.cycle(arcs):
            raise InputError(f"The orientation has a cycle: {arrows(cycle)}.")
        return arcs

    def oriented(self, chosen: Iterable[Pair]) -> PartialOrder:
        return PartialOrder(self.size, [*self.arcs, *chosen])

    def view(self, title: str = "", chosen: Iterable[Pair] = (), marked: Collection[Hashable] = ()) -> Graph:
        """The nodes keep their places and colours, whichever edges are turned into arcs."""
        arcs = [*self.arcs, *chosen]
        still_open = [edge for edge in self.edges if edge not in arcs and edge[::-1] not in arcs]
        return Graph(
            {k: str(k) for k in self.order.elements}, arcs, still_open, marked=marked, title=title,
            colours=self._machines(), positions=self._places(), chosen=arcs[len(self.arcs) :], height=3.4,
        )  # fmt: skip

    def _places(self) -> dict[Hashable, tuple[float, float]]:
        """A row for each job, if the arcs form a few chains as in a shop. Otherwise a ring."""
        rank, jobs = self.order.rank, self.order.components
        if len(jobs) not in (2, 3) or not all(1 < len(job) == len({rank[k] for k in job}) for job in jobs):
            return ring(self.order.elements, first=-0.5)
        # The second row is narrower, so that links between the other two pass it by.
        return {
            k: ((rank[k] - (len(job) + 1) / 2) * (0.3 if row == 1 else 1), -row)
            for row, job in enumerate(jobs)
            for k in job
        }

    def _machines(self) -> dict[Hashable, int]:
        """A colour for each machine, if the edges join all pairs within groups as in a shop."""
        groups = list(components(self.order.elements, self.edges))
        all_joined = sum(comb(len(group), 2) for group in groups) == len(self.edges)
        if not all_joined or min(map(len, groups), default=0) < 2:
            return {}
        # The first two colours are too like those of chosen and marked arcs.
        return {k: colour for colour, group in enumerate(groups, 3) for k in group}


def orient_by_marking(graph: MixedGraph, sequence: Iterable[int] | None = None) -> Finding[Orientation]:
    """Mark the nodes in this sequence, turning each one's open edges away from it: §2.3.2.

    With no sequence, the least node that is free goes next.

    >>> orient_by_marking(MixedGraph(3, [(1, 2)], [(1, 3), (2, 3)]), [1, 3, 2]).value
    ((1, 3), (3, 2))
    """
    expect(graph, MixedGraph)
    record = Recorder(graph.size)
    marked: list[int] = []
    chosen: list[Pair] = []
    least_free = (min(graph.order.ready(marked), key=tie_break("mark")) for _ in graph.order.elements)
    nodes = least_free if sequence is None else listed(sequence, "The sequence")
    for node, turned in book.mark(graph.edges, nodes):
        if node not in (free := graph.order.ready(marked)):
            raise InputError(f"After {quote(marked)} one of {quote(free)} is due, not {quote(node)}.")
        if record.asking and sequence is None and len(marked) < graph.size - 1:
            record.ask(_which_to_mark(graph, marked, chosen, node))
        marked.append(node)
        chosen += turned
        if record:
            effect = f"Its open edges become {arrows(turned)}." if turned else "It has no open edge."
            text = f"Free to mark: {show_value(set(free))}. Mark {node}. {effect}"
            record(text, graph.view("", chosen, {*marked, *turned}))
    arcs = graph.orientation(chosen)
    text = "Every arc runs from an earlier mark to a later one, so there is no cycle."
    return Finding(arcs, "marking the nodes, §2.3.2", record.finish(text, graph.view("", arcs)))


def upper_bound(graph: MixedGraph) -> int:
    """Each orientation without a cycle comes from an admissible order, and is one of 2^|U|: §2.3.3."""
    expect(graph, MixedGraph)
    return min(2 ** len(graph.edges), bound_orders(graph.order))


def _refuse_a_long_list(graph: MixedGraph) -> None:
    if (most := upper_bound(graph)) > MAX_ORIENTATIONS:
        raise InputError(
            f"{len(graph.edges)} edges may have {size_in_words(most)} orientations without a cycle; "
            f"the limit is {MAX_ORIENTATIONS:,}."
        )


def acyclic_orientations(graph: MixedGraph) -> list[Orientation]:
    """Every way to turn the edges into arcs without closing a cycle, each once.

    >>> len(acyclic_orientations(MixedGraph(3, edges=[(1, 2), (2, 3), (1, 3)])))
    6
    """
    _refuse_a_long_list(graph)
    ends = {node for edge in graph.edges for node in edge}
    found: list[Orientation] = []
    # Beside the arcs chosen so far goes a bit mask, for each node, of itself and all that precede it.
    masks = {node: sum(1 << k for k in graph.order.before[node]) | 1 << node for node in ends}
    waiting: list[tuple[Orientation, dict[int, int]]] = [((), masks)]
    ways = [(edge[::-1], edge) for edge in graph.edges]
    while waiting:
        chosen, behind = waiting.pop()
        if len(chosen) == len(ways):
            found.append(chosen)
            continue
        for arc in ways[len(chosen)]:
            tail, head = arc
            if not behind[tail] >> head & 1:
                grown = {k: mask | behind[tail] if mask >> head & 1 else mask for k, mask in behind.items()}
                waiting.append(((*chosen, arc), grown))
    return found


def _walk(
    graph: MixedGraph, path: list[Orientation], method: str, ask: bool = False
) -> Finding[list[Orientation]]:
    record = Recorder(graph.size)
    for here, there in pairwise(path):
        if record:
            ((i, j),), rank = set(here) - set(there), graph.oriented(here).rank
            wrong = [arc for arc in here if arc not in path[-1]]
            view = graph.view(f"{counted(len(wrong), 'wrong arc')}, in red", here, wrong)
            if ask and record.asking and len(wrong) > 1:
                record.ask(_which_to_flip(view, wrong, rank, (i, j)))
            text = f"Next flip {i} → {j}, whose span is {rank[j]} − {rank[i]} = {rank[j] - rank[i]}."
            record(text, replace(view, nodes={k: f"{k}\nrank {rank[k]}" for k in graph.order.elements}))
    text = f"The goal is reached in {counted(len(path) - 1, 'flip')}, with no cycle on the way."
    return Finding(path, method, record.finish(text, graph.view("The goal", path[-1])))


def walk(graph: MixedGraph, start: Iterable[Pair], goal: Iterable[Pair]) -> Finding[list[Orientation]]:
    """From one orientation to another, a flip for each edge in which they differ: Theorem 2.3.1."""
    expect(graph, MixedGraph)
    first, last = graph.orientation(start), set(graph.orientation(goal))
    reached = book.walk(graph.order.elements, graph.arcs, sorted(first, key=tie_break("flip")), last)
    path = [first, *map(graph.orientation, reached)]
    return _walk(graph, path, "flipping the shortest wrong arc, §2.3.5", ask=True)


def walk_by_adjacent_ranks(
    graph: MixedGraph, start: Iterable[Pair], goal: Iterable[Pair], *, time_limit: float = 10
) -> Finding[list[Orientation]]:
    """The shortest walk that only flips arcs between adjacent ranks: Theorem 2.3.1, second part.

    There is always one if the graph has no arcs. Otherwise there may be none, which is an `InputError`.
    """
    _refuse_a_long_list(graph)
    first, last = graph.orientation(start), graph.orientation(goal)
    came_from, queue = {first: first}, deque([first])
    with Clock(time_limit) as clock:
        while queue and last not in came_from and not clock.expired:
            here = queue.popleft()
            rank = graph.oriented(here).rank
            for i, j in here:
                there = tuple((j, i) if arc == (i, j) else arc for arc in here)
                if rank[j] - rank[i] == 1 and there not in came_from:
                    came_from[there] = here
                    queue.append(there)
    if last not in came_from:
        verdict = "The search was stopped at" if queue else "Such flips never reach the goal; they reach"
        raise InputError(f"{verdict} {counted(len(came_from), 'orientation')}, the start included.")
    path = [last]
    while path[-1] != first:
        path.append(came_from[path[-1]])
    return _walk(graph, path[::-1], "flips between adjacent ranks, §2.3.5")


def _which_to_flip(view: Graph, wrong: list[Pair], rank: Mapping[int, int], flip: Pair) -> Question:
    span = rank[flip[1]] - rank[flip[0]]
    faults = {
        (i, j): f"Its ends have ranks {rank[i]} and {rank[j]}, and another wrong arc has a smaller span."
        for i, j in wrong
        if rank[j] - rank[i] > span
    }
    text = "The red arcs are wrong. Work out the ranks: which arc does the rule flip next?"
    why, options = f"Its span, {span}, is the least.", {arc: arrows([arc]) for arc in wrong}
    return Question(text, flip, why, (view,), options, faults, "arc", "flip", bool(faults))


def _which_to_mark(graph: MixedGraph, marked: list[int], chosen: list[Pair], node: int) -> Question:
    options = {k: str(k) for k in graph.order.elements if k not in marked}
    faults = {
        j: f"The arc {i} → {j} enters it, and {i} is not marked yet." for i, j in graph.arcs if i in options
    }
    text, view = "Which node may be marked next?", graph.view("", chosen, set(marked))
    why = "No arc from an unmarked node enters it; edges do not count."
    return Question(text, node, why, (view,), options, faults, "vertex", "mark", bool(faults))


@redrawn.register
def _other_links(graph: MixedGraph, chance: Random) -> MixedGraph:
    links = random_pairs(graph.size, len(graph.arcs) + len(graph.edges), chance)
    edges = sorted((min(link), max(link)) for link in links[len(graph.arcs) :])
    return MixedGraph(graph.size, links[: len(graph.arcs)], edges)
