"""Exact numbers: taking them in, and writing them out."""

import math
import numbers
import re
from collections.abc import Callable, Iterable, Mapping, Set
from decimal import ROUND_FLOOR, Context, Decimal
from fractions import Fraction
from typing import Any

from .errors import InputError, quote

# Data is always int or Fraction. Floats arise only from irrational penalties, and as ±inf bounds.
Number = int | Fraction | float

LARGEST = 10**100
_TYPED = re.compile(r"[+-]?(\d+/\d+|(\d+\.?\d*|\.\d+)([eE][+-]?0{0,2}\d{1,2})?)", re.ASCII)


def tidy(value: Number) -> Number:
    """A whole fraction as an int; anything else unchanged."""
    return value.numerator if isinstance(value, Fraction) and value.denominator == 1 else value


def common_denominator(values: Iterable[Number]) -> int:
    """The least factor that makes all these numbers whole."""
    return math.lcm(*{value.as_integer_ratio()[1] for value in values})


def ticks(values: Iterable[Number]) -> tuple[list[int], Number]:
    """The numbers as whole multiples of the largest unit that divides them all, and that unit.

    >>> ticks([Fraction(3, 2), 0, 6]), ticks([0])
    (([1, 0, 4], Fraction(3, 2)), ([0], 1))
    """
    ratios = [value.as_integer_ratio() for value in values]
    scale = math.lcm(*{below for _, below in ratios})
    scaled = [above * (scale // below) for above, below in ratios]
    common = math.gcd(*scaled) or 1
    return [value // common for value in scaled], tidy(Fraction(common, scale))


def typed_decimal(value: float) -> str:
    """The decimal that was typed, without the noise that a sum of such leaves in the last digits.

    >>> typed_decimal(0.1 + 0.2), typed_decimal(1700000000.123456)
    ('0.3', '1700000000.123456')
    """
    rounded = f"{value:.15g}"
    is_noise = rounded == f"{value:.13g}" and abs(float(rounded) - value) <= max(2 * math.ulp(value), 1e-9)
    return rounded if is_noise and not value.is_integer() else repr(float(value)).removesuffix(".0")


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
    elif type(value).__name__.lower().startswith(("timedelta", "date", "timestamp")):
        raise InputError(
            f"{place} must be a number, not {quote(value)}. Divide a duration by your unit, as in "
            "times / np.timedelta64(1, 'h'); from a date, first subtract the start."
        )
    elif isinstance(value, bool) or not isinstance(value, numbers.Real | Decimal):
        raise InputError(f"{place} must be a number, not {quote(value)}.")
    elif isinstance(value, numbers.Rational):
        number = tidy(Fraction(int(value.numerator), int(value.denominator)))
    elif math.isfinite(value):
        number = tidy(Fraction(typed_decimal(value) if isinstance(value, float) else str(value)))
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


def is_frame(value: object) -> bool:
    """Whether this is a data frame, of pandas or of its like."""
    return hasattr(value, "columns") and hasattr(value, "dtypes")


def listed(values: object, place: str) -> tuple[Any, ...]:
    """A user's list as a tuple. Text, sets and mappings have no order of entries, so are refused."""
    if is_frame(values):
        raise InputError(f"{place} is a whole data frame. Give one of its columns, or use sl.read(frame).")
    if isinstance(values, Iterable) and not isinstance(values, str | bytes | Mapping | Set):
        try:
            return tuple(values)
        except TypeError:  # a NumPy array of no dimensions
            pass
    raise InputError(f"{place} must be a list, not {quote(values)}.")


def sized(values: object, place: str, size: int) -> tuple[Any, ...]:
    entries = listed(values, place)
    if len(entries) != size:
        raise InputError(
            f"{place} has {counted(len(entries), 'value')}, {quote(list(entries))}, but needs {size}."
        )
    return entries


def number_row(values: object, place: str, word: str, size: int) -> tuple[Number, ...]:
    """A user's list of `size` numbers. `word` is what a message calls an entry."""
    return tuple(
        exact(value, f"{place}, {word} {k}") for k, value in enumerate(sized(values, place, size), 1)
    )


def number_matrix(
    values: object,
    name: str,
    shape: tuple[int, int],
    words: tuple[str, str] = ("row", "column"),
    *,
    first: int = 1,
    diagonal: Callable[[Any, str], Any] = exact,
) -> tuple[tuple[Any, ...], ...]:
    """A user's rows of numbers. Messages call the rows and columns by `words`, and count from `first`."""
    rows = []
    for i, row in enumerate(sized(values, name, shape[0]), first):
        place = f"{name}, {words[0]} {i}"
        cells = enumerate(sized(row, place, shape[1]), first)
        rows.append(tuple((diagonal if i == j else exact)(x, f"{place}, {words[1]} {j}") for j, x in cells))
    return tuple(rows)


def show(value: Number) -> str:
    """A number for reading. Exact numbers come out exact, and `parse_number` reads them back.

    >>> show(Fraction(5, 2)), show(Fraction(1, 3)), show(2 ** 0.5)
    ('2.5', '1/3', '1.41421')
    """
    if isinstance(value, float):
        return f"{value:.6g}".replace("inf", "∞")
    if isinstance(value, Fraction) and value.denominator > 1 and 10**24 % value.denominator == 0:
        units, rest = divmod(abs(value.numerator), value.denominator)
        digits = f"{rest * 10**24 // value.denominator:024d}".rstrip("0")
        return f"{'-' if value < 0 else ''}{units}.{digits}"
    return str(value)


def show_bound(bound: Number) -> str:
    """A lower bound as a short decimal. It is rounded down, so that it stays true.

    >>> show_bound(Fraction(200, 3)), show_bound(Fraction(-1, 3)), show_bound(12345678)
    ('66.6666', '-0.333334', '12345678')
    """
    if abs(bound) == math.inf:
        return show(bound)
    down = Context(prec=max(6, len(str(abs(int(bound))))), rounding=ROUND_FLOOR)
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
