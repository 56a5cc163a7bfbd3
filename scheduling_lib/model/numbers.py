"""Exact numbers: taking them in, and writing them out."""

import math
import numbers
import re
from collections.abc import Iterable, Mapping, Set
from decimal import ROUND_FLOOR, Context, Decimal
from fractions import Fraction
from typing import Any

from .errors import InputError, quote

# Data is always int or Fraction. Floats arise only from irrational penalties, and as ±inf bounds.
Number = int | Fraction | float

LARGEST = 10**100
_TYPED = re.compile(r"[+-]?(\d+/\d+|(\d+\.?\d*|\.\d+)([eE][+-]?\d{1,2})?)", re.ASCII)


def tidy(value: Number) -> Number:
    """A whole fraction as an int; anything else unchanged."""
    return value.numerator if isinstance(value, Fraction) and value.denominator == 1 else value


def common_denominator(values: Iterable[Number]) -> int:
    """The least factor that makes all these numbers whole."""
    return math.lcm(*{value.as_integer_ratio()[1] for value in values})


def exact(value: object, place: str, *, negative: bool = False) -> Number:
    """A user's number as an int or a Fraction. A float counts as the decimal that was typed.

    >>> exact(0.1, "t") + exact(0.2, "t") == exact(0.3, "t")
    True
    """
    number: Number
    if type(value) is int:
        number = value
    elif value is None:
        raise InputError(f"{place} is missing (None).")
    elif isinstance(value, bool) or not isinstance(value, numbers.Real | Decimal):
        raise InputError(f"{place} must be a number, not {quote(value)}.")
    elif isinstance(value, numbers.Rational):
        number = tidy(Fraction(int(value.numerator), int(value.denominator)))
    elif math.isfinite(value):
        # Fifteen digits undo the rounding in sums of typed decimals, such as 0.1 + 0.2.
        rounded = isinstance(value, float) and not value.is_integer()
        number = tidy(Fraction(f"{value:.15g}" if rounded else str(value)))
    else:
        raise InputError(f"{place} must be a finite number, not {value}.")
    if not -LARGEST <= number <= LARGEST:
        raise InputError(f"{place} is {quote(value)}; the limit is 1e100.")
    if number < 0 and not negative:
        raise InputError(f"{place} must not be negative, but is {show(number)}.")
    return number


def parse_number(text: str, place: str, *, negative: bool = False) -> Number:
    """A number typed as text: 3, 2.5, 1e3 or 7/2."""
    typed = text.strip().replace("−", "-")
    if not typed:
        raise InputError(f"{place} is missing.")
    if len(typed) > 120 or not _TYPED.fullmatch(typed) or re.search(r"/0+$", typed):
        raise InputError(f"{place} must be a number such as 3, 2.5 or 7/2, not {quote(text)}.")
    return exact(Fraction(typed), place, negative=negative)


def whole(value: object, place: str, low: int = 0, high: int | None = None) -> int:
    """A user's whole number, within limits."""
    number = exact(value, place, negative=True)
    if not isinstance(number, int) or number < low or (high is not None and number > high):
        limits = f"of at least {low}" if high is None else f"from {low} to {high}"
        raise InputError(f"{place} must be a whole number {limits}, not {quote(value)}.")
    return number


def listed(values: object, place: str) -> tuple[Any, ...]:
    """A user's list as a tuple. Text, sets and mappings have no order of entries, so are refused."""
    if isinstance(values, Iterable) and not isinstance(values, str | bytes | Mapping | Set):
        try:
            return tuple(values)
        except TypeError:  # a NumPy array of no dimensions
            pass
    raise InputError(f"{place} must be a list, not {quote(values)}.")


def show(value: Number) -> str:
    """A number for reading. Exact numbers come out exact, and `parse_number` reads them back.

    >>> show(Fraction(5, 2)), show(Fraction(1, 3)), show(2 ** 0.5)
    ('2.5', '1/3', '1.41421')
    """
    if isinstance(value, float):
        return f"{value:.6g}".replace("inf", "∞")
    if isinstance(value, Fraction) and value.denominator > 1 and 10**18 % value.denominator == 0:
        units, rest = divmod(abs(value.numerator), value.denominator)
        digits = f"{rest * 10**18 // value.denominator:018d}".rstrip("0")
        return f"{'-' if value < 0 else ''}{units}.{digits}"
    return str(value)


def show_bound(bound: Number) -> str:
    """A lower bound as a short decimal. It is rounded down, so that it stays true.

    >>> show_bound(Fraction(200, 3)), show_bound(Fraction(-1, 3)), show_bound(12345678)
    ('66.6666', '-0.333334', '12345678')
    """
    if abs(bound) == math.inf:
        return show(bound)
    down = Context(prec=max(6, len(str(int(abs(bound))))), rounding=ROUND_FLOOR)
    return f"{down.divide(*bound.as_integer_ratio()).normalize(down):f}"


def show_value(value: object) -> str:
    """Any value for reading: numbers by `show`, sequences in round brackets, sets in curly ones."""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, Fraction | float):
        return show(value)
    if isinstance(value, Set):
        return "{" + ", ".join(map(show_value, sorted(value))) + "}"
    if isinstance(value, tuple | list):
        return "(" + ", ".join(map(show_value, value)) + ")"
    return "" if value is None else str(value)


def counted(count: int, noun: str) -> str:
    """'1 job', '2 jobs'."""
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
