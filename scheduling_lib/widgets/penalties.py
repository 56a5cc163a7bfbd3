"""Widgets for chapter 3, §§2, 6 and 7: two neighbours, a tree of jobs, and typed penalties."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from ..figures.penalties import penalty_curves, swap_curve
from ..model import Gantt, Number, SingleMachine, Step, exact, show
from ..single_machine import least_max_penalty, priority_intervals, swap_difference, tree_priorities
from ..single_machine.priority_rules import class_of
from ..solve import solve
from .kit.controls import choice, entry, slider, switch
from .kit.editor import ProblemEditor
from .kit.lab import Lab

LAST_START = 10
_SHAPES = {
    "a·x²": "x^2",
    "a·x": "x",
    "a·exp(0.2x)": "exp(0.2x)",
    "a·√x": "sqrt(x)",
    "a·max(x − 6, 0)": "max(x - 6, 0)",
}


def _neighbours(pair: SingleMachine, start: Number) -> Step:
    times = [Fraction(k * LAST_START, 100) for k in range(101)]
    points = [(time, swap_difference(pair, 1, 2, time)) for time in times]
    intervals = priority_intervals(pair, 1, 2, 0, LAST_START)
    difference = swap_difference(pair, 1, 2, start)
    verdict = "it is all one" if -1e-9 < difference < 1e-9 else f"{'ij'[difference > 0]} goes first"
    turns = ", ".join(show(interval.start) for interval in intervals[1:6])
    change = (
        f"The sign of R changes at t = {turns}." if turns else f"R keeps its sign from 0 to {LAST_START}."
    )
    text = f"R({show(start)}) = {show(difference)}, so {verdict}. {change}"
    return Step(text, (swap_curve(points, intervals, (start, difference)),))


def two_neighbours() -> Lab:
    """The curve R_ij(t) for penalties a·f(x), with a slider for each number. Opens on example 3.2.2."""

    def view(shape: str, t_i: int, t_j: int, a_i: int, a_j: int, start: float) -> Step:
        pair = SingleMachine([t_i, t_j], penalties=[f"{a_i} * {shape}", f"{a_j} * {shape}"])
        return _neighbours(pair, exact(start, "The start"))

    return Lab(
        "Two neighbours",
        view,
        t_i=slider("time of i", 2, 1, 6),
        a_i=slider("factor of i", 9, 1, 20),
        t_j=slider("time of j", 1, 1, 6),
        a_j=slider("factor of j", 5, 1, 20),
        shape=choice("Penalties", _SHAPES),
        start=slider("start t", 1, 0, LAST_START, 0.5),
    )


def typed_neighbours(pair: SingleMachine) -> Lab:
    """The curve R_ij(t) for any two typed penalties, opening on the first two jobs of `pair`."""

    def view(phi_i: str, phi_j: str, t_i: int, t_j: int) -> Step:
        return _neighbours(SingleMachine([t_i, t_j], penalties=[phi_i, phi_j]), 0)

    return Lab(
        "Any two penalties",
        view,
        phi_i=entry("penalty of i", str(pair.penalties[0])),
        t_i=slider("time of i", int(pair.time(1)), 1, 6),
        phi_j=entry("penalty of j", str(pair.penalties[1])),
        t_j=slider("time of j", int(pair.time(2)), 1, 6),
    )


def glued_groups(problem: SingleMachine, job: int) -> Lab:
    """Change the rate α and one job's factor a, or turn the tree round, and see the groups re-form."""
    factors = class_of(problem, "total_penalty").factors

    def view(rate: float, factor: float, inward: bool) -> Sequence[Step]:
        shape = f"exp({rate:.2f}x)" if round(rate, 2) else "x"
        values = [exact(factor, "a") if k == job else factors[k - 1] for k in problem.jobs]
        arcs = [arc[::-1] if inward else arc for arc in problem.precedence]
        result = tree_priorities(
            replace(problem, penalties=[f"({a}) * {shape}" for a in values], precedence=arcs)
        )
        groups = " ".join(
            f"({problem.name_all(group)})" for group in result.steps.facts("placed")[:: -1 if inward else 1]
        )
        text = f"{result.headline}, with the penalties a·{shape}. The groups are {groups}."
        return [*result.steps[:-1], replace(result.steps[-1], text=text)]

    return Lab(
        "Groups in a tree",
        view,
        rate=slider("α", 0.1, 0, 0.3, 0.02),
        factor=slider(f"a of job {problem.name(job)}", float(factors[job - 1]), 0.1, 30, 0.1),
        inward=switch("arcs reversed"),
    )


def typed_penalties(problem: SingleMachine) -> Lab:
    """Type each job's penalty, and see where on its curve the best order makes it end."""
    ways = {
        "maximum, by cheapest job last": least_max_penalty,
        "maximum, by any method": lambda problem: solve(problem, "max_penalty"),
        "total, by any method": lambda problem: solve(problem, "total_penalty"),
    }

    def view(problem: SingleMachine, way: str) -> Step:
        result = ways[way](problem)
        text = f"{result.headline}, by {result.method}. {result.note}"
        return Step(text.strip(), (penalty_curves(result), Gantt(result.schedule)))

    return Lab(
        "Your own penalties", view, problem=ProblemEditor(problem, 10), way=choice("Minimise the", list(ways))
    )
