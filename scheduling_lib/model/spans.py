"""What interval arithmetic proves of a penalty's formula: its limits, and whether it ever falls."""

import math
from collections.abc import Callable, Iterator
from contextlib import suppress
from fractions import Fraction
from functools import reduce
from itertools import pairwise
from typing import NamedTuple

from .numbers import Number, tidy
from .penalties import OPERATIONS, Expression, Penalty

Sign = int | None  # 1, -1, 0, or None if it may be either


class Span(NamedTuple):
    """Limits on an expression's value over a stretch of time, and which way it moves there."""

    low: Number
    high: Number
    slope: Sign

    @property
    def sign(self) -> Sign:
        return 1 if self.low >= 0 else -1 if self.high <= 0 else None


def _times(a: Sign, b: Sign) -> Sign:
    return 0 if 0 in (a, b) else None if a is None or b is None else a * b


def _plus(a: Sign, b: Sign) -> Sign:
    return b if a == 0 else a if b in (0, a) else None


def _absolute(u: Span) -> Span:
    sizes = max(u.low, -u.low), max(u.high, -u.high)
    return Span(min(sizes) if u.sign else 0, max(sizes), _times(u.slope, u.sign))


def _slope(name: str, u: Span, v: Span) -> Sign:
    """Which way `u name v` moves. Raises ValueError if its extremes may lie inside the two spans."""
    if name in ("+", "max", "min"):
        return _plus(u.slope, v.slope)
    if name in ("-", ">", ">=", "<", "<="):
        return _times(_plus(u.slope, _times(v.slope, -1)), -1 if "<" in name else 1)
    if name == "*":
        return _plus(_times(u.slope, v.sign), _times(v.slope, u.sign))
    if name == "/" and not v.low <= 0 <= v.high:
        return _plus(_times(u.slope, v.sign), _times(_times(v.slope, -1), u.sign))
    if name == "^" and (u.low > 0 or (u.low == 0 and v.low > 0)):
        return _plus(_times(u.slope, v.sign), _times(v.slope, Span(u.low - 1, u.high - 1, 0).sign))
    if name == "^" and v.low == v.high > 0 and v.low % 2 == 1:
        return u.slope
    raise ValueError(name)


def _combine(name: str, u: Span, v: Span) -> Span:
    if name == "^" and v.low == v.high and v.low % 2 == 0:
        u = _absolute(u)
    slope = _slope(name, u, v)
    corners = [tidy(OPERATIONS[name](a, b)) for a in {u.low, u.high} for b in {v.low, v.high}]
    corners = [corner for corner in corners if corner == corner]  # the others cover ∞ − ∞ and 0 · ∞
    low, high = min(corners), max(corners)
    return Span(low, high, 0 if low == high else slope)


def _span(expression: Expression, start: Number, end: Number) -> Span:
    if isinstance(expression, str):
        return Span(start, end, 1)
    if not isinstance(expression, tuple):
        return Span(expression, expression, 0)
    name, (u, *others) = str(expression[0]), (_span(part, start, end) for part in expression[1:])
    if others:
        return reduce(lambda left, right: _combine(name, left, right), others, u)
    rising = OPERATIONS[name]  # as every function of one argument is, but abs
    if name == "abs":
        return _absolute(u)
    low, high = (x if x == math.inf else rising(x) for x in (u.low, u.high))
    return Span(low, high, u.slope)


def span(penalty: Callable[[Number], Number], start: Number, end: Number) -> Span:
    """What interval arithmetic proves of a typed penalty between two times.

    >>> span(Penalty("max(x - 6, 0)^2"), 3, 9), span(Penalty("x^2 - 7x"), 1, 9).slope
    (Span(low=0, high=9, slope=1), None)
    """
    if isinstance(penalty, Penalty):
        try:
            return _span(penalty.expression, tidy(start), tidy(end))
        except (ArithmeticError, ValueError):
            pass
    return Span(-math.inf, math.inf, None)


def _derivative(expression: Expression) -> Expression:
    """Raises ValueError for a formula that may have a corner or a jump."""
    if not isinstance(expression, tuple):
        return int(expression == "x")
    name, u, v = expression[0], expression[1], expression[-1]
    if name in ("+", "-"):
        return name, _derivative(u), _derivative(v)
    if name == "*":
        return "+", ("*", _derivative(u), v), ("*", u, _derivative(v))
    if name == "/":
        return "/", ("-", ("*", _derivative(u), v), ("*", u, _derivative(v))), ("^", v, 2)
    if name == "^" and isinstance(v, Number):
        return "*", ("*", v, ("^", u, v - 1)), _derivative(u)
    if name == "^" and isinstance(u, Number):
        return "*", ("*", math.log(u), expression), _derivative(v)
    if name == "exp":
        return "*", expression, _derivative(u)
    raise ValueError(name)


def _threshold(expression: Expression) -> Number | None:
    """The number in a comparison such as x > 5."""
    match expression:
        case ("<" | "<=" | ">" | ">=", "x", number) | ("<" | "<=" | ">" | ">=", number, "x"):
            return number if isinstance(number, Number) else None
    return None


def _thresholds(expression: Expression) -> Iterator[Number]:
    if (number := _threshold(expression)) is not None:
        yield number
    elif isinstance(expression, tuple):
        for part in expression[1:]:
            yield from _thresholds(part)


def _piece(expression: Expression, x: Number) -> Expression:
    """The formula that holds around x: each comparison with a threshold gives way to its 1 or 0."""
    if _threshold(expression) is not None:
        return _span(expression, x, x).low
    if isinstance(expression, tuple):
        return expression[0], *(_piece(part, x) for part in expression[1:])
    return expression


def _rises(expression: Expression, start: Number, end: Number) -> bool:
    if _span(expression, start, end).slope in (0, 1):
        return True
    return _span(_derivative(expression), start, end).low >= 0


def never_falls(penalty: Callable[[Number], Number], start: Number) -> bool:
    """Whether the penalty is proved not to fall, from `start` on for ever. A Python function never is.

    >>> never_falls(Penalty("x^2 - 7x"), 3), never_falls(Penalty("x^2 - 7x"), 4)
    (False, True)
    """
    if span(penalty, start, math.inf).slope in (0, 1):
        return True
    if not isinstance(penalty, Penalty):
        return False
    cuts = sorted({start, math.inf, *(x for x in _thresholds(penalty.expression) if x > start)})
    with suppress(ArithmeticError, ValueError):
        for left, right in pairwise(cuts):
            piece = _piece(penalty.expression, left + Fraction(min(right - left, 1)) / 2)
            drops_in = _span(piece, left, left).low < penalty(left)
            drops_out = right < math.inf and penalty(right) < _span(piece, right, right).high
            if drops_in or drops_out or not _rises(piece, left, right):
                return False
        return True
    return False


def floor_of(penalty: Callable[[Number], Number], start: Number) -> Callable[[Number], Number]:
    """A function that never falls and, from `start` on, never exceeds the penalty. It may be −∞.

    It is the penalty itself from the time when that is proved to rise, and one low level until then.
    """
    if never_falls(penalty, start):
        return penalty
    lowest = span(penalty, start, math.inf).low
    turn = next((start + 4**k for k in range(20) if never_falls(penalty, start + 4**k)), None)
    if turn is None:
        return lambda x: lowest
    early = start
    for _ in range(12):
        middle = Fraction(early + turn) / 2
        early, turn = (early, middle) if never_falls(penalty, middle) else (middle, turn)
    cuts = (start + Fraction(turn - start) * k / 32 for k in range(33))
    lowest = max(lowest, min(span(penalty, left, right).low for left, right in pairwise(cuts)))
    return lambda x: penalty(x) if x >= turn else lowest
