"""Glebov's conditions (7) to (11) and his Theorem 3, decided in exact arithmetic."""

from collections.abc import Callable
from fractions import Fraction
from functools import partial
from itertools import permutations

from ..book.glebov import (
    Line,
    Triple,
    consistent_triples,
    first_good_alpha,
    height,
    lowest_line,
    p_and_q,
    total,
)
from ..model import FlowShop, InputError, Number, counted, exact, quote, require, show, whole
from ..model.numbers import listed

Tangent = Callable[[Fraction], Line]  # the line on which a margin lies at α
Interval = tuple[Fraction, Fraction]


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
        self._both = {job: total([self._p[job], self._q[job]]) for job in problem.jobs}

    def _tangent(self, condition: int) -> Tangent:
        if condition not in (8, 9, 10):
            raise InputError(f"One α for all jobs belongs to condition 8, 9 or 10, not {quote(condition)}.")
        return partial(lowest_line, self._p, self._q, condition)

    def margin(self, condition: int, alpha: Number) -> Fraction:
        """The least left side of (8) or (9) at α; for (10), the least of all P and Q."""
        at = Fraction(exact(alpha, "α"))
        if at > 1:
            raise InputError(f"α must lie between 0 and 1, but is {show(at)}.")
        return Fraction(height(self._tangent(condition)(at), at)) / at.denominator

    def alphas(self, condition: int) -> Interval | None:
        """The α that meet (8), (9) or (10), if there are any."""
        return _interval(self._tangent(condition))

    def pair_alphas(self, r: int, s: int) -> Interval | None:
        """The α that meet (7) for a path that joins the middle machine at job r and leaves it at job s."""
        r, s = (whole(job, "A job of the pair", 1, len(self._p)) for job in (r, s))
        if r == s:
            raise InputError(f"Condition (7) is for two different jobs, not job {r} twice.")
        between = [line for job, line in self._both.items() if job not in (r, s)]
        ends = [self._p[s], self._q[r]]
        return _interval(lambda alpha: total(ends + [line for line in between if height(line, alpha) < 0]))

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
