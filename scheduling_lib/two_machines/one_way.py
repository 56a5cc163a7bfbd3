"""Johnson's rule, for jobs that all go from machine A to machine B: chapter 5, paragraphs 1.1 to 1.3."""

from collections.abc import Sequence
from functools import cache
from itertools import groupby, permutations, product

from ..book.johnson import A, B, Pairs, delays, from_both_ends, johnson_order, weight  # noqa: F401
from ..model import FlowShop, Gantt, InputError, Problem, Recorder, Result, Table, in_order, require
from ..model.choices import one_of
from ..model.numbers import Number, counted, show
from ..model.questions import tie_break
from .questions import next_by_weight, which_end

MAX_LISTED_JOBS = 8


def pairs_of(problem: FlowShop) -> Pairs:
    """Each job's two times. Refuses anything but a plain flow shop of two machines."""
    require(problem, FlowShop, "makespan")
    if problem.machines != 2:
        raise InputError(f"This method takes two machines, not {counted(problem.machines, 'machine')}.")
    return dict(enumerate(problem.times, 1))


def pairs_table(problem: Problem, pairs: Pairs, label: str, *marked: tuple[int, int]) -> Table:
    rows = [(f"{label} on {name}", *(pair[m] for pair in pairs.values())) for m, name in enumerate("AB")]
    return Table(("job", *map(problem.name, pairs)), rows, marked=list(marked))


def may_lead(first: Sequence[Number], second: Sequence[Number]) -> bool:
    """Condition (5.1.4): these two neighbours gain nothing by a swap. With ties it is not transitive.

    >>> may_lead((1, 2), (3, 1))
    True
    """
    return min(first[A], second[B]) <= min(second[A], first[B])


def johnson(problem: FlowShop) -> Result:
    """The shortest schedule on two machines: F2 || Cmax, by the weights (5.1.9) (Johnson, 1954).

    First the jobs that are quicker on A, by rising time on A; then those with equal times; last
    those that are quicker on B, by falling time on B. Optimal, in O(n log n).

    >>> johnson(FlowShop([[3, 1], [1, 2], [2, 4]])).order
    (2, 3, 1)
    """
    pairs = pairs_of(problem)
    order = johnson_order(pairs, tie_break("place"))
    schedule, record = in_order(problem, order), Recorder(len(order))
    end = schedule.operations[-1].end
    for place, job in enumerate(order, 1):
        if not record:
            break
        if record.asking and place < len(order):
            so_far = in_order(problem, order[: place - 1])
            record.ask(next_by_weight(problem, pairs, order[place - 1 :], so_far))
        view = Gantt(in_order(problem, order[:place]), marked=[job], horizon=end)
        record(f"Job {problem.name(job)} is next: {_why_next(*pairs[job])}.", view)
    steps = record.finish(f"The jobs stand by weight, so no order ends before {show(end)}.", schedule)
    return Result(schedule, "makespan", "Johnson's rule, §5.1", optimal=True, steps=steps)


def _why_next(a: Number, b: Number) -> str:
    if a < b:
        return f"of the jobs left that are quicker on A than on B, none is shorter on A ({show(a)})"
    if a == b:
        return f"no job left is quicker on A than on B, and its own two times are equal ({show(a)})"
    return f"all jobs left are quicker on B than on A, and none is longer on B ({show(b)})"


def johnson_from_both_ends(problem: FlowShop) -> Result:
    """Johnson's rule by the first algorithm of §5.1: the least time left sends its job to one end.

    Ties go to the lower number, and a job with equal times goes to the front. Optimal, in O(n log n).

    >>> johnson_from_both_ends(FlowShop([[3, 1], [1, 2], [2, 4]])).order
    (2, 3, 1)
    """
    pairs, record = pairs_of(problem), Recorder(len(problem.jobs))
    ends: list[list[int]] = [[], []]
    for job, side in from_both_ends(pairs, tie_break("end")):
        if record.asking and len(left := {k: pairs[k] for k in pairs if k not in ends[A] + ends[B]}) > 1:
            record.ask(which_end(problem, left, job, side, pairs_table(problem, left, "time")))
        ends[side].append(job)
        if record:
            where = "A, so it takes the first" if side == A else "B, so it takes the last"
            text = f"The least time left is {show(pairs[job][side])}: job {problem.name(job)} on {where}"
            record(f"{text} free place.", both_ends_chart(problem, ends, job), placed=job)
    schedule = both_ends_chart(problem, ends).schedule
    steps = record.finish("The two ends have met, and the order is optimal.", schedule)
    return Result(schedule, "makespan", "Johnson's rule, from both ends, §5.1", optimal=True, steps=steps)


def both_ends_chart(problem: FlowShop, ends: Sequence[Sequence[int]], *marked: int) -> Gantt:
    """The front, and the back from the last job inwards, with the open jobs pale between them."""
    front, back = ends
    middle = sorted(set(problem.jobs) - {*front, *back})
    return Gantt(in_order(problem, [*front, *middle, *reversed(back)]), marked=marked, pale=middle)


def johnson_orders(problem: FlowShop, algorithm: str = "both ends") -> list[tuple[int, ...]]:
    """Every order that "both ends" or "weights" can give, however ties break. Refuses more than 8 jobs.

    >>> johnson_orders(FlowShop([[1, 2], [1, 3], [3, 2]]), "weights")
    [(1, 2, 3), (2, 1, 3)]
    """
    pairs = pairs_of(problem)
    if len(pairs) > MAX_LISTED_JOBS:
        raise InputError(f"Orders are listed for up to {MAX_LISTED_JOBS} jobs, not for {len(pairs)}.")
    if one_of(("both ends", "weights"), algorithm, "algorithm") == "weights":
        big = 1 + max(map(min, pairs.values()))
        tied = groupby(johnson_order(pairs), key=lambda job: weight(pairs[job][A], pairs[job][B], big))
        return [sum(runs, ()) for runs in product(*(permutations(run) for _, run in tied))]

    @cache
    def orders(jobs: frozenset[int]) -> set[tuple[int, ...]]:
        if not jobs:
            return {()}
        least = min(min(pairs[job]) for job in jobs)
        to_front = {(k, *rest) for k in jobs if pairs[k][A] == least for rest in orders(jobs - {k})}
        to_back = {(*rest, k) for k in jobs if pairs[k][B] == least for rest in orders(jobs - {k})}
        return to_front | to_back

    return sorted(orders(frozenset(pairs)))
