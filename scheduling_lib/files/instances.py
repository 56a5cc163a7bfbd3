"""The field's instance files: OR-Library, Taillard, and numbers under a line of sizes."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from ..model import FlowShop, InputError, JobShop, Number, Problem, parse_number, quote, whole
from .columns import naming
from .foreign import lists_choices, refuse, refuse_by_words
from .grid import cells_of
from .headers import field_of, words
from .reading import MAX_JOBS, MAX_MACHINES, Options, within
from .routes import LAYOUT, by_two_tables
from .tables import table_problem

_INSTANCE = re.compile(r"instance\s+(\S+)", re.IGNORECASE)
_TAILLARD = re.compile(r"(nb|number) of jobs ?, *(nb|number) of machines", re.IGNORECASE)
_NUMBERS = re.compile(r"[-+.\s]*\d[-+\d.\s]*")
_MATRICES = ("flow_shop", "changeovers")
_ANSWERS = re.compile(r"opt|ans|sol|res|best|neh|schr|carl|cmax", re.IGNORECASE)


class Line(NamedTuple):
    number: int
    text: str

    def values(self, count: int | None = None, *, negative: bool = False) -> list[Number]:
        words, place = self.text.split(), f"Line {self.number}"
        if count is not None and len(words) != count:
            raise InputError(
                f"{place}, {quote(self.text)}, has {len(words)} numbers, but should have {count}."
            )
        return [
            int(word) if word.isascii() and word.isdigit() and len(word) < 20
            else parse_number(word, f"{place}, entry {index}", negative=negative)
            for index, word in enumerate(words, 1)
        ]  # fmt: skip

    def size(self, value: Number, what: str, limit: int) -> int:
        place = f"Line {self.number}"
        return within(whole(value, f"{place}: the number of {what}", 1), limit, what, place)


def content_lines(text: str) -> list[Line]:
    stripped = (Line(number, line.strip()) for number, line in enumerate(text.split("\n"), 1))
    return [line for line in stripped if line.text and not line.text.startswith("#")]


def _exactly(lines: Sequence[Line], count: int, what: str, header: Line) -> Sequence[Line]:
    if len(lines) != count:
        extra = (
            f"; line {lines[count].number}, {quote(lines[count].text)}, is one too many"
            if len(lines) > count
            else ""
        )
        raise InputError(
            f"Line {header.number}, {quote(header.text)}, promises {count} {what}, "
            f"but {len(lines)} lines follow{extra}."
        )
    return lines


def _size(header: Line, count: int | None = 2) -> tuple[int, int]:
    jobs, machines, *_ = header.values(count if len(header.text.split()) > 1 else 2)
    return header.size(jobs, "jobs", MAX_JOBS), header.size(machines, "machines", MAX_MACHINES)


def _shop(routes: list[list[tuple[int, Number]]], machines: int, options: Options) -> Problem:
    line = [machine for machine, _ in routes[0]]
    in_line = line == sorted(set(line)) and all([machine for machine, _ in route] == line for route in routes)
    if in_line and len(line) == machines and options.kind != "job_shop":
        options.notes.append(
            "Every job has the same route, so this is a flow shop; kind='job_shop' overrules that."
        )
        return FlowShop([[time for _, time in route] for route in routes])
    return JobShop(routes)


def _machine(value: Number, line: Line, first: int, machines: int) -> int:
    return whole(value, f"Line {line.number}: a machine", first, first + machines - 1)


def _route_values(lines: Sequence[Line], machines: int, options: Options) -> list[list[Number]]:
    """Each line's (machine, time) pairs. Only the last line being short is the mark of a file cut off."""
    rows = [line.values() for line in lines]
    if all(len(row) == 1 + 2 * row[0] for row in rows):  # each route begins with its length
        return [row[1:] for row in rows]
    uneven = [line for line, row in zip(lines, rows, strict=True) if len(row) != 2 * machines]
    if uneven and uneven != [lines[-1]] and not any(len(row) % 2 for row in rows):
        if options.kind == "job_shop":
            return rows
        if all(machine in range(machines + 1) for row in rows for machine in row[::2]):
            raise InputError(
                f"Line {uneven[0].number}, {quote(uneven[0].text)}, does not have {machines} (machine, time) pairs. "
                "Give kind='job_shop' if routes differ in length, and nothing has been lost."
            )
    if uneven == [lines[-1]] and len(rows[-1]) < 2 * machines:
        raise InputError(
            f"Line {uneven[0].number}, {quote(uneven[0].text)}, is short, as if cut off. {LAYOUT}"
        )
    return [line.values(2 * machines) for line in lines]


def _pairs(lines: Sequence[Line], options: Options) -> Problem:
    jobs, machines = _size(lines[0])
    body = _exactly(lines[1:], jobs, "jobs", lines[0])
    rows = _route_values(body, machines, options)
    first = 0 if any(0 in values[::2] for values in rows) else 1
    options.notes.append(f"A line of (machine, time) pairs for each job, with machines from {first}.")
    routes = [
        [(_machine(m, line, first, machines), time) for m, time in zip(v[::2], v[1::2], strict=True)]
        for line, v in zip(body, rows, strict=True)
    ]
    return _shop(routes, machines, options)


def _sections(lines: list[Line], pattern: re.Pattern[str]) -> list[list[Line]]:
    sections: list[list[Line]] = []
    for line in lines:
        if pattern.match(line.text):
            sections.append([])
        if sections:
            sections[-1].append(line)
    return sections


def _or_library(lines: list[Line], options: Options) -> Problem:
    sections = _sections(lines, re.compile(_INSTANCE.pattern + "$", re.IGNORECASE))
    title, *rest = options.pick(sections, [section[0].text.split()[1] for section in sections])
    rest = [line for line in rest if not line.text.startswith("+++")]
    if rest and not _NUMBERS.fullmatch(rest[0].text):
        options.notes.append(f"Described as {quote(rest.pop(0).text, 120)}.")
    if not rest:
        raise InputError(f"Line {title.number}, {quote(title.text)}, has no data after it.")
    return _pairs(rest, options)


def _taillard(lines: list[Line], options: Options) -> Problem:
    title, *rest = options.pick(_sections(lines, _TAILLARD))
    if len(rest) < 3 or "times" not in rest[1].text.lower():
        raise InputError(
            f"Line {title.number}, {quote(title.text)}, needs the sizes, a line 'Times', and data."
        )
    (jobs, machines), data = _size(rest[0], None), rest[2:]
    split = next((i for i, line in enumerate(data) if line.text.lower().startswith("machines")), None)
    if split is None:
        options.notes.append("Taillard's flow-shop layout: a line for each machine.")
        columns = [line.values(jobs) for line in _exactly(data, machines, "machines", rest[0])]
        return _shop([list(enumerate(row, 1)) for row in zip(*columns, strict=True)], machines, options)
    options.notes.append("Taillard's job-shop layout: times, then machines from 1.")
    if "processing" in rest[1].text.lower() and not options.kind:
        options.tell(
            "This is taken for a job shop, but Taillard's open shops, which we do not solve, have this layout "
            "too; kind='job_shop' says that the routes are fixed."
        )
    times, orders = (_exactly(block, jobs, "jobs", rest[0]) for block in (data[:split], data[split + 1 :]))
    routes = [
        [
            (_machine(m, order, 1, machines), t)
            for m, t in zip(order.values(machines), line.values(machines), strict=True)
        ]
        for line, order in zip(times, orders, strict=True)
    ]
    return JobShop(routes)


def _table(lines: Sequence[Line], options: Options, **settled: object) -> Problem:
    """The lines as a table with no header. `settled` are the options that the line of sizes implies."""
    vars(options).update(settled, likely_decimal=".")
    return table_problem([cells_of(line.text.split(), line.number) for line in lines], options)


def _under_a_count(lines: list[Line], options: Options) -> Problem:
    """The number of jobs, then a line for each job, or a line for each field."""
    header, *body = lines
    jobs, width = header.size(header.values(1)[0], "jobs", MAX_JOBS), len(body[0].text.split())
    if options.columns and width == jobs != len(body) == len(options.columns):
        return _table(body, options, across=True)
    has_idle_state = width == len(body) == jobs + 1 > 2
    for line in _exactly(body, jobs + has_idle_state, "jobs", header):
        line.values(width, negative=True)
    if width == 2 and len(body) == jobs and not options.columns and options.kind in (None, "single_machine"):
        options.tell(
            "Each line is taken for a time and a due date; columns= names them, as in ['time', 'due']."
        )
        return _table(body, options, columns=["time", "due"], across=False)
    return _table(body, options)


def _under_sizes(lines: list[Line], options: Options) -> Problem:
    """The numbers of jobs and machines, then a matrix of times, two matrices, or routes."""
    header, *body = lines
    jobs, machines = _size(header, None)
    shape = len(body), *{len(line.text.split()) for line in body}
    if shape == (2 * jobs, machines):
        rows = [cells_of(line.text.split(), line.number) for line in body]
        if shop := by_two_tables(rows[:jobs], rows[jobs:], options):
            return shop
    if shape not in ((jobs, machines), (machines, jobs)):
        if options.columns and len(body) == jobs:
            return _table(body, options)
        if shape != (jobs, 2 * machines) and body and all(lists_choices(line.text.split()) for line in body):
            refuse(
                "flexible", f"Line {body[0].number}, {quote(body[0].text)}, is laid out as in an .fjs file"
            )
        return _pairs(lines, options)
    across = shape != (jobs, machines) if options.across is None else options.across
    if options.columns or options.kind == "changeovers":
        return _table(body, options, across=across)
    if options.kind != "flow_shop" or (options.across is None and (across or jobs == machines)):
        options.tell(
            f"The numbers are taken for a flow shop with a line for each {'machine' if across else 'job'}; "
            f"kind='flow_shop', across={across} says so, and columns= names them otherwise."
        )
    return _table(body, options, kind=options.kind or "flow_shop", across=across)


def _in_blocks(lines: list[Line], jobs: int, options: Options) -> Problem:
    """OR-Library's weighted tardiness: all the times, all the weights, all the due dates, and so on again."""
    cells = [cell for line in lines for cell in cells_of(line.text.split(), line.number)]
    fields = options.columns or ["time", "weight", "due"]
    size = len(fields) * jobs
    if len(cells) % size:
        raise InputError(
            f"The file ends at line {lines[-1].number} with {len(cells):,} numbers, which do not make "
            f"blocks of {len(fields)} × {jobs}. Is jobs={jobs} right?"
        )
    start = options.pick(range(0, len(cells), size))
    if not options.columns and len(cells) != 125 * size:  # OR-Library's own files have 125 instances
        options.tell(
            f"The numbers are taken for {jobs} times, then weights, then due dates, as in OR-Library; "
            "columns= gives the order, as in ['time', 'due', 'weight']."
        )
    vars(options).update(columns=fields, across=True, likely_decimal=".")
    rows = [cells[at : at + jobs] for at in range(start, start + size, jobs)]
    return table_problem([[c._replace(column=k) for k, c in enumerate(row, 1)] for row in rows], options)


def _named_block(lines: list[Line], options: Options) -> list[Line]:
    """The chosen one of blocks such as "data.3:". Those with other labels, such as "opt:", are no instances."""
    blocks = _sections(lines, re.compile(r".*[^-+\d.\s]"))
    wanted = [block for block in blocks if words(block[0].text)[:1] == words(lines[0].text)[:1]]
    for label, *numbers in blocks:
        if numbers and words(label.text)[:1] != words(lines[0].text)[:1] and not _ANSWERS.match(label.text):
            options.tell(
                f"The numbers under {quote(label.text)} are left out; a table with headings can hold them."
            )
    return options.pick(wanted, [block[0].text.rstrip(": ") for block in wanted])[1:]


def _first_line_is_data(lines: list[Line], options: Options) -> bool:
    """Whether a first line of two or more numbers is a row like the others, and not the sizes."""
    first, widths = lines[0].text.split(), {len(line.text.split()) for line in lines[1:]}
    jobs, machines = (int(word) if word.isdecimal() and len(word) < 20 else 0 for word in first[:2])
    shapes = {(jobs, machines), (machines, jobs), (2 * jobs, machines), (jobs, 2 * machines)}
    fits = (len(lines) - 1, *widths) in shapes
    if widths - {len(first)}:
        return len(first) > 2 and not fits and not all(lists_choices(line.text.split()) for line in lines[1:])
    if options.jobs:
        return not fits or options.jobs != jobs
    is_data = len(first) > 2 or (not fits and bool(options.columns or options.kind in _MATRICES))
    if (fits and machines > 1) or (is_data and machines == len(first) == 2):
        role, count = ("a job", len(lines)) if is_data else ("the sizes", len(lines) - 1)
        options.tell(
            f"Line {lines[0].number}, {quote(lines[0].text)}, is taken for {role}; jobs={count} says so."
        )
    return is_data or not (fits or machines <= 2 <= jobs)


def _bare(lines: list[Line], options: Options) -> Problem | None:
    widths = [len(line.text.split()) for line in lines]
    if widths[:2] == [1, 1] and max(widths) > 1:  # each size on a line of its own
        return _under_sizes([Line(lines[0].number, f"{lines[0].text} {lines[1].text}"), *lines[2:]], options)
    if widths[0] == 1 and max(widths) > 1:
        return _under_a_count(lines, options)
    if widths[0] > 1 and not _first_line_is_data(lines, options):
        return _under_sizes(lines, options)
    is_table = options.columns and {len(options.columns)} == {*widths} and options.jobs == len(lines)
    if options.jobs and not is_table and options.kind in (None, "single_machine"):
        return _in_blocks(lines, options.jobs, options)
    in_blocks = len(lines) == 3 < widths[0] or (widths[0] > 9 and (len(lines) > 200 or len({*widths}) > 1))
    if in_blocks and not options.kind and not options.columns and len(lines) != widths[0]:
        raise InputError(
            f"Line {lines[0].number}, {quote(lines[0].text)}, is not a header. If all the times "
            "come first, then all of the next field, as in OR-Library, give jobs=, such as jobs=40. "
            f"For a line per job give {naming(widths[0])}."
        )
    return _table(lines, options)


def instance_problem(text: str, options: Options) -> Problem | None:
    """The problem, or None if the text is in none of these layouts."""
    text = text.replace("\xa0", " ")
    if re.search(r"^[ \t]*instance[ \t]+\S+[ \t]*$", text, re.I | re.M) and "+++" in text:
        return _or_library(content_lines(text), options)
    if not options.kind:
        refuse_by_words(re.findall(r"^[ \t]*#.*", text[:10_000], re.M))
    if re.search(rf"^[ \t]*{_TAILLARD.pattern}", text, re.I | re.M):
        return _taillard(content_lines(text), options)
    if re.match(r"\s*\d+([,;]\d+)?[,;]*\n(\d+[,;]){2}", text) and re.fullmatch(r"[\d,;\n]+", text):
        text = text if re.search(r"[,;]{2}\d|^[,;]|;.*,|,.*;", text, re.M) else re.sub("[,;]", " ", text)
    head = content_lines(text.lstrip()[:100_000])[:3]
    sizes = [len(line.text.split()) if _NUMBERS.fullmatch(line.text) else 0 for line in head]
    described = (
        len(head) == 3 and not sizes[0] and 0 < sizes[1] <= 2 and (sizes[1] < sizes[2] or ":" in head[0].text)
    )
    if not head or not (sizes[0] or described) or field_of(head[0].text) and described and sizes[1] == 1:
        return None
    lines = [line for line in content_lines(text) if not re.fullmatch(r"[\W_]*(EOF)?", line.text)]
    if described:
        refuse_by_words([head[0].text] * (not options.kind))
        options.titles.append(head[0].text)
    lines = [
        x for x in lines if _NUMBERS.fullmatch(x.text) or field_of(x.text) not in ("time", "machine", "route")
    ]
    lines = _named_block(lines, options) if described and not _NUMBERS.fullmatch(lines[0].text) else lines
    stray = next((line for line in lines if not _NUMBERS.fullmatch(line.text)), None)
    if not lines or (stray and len(stray.text.split()) > 1 and not re.match(r"[\d\s]+ \d", stray.text)):
        return None
    return _bare(lines, options)
