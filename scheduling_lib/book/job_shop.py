"""Lecture 7.1: the mixed graph of a job shop, and the networks made from it. Chapter 7, §1.

An arc is a pair (tail, head). A network is a dict from each arc to its length, and ends in the node R.
"""

from collections import Counter
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from itertools import combinations, pairwise
from typing import Any, NamedTuple

from ..model import JobShop, Number
from ..model.problems import Machine

END = "R"
Arc = tuple[Any, Any]


class Visit(NamedTuple):
    """The book's operation (k, L, q): job k on machine L for the q-th time."""

    job: int
    machine: Machine
    number: int = 1

    def __str__(self) -> str:
        joint = "" if str(self.machine)[0].isalpha() else "·"
        return str(self.job) + joint + str(self.machine) + "′" * (self.number - 1)


def operations_arcs_edges(shop: JobShop) -> tuple[dict[Visit, Number], list[Arc], list[Arc]]:
    """The mixed graph, §7.1.1: each operation's time, arcs along the routes, edges on the machines.

    >>> times, arcs, edges = operations_arcs_edges(JobShop([[("A", 3), ("B", 2)], [("A", 4)]]))
    >>> print(*arcs[0], "and", *edges[0])
    1A 1B and 1A 2A
    """
    times = {}
    on_machine: dict[Machine, list[Visit]] = {machine: [] for machine in shop.machine_ids}
    for job in shop.jobs:
        visits: Counter[Machine] = Counter()
        for machine, time in shop.route(job):
            visits[machine] += 1
            operation = Visit(job, machine, visits[machine])
            times[operation] = time
            on_machine[machine].append(operation)
    arcs = [(i, j) for i, j in pairwise(times) if i.job == j.job]
    edges = [(i, j) for ops in on_machine.values() for i, j in combinations(ops, 2) if i.job != j.job]
    return times, arcs, edges


def along_the_arcs(arcs: Collection[Arc]) -> list[Any]:
    """The nodes, each after all that lead to it, §7.1.3. Those on or behind a cycle never get their turn.

    >>> along_the_arcs(["bc", "ab"]), along_the_arcs(["ab", "bc", "cb"])
    (['a', 'b', 'c'], ['a'])
    """
    heads: dict[Any, list[Any]] = {node: [] for arc in arcs for node in arc}
    for tail, head in arcs:
        heads[tail].append(head)
    waits_for = Counter(head for _, head in arcs)
    order = [node for node in heads if waits_for[node] == 0]
    for node in order:  # the list grows as we go
        for head in heads[node]:
            waits_for[head] -= 1
            if waits_for[head] == 0:
                order.append(head)
    return order


def earliest_starts(network: Mapping[Arc, Number]) -> tuple[dict[Any, Number], list[Any]]:
    """The longest path to each node of a network without cycles, and a critical path to R: §7.1.3.

    >>> earliest_starts({("a", "b"): 3, ("a", "R"): 3, ("b", "R"): 2})
    ({'a': 0, 'b': 3, 'R': 5}, ['a', 'b', 'R'])
    """
    tails: dict[Any, list[Any]] = {node: [] for node in along_the_arcs(network)}
    for tail, head in network:
        tails[head].append(tail)
    starts: dict[Any, Number] = {}
    held_up_by = {}
    for node in tails:
        arrivals = {tail: starts[tail] + network[tail, node] for tail in tails[node]}
        starts[node] = max(arrivals.values(), default=0)
        if arrivals:
            held_up_by[node] = max(arrivals, key=lambda tail: arrivals[tail])
    path = [END]
    while path[-1] in held_up_by:
        path.append(held_up_by[path[-1]])
    return starts, path[::-1]


def a_cycle(arcs: Collection[Arc]) -> list[Any]:
    """A cycle, which no schedule can obey (§7.1.3), or [] if there is none.

    >>> a_cycle(["ab", "bc", "cb"]), a_cycle(["ab", "bc"])
    (['b', 'c', 'b'], [])
    """
    safe = set(along_the_arcs([(head, tail) for tail, head in arcs]))  # these lead into no cycle
    onward = {tail: head for tail, head in reversed(list(arcs)) if head not in safe}
    walk = [node for arc in arcs for node in arc if node not in safe][:1]
    seen = set()
    while walk and walk[-1] not in seen:  # it can always go on, so it must come round
        seen.add(walk[-1])
        walk.append(onward[walk[-1]])
    return walk[walk.index(walk[-1]) :] if walk else []


def from_the_front(
    operations: Collection[Any], arcs: Sequence[Arc], edges: Sequence[Arc], turn: Callable[[Any], Any]
) -> Iterator[tuple[Any, list[Arc]]]:
    """Orient the edges with no cycle, §7.1.5. Yields each operation struck off, and the arcs that it gains.

    >>> list(from_the_front("abc", [("b", "a")], [("a", "c")], turn="abc".index))
    [('b', []), ('a', [('a', 'c')]), ('c', [])]
    """
    listed = set(operations)
    while listed:
        following = {head for tail, head in arcs if tail in listed}
        chosen = min(listed - following, key=turn)  # any of these would do
        listed.remove(chosen)
        rivals = [j if i == chosen else i for i, j in edges if chosen in (i, j)]
        yield chosen, [(chosen, rival) for rival in rivals if rival in listed]
