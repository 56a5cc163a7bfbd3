"""The worksheets of an .xlsx file as rows of cells."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from itertools import islice
from typing import Any
from xml.etree.ElementTree import iterparse

from ..model import InputError, quote
from .grid import Row, cells_of, filled, is_number, rectangle
from .headers import field_of
from .reading import MAX_BYTES, MAX_CELLS, Options, within


def _formulas_and_merges(sheet: Any, stale: bool) -> tuple[list[tuple[str, str]], list[str]]:
    """The formulas that have no saved value, and the merged ranges. A streamed sheet tells of neither."""
    with sheet._get_source() as source:
        xml = source.read()
    formulas, merges = [], []
    for _, node in iterparse(io.BytesIO(xml)) if re.search(rb"[<:](f[ >/]|mergeCell)", xml) else ():
        tag = node.tag.rpartition("}")[2]
        if tag == "mergeCell":
            merges.append(node.get("ref", ""))
        elif tag == "c" and node.find("{*}f") is not None:
            value = node.findtext("{*}v")
            if (not value and node.get("t") != "str") or (stale and value == "0"):
                formulas.append((node.get("r", "A1"), f"={node.findtext('{*}f')}"))
        elif tag == "row":
            node.clear()
    return formulas, merges


def _streamed(sheet: Any) -> Iterator[Row]:
    sheet.reset_dimensions()
    cells = 0
    for line, values in enumerate(sheet.iter_rows(values_only=True), 1):
        cells = within(cells + len(values) + 1, MAX_CELLS, "cells or more")
        if filled(row := cells_of(values, line)):
            yield row


def _completed(sheet: Any, found: list[Row], stale: bool) -> list[Row]:
    """The rows, with a merged cell's value in each row that it spans."""
    from openpyxl.utils.cell import coordinate_to_tuple, range_boundaries

    rows = {row[0].line: row for row in rectangle(found)}
    formulas, merges = _formulas_and_merges(sheet, stale)
    for address, formula in formulas:
        row = rows.get(coordinate_to_tuple(address)[0])
        if not row or field_of(filled(row)[0].text) != "total":
            raise InputError(
                f"Cell {address} of sheet {quote(sheet.title)} has the formula {quote(formula)}, which was never "
                "calculated. Open the workbook in a spreadsheet program and save it, or type the value."
            )
    for left, top, _, bottom in map(range_boundaries, merges):
        if top in rows and left <= len(rows[top]):
            for line in rows.keys() & range(top + 1, min(bottom, found[-1][0].line) + 1):
                rows[line][left - 1] = rows[top][left - 1]._replace(line=line)
    return list(rows.values())


def _chosen(sheets: dict[Any, list[Row]], options: Options) -> list[Any]:
    """The sheets that may hold the problem: not hidden ones, nor those of mere prose."""
    if options.instance is not None or not sheets:
        return [options.pick(list(sheets), [sheet.title for sheet in sheets], "sheet")]
    tables = [s for s, rows in sheets.items() if any(is_number(c.text) for row in rows[1:] for c in row)]
    shown = [s for s in tables if s.sheet_state == "visible"] or tables
    for sheet in tables:
        if sheet not in shown and sheet.sheet_state == "hidden":
            options.tell(
                f"The hidden sheet {quote(sheet.title)} is left out; instance={sheet.title!r} reads it."
            )
    return shown or [s for s in sheets if s.sheet_state == "visible"] or list(sheets)


def workbook_tables(data: bytes, options: Options) -> dict[str, list[Row]]:
    """The rows of each sheet that may hold the problem, by its title."""
    from openpyxl import load_workbook

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            within(sum(entry.file_size for entry in archive.infolist()), 5 * MAX_BYTES, "bytes unpacked")
            # Some programs save 0 for every formula, and ask for a calculation on opening.
            parts = (name for name in archive.namelist() if name.endswith("workbook.xml"))
            stale = any(b'fullCalcOnLoad="1"' in archive.read(name) for name in parts)
        with warnings.catch_warnings(action="ignore"):  # about styles, which do not matter here
            book = load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            heads = {sheet: head for sheet in book.worksheets if (head := list(islice(_streamed(sheet), 99)))}
            options.sheets = [sheet.title for sheet in heads]
            tables = {s.title: _completed(s, list(_streamed(s)), stale) for s in _chosen(heads, options)[:3]}
    except InputError:
        raise
    except Exception as error:  # a damaged workbook can fail in any layer of zip and XML
        raise InputError(f"This is not an .xlsx workbook that can be read: {quote(error, 120)}.") from None
    options.notes.append("An .xlsx workbook; formulas count as their last saved values.")
    return tables
