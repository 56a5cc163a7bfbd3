"""Users' names for jobs and machines, and the labels that dicts, series and data frames carry."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from typing import Any
from unicodedata import normalize

from .errors import InputError, quote
from .numbers import listed

_UNPRINTABLE = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufdd0-\ufdef\ufffe\uffff]")


def as_name(value: object, place: str) -> str:
    """A name in composed Unicode, so that names which look alike are one."""
    if value is None or not str(value).strip():
        raise InputError(f"{place} is missing ({quote(value)}).")
    return normalize("NFC", str(value))


def printable(text: str) -> str:
    r"""Text that every page, picture and spreadsheet can hold: a code that is no character is spelt out.

    >>> print(printable("a\x0bb"))
    a\x0bb
    """
    return text if text.isprintable() else _UNPRINTABLE.sub(lambda code: ascii(code[0])[1:-1], text)


def distinct(names: Iterable[str], place: str, noun: str) -> None:
    for name, count in Counter(names).items():
        if count > 1:
            raise InputError(f"{place} has {quote(name)} {count} times; each {noun} needs its own.")


def index_labels(index: Any) -> tuple[str, ...]:
    """The labels of a pandas index, or () where it only counts the rows."""
    texts = all(isinstance(label, str) and label.strip() for label in index)
    named = texts or getattr(index, "name", None) is not None
    return tuple(normalize("NFC", str(label)) for label in index) if named else ()


def labels_of(values: Any, place: str) -> tuple[str, ...]:
    """The keys of a dict, or the index of a series if that tells its entries apart; else ()."""
    if isinstance(values, Mapping):
        keys = tuple(as_name(key, f"A key of {place}") for key in values)
        distinct(keys, place, "entry")
        return keys
    labels = index_labels(values.index) if hasattr(values, "iloc") else ()
    return labels if len(set(labels)) == len(labels) else ()


def by_label(values: Any, place: str, wanted: Sequence[str]) -> tuple[Any, ...]:
    """A list as it is; the entries of a dict or a labelled series in the order of the `wanted` labels."""
    labels, keyed = labels_of(values, place), isinstance(values, Mapping)
    entries = tuple(values.values()) if keyed else listed(values, place)
    if not labels or (not keyed and set(labels).isdisjoint(wanted)):
        return entries
    found = dict(zip(labels, entries, strict=True))
    for label in sorted(found.keys() - set(wanted)):
        raise InputError(f"{place} has an entry for {quote(label)}, which is none of {quote(list(wanted))}.")
    for label in wanted:
        if label not in found:
            raise InputError(f"{place} has no entry for {quote(label)}.")
    return tuple(found[label] for label in wanted)


def frame_parts(frame: Any) -> tuple[tuple[str, ...], tuple[str, ...], list[Any]]:
    """The labels of a data frame's rows and columns, and its rows. A first column of names labels the rows."""
    distinct(map(str, frame.columns), "The data frame", "column")
    columns = [list(frame[heading]) for heading in frame.columns]
    side, top = index_labels(getattr(frame, "index", ())), index_labels(frame.columns)
    heads_names = top and re.fullmatch(r"(job|task)?[ _]?(s|id|no|name)?|unnamed: 0", top[0].lower())
    if len(columns) > 1 and (heads_names or all(isinstance(value, str) for value in columns[0])):
        side, top = tuple(normalize("NFC", str(label)) for label in columns.pop(0)), top[1:]
    return side, top, list(zip(*columns, strict=True))
