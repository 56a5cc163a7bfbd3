"""What each column of a table holds: by `columns=`, or else by its heading."""

import re
from dataclasses import dataclass
from typing import NoReturn

from ..model import InputError, quote
from .grid import SKIPS, Cell, Row, filled, is_number, numeric, transposed
from .headers import are_indexed, are_letters, axes, field_of, name_machines, split_unit, words
from .layout import counts_up
from .reading import Options

ONE_MACHINE = ("job", "time", "due", "weight", "release", "tail", "after", "penalty")
DATES = {"due": "due", "weight": "weights", "release": "release"}  # a field, and the problem's argument
JOB_SHOP = ("job", "machine", "time", "step", "route", *DATES)
_NOT_A_STAGE = ("job", *DATES, "tail", "after", "penalty")
_NOT_A_MACHINE = re.compile(r"due|deadline|weight|releas|priorit|date|total|sum|cost|start|\bend|срок")
VISIT = re.compile(r"([^\s()\[\]:,;→>-][^()\[\]:,;→>]*?) *(?:\(([^()]+)\)|\[([^\[\]]+)\]|: *(\d+(?:\.\d+)?))")


@dataclass(eq=False)
class Column:
    """`field` is one of the two lists above, "stage" for a flow shop's machine, or None if it is left out."""

    heading: Cell
    cells: Row
    field: str | None = None

    @property
    def name(self) -> str:
        return self.heading.text

    def titled(self, name: str) -> Cell:
        """The heading under another name, with the same unit."""
        unit = split_unit(self.name)[1]
        return self.heading._replace(text=f"{name} ({unit})" if unit and not split_unit(name)[1] else name)

    @property
    def has_numbers(self) -> bool:
        """A slip in one cell does not make a column of numbers into text."""
        head = filled(self.cells[:50])
        return bool(head) and (numeric(head) or 2 * sum(is_number(cell.text) for cell in head) >= len(head))


def naming(count: int) -> str:
    return (
        f"columns=[…], with a word for each column ({count} in all): job, time, due, weight, release, "
        "a machine's name, or None to skip it"
    )


def _leave_out(columns: list[Column], options: Options, why: str = "") -> None:
    for column in columns:
        column.field = None
    if names := [
        quote(c.name) if c.name else f"column {c.heading.column}" for c in columns if filled(c.cells)
    ]:
        options.tell(f"Left out{why}: {', '.join(names[:20])}; give columns= to say what each column holds.")


def _renamed(columns: list[Column], names: dict[str, str | None]) -> list[Column]:
    headings = [column.name for column in columns]
    for heading in sorted(names.keys() - headings):
        raise InputError(f"columns= has {quote(heading)}, but the headings are {quote(headings, 200)}.")
    kept = [column for column in columns if names.get(column.name, "") is not None]
    if not kept:
        raise InputError("columns= skips every column.")
    return [Column(c.titled(names.get(c.name) or c.name), c.cells) for c in kept]


def _as_given(columns: list[Column], options: Options) -> None:
    given = options.columns
    if len(given) != len(columns):
        first = [column.name or column.cells[0].text for column in columns]
        raise InputError(
            f"columns= has {len(given)} entries, but the table has {len(first)}: {quote(first, 200)}."
        )
    fields = [name and field_of(name, list(filter(None, given)), likely=True) for name in given]
    understood = all(field or not name for name, field in zip(given, fields, strict=True))
    is_line = options.kind == "flow_shop" or not {"time", "route"} & {*(fields if understood else given)}
    stages = [name for name in given if name and name.lower() not in _NOT_A_STAGE]
    of_a_line = ("job", *DATES) if len(stages) > 1 else ("job",)
    for column, name, field in zip(columns, given, fields, strict=True):
        if name is None:
            continue
        if is_line and name in stages:
            is_names = field == "job" and not column.has_numbers
            column.field = "job" if is_names else "stage"
            if field not in ("time", "machine") and name != column.name:
                column.heading = column.titled(name)
        elif field in (of_a_line if is_line else ONE_MACHINE + JOB_SHOP):
            column.field = field
        elif is_line:
            raise InputError(
                f"columns= has {quote(name)} but no 'time'. For a flow shop, put None in its place."
            )
        else:
            known = ", ".join(dict.fromkeys(ONE_MACHINE + JOB_SHOP))
            raise InputError(f"columns= has {quote(name)}, which is none of: {known}. None skips a column.")


def _keep_one_for_names(columns: list[Column], options: Options) -> None:
    """Of several columns that label the jobs, the one that `after` speaks of, or else the one in words."""
    labels = [column for column in columns if column.field == "job"]
    spoken = {
        word for c in columns if c.field == "after" for x in c.cells for word in re.split("[,; ]", x.text)
    }
    repeats = any(column.field == "machine" for column in columns)

    def merit(column: Column) -> tuple[bool, ...]:
        names = {cell.text for cell in column.cells}
        fits = (len(names) < len(column.cells)) == repeats
        return bool(spoken & names - {""}), fits, not column.has_numbers, not counts_up(column.cells)

    best = max(labels, key=merit, default=None)
    for column in labels:
        if (
            column is not best
            and repeats
            and column.has_numbers
            and words(column.name) in (["order"], ["task"])
        ):
            column.field = "step"
        elif column is not best and counts_up(column.cells):
            column.field = None
        elif column is not best:
            _leave_out([column], options)


def _by_fields(columns: list[Column], options: Options) -> None:
    fields = [column.field for column in columns]
    first, allowed = columns[0], JOB_SHOP if {"machine", "route"} & {*fields} else ONE_MACHINE
    if not first.name or (first.field in (None, "step") and "job" not in fields and not first.has_numbers):
        first.field = "job"
    for column in columns:
        if column.field == "d":
            raise InputError(
                f"{column.heading.place} has the heading 'd', a release date in the book and a due date today. "
                "Write due or release, or say which with columns=."
            )
        if column.field == "step" and not all(re.search(r"\d$", cell.text) for cell in column.cells):
            column.field = None
        if column.field == "tail" and len(column.name) < 4:
            options.tell(
                f"{quote(column.name)} is taken for a tail, a negative due date; columns= changes that."
            )
    unknown = [column.name for column in columns if column.field is None and column.has_numbers]
    if len(unknown) > 1 and not options.kind and {c.field for c in columns} <= {None, "job", "time"}:
        _ask(columns, f"has a heading for the time, but {quote(unknown)} may be machines too")
    _leave_out([column for column in columns if column.field not in allowed], options)
    _keep_one_for_names(columns, options)


def _ask(columns: list[Column], fault: str, other_way: str = "") -> NoReturn:
    first = [column.name for column in columns]
    first = first if any(first) else [column.cells[0].text for column in columns]
    raise InputError(
        f"Line {columns[0].heading.line}, {quote(first)}, {fault}. Give {naming(len(columns))}{other_way}."
    )


def _mark_names(columns: list[Column], options: Options) -> None:
    """Marks the columns that label a flow shop's jobs."""
    first = columns[0]
    for column in columns:
        is_label = field_of(column.name) == "job" and (column is first or len(column.name) > 1)
        is_label = is_label or {*axes(column.name)} == {"job", "machine"}
        column.field = "job" if is_label else "stage"
    says, counts = axes(first.name), counts_up(first.cells) and len(first.cells) > 2
    blank_corner = not first.name and any(column.name for column in columns)
    sure = field_of(first.name) == "machine"
    in_words = not numeric(first.cells[:1]) and all(column.field != "job" for column in columns)
    likely = "job" in says and (counts_up(first.cells) or not first.name.lower().startswith("proce"))
    if blank_corner or sure or likely or in_words:
        first.field = "job"
    elif counts and first.field != "job" and not re.search(r"\d|^a", first.name.lower()):
        if not options.kind:
            _ask(columns, "has a first column of 1, 2, 3, …, which could be job numbers or times")
        options.tell(
            "The first column, 1, 2, 3, …, is taken for times; give columns=['job', …] if it is not."
        )
    _keep_one_for_names(columns, options)


def _plainly_machines(names: list[str]) -> bool:
    return are_letters(names) or name_machines(names) or (are_indexed(names) and names[0].islower())


def _mark_dates(columns: list[Column], machines_are_known: bool) -> None:
    """Marks a shop's dates, where the other columns leave no doubt: a machine may be called D, or Release."""
    stages = [column for column in columns if column.field == "stage" and column.has_numbers]
    headings = [column.name for column in stages]
    fields = {column: field_of(column.name, headings) for column in stages}
    dates = [column for column in stages if fields[column] in DATES]
    others = [column.name for column in stages if column not in dates]
    if others and (are_letters(others) or not _plainly_machines(others)):
        dates = [column for column in dates if len(column.name) > 1]
        others = [column.name for column in stages if column not in dates]
    if _plainly_machines(others) or (machines_are_known and (not others or "due" in map(fields.get, dates))):
        for column in dates:
            column.field = fields[column]


def _as_stages(columns: list[Column], options: Options) -> None:
    """A table with no column for the time, which is a flow shop if its columns are machines."""
    if not any(column.name for column in columns) and options.kind != "flow_shop":
        _ask(
            columns,
            "is not a header",
            "; or kind='flow_shop' if each line is a job and all numbers are times",
        )
    _mark_names(columns, options)
    routes = [
        column
        for column in columns
        if column.field == "stage"
        and (cells := filled(column.cells))
        and all(VISIT.match(cell.text) for cell in cells)
    ]
    said = any(len(axes(c.name)) == 2 and "machine" in axes(c.name) for c in columns)
    if not are_letters([column.name for column in columns if column.field == "stage"]):
        _mark_dates(columns, said or bool(routes))
    stages = [column for column in columns if column.field == "stage"]
    if routes and not any(column.has_numbers for column in stages):
        for column in routes:
            column.field = "route"
        return _leave_out([column for column in stages if column not in routes], options)
    plain = [column for column in stages if name_machines([column.name]) or are_indexed([column.name])]
    extra = [
        column
        for column in stages
        if column not in plain
        and (
            (
                column.name
                and not column.has_numbers
                and not any(is_number(cell.text) for cell in column.cells)
            )
            or field_of(column.name) == "total"
            or (len(plain) > 1 and field_of(column.name))
        )
    ]
    _leave_out(extra, options, " of the flow shop")
    names = [column.name for column in stages if column.field]
    said = said or all("machine" in map(field_of, words(name)) for name in names)
    numbers = [int(found[0]) for name in names if (found := re.search(r"\d{1,9}", name))]
    if _plainly_machines(names) and numbers != sorted(numbers) and not options.kind:
        options.tell(
            f"The machines are visited as they stand, {quote(names, 200)}, not by number; kind='flow_shop' says so."
        )
    if said or not any(names) or _plainly_machines(names):
        return None
    timed = ["time" in name.lower() for name in names]
    doubts = [name for name in names if field_of(name) or _NOT_A_MACHINE.search(name.lower())]
    if not options.kind and (doubts or len(names) < 2 or any(timed) != all(timed)):
        _ask(columns, "has no heading that we know for the time, and not all of these look like machines")
    if doubts or not options.kind:
        kind = "job_shop" if any(cell.text in SKIPS for c in stages for cell in c.cells) else "flow_shop"
        options.tell(
            f"{quote(names, 200)} are taken for machines, visited in that order; "
            + (f"kind={kind!r} says so, and " if not options.kind else "")
            + "columns= or across= changes that."
        )


def columns_of(header: Row, body: list[Row], options: Options) -> list[Column]:
    """The columns that are used, each with its field."""
    columns = [Column(heading, cells) for heading, cells in zip(header, transposed(body), strict=True)]
    if isinstance(options.columns, dict):
        columns = _renamed(columns, options.columns)
    options.columns_used = True
    headings = [column.name for column in columns]
    stems = [re.sub(r"[ _.]*\d+$", "", split_unit(name)[0]).lower() for name in headings[1:]]
    wide = ["machine" if stem == "m" else field_of(stem) for stem in stems]
    pairs = [field for field in wide if field not in DATES]
    half = len(pairs) // 2
    if isinstance(options.columns, list):
        _as_given(columns, options)
    elif half > 1 and pairs in (["machine", "time"] * half, ["time", "machine"] * half):
        for column, field in zip(columns, ["job", *wide], strict=True):
            column.field = field
    else:
        likely = [field_of(name, headings, likely=True) for name in headings]
        understood = all(f or not c.has_numbers or not c.name for c, f in zip(columns, likely, strict=True))
        sure = [field_of(name, headings) for name in headings]
        trusted = "time" in sure or (understood and likely.count("time") == 1)
        for column, field, guess in zip(columns, sure, likely, strict=True):
            column.field = field or (guess if trusted and (guess == "job" or guess not in sure) else None)
        has_time = any(column.field == "time" for column in columns)
        if options.kind == "single_machine" and not has_time:
            _ask(columns, "has no heading that we know for the time")
        (_by_fields if has_time and options.kind != "flow_shop" else _as_stages)(columns, options)
    used = [column for column in columns if column.field]
    if not {"time", "stage", "route"} & {column.field for column in used}:
        _ask(columns, "has no column of times")
    labels = (quote(column.name) if column.name else f"Column {column.heading.column}" for column in used)
    fields = ("a machine" if column.field == "stage" else column.field for column in used)
    options.notes.append("; ".join(map("{} is {}".format, labels, fields))[:600] + ".")
    return used
