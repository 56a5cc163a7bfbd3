"""A table of answers, as a form or a course system exports it: which column is what, and whose each row is."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from difflib import get_close_matches
from functools import lru_cache
from itertools import product
from typing import Any
from unicodedata import combining, normalize

from ...files.grid import Row, filled, texts
from ...files.reader import text_or_tables
from ...files.reading import Options
from ...files.splitting import text_rows
from ...model import InputError, quote
from .class_set import CODE_LETTERS, ClassSet
from .topics import TOPICS

_NUMBERED = re.compile(r"(?:(response|answer|question|problem|task|exercise|q) ?)?(\d\d?)(?! \d)(?: |$)")
_NO_ANSWER = re.compile(r"\b(score|points|feedback|grade|mark|comments?|(right|correct) answer)\b")
_CODE = re.compile(rf"\b([{CODE_LETTERS}]{{4}})\W*(\d{{0,3}})\b")
_WHO = re.compile(r"student|name|mail|login|user|^sheet|\bcode")
_ACCOUNT = re.compile(r"mail|login|username|(student|user|sis) id|id number")


@dataclass
class Submission:
    """`answers` go by the boxes' labels. None is a blank that may be answered elsewhere."""

    place: str
    answers: dict[str, str | None]
    code: str = ""
    names: Sequence[str] = ()  # whatever may say whose it is, the likeliest first
    accounts: dict[str, str] = field(default_factory=dict)  # by which a course system knows the student
    missing: str | None = ""  # stands for a box that it has not got
    doubt: str = ""  # why a wrong answer in it may be ours, not the student's


@lru_cache(4096)
def words_of(text: str) -> str:
    """Without case, accents or punctuation."""
    letters = "".join(c for c in normalize("NFKD", text[:300]) if not combining(c) and c not in "'’‘ʼ`")
    return " ".join(re.findall(r"[^\W_]+", letters.casefold()))


def sheet_of(students: Sequence[str], names: Sequence[str]) -> tuple[int | None, bool]:
    """The sheet of the one student whom these names can mean, and whether the name is as enrolled."""

    def spelt(name: str) -> str:
        return " ".join(sorted(words_of(name.partition("@")[0]).split()))

    enrolled = list(map(spelt, students))

    def same(name: str) -> list[int]:
        return [
            k for k, other in enumerate(students, 1) if normalize("NFC", other).casefold() == name.casefold()
        ]

    def respelt(name: str) -> list[int]:
        return [k for k, other in enumerate(enrolled, 1) if other and other == spelt(name)]

    def numbered(name: str) -> list[int]:
        number = re.fullmatch(r"(?:sheet )?0*(\d{1,3})(?: 0)?", words_of(name))
        return [int(number[1])] if number and 0 < int(number[1]) <= len(students) else []

    def near(name: str) -> list[int]:
        """A middle name more or less, or a letter or two. Numbers that differ a little are other people's."""
        given = set(spelt(name).split())
        close = [] if re.search(r"\d", name) else get_close_matches(spelt(name), enrolled, 2, 0.85)
        shared = ((k, other, given & set(other.split())) for k, other in enumerate(enrolled, 1))
        return [
            k
            for k, other, both in shared
            if other in close or len(both) > 1 and both in (given, set(other.split()))
        ]

    for name, way in [*product(names, (same, respelt, near)), *product(names, [numbered])]:
        if len(found := way(name)) == 1:
            return found[0], way is same
    return None, False


def _box_of(sheets: ClassSet, heading: str, in_turn: bool) -> tuple[str, int]:
    """The label of the box that a heading names, or "", and how plainly it does so."""
    text, topics = words_of(heading), list(sheets.numbers)
    for number, topic in enumerate(topics, 1):
        if plain := re.fullmatch(rf"{topic.replace('_', '')}(?:\d*([a-h]))?", text.replace(" ", "")):
            return f"{number}{plain[1] or ''}", 4
    if _NO_ANSWER.search(text):
        return "", 0
    numbered = _NUMBERED.match(text)
    rank = 3 if re.search("response|answer", text) else 2
    if lettered := re.search(r"(?<![\d.])(\d\d?)(?:\.?| ?\(| (?=.$))([a-h])\b", heading.casefold()):
        return lettered[1] + lettered[2], rank
    for names in ([TOPICS[topic].title for topic in topics], topics):
        named = [number for number, name in enumerate(names, 1) if f" {words_of(name)} " in f" {text} "]
        if len(named) == 1:
            return str(named[0]), rank - 1
    if numbered and in_turn:
        return dict(enumerate(sheets.boxes, 1)).get(int(numbered[2]), ""), rank
    return (numbered[2], rank) if numbered else ("", 0)


def _columns(sheets: ClassSet, headings: list[str]) -> dict[str, int]:
    """The column of each box. A box that two columns name equally well has none."""
    numbered = [found for heading in headings if (found := _NUMBERED.match(words_of(heading)))]
    last = max((int(found[2]) for found in numbered), default=0)
    if len(sheets.numbers) < last != len(sheets.boxes) or any(
        _WHO.search(found.string) for found in numbered
    ):
        headings = [re.sub(r"^\D{0,10}\d+\b", "", heading) for heading in headings]  # not the sheet's numbers
    claims = [_box_of(sheets, heading, last == len(sheets.boxes)) for heading in headings]
    best = dict(sorted(claims))
    return {
        box: claims.index((box, best[box]))
        for box in sheets.boxes
        if claims.count((box, best.get(box, 0))) == 1
    }


def _tables(source: Any, options: Options) -> list[list[Row]]:
    found = text_or_tables(source, options)
    if not isinstance(found, str):
        return list(found.values())
    try:
        return [text_rows(found, options)]
    except InputError:  # a stray quotation mark should spoil no line but its own
        sound = re.compile(r'(?:(?:^|(?<=[,;\t]))"(?:[^"]|"")*"(?=[,;\t]|$)|[^"])*+')
        lines = (line if sound.fullmatch(line) else line.replace('"', "") for line in found.split("\n"))
        return [text_rows("\n".join(lines), options)]


def _identity(sheets: ClassSet, cells: list[tuple[str, str]]) -> tuple[str, list[str]]:
    """The sheet code and the names among a row's other cells, each under its heading's words."""
    codes = [
        f"{code[1]}-{code[2]}"
        for heading, text in cells
        if (code := _CODE.search(text.upper()))
        and (code[1] == sheets.code or re.search(r"\b(code|set|sheet)\b", heading))
    ]
    halves = [text for heading, text in cells if re.search(r"(first|given|last|family|sur) ?name", heading)]
    headed = [text for heading, text in cells if _WHO.search(heading) and text not in halves]
    others = [text for heading, text in cells if not (text.isdigit() and len(text) < 4)]
    pairs = map(" ".join, zip(others, others[1:], strict=False))
    names = [" ".join(halves), *headed, *others, *pairs]
    return next(iter(codes), ""), [name for name in names if name.strip()]


def table_submissions(
    sheets: ClassSet, place: str, source: Any, encoding: str | None, notes: list[tuple[str, str]]
) -> Iterator[Submission]:
    tables = [table for table in _tables(source, Options(encoding=encoding)) if table]
    starts = (
        table[index:] for table in tables for index, row in enumerate(table[:20]) if len(filled(row)) > 1
    )
    header, *rows = max(starts, key=lambda rows: _headings_in(sheets, rows[0]), default=[[]])
    if not _headings_in(sheets, header):
        first = quote(texts(tables[0][0]) if tables else "", 120)
        raise InputError(
            f"No heading names one of these sheets' topics, {', '.join(sheets.numbers)}, in {first}."
        )
    if not rows:
        raise InputError(f"There is no row under the headings {quote(texts(header), 120)}.")
    columns = _columns(sheets, texts(header))
    others = {k: cell.text for k, cell in enumerate(header) if k not in columns.values()}
    unused = [text for text in others.values() if text and not _WHO.search(words_of(text))]
    if unused:
        notes.append((place or "The table", f"Columns not marked: {', '.join(map(quote, unused))}."))
    for row in rows:
        cells = texts(row) + [""] * len(header)
        if texts(row) == texts(header):
            continue
        code, names = _identity(sheets, [(words_of(heading), cells[k]) for k, heading in others.items()])
        misfit = len(row) < len(filled(header)) or any(cells[len(header) :])
        yield Submission(
            f"{place} line {row[0].line}".strip(),
            {box: cells[k] for box, k in columns.items()},
            code,
            names,
            {heading: cells[k] for k, heading in others.items() if _ACCOUNT.search(words_of(heading))},
            None if unused else "",
            f"It has {len(row)} cells under {len(header)} headings, so they may have slipped." * misfit,
        )


def _headings_in(sheets: ClassSet, row: Row) -> int:
    """An answer such as 2 looks like a numbered heading, so it counts only beside one such as "name"."""
    headed = any(_WHO.search(words_of(text)) for text in texts(row))
    return len(_columns(sheets, [text for text in texts(row) if headed or re.search(r"[^\W\d]", text)]))
