"""Finds the table among a file's rows: past any title, and turned so that jobs run down."""

import re
from statistics import multimode

from ..model import InputError, quote
from .grid import Cell, Row, filled, is_number, numeric, rectangle, texts, transposed
from .headers import are_indexed, are_letters, axes, field_of, name_jobs, name_machines, unit_named
from .reading import Options


def _shown(row: Row) -> str:
    return f"Line {row[0].line}, {quote(' '.join(texts(filled(row))))},"


def _header_index(rows: list[Row]) -> int:
    usual = max(multimode(len(filled(row)) for row in rows[:200]))
    for index, row in enumerate(rows[:20]):
        first, *rest = filled(row)
        fields = [field_of(cell.text) for cell in (first, *rest)]
        if (
            fields[0] in ("time", "due", "weight", "release", "d") and rest and numeric(rest)
        ):  # jobs run across
            if fields[0] == "time" or len(first.text) > 1:
                return index - (index > 0 and len(filled(rows[index - 1])) >= max(len(rest), 2))
        elif len(row) >= usual and (rest or usual <= 1 + (not row[0].text)):
            heads_jobs = fields[0] == "job" and rest and (len(rest) + 2 >= usual or fields[1] == "machine")
            if "time" in fields or heads_jobs:
                return index
    return next(index for index, row in enumerate(rows) if len(filled(row)) >= max(usual - 1, min(usual, 2)))


def _skip_titles(titles: list[Row], table: list[Row], options: Options) -> None:
    for row in titles:
        cells = filled(row)
        counts_rows = cells[0].text in (str(len(table)), str(len(table) - 1)) and len(cells) == 1
        if (numeric(row) and not counts_rows) or (len(cells) > 2 and numeric(cells[1:])):
            raise InputError(f"{_shown(row)} has numbers that stand outside the table.")
        options.titles.append(" ".join(texts(cells)))
        options.notes.append(f"{_shown(row)} is taken for a title.")


def _two_storeys(rows: list[Row]) -> list[Row]:
    """Joins a header such as "Job, Machine" to the "1, 2, 3" below it."""
    if len(rows) < 3:
        return rows
    upper, lower = rectangle(rows[:2])
    left = filled(upper)[0].column - 1
    spans = any(
        below.text and not above.text for above, below in zip(upper[left:], lower[left:], strict=True)
    )
    if (
        not spans
        or len(filled(upper)) < 2
        or lower[left].text not in ("", upper[left].text)
        or is_number(upper[left].text)
    ):
        return rows
    header, group = [], ""
    for above, below in zip(upper, lower, strict=True):
        group = above.text or group
        under_machine = field_of(group) == "machine" and below.text and not name_machines([below.text])
        header.append(
            below._replace(text=f"{group} {below.text}" if under_machine else below.text or above.text)
        )
    return [header, *rows[2:]]


def _tidied(rows: list[Row], options: Options) -> list[Row]:
    """Without the remarks at the foot, and with the cells that a hand-typed row may leave off."""
    while len(rows) > 2 and len(filled(rows[0])) > 1:
        first, *rest = filled(rows[-1])
        is_prose = re.search(r"^[*#]|:( |$)|\S+ \S+ \S+", first.text[:200]) and not is_number(first.text)
        if not is_prose or (rest and not first.text.endswith(":")) or any(map(is_number, texts(rest))):
            break
        options.tell(f"{_shown(rows.pop())} is left out as a remark; give it numbers if it is a job.")
    header, *body = _two_storeys(rows)
    last = filled(header)[-1]
    fits = isinstance(options.columns, list) and {len(options.columns)} == {*map(len, body)} != {len(header)}
    if fits and (not numeric([last]) or field_of(header[0].text) == "job"):
        return body  # the headings could not be told apart, and are not needed
    if field_of(last.text) in ("after", "other"):
        blank = last._replace(text="")
        body = [row + [blank._replace(line=row[0].line)] * (len(row) == last.column - 1) for row in body]
    return [header, *(rectangle([row, header])[0] if is_total(row) else row for row in body)]


def is_total(row: Row) -> bool:
    label = next((cell.text for cell in row if cell.text), "")
    return not label[-1:].isdigit() and len(label) < 20 and field_of(label) == "total"


def find_table(rows: list[Row], options: Options) -> list[Row]:
    """The rows from the header on, all of one width."""
    rows = [row for row in rows if not re.fullmatch(r"#.*\s.*", row[0].text) or len(filled(row)) > 1]
    rows = [row for row in rows if any(cell.text.strip("-–—:= ") for cell in row)]  # not a mere rule
    if not rows:
        raise InputError("There is nothing to read: every line is empty.")
    start = _header_index(rows)
    _skip_titles(rows[:start], rows[start:], options)
    header, *body = rows = _tidied(rows[start:], options)
    left = min(filled(row)[0].column for row in rows) - 1
    right = filled(header)[-1].column
    if options.columns and len(set(map(len, rows))) == 1:
        right = len(header)
    for row in body:
        if len(row) < right:
            alike = len(body) > 1 and len({*map(len, body)}) == 1
            raise InputError(
                f"Line {row[0].line}, {quote(texts(row))}, has {len(row)} cells, "
                f"but line {header[0].line} has {right}." + " Give columns= to name the columns anew." * alike
            )
        for stray in filled(row[right:]):
            raise InputError(
                f"{stray.place} has {quote(stray.text)}, beyond the end of line {header[0].line}."
            )
    used = [i for i in range(left, right) if any(row[i].text for row in rows)]
    return [[row[i] for i in used] for row in rows]


def counts_up(cells: Row) -> bool:
    """1, 2, 3, … or 0, 1, 2, …"""
    return any(all(cell.text == str(k) for k, cell in enumerate(cells, first)) for first in (0, 1))


def has_header(table: list[Row]) -> bool:
    """Whether the first row is unlike those below it, whichever way the jobs run."""
    corner, *top = table[0]
    side = [row[0].text for row in table[:200]]
    has_data = any(is_number(c.text) or re.search(r"[(\[:] *\d", c.text) for c in table[0])
    if not corner.text or not has_data or name_machines(texts(top)):
        return True
    if field_of(corner.text) == "job" and not any(map(is_number, texts(top))):
        return True
    if not numeric(top):
        return (
            any(len(cell.text) > 1 and field_of(cell.text) for cell in table[0])
            or len(axes(corner.text)) == 2
        )
    if name_jobs(side) or name_machines(side) or are_indexed(side) or are_letters(side) or numeric([corner]):
        return False
    return bool({"job", "machine"} & {*axes(corner.text)}) or (len(top) > 2 and counts_up(top))


def _name_fields(headings: list[str], likely: bool = True) -> bool:
    """Whether these are the headings of a table with a time. A lone p or "Service" may be a mere name."""
    fields = [field_of(heading, headings, likely=likely) for heading in headings]
    sure = any(field_of(name) == "time" and (len(name) > 1 or len(headings) < 3) for name in headings)
    known = {*fields} & {"time", "due", "weight", "release", "after", "penalty", "d"}
    return fields.count("time") == 1 and (sure or len(known) > max(1, len(fields) / 2))


def _runs_across(table: list[Row], options: Options) -> bool | None:
    """Whether each column is a job; None if the headings do not tell."""
    corner, top, side = table[0][0].text, texts(table[0][1:]), [row[0].text for row in table[1:200]]
    numbered, says = bool(top) and numeric(table[0][1:]), axes(corner)
    if not numbered and "time" in map(field_of, top):
        return False
    if _name_fields(side, likely=False) or field_of(corner) == "time":
        return numbered or field_of(corner) != "time"
    if name_machines(top) or _name_fields(top) or (are_indexed(top) and top[0].islower()):
        return False
    if _name_fields(side):
        return True
    if name_jobs(side) or says == ["job", "machine"]:
        return False
    stages = [name for name in side if field_of(name, side) not in ("due", "weight", "release")]
    if name_machines(stages) or name_jobs(top) or says == ["machine", "job"]:
        return True
    if (
        says == ["machine"]
        or are_indexed(side)
        or (are_indexed(top) and says != ["job"] and corner[1:].isalpha())
    ):
        across = says == ["machine"] or (are_indexed(side) and (numbered or side[0].islower()))
        if across or are_letters(top) or are_indexed(top):
            way = "column" if across else "row"
            options.tell(f"Each {way} is taken for a job; give across={not across} if each is a machine.")
        return across
    if numbered or (are_letters(top) and not numeric(row[0] for row in table[1:]) and not corner):
        return None
    return False


def _turned(table: list[Row], options: Options) -> bool:
    if options.across is not None:
        return options.across
    if isinstance(options.columns, list):
        count, width, height = len(options.columns), len(table[0]), len(table)
        if (count == width) != (count == height):
            if count == height and not has_header(table) and numeric(row[0] for row in table):
                options.tell(
                    f"columns= has {count} names, so they are taken for the {count} rows; across=True says so."
                )
                return True
            return count == height and (not has_header(table) or _runs_across(table, options) is not False)
    if not has_header(table):
        side = [row[0].text for row in table[:200]]
        return name_machines(side) or _name_fields(side) or (are_indexed(side) and side[0].islower())
    across = _runs_across(table, options)
    if across is None and not options.columns:
        raise InputError(
            f"The headings in line {table[0][0].line}, {quote(texts(table[0]))}, could be jobs or machines. "
            "Give across=True if each column is a job, or across=False if each row is."
        )
    return bool(across)


def jobs_down(table: list[Row], options: Options) -> tuple[Row, list[Row]]:
    """The header, blank if there is none, and a row for each job. Units join the header, and totals go."""
    if _turned(table, options):
        options.notes.append("Each column is a job.")
        table = transposed(table)
    header, body = table[0], table[1:]
    if not has_header(table):
        header, body = [Cell("", cell.line, cell.column) for cell in header], table
        sizes = texts(table[0]) == [str(len(table) - 1), "2"] and len(table) > 2 and not options.jobs
        if numeric(table[0]) and (sizes or (len(header) > 2 and counts_up(table[0]))):
            options.tell(
                f"{_shown(table[0])} is taken for a job; remove it if it only counts or numbers things."
            )
    units = texts(body[0]) if len(body) > 1 else []
    if any(map(unit_named, units[1:] or units)) and not re.search(r"\d", "".join(units)):
        pairs = zip(header, body.pop(0), strict=True)
        header = [
            c._replace(text=f"{c.text} ({unit_named(u.text)})") if unit_named(u.text) else c for c, u in pairs
        ]
    while len(body) > 1 and is_total(body[-1]) and filled(body[-1])[0].text not in texts(body[-2]):
        label = filled(body.pop())[0]
        options.tell(
            f"{label.place}, {quote(label.text)}, is left out with its sums; rename it if it is a job."
        )
    if not body:
        raise InputError(f"{_shown(header)} has no data below it.")
    return header, body
