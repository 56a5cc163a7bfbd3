"""What students hand back, as submissions: tables, notebooks, and folders or zip files of them."""

import ast
import io
import json
import os
import re
import warnings
import zipfile
from collections.abc import Iterator, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

from ...files.reader import content_of
from ...files.reading import MAX_BYTES, within
from ...model import InputError, quote
from .class_set import ClassSet
from .exports import Submission, table_submissions
from .pages import ANSWER_LINE, digest


def _value(lines: list[str]) -> str:
    """What is assigned in these lines, which begin after the "=". Nothing is run."""
    for count in range(1, min(len(lines), 30) + 1):
        typed = "\n".join(lines[:count]).strip()
        with suppress(SyntaxError, ValueError, RecursionError), warnings.catch_warnings(action="ignore"):
            value = ast.parse(typed[:2000], mode="eval").body
            if isinstance(value, ast.Constant) and value.value in ("", None):
                return typed.partition("#")[2] * bool(re.search(r"\d", typed))  # typed into the comment
            if isinstance(value, ast.Constant):
                return str(value.value).strip()
            computed = any(isinstance(node, ast.Call | ast.Subscript) for node in ast.walk(value))
            return "the result of " * computed + ast.unparse(value)
    return lines[0].strip()


def _notebook(sheets: ClassSet, place: str, content: bytes | str) -> Submission:
    try:
        notebook = json.loads(content)
        sources = ["".join(cell["source"]) for cell in notebook["cells"]]
        about = dict(notebook.get("metadata", {}).get("sheet", {}))
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError) as error:
        raise InputError(f"This is not a notebook that can be read: {error}.") from None
    text = "\n".join(sources)
    # A blank is no proof of no answer if the student has written somewhere else.
    blank = "" if digest(sources) == about.get("digest") else None
    answers: dict[str, str | None] = {}
    for line in ANSWER_LINE.finditer(text):
        answers[line[1]] = _value(text[line.start(2) :].split("\n")) or answers.get(line[1]) or blank
    if not answers:
        raise InputError('It has no line such as answer_1 = "3 1 2".')
    shown = re.search(r"Sheet code ([A-Z]{4}-\d+)", text)
    code = str(about.get("code", shown[1] if shown else "")) or _code_by_data(sheets, text)
    return Submission(place, answers, code, missing=None)


def _code_by_data(sheets: ClassSet, text: str) -> str:
    """A notebook of version 1 has no code, but it has its sheet's number and data."""
    number, data = re.search(r"# Sheet (\d{1,3})\b", text), re.search(r"^problem_1 = (.*)", text, re.M)
    if not number or not data:
        raise InputError("It does not say which sheet it is.")
    if int(number[1]) in sheets.sheets:
        own = repr(sheets.problem(next(iter(sheets.numbers)), int(number[1])))
        if re.findall(r"\d+", own) == re.findall(r"\d+", data[1]):
            return f"{sheets.code}-{number[1]}"
    return f"????-{number[1]}"


def _is_hidden(name: str) -> bool:
    return any(part.startswith((".", "__MACOSX", "~$")) for part in name.split("/"))


def _members(source: Any) -> list[tuple[str, Any]] | None:
    """The names and sources in a folder, a list or an upload. None for a single source."""
    if isinstance(source, str | os.PathLike):
        if not os.path.isdir(source):
            return None
        paths = {path.relative_to(source).as_posix(): path for path in Path(source).rglob("*")}
        return [
            (name, paths[name]) for name in sorted(paths) if paths[name].is_file() and not _is_hidden(name)
        ]
    entries = getattr(source, "value", source)
    if isinstance(entries, list | tuple) and entries:
        if all(isinstance(entry, Mapping) and "content" in entry for entry in entries):
            return [(entry.get("name", ""), entry["content"]) for entry in entries]
        if all(isinstance(entry, str | os.PathLike) for entry in entries):
            return [("" if "\n" in str(entry) else Path(entry).name, entry) for entry in entries]
    return None


def _unpacked(content: object) -> list[tuple[str, Any]] | None:
    """The files in a zip file. None for anything else, a workbook included."""
    if not isinstance(content, bytes) or not content.startswith(b"PK"):
        return None
    try:
        archive = zipfile.ZipFile(io.BytesIO(content))
        if {"[Content_Types].xml", "mimetype"} & set(archive.namelist()):
            return None
        within(sum(entry.file_size for entry in archive.infolist()), 10 * MAX_BYTES, "bytes unpacked")
        names = (name for name in sorted(archive.namelist()) if name[-1] != "/" and not _is_hidden(name))
        return [(name, archive.read(name)) for name in names]
    except Exception as error:  # a damaged or locked archive can fail in any layer
        raise InputError(f"This is not a zip file that can be read: {quote(error, 120)}.") from None


def submissions(
    sheets: ClassSet,
    source: Any,
    encoding: str | None,
    notes: list[tuple[str, str]],
    place: str = "",
    depth: int = 0,
) -> Iterator[Submission]:
    """A file among others that cannot be read stops nothing: it is a submission of nobody's, with a `doubt`."""
    members = _members(source)
    if members is None:
        content = content_of(source)
        members = _unpacked(content) if depth < 4 else None
    if members is None:
        if place.endswith(".ipynb") or re.match(r"(b['\"])?(\\xef\\xbb\\xbf)?\{", str(content[:9])):
            yield _notebook(sheets, place or "The notebook", content)  # type: ignore[arg-type]
        else:
            yield from table_submissions(
                sheets, place, source if isinstance(content, list) else content, encoding, notes
            )
    for name, member in members or ():
        inner = f"{place}/{name}".strip("/")
        try:
            yield from submissions(sheets, member, encoding, notes, inner, depth + 1)
        except InputError as error:
            yield Submission(inner, {}, doubt=str(error))
