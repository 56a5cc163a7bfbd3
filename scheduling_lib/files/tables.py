"""A table of cells as a problem."""

import re
from collections.abc import Collection
from itertools import chain
from typing import Any

from ..model import FlowShop, InputError, Penalty, Problem, SingleMachine, quote
from .columns import DATES, Column, columns_of, naming
from .foreign import refuse, refuse_by_words
from .grid import SKIPS, Cell, Numbers, Row, distinct_names, texts, transposed, with_units
from .headers import are_letters, field_of, split_unit
from .layout import find_table, jobs_down
from .matrices import changeovers_in
from .reading import MAX_JOBS, MAX_MACHINES, Options, within
from .routes import LAYOUT, by_operations, by_routes, by_two_blocks, job_shop, read_dates

_NUMBER_FIELDS = {"time": "times", **DATES, "tail": "due"}
_NO_JOB = ("-", "–", "—", "--", "none", "n/a", "нет", "0")


def table_problem(rows: list[Row], options: Options) -> Problem:
    if shop := by_two_blocks(rows, options):
        return shop
    table = find_table(rows, options)
    if not options.kind:
        refuse_by_words(options.titles)
    if tour := changeovers_in(table, options):
        return tour
    header, body = jobs_down(table, options)
    for cell in header + [row[0] for row in body if field_of(header[0].text) == "machine"]:
        if field_of(cell.text) == "speed" and not options.columns and not options.kind:
            refuse("speeds", f"{cell.place} has the heading {quote(cell.text)}")
    columns = columns_of(header, body, options)
    fields = [column.field for column in columns]
    if "stage" in fields:
        return _line(columns, options)
    if "route" in fields or fields.count("machine") > 1:
        return by_routes(columns, _names(columns), _dates(columns), options)
    cells = _by_field(columns)
    if "machine" not in fields and options.kind != "job_shop":
        return _single_machine(cells, options)
    for field in sorted({"job", "machine"} - {*fields}):
        raise InputError(
            f"Line {table[0][0].line}, {quote(texts(table[0]))}, has no {field} column. {LAYOUT}"
        )
    for field in sorted(cells.keys() - {"job", "machine", "time", "step", *DATES}):
        raise InputError(f"columns= has {field!r}, which a job shop has not got. Put None in its place.")
    return by_operations(cells, options)


def _names(columns: list[Column]) -> list[str]:
    return next((distinct_names(column.cells) for column in columns if column.field == "job"), [])


def _dates(columns: list[Column]) -> dict[str, Row]:
    return _by_field(columns, DATES)


def _by_field(columns: list[Column], only: Collection[str] = ()) -> dict[str, Row]:
    found: dict[str, Row] = {}
    for column in columns:
        field = str(column.field)
        if only and field not in only:
            continue
        if field in found or {"due", "tail"} <= {field, *found}:
            raise InputError(
                f"{column.heading.place}, {quote(column.name or column.cells[0].text)}, is a second column for "
                f"{_NUMBER_FIELDS.get(field, field)}. Give {naming(len(columns))}."
            )
        is_time = field in ("time", "due", "release", "tail")
        found[field] = with_units(column.name, column.cells) if is_time else column.cells
    return found


def _single_machine(columns: dict[str, Row], options: Options) -> SingleMachine:
    count, names = within(len(columns["time"]), MAX_JOBS, "jobs"), distinct_names(columns.get("job", []))
    number = Numbers((cell for field in _NUMBER_FIELDS for cell in columns.get(field, ())), options)
    data: dict[str, Any] = {
        name: [number(cell, field, negative=field == "due") for cell in columns[field]]
        for field, name in _NUMBER_FIELDS.items()
        if field in columns
    }
    if "tail" in columns:
        data["due"] = [-tail for tail in data["due"]]
        options.notes.append("A tail is a negative due date, so max_lateness is when the last tail ends.")
    for title in options.titles:
        if re.search(
            r"([2-9]|\d\d) (\w+ ){0,2}machines|machines\W*([2-9]|\d\d)|\bm *= *([2-9]|\d\d)", title.lower()
        ):
            options.tell(
                f"The jobs are put on one machine, despite {quote(title)}; sl.ParallelMachines has more."
            )
    job_named = {name: job for job, name in enumerate(names or map(str, range(1, count + 1)), 1)}
    arcs = [
        (k, job) for job, cell in enumerate(columns.get("after", ()), 1) for k in _earlier(cell, job_named)
    ]
    penalties = list(map(_penalty, columns.get("penalty", ())))
    return SingleMachine(**data, penalties=penalties, precedence=arcs, names=names)


def _penalty(cell: Cell) -> Penalty:
    try:
        return Penalty(cell.text)
    except InputError as error:
        raise InputError(f"{cell.place}: {error}") from None


def _earlier(cell: Cell, job_named: dict[str, int]) -> list[int]:
    """A name may hold spaces or commas, so the longest reading that names a job is tried first."""
    if cell.text.lower() in _NO_JOB and cell.text not in job_named:
        return []
    words = [cell.text]
    for separator in ("[,;]", r"\s"):
        pieces = ([word] if word in job_named else re.split(separator, word) for word in words)
        words = [word.strip() for piece in pieces for word in piece if word.strip()]
    for word in words:
        if word not in job_named:
            raise InputError(f"{cell.place} puts the job after {quote(word)}, but no job has that name.")
    return [job_named[word] for word in words]


def _machine_names(stages: list[Column]) -> list[str]:
    """The headings, made distinct; none where they are only the book's letters, or some are blank."""
    headings = [split_unit(column.name)[0] for column in stages]
    if are_letters([name.removeprefix("machine ") for name in headings]) or not all(headings):
        return []
    return [name if headings.count(name) == 1 else f"{name} ({m})" for m, name in enumerate(headings, 1)]


def _line(columns: list[Column], options: Options) -> Problem:
    """A column for each machine: a flow shop, or a job shop if some jobs skip machines."""
    stages = [column for column in columns if column.field == "stage"]
    within(len(stages), MAX_MACHINES, "machines")
    machines, names, dates = _machine_names(stages), _names(columns), _dates(columns)
    rows = transposed([with_units(column.name, column.cells) for column in stages])
    skipped = [cell for row in rows for cell in row if cell.text in SKIPS]
    has_work = all(any(cell.text not in SKIPS for cell in row) for row in rows)
    if options.kind == "job_shop" or (
        skipped and has_work and not options.kind and any(c.name for c in stages)
    ):
        if not options.kind:
            options.tell(
                f"{skipped[0].place} has no time, so its job is taken to skip that machine, in a job shop; "
                "kind='job_shop' says so."
            )
        labels = machines or [split_unit(c.name)[0] or str(m) for m, c in enumerate(stages, 1)]
        visits = (zip(labels, row, strict=True) for row in rows)
        routes = [[(c._replace(text=m), c) for m, c in pairs if c.text not in SKIPS] for pairs in visits]
        return job_shop(routes, names, dates, options)
    number = Numbers(chain(*rows, *dates.values()), options)
    times = [[number(cell, "time") for cell in row] for row in rows]
    return FlowShop(times, names=names, machine_names=machines, **read_dates(dates, number))
