"""Branch and bound on reduced matrices: chapter 3, paragraph 4.4."""

from collections.abc import Callable
from dataclasses import replace
from math import inf
from typing import Any

from ...best_first import BestFirst
from ...book import tours
from ...book.tours import Arc, Node, length
from ...model import Changeovers, Number, Recorder, Result, Table, in_order, require, show
from ...model.questions import Question, added, tie_break
from ...search import Clock
from .basics import cycles_of, nearest_neighbour

PLAIN_CITIES, SHOWN_CITIES = 10, 19


def _in_numpy() -> Any:
    from .later.reduced_arrays import Tours

    return Tours


def __getattr__(name: str) -> Any:
    if name == "Tours":  # a released path
        return _in_numpy()
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def branch_and_bound(problem: Changeovers, *, time_limit: float = 10) -> Result:
    """The shortest tour by reduced matrices: §3.4.4 (Little, Murty, Sweeney and Karel, 1963).

    Expands the least bound, then the deepest. Optimal if it ends within the time limit.

    >>> branch_and_bound(Changeovers([[0, 2, 9], [1, 0, 6], [7, 3, 0]])).value
    13
    """
    require(problem, Changeovers, "makespan")
    clock, record, distance = Clock(time_limit), Recorder(len(problem.jobs)), problem.matrix
    plain = len(distance) <= PLAIN_CITIES
    way: Any = tours if plain else _in_numpy()
    root = tours.all_tours(distance) if plain else way.all_of(problem).reduced()
    search = BestFirst(root, root.bound, clock, record=record if plain else None)

    def table(node: Any, arc: Arc | None = None) -> list[Table]:
        return [_table(node if plain else node.plain(), arc)] if len(distance) <= SHOWN_CITIES else []

    by_rows = sum(min((*row[:i], *row[i + 1 :])) for i, row in enumerate(distance))
    text = (
        f"Take the least entry off each row ({show(by_rows)} in all), then off each column "
        f"({show(root.bound - by_rows)} more). Every tour pays these, so none is shorter than {show(root.bound)}."
    )
    asks = record.asking and plain
    if asks:
        matrix = {(i, j): distance[i][j] if i != j else inf for i, j in root.matrix}
        whole = Node(root.rows, root.columns, matrix)
        record.ask(_what_bound("Reduce the matrix, rows first. What bound does that give?", whole))
    record(text, *table(root), search.tree(), root_bound=root.bound)
    with clock:
        for node in search:
            choice = f"zero {search.expansions}"
            arc, cost = way.dearest_zero(node, _readers(node, choice)) if asks else way.dearest_zero(node)
            taking, banning = way.taking(node, arc), way.banning(node, arc)
            complete = len(taking.taken) == len(distance)
            search.add(taking, _label(arc), taking.bound, complete=complete)
            search.add(banning, f"no {_label(arc)}", banning.bound)
            if asks:
                record.ask(_which_zero(node, arc, choice))
                if search.expansions <= 2 and not complete and taking.bound < inf:  # twice is enough
                    record.ask(_bound_with(node, arc, taking))
            if record:
                with_it = "the rest is forced, and gives a tour of length" if complete else "the bound is"
                text = (
                    f"The least open bound is {show(node.bound)}. Of the zeros there, {_label(arc)} costs "
                    f"most to do without ({show(cost)}). With it {with_it} {show(taking.bound)}; "
                    f"without it, {show(banning.bound)}."
                )
                record(text, *table(node, arc), search.tree(), arc=arc, penalty=cost)
    found: list[Any] = cycles_of(dict(search.best.taken)) if search.best else []
    if not search.proved:
        found.append(nearest_neighbour(distance))
    schedule = in_order(problem, min(found, key=lambda tour: length(distance, tour))[1:])
    return search.result(record, schedule, "makespan", "reduced matrices, §3.4.4", schedule, search.tree())


def _label(arc: Arc) -> str:
    return f"{arc[0]}→{arc[1]}"


def _cell(node: Node, arc: Arc) -> tuple[int, int]:
    return node.rows.index(arc[0]), node.columns.index(arc[1]) + 1


def _table(node: Node, arc: Arc | None = None) -> Table:
    body = [(i, *(node.matrix[i, j] for j in node.columns)) for i in node.rows]
    title = f"Reduced matrix at bound {show(node.bound)}"
    return Table(("from \\ to", *node.columns), body, title, [_cell(node, arc)] if arc else [])


def _readers(node: Node, choice: str) -> Callable[[Arc], int]:
    return lambda arc: tie_break(choice)(_cell(node, arc))


def _which_zero(node: Node, arc: Arc, choice: str) -> Question:
    costs = {zero: tours.detours(node, *zero) for zero, entry in node.matrix.items() if entry == 0}

    def told(zero: Arc) -> str:
        cost = f"{added(costs[zero])} = {show(sum(costs[zero]))}"
        return f"Without {_label(zero)}, the least left in row {zero[0]} and in column {zero[1]} cost {cost}."

    options = {_cell(node, zero): _label(zero) for zero in costs}
    cheaper = [zero for zero in costs if sum(costs[zero]) < sum(costs[arc])]
    faults = {_cell(node, zero): f"{told(zero)} Another zero costs more." for zero in cheaper}
    why = f"No zero costs more to do without than {show(sum(costs[arc]))}."
    text = "Which zero costs most to do without?"
    return Question(text, _cell(node, arc), why, [_table(node)], options, faults, "cell", choice)


def _bound_with(node: Node, arc: Arc, taking: Node) -> Question:
    ban = {other: inf for other, entry in taking.matrix.items() if entry == inf != node.matrix[other]}
    kept = {other: node.matrix[other] for other in taking.matrix}
    how = f"Strike out row {arc[0]} and column {arc[1]}. "
    how += "".join(f"Put ∞ on {_label(other)}, which would close a loop. " for other in ban)
    struck = replace(taking, matrix=kept | ban, bound=node.bound)
    question = _what_bound(f"What is the bound of the tours that take {_label(arc)}?", struck, how)
    unbanned = tours.reduced(replace(struck, matrix=kept)).bound
    slip = (
        {unbanned: "That still allows the arc that would close a loop too soon."}
        if unbanned != taking.bound
        else {}
    )
    return replace(question, views=[_table(node, arc)], faults=slip, hard=bool(slip))


def _what_bound(text: str, node: Node, how: str = "") -> Question:
    rows: dict[int, Number] = {i: min(node.matrix[i, j] for j in node.columns) for i in node.rows}
    columns = [min(node.matrix[i, j] - rows[i] for i in node.rows) for j in node.columns]
    why = f"{how}The rows give {added(rows.values())}, and the columns then {added(columns)}"
    why += f", on top of {show(node.bound)}." if node.bound else "."
    return Question(text, tours.reduced(node).bound, why)
