"""Each kind of problem as a grid of text, a column per job, and back again."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, NamedTuple

from ...model import (
    Changeovers,
    FlowShop,
    InputError,
    JobShop,
    Number,
    OneStage,
    Operation,
    Penalty,
    Problem,
    TransferLine,
    parse_number,
    quote,
    show,
)
from ...model.problems import Machine
from .typed import typed_jobs, typed_numbers

UNUSED = "–"


@dataclass(frozen=True)
class Field:
    """How one field of a problem is edited. `columns` has, for each job, a value under each label.

    `parse` reads a cell, given its text and its `place`. `gather` makes the field from columns of
    such values. A cell that holds None cannot be edited.
    """

    labels: Sequence[str]
    columns: Sequence[Sequence[Any]]
    parse: Callable[[str, str], Any] = parse_number
    gather: Callable[[list[list[Any]]], Any] = list
    place: str = "The {label} of job {job}"


def _row(label: str, values: Sequence[Any], parse: Callable[[str, str], Any] = parse_number) -> Field:
    return Field([label], [[value] for value in values], parse, lambda columns: [v for [v] in columns])


def _one_or_more(text: str, place: str) -> Number | list[Number]:
    numbers = typed_numbers(text, place)
    return numbers if len(numbers) > 1 else parse_number(text, place)


def _precedence(problem: OneStage) -> Field:
    return Field(
        ["after jobs"],
        [[tuple(i for i, j in problem.precedence if j == job)] for job in problem.jobs],
        partial(typed_jobs, count=len(problem.jobs)),
        lambda columns: [(i, job) for job, [earlier] in enumerate(columns, 1) for i in earlier],
        "The list of jobs that job {job} comes after",
    )


def _routes(problem: JobShop) -> Field:
    """A cell holds a machine and a time, such as "A 3". An empty cell is skipped; one is always spare."""
    depth = max(map(len, problem.routes)) + 1
    known = {str(machine): machine for machine in problem.machine_ids}
    if len(known) < len(problem.machine_ids):
        raise InputError(f"The editor cannot tell the machines {quote(problem.machine_ids)} apart.")

    def visit(cell: str, place: str) -> tuple[Machine, Number] | None:
        if not (words := cell.rsplit(maxsplit=1)):
            return None
        if len(words) != 2:
            raise InputError(f"{place} must be a machine and a time, such as 'A 3', not {quote(cell)}.")
        name = words[0] if words[0] in known else words[0].strip()
        fresh = int(name) if name.isdecimal() and len(name) < 10 else name
        return known.get(name, fresh), parse_number(words[1], f"{place}, time,")

    return Field(
        [f"machine, time {stage}" for stage in range(1, depth + 1)],
        [[*route, *[""] * (depth - len(route))] for route in problem.routes],
        visit,
        lambda columns: [list(filter(None, column)) for column in columns],
        "Operation {row} of job {job}",
    )


def _matrix(problem: Changeovers) -> Field:
    cities = range(len(problem.matrix))
    return Field(
        [f"from {state}" for state in ("idle", *map(problem.name, problem.jobs))],
        [[None if i == j else problem.matrix[i][j] for i in cities] for j in cities],
        gather=lambda columns: list(zip(*columns, strict=True)),
        place="The change {label} to {job}",
    )


# The fields that have one cell for each job, in whichever kind of problem has them.
_ROWS: dict[str, tuple[str, Callable[[str, str], Any]]] = {
    "times": ("time t", parse_number),
    "due": ("due date D", partial(parse_number, negative=True)),
    "weights": ("weight a", parse_number),
    "release": ("release date d", parse_number),
    "lags": ("lag ξ", parse_number),
    "gaps_a": ("gap δ on A", _one_or_more),
    "gaps_b": ("gap δ on B", _one_or_more),
}


def _fields(problem: Any) -> dict[str, Field]:
    """The fields that the editor shows, by name. All others stay as they are."""
    fields = {name: _row(label, getattr(problem, name, ()), parse) for name, (label, parse) in _ROWS.items()}
    if isinstance(problem, OneStage):
        if all(isinstance(rule, Penalty) for rule in problem.penalties):
            fields["penalties"] = _row("penalty φ(x)", problem.penalties, lambda text, place: text)
        if problem.precedence:
            fields["precedence"] = _precedence(problem)
    elif isinstance(problem, FlowShop):
        labels = [problem.machine_label(machine) for machine in problem.machine_ids]
        fields["times"] = Field(labels, problem.times, place="The time of job {job} on {label}")
    elif isinstance(problem, JobShop):
        fields = {"routes": _routes(problem)} | fields
    elif isinstance(problem, Changeovers):
        fields["matrix"] = _matrix(problem)
    elif isinstance(problem, TransferLine):
        by_machine = any(isinstance(entry, tuple) for row in problem.changeovers for entry in row)
        rows = {
            "counts": _row("how many n", problem.counts),
            "times": _row("times t", problem.times, typed_numbers),
            "transfers": _row("transfers σ", problem.transfers, typed_numbers),
            "changeovers": _row("changeovers θ", () if by_machine else problem.changeovers, typed_numbers),
        }
        fields = {name: replace(field, place=f"{name}, type {{job}}") for name, field in rows.items()}
    elif hasattr(problem, "lags"):  # a LagShop, whose chapter need not be loaded
        fields["times"] = Field(["time on A", "time on B"], problem.times)
        fields["release"] = Field(["release τ on A", "release τ on B"], problem.release)
    else:
        raise InputError(f"There is no editor for {quote(problem)}.")
    return {name: field for name, field in fields.items() if field.columns}


def _text(value: object) -> str:
    if isinstance(value, tuple):
        return " ".join(map(_text, value))
    return UNUSED if value is None else show(value) if isinstance(value, Number) else str(value)


class Spot(NamedTuple):
    """One number of a sheet: its cell, and which `word` of the cell's text it is."""

    column: int
    row: int
    value: Number
    word: int = -1


class Sheet:
    """`columns` holds the text for each job under the row `labels`; `read` makes the problem."""

    def __init__(self, problem: Problem) -> None:
        self.problem, self._fields = problem, _fields(problem)
        self.labels = [label for field in self._fields.values() for label in field.labels]
        parts = zip(*(field.columns for field in self._fields.values()), strict=True)
        self.columns = [[_text(value) for part in column for value in part] for column in parts]
        # A matrix has a first column, for the idle state, that belongs to no job.
        self.jobs = range(1 + len(problem.jobs) - len(self.columns), 1 + len(problem.jobs))

    def heading(self, job: int) -> str:
        return self.problem.name(job) if job else "idle"

    def read(self, columns: Sequence[Sequence[str]]) -> Problem:
        cells, changes = list(map(iter, columns)), {}
        for name, field in self._fields.items():
            found: list[list[Any]] = [[] for _ in columns]
            for column, job in enumerate(self.jobs):
                for row, label in enumerate(field.labels):
                    place = field.place.format(label=label, row=row + 1, job=self.heading(job))
                    text, used = next(cells[column]), field.columns[column][row] is not None
                    found[column].append(field.parse(text, place) if used else None)
            changes[name] = field.gather(found)
        return replace(self.problem, **changes)

    def spot(self, meaning: Mapping[str, Any], bars: Sequence[Operation]) -> Spot | None:
        """The number behind a date's mark, or behind one of a chart's `bars`, which are in time order."""
        rows = [name for name, field in self._fields.items() for _ in field.labels]
        for name in ("due", "release"):
            if rows.count(name) == 1 and meaning.get(name) in self.jobs:
                column = self.jobs.index(meaning[name])
                return Spot(column, rows.index(name), self._fields[name].columns[column][0])
        if (op := meaning.get("operation")) is None or op.job not in self.jobs:
            return None
        name = next(name for name in ("times", "routes", "matrix") if name in rows)
        column, length, earlier = self.jobs.index(op.job), op.end - op.start, bars[: bars.index(op)]
        times, line = list(self._fields[name].columns[column]), isinstance(self.problem, TransferLine)
        if name == "routes":
            stage = sum(other.job == op.job for other in earlier)
            times = [visit[1] if visit and visit[0] == op.machine else None for visit in times]
        elif name == "matrix":
            stage = earlier[-1].job if earlier else 0
        elif isinstance(self.problem, OneStage):
            return Spot(column, 0, times[0])  # the bar may be just a piece of the job
        else:
            times = list(times[0]) if line else times
            stage = op.machine - 1 if isinstance(op.machine, int) else "AB".find(op.machine[0])
        if not 0 <= stage < len(times) or times[stage] != length:  # a method's chart of some other problem
            return None
        first = rows.index(name)
        return Spot(column, first, length, stage) if line else Spot(column, first + stage, length)

    def added(self) -> Problem:
        """The problem with a copy of its last job at the end."""
        names, jobs = self.problem.names, self.problem.jobs
        fresh = next(str(k) for k in range(len(jobs) + 1, 2 * len(jobs) + 2) if str(k) not in names)
        return self._with_jobs([*jobs, jobs[-1]], (*names, fresh) if names else ())

    def removed(self, job: int) -> Problem:
        kept = [other for other in self.problem.jobs if other != job]
        return self._with_jobs(kept, [self.problem.name(k) for k in kept if self.problem.names])

    def _with_jobs(self, jobs: list[int], names: Sequence[str]) -> Problem:
        problem: Any = self.problem

        def picked(values: Any) -> Any:
            return [values[job - 1] for job in jobs] if isinstance(values, tuple) and values else values

        changes: dict[str, Any] = {"names": names}
        for name in {*self._fields, "penalties", "changeovers"} & vars(problem).keys():
            values = getattr(problem, name)
            if name == "precedence":
                arcs = (arc for arc in values if set(arc) <= set(jobs))
                changes[name] = [(jobs.index(i) + 1, jobs.index(j) + 1) for i, j in arcs]
            elif name == "matrix":
                changes[name] = [[values[i][j] for j in (0, *jobs)] for i in (0, *jobs)]
            elif name in ("changeovers", "gaps_a", "gaps_b"):  # a job's entry may have one for every job
                changes[name] = list(map(picked, picked(values)))
            else:
                changes[name] = picked(values)
        return replace(problem, **changes)


sheet = Sheet  # the released name
