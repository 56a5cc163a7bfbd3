"""Glebov's conditions (7) to (11) and his Theorem 3, decided in exact arithmetic.

Each condition asks for an α in [0, 1] at which a margin is not negative. A margin is the least of some
straight lines, so the α that serve form an interval, and following the lines finds its ends exactly.
"""

from collections.abc import Callable
from fractions import Fraction
from functools import partial
from heapq import nsmallest
from itertools import permutations

from ..book.glebov import Line, Lines, Triple, consistent_triples, p_and_q
from ..model import FlowShop, InputError, Number, counted, exact, quote, require, show, whole
from ..model.numbers import listed

Tangent = Callable[[Fraction], Line]  # the line on which a margin lies at α
Interval = tuple[Fraction, Fraction]


def _height(line: Line, alpha: Fraction) -> Number:
    """A line's value at α, times α's denominator: only signs matter, and whole numbers are quick."""
    at_0, at_1 = line
    return at_0 * (alpha.denominator - alpha.numerator) + at_1 * alpha.numerator


def _total(*lines: Line) -> Line:
    at_0, at_1 = zip(*lines, strict=True)
    return sum(at_0), sum(at_1)


def _lowest_line(p: Lines, q: Lines, condition: int, alpha: Fraction) -> Line:
    """The line on which the margin of (8), (9) or (10) lies at α."""
    low_p = nsmallest(2, p, key=lambda job: _height(p[job], alpha))
    low_q = nsmallest(2, q, key=lambda job: _height(q[job], alpha))
    if condition == 10:  # every P and every Q
        lines = [p[low_p[0]], q[low_q[0]]]
    else:  # every P + Q; in (8), of two different jobs
        lines = [_total(p[s], q[r]) for s in low_p for r in low_q if r != s or condition == 9]
    return min(lines, key=lambda line: _height(line, alpha), default=(0, 0))


def first_good_alpha(tangent: Tangent, alpha: Fraction, other_end: int) -> Fraction | None:
    """Walk towards `other_end`, 0 or 1, until the margin is not negative.

    >>> first_good_alpha(lambda alpha: (-3, 2), Fraction(0), other_end=1)
    Fraction(3, 5)
    """
    line = tangent(alpha)
    while _height(line, alpha) < 0:
        if line[other_end] < 0:  # the margin lies under this line, which is negative all the way
            return None
        alpha = Fraction(line[0]) / Fraction(line[0] - line[1])  # where the line reaches zero
        line = tangent(alpha)
    return alpha


def _interval(tangent: Tangent) -> Interval | None:
    low = first_good_alpha(tangent, Fraction(0), 1)
    high = None if low is None else first_good_alpha(tangent, Fraction(1), 0)
    return None if low is None or high is None else (low, high)


class Conditions:
    """The functions P and Q for three machines x < y < z, and the conditions on them.

    >>> test = Conditions(FlowShop([[2, 3, 7], [4, 2, 5]]))
    >>> test.holds(11), test.holds(10), test.alphas(10)
    (False, True, (Fraction(3, 5), Fraction(7, 10)))
    """

    def __init__(self, problem: FlowShop, triple: Triple | None = None) -> None:
        require(problem, FlowShop, "makespan")
        if triple is None and problem.machines != 3:
            machines = counted(problem.machines, "machine")
            raise InputError(f"The conditions are for three machines, not {machines}: see consistent_system.")
        given = listed((1, 2, 3) if triple is None else triple, "triple")
        chosen = [whole(machine, "A machine of the triple", 1, problem.machines) for machine in given]
        if len(chosen) != 3 or chosen != sorted(set(chosen)):
            raise InputError(f"triple must be three machines in rising order, not {quote(triple)}.")
        self.problem = problem
        self._p, self._q = p_and_q(problem, (chosen[0], chosen[1], chosen[2]))
        self._both = {job: _total(self._p[job], self._q[job]) for job in problem.jobs}

    def _tangent(self, condition: int) -> Tangent:
        if condition not in (8, 9, 10):
            raise InputError(f"One α for all jobs belongs to condition 8, 9 or 10, not {quote(condition)}.")
        return partial(_lowest_line, self._p, self._q, condition)

    def margin(self, condition: int, alpha: Number) -> Fraction:
        """The least left side of (8) or (9) at α; for (10), the least of all P and Q."""
        at = Fraction(exact(alpha, "α"))
        if at > 1:
            raise InputError(f"α must lie between 0 and 1, but is {show(at)}.")
        return Fraction(_height(self._tangent(condition)(at), at)) / at.denominator

    def alphas(self, condition: int) -> Interval | None:
        """The α that meet (8), (9) or (10), if there are any."""
        return _interval(self._tangent(condition))

    def pair_alphas(self, r: int, s: int) -> Interval | None:
        """The α that meet (7) for a path that joins the middle machine at job r and leaves it at job s."""
        r, s = (whole(job, "A job of the pair", 1, len(self._p)) for job in (r, s))
        if r == s:
            raise InputError(f"Condition (7) is for two different jobs, not job {r} twice.")
        between = [line for job, line in self._both.items() if job not in (r, s)]
        ends = self._p[s], self._q[r]
        return _interval(lambda alpha: _total(*ends, *(line for line in between if _height(line, alpha) < 0)))

    def holds(self, condition: int) -> bool:
        """Whether condition 7, 8, 9, 10 or 11 holds. Each implies those with lower numbers.

        Condition 7 takes O(n³) steps or more where it holds and 8 does not.
        """
        if condition not in range(7, 12):
            raise InputError(f"The conditions are numbered 7 to 11, not {quote(condition)}.")
        if condition == 11:
            return self.margin(10, Fraction(1, 2)) >= 0
        if condition == 7:
            return self.holds(8) or all(self.pair_alphas(r, s) for r, s in permutations(self._p, 2))
        return self.alphas(condition) is not None

    def strongest(self) -> int | None:
        """The highest-numbered condition that holds."""
        return next((condition for condition in range(11, 6, -1) if self.holds(condition)), None)


def consistent_system(problem: FlowShop) -> tuple[Triple, ...] | None:
    """Theorem 3: triples of machines, all meeting (7), that reduce m machines to two; or None.

    A triple (x, y, z) clears machine y from between x and z, once both halves are clear.

    >>> consistent_system(FlowShop([[9, 1, 2, 8], [7, 2, 1, 9]]))
    ((2, 3, 4), (1, 2, 4))
    """
    require(problem, FlowShop, "makespan")
    return consistent_triples(problem.machines, lambda triple: Conditions(problem, triple).holds(7))
