"""Marks what a class handed in. An answer that may be right never gets a 0: it gets no mark, and a note."""

from collections import defaultdict
from dataclasses import dataclass
from math import inf
from typing import Any

from ...model import InputError, Table, quote, show
from .answers import judge, lists_in
from .class_set import ClassSet
from .exports import Submission, sheet_of
from .parts import Part
from .returned import submissions
from .topics import TOPICS

Notes = list[tuple[str, str]]


@dataclass(frozen=True, repr=False, kw_only=True)
class Marks(Table):
    """A row for each student and topic. `totals` has a row for each student, and `notes` what to look at."""

    totals: Table
    notes: Table

    def __repr__(self) -> str:
        return super().__repr__() + f"\n\n{self.notes!r}" * bool(self.notes.rows)

    def _repr_html_(self) -> str:
        return super()._repr_html_() + self.notes._repr_html_() * bool(self.notes.rows)


def _is_foreign(sheets: ClassSet, given: Submission) -> bool:
    """One wrong letter of the four is a slip of the hand."""
    return bool(given.code) and sum(a != b for a, b in zip(given.code, sheets.code, strict=False)) > 1


def _owners(sheets: ClassSet, given: Submission, notes: Notes) -> set[int]:
    """Whose it is. If it cannot be marked as anybody's, it loses its answers and says why."""
    named, as_enrolled = sheet_of(sheets.students, given.names)
    number = given.code.partition("-")[2]
    coded = int(number) if number.isdecimal() and int(number) in sheets.sheets else None
    owners, name, refusal = {k for k in (named, coded) if k}, quote(next(iter(given.names), "")), ""
    if _is_foreign(sheets, given):
        owners = {named} if named else owners
        refusal = f"Its code {given.code} belongs to another set of sheets; this is {sheets.code}."
    elif len(owners) > 1:
        refusal = f"Its code says sheet {coded}, but {name} has sheet {named}."
    elif not owners:
        refusal = (
            given.doubt if not given.answers else f"It has {name}, but no sheet was made for that student."
        )
    elif given.names and not as_enrolled and not (student := sheets.students[min(owners) - 1]).isdigit():
        notes.append((given.place, f"{name} is taken for {student}."))
    if refusal:
        given.answers, given.doubt = {}, f"Not marked. {refusal}"
    if given.doubt:
        notes.append((given.place, given.doubt))
    return owners


def _comment(sheets: ClassSet, name: str, sheet: int, part: Part, text: str) -> str:
    """Why an answer is wrong. The library words this, but has no say in the mark."""
    topic, key = TOPICS[name], part.right[0]
    if part.letter or not topic.cost:
        return f"{quote(text)} should be {key}."
    answer, best = (lists_in(typed, part.kind, key)[0] or [] for typed in (text, key))
    jobs, problem = [job for jobs in answer for job in jobs], sheets.problem(name, sheet)
    for job in (job for jobs in best for job in jobs if part.kind != "set"):
        if jobs.count(job) < key.count(str(job)):
            return f"It leaves out job {job}."
    if (cost := topic.cost(problem, answer)) == inf:
        return "It is not allowed, given which jobs wait for which."
    return f"It gives {topic.words} {show(abs(cost))}; the best is {show(abs(topic.cost(problem, best)))}."


def _verdict(part: Part, label: str, own: list[Submission]) -> tuple[str, int | None, str]:
    """The answer that counts, its mark and, if it has none, why. The last answer given counts."""
    texts = [(given.answers.get(label, given.missing), given) for given in own]
    judged = [
        (text, judge(text, part.kind, part.right), given) for text, given in texts if text and text != "-"
    ]
    text, mark, _ = judged[-1] if judged else ("", 0, None)
    if mark == 1:
        return text, 1, ""
    if mark is None:
        return text, None, f"{quote(text, 120)} cannot be read."
    for earlier, good, given in judged:
        if good:
            return text, None, f"{quote(text)} is wrong, but {quote(earlier)} in {given.place} was right."
    for typed, given in texts:
        if given.doubt or (typed is None and not text):
            return text, None, f"{'It looks wrong' if text else 'No answer found'}; see {given.place}."
    return text, 0, "" if text else "No answer."


def _sorted_out(sheets: ClassSet, handed_in: list[Submission], notes: Notes) -> dict[int, list[Submission]]:
    """Each sheet's submissions. A student with none may be behind one that is nobody's."""
    foreign = [given.code for given in handed_in if _is_foreign(sheets, given)]
    if (
        2 * len(foreign) >= len(handed_in)
        and len(foreign) == sum(bool(given.code) for given in handed_in) > 0
    ):
        raise InputError(
            f"These answers belong to another set of sheets: they say {foreign[0]}, and this is {sheets.code}."
        )
    by_sheet, strays = defaultdict(list), []
    for given in handed_in:
        owners = _owners(sheets, given, notes)
        for sheet in owners:
            by_sheet[sheet].append(given)
        strays += [given] * (not owners)
    if strays and not by_sheet:
        raise InputError(f"{strays[0].place}: {strays[0].doubt}")
    for sheet, own in by_sheet.items():
        if len(places := [given.place for given in own if any(given.answers.values())]) > 1:
            notes.append(
                (sheets.students[sheet - 1], f"Handed in {' and '.join(places)}; the last answer counts.")
            )
    if not any(given.code for given in handed_in):
        notes.append(
            ("All", f"No sheet code was given, so make sure that these answer the set {sheets.code}.")
        )
    unplaced = Submission("those that were not marked", {}, missing=None)
    return {sheet: by_sheet.get(sheet, [unplaced] * bool(strays)) for sheet in sheets.sheets}


def mark(sheets: Any, answers: Any, *, encoding: str | None = None) -> Marks:
    """A row for each student and topic: the answer, its mark of 1, 0 or None, and the share of right working.

    `sheets` is a class set, its folder or its zip file. `answers` is a table (a file, an upload or text), a
    notebook, a folder or zip file of these, or a list of paths.
    """
    sheets = sheets if isinstance(sheets, ClassSet) else ClassSet.load(sheets)
    notes: Notes = []
    handed_in = list(submissions(sheets, answers, encoding, notes))
    if not handed_in:
        raise InputError(f"There is no table or notebook in {quote(answers, 200)}.")
    collected = {label for given in handed_in for label in given.answers}
    accounts = list(dict.fromkeys(heading for given in handed_in for heading in given.accounts))
    rows, totals = [], []
    for sheet, own in _sorted_out(sheets, handed_in, notes).items():
        student, points, most, unmarked = sheets.students[sheet - 1], 0.0, 0, []
        for number, name in enumerate(sheets.numbers, 1):
            verdicts, waiting = [], defaultdict(list)
            for part in sheets.parts(name, sheet):
                if (label := f"{number}{part.letter}") in collected or not part.letter:
                    text, good, comment = _verdict(part, label, own)
                    comment = comment or ("" if good else _comment(sheets, name, sheet, part, text))
                    verdicts.append((text, good, f"{label}: " * bool(part.letter and comment) + comment))
                    if good is None:
                        waiting[comment].append(label)
            answer, *working = verdicts
            marks = [good for _, good, _ in working]
            share = sum(filter(None, marks)) / max(len(marks), 1)
            points, most = points + (answer[1] or 0) + share, most + 1 + bool(working)
            faults = " ".join(comment for *_, comment in working if comment)
            rows.append(
                (student, name, *answer, None if None in marks or not marks else round(share, 2), faults)
            )
            notes += [
                (f"{student}, {' '.join(labels)}", f"No mark. {why}") for why, labels in waiting.items()
            ]
            unmarked += [label for labels in waiting.values() for label in labels]
        known = {heading: text for given in own for heading, text in given.accounts.items() if text}
        remark = f"{round(points, 2):g} so far; check {' '.join(unmarked)}." * bool(unmarked)
        totals.append(
            (student, *map(known.get, accounts), None if unmarked else round(points, 2), most, remark)
        )
    return Marks(
        ("student", "topic", "answer", "mark", "comment", "working", "comment on the working"),
        rows,
        totals=Table(("student", *accounts, "total", "out of", "comment"), totals),
        notes=Table(("where", "what"), notes, "To look at"),
    )
