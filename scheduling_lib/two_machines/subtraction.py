"""Loginov's "A remark on Johnson's algorithm": the subtraction lemma, and a late start of machine B."""

from collections.abc import Iterable
from dataclasses import replace

from ..book.johnson import A
from ..book.loginov import by_subtraction
from ..model import FlowShop, InputError, Number, Recorder, Result, evaluate, exact, show
from ..model.questions import Question, tie_break
from .lag_shop import LagShop
from .one_way import both_ends_chart, pairs_of, pairs_table
from .questions import which_end


def subtract(problem: FlowShop, amount: Number) -> FlowShop:
    """Take `amount` off every time. Every order of n jobs then ends (n + 1) · amount sooner.

    The amount may be negative, and must not exceed the least time.

    >>> subtract(FlowShop([[3, 2], [4, 5]]), 2)
    FlowShop(times=((1, 0), (2, 3)))
    """
    least = min(map(min, pairs_of(problem).values()))
    amount = exact(amount, "amount", negative=True)
    if amount > least:
        raise InputError(f"amount is {show(amount)}, but the least time is only {show(least)}.")
    return replace(problem, times=[(a - amount, b - amount) for a, b in problem.times])


def johnson_by_subtraction(problem: FlowShop) -> Result:
    """Johnson's rule as Loginov derives it: subtract until a time is 0, place that job, and repeat.

    Optimal, in O(n²). `johnson` reaches the same makespan by one sort.

    >>> johnson_by_subtraction(FlowShop([[3, 1], [1, 2], [2, 4]])).order
    (2, 3, 1)
    """
    pairs, record = pairs_of(problem), Recorder(len(problem.jobs))
    ends: list[list[int]] = [[], []]
    for job, side, amount, left in by_subtraction(pairs, tie_break("end")):
        if record.asking and len(left) > 1:
            before = {k: (a + amount, b + amount) for k, (a, b) in left.items()}
            why = f"No time may turn negative: min({', '.join(show(t) for k in left for t in before[k])})."
            text = "How much can be taken off every time left?"
            record.ask(Question(text, amount, why, [pairs_table(problem, before, "left")]))
            record.ask(which_end(problem, left, job, side, pairs_table(problem, left, "left")))
        ends[side].append(job)
        if record:
            text = f"Take {show(amount)} off every time left. Job {problem.name(job)} now needs no time on "
            text += "A, so it goes first among them." if side == A else "B, so it goes last among them."
            table = pairs_table(problem, left, "left", (side, 1 + list(left).index(job)))
            record(text, table, both_ends_chart(problem, ends, job), amount=amount)
    schedule = both_ends_chart(problem, ends).schedule
    steps = record.finish("No subtraction changed which orders are best, so this one is optimal.", schedule)
    return Result(schedule, "makespan", "repeated subtraction (Loginov)", optimal=True, steps=steps)


def with_late_start(problem: FlowShop, order: Iterable[int], opening: Number) -> Result:
    """The schedule of an order when machine B cannot begin before `opening`. Johnson's order stays best.

    >>> with_late_start(FlowShop([[1, 2], [3, 1]]), [1, 2], 4).value
    7
    """
    release = [(0, exact(opening, "opening"))] * len(pairs_of(problem))
    return evaluate(LagShop(problem.times, release=release, names=problem.names), order)
