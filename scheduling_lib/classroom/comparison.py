"""Printed against computed: the table that ends each worked example."""

from collections.abc import Mapping, Set
from decimal import Decimal
from fractions import Fraction
from typing import Any

from ..files.examples import example_file
from ..model import InputError, Number, Table, show_value


class MismatchError(AssertionError):
    """A computed value differs from the text, and no known erratum explains it."""


def _agrees(stated: Any, computed: Any) -> bool:
    if isinstance(stated, list):
        if isinstance(computed, Set):
            computed = sorted(computed)
        if not isinstance(computed, list | tuple) or len(stated) != len(computed):
            return False
        return all(map(_agrees, stated, computed))
    if isinstance(stated, Decimal) and isinstance(computed, Number):  # to the last printed digit
        last_digit = Fraction(10) ** int(stated.as_tuple().exponent)
        return abs(Fraction(stated) - Fraction(computed)) <= last_digit / 2
    if isinstance(stated, str):
        return stated in (show_value(computed), str(computed))
    return bool(stated == computed) and isinstance(stated, bool) == isinstance(computed, bool)


def compare(example_id: str, computed: Mapping[str, object], *, partial: bool = False) -> Table:
    """Hold computed values against those on file for the example, and raise on a mismatch.

    `[printed]` has the text's values, `[errata]` the right ones where the text is wrong, and
    `[expected]` values that the text does not give. All must be computed, unless `partial`.
    """
    file = example_file(example_id)
    printed, errata = file.get("printed", {}), file.get("errata", {})
    stated = printed | file.get("expected", {})
    if unknown := [name for name in computed if name not in stated]:
        raise InputError(f"Example {example_id} has no value named {unknown[0]!r}; it has {list(stated)}.")
    if not partial and (missing := [name for name in stated if name not in computed]):
        raise MismatchError(f"Example {example_id}: nothing was computed for {missing}.")
    rows = []
    for name, value in computed.items():
        right = errata.get(name, stated[name])
        if not _agrees(right, value):
            raise MismatchError(
                f"Example {example_id}, {name}: computed {show_value(value)}, not {show_value(right)}."
            )
        text = sorted(stated[name]) if isinstance(value, Set) else stated[name]
        shown = "{" + show_value(text)[1:-1] + "}" if isinstance(value, Set) else show_value(text)
        verdict = "known erratum" if name in errata else "✓" if name in printed else ""
        rows.append((name, shown if name in printed else "–", value, verdict))
    title = f"Example {example_id}" + (f". Rebuilt data: {file['rebuilt']}" if "rebuilt" in file else "")
    if not printed.keys() & computed.keys():  # there is nothing for a tick to agree with
        return Table(("", "computed"), list(computed.items()), title)
    return Table(("", "printed", "computed", "agree?"), rows, title)
