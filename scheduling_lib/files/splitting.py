"""Text as rows of cells: delimited, Markdown, aligned in columns, or a list on each line."""

import csv
import io
import re
from collections.abc import Iterable, Iterator
from itertools import islice

from ..model import InputError, quote
from .grid import Row, cells_of, filled, is_number, numeric, texts
from .headers import field_of, name_jobs, name_machines
from .layout import counts_up
from .reading import MAX_CELLS, Options, within

_SEPARATORS = {"\t": "tabs", ";": "semicolons", ",": "commas", "|": "bars", " ": "spaces"}
_RULE = re.compile(r"^(?=.*[-=─━═]{3})[-=+|: \u2500-\u257f]+$|^```\w*$", re.M)
_LIST = re.compile(r"([^\d:=,;][^:=,;]{0,40})[:=][ \t\[({]*([^:=]+)")


def _split(text: str, separator: str, first_line: int, strict: bool) -> Iterator[Row]:
    lines: Iterable[str] = io.StringIO(text)
    if separator == " ":
        lines = (line.strip() for line in lines)
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=strict)
    line, cells = first_line, 0
    try:
        for record in reader:
            cells = within(cells + len(record), MAX_CELLS, "cells or more")
            row, line = cells_of(record, line), first_line + reader.line_num
            if any(cell.text for cell in row):
                yield row
    except csv.Error as error:
        shown = quote(text.split("\n")[line - first_line])
        raise InputError(f"Line {line}, {shown}, has a stray or unclosed quotation mark ({error}).") from None


def _separator(text: str) -> str:
    """The mark that splits most rows."""
    head = text.lstrip()[:100_000]
    samples = {mark: list(islice(_split(head, mark, 1, False), 60)) for mark in "\t;,|"}
    split = {mark: sum(len(row) > 1 for row in rows) for mark, rows in samples.items()}
    separator = "|" if len(re.findall(r"^ *\|.*\| *$", head, re.M)) > 1 else max(split, key=split.__getitem__)
    if split[separator] < 2 or 2 * split[separator] < len(samples[separator]) - 6:
        return separator if len(samples[separator]) == 1 else " "
    only_decimals = separator == "," and not re.search(r'\A.*,|\D,|,\D|,\d+,|"', head)
    return (
        " " if only_decimals and all(" " in line.strip() for line in head.split("\n") if line) else separator
    )


def _lists(text: str, options: Options) -> list[Row] | None:
    """Lines such as "p = [3, 1, 2]", or "Due dates:" with its numbers on the next line."""
    rows = []
    for line, content in enumerate(re.sub(r":[ \t]*\n(.*)", r": \1\n", text).split("\n"), 1):
        if found := _LIST.fullmatch(content.strip().rstrip("])};.")):
            marks = r"[;,]?\s+|;" if re.search(r"\s|;", found[2].strip()) else ","
            rows.append(cells_of([found[1], *re.split(marks, found[2].strip())], line))
            if not numeric(rows[-1][1:]) and field_of(found[1].strip()) != "job":
                return None
        elif content.strip():
            return None
    sizes = [row for row in rows if len(row) == 2 and row[0].text.lower() in ("n", "m", "jobs", "machines")]
    options.titles += [" = ".join(texts(row)) for row in sizes]
    return [row for row in rows if row not in sizes]


def _aligned(text: str) -> list[Row] | None:
    """The cells between gaps of two spaces that run down the whole table."""
    lines = text.split("\n")
    spaced = [line for line in lines if re.search(r"\S  +\S", line)]
    if len(spaced) < 2 or max(map(len, spaced)) > 1000:
        return None
    used = {at for line in spaced for at, letter in enumerate(line) if letter != " "}
    spans = [
        m.span() for m in re.finditer("x( ?x)*", "".join(" x"[at in used] for at in range(max(used) + 1)))
    ]
    rows = []
    for number, line in enumerate(lines, 1):
        parts = [line[a:b].strip() for a, b in spans] if re.search(r"\S  +\S", line) else [line]
        if any("  " in part for part in parts):  # not quite aligned, so the gaps of each line must do
            return [cells_of(re.split("  +", x.strip()), k) for k, x in enumerate(lines, 1) if x.strip()]
        rows.append(cells_of(parts, number))
    return list(filter(filled, rows))


def _rejoined(row: Row) -> Row:
    """A line that was split at every space, with "Due date" and "Machine 1" put together again."""
    parts, joined = [cell.text for cell in row], []
    while parts:
        phrases = ((" ".join(parts[:size]), size) for size in (4, 3, 2) if size <= len(parts))
        phrase, size = next((pair for pair in phrases if _is_heading(*pair)), (parts[0], 1))
        joined.append(phrase)
        del parts[:size]
    return cells_of(joined, row[0].line)


def _is_heading(phrase: str, size: int) -> bool:
    first, *_, last = phrase.split(" ")
    if size == 2 and (is_number(last) or len(last) == 1) and first.isalpha() and len(first) > 2:
        return name_machines([phrase]) or name_jobs([phrase])
    known = field_of(phrase)
    return (
        bool(known)
        and (field_of(first) != "job" or known == "job")
        and last not in ("in", "de", "-", "–", "—")
    )


def _spaced(text: str, first_line: int) -> list[Row]:
    rows = list(_split(text, " ", first_line, True))
    width = len(rows[-1]) if rows else 0
    start = next((i + 1 for i in reversed(range(len(rows))) if len(rows[i]) != width), 0)
    if not start or '"' in text:
        return rows
    if len(rows[0]) + 1 == width and start == 1 and counts_up([row[0] for row in rows[1:]]):
        return [cells_of(["", *texts(rows[0])], rows[0][0].line), *rows[1:]]  # a printed data frame
    above = {field_of(cell.text) for row in rows[:start][:20] for cell in row if len(row) > width}
    under_titles = start < min(len(rows) - 1, 5) and all(len(row) < width for row in rows[:start])
    is_headed = start < len(rows) - 1 and {"job", "time"} & {field_of(cell.text) for cell in rows[start]}
    if (under_titles and "  " not in text) or (is_headed and "job" not in above):
        return rows
    usual = min((len(row) for row in rows if numeric(row[-1:]) and len(row) >= width - 2), default=width)
    return _aligned(text) or [_rejoined(row) if len(row) > usual else row for row in rows]


def text_rows(text: str, options: Options) -> list[Row]:
    """The rows that are not empty."""
    if declared := re.match(r'"?sep=([^\n"])"?[^\w\n]*\n', text, re.IGNORECASE):
        separator, text, first_line = declared[1], text[declared.end() :], 2
    elif rows := _lists(text, options):
        options.likely_decimal = "likely ."
        return rows
    else:
        text = _RULE.sub("", re.sub("[│┃║]", "|", text))
        separator, first_line = _separator(text), 1
    options.notes.append(f"Cells separated by {_SEPARATORS.get(separator, quote(separator))}.")
    if separator == ",":
        options.likely_decimal = "likely ."
    if separator == "|":  # Markdown's bold, code and formulas
        text = re.sub(r"\*\*|[`$]", "", text)
    # Spaces after a closing quotation mark are harmless, and the strict reader would refuse them.
    text = re.sub(r'" +(?=[,;\t|]|$)', '"', text, flags=re.M)
    if separator == " ":
        return _spaced(text.replace("\xa0", " ") if "\xa0\xa0" in text else text, first_line)
    return list(_split(text, separator, first_line, True))
