"""The widgets of chapter 4."""

from dataclasses import replace
from fractions import Fraction

from ..book.preemption import poured, pouring_limits
from ..figures import curves
from ..model import (
    Gantt,
    InputError,
    Number,
    ParallelMachines,
    Schedule,
    Step,
    evaluate,
    show,
    value_of,
)
from ..model.pieces import interruptions, joined
from ..parallel_machines import (
    interrupt_at_releases,
    least_tardiness,
    meet_deadlines,
    pair_unit_jobs,
    remove_interruptions,
    special_cases,
)
from ..parallel_machines.common_due_date import class_table
from ..parallel_machines.network import DRAWN_JOBS
from ..parallel_machines.pieces import from_slots
from .kit.controls import choice, entry, slider
from .kit.editor import ProblemEditor
from .kit.lab import Lab
from .kit.typed import typed_pairs

_COSTS = {"weighted total of the ends": "total_completion", "makespan": "makespan"}
MAX_UNIT_JOBS = 16


def chop_up(problem: ParallelMachines, *rows: str) -> Lab:
    """Type a schedule, as for `from_slots`, and see Theorem 4.1.1 (one machine) or 4.1.2 mend it."""
    mend = interrupt_at_releases if problem.machines == 1 else remove_interruptions

    def view(objective: str, **typed: str) -> tuple[Step, ...]:
        return mend(from_slots(problem, *typed.values()), objective).steps

    entries = {f"row_{m}": entry(f"Machine {m}", row, 280) for m, row in enumerate(rows, 1)}
    return Lab("Chop up a schedule", view, **entries, objective=choice("F", _COSTS))


def pouring(schedule: Schedule) -> Lab:
    """Pour the job of the latest interruption between its two pieces, and see F along the way."""
    pieces = list(schedule.operations)
    if not interruptions(pieces):
        raise InputError("No job of this schedule is interrupted, so there is nothing to pour.")
    stop, resume = interruptions(pieces)[-1]
    back, forward = pouring_limits(pieces, stop, resume)
    problem = replace(schedule.problem, penalties=["sqrt(x)"] * len(schedule.ends))  # type: ignore[call-arg]

    def after(amount: Number) -> Schedule:
        return Schedule(problem, joined(poured(pieces, stop, resume, amount)))

    def view(amount: float, objective: str) -> Step:
        chosen = max(-back, min(Fraction(round(4 * amount), 4), forward))
        amounts = [-back + (back + forward) * Fraction(k, 40) for k in range(41)]
        line = [(x, value_of(after(x), objective)) for x in amounts]
        here, ends = value_of(after(chosen), objective), min(line[0][1], line[-1][1])
        plot = curves({"F": line, "your δ": [(chosen, here)]}, "F along the way", "amount poured, δ", "F")
        verdict = "is no worse" if ends <= value_of(after(0), objective) else "is worse"
        text = f"At δ = {show(chosen)}, F = {show(here)}. The better end, {show(ends)}, {verdict} than δ = 0."
        chart = Gantt(after(chosen), [stop.job], horizon=max(schedule.ends.values()) + max(back, forward))
        return Step(text, (chart, replace(plot, height=2.4)))

    costs = _COSTS | {"weighted total of their square roots": "total_penalty"}
    amount = slider("δ", 0, -float(back), float(forward), 0.25)
    return Lab("Pour a job", view, amount=amount, objective=choice("F", costs))


def deadline_lab(problem: ParallelMachines) -> Lab:
    """Edit the jobs' windows, and see the flow, the schedule or the proof, and cases (a) to (e)."""

    def view(problem: ParallelMachines, machines: int, picture: int) -> Step:
        problem = replace(problem, machines=machines)
        steps = meet_deadlines(problem).steps
        cases = "; ".join(f"case ({case}), {row}" for case, row in special_cases(problem).items())
        text = f"{steps[-1].text}\n" + (f"Tightest in {cases}." if cases else "No special case applies.")
        return Step(text, steps[max(picture, -len(steps))].views)

    return Lab(
        "Can the deadlines be met?",
        view,
        problem=ProblemEditor(problem, DRAWN_JOBS),
        machines=slider("Machines M", problem.machines, 1, max(4, problem.machines)),
        picture=choice("Show", {"the answer": -1, "the flow": -2}),
    )


def due_date_lab(problem: ParallelMachines) -> Lab:
    """Move the common due date, and see the classes S(μ) and the best schedule."""

    def view(due: int, machines: int) -> Step:
        shop = replace(problem, due=[due] * len(problem.jobs), machines=machines)
        table, result = class_table(shop), least_tardiness(shop)
        marked = [(k, 3) for k, row in enumerate(table.rows) if row[3] == result.value]
        plain = evaluate(shop, sorted(shop.jobs, key=shop.time), "total_tardiness").value
        text = f"{result.headline}; shortest first gives {show(plain)}. Pale jobs start at D or later."
        return Step(text, (*result.steps[-1].views, replace(table, marked=marked)))

    return Lab(
        "One due date",
        view,
        due=slider("Due date D", int(problem.due[0]), 0, int(sum(problem.times) // 2) + 1),
        machines=slider("Machines M", problem.machines, 1, max(4, problem.machines)),
    )


def pairing_lab(problem: ParallelMachines, pairs: str = "") -> Lab:
    """Type the arcs and a matching, such as "1-4 2-3", and step through its repair.

    With no pairs typed, a largest matching is found.
    """

    def view(jobs: int, arcs: str, pairs: str) -> tuple[Step, ...]:
        shop = ParallelMachines([1] * jobs, precedence=typed_pairs(arcs, "Arcs", ">"), machines=2)
        return pair_unit_jobs(shop, typed_pairs(pairs) or None).steps

    return Lab(
        "Pair the jobs off",
        view,
        arcs=entry("Arcs", " ".join(f"{i}>{j}" for i, j in problem.precedence), 370),
        pairs=entry("Pairs", pairs, 220),
        jobs=slider("Jobs", len(problem.jobs), 1, max(MAX_UNIT_JOBS, len(problem.jobs))),
    )
