"""What the headings of a table mean. The words themselves are in `headings.toml`."""

import re
import tomllib
from collections.abc import Sequence
from functools import cache, lru_cache
from itertools import pairwise
from pathlib import Path
from unicodedata import combining, normalize

_FILLERS = {"of", "in", "the", "de", "del", "di", "da", "do", "en", "em", "в"}
_BRACKETS = re.compile(r"[(\[（]([^()\[\]（）]*)[)\]）]\s*$")
_STAGES = {"m", "м", "mc", "stage", "station", "workstation", "processor"}


def squeeze(heading: str) -> str:
    """The heading's letters and digits, without a unit in brackets."""
    return re.sub(r"[\W_]", "", _BRACKETS.sub("", heading))


def words(text: str) -> list[str]:
    """The words and numbers of a text, without case or accents."""
    plain = "".join(letter for letter in normalize("NFKD", text[:200]) if not combining(letter))
    found = re.findall(r"[^\W\d_]+|\d+", plain.casefold().replace("ı", "i"))
    return [word for word in found if word not in _FILLERS] or found


@cache
def _meanings(*sections: str) -> dict[str, str]:
    file = tomllib.loads(Path(__file__).with_name("headings.toml").read_text(encoding="utf-8"))
    lists = (item for section in sections for item in file[section].items())
    return {"".join(words(name)): meaning for meaning, names in lists for name in names.split(",")}


def unit_named(text: str) -> str:
    return _meanings("units").get("".join(words(text)), "")


def split_unit(heading: str) -> tuple[str, str]:
    """A heading without its unit of time, and that unit or "". Only a comma or brackets make a letter a unit."""
    found = _BRACKETS.search(heading) or re.search(
        r"(?:[,/] ?|(?: in)?[ _](?=\w\w))([^\W_]+)\.?$", heading[:200]
    )
    unit = unit_named(found[1]) if found else ""
    return (heading[: found.start()].strip(), unit) if found and unit else (heading, "")


@lru_cache(1000)
def _look_up(heading: str, likely: bool) -> str | None:
    known = _meanings("likely", "sure") if likely else _meanings("sure")
    parts = words(_BRACKETS.sub("", split_unit(heading)[0]))
    if field := known.get("".join(parts)):
        return field
    for cut in range(1, len(parts)):  # two words for one thing: "Job weight", "Due date d_j"
        head, tail = "".join(parts[:cut]), "".join(parts[cut:])
        first, second = known.get(head), known.get(tail)
        if first and (first == second or (first in ("due", "release") and tail in ("d", "dk"))):
            return first
        if second and len(head) > 1 and len(tail) > 1 and "job" in (first, second):
            return (
                second if first == "job" else first if first in ("time", "due", "weight", "after") else None
            )
    return "time" if likely and len(heading) > 2 and unit_named(heading) else None


def field_of(heading: str, others: Sequence[str] = (), *, likely: bool = False) -> str | None:
    """The field that a heading names, or "d" for a bare d. Case matters only between the book's D_k and d_k."""
    word = squeeze(heading[:200])
    if word in ("D", "Dk", "DK"):
        return "due"
    if word in ("dk", "dK"):
        return "release"
    if word == "d":
        beside = set(map(squeeze, others))
        return "release" if "D" in beside else "due" if beside & {"p", "P", "r"} else "d"
    return "job" if heading == "#" else _look_up(heading, likely)


def axes(corner: str) -> list[str | None]:
    r"""What a corner such as "job \ machine" says the rows are, and the columns."""
    if squeeze(corner).lower() in ("kl", "jobmachine"):
        return ["job", "machine"]
    return [field_of(part, likely=True) for part in re.split(r"[\\/]", corner)]


def _numbered(heading: str, field: str, short: set[str]) -> bool:
    """Whether the heading is such as "Machine A", "M1" or "Time on machine 2"."""
    parts = [] if re.search(r"[(\[:] *\d", heading) else words(split_unit(heading)[0])  # "M1 (6)" is a visit
    for word, after in pairwise(parts):
        is_long = len(word) > 2 - (not word.isascii()) and (
            word in short or _meanings("sure").get(word) == field
        )
        if (word in short or is_long) and (after.isdigit() or (is_long and len(after) == 1)):
            return True
    return bool(re.fullmatch(rf"({field}|机器|工件)[a-z]{{1,3}}", "".join(parts))) and not field_of(heading)


def name_machines(headings: Sequence[str]) -> bool:
    """Whether these plainly name machines. The book's a_k, b_k, c_k do."""
    book = all(re.fullmatch("[a-h]k", squeeze(heading).lower()) for heading in headings) and len(headings) > 1
    return book or (bool(headings) and all(_numbered(heading, "machine", _STAGES) for heading in headings))


def name_jobs(headings: Sequence[str]) -> bool:
    return bool(headings) and all(_numbered(heading, "job", {"j"}) for heading in headings)


def are_indexed(headings: Sequence[str]) -> bool:
    """p1, p2, … or T1, T2, …: the times on machines 1, 2, …, or else products and tasks."""
    return bool(headings) and all(re.fullmatch(r"[pt]\d+[jik]?", squeeze(name).lower()) for name in headings)


def are_letters(headings: Sequence[str]) -> bool:
    """A, B, C, …, or the book's a_k, b_k, c_k."""
    names = [squeeze(heading).lower() for heading in headings]
    return len(names) > 1 and all(name in (chr(97 + i), chr(97 + i) + "k") for i, name in enumerate(names))
