"""A class's sheets: drawn from a seed, and saved as a folder."""

import io
import json
import os
import shutil
import zipfile
from collections.abc import Iterator, Sequence
from dataclasses import KW_ONLY, dataclass, field
from functools import cached_property
from pathlib import Path
from random import Random
from typing import Any
from uuid import uuid4

from ...files.reader import content_of
from ...files.writing import to_xlsx
from ...model import InputError, Table, counted, quote, whole
from ...model.choices import one_of
from ...model.numbers import listed
from . import pages
from .answers import KINDS
from .parts import Part, different_problems, parts_of
from .topics import TOPICS

FORMAT, VERSION, RECORD = "scheduling-sheets", 2, "key/sheets.json"
MAX_STUDENTS = 500
CODE_LETTERS = "BCDFGHJKLMNPQRSTVWXZ"  # no vowels, so that no code is a word or a month


@dataclass(frozen=True, repr=False)
class ClassSet:
    """`numbers[topic][i]` is the data of the problem for `students[i]`."""

    students: tuple[str, ...]
    numbers: dict[str, list[Any]]
    _: KW_ONLY
    course: str = ""
    date: str = ""
    _parts: dict[tuple[str, int], list[Part]] = field(default_factory=dict, compare=False)

    @cached_property
    def code(self) -> str:
        """Tells this set from others. It rests on sheet 1 alone, so a student can be added later."""
        chance = Random(json.dumps([(topic, data[0]) for topic, data in self.numbers.items()]))
        return "".join(chance.choices(CODE_LETTERS, k=4))

    @property
    def sheets(self) -> range:
        return range(1, len(self.students) + 1)

    def problem(self, topic: str, sheet: int) -> Any:
        """The problem on a sheet; sheets are numbered from 1."""
        if topic not in self.numbers:
            raise InputError(
                f"These sheets have no topic {quote(topic)}. They have: {', '.join(self.numbers)}."
            )
        return TOPICS[topic].build(self.numbers[topic][whole(sheet, "sheet", 1, len(self.students)) - 1])

    def parts(self, topic: str, sheet: int) -> list[Part]:
        """What the sheet asks on a topic, with all right answers. A saved set brings its own."""
        if (topic, sheet) not in self._parts:
            problem = self.problem(topic, sheet)
            self._parts[topic, sheet] = parts_of(TOPICS[topic], problem)
        return self._parts[topic, sheet]

    @cached_property
    def boxes(self) -> dict[str, str]:
        """The label of each box to fill in, such as "2" or "2a", and its topic."""
        return {
            f"{number}{part.letter}": topic
            for number, topic in enumerate(self.numbers, 1)
            for sheet in self.sheets
            for part in self.parts(topic, sheet)
        }

    def files(self) -> Iterator[tuple[str, bytes]]:
        """Each file's name and content. Only `students/` is for handing out."""
        printed, width = [], len(str(len(self.students)))
        for number, student in enumerate(self.students, 1):
            tasks = [
                (TOPICS[name], self.problem(name, number), self.parts(name, number)) for name in self.numbers
            ]
            heading = f"Sheet {number}" + f": {student}" * (student != str(number))
            sheet = pages.Sheet(heading, f"{self.code}-{number}", self.course, self.date, tasks)
            stem = f"sheet_{number:0{width}}"
            printed.append(pages.sheet(sheet))
            yield f"students/{stem}.html", pages.document(heading, printed[-1])
            yield f"students/{stem}.ipynb", pages.notebook(sheet)
            yield f"key/{stem}.html", pages.document(f"Key to {heading}", pages.key(sheet))
        yield "print_all.html", pages.document("Problem sheets", "".join(printed))
        working = (f"{topic} {label}" for label, topic in self.boxes.items() if not label.isdigit())
        blank = [
            [name, *[""] * len(self.boxes), f"{self.code}-{k}"] for k, name in enumerate(self.students, 1)
        ]
        yield "answers.xlsx", to_xlsx(Table(["student", *self.numbers, *working, "sheet code"], blank))
        yield RECORD, json.dumps(self._record()).encode()

    def _record(self) -> dict[str, Any]:
        record = {"format": FORMAT, "version": VERSION, "students": self.students, "numbers": self.numbers}
        parts = {
            topic: [[p._asdict() for p in self.parts(topic, k)] for k in self.sheets]
            for topic in self.numbers
        }
        return record | {"course": self.course, "date": self.date, "parts": parts}

    def save(self, folder: str | os.PathLike[str]) -> Path:
        """Write a new folder, whole or not at all. One in use is refused: it may hold answers."""
        target = Path(folder)
        if target.exists() and (target.is_file() or any(target.iterdir())):
            raise InputError(f"{quote(str(folder), 200)} is in use. Name a new or empty folder.")
        draft = target.resolve().with_name(f".{uuid4().hex}.draft")
        try:
            for name, content in self.files():
                (draft / name).parent.mkdir(parents=True, exist_ok=True)
                (draft / name).write_bytes(content)
            if target.exists():
                target.rmdir()
            draft.rename(target)
        except OSError as error:
            raise InputError(f"Cannot save to {quote(str(folder), 200)}: {error.strerror}.") from None
        finally:
            shutil.rmtree(draft, ignore_errors=True)
        return target

    @classmethod
    def load(cls, folder: Any) -> "ClassSet":
        """The sheets that were saved to this folder. Its zip file will do, or the record alone."""
        is_path = isinstance(folder, str | os.PathLike)
        try:
            content: Any = content_of(
                Path(folder, RECORD) if is_path and not os.path.isfile(folder) else folder
            )
            if content[:2] == b"PK":
                archive = zipfile.ZipFile(io.BytesIO(content))
                content = archive.read(next((n for n in archive.namelist() if n.endswith(RECORD)), RECORD))
            return cls._from_record(json.loads(content))
        except (ValueError, LookupError, TypeError, AttributeError, zipfile.BadZipFile) as error:
            place = quote(str(folder), 200) if is_path else "the file"
            raise InputError(f"Cannot read {RECORD} in {place}: {error}") from None

    @classmethod
    def _from_record(cls, record: dict[str, Any]) -> "ClassSet":
        version = record["version"]
        if record["format"] != FORMAT or version not in range(1, VERSION + 1):
            raise ValueError(
                f"it is {record['format']} version {version}, and this library reads 1 to {VERSION}"
            )
        heading = {name: record.get(name, "") for name in ("course", "date")}
        loaded = cls(tuple(record["students"]), record["numbers"], **heading)
        for topic in loaded.numbers:
            for sheet in loaded.sheets:
                problem = loaded.problem(topic, sheet)
                if version == 1:  # it holds the data alone, and its sheets had no boxes for the working
                    loaded._parts[topic, sheet] = parts_of(TOPICS[topic], problem)[:1]
                else:
                    loaded._parts[topic, sheet] = [Part(**part) for part in record["parts"][topic][sheet - 1]]
        for part in (part for parts in loaded._parts.values() for part in parts):
            if part.kind not in KINDS or not part.right:
                raise ValueError(f"the box {quote(part.text)} is of no known kind, or has no answer")
        return loaded

    def __repr__(self) -> str:
        return f"<{counted(len(self.students), 'sheet')} on {', '.join(self.numbers)}>"


def problem_sheets(
    topics: Sequence[str],
    students: int | Sequence[str],
    seed: int = 0,
    folder: str | os.PathLike[str] | None = None,
    *,
    course: str = "",
    date: str = "",
) -> ClassSet:
    """A different problem on each topic for each student, saved to `folder` if one is given.

    `students` is their number or their names. The same seed gives the same sheets, and adding a
    student at the end, or a topic, changes none of the other problems. `course` and `date` head each sheet.

    >>> problem_sheets(["johnson"], 30, seed=7)
    <30 sheets on johnson>
    """
    chosen = [topics] if isinstance(topics, str) else listed(topics, "topics")
    for name in chosen or [""]:
        one_of(TOPICS, name, "topic")
    if isinstance(students, int):
        students = [str(k) for k in range(1, whole(students, "students", 1, MAX_STUDENTS) + 1)]
    names = tuple(str(name).strip() for name in listed(students, "students"))
    whole(len(names), "The number of students", 1, MAX_STUDENTS)
    for index, name in enumerate(names):
        if not name or name.casefold() in map(str.casefold, names[:index]):
            raise InputError(f"students, entry {index + 1} is {quote(name)}; each needs a name of their own.")
    seed = whole(seed, "seed")
    numbers = {
        name: different_problems(TOPICS[name], len(names), Random(f"{name} {seed}")) for name in chosen
    }
    made = ClassSet(names, numbers, course=str(course), date=str(date))
    if folder is not None:
        made.save(folder)
    return made
