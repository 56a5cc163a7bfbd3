"""Which of two neighbours goes first, and when: chapter 3, paragraphs 2.1 to 2.4."""

from fractions import Fraction
from itertools import groupby
from typing import NamedTuple

from ..book.priorities import difference
from ..model import InputError, Number, SingleMachine, exact, job_cost, require, show
from ..model.numbers import tidy

SAMPLES = 200


def _pair(problem: SingleMachine, i: int, j: int) -> tuple[int, int]:
    require(problem, SingleMachine, "total_penalty", "weights")
    i, j = (problem.job_number(job, "A job of the pair") for job in (i, j))
    if i == j:
        raise InputError(f"The pair needs two different jobs, but both are job {i}.")
    return i, j


def swap_difference(problem: SingleMachine, i: int, j: int, start: Number) -> Number:
    """R_ij(t) of (3.2.3): what i then j cost from `start`, less what j then i cost."""
    (i, j), start = _pair(problem, i, j), exact(start, "start")
    return difference(job_cost(problem, "total_penalty"), problem.time, i, j, start)


class Interval(NamedTuple):
    """Between these start times, `first` should go ahead of its neighbour; None if it is all one."""

    start: Number
    end: Number
    first: int | None


def priority_intervals(problem: SingleMachine, i: int, j: int, start: Number, end: Number) -> list[Interval]:
    """Split the start times from `start` to `end` by the sign of R_ij, §3.2.1.

    Numerical: samples the sign, then bisects each change. It can miss an interval shorter than
    1/200 of the range. Refuses release dates and precedence.

    >>> from scheduling_lib import example
    >>> [(show(a), show(b), first) for a, b, first in priority_intervals(example("3.2.2"), 1, 2, 0, 6)]
    [('0', '2.5', 1), ('2.5', '6', 2)]
    """
    i, j = _pair(problem, i, j)
    start, end = exact(start, "start"), exact(end, "end")
    if start >= end:
        raise InputError(f"start is {show(start)}, but must be less than end, {show(end)}.")
    penalty = job_cost(problem, "total_penalty")

    def first(time: Number) -> int | None:
        extra = difference(penalty, problem.time, i, j, time)
        if isinstance(extra, float):
            sizes = (abs(float(penalty(k, time + problem.time(i) + problem.time(j)))) for k in (i, j))
            extra *= abs(extra) > 1e-13 * max(sizes)  # rounding is no preference
        return i if extra < 0 else j if extra > 0 else None

    step = Fraction(end - start) / SAMPLES
    times = [start + step * Fraction(2 * k + 1, 2) for k in range(SAMPLES)]
    runs = [(job, list(run)) for job, run in groupby(times, first)]
    # A zero at one sample is a crossing or a touch, and no interval.
    times = [time for job, run in runs if job or len(run) > 1 for time in run]
    runs = [(job, list(run)) for job, run in groupby(times, first)]
    edges = [start]
    for (job, run), (_, following) in zip(runs, runs[1:], strict=False):
        low, high = run[-1], following[0]
        for _ in range(50):
            middle = (low + high) / 2
            low, high = (middle, high) if first(middle) == job else (low, middle)
        simple = Fraction(high).limit_denominator(1000)
        edges.append(tidy(simple) if abs(simple - Fraction(high)) < step / 10**7 else float(high))
    return [Interval(a, b, job) for a, b, (job, _) in zip(edges, [*edges[1:], end], runs, strict=True)]


def quadratic_turning_point(a_i: Number, a_j: Number, t_i: Number, t_j: Number) -> Number | None:
    """t₀ of (3.2.6), where R_ij changes sign for the penalties a·x²; None if R_ij is constant.

    >>> quadratic_turning_point(a_i=9, a_j=5, t_i=2, t_j=1)
    Fraction(5, 2)
    """
    slope = 2 * (a_i * t_j - a_j * t_i)
    at_zero = 2 * t_i * t_j * (a_j - a_i) + a_j * t_i**2 - a_i * t_j**2
    return tidy(Fraction(at_zero) / slope) if slope else None
