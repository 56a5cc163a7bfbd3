"""Cells, and cells as numbers."""

import re
from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import NamedTuple
from unicodedata import normalize

from ..model import InputError, Number, parse_number, quote
from ..model.numbers import tidy, typed_decimal
from .headers import split_unit, unit_named
from .reading import MAX_CELLS, MAX_JOBS, Options, within

SKIPS = ("", "-", "–", "—", "x", "X")  # where a job does not visit a machine
BLANKS = (*SKIPS, "*", "∞", "inf")  # on a diagonal
_FULL_WIDTH = str.maketrans("０１２３４５６７８９．", "0123456789.")
_NUMERIC = re.compile(r"([+−-]?[\d.．,/ \xa0\u202f']*\d(?:[eE][+-]?\d+)?) ?([^\W\d_]*)\.?")
_SECONDS = {"ms": Fraction(1, 1000), "s": Fraction(1), "min": Fraction(60), "h": Fraction(3600)}


class Cell(NamedTuple):
    text: str
    line: int
    column: int
    typed: bool = True  # False for a workbook's or a program's own numbers, which have no locale
    unit: str = ""

    @property
    def place(self) -> str:
        return f"Line {self.line}, column {self.column}"


Row = list[Cell]


def cells_of(values: Iterable[object], line: int) -> Row:
    def text(value: object) -> str:
        if isinstance(value, str):
            return normalize("NFC", value).strip().strip("\u200b\ufeff")
        if isinstance(value, list | tuple | set):
            return ", ".join(map(text, value))
        shown = typed_decimal(value) if isinstance(value, float) else str(value)
        return "" if shown in ("None", "nan", "<NA>", "NaT") else shown

    return [Cell(text(value), line, i, isinstance(value, str)) for i, value in enumerate(values, 1)]


def texts(cells: Iterable[Cell]) -> list[str]:
    return [cell.text for cell in cells]


def filled(row: Row) -> Row:
    return [cell for cell in row if cell.text]


def is_number(text: str) -> bool:
    """Whether this looks like a number, perhaps with a unit of time."""
    found = _NUMERIC.fullmatch(text[:200])
    return bool(found and (not found[2] or unit_named(found[2])))


def numeric(cells: Iterable[Cell]) -> bool:
    return all(cell.text.isdigit() or cell.text in BLANKS or is_number(cell.text) for cell in cells)


def rectangle(rows: list[Row]) -> list[Row]:
    width = max(map(len, rows))
    within(width * len(rows), MAX_CELLS, "cells")
    return [row + [Cell("", row[0].line, i + 1) for i in range(len(row), width)] for row in rows]


def transposed(table: Sequence[Row]) -> list[Row]:
    return [list(column) for column in zip(*table, strict=True)]


def distinct_names(cells: Row) -> list[str]:
    within(len(cells), MAX_JOBS, "jobs")
    first: dict[str, Cell] = {}
    for cell in cells:
        if not cell.text:
            raise InputError(f"{cell.place} is empty, but must name the job.")
        if first.setdefault(cell.text, cell) is not cell:
            raise InputError(f"{cell.place} repeats the name {quote(cell.text)} ({first[cell.text].place}).")
    return list(first)


def with_units(heading: str, cells: Row) -> Row:
    """Cells of times, each with its own unit or else its heading's."""
    usual = split_unit(heading)[1] or (unit_named(heading) if len(heading) > 2 else "")

    def marked(cell: Cell) -> Cell:
        found = not cell.text.isdigit() and _NUMERIC.fullmatch(cell.text[:200])
        if found and (unit := unit_named(found[2])):
            return cell._replace(text=found[1], unit=unit)
        return cell._replace(unit=usual) if usual else cell

    return list(map(marked, cells))


_TWO_WAYS = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")
_DECIMAL = re.compile(r"[+-]?[\d., ]*([.,])\d+")
_DATE_OR_CLOCK = re.compile(r"\d+:\d\d|\d+([-./])\d+\1\d{4}|\d{4}-\d\d-\d\d|^\d+ (hours|minutes|\w*seconds)$")


class Numbers:
    """Reads a table's cells as numbers, with one decimal mark and one unit of time for them all."""

    def __init__(self, given: Iterable[Cell], options: Options) -> None:
        cells = list(given)
        self.mark = options.decimal or self._mark(cells) or options.likely_decimal
        if self.mark == ",":
            options.notes.append("A comma is the decimal mark.")
        self.units = {cell.unit: cell for cell in reversed(cells) if cell.unit}
        self.unit = min(self.units, key=lambda unit: _SECONDS.get(unit, 0)) if len(self.units) > 1 else ""
        if self.unit:
            listing = " and ".join(f"{unit} ({cell.place.lower()})" for unit, cell in self.units.items())
            if self.unit not in _SECONDS:
                raise InputError(
                    f"The table has {listing}, and a working day can have any length. Use one unit."
                )
            options.tell(
                f"The table has {listing}, so all times are now in {self.unit}; use one unit to keep it."
            )

    @staticmethod
    def _mark(cells: Row) -> str | None:
        marks = set()
        for cell in cells:
            found = cell.typed and _DECIMAL.fullmatch(cell.text)
            if found and cell.text.count(found[1]) == 1 and not _TWO_WAYS.fullmatch(cell.text):
                marks.add(found[1])
        return marks.pop() if len(marks) == 1 else None

    def __call__(self, cell: Cell, what: str, *, negative: bool = False) -> Number:
        text = cell.text if cell.text.isascii() else cell.text.translate(_FULL_WIDTH)
        if text.isascii() and text.isdigit() and len(text) < 20 and not self.unit:
            return int(text)
        place = f"{cell.place} ({what})"
        if _DATE_OR_CLOCK.search(text[:200]):
            raise InputError(
                f"{place} has {quote(text)}. Give a plain number, such as the hours from the start."
            )
        if cell.typed:
            text = self._plain(re.sub(r"(?<=\d)[ \xa0\u202f'](?=\d{3}(\D|$))", "", text), place)
        value = parse_number(text, place, negative=negative)
        if not self.unit or what in ("weight", "step") or not value:
            return value
        if not cell.unit:
            raise InputError(f"{place} has {quote(text)} with no unit, beside {' and '.join(self.units)}.")
        return tidy(value * _SECONDS[cell.unit] / _SECONDS[self.unit])

    def _plain(self, text: str, place: str) -> str:
        if _TWO_WAYS.fullmatch(text) and self.mark not in (".", ",") and not (self.mark and "." in text):
            raise InputError(
                f"{place} has {quote(text)}, which could be a decimal or thousands. "
                "Give decimal='.' or decimal=','."
            )
        mark, group = (",", ".") if self.mark == "," else (".", ",")
        if re.fullmatch(rf"[+-]?[1-9]\d{{0,2}}(\{group}\d{{3}})+(\{mark}\d+)?", text):
            text = text.replace(group, "")
        return text.replace(",", ".") if re.fullmatch(r"[+−-]?\d*,\d+([eE][+-]?\d+)?", text) else text
