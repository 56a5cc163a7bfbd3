"""Our own file for a problem: JSON, with a version, that reads back equal."""

import json
from dataclasses import fields
from fractions import Fraction
from importlib import import_module
from typing import Any
from unicodedata import normalize

from ..model import InputError, Penalty, Problem, quote
from ..model.problems import Routed

FORMAT, VERSION = "scheduling-problem", 3
# The version that brought each later entry. A file has the lowest version that can hold its problem.
_SINCE = {"machine_names": 2}
_SHOPS_SINCE = _SINCE | {"due": 3, "weights": 3, "release": 3}
# Each kind of problem, and the package that has it.
_KINDS = dict.fromkeys(
    ("SingleMachine", "ParallelMachines", "FlowShop", "JobShop", "Changeovers", "TransferLine"), "model"
)
_KINDS |= {"LagShop": "two_machines", "RelatedJobs": "single_machine"}


def _encode(value: object) -> object:
    if isinstance(value, Fraction):
        return {"fraction": [value.numerator, value.denominator]}
    if isinstance(value, Penalty):
        return value.formula
    raise InputError(f"A file cannot hold {quote(value)}. Give each penalty as a formula, such as '2x + 1'.")


def to_json(problem: Problem) -> str:
    kind = type(problem).__name__
    if kind not in _KINDS:
        raise InputError(f"A {kind} has no file format. These do: {', '.join(_KINDS)}.")
    data = {field.name: getattr(problem, field.name) for field in fields(problem) if field.init}
    since = _SHOPS_SINCE if isinstance(problem, Routed) else _SINCE
    data = {key: value for key, value in data.items() if value or key not in since}
    entries = {"format": FORMAT, "version": max(since.get(key, 1) for key in data), "kind": kind} | data
    lines = (
        f'  "{key}": {json.dumps(value, default=_encode, ensure_ascii=False)}'
        for key, value in entries.items()
    )
    return "{\n" + ",\n".join(lines) + "\n}\n"


def _decode(pairs: list[tuple[str, Any]]) -> object:
    entries = dict(pairs)
    if len(entries) < len(pairs):
        raise InputError(
            f"The saved problem gives an entry twice, among {quote([key for key, _ in pairs], 200)}."
        )
    match entries:
        case {"fraction": [int(top), int(bottom)]} if bottom > 0:
            return Fraction(top, bottom)
    return entries


def _told_apart(names: list[Any]) -> list[Any]:
    """Version 1 could hold one name twice, in composed and in decomposed Unicode. The second gets its number."""
    first: dict[str, object] = {}
    return [
        name if first.setdefault(normalize("NFC", str(name)), name) == name else f"{name} ({job})"
        for job, name in enumerate(names, 1)
    ]


def from_json(text: str) -> Problem:
    try:
        entries = json.loads(text, object_pairs_hook=_decode)
    except json.JSONDecodeError as error:
        rest = quote(text[error.pos : error.pos + 30])
        raise InputError(f"Line {error.lineno} is not valid JSON at {rest}: {error.msg}.") from None
    except (ValueError, RecursionError) as error:
        raise InputError(f"The saved problem cannot be read: {error}") from None
    if not isinstance(entries, dict) or entries.pop("format", None) != FORMAT:
        raise InputError(f'This JSON file is not a saved problem: it lacks "format": "{FORMAT}".')
    version, kind = entries.pop("version", None), entries.pop("kind", None)
    if version not in range(1, VERSION + 1):
        raise InputError(
            f"The file has version {quote(version)}, and this library reads 1 to {VERSION}. Update it."
        )
    if not isinstance(kind, str) or kind not in _KINDS:
        raise InputError(f"The file's kind is {quote(kind)}, which is none of: {', '.join(_KINDS)}.")
    if isinstance(entries.get("names"), list):
        entries["names"] = _told_apart(entries["names"])
    try:
        return getattr(import_module(f"..{_KINDS[kind]}", __package__), kind)(**entries)
    except TypeError as error:  # an entry too many or too few
        raise InputError(f"The saved {kind} has the wrong entries: {error}.") from None
