"""Glebov (1978): flow shops that reduce to two machines. Formula numbers are the paper's."""

from collections.abc import Callable, Sequence
from functools import cache

from ..model import FlowShop, Number
from .flow_shop_search import Row, advance
from .johnson import Pairs, johnson_order

Line = tuple[Number, Number]  # a linear function of α, by its values at 0 and at 1
Lines = dict[int, Line]  # one for each job
Triple = tuple[int, int, int]  # three machines x < y < z


def invented_times(shop: FlowShop) -> Pairs:
    """The two machines of (2). One does the work of all but the last, the other of all but the first.

    >>> invented_times(FlowShop([[5, 1, 3], [2, 2, 6]]))
    {1: (6, 4), 2: (4, 8)}
    """
    return {job: (sum(row[:-1]), sum(row[1:])) for job, row in enumerate(shop.times, 1)}


def straight_paths(rows: Sequence[Row]) -> list[Number]:
    """For each job in turn, the path of (2) that drops from the first machine to the last within it.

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
    """P and Q of Theorem 3. For the triple (1, 2, 3), P = αa − (1 − α)b and Q = (1 − α)c − αb.

    >>> p_and_q(FlowShop([[2, 3, 7]]), (1, 2, 3))
    ({1: (-3, 2)}, {1: (7, -3)})
    """
    x, y, z = triple
    p = {job: (-sum(row[y - 1 : z - 1]), sum(row[x - 1 : y - 1])) for job, row in enumerate(shop.times, 1)}
    q = {job: (sum(row[y:z]), -sum(row[x:y])) for job, row in enumerate(shop.times, 1)}
    return p, q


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
