"""The operations, arcs and edges of a job shop's mixed graph, and the test for a cycle: §7.1.1–7.1.3."""

from collections import Counter
from collections.abc import Collection
from typing import Any, NamedTuple

from ..book.job_shop import Arc, along_the_arcs
from ..model import Number
from ..model.problems import Machine
from .shop import Shop


class Visit(NamedTuple):
    """The book's operation (k, L, q): job k on machine L for the q-th time."""

    job: int
    machine: Machine
    number: int = 1

    def __str__(self) -> str:
        joint = "" if str(self.machine)[0].isalpha() else "·"
        return str(self.job) + joint + str(self.machine) + "′" * (self.number - 1)


def operations_arcs_edges(shop: Shop) -> tuple[dict[Visit, Number], list[Arc], list[Arc]]:
    """The mixed graph, §7.1.1: each operation's time, arcs along the routes, edges on the machines.

    >>> from scheduling_lib import JobShop
    >>> times, arcs, edges = operations_arcs_edges(Shop(JobShop([[("A", 3), ("B", 2)], [("A", 4)]])))
    >>> print(*arcs[0], "and", *edges[0])
    1A 1B and 1A 2A
    """
    times = {}
    for job in shop.problem.jobs:
        seen: Counter[Machine] = Counter()
        for machine, time in shop.problem.route(job):
            seen[machine] += 1
            times[Visit(job, machine, seen[machine])] = time
    visits = list(times)
    arcs, edges = ([(visits[i], visits[j]) for i, j in pairs] for pairs in (shop.arcs(), shop.edges()))
    return times, arcs, edges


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
