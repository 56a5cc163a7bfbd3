"""Orders found by comparing neighbours. Chapter 2, §4."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from itertools import accumulate
from random import Random

from ..book import interchange as book
from ..model import Finding, InputError, Recorder, SingleMachine, Table
from ..model.numbers import Number, counted, exact, listed, show, show_value, whole
from ..model.questions import Question, added, tie_break
from ..model.random_problems import numbers_like, redrawn
from ..model.schedule import full_order
from .orders import expect

Order = tuple[int, ...]
MAX_SWAPPED = 100  # a sort by swaps of neighbours prices up to n²/2 orders


@dataclass(frozen=True)
class Vectors:
    """The numbers α and β of §4, of any sign, one of each for the elements 1 to n."""

    alpha: Sequence[Number]
    beta: Sequence[Number]

    def __post_init__(self) -> None:
        for name in ("alpha", "beta"):
            given = enumerate(listed(getattr(self, name), name), 1)
            numbers = tuple(exact(value, f"{name}, entry {k}", negative=True) for k, value in given)
            object.__setattr__(self, name, numbers)
        if not self.alpha or len(self.alpha) != len(self.beta):
            sizes = f"{len(self.alpha)} and {len(self.beta)}"
            raise InputError(f"alpha and beta need equally many entries, at least one, but have {sizes}.")

    @property
    def elements(self) -> range:
        return range(1, len(self.alpha) + 1)

    def _indices(self, order: Iterable[int]) -> list[int]:
        return [k - 1 for k in full_order(SingleMachine([0] * len(self.alpha)), order)]

    def products(self, order: Iterable[int]) -> Number:
        """f₁ of (4.1): α belongs to the place, and β to the element that stands there."""
        return sum(a * self.beta[k] for a, k in zip(self.alpha, self._indices(order), strict=True))

    def levels(self, order: Iterable[int]) -> list[Number]:
        """For each place, the sum of α up to there, plus its own β."""
        indices = self._indices(order)
        sums = accumulate(self.alpha[k] for k in indices)
        return [total + self.beta[k] for total, k in zip(sums, indices, strict=True)]

    def peak(self, order: Iterable[int]) -> Number:
        """f₂ of (4.3), taken over all n places."""
        return max(self.levels(order))

    def may_precede(self, i: int, j: int) -> bool:
        """Condition (4.6): as neighbours, i before j has no higher peak than j before i."""
        i, j = (whole(k, "An element", 1, len(self.alpha)) for k in (i, j))
        (a_i, b_i), (a_j, b_j) = ((self.alpha[k - 1], self.beta[k - 1]) for k in (i, j))
        return min(a_i + b_i, b_j) <= min(a_j + b_j, b_i)

    def table(self) -> Table:
        return Table(("k", *self.elements), [("α", *self.alpha), ("β", *self.beta)])

    def _repr_html_(self) -> str:
        return self.table()._repr_html_()


def least_products(vectors: Vectors) -> Order:
    """An order of least f₁: the largest β goes to the place with the least α (Theorem 2.4.1)."""
    expect(vectors, Vectors)
    return tuple(book.least_products(vectors.alpha, vectors.beta))


def peak_priorities(vectors: Vectors) -> dict[int, Number]:
    """The weights ω of (4.8), with M one more than the largest minimum."""
    return dict(sorted(book.least_peak(vectors.alpha, vectors.beta).items()))


def least_peak(vectors: Vectors) -> Order:
    """An order of least f₂: by non-decreasing ω (Theorem 2.4.2)."""
    expect(vectors, Vectors)
    return tuple(book.least_peak(vectors.alpha, vectors.beta))


def sort_by_swaps(
    order: Iterable[int],
    priority: Callable[[int], Number],
    cost: Callable[[Order], Number],
    view: Callable[[Order], object] | None = None,
) -> Finding[Order]:
    """The interchange argument, acted out: swap neighbours until the priorities do not fall (§2.4.2).

    Each step has the `cost` as a fact. The argument holds if no such swap ever raises it.
    """
    line = listed(order, "The order")
    if len(line) > MAX_SWAPPED:
        raise InputError(f"The order has {len(line)} elements; swaps are shown for up to {MAX_SWAPPED}.")
    record = Recorder(len(line))

    def views() -> list[object]:
        return [view(line)] if view else []

    record(f"Start from {show_value(line)}, which costs {show(cost(line))}.", *views(), cost=cost(line))
    swaps = 0
    for i, j, swapped in book.swaps(line, priority):
        old, line, swaps = line, tuple(swapped), swaps + 1
        if record:
            why = f"{j} has a lower priority number than {i} ({show(priority(j))} < {show(priority(i))})"
            effect = f"The cost goes from {show(cost(old))} to {show(cost(line))}."
            record(f"{why}, so they swap. {effect}", *views(), cost=cost(line))
    text = f"After {counted(swaps, 'swap')} the order is sorted: {show_value(line)} costs {show(cost(line))}."
    return Finding(line, "swapping neighbours, §2.4.2", record.finish(text, *views()))


def place_by_priority(vectors: Vectors) -> Finding[Order]:
    """The order of `least_peak`, a place at a time, with the level that each element reaches."""
    expect(vectors, Vectors)
    omega, record = peak_priorities(vectors), Recorder(len(vectors.alpha))
    order = tuple(book.least_peak(vectors.alpha, vectors.beta, tie_break("place")))
    levels = vectors.levels(order)
    rows = list(zip(vectors.elements, order, levels, strict=True))

    def table(count: int) -> Table:
        return Table(("place", "element", "level"), rows[:count])

    for place, k, level in rows:
        if record.asking and place < len(order):
            record.ask(_which_next(vectors, order[place - 1 :], *[table(place - 1)] * (place > 1)))
        if record:
            record(f"{k} has the least ω left, {show(omega[k])}. Its level is {show(level)}.", table(place))
    text = f"The order {show_value(order)} has the least peak, {show(max(levels))}."
    steps = record.finish(text, table(len(order)), peak=max(levels))
    return Finding(order, "the priority of Theorem 2.4.2", steps)


def _which_next(vectors: Vectors, left: Order, *views: Table) -> Question:
    omega, first = peak_priorities(vectors), left[0]

    def weight(k: int) -> str:
        a, b = vectors.alpha[k - 1], vectors.beta[k - 1]
        return f"ω({k}) = sign({show(a)}) × [M − min({added([a, b])}, {show(b)})] = {show(omega[k])}"

    big = max(min(a + b, b) for a, b in zip(vectors.alpha, vectors.beta, strict=True)) + 1
    higher = [k for k in left if omega[k] > omega[first]]
    faults = {k: f"With M = {show(big)}, {weight(k)}. Another element's is lower." for k in higher}
    why = f"With M = {show(big)}, the least priority number left is {weight(first)}."
    hard = any(vectors.alpha[k - 1] > 0 < vectors.alpha[first - 1] for k in faults)  # two that both lose
    text, options = "Which element goes next, by ω?", {k: str(k) for k in sorted(left)}
    return Question(text, first, why, views, options, faults, tie="place", hard=hard)


@redrawn.register
def _other_numbers(vectors: Vectors, chance: Random) -> Vectors:
    return Vectors(numbers_like(vectors.alpha, chance), numbers_like(vectors.beta, chance))
