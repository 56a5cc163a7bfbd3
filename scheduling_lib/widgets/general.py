"""The two widgets that fit any problem: try an order by hand, and edit the data under a method."""

from collections.abc import Iterable
from dataclasses import replace

from ..model import OneStage, Problem, Result, SingleMachine, Step, evaluate
from ..model.schedule import as_listed, full_order
from ..solve import methods, solve
from .kit.controls import OrderControl, choice
from .kit.editor import ProblemEditor
from .kit.lab import Lab

AUTOMATIC = "best that applies"


def _first_order(problem: Problem) -> list[int]:
    """The jobs as listed, except that none stands before a job that it must wait for."""
    if not isinstance(problem, OneStage) or not problem.precedence:
        return as_listed(problem)
    from ..model.precedence import by_key

    return by_key(SingleMachine(problem.times, precedence=problem.precedence))


def reorder(problem: Problem, objective: str = "makespan", order: Iterable[int] | None = None) -> Lab:
    """Drag a job to another place, or swap neighbours, and see the chart and the cost of your own order."""
    start = full_order(problem, _first_order(problem) if order is None else order)

    def view(order: tuple[int, ...]) -> Step:
        result = evaluate(problem, order, objective)
        return Step(f"{result.headline} for the order ({problem.name_all(order)}).", (result.schedule,))

    return Lab("Your order", view, order=OrderControl(problem, start))


def told_steps(result: Result) -> list[Step]:
    """The result's steps, with the last one also giving the answer and the method."""
    *steps, last = result.steps or [Step("", (result,))]
    text = " ".join(filter(None, [f"{result.headline}, by {result.method}.", last.text, result.note]))
    return [*steps, replace(last, text=text)]


def explore(
    problem: Problem, objective: str = "makespan", *, method: str | None = None, at: int | None = None
) -> Lab:
    """Edit the data, add and remove jobs, switch the method, and step through each new run.

    Dragging a bar's end or a due date edits the data too. The widget's `problem` is the problem as
    last edited. With `at`, it opens on that step instead of the last.
    """
    editor = ProblemEditor(problem)  # first, as it refuses a problem that is too large
    offered = methods(problem, objective)
    if not offered or method not in (None, *offered):
        solve(problem, objective, method=method)  # raises, and says what is on offer

    def view(problem: Problem, method: str) -> list[Step]:
        return told_steps(solve(problem, objective, method=None if method == AUTOMATIC else method))

    menu = choice("Method", [AUTOMATIC, *offered], method)
    lab = Lab("Explore", view, problem=editor, method=menu)
    return lab if at is None else lab.at(at)
