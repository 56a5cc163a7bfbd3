"""Lower bounds on the makespan of every order that begins a given way: chapter 6, paragraph 2.1."""

from collections.abc import Sequence
from itertools import accumulate

from ..book.flow_shop_search import Row, Terms, advance, job_terms, machine_terms
from ..model import FlowShop, InputError, Number, quote, require
from ..model.choices import one_of
from ..model.numbers import listed

BOUNDS: dict[str, Terms] = {
    "machine": machine_terms,
    "job": job_terms,
    "both": lambda free, rest: machine_terms(free, rest) + job_terms(free, rest),
}


def bound_named(bound: str) -> Terms:
    return BOUNDS[one_of(BOUNDS, bound, "bound")]


def after(problem: FlowShop, start: Sequence[int]) -> tuple[Row, list[Row]]:
    """`free` and `rest` once the jobs of `start` are placed."""
    require(problem, FlowShop, "makespan")
    jobs = [problem.job_number(job, "A job in the start") for job in listed(start, "The start")]
    if len(set(jobs)) < len(jobs):
        raise InputError(f"The start {quote(start)} has a job twice.")
    free: Row = (0,) * problem.machines
    for job in jobs:
        free = advance(free, problem.times[job - 1])
    return free, [problem.times[job - 1] for job in problem.jobs if job not in jobs]


def lower_bound(problem: FlowShop, start: Sequence[int] = (), bound: str = "machine") -> Number:
    """γ(σ): no order that begins with `start` ends sooner. `bound` is "machine", "job" or "both".

    >>> from scheduling_lib import example
    >>> lower_bound(example("6.2.2"), [4, 1])
    33
    """
    terms = bound_named(bound)
    free, rest = after(problem, start)
    return max(terms(free, rest)) if rest else free[-1]


def bound_with_run_in(problem: FlowShop) -> Number:
    """The machine bound at the root, with each machine idle until the quickest job can reach it."""
    require(problem, FlowShop, "makespan")
    return busiest_machine(problem)


def busiest_machine(problem: FlowShop) -> Number:
    """A bound in O(nm): a machine's work, with the least time to reach it and the least to leave it."""
    before = zip(*(accumulate(row[:-1], initial=0) for row in problem.times), strict=True)
    after = zip(*(accumulate(row[:0:-1], initial=0) for row in problem.times), strict=True)
    machines = zip(before, zip(*problem.times, strict=True), reversed(list(after)), strict=True)
    return max(min(run_in) + sum(work) + min(run_out) for run_in, work, run_out in machines)
