"""Problems and formats that are met in courses, and that we refuse by name."""

import re
from collections.abc import Iterable, Sequence
from typing import NoReturn

from ..model import InputError, quote

_REFUSALS = {
    "open": "an open shop, where a job visits its machines in any order. We do not solve open shops",
    "flexible": "a flexible shop, where an operation has a choice of machines. We do not solve flexible shops",
    "speeds": "a problem with machine speeds (uniform or unrelated machines). We solve only identical machines",
    "lekin": "a LEKIN file, which we do not read. Type the data as a table, such as job,time,due",
}
_WORDS = {
    "open": r"\bopen[ _-]?shop",
    "flexible": r"\b(flexible|hybrid)[ _-]?(job|flow|shop)",
    "speeds": r"\b(uniform|unrelated)[ _-](parallel|machine)|^\W*(machine[ _])?speeds\b",
}


def refuse(what: str, evidence: str) -> NoReturn:
    raise InputError(f"{evidence}, so this is {_REFUSALS[what]}.")


def refuse_by_words(lines: Iterable[str], source: str = "The file says") -> None:
    """Refuses a problem that its title or its comments name."""
    for line in lines:
        for what, pattern in _WORDS.items():
            if re.search(pattern, line[:300], re.IGNORECASE):
                refuse(what, f"{source} {quote(line)}")


def refuse_by_lines(text: str) -> None:
    head = text[:100_000]
    if re.search(r"^(Shop|Job|Workcenter):", head, re.M) and re.search(r"^\s+(Oper|Machine):", head, re.M):
        refuse("lekin", f"The file begins {quote(head.split(chr(10))[0])}")
    if found := re.search(r"^[# \t]*(machine[ _])?(speeds\b|speed *[:=])\W*\d.*", head, re.M | re.I):
        refuse("speeds", f"The file has {quote(found[0])}")


def lists_choices(words: Sequence[str]) -> bool:
    """Whether this is a job of an .fjs file: a count of operations, each a count of (machine, time) pairs."""
    at, operations = 1, 0
    while at < len(words) and words[at].isdecimal() and 0 < len(words[at].lstrip("0")) < 5:
        at, operations = at + 1 + 2 * int(words[at]), operations + 1
    return at == len(words) and words[0] == str(operations)
