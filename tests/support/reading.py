import io
import warnings

import openpyxl

import scheduling_lib as sl


def read_told(source, **arguments):
    """The problem, and all that `read` warned of."""
    with warnings.catch_warnings(record=True, action="always") as caught:
        problem = sl.read(source, **arguments)
    assert all(warning.category is sl.ReadWarning for warning in caught)
    return problem, " ".join(str(warning.message) for warning in caught)


def workbook(*sheets, change=lambda book: None):
    book = openpyxl.Workbook()
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    change(book)
    book.save(stream := io.BytesIO())
    return stream.getvalue()
