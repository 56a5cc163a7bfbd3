"""A square table as changeovers."""

from ..model import Changeovers, InputError, quote
from .grid import BLANKS, Numbers, Row, distinct_names, numeric, texts
from .headers import field_of, squeeze
from .reading import MAX_STATES, Options, within


def _mirrored(table: list[Row]) -> bool:
    """Whether the rows bear the same labels as the columns."""
    side = [row[0].text.lower() for row in table[1:]]
    labelled = table[0][0].text not in BLANKS[1:] and not table[0][0].text.isdigit()
    return labelled and len(set(side)) == len(side) > 1 and [c.text.lower() for c in table[0][1:]] == side


def _idle_diagonal(matrix: list[Row]) -> bool:
    square = len(matrix) == len(matrix[0])
    return square and all(row[i].text in (*BLANKS, "0") for i, row in enumerate(matrix))


def _is_matrix(table: list[Row]) -> bool:
    corner = table[0][0]
    says_so = squeeze(corner.text).lower().startswith("from")
    if says_so or not _mirrored(table):
        return says_so or (len(table) > 2 and all(map(numeric, table[1:])) and _idle_diagonal(table[1:]))
    if not _idle_diagonal([row[1:] for row in table[1:]]) and field_of(corner.text) not in ("job", "machine"):
        raise InputError(
            f"Line {corner.line}, {quote(texts(table[0]))}, has the labels of the rows, but the diagonal "
            "is not zero. Give kind='changeovers' or kind='flow_shop'."
        )
    return field_of(corner.text) not in ("job", "machine") or _idle_diagonal([row[1:] for row in table[1:]])


def _labelled_matrix(table: list[Row], options: Options) -> Changeovers:
    header, *body = table
    if len(header) == len(body) and all(numeric(row) for row in body):  # labels above, and none beside
        return _matrix(body, distinct_names(header)[1:], options)
    for above, row in zip(header[1:], body, strict=False):
        if above.text.lower() != row[0].text.lower():
            raise InputError(
                f"{row[0].place} has {quote(row[0].text)}, but its column is {quote(above.text)}."
            )
    return _matrix([row[1:] or row for row in body], distinct_names([row[0] for row in body])[1:], options)


def _matrix(matrix: list[Row], names: list[str], options: Options) -> Changeovers:
    within(len(matrix), MAX_STATES, "rows of changeovers")
    if len(matrix) != len(matrix[0]):
        line = matrix[-1][0].line
        raise InputError(
            f"The matrix ends at line {line} with {len(matrix)} rows, but has {len(matrix[0])} columns."
        )
    number = Numbers((cell for row in matrix for cell in row), options)
    options.notes.append("A matrix of changeovers, from the row to the column; the first is the idle state.")
    times = [
        [
            0 if i == j and cell.text in BLANKS else number(cell, "time", negative=i == j)
            for j, cell in enumerate(row)
        ]
        for i, row in enumerate(matrix)
    ]
    return Changeovers(times, names=names)


def changeovers_in(table: list[Row], options: Options) -> Changeovers | None:
    """The problem, or None if the table is of another kind."""
    asked = options.kind == "changeovers"
    if options.columns or (options.kind and not asked):
        return None
    if all(map(numeric, table)) and not _mirrored(table):
        return _matrix(table, [], options) if asked or _idle_diagonal(table) else None
    return _labelled_matrix(table, options) if len(table) > 1 and (asked or _is_matrix(table)) else None
