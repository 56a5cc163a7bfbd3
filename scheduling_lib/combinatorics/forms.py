"""Ways to write a schedule down: a shift order, the function s(t), a train graph. Chapter 1, §3."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations, pairwise

from ..model import InputError, JobShop, Number, Operation, Schedule, check, exact, quote
from ..model.numbers import listed, tidy
from .orders import expect


def timed(problem: JobShop, starts: Sequence[Sequence[Number]]) -> Schedule:
    """The schedule with these start times, a row for each job. Refuses one that breaks a rule."""
    rows = [listed(row, "A row of starts") for row in listed(starts, "starts")]
    if list(map(len, rows)) != list(map(len, problem.routes)):
        raise InputError(f"starts needs rows of {list(map(len, problem.routes))} times, not {quote(starts)}.")
    operations = []
    for job, row in enumerate(rows, 1):
        for (machine, time), given in zip(problem.route(job), row, strict=True):
            start = exact(given, f"A start of job {job}")
            operations.append(Operation(job, machine, start, tidy(start + time)))
    schedule = Schedule(problem, operations)
    check(schedule)
    return schedule


def numbered(schedule: Schedule) -> dict[int, Operation]:
    """The operations by number: 13 is job 1, third operation. If each job has one, it is the job's number."""
    by_job: dict[int, list[Operation]] = {}
    for operation in schedule.operations:
        by_job.setdefault(operation.job, []).append(operation)
    most = max(map(len, by_job.values()), default=1)
    if most == 1:
        return {job: only for job, (only,) in by_job.items()}
    base = 10 ** len(str(most))
    return {job * base + k: op for job, stages in by_job.items() for k, op in enumerate(stages, 1)}


def s_of_t(schedule: Schedule, t: Number) -> tuple[int, ...]:
    """What each machine is doing at time t, or 0: §1.3.4. An operation holds its end, but not its start.

    >>> shop = timed(JobShop([[("A", 2), ("B", 3)]]), [[0, 2]])
    >>> s_of_t(shop, 2), s_of_t(shop, 2.5)
    ((11, 0), (0, 12))
    """
    expect(schedule, Schedule)
    now = exact(t, "t", negative=True)
    busy = {op.machine: number for number, op in numbered(schedule).items() if op.start < now <= op.end}
    return tuple(busy.get(machine, 0) for machine in schedule.problem.machine_ids)


def hours(text: str) -> Number:
    """A time printed as hours.minutes, in hours.

    >>> hours("2.36")
    Fraction(13, 5)
    """
    if not isinstance(text, str) or not (match := re.fullmatch(r"(\d{1,4})\.([0-5]\d)", text)):
        raise InputError(f"A time must be text in hours.minutes, such as '2.36', not {quote(text)}.")
    return tidy(int(match[1]) + Fraction(int(match[2]), 60))


def clock_time(time: Number) -> str:
    """Hours as hours.minutes, to the nearest minute."""
    return "{}.{:02}".format(*divmod(round(60 * time), 60))


def shift_schedule(rows: Iterable[Sequence[object]], opens: str) -> Schedule:
    """The rows of a shift order like Table 1.3.1 as a schedule, in hours after the shift opens."""
    routes, starts = [], []
    for machine, _part, _operation, _batch, start, duration, _size in rows:
        routes.append([(str(machine), hours(str(duration)))])
        starts.append([hours(str(start)) - hours(opens)])
    return timed(JobShop(routes), starts)


@dataclass(frozen=True)
class Timetable:
    """A single track, with passing places at the `stations` (name: km). A train is (time, km) points."""

    stations: Mapping[str, Number]
    trains: Mapping[str, Sequence[tuple[Number, Number]]]

    def __post_init__(self) -> None:
        trains = {}
        for name, run in self.trains.items():
            trains[name] = [(exact(t, f"A time of {name}"), exact(km, f"A place of {name}")) for t, km in run]
            if len(run) < 2 or any(a[0] >= b[0] for a, b in pairwise(trains[name])):
                raise InputError(f"{name} needs two or more points at rising times, not {quote(run)}.")
        object.__setattr__(self, "trains", trains)

    def delayed(self, train: str, delay: Number) -> "Timetable":
        if train not in self.trains:
            raise InputError(f"There is no train {quote(train)}. Choose from: {', '.join(self.trains)}.")
        later = [(t + exact(delay, "delay", negative=True), km) for t, km in self.trains[train]]
        return Timetable(self.stations, {**self.trains, train: later})

    def clashes(self) -> list[tuple[Number, Number]]:
        """The (time, km) points at which two trains meet away from a station."""
        found = set()
        for one, other in combinations(self.trains.values(), 2):
            first, last = max(one[0][0], other[0][0]), min(one[-1][0], other[-1][0])
            turns = sorted({t for t, _ in (*one, *other) if first <= t <= last})
            gaps = [(t, _place(one, t) - _place(other, t)) for t in turns]
            meetings = [t for t, gap in gaps if gap == 0]
            for (a, before), (b, after) in pairwise(gaps):
                if before * after < 0 or before == after == 0:
                    share = Fraction(before) / (before - after) if before else Fraction(1, 2)
                    meetings.append(a + (b - a) * share)
            found |= {(tidy(t), _place(one, t)) for t in meetings}
        return sorted(point for point in found if point[1] not in self.stations.values())


def _place(run: Sequence[tuple[Number, Number]], time: Number) -> Number:
    (a, here), (b, there) = next(leg for leg in pairwise(run) if time <= leg[1][0])
    return tidy(here + Fraction(there - here) * (time - a) / (b - a))
