"""The kinds of problem. Each is immutable, and checks its data when it is made."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, fields
from functools import cached_property
from graphlib import CycleError, TopologicalSorter
from typing import Any

from .errors import InputError, quote
from .labels import as_name, by_label, distinct, frame_parts, labels_of, printable
from .numbers import Number, counted, exact, is_frame, listed, number_matrix, show_value, sized, tidy, whole
from .penalties import Penalty
from .views import Table

Machine = int | str


@dataclass(frozen=True, kw_only=True, repr=False)
class Problem(ABC):
    """What every kind of problem has. Jobs are numbered from 1, and may also go by their `names`."""

    names: Sequence[str] = ()

    @property
    @abstractmethod
    def jobs(self) -> range:
        """The job numbers, 1 to n."""

    @property
    @abstractmethod
    def machine_ids(self) -> tuple[Machine, ...]:
        """The machines, as operations refer to them."""

    @abstractmethod
    def table(self) -> Table:
        """The data, laid out as the book prints it."""

    def name(self, job: int) -> str:
        return printable(self.names[job - 1]) if self.names else str(job)

    def name_all(self, jobs: Iterable[int]) -> str:
        return ", ".join(map(self.name, jobs))

    def job_number(self, job: object, place: str) -> int:
        """The number of a job that a user gave: text is its name, and a number counts from 1.

        >>> SingleMachine({"cut": 5, "sew": 3}).job_number("sew", "The job")
        2
        """
        if not isinstance(job, str):
            if self.names and isinstance(job, int) and job not in self.jobs and quote(job) in self._numbers:
                raise InputError(
                    f"{place} is {job}, but the jobs' numbers run from 1 to {len(self.jobs)}. "
                    f"Give names as text: '{job}'."
                )
            return whole(job, place, 1, len(self.jobs))
        name = as_name(job, place)
        if number := self._numbers.get(name) or self._numbers.get(name.strip()):
            return number
        raise InputError(f"{place} is {quote(job)}, but the jobs are {quote(list(self._numbers), 120)}.")

    @cached_property
    def _numbers(self) -> dict[str, int]:
        return {name: job for job, name in enumerate(self.names or map(str, self.jobs), 1)}

    def machine_name(self, machine: Machine) -> str:
        return printable(str(machine))

    def beyond_one_order(self, objective: str) -> str:
        """A note, if the problem has schedules that no order describes and that may beat every order."""
        return ""

    def machine_label(self, machine: Machine) -> str:
        """The name with the word "machine", for the side of a table."""
        name = self.machine_name(machine)
        return name if "machine" in name.lower() else f"machine {name}"

    def _set(self, name: str, value: object) -> None:
        object.__setattr__(self, name, value)

    def _take_jobs(self, name: str) -> None:
        """Store the list that says how many jobs there are. A dict or a labelled series also names them."""
        given = getattr(self, name)
        if isinstance(given, Mapping) and isinstance(given.get("time", given.get("job")), Iterable):
            raise InputError(f"{name} is a whole table. Give one of its columns, or use sl.read(table).")
        names, labels = self._names_given(), labels_of(given, name)
        numbers = tuple(map(str, range(1, len(labels) + 1)))
        if isinstance(given, Mapping) and set(labels) == set(numbers) != set(names):
            labels = numbers
        elif labels and not names:
            names = labels
        self._set(name, _filled(by_label(given, name, names if set(names) == set(labels) else labels), name))
        self._set("names", names)
        self._check_names()
        # Other series may carry these labels, even where `names` calls the jobs something else.
        self._set("_labels", labels if set(names) != set(labels) else names)

    def _names_given(self) -> tuple[str, ...]:
        given = () if self.names is None else listed(self.names, "names")
        self._set("names", tuple(as_name(name, f"names, job {k}") for k, name in enumerate(given, 1)))
        return tuple(self.names)

    def _per_job(self, name: str, convert: Callable[[Any, str], object]) -> None:
        """Check and store an optional list, dict or series with an entry for each job. Left out, it is ()."""
        given = getattr(self, name)
        wanted: Sequence[str] = ()
        if labels := set(labels_of(given, name)):
            ways = (tuple(self._numbers), getattr(self, "_labels", ()), tuple(map(str, self.jobs)))
            wanted = next(
                (way for way in ways[: 2 + isinstance(given, Mapping)] if set(way) == labels), ways[0]
            )
        values = () if given is None else by_label(given, name, wanted)
        if values and len(values) != len(self.jobs):
            raise InputError(
                f"{name} has {counted(len(values), 'value')}, {quote(list(values))}, "
                f"but the problem has {counted(len(self.jobs), 'job')}."
            )
        self._set(name, tuple(convert(v, f"{name}, job {k}") for k, v in enumerate(values, 1)))

    def _check_names(self) -> None:
        self._names_given()
        self._per_job("names", as_name)
        distinct(self.names, "names", "job")

    def _job_table(self, rows: Iterable[tuple[str, Iterable[object]]]) -> Table:
        return Table(("job", *map(self.name, self.jobs)), [(label, *row) for label, row in rows])

    def __repr__(self) -> str:
        given = sorted(fields(self), key=lambda f: bool(f.kw_only))
        parts = (f"{f.name}={getattr(self, f.name)!r}" for f in given if getattr(self, f.name))
        return f"{type(self).__name__}({', '.join(parts)})"

    def _repr_html_(self) -> str:
        return self.table()._repr_html_()


def _penalty(value: Any, place: str) -> Callable[[Number], Number]:
    if callable(value):
        return value
    try:
        return Penalty(value)
    except InputError as error:
        raise InputError(f"{place}: {error}") from None


def _filled(values: object, place: str) -> tuple[Any, ...]:
    entries = listed(values, place)
    if not entries:
        raise InputError(f"{place} is empty; it needs at least one entry.")
    return entries


def _pair(value: object, place: str, meaning: str) -> tuple[Any, ...]:
    pair = listed(value, place)
    if len(pair) != 2:
        raise InputError(f"{place} must be a pair {meaning}, not {quote(value)}.")
    return pair


def _unused(value: object, place: str) -> int:
    if value is not None and not isinstance(value, Number):
        exact(value, place, negative=True)
    return 0


def _flag(value: object, place: str) -> None:
    if not isinstance(value, bool):
        raise InputError(f"{place} must be True or False, not {quote(value)}.")


class Dated(Problem):
    """A problem whose jobs may have due dates, weights and release dates."""

    due: Sequence[Number]
    weights: Sequence[Number]
    release: Sequence[Number]

    def _take_dates(self) -> None:
        for name in ("weights", "release"):
            self._per_job(name, exact)
        self._per_job("due", lambda value, place: exact(value, place, negative=True))

    @abstractmethod
    def route(self, job: int) -> Sequence[tuple[Machine, Number]]:
        """The job's operations in turn, as (machine, time)."""

    def work(self, job: int) -> Number:
        return sum(time for _, time in self.route(job))

    def due_date(self, job: int) -> Number:
        return self.due[job - 1]

    def weight(self, job: int) -> Number:
        return self.weights[job - 1] if self.weights else 1

    def release_date(self, job: int) -> Number:
        return self.release[job - 1] if self.release else 0

    @cached_property
    def features(self) -> frozenset[str]:
        """Which of "weights", "release" and "precedence" make a difference here."""
        present = {
            "weights": any(weight != 1 for weight in self.weights),
            "release": any(self.release),
            "precedence": bool(getattr(self, "precedence", ())),
        }
        return frozenset(name for name, there in present.items() if there)

    def _dates(self) -> dict[str, Sequence[object]]:
        rows = {"due date D": self.due, "weight a": self.weights, "release date d": self.release}
        return {label: row for label, row in rows.items() if row}


@dataclass(frozen=True, repr=False)
class OneStage(Dated):
    """Jobs of one operation each: what one machine and parallel machines share."""

    times: Sequence[Number]
    due: Sequence[Number] = ()
    weights: Sequence[Number] = ()
    release: Sequence[Number] = ()
    penalties: Sequence[Any] = ()  # formulas or functions going in; functions once stored
    precedence: Sequence[tuple[int, int]] = ()

    def __post_init__(self) -> None:
        self._take_jobs("times")
        self._per_job("times", exact)
        self._take_dates()
        self._per_job("penalties", _penalty)
        self._check_precedence()

    def _check_precedence(self) -> None:
        arcs: dict[tuple[int, ...], None] = {}
        given = () if self.precedence is None else listed(self.precedence, "precedence")
        for index, arc in enumerate(given, 1):
            pair = _pair(arc, f"precedence, entry {index}", "(before, after)")
            place = f"A job in the precedence pair {quote(arc)}"
            arcs[tuple(self.job_number(job, place) for job in pair)] = None
        self._set("precedence", tuple(arcs))
        sorter: TopologicalSorter[int] = TopologicalSorter()
        for before, after in self.precedence:
            sorter.add(after, before)
        try:
            sorter.prepare()
        except CycleError as error:
            cycle = " → ".join(map(self.name, error.args[1]))
            raise InputError(f"precedence has a cycle, so no job of it can start: {cycle}.") from None

    @property
    def jobs(self) -> range:
        return range(1, len(self.times) + 1)

    def time(self, job: int) -> Number:
        return self.times[job - 1]

    def route(self, job: int) -> Sequence[tuple[Machine, Number]]:
        """Among identical machines, the first stands for any."""
        return ((1, self.time(job)),)

    def penalty(self, job: int, end: Number) -> Number:
        value = self.penalties[job - 1](end)
        if isinstance(value, Number) and value == value:  # NaN differs from itself
            return value
        return exact(value, f"The penalty of job {job} at x = {end}", negative=True)

    def table(self) -> Table:
        earlier: dict[int, list[int]] = {job: [] for job in self.jobs}
        for before, after in self.precedence:
            earlier[after].append(before)
        rows: dict[str, Sequence[object]] = {
            "time t": self.times,
            **self._dates(),
            "penalty φ": [getattr(rule, "__name__", str(rule)) for rule in self.penalties],
            "after": [self.name_all(jobs) for jobs in earlier.values()] if self.precedence else (),
        }
        return self._job_table((label, row) for label, row in rows.items() if row)


@dataclass(frozen=True, repr=False)
class SingleMachine(OneStage):
    """One machine. `precedence=[(1, 2)]` says that job 1 ends before job 2 starts; names do too.

    >>> SingleMachine(times=[9, 10], due=[15, 20])
    SingleMachine(times=(9, 10), due=(15, 20))
    """

    @property
    def machine_ids(self) -> tuple[Machine, ...]:
        return (1,)


@dataclass(frozen=True, kw_only=True, repr=False)
class ParallelMachines(OneStage):
    """Identical machines; a job needs any one. If `preemptive`, it may stop and resume anywhere."""

    machines: int
    preemptive: bool = False

    def __post_init__(self) -> None:
        super().__post_init__()
        self._set("machines", whole(self.machines, "machines", 1, 10_000))
        _flag(self.preemptive, "preemptive")

    @property
    def machine_ids(self) -> tuple[Machine, ...]:
        return tuple(range(1, self.machines + 1))


@dataclass(frozen=True, kw_only=True, repr=False)
class Routed(Dated):
    """Jobs of several operations: what flow shops and job shops share. A job ends with its last operation."""

    due: Sequence[Number] = ()
    weights: Sequence[Number] = ()
    release: Sequence[Number] = ()


@dataclass(frozen=True, repr=False)
class FlowShop(Routed):
    """Every job visits machines 1 to M in turn, and all machines keep one order of jobs.

    `times` has a row per job: a list of lists, a dict or a data frame. With `no_wait`, a job goes straight
    from one machine to the next. `machine_names` replace A, B, C, …, and play no part in `==`.
    """

    times: Sequence[Sequence[Number]]
    no_wait: bool = False
    machine_names: Sequence[str] = field(default=(), kw_only=True, compare=False)

    def __post_init__(self) -> None:
        top: tuple[str, ...] = ()
        if is_frame(self.times):
            side, top, rows = frame_parts(self.times)
            self._set("times", rows)
            self._set("names", self._names_given() or side)
        self._take_jobs("times")
        top = top or labels_of(self.times[0], "times, job 1")
        rows = [by_label(row, f"times, job {job}", top) for job, row in enumerate(self.times, 1)]
        shape = len(rows), len(_filled(rows[0], "times, job 1"))
        self._set("times", number_matrix(rows, "times", shape, ("job", "machine")))
        _flag(self.no_wait, "no_wait")
        self._name_machines(top)
        self._take_dates()

    def _name_machines(self, labels: tuple[str, ...]) -> None:
        given = () if self.machine_names is None else listed(self.machine_names, "machine_names")
        entries = enumerate(sized(given, "machine_names", self.machines) if given else labels, 1)
        names = tuple(as_name(name, f"machine_names, machine {m}") for m, name in entries)
        distinct(names, "machine_names", "machine")
        self._set("machine_names", ())
        if names != tuple(map(self.machine_name, self.machine_ids)):
            self._set("machine_names", names)

    @property
    def jobs(self) -> range:
        return range(1, len(self.times) + 1)

    @property
    def machines(self) -> int:
        return len(self.times[0])

    @property
    def machine_ids(self) -> tuple[Machine, ...]:
        return tuple(range(1, self.machines + 1))

    def machine_name(self, machine: Machine) -> str:
        if self.machine_names:
            return printable(self.machine_names[int(machine) - 1])
        return chr(ord("A") + int(machine) - 1) if self.machines <= 26 else str(machine)

    def route(self, job: int) -> Sequence[tuple[Machine, Number]]:
        return tuple(enumerate(self.times[job - 1], 1))

    def table(self) -> Table:
        labels = map(self.machine_label, self.machine_ids)
        return self._job_table(
            [*zip(labels, zip(*self.times, strict=True), strict=True), *self._dates().items()]
        )


@dataclass(frozen=True, repr=False)
class JobShop(Routed):
    """Each job has its own route of (machine, time) pairs, and may skip or revisit machines."""

    routes: Sequence[Sequence[tuple[Machine, Number]]]

    def __post_init__(self) -> None:
        self._take_jobs("routes")
        routes = []
        for job, given in enumerate(self.routes, 1):
            route = []
            visits = list(given.items()) if isinstance(given, Mapping) else given
            for stage, visit in enumerate(_filled(visits, f"routes, job {job}"), 1):
                place = f"routes, job {job}, operation {stage}"
                machine, time = _pair(visit, place, "(machine, time)")
                convert = as_name if isinstance(machine, str) else whole
                route.append((convert(machine, f"{place}, machine"), exact(time, f"{place}, time")))
            routes.append(tuple(route))
        self._set("routes", tuple(routes))
        self._take_dates()

    @property
    def jobs(self) -> range:
        return range(1, len(self.routes) + 1)

    @cached_property
    def machine_ids(self) -> tuple[Machine, ...]:
        used = {machine for route in self.routes for machine, _ in route}
        return tuple(sorted(used, key=lambda m: (isinstance(m, str), len(str(m)), str(m))))

    def route(self, job: int) -> Sequence[tuple[Machine, Number]]:
        return self.routes[job - 1]

    def table(self) -> Table:
        routes = (
            " → ".join(f"{self.machine_name(m)} ({show_value(t)})" for m, t in route) for route in self.routes
        )
        rows = zip(map(self.name, self.jobs), routes, *self._dates().values(), strict=True)
        return Table(("job", "route: machine (time)", *self._dates()), list(rows))


@dataclass(frozen=True, repr=False)
class Changeovers(Problem):
    """One machine that takes `matrix[i][j]` to change from job i to job j.

    Row and column 0 are the idle state, where the tour starts and ends. The diagonal is never
    travelled: it may hold any number, or None, and is stored as 0.
    """

    matrix: Sequence[Sequence[Number]]

    def __post_init__(self) -> None:
        if is_frame(self.matrix):
            side, top, cells = frame_parts(self.matrix)
            if side and top and side != top:
                raise InputError(f"matrix has the rows {quote(side)}, but the columns {quote(top)}.")
            self._set("matrix", cells)
            self._set("names", self._names_given() or (side or top)[1:])
        rows = listed(self.matrix, "matrix")
        if len(rows) < 2:
            raise InputError(f"matrix is {quote(rows)}; it needs the idle state and at least one job.")
        self._set("matrix", number_matrix(rows, "matrix", (len(rows), len(rows)), first=0, diagonal=_unused))
        self._check_names()

    @classmethod
    def computed(cls, rows: Iterable[Iterable[Number]], names: Sequence[str] = ()) -> "Changeovers":
        """From exact lengths that the library worked out, which may pass the limit on a user's numbers."""
        problem = cls([[0, 0], [0, 0]])
        cells = (tuple(0 if i == j else tidy(x) for j, x in enumerate(row)) for i, row in enumerate(rows))
        problem._set("matrix", tuple(cells))
        problem._set("names", tuple(names))
        return problem

    @property
    def jobs(self) -> range:
        return range(1, len(self.matrix))

    @property
    def machine_ids(self) -> tuple[Machine, ...]:
        return (1,)

    def table(self) -> Table:
        states = ("0", *map(self.name, self.jobs))
        rows = [
            (states[i], *("–" if i == j else time for j, time in enumerate(row)))
            for i, row in enumerate(self.matrix)
        ]
        return Table(("from \\ to", *states), rows)
