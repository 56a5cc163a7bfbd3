"""Problems that one sort solves: chapter 3, paragraphs 2.5 and 2.6, and two with precedence."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from fractions import Fraction

from ..book.priorities import by_priority, cheap_risks_first
from ..model import Finding, Gantt, InputError, Recorder, Result, SingleMachine, Steps, Table, quote, require
from ..model.numbers import Number, exact, listed, show, tidy
from ..model.precedence import by_key, earliest_starts, links
from ..model.questions import Question, job_question, tie_break
from ..model.ratios import quotient, sortable
from ..model.schedule import full_order, in_order
from ..search.idle_time import allowing_idle_time
from .penalty_classes import Block, PenaltyClass, penalty_class

SUMS = ("total_completion", "total_penalty")
MAY_FALL = "A penalty may fall with time, so a schedule with idle time may cost less."


def class_of(problem: SingleMachine, objective: str) -> PenaltyClass:
    """The class of the penalties; a problem that has none is refused."""
    if objective not in SUMS:
        raise InputError(f"This method minimises {' or '.join(SUMS)}, not {quote(objective)}.")
    if found := penalty_class(problem, objective):
        return found
    raise InputError(
        f"The penalties {quote(list(map(str, problem.penalties)))} are not all a·x + b, all a·exp(αx) + b "
        "with one α, or all one non-decreasing φ(x) + b. solve(problem, 'total_penalty') takes any."
    )


def priority_rule(problem: SingleMachine, objective: str = "total_penalty") -> Result:
    """Sort by ω: linear, exponential or common penalties, Theorem 3.2.3 of §3.2.5.

    With "total_completion" it is Smith's rule for 1 || ΣwC. Optimal, in O(n log n); on a tie the
    lower number goes first. Refuses other penalties, release dates and precedence.

    >>> priority_rule(SingleMachine(times=[3, 1, 2], penalties=["4x", "x", "6x"])).order
    (3, 1, 2)
    """
    require(problem, SingleMachine, objective, "weights")
    rule = class_of(problem, objective)
    jobs, record = sorted(problem.jobs, key=tie_break("job")), Recorder(len(problem.jobs))
    order = by_priority(jobs, lambda job: sortable(rule.priority(rule.block(job))))
    if record:
        omega = {job: rule.omega(rule.block(job)) for job in problem.jobs}
        table = Table(["job", *map(problem.name, omega)], [["ω", *map(rounded, omega.values())]])
        text = f"The penalties are of the {rule.kind} class, so each job has a number ω of its own."
        chart = Gantt(in_order(problem, problem.jobs), pale=problem.jobs)
        if record.asking:
            for job in [job for job in problem.jobs if -math.inf < omega[job] < math.inf][:3]:
                record.ask(which_omega(rule, rule.block(job), f"job {problem.name(job)}", chart))
        record(text, table, chart, omega=omega)
        if record.asking:
            record.ask(*(_which_next(problem, rule, order, place, table) for place in range(len(order) - 1)))
    schedule = in_order(problem, order)
    method = f"priority rule, {rule.kind} penalties, §3.2.5"
    text = "Take the jobs by non-increasing ω"
    steps = record.finish(f"{text}; no other order costs less (Theorem 3.2.3).", schedule)
    result = allowing_idle_time(Result(schedule, objective, method, True, steps=steps))
    if result.optimal:
        return result
    return replace(result, steps=Steps((*steps[:-1], replace(steps[-1], text=f"{text}. {MAY_FALL}"))))


def which_omega(rule: PenaltyClass, block: Block, name: str, *views: object) -> Question:
    time, weight = show(block.time), rounded(block.weight)
    why = f"ω = a / t = {weight} / {time}." if rule.kind == "linear" else f"ω = −t, and t = {time}."
    if rule.growth:
        rise, positive = rounded(rule.growth.rise(block.time)), min(rule.factors) > 0
        why = f"From time 0 it costs F = {weight}, and exp(αt) − 1 = {rise}. "
        why += "ω = (1 − exp(αt)) / F." if positive else "As not all a are above 0, ω = F / (exp(αt) − 1)."
    return Question(f"The penalties are {rule.kind}. What is ω of {name}?", rule.omega(block), why, views)


def _which_next(
    problem: SingleMachine, rule: PenaltyClass, order: list[int], place: int, table: Table
) -> Question:
    best, left = order[place], sorted(order[place:])
    omega = {job: rule.omega(rule.block(job)) for job in left}
    why = f"The highest ω left is {rounded(omega[best])}."

    def fault(job: int) -> str:
        return f"Job {problem.name(job)} has ω = {rounded(omega[job])}. {why}" * (omega[job] < omega[best])

    chart = Gantt(in_order(problem, order[:place] + left), pale=left)
    hard = rule.kind == "common" or problem.time(best) > min(map(problem.time, left))
    text = f"Which job takes place {place + 1}?"
    return job_question(problem, text, best, why, fault, table, chart, among=left, tie="job", hard=hard)


def rounded(omega: Number) -> str:
    """A priority for reading: exact if that is short, and otherwise to four digits."""
    if isinstance(omega, float):
        return show(float(f"{omega:.4g}"))
    return show(omega) if abs(omega.numerator) + omega.denominator < 1000 else rounded(sortable(omega)[0])


def _operations(costs: Sequence[Number], risks: Sequence[Number]) -> Mapping[int, tuple[Number, Number]]:
    costs, risks = listed(costs, "costs"), listed(risks, "risks")
    if not costs or len(costs) != len(risks):
        raise InputError(f"costs {quote(costs)} and risks {quote(risks)} need a value for each operation.")
    found = {}
    for k, (cost, risk) in enumerate(zip(costs, risks, strict=True), 1):
        found[k] = exact(cost, f"costs, operation {k}"), exact(risk, f"risks, operation {k}")
        if found[k][1] >= 1:
            raise InputError(f"risks, operation {k} must be less than 1, not {show(found[k][1])}.")
    return found


def expected_cost(costs: Sequence[Number], risks: Sequence[Number], order: Sequence[int]) -> Number:
    """(3.2.14): the mean cost of one good piece, if a reject at any operation starts it afresh."""
    operations = _operations(costs, risks)
    cost: Number = 0
    for u, p in (operations[k] for k in full_order(SingleMachine(costs), order)):
        cost = (cost + u) / Fraction(1 - p)  # all the work so far is repeated until this one succeeds
    return tidy(cost)


def order_with_rejects(costs: Sequence[Number], risks: Sequence[Number]) -> Finding[tuple[int, ...]]:
    """The order of least `expected_cost`: by non-decreasing cost over risk, §3.2.6, example 3.

    >>> order_with_rejects(costs=[8, 1], risks=[0.2, 0.1]).value
    (2, 1)
    """
    operations = _operations(costs, risks)
    ratios = (rounded(quotient(u, p)) for u, p in operations.values())
    table = Table(["operation", *operations], [["u / p", *ratios]])
    steps = Recorder().finish("Do the cheap and risky operations first: by non-decreasing u / p.", table)
    return Finding(tuple(cheap_risks_first(operations)), "cost over risk, §3.2.6", steps)


def earliest_release(problem: SingleMachine) -> Result:
    """Take the jobs as they become free: 1 | r, prec | Cmax. Optimal, in O(n log n).

    >>> earliest_release(SingleMachine(times=[1, 2], release=[2, 0])).value
    3
    """
    require(problem, SingleMachine, "makespan", "release", "precedence")
    starts = earliest_starts(problem, by_key(problem), links(problem, backward=True))
    schedule = in_order(problem, by_key(problem, starts.__getitem__))
    text = "Take the jobs as they become free. The machine waits only when no job could run."
    steps = Recorder().finish(text, schedule)
    return Result(schedule, "makespan", "earliest release first", True, steps=steps)


def latest_due_date_last(problem: SingleMachine) -> Result:
    """The rule of §3.7.1 for lateness, where it needs only a heap: 1 | prec | Lmax, in O(n log n)."""
    require(problem, SingleMachine, "max_lateness", "precedence")
    schedule = in_order(problem, by_key(problem, lambda job: -problem.due_date(job), backward=True))
    text = "From the end backwards: of the jobs that no other waits for, the one due latest goes last."
    steps = Recorder().finish(text, schedule)
    return Result(schedule, "max_lateness", "latest due date last, §3.7.1", True, steps=steps)
