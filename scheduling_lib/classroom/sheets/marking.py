"""Marks a table of answers by what each costs, so that every optimal answer is right."""

import os
from typing import Any
from unicodedata import normalize

from ...files.headers import squeeze
from ...files.reader import read_cells
from ...model import InputError, Table, quote, show
from .answers import parse
from .class_set import ClassSet
from .topics import TOPICS, Topic


def _key(student: str) -> str:
    return normalize("NFC", student).casefold()


def _comment(topic: Topic, problem: Any, text: str) -> str:
    """What is wrong with the answer, or "" if it is optimal."""
    if not text:
        return "No answer."
    try:
        cost = topic.cost(problem, parse(text))
    except InputError as error:
        return str(error)
    best = topic.cost(problem, topic.answer(topic.method(problem)))
    return f"It gives {topic.words} {show(abs(cost))}; the best is {show(abs(best))}." * (cost > best)


def _topic_columns(sheets: ClassSet, headings: list[str]) -> list[str]:
    known = {squeeze(name): name for name in sheets.numbers}
    topics = [known.get(squeeze(heading).lower(), "") for heading in headings]
    for column, (heading, topic) in enumerate(zip(headings, topics, strict=True)):
        if not topic or topic in topics[:column]:
            fault = (
                "stands twice" if topic else f"is none of these sheets' topics: {', '.join(sheets.numbers)}"
            )
            raise InputError(f"The heading {quote(heading)} {fault}.")
    return topics


def mark(sheets: ClassSet | str | os.PathLike[str], answers: Any, *, encoding: str | None = None) -> Table:
    """A row for each student and topic: the answer, a mark of 1 or 0, and what is wrong.

    `sheets` is a class set or its folder. `answers` is a file, an upload or text, laid out as
    answers.xlsx is: a column of students, then a column for each topic.
    """
    sheets = sheets if isinstance(sheets, ClassSet) else ClassSet.load(sheets)
    header, *rows = read_cells(answers, "student", encoding)
    topics = _topic_columns(sheets, [cell.text for cell in header[1:]])
    enrolled = {_key(name) for name in sheets.students}
    given: dict[str, dict[str, str]] = {}
    for student, *cells in rows:
        name = _key(student.text)
        if name not in enrolled or name in given:
            fault = "a second time" if name in given else "but no sheet was made for that student"
            raise InputError(f"{student.place} has {quote(student.text)}, {fault}.")
        given[name] = {topic: cell.text for topic, cell in zip(topics, cells, strict=True)}
    marks = []
    for sheet, name in enumerate(sheets.students, 1):
        for topic in sheets.numbers:
            text = given.get(_key(name), {}).get(topic, "")
            comment = _comment(TOPICS[topic], sheets.problem(topic, sheet), text)
            marks.append((name, topic, text, int(not comment), comment))
    return Table(("student", "topic", "answer", "mark", "comment"), marks)
