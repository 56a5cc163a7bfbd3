"""Tables as CSV and xlsx, and a write that never leaves half a file."""

import csv
import io
import os
import shutil
from fractions import Fraction
from pathlib import Path
from uuid import uuid4

from ..model import InputError, Table, quote, show_value
from ..model.labels import printable

MAX_CELL_TEXT = 32_767  # a workbook's own limit


def _values(table: Table) -> list[list[int | float | str]]:
    """A spreadsheet would take 1/3 for a date, so fractions go in as decimals."""

    def plain(value: object) -> int | float | str:
        if isinstance(value, Fraction):
            return value.numerator if value.denominator == 1 else float(value)
        if isinstance(value, int | float) and not isinstance(value, bool):
            return value
        return printable(show_value(value))

    return [list(map(plain, row)) for row in (table.columns, *table.rows)]


def to_csv(table: Table) -> bytes:
    """UTF-8 with a mark, which Excel needs. Text that would run as a formula gets a leading apostrophe."""
    stream = io.StringIO()
    csv.writer(stream).writerows(
        [f"'{v}" if isinstance(v, str) and v.lstrip().startswith(("=", "+", "-", "@")) else v for v in row]
        for row in _values(table)
    )
    return stream.getvalue().encode("utf-8-sig")


def to_xlsx(table: Table) -> bytes:
    from openpyxl import Workbook

    book = Workbook()
    sheet = book.worksheets[0]
    for line, row in enumerate(_values(table), 1):
        for column, value in enumerate(row, 1):
            if isinstance(value, str) and len(value) > MAX_CELL_TEXT:
                raise InputError(
                    f"{quote(value)} has {len(value):,} characters, and a workbook's cell holds "
                    f"{MAX_CELL_TEXT:,}. Shorten it, or save as .csv."
                )
            cell = sheet.cell(line, column, value)
            if isinstance(value, str):
                cell.data_type = "s"  # never a formula
    sheet.freeze_panes = "A2"
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()


def write_whole(path: Path, data: bytes) -> None:
    """Write beside the file, then swap: a failure leaves the old file as it was."""
    try:
        target = path.resolve()
        draft = target.with_name(f".{uuid4().hex}.draft")
        try:
            with draft.open("xb") as file:
                file.write(data)
                file.flush()
                os.fsync(file.fileno())
            if target.exists():
                shutil.copymode(target, draft)
            os.replace(draft, target)
        finally:
            draft.unlink(missing_ok=True)
    except (OSError, ValueError) as error:  # the second is for a name that no file can have
        raise InputError(
            f"Cannot save {quote(str(path), 200)}: {getattr(error, 'strerror', None) or error}."
        ) from None
