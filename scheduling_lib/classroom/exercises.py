"""Checks for exercises. Each accepts every right answer, and says what is wrong with the others."""

import dis
import math
import re
import traceback
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence, Set
from copy import deepcopy
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from itertools import islice
from typing import Any

from ..model import InputError, Number, Problem, Result, evaluate, parse_number, quote, show, show_value
from ..model.errors import NotFetched
from ..model.objectives import objective_words
from ..solve import solve

MOST_YIELDED = 100_000  # a reader's generator may never end
_YES_OR_NO = {"yes": True, "true": True, "no": False, "false": False}
_DOING_NOTHING = {"RESUME", "NOP", "LOAD_CONST", "RETURN_VALUE", "RETURN_CONST"}


@dataclass(frozen=True, repr=False)
class Verdict:
    """`right` is None while the exercise is unanswered."""

    right: bool | None
    text: str = ""

    def __bool__(self) -> bool:
        return bool(self.right)

    def __repr__(self) -> str:
        opening = {None: "Not answered yet.", True: "✓ Right.", False: "✗ Not yet."}[self.right]
        return f"{opening} {self.text}".strip()


def check_that(answer: Any, fault: Callable[[Any], str | None], *, form: str = "") -> Verdict:
    """The general check: `fault(answer)` says what is wrong, or returns nothing.

    `form` says what an answer looks like, such as "a list of pairs", for one that `fault` cannot take.
    """
    if answer is None or answer is ... or _is_placeholder(answer):
        return Verdict(None)
    try:
        wrong = _not_a_number(answer) or fault(answer)
    except NotFetched:  # no fault of the answer's
        raise
    except Exception as error:  # a wrong answer must not stop Run All
        given = "Your answer" if " at 0x" in repr(answer) else quote(answer)
        wrong = (
            _readers_error(error, answer, fault)
            or (str(error) if isinstance(error, InputError) else "")
            or f"{given} is not {form or 'of the form that the exercise asks for'}."
        )
    return Verdict(not wrong, wrong or "")


def _is_placeholder(answer: Any) -> bool:
    """Is it a function whose whole body is `return None`, `pass` or `...`?"""
    return hasattr(answer, "__code__") and all(
        step.opname in _DOING_NOTHING and (step.argval in (None, ...) or "CONST" not in step.opname)
        for step in dis.get_instructions(answer)
    )


def _not_a_number(answer: Any) -> str:
    """NaN is neither above nor below anything, so it would pass every test of size."""
    entries = answer if isinstance(answer, list | tuple) else [answer]
    return "NaN is not a number." * any(isinstance(entry, float) and math.isnan(entry) for entry in entries)


def _readers_error(error: Exception, answer: Any, fault: object = None) -> str:
    """The error in words, if it arose in a function of the reader's: the answer, or one in the running cell."""
    cell = [frame.filename for frame in traceback.extract_stack() if frame.name == "<module>"][-1:]
    if hasattr(fault, "__code__") and [fault.__code__.co_filename] == cell:
        cell = []
    for frame, line in reversed(list(traceback.walk_tb(error.__traceback__))):
        code = frame.f_code
        if code is getattr(answer, "__code__", None) or code.co_filename in cell:
            source = traceback.FrameSummary(code.co_filename, line, code.co_name).line
            place = f" at `{source}`" if source else ""
            return f"Your function stopped{place}, with {type(error).__name__}: {str(error).rstrip('.')}."
    return ""


def order_fault(problem: Problem, objective: str, order: Iterable[int]) -> str | None:
    """What keeps this order from being optimal, if anything."""
    if isinstance(order, str) and not problem.names:
        order = map(int, re.findall(r"\d+", order))
    own, best = evaluate(problem, order, objective), solve(problem, objective)
    if own.value <= best.value or math.isclose(own.value, best.value, rel_tol=1e-12):
        return None
    words = objective_words(problem, objective)
    return f"Your order gives {words} {show(own.value)}, and another gives less.{_hint(own)}"


def _hint(own: Result) -> str:
    for position in range(1, len(own.problem.jobs)):
        order = list(own.order or ())
        order[position - 1], order[position] = order[position], order[position - 1]
        try:
            if evaluate(own.problem, order, own.objective).value < own.value:
                return (
                    f" Look at the neighbours {own.problem.name_all([order[position], order[position - 1]])}."
                )
        except InputError:  # the swap breaks the precedence
            continue
    return " No swap of neighbours helps, so a job has to move further."


def check_order(problem: Problem, objective: str, order: Iterable[int] | None) -> Verdict:
    """Right for any optimal order.

    >>> from scheduling_lib import example
    >>> check_order(example("3.3.8"), "total_tardiness", [4, 6, 5, 7, 3, 1, 2])
    ✓ Right.
    """
    return check_that(order, lambda answer: order_fault(problem, objective, answer))


def _entries(answer: Any, right: Iterable[Any]) -> list[Any]:
    """The entries of an answer that should be a list. It may be typed as text, or be a lone entry."""
    nested = any(isinstance(entry, list | tuple | Set) for entry in right)
    if isinstance(answer, str) and nested:
        return re.findall(r"[(\[{]([^()\[\]{}]+)[)\]}]", answer) or answer.split(";")
    if isinstance(answer, str):
        return re.findall(r"[^\s,;()\[\]{}]+", answer)
    if isinstance(answer, Mapping) and (nested or not isinstance(right, Set)):  # a set may be its keys
        answer = answer.items() if nested else answer.values()
    entries = list(answer) if isinstance(answer, Iterable) else [answer]
    flat = entries and not any(isinstance(entry, Iterable) for entry in entries)
    return [entries] if nested and flat else entries


def same(answer: Any, right: Any) -> bool:
    """Equal, allowing for a list in place of a tuple or a set, a decimal for a fraction, and typed text."""
    if isinstance(right, bool):
        return bool((_YES_OR_NO.get(answer.strip().lower()) if isinstance(answer, str) else answer) == right)
    if isinstance(right, Number):
        answer = parse_number(answer, "The answer", negative=True) if isinstance(answer, str) else answer
        if isinstance(answer, int | Fraction) and not isinstance(right, float):
            return answer == right
        return math.isclose(answer, right, rel_tol=1e-12 if isinstance(right, int) else 1e-4, abs_tol=1e-9)
    if isinstance(right, Set):
        entries = _entries(answer, right)
        pairs = [[same(entry, wanted) for wanted in right] for entry in entries]
        return all(map(any, pairs)) and sum(map(any, zip(*pairs, strict=True))) == len(right)
    if isinstance(right, list | tuple):
        entries = _entries(answer, right)
        return len(entries) == len(right) and all(map(same, entries, right))
    if isinstance(answer, str) and isinstance(right, str):
        return answer.strip().casefold() == right.casefold()
    return bool(answer == right)


def difference(given: Any, right: Any, labels: Sequence[str] = ()) -> str:
    """Where an answer is wrong, without giving the right one away; empty if it is the `same`.

    >>> difference([14, 15, 16], (14, 17, 16), ["A", "B", "C"])
    'For B, 15 is too low.'
    """
    if same(given, right):
        return ""
    if isinstance(right, bool):
        return f"The answer is not {show_value(given)}."
    if isinstance(right, Number):
        number = parse_number(given, "The answer", negative=True) if isinstance(given, str) else given
        return f"{show(number)} is too {'high' if number > right else 'low'}."
    if isinstance(right, Set):
        strays = [entry for entry in _entries(given, right) if not any(same(entry, one) for one in right)]
        return f"{show_value(strays[0])} does not belong." if strays else "Something is missing."
    if isinstance(right, list | tuple):
        entries = _entries(given, right)
        if len(entries) != len(right):
            return f"The answer has {len(right)} entries, not {len(entries)}."
        place = next(k for k, pair in enumerate(zip(entries, right, strict=True)) if not same(*pair))
        where, what = (
            labels[place] if labels else f"entry {place + 1}",
            difference(entries[place], right[place]),
        )
        return f"For {where}, {what[0].lower()}{what[1:]}"
    return f"It is not {show_value(given)}."


def _is_slip(given: Any, slip: Any) -> bool:
    """A slip may have another form than the answer, such as a count in place of a set."""
    try:
        return same(given, slip)
    except (TypeError, ValueError):
        return False


def check_value(
    answer: Any,
    right: Any,
    hint: str = "",
    traps: Mapping[Any, str] | None = None,
    *,
    labels: Sequence[str] = (),
) -> Verdict:
    """Right if the answer equals `right`, which the cell computes.

    `traps` explain known slips, and `labels` name the entries of an answer that has several.
    """

    def fault(given: Any) -> str | None:
        if isinstance(given, Mapping) and set(given) == set(labels):
            given = [given[label] for label in labels]
        if wrong := difference(given, right, labels):
            known = (why for slip, why in (traps or {}).items() if _is_slip(given, slip))
            return next(known, f"{wrong} {hint}")
        return None

    forms = {
        bool: "True or False",
        Number: "a number",
        list | tuple | Set: f"a list of {', '.join(labels) or 'values'}",
    }
    return check_that(
        answer, fault, form=next((v for kind, v in forms.items() if isinstance(right, kind)), "")
    )


def check_function(
    function: Callable[[Any], Any],
    cases: Iterable[Any],
    fault: Callable[[Any, Any], str | None],
    *,
    form: str = "",
) -> Verdict:
    """Run the reader's function on its own copy of each case; `fault(case, returned)` says what is wrong."""
    if function is None or _is_placeholder(function):
        return Verdict(None)
    if not callable(function):
        return Verdict(False, f"The exercise asks for a function, and {quote(function)} is none.")
    count = 0
    for count, case in enumerate(cases, 1):  # noqa: B007
        on = f"On {quote(case, 300)}"
        try:
            returned = function(deepcopy(case))
            returned = list(islice(returned, MOST_YIELDED)) if isinstance(returned, Iterator) else returned
        except NotFetched:
            raise
        except Exception as error:  # the reader's bug is a wrong answer, and must not stop Run All
            return Verdict(
                False, f"{on}: {_readers_error(error, function) or f'{type(error).__name__}: {error}'}"
            )
        if returned is None or returned is ...:
            return Verdict(False, f"{on} your function returned None. Is a `return` missing?")
        verdict = check_that(returned, partial(fault, case), form=form)
        if not verdict:
            gave = "" if " at 0x" in repr(returned) else f" it returned {quote(returned, 100)}"
            return Verdict(False, f"{on}{gave}. {verdict.text}")
    return Verdict(True, f"It passes all {count} cases.")
