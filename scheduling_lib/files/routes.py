"""Job shops in tables: a row per operation, a route in each row, or a table of times and one of machines."""

import re
from collections.abc import Iterator
from itertools import chain
from typing import Any
from unicodedata import normalize

from ..model import InputError, JobShop, Number, parse_number, quote
from .columns import DATES, VISIT, Column
from .foreign import refuse
from .grid import SKIPS, Cell, Numbers, Row, distinct_names, filled, is_number, numeric, texts, with_units
from .headers import are_letters, axes, name_machines, words
from .layout import has_header
from .reading import Options

Visits = list[tuple[Cell, Cell]]  # a machine and a time
LAYOUT = "Any job shop can be given under the headings job, machine, time, with a row for each operation."


def _check_spelling(cells: Row) -> None:
    """Rows are joined by name, so "Lathe" beside "lathe" would quietly make a second machine."""
    first: dict[str, Cell] = {}
    for cell in cells:
        earlier = first.setdefault("".join(normalize("NFKC", cell.text).casefold().split()).rstrip("."), cell)
        if earlier.text != cell.text:
            raise InputError(
                f"{cell.place} has {quote(cell.text)}, and line {earlier.line} has {quote(earlier.text)}. "
                "Spell them alike if they are one, or further apart if they are two."
            )


def read_dates(dates: dict[str, Row], number: Numbers) -> dict[str, Any]:
    """A shop's arguments, from a cell for each job under "due", "weight" or "release"."""
    return {
        DATES[field]: [number(cell, field, negative=field == "due") for cell in cells]
        for field, cells in dates.items()
    }


def job_shop(routes: list[Visits], names: list[str], dates: dict[str, Row], options: Options) -> JobShop:
    machines = [machine for route in routes for machine, _ in route]
    _check_spelling(machines)
    known = {cell.text: cell for cell in machines}
    for text, cell in known.items():
        if not text:
            raise InputError(f"{cell.place} is empty, but must name a machine.")
        choices = [part.strip() for part in re.split(r"[,;/|]| or ", text)]
        if len(choices) > 1 and (
            known.keys() & choices or name_machines(choices) or all(map(str.isdigit, choices))
        ):
            refuse("flexible", f"{cell.place} offers the machines {quote(text)}")
    label = {text: int(text) if re.fullmatch(r"0|[1-9][0-9]{0,8}", text) else text for text in known}
    number = Numbers(chain((time for route in routes for _, time in route), *dates.values()), options)
    visits = [[(label[machine.text], number(time, "time")) for machine, time in route] for route in routes]
    return JobShop(visits, names=names, **read_dates(dates, number))


def _once_for_each_job(jobs: Row, cells: Row, field: str) -> Row:
    """A job's date may stand in all of its rows, or in just one."""
    found: dict[str, Cell] = {}
    for job, cell in zip(jobs, cells, strict=True):
        earlier = found.setdefault(job.text, cell)
        if earlier.text in SKIPS:
            found[job.text] = cell
        elif cell.text not in SKIPS and (cell.text, cell.unit) != (earlier.text, earlier.unit):
            raise InputError(
                f"{cell.place} ({field}) has {quote(cell.text)}, but line {earlier.line} has "
                f"{quote(earlier.text)} for the same job. Give a job one value, or skip the column with columns=."
            )
    return list(found.values())


def by_operations(columns: dict[str, Row], options: Options) -> JobShop:
    """A row for each operation, in route order or with its step."""
    _check_spelling(columns["job"])
    routes: dict[str, dict[Number, tuple[Cell, Cell]]] = {}
    for index, (job, *visit) in enumerate(
        zip(columns["job"], columns["machine"], columns["time"], strict=True)
    ):
        if not job.text:
            raise InputError(f"{job.place} is empty; every row names its job and its machine.")
        route = routes.setdefault(job.text, {})
        step: Number = index
        if "step" in columns:
            cell = columns["step"][index]
            digits = re.search(r"\d+(\.\d+)?$", cell.text[:30])
            if not digits:
                raise InputError(f"{cell.place} (step) must be a number, not {quote(cell.text)}.")
            if (step := parse_number(digits[0], cell.place)) in route:
                evidence = f"{cell.place} gives step {cell.text} of job {quote(job.text)} a second time"
                if route[step][0].text == visit[0].text:
                    raise InputError(f"{evidence}.")
                refuse("flexible", evidence)
        route[step] = visit[0], visit[1]
    visits = [[route[step] for step in sorted(route)] for route in routes.values()]
    dates = {
        field: _once_for_each_job(columns["job"], columns[field], field)
        for field in DATES
        if field in columns
    }
    return job_shop(visits, list(routes), dates, options)


def _pieces(cell: Cell, marks: str) -> Row:
    return [cell._replace(text=part.strip()) for part in re.split(marks, cell.text) if part.strip()]


def _written_visits(cell: Cell) -> Iterator[tuple[Cell, Cell]]:
    """The operations of "M1[6] -> M2[3]", "lathe (3), mill (2)" or "6 (M1)"."""
    if re.sub(r"[\s,;→>–-]", "", VISIT.sub("", cell.text[:10_000])) or len(cell.text) > 10_000:
        raise InputError(
            f"{cell.place} has {quote(cell.text)}, which is no route like 'M1 (6), M2 (3)'. {LAYOUT}"
        )
    for outside, *inside in VISIT.findall(cell.text):
        machine, time = outside, "".join(inside).strip()
        if is_number(machine) and not is_number(time):
            machine, time = time, machine
        yield cell._replace(text=machine), with_units("", [cell._replace(text=time)])[0]


def by_routes(columns: list[Column], names: list[str], dates: dict[str, Row], options: Options) -> JobShop:
    """A row for each job: its route is written out, or stands in pairs of columns."""
    machines = [column.cells for column in columns if column.field in ("machine", "route")]
    times = [with_units(column.name, column.cells) for column in columns if column.field == "time"]
    if times and len(times) != len(machines):
        raise InputError(
            f"The table has {len(machines)} columns of machines, but {len(times)} of times. {LAYOUT}"
        )
    routes: list[Visits] = []
    for job, cells in enumerate(zip(*machines, strict=True)):
        if not times:
            routes.append([visit for cell in cells for visit in _written_visits(cell)])
        elif len(times) > 1:
            pairs = zip(cells, (column[job] for column in times), strict=True)
            routes.append([(m, time) for m, time in pairs if m.text not in SKIPS or time.text not in SKIPS])
        else:
            stops, stays = _pieces(cells[0], "->|[,;→>–-]"), _pieces(times[0][job], r"->|[,;→>–\s-]")
            stops = stops if len(stops) > 1 else _pieces(cells[0], r"\s") if len(stays) > 1 else stops
            if len(stops) != len(stays):
                raise InputError(
                    f"{cells[0].place} has {len(stops)} machines for {len(stays)} times. {LAYOUT}"
                )
            routes.append(list(zip(stops, stays, strict=True)))
        if not routes[-1]:
            raise InputError(f"{cells[0].place} is empty, but must give the job's route.")
    all_digits = all(machine.text.isdigit() for route in routes for machine, _ in route)
    if not times and all_digits and not any("machine" in words(column.name) for column in columns):
        options.tell(
            "In a route, 2 (5) is taken for machine 2 and time 5; write 5 (M2) if it is the reverse."
        )
    return job_shop(routes, names, dates, options)


def _are_routes(rows: list[Row]) -> bool:
    """Whether the rows list the same machines, each at most once."""
    lists = [[cell.text for cell in row if cell.text not in SKIPS] for row in rows]
    known = {name for names in lists for name in names}
    numbered = ({str(k) for k in range(first, first + len(known))} for first in (0, 1))
    named = not any(map(is_number, known))
    distinct = all(0 < len(set(names)) == len(names) for names in lists)
    return distinct and len(known) == len(rows[0]) > 1 and (named or known in numbered)


def by_two_tables(first: list[Row], second: list[Row], options: Options) -> JobShop | None:
    """The job shop, if one of these tables has the times and the other the machines."""
    if (len(first), len(first[0])) != (len(second), len(second[0])) or options.kind not in (None, "job_shop"):
        return None
    readings = []
    for times, routes in ((first, second), (second, first)):
        top, corner = int(has_header(times)), times[0][0]
        left = int(
            not numeric([times[-1][0]]) or bool(top and (not corner.text or "job" in axes(corner.text)))
        )
        stays, stops = ([row[left:] for row in table[top:]] for table in (times, routes))
        if stays and all(map(numeric, stays)) and _are_routes(stops):
            readings.append((times, routes, stays, stops))
    if not readings:
        return None
    times, routes, stays, stops = readings[0]
    top, left = len(times) - len(stays), len(times[0]) - len(stays[0])
    names = distinct_names([row[0] for row in times[top:]]) if left else []
    if left and names != [row[0].text for row in routes[top:]]:
        raise InputError(
            f"The times are for the jobs {quote(names)}, but the routes are not, or not in that order."
        )
    headings = texts(times[0][left:]) if top else []
    known = sorted(
        {cell.text for row in stops for cell in row} - {*SKIPS}, key=lambda name: (len(name), name)
    )
    of_machines = (
        {*headings} == {*known} and not numeric(stops[0]) or name_machines(headings) or are_letters(headings)
    )
    by_machine = of_machines and headings != texts(routes[0][left:])
    if by_machine:
        column = {name: at for at, name in enumerate(headings if {*headings} == {*known} else known)}
        stays = [
            [row[column[c.text]] if c.text in column else c for c in r]
            for row, r in zip(stays, stops, strict=True)
        ]
    reading = f"the times begin at line {stays[0][0].line}, by {'machine' if by_machine else 'operation'}"
    if len(readings) > 1 or (of_machines and not by_machine):
        options.tell(f"Of the two tables, {reading}; the headings job, machine, time leave no doubt.")
    options.notes.append(f"A table of machines and a table of times: {reading}.")
    visits = (zip(*rows, strict=True) for rows in zip(stops, stays, strict=True))
    kept = [[(m, t) for m, t in pairs if m.text not in SKIPS or t.text not in SKIPS] for pairs in visits]
    return job_shop(kept, names, {}, options)


def by_two_blocks(rows: list[Row], options: Options) -> JobShop | None:
    """The same, where the two tables stand one above the other."""
    data = [row for row in rows if len(filled(row)) > 1]
    half = len(data) // 2
    strays = any(len(filled(row)) == 1 and numeric(row) for row in rows)
    if strays or not half or len(data) % 2 or len(set(map(len, data))) > 1 or options.columns:
        return None
    first, second = data[:half], data[half:]
    parted = (
        rows.index(second[0]) > rows.index(first[-1]) + 1
        or second[0][0].text == first[0][0].text != first[1 % half][0].text
        and has_header(first)
    )
    if parted or options.kind or (half > 1 and len(data[0]) > 2 and all(map(numeric, data))):
        return by_two_tables(first, second, options)
    return None
