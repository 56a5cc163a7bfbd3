"""The longest path of chapter 6, paragraph 1.2, step by step or by hand."""

from collections.abc import Iterable, Mapping
from itertools import pairwise

from ..book.flow_shop import Cell, cell_ends, staircase
from ..model import FlowShop, Number, Recorder, Result, Table, in_order, require, show
from ..model.questions import Question, added, tie_break
from ..model.schedule import full_order
from .paths import MatrixPath


def trace_longest_path(problem: FlowShop, order: Iterable[int] | None = None) -> Result:
    """`longest_path` with its steps: fill in the ends, then walk back. By default the jobs go by number.

    >>> trace_longest_path(FlowShop([[2, 4], [3, 1]])).steps[-1].text
    'The path has no pause in it, so the makespan is 2 + 4 + 1 = 7.'
    """
    require(problem, FlowShop, "makespan")
    jobs, tie = full_order(problem, problem.jobs if order is None else order), tie_break("cell")
    ends, record = cell_ends(problem, jobs), Recorder(len(jobs) * problem.machines)
    path = MatrixPath(problem, jobs, tuple(staircase(ends, lambda cell: tie(_in_table(cell)))))
    if record.asking:
        record.ask(*(_end_of(path, ends, cell) for cell in ends if min(cell) > 1))
    record("Each operation ends its own time after the later of two others.", _ends_table(path, ends))
    if record.asking:
        way_back = pairwise(path.cells[::-1])
        record.ask(*(_waits_for(path, ends, cell, awaited) for cell, awaited in way_back if min(cell) > 1))
    text = f"The path has no pause in it, so the makespan is {added(path.times)} = {show(path.length)}."
    method, steps = "the given order, as a longest path, §6.1", record.finish(text, path, path.chart())
    return Result(in_order(problem, jobs), "makespan", method, steps=steps)


def _in_table(cell: Cell) -> tuple[int, int]:
    return cell[1] - 1, cell[0]


def _named(path: MatrixPath, cell: Cell) -> str:
    return f"job {path.problem.name(path.order[cell[0] - 1])} on {path.problem.machine_name(cell[1])}"


def _ends_table(path: MatrixPath, ends: Mapping[Cell, Number], *marked: Cell) -> Table:
    shop, places = path.problem, range(1, len(path.order) + 1)
    machines = range(1, shop.machines + 1)
    rows = [(shop.machine_name(m), *(ends.get((k, m), "") for k in places)) for m in machines]
    headings = ("job", *map(shop.name, path.order))
    return Table(headings, rows, "When each operation ends", list(map(_in_table, marked)))


def _end_of(path: MatrixPath, ends: Mapping[Cell, Number], cell: Cell) -> Question:
    k, m = cell
    left, above, time = ends[k - 1, m], ends[k, m - 1], path.problem.times[path.order[k - 1] - 1][m - 1]
    why = f"It waits for the cell to its left and the cell above: max({show(left)}, {show(above)}) + {show(time)}."
    known = {other: end for other, end in ends.items() if other < cell or min(other) == 1}
    return Question(f"When does {_named(path, cell)} end?", ends[cell], why, [_ends_table(path, known, cell)])


def _waits_for(path: MatrixPath, ends: Mapping[Cell, Number], cell: Cell, answer: Cell) -> Question:
    left, above = (cell[0] - 1, cell[1]), (cell[0], cell[1] - 1)
    options = {_in_table(other): _named(path, other) for other in (left, above)}
    why = f"It starts at max({show(ends[left])}, {show(ends[above])}) = {show(ends[answer])}."
    sooner = [other for other in (left, above) if ends[other] < ends[answer]]
    faults = {_in_table(other): f"That one ends at {show(ends[other])}. {why}" for other in sooner}
    text = f"Walk back along the longest path. Which operation does {_named(path, cell)} wait for?"
    table = _ends_table(path, ends, *(other for other in path.cells if other >= cell))
    hard = answer == left and 1 < cell[1] < path.problem.machines  # the path runs along an inner machine
    return Question(text, _in_table(answer), why, [table], options, faults, "cell", "cell", hard)
