"""Do the penalties ever fall? Most methods need them not to, so we prove it where we can."""

from itertools import pairwise
from typing import NamedTuple

from ..model import InputError, Number, Result, SingleMachine, show
from ..model.numbers import ticks
from ..model.spans import span
from ..search.idle_time import allowing_idle_time, may_fall

PROBES = 20_000  # evaluations to spend on the penalties whose formulas prove nothing


def horizon(problem: SingleMachine) -> Number:
    """No job ends later than this, if each starts as early as its order allows."""
    return max(problem.release, default=0) + sum(problem.times)


class Trend(NamedTuple):
    """`rising`: proved not to fall from one possible end to the next. `fall`: a case of falling.

    Neither holds of a Python function with too many possible ends to try. `everywhere` says that
    the proof covers the times in between and all later ones too, so that idle time cannot pay.
    """

    rising: bool = True
    everywhere: bool = True
    fall: str = ""

    def qualified(self, result: Result) -> Result:
        """A result that is proved among orders, with what it may claim among all schedules."""
        return result if self.everywhere else allowing_idle_time(result, self.fall)


def trend(problem: SingleMachine, objective: str) -> Trend:
    """Whether any job's cost under the objective falls at a time when the job can end."""
    unproved = list(may_fall(problem, objective))
    if not unproved:
        return Trend()
    last = horizon(problem)
    doubtful = [(x, k) for x, k in unproved if span(problem.penalties[k - 1], x, last).slope not in (0, 1)]
    return _probe(problem, doubtful, last) if doubtful else Trend(everywhere=False)


def _probe(problem: SingleMachine, doubtful: list[tuple[Number, int]], last: Number) -> Trend:
    """Every end is a multiple of the data's common unit, so try those: all of them, if they are few."""
    _, unit = ticks([*problem.times, *problem.release])
    share = max(PROBES // len(doubtful), 4)
    complete = len(doubtful) * share <= PROBES
    for first, job in doubtful[: PROBES // share]:
        count = int((last - first) // unit)
        stride = count // share + 1
        complete = complete and stride == 1
        ends = (first + k * unit for k in range(0, count + 1, stride))
        try:
            for (x, before), (y, after) in pairwise((x, problem.penalty(job, x)) for x in ends):
                if after < before:
                    change = f"from {show(before)} at x = {show(x)} to {show(after)} at x = {show(y)}"
                    return Trend(False, False, f"The penalty of job {problem.name(job)} falls {change}.")
        except InputError:  # undefined at a time when the job may never end
            complete = False
    return Trend(complete, False)
