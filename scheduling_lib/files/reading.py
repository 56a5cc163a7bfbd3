"""What all readers share: the user's options, the limits, and the account of how a file was read."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeVar

from ..model import InputError, Problem, quote, whole
from ..model.labels import as_name
from ..model.numbers import listed
from .foreign import refuse_by_words

MAX_BYTES = 20_000_000
MAX_JOBS = 100_000
MAX_MACHINES = 1_000
MAX_STATES = 2_000  # rows of a changeover matrix
MAX_CELLS = 5_000_000

KINDS = {
    "single_machine": "SingleMachine",
    "flow_shop": "FlowShop",
    "job_shop": "JobShop",
    "changeovers": "Changeovers",
}
T = TypeVar("T")


class ReadWarning(UserWarning):
    """`read` had to guess, or left something out. The message says what, and how to change that."""


def within(count: int, limit: int, what: str, place: str = "The file") -> int:
    if count > limit:
        raise InputError(f"{place} has {count:,} {what}; the limit is {limit:,}.")
    return count


def _column(name: object) -> str | None:
    return None if name is None else as_name(name, "An entry of columns").strip()


@dataclass
class Options:
    """The arguments of `read`, and what the readers find and say as they go."""

    kind: str | None = None
    instance: int | str | None = None
    jobs: int | None = None
    encoding: str | None = None
    decimal: str | None = None
    across: bool | None = None
    columns: Any = None  # once checked: a list of names and None, or a dict from headings to those
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    titles: list[str] = field(default_factory=list)
    sheets: list[str] = field(default_factory=list)
    likely_decimal: str | None = None
    picked: bool = False
    columns_used: bool = False

    def __post_init__(self) -> None:
        if self.kind is not None:
            letters = "".join(filter(str.isalpha, str(getattr(self.kind, "__name__", self.kind)).lower()))
            known = {name.lower(): kind for kind, name in KINDS.items()}
            if letters not in known:
                refuse_by_words([str(self.kind)], "kind is")
                raise InputError(f"Unknown kind {quote(self.kind)}. Choose from: {', '.join(KINDS)}.")
            self.kind = known[letters]
        if self.jobs is not None:
            self.jobs = whole(self.jobs, "jobs", 1, MAX_JOBS)
        if self.decimal not in (None, ".", ","):
            raise InputError(f"decimal must be '.' or ',', not {quote(self.decimal)}.")
        if self.across not in (None, True, False):
            raise InputError(f"across must be True or False, not {quote(self.across)}.")
        if isinstance(self.columns, Mapping):
            self.columns = {
                as_name(key, "A key of columns"): _column(name) for key, name in self.columns.items()
            }
        elif self.columns is not None:
            self.columns = list(map(_column, listed(self.columns, "columns")))

    def tell(self, sentence: str) -> None:
        """Says what was guessed or left out, and what changes that."""
        if sentence not in self.warnings:
            self.warnings.append(sentence)

    def pick(self, parts: Sequence[T], names: Sequence[str] = (), noun: str = "instance") -> T:
        """The one of a file's instances that was asked for, by name or by number from 1."""
        self.picked = True
        if not parts:
            raise InputError(f"The file has no {noun} with data in it.")
        if self.instance is None and len(parts) == 1:
            return parts[0]
        wanted = str(self.instance).strip().lower()
        named = [
            i for i, name in enumerate(names) if name.lower() == wanted and isinstance(self.instance, str)
        ]
        matches = named or [i for i in range(len(parts)) if str(i + 1) == wanted]
        if len(matches) != 1:
            listing = f", or a name: {', '.join(names[:100])}" if names else ""
            fault = "" if self.instance is None else f" {quote(self.instance)} does not name one of them."
            raise InputError(
                f"The file has {len(parts)} {noun}s.{fault} Give instance= a number from 1 to {len(parts)}{listing}."
            )
        index = matches[0]
        self.notes.append(f"Took {noun} {index + 1} of {len(parts)}{', ' + names[index] if names else ''}.")
        return parts[index]


@dataclass(frozen=True)
class Reading:
    """A problem, and in a few sentences how its file was understood."""

    problem: Problem
    notes: tuple[str, ...]
    warnings: tuple[str, ...] = ()
