"""Exact ratios, to sort by."""

import math
from fractions import Fraction

from .numbers import Number


def quotient(top: Number, bottom: Number) -> Number:
    """One number over another, exactly. Anything over 0 is infinite."""
    return Fraction(top) / bottom if bottom else math.inf


def sortable(number: Number) -> tuple[float, Number]:
    """The same order as the exact numbers, but floats settle most comparisons, and faster."""
    try:
        return float(number), number
    except OverflowError:
        return (math.inf if number > 0 else -math.inf), number


def ratio(top: Number, bottom: Number) -> tuple[float, Number]:
    """The quotient as a key for sorting."""
    return sortable(quotient(top, bottom))
