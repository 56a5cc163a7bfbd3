"""Each kind of problem as a grid of text, a column per job, and back again."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import singledispatch
from typing import Any

from ...model import FlowShop, InputError, OneStage, Penalty, Problem, parse_number, quote, show, whole


@dataclass(frozen=True)
class Sheet:
    """`columns` holds the text for each job under the row `labels`; `read` makes the problem.

    `added` and `removed` give the problem with a job more at the end, or without the given job.
    """

    labels: list[str]
    columns: list[list[str]]
    read: Callable[[list[list[str]]], Problem]
    added: Callable[[], Problem]
    removed: Callable[[int], Problem]
    width: int = 56  # of a cell, in pixels


@singledispatch
def sheet(problem: Problem) -> Sheet:
    raise InputError(f"There is no editor for {quote(problem)}.")


def names_with_one_more(problem: Problem) -> tuple[str, ...]:
    numbers = range(len(problem.jobs) + 1, 2 * len(problem.jobs) + 2)
    fresh = next(str(number) for number in numbers if str(number) not in problem.names)
    return (*problem.names, fresh) if problem.names else ()


def without(values: Any, job: int) -> Any:
    return values[: job - 1] + values[job:]


_NUMBER_ROWS = {"times": "time t", "due": "due date D", "weights": "weight a", "release": "release date d"}


@sheet.register
def _one_stage_sheet(problem: OneStage) -> Sheet:
    numeric = [name for name in _NUMBER_ROWS if getattr(problem, name)]
    rows = {_NUMBER_ROWS[name]: list(map(show, getattr(problem, name))) for name in numeric}
    typed = bool(problem.penalties) and all(isinstance(rule, Penalty) for rule in problem.penalties)
    if typed:
        rows["penalty φ(x)"] = list(map(str, problem.penalties))
    if problem.precedence:
        rows["after jobs"] = [" ".join(str(i) for i, j in problem.precedence if j == k) for k in problem.jobs]

    def read(columns: list[list[str]]) -> Problem:
        text = dict(zip(rows, zip(*columns, strict=True), strict=True))
        changes: dict[str, Any] = {"penalties": text["penalty φ(x)"]} if typed else {}
        for name in numeric:
            label = _NUMBER_ROWS[name]
            changes[name] = [
                parse_number(cell, f"The {label} of job {problem.name(job)}", negative=name == "due")
                for job, cell in enumerate(text[label], 1)
            ]
        changes["precedence"] = []
        for job, cell in enumerate(text.get("after jobs", ()), 1):
            place = f"A job that job {problem.name(job)} comes after"
            earlier = (parse_number(word, place) for word in cell.replace(",", " ").split())
            changes["precedence"] += [(whole(k, place, 1, len(columns)), job) for k in earlier]
        return replace(problem, **changes)

    lists = {name: getattr(problem, name) for name in (*numeric, "penalties")}

    def added() -> Problem:
        longer = {name: (*values, *values[-1:]) for name, values in lists.items()}
        return replace(problem, names=names_with_one_more(problem), **longer)

    def removed(job: int) -> Problem:
        arcs = [(i - (i > job), j - (j > job)) for i, j in problem.precedence if job not in (i, j)]
        shorter = {name: without(values, job) for name, values in lists.items()}
        return replace(problem, names=without(problem.names, job), precedence=arcs, **shorter)

    columns = [list(column) for column in zip(*rows.values(), strict=True)]
    return Sheet(list(rows), columns, read, added, removed, 130 if typed else 56)


@sheet.register
def _flow_shop_sheet(problem: FlowShop) -> Sheet:
    labels = [f"machine {problem.machine_name(machine)}" for machine in problem.machine_ids]

    def read(columns: list[list[str]]) -> Problem:
        times = [
            [
                parse_number(cell, f"The time of job {problem.name(job)} on {label}")
                for label, cell in zip(labels, column, strict=True)
            ]
            for job, column in enumerate(columns, 1)
        ]
        return replace(problem, times=times)

    return Sheet(
        labels,
        [list(map(show, times)) for times in problem.times],
        read,
        lambda: replace(
            problem, times=(*problem.times, problem.times[-1]), names=names_with_one_more(problem)
        ),
        lambda job: replace(problem, times=without(problem.times, job), names=without(problem.names, job)),
    )
