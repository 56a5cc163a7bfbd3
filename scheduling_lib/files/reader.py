"""`read`: from a path, an upload or pasted text to a problem."""

import os
import re
import warnings
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any

from ..model import InputError, Problem, counted, quote
from ..model.numbers import is_frame
from .foreign import refuse_by_lines
from .frames import held_rows
from .grid import Row
from .instances import instance_problem
from .layout import find_table
from .reading import KINDS, MAX_BYTES, MAX_JOBS, MAX_MACHINES, Options, Reading, ReadWarning, within
from .routes import by_two_tables
from .saved import FORMAT, from_json
from .splitting import text_rows
from .tables import table_problem
from .text import decode, plain_lines
from .tsplib import is_tsplib, tsplib_problem
from .workbook import workbook_tables

# Python would show a warning only the first time that a cell is run.
warnings.filterwarnings("always", category=ReadWarning, append=True)


def content_of(source: Any) -> bytes | str | list[Row]:
    if is_frame(source) or hasattr(source, "iloc"):
        return held_rows(source)
    if isinstance(source, bytes | bytearray | memoryview):
        return bytes(source)
    if isinstance(source, str) and ("\n" in source or "\r" in source):
        return source
    if isinstance(source, str | os.PathLike):
        try:
            within(os.stat(source).st_size, MAX_BYTES, "bytes")
            with open(source, "rb") as file:
                return content_of(file)
        except InputError:
            raise
        except (OSError, ValueError) as error:
            raise InputError(
                f"Cannot open {quote(os.fspath(source), 200)}: {getattr(error, 'strerror', error)}."
            ) from None
    if hasattr(source, "read"):
        try:
            return source.read(MAX_BYTES + 1)
        except UnicodeError as error:
            raise InputError(
                f"The open file is not in its encoding ({error}). Give its path instead."
            ) from None
        except (OSError, ValueError) as error:
            raise InputError(f"Cannot read the open file: {error}.") from None
    upload = getattr(source, "value", source)  # a FileUpload, its value, or one entry of that
    entries = upload if isinstance(upload, tuple) else (upload,)
    if not all(isinstance(entry, Mapping) and "content" in entry for entry in entries):
        return held_rows(source)
    if len(entries) != 1:
        raise InputError(f"The upload holds {counted(len(entries), 'file')}; choose one.")
    return content_of(entries[0]["content"])


def text_or_tables(source: Any, options: Options) -> str | dict[str, list[Row]]:
    content = content_of(source)
    if isinstance(content, list):
        return {"": content}
    within(len(content), MAX_BYTES, "bytes or more")
    if isinstance(content, bytes) and content.startswith(b"PK\x03\x04"):
        return workbook_tables(content, options)
    return plain_lines(decode(content, options) if isinstance(content, bytes) else content)


def _only(tables: dict[str, list[Row]], options: Options) -> list[Row]:
    if len(tables) > 1:
        raise InputError(
            f"The file has {len(options.sheets)} sheets. To read one alone, give instance= a number from 1 or a "
            f"name: {', '.join(options.sheets[:100])}. A job shop's routes and times are read together only from "
            "two tables of one shape, with no remarks or totals."
        )
    return next(iter(tables.values()))


def _from_sheets(tables: dict[str, list[Row]], options: Options) -> Problem:
    if len(tables) == 2 and not options.columns:
        pair = []
        with suppress(InputError):
            pair = [find_table(rows, Options()) for rows in tables.values()]
        if pair and (shop := by_two_tables(pair[0], pair[1], options)):
            return shop
    return table_problem(_only(tables, options), options)


def _parse(source: Any, options: Options) -> Problem:
    text = text_or_tables(source, options)
    if not isinstance(text, str):
        return _from_sheets(text, options)
    if text.lstrip().startswith("{") or f'"format": "{FORMAT}"' in text[:1000]:
        options.notes.append("A saved problem.")
        return from_json(re.sub(r"^```\w*$", "", text, flags=re.M))
    if is_tsplib(text):
        return tsplib_problem(text, options)
    refuse_by_lines(text)
    return instance_problem(text, options) or table_problem(text_rows(text, options), options)


def _tell_of_numbers_as_names(problem: Problem, options: Options) -> None:
    """Names such as 2, 3, 1 would be taken for job numbers in an order, with no error to show it."""
    numbers = list(map(str, problem.jobs))
    if sorted(problem.names) == sorted(numbers) and list(problem.names) != numbers:
        job = next(job for job in problem.jobs if problem.name(job) != str(job))
        options.tell(
            f"The jobs' labels are not their rows' numbers: in an order, {job} means row {job}, which is labelled "
            f"{problem.name(job)}, so give labels as text, such as '{job}'."
        )


def read_with_notes(source: Any, **arguments: Any) -> Reading:
    """As `read`, and also says how the file was understood."""
    options = Options(**arguments)
    problem = _parse(source, options)
    if options.columns is not None and not options.columns_used:
        raise InputError("columns= names the columns of a table, and this file has a layout of its own.")
    _tell_of_numbers_as_names(problem, options)
    if options.instance is not None and not options.picked:
        options.pick([problem])
    kind, jobs = type(problem).__name__, within(len(problem.jobs), MAX_JOBS, "jobs")
    if kind != "ParallelMachines":
        within(len(problem.machine_ids), MAX_MACHINES, "machines")
    if options.kind and KINDS[options.kind] != kind:
        raise InputError(f"The file holds a {kind}, but kind={options.kind!r} was given.")
    if options.jobs not in (None, jobs):
        raise InputError(f"The file holds {counted(jobs, 'job')}, but jobs={options.jobs} was given.")
    summary = f"{kind}: {counted(jobs, 'job')}, {counted(len(problem.machine_ids), 'machine')}."
    return Reading(problem, (summary, *options.notes), tuple(options.warnings))


def read(
    source: Any,
    *,
    kind: str | type[Problem] | None = None,
    instance: int | str | None = None,
    jobs: int | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
    across: bool | None = None,
    columns: Sequence[str | None] | Mapping[str, str | None] | None = None,
) -> Any:
    r"""The problem in a file (CSV, TSV, xlsx, saved JSON, OR-Library, Taillard, TSPLIB).

    `source` is a path, an upload, an open file, bytes, text of several lines, a data frame, a dict
    or a list of rows. `columns` says what each column holds, such as ["job", "time", None, "due"].
    A guess gives a `ReadWarning`; that, or an error, names the argument that settles the matter.

    >>> read("Job;Processing time;Due date\nA;2,5;4\nB;1;3")
    SingleMachine(times=(Fraction(5, 2), 1), due=(4, 3), names=('A', 'B'))
    """
    settings = {"kind": kind, "instance": instance, "jobs": jobs, "encoding": encoding, "decimal": decimal}
    reading = read_with_notes(source, **settings, across=across, columns=columns)
    for sentence in reading.warnings:
        warnings.warn(sentence, ReadWarning, stacklevel=2)
    return reading.problem
