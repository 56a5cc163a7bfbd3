"""Partial orders: closure, reduction and ranks. Chapter 2, §1 and paragraph 2.1."""

import math
from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations, groupby
from random import Random

from ..book import orders as book
from ..model import Graph, InputError, SingleMachine, quote, whole
from ..model.random_problems import redrawn

Pair = tuple[int, int]
MAX_ELEMENTS = 2_000  # the closure may hold half of all pairs


def expect(given: object, kind: type) -> None:
    """Refuse an argument of another kind, such as a bare list of pairs."""
    if not isinstance(given, kind):
        raise InputError(f"This method takes a {kind.__name__}, not {quote(given)}.")


def shuffles(sizes: Collection[int]) -> int:
    """In how many ways sequences of these lengths can be interleaved: n! / (n₁! n₂! …) of Theorem 2.2.3."""
    return math.factorial(sum(sizes)) // math.prod(map(math.factorial, sizes))


def size_in_words(count: int) -> str:
    return f"{count:,}" if count < 10**15 else f"about 10^{math.log10(count):.0f}"


@dataclass(frozen=True)
class PartialOrder:
    """The elements 1 to `size`, where the pair (i, j) says that i precedes j. Refuses a cycle.

    >>> order = PartialOrder(4, [(1, 2), (2, 3), (1, 3)])
    >>> order.reduction, order.ranks
    (((1, 2), (2, 3)), ((1, 4), (2,), (3,)))
    """

    size: int
    pairs: Sequence[Pair] = ()

    def __post_init__(self) -> None:
        size = whole(self.size, "size", 1, MAX_ELEMENTS)
        object.__setattr__(self, "size", size)
        object.__setattr__(self, "pairs", SingleMachine([0] * size, precedence=self.pairs).precedence)

    @property
    def elements(self) -> range:
        return range(1, self.size + 1)

    @cached_property
    def _direct(self) -> book.Sets:
        return book.predecessors(self.elements, self.pairs)

    @cached_property
    def ranks(self) -> tuple[tuple[int, ...], ...]:
        """First the elements that wait for nothing, then those that wait only for these, and so on."""
        return tuple(tuple(layer) for _, layer in groupby(self.rank, self.rank.get))

    @cached_property
    def rank(self) -> Mapping[int, int]:
        """Each element's rank, from 1. Its keys come in an admissible order."""
        return book.ranks(self._direct)

    @cached_property
    def before(self) -> Mapping[int, frozenset[int]]:
        """For each element, all that precede it, directly or through others."""
        return book.closure(self._direct)

    @property
    def closure(self) -> tuple[Pair, ...]:
        """Every pair that follows from the given ones."""
        return tuple(sorted((i, j) for j in self.elements for i in self.before[j]))

    @cached_property
    def reduction(self) -> tuple[Pair, ...]:
        """The fewest pairs that say the same: those with no element in between."""
        return tuple(book.reduction(self._direct, self.before))

    @property
    def components(self) -> list[frozenset[int]]:
        """The parts between which no pair runs, by their least element."""
        return list(book.components(self.elements, self.pairs))

    def precedes(self, first: int, second: int) -> bool:
        first, second = (whole(k, "An element", 1, self.size) for k in (first, second))
        return first in self.before[second]

    def comparable(self, one: int, other: int) -> bool:
        return self.precedes(one, other) or self.precedes(other, one)

    def ready(self, done: Iterable[int]) -> list[int]:
        """The elements that may come next, once these are done."""
        taken = set(done)
        return [j for j in self.elements if j not in taken and self.before[j] <= taken]

    def view(
        self, title: str = "", arcs: Sequence[Pair] | None = None, marked: Collection[Hashable] = ()
    ) -> Graph:
        """The reduction, or other arcs, with a column for each rank and a band for each component."""
        places: dict[Hashable, tuple[float, float]] = {}
        top = 0
        for part in self.components:
            columns = [[k for k in layer if k in part] for layer in self.ranks]
            rows = max(map(len, columns))
            for x, column in enumerate(columns):
                places |= {k: (x, -top - row - (rows - len(column)) / 2) for row, k in enumerate(column)}
            top += rows
        return Graph(
            {k: str(k) for k in self.elements}, self.reduction if arcs is None else arcs, marked=marked,
            colours={k: k for k in self.elements}, positions=places, title=title,
            height=min(max(0.6 * top + 0.5, 1.6), 9),
        )  # fmt: skip


def random_pairs(size: int, count: int, chance: Random) -> list[Pair]:
    """Different pairs of elements, with no cycle among them."""
    return chance.sample(list(combinations(chance.sample(range(1, size + 1), size), 2)), count)


@redrawn.register
def _other_pairs(order: PartialOrder, chance: Random) -> PartialOrder:
    return PartialOrder(order.size, random_pairs(order.size, len(order.pairs), chance))
