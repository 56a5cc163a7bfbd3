"""Widgets for Yue and Han's paper: steer a feasible line, and map the two conditions."""

from itertools import accumulate

from ..book.yue_han import goes_ahead, nabeshima
from ..figures.yue_han import condition_map
from ..flow_shop.paths import path_with_turns
from ..model import FlowShop, Step, evaluate, show
from ..scenes.table import staircase
from .kit.controls import OrderControl, slider
from .kit.lab import Lab

LONGEST = 40


def line_lab(problem: FlowShop) -> Lab:
    """Choose an order, and the places at which a feasible line steps down; see its sum and its operations."""
    names = [problem.machine_name(machine) for machine in problem.machine_ids]

    def view(order: tuple[int, ...], **places: int) -> Step:
        path = path_with_turns(problem, order, accumulate(places.values(), max))  # never back to the left
        makespan = evaluate(problem, order).value
        verdict = f"It falls {show(makespan - path.length)} short of the makespan, {show(makespan)}."
        if path.length == makespan:
            verdict = "That is the makespan: its operations follow one another without a gap."
        return Step(f"This line has the sum {show(path.length)}. {verdict}", (staircase(path), path.chart()))

    steps = {name: slider(f"leave {name} at place", 1, 1, len(problem.jobs)) for name in names[:-1]}
    return Lab("Feasible lines", view, order=OrderControl(problem), **steps)


def condition_lab(problem: FlowShop) -> Lab:
    """For two jobs i and j on three machines: over all times of j on B and C, when may i go first?"""
    (i_a, i_b, i_c), (j_a, j_b, j_c) = ([int(time) for time in job] for job in problem.times)

    def view(a: int, b: int, c: int, rival: int) -> Step:
        i, times = (a, b, c), range(LONGEST + 1)
        grid = [[goes_ahead(i, (rival, x, y)) + nabeshima(i, (rival, x, y)) for x in times] for y in times]
        wide, narrow = (sum(cell >= level for row in grid for cell in row) for level in (1, 2))
        text = f"Of these {len(times) ** 2:,} jobs j, (18) puts i ahead of {wide:,}, "
        text += f"and Nabeshima's condition ahead of {narrow:,}."
        return Step(text, (condition_map(grid, f"May i = {i} go ahead of j?", (j_b, j_c)),))

    starts = {"a": ("i on A", i_a), "b": ("i on B", i_b), "c": ("i on C", i_c), "rival": ("j on A", j_a)}
    return Lab("Two conditions", view, **{k: slider(*start, 0, LONGEST) for k, start in starts.items()})
