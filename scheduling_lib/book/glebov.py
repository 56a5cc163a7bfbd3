"""Glebov (1978): flow shops that reduce to two machines. Formula numbers are the paper's.

Each of his conditions asks for an α in [0, 1] at which a margin is not negative. A margin is the least of
some straight lines, so the α that serve form an interval, and following the lines finds its ends exactly.
"""

from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from functools import cache
from heapq import nsmallest

from ..model import FlowShop, Number
from .flow_shop_search import Row, advance
from .johnson import Pairs, johnson_order

Line = tuple[Number, Number]  # a linear function of α, by its values at 0 and at 1
Lines = dict[int, Line]  # one for each job
Triple = tuple[int, int, int]  # three machines x < y < z


def invented_times(shop: FlowShop) -> Pairs:
    """The two machines of (2): one does the work of all but the last, and the other of all but the first.

    >>> invented_times(FlowShop([[5, 1, 3], [2, 2, 6]]))
    {1: (6, 4), 2: (4, 8)}
    """
    return {job: (sum(row[:-1]), sum(row[1:])) for job, row in enumerate(shop.times, 1)}


def straight_paths(rows: Sequence[Row]) -> list[Number]:
    """For each job in turn, the path that drops from the first machine to the last within it: V₀ of (2).

    >>> straight_paths([(2, 2, 6), (5, 1, 3)])
    [13, 11]
    """
    before: Number = 0  # on the first machine
    after = sum(row[-1] for row in rows)  # on the last
    lengths = []
    for row in rows:
        after -= row[-1]
        lengths.append(before + sum(row) + after)
        before += row[0]
    return lengths


def reduces(shop: FlowShop) -> bool:
    """Condition (2): in Johnson's order for the invented machines, a straight path is the longest of all.

    >>> reduces(FlowShop([[5, 1, 3], [2, 2, 6]]))
    True
    """
    rows = [shop.times[job - 1] for job in johnson_order(invented_times(shop))]
    free: Row = [0] * shop.machines
    for row in rows:
        free = advance(free, row)
    return free[-1] == max(straight_paths(rows))


def p_and_q(shop: FlowShop, triple: Triple) -> tuple[Lines, Lines]:
    """P and Q of Theorem 3. On three machines, P = αa − (1 − α)b and Q = (1 − α)c − αb.

    >>> p_and_q(FlowShop([[2, 3, 7]]), (1, 2, 3))
    ({1: (-3, 2)}, {1: (7, -3)})
    """
    x, y, z = triple
    p = {job: (-sum(row[y - 1 : z - 1]), sum(row[x - 1 : y - 1])) for job, row in enumerate(shop.times, 1)}
    q = {job: (sum(row[y:z]), -sum(row[x:y])) for job, row in enumerate(shop.times, 1)}
    return p, q


def height(line: Line, alpha: Fraction) -> Number:
    """A line's value at α, times α's denominator: (7) to (10) need only signs, and whole numbers are quick.

    >>> height((-3, 2), Fraction(3, 5))
    0
    """
    at_0, at_1 = line
    return at_0 * (alpha.denominator - alpha.numerator) + at_1 * alpha.numerator


def total(lines: Iterable[Line]) -> Line:
    """The sum of some lines, as in (7) to (9).

    >>> total([(-3, 2), (7, -3)])
    (4, -1)
    """
    at_0, at_1 = zip(*lines, strict=True)
    return sum(at_0), sum(at_1)


def lowest_line(p: Lines, q: Lines, condition: int, alpha: Fraction) -> Line:
    """The line on which the margin of (8), (9) or (10) lies at α.

    >>> lowest_line({1: (-3, 2)}, {1: (7, -3)}, 10, Fraction(0))
    (-3, 2)
    """
    low_p = nsmallest(2, p, key=lambda job: height(p[job], alpha))
    low_q = nsmallest(2, q, key=lambda job: height(q[job], alpha))
    if condition == 10:  # every P and every Q
        lines = [p[low_p[0]], q[low_q[0]]]
    else:  # every P + Q; in (8), of two different jobs
        lines = [total([p[s], q[r]]) for s in low_p for r in low_q if r != s or condition == 9]
    return min(lines, key=lambda line: height(line, alpha), default=(0, 0))


def first_good_alpha(tangent: Callable[[Fraction], Line], alpha: Fraction, other_end: int) -> Fraction | None:
    """Walk towards `other_end`, 0 or 1, until the margin of one of (7) to (10) is not negative.

    >>> first_good_alpha(lambda alpha: (-3, 2), Fraction(0), other_end=1)
    Fraction(3, 5)
    """
    line = tangent(alpha)  # the line on which the margin lies here, as (its value at 0, its value at 1)
    while height(line, alpha) < 0:
        if line[other_end] < 0:  # the margin lies under this line, which is negative all the way
            return None
        alpha = Fraction(line[0]) / Fraction(line[0] - line[1])  # where the line reaches zero
        line = tangent(alpha)
    return alpha


def consistent_triples(machines: int, meets_7: Callable[[Triple], bool]) -> tuple[Triple, ...] | None:
    """Theorem 3: a consistent set of triples that all meet (7), or None.

    >>> consistent_triples(4, lambda triple: triple != (1, 2, 4))
    ((1, 2, 3), (1, 3, 4))
    """

    @cache
    def clear(x: int, z: int) -> tuple[Triple, ...] | None:  # the machines between x and z
        if z - x <= 1:
            return ()
        for y in range(x + 1, z):
            if meets_7((x, y, z)):
                left, right = clear(x, y), clear(y, z)
                if left is not None and right is not None:
                    return (*left, *right, (x, y, z))
        return None

    return clear(1, machines)
