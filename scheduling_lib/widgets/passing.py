"""Widgets for chapter 6, §1: the longest path, jobs that pass each other, no idling and no waiting."""

from dataclasses import replace

from ..flow_shop.passing import with_orders
from ..flow_shop.paths import longest_path, without_idling
from ..model import FlowShop, Gantt, Step, evaluate, show
from .kit.controls import OrderControl
from .kit.lab import Lab


def path_lab(problem: FlowShop) -> Lab:
    """Reorder the jobs, and follow the longest path in the matrix and on the chart."""

    def view(order: tuple[int, ...]) -> Step:
        path = longest_path(problem, order)
        text = f"The longest path is {' + '.join(map(show, path.times))} = {show(path.length)}."
        return Step(text, (path, path.chart()))

    return Lab("The longest path", view, order=OrderControl(problem))


def passing_lab(problem: FlowShop) -> Lab:
    """One order for the first half of the line, and another for the second."""
    half = (problem.machines + 1) // 2

    def view(early: tuple[int, ...], late: tuple[int, ...]) -> Step:
        result = with_orders(problem, [early] * half + [late] * (problem.machines - half))
        how = "with one order" if early == late else f"with passing after {problem.machine_name(half)}"
        return Step(f"{result.headline}, {how}.", (result.schedule,))

    names = list(map(problem.machine_name, problem.machine_ids))
    early, late = (
        OrderControl(problem, label=f"On {', '.join(part)}", machines=part)
        for part in (names[:half], names[half:])
    )
    return Lab("Passing", view, early=early, late=late)


def waiting_lab(problem: FlowShop) -> Lab:
    """One order under three sets of rules: anything may wait, no machine may, no job may."""
    hurried = replace(problem, no_wait=True)

    def view(order: tuple[int, ...]) -> Step:
        results = {
            "Jobs and machines may wait": evaluate(problem, order),
            "No machine stops": without_idling(problem, order),
            "No job waits": evaluate(hurried, order),
        }
        end = max(result.value for result in results.values())
        charts = (
            Gantt(r.schedule, title=f"{name}: {show(r.value)}", horizon=end) for name, r in results.items()
        )
        values = ", ".join(show(result.value) for result in results.values())
        return Step(f"The order ({problem.name_all(order)}) ends at {values}.", tuple(charts))

    return Lab("Who may wait?", view, order=OrderControl(problem))
