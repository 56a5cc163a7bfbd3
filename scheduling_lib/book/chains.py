"""Lecture 2.2: the fewest chains, by a largest matching. Chapter 2, paragraph 2.2.

A link (i, j) puts j straight after i in a chain, and so saves one chain. `before[j]` holds every i that j
may follow, and `successor[i]` is the j that does follow i. No element has two links out, or two links in:
such a set of links is called a matching.
"""

from collections.abc import Callable, Collection, Iterator, Mapping

Before = Mapping[int, Collection[int]]
Link = tuple[int, int]


def chains(before: Before, successor: Mapping[int, int]) -> list[list[int]]:
    """A chain starts at each element with no link in, and follows the links, §2.2.2.

    >>> chains({1: [], 2: [], 3: [1, 2]}, {1: 3})
    [[1, 3], [2]]
    """
    found = [[head] for head in sorted(set(before) - set(successor.values()))]
    for chain in found:
        while chain[-1] in successor:
            chain.append(successor[chain[-1]])
    return found


def alternating_paths(before: Before, successor: Mapping[int, int]) -> Iterator[tuple[int, list[Link]]]:
    """A chain's head asks to follow some i. If i has a successor, that one must ask elsewhere, and so on.

    Yields each i that is asked, with the new links that lead to it. This search is not in the book.

    >>> list(alternating_paths({1: [], 2: [], 3: [1, 2], 4: [1]}, {1: 3}))
    [(1, [(1, 4)]), (2, [(1, 4), (2, 3)])]
    """
    heads = sorted(set(before) - set(successor.values()))
    queue: list[tuple[int, list[Link]]] = [(head, []) for head in heads]
    asked: set[int] = set()
    for j, path in queue:  # the queue grows as we go
        for i in sorted(set(before[j]) - asked):
            asked.add(i)
            yield i, [*path, (i, j)]
            if i in successor:
                queue.append((successor[i], [*path, (i, j)]))


def augmenting_paths(before: Before, tie: Callable[[int], int] = lambda i: 0) -> Iterator[list[Link]]:
    """A path that ends at an i with no successor gains a link. Yields such paths until there is none.

    A later link from i replaces an earlier one. What remains is a largest matching (Berge, 1957).

    >>> list(augmenting_paths({1: [], 2: [], 3: [1, 2], 4: [1]}))
    [[(1, 3)], [(1, 4), (2, 3)]]
    """
    successor: dict[int, int] = {}
    while True:
        gaining = {i: path for i, path in alternating_paths(before, successor) if i not in successor}
        if not gaining:
            return
        path = gaining[min(gaining, key=tie)]  # any of them will do
        successor.update(path)  # each i on the path trades its old successor for the new one
        yield path


def antichain(before: Before, successor: Mapping[int, int]) -> set[int]:
    """When no path gains a link: those who ask and are never asked, one in each chain. Theorem 2.2.1.

    >>> antichain({1: [], 2: [1], 3: [1]}, {1: 2})
    {2, 3}
    """
    heads = set(before) - set(successor.values())
    asked = {i for i, _ in alternating_paths(before, successor)}
    asking = heads | {successor[i] for i in asked}
    return asking - asked
