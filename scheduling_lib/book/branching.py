"""Branch and bound: chapter 3, paragraph 3.2, and chapter 6, §2. A method brings its nodes and their bounds."""

from collections.abc import Callable, Iterable, Iterator
from heapq import heappop, heappush
from itertools import count
from math import inf
from typing import Any, NamedTuple

from ..model import Number


class Node(NamedTuple):
    """A set of solutions: all that agree with the decisions taken so far."""

    state: Any  # the decisions
    bound: Number  # no solution of the set costs less
    complete: bool  # is just one solution left? Then the bound is its cost


def least_bound(node: Node) -> tuple[Number, bool]:
    """The book's choice of node, §6.2.1: the least bound, and of equals a complete solution.

    >>> min(Node("open", 29, False), Node("whole", 29, True), key=least_bound).state
    'whole'
    """
    return node.bound, not node.complete


def branch_and_bound(
    root: Node, children: Callable[[Any], Iterable[Node]], turn: Callable[[Node], Any] = least_bound
) -> Iterator[Node]:
    """Yields each node that it takes up, §6.2.1. The last complete one is optimal.

    Any `turn` gives the optimum; it decides only how much work that takes.

    >>> tree = {"": [Node("a", 3, False), Node("b", 6, False)], "a": [Node("ab", 5, True)]}
    >>> [node.state for node in branch_and_bound(Node("", 0, False), tree.get)]
    ['', 'a', 'ab']
    """
    best: Number = inf  # the cost of the best solution so far
    made = count()
    leaves = [(turn(root), 0, next(made), root)]  # a heap; ties go to the deepest, then the oldest
    while leaves:
        _, level, _, node = heappop(leaves)
        if node.bound >= best:
            continue  # closed: it holds nothing better
        yield node
        if node.complete:
            best = node.bound
        else:
            for child in children(node.state):
                heappush(leaves, (turn(child), level - 1, next(made), child))
