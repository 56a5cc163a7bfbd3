"""Branch and bound on reduced matrices: chapter 3, paragraph 4.4."""

from dataclasses import replace
from math import inf
from typing import Any

from ...best_first import BestFirst
from ...book.tours import Arc, Branch, Matrix, penalty, reduced, split
from ...model import Changeovers, Number, Recorder, Result, Table, in_order, require, show
from ...model.questions import Question, added, tie_break
from ...search import Clock
from .basics import cycles_of, length, nearest_neighbour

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
    root: Any = reduced(all_tours(distance)) if plain else _in_numpy().all_of(problem).reduced()
    search = BestFirst(root, root.bound, clock, record=record if plain else None)

    def table(node: Any, arc: Arc | None = None) -> list[Table]:
        return [matrix_table(node if plain else node.plain(), arc)] if len(distance) <= SHOWN_CITIES else []

    by_rows = sum(min((*row[:i], *row[i + 1 :])) for i, row in enumerate(distance))
    text = (
        f"Take the least entry off each row ({show(by_rows)} in all), then off each column "
        f"({show(root.bound - by_rows)} more). Every tour pays these, so none is shorter than {show(root.bound)}."
    )
    asks = record.asking and plain
    if asks:
        start = all_tours(distance)
        question = _what_bound("Reduce the matrix, rows first. What bound does that give?", start)
        record.ask(replace(question, views=[matrix_table(start, title="Not yet reduced")]))
    record(text, *table(root), search.tree(), root_bound=root.bound)
    with clock:
        for node in search:
            choice = f"zero {search.expansions}"
            arc, cost = _dearest_zero(node, choice) if plain else node.dearest_zero()
            taking, banning = _children(node, arc) if plain else (node.taking(arc), node.banning(arc))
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


def all_tours(distance: Matrix) -> Branch:
    """The root of the search, not yet reduced. No city may follow itself."""
    cities = range(len(distance))
    return Branch({(i, j): inf if i == j else distance[i][j] for i in cities for j in cities})


def _penalties(node: Branch) -> dict[Arc, Number]:
    return {arc: penalty(node, *arc) for arc, entry in node.matrix.items() if entry == 0}


def _dearest_zero(node: Branch, choice: str) -> tuple[Arc, Number]:
    costs = _penalties(node)
    arc = min(costs, key=lambda arc: (-costs[arc], tie_break(choice)(_cell(node, arc))))
    return arc, costs[arc]


def _children(node: Branch, arc: Arc) -> tuple[Branch, Branch]:
    """With the arc and without it. The last two arcs leave no choice, so they are taken at once."""
    taking, banning = split(node, *arc)
    if len(taking.matrix) <= 4 and taking.bound < inf:
        forced = [last for last, entry in taking.matrix.items() if entry < inf]
        taking = Branch({}, (*taking.taken, *forced), taking.bound)
    return taking, banning


def _label(arc: Arc) -> str:
    return f"{arc[0]}→{arc[1]}"


def _lines(node: Branch) -> tuple[list[int], list[int]]:
    """The cities of the rows, and of the columns."""
    return sorted({i for i, _ in node.matrix}), sorted({j for _, j in node.matrix})


def _cell(node: Branch, arc: Arc) -> tuple[int, int]:
    rows, columns = _lines(node)
    return rows.index(arc[0]), columns.index(arc[1]) + 1


def matrix_table(node: Branch, arc: Arc | None = None, title: str = "") -> Table:
    """A node's matrix, with one arc marked."""
    rows, columns = _lines(node)
    body = [(i, *(node.matrix[i, j] for j in columns)) for i in rows]
    title = title or f"Reduced matrix at bound {show(node.bound)}"
    return Table(("from \\ to", *columns), body, title, [_cell(node, arc)] if arc else [])


def _which_zero(node: Branch, arc: Arc, choice: str) -> Question:
    costs = _penalties(node)
    options = {_cell(node, zero): _label(zero) for zero in costs}
    faults = {
        _cell(node, (i, j)): f"Without {i}→{j}, the least left in row {i} and the least left in column {j} "
        f"add up to {show(cost)}. Another zero costs more."
        for (i, j), cost in costs.items()
        if cost < costs[arc]
    }
    why = f"Its penalty is {show(costs[arc])}, and no zero has a larger one."
    text = "Which zero costs most to do without?"
    return Question(text, _cell(node, arc), why, [matrix_table(node)], options, faults, "cell", choice)


def _bound_with(node: Branch, arc: Arc, taking: Branch) -> Question:
    ban = {other: inf for other, entry in taking.matrix.items() if entry == inf != node.matrix[other]}
    kept = {other: node.matrix[other] for other in taking.matrix}
    how = f"Strike out row {arc[0]} and column {arc[1]}. "
    how += "".join(f"Put ∞ on {_label(other)}, which would close a loop. " for other in ban)
    struck = Branch(kept | ban, bound=node.bound)
    question = _what_bound(f"What is the bound of the tours that take {_label(arc)}?", struck, how)
    unbanned = reduced(Branch(kept, bound=node.bound)).bound
    ban_matters = unbanned != taking.bound
    faults = {unbanned: "That still allows the arc that would close a loop too soon."} if ban_matters else {}
    return replace(question, views=[matrix_table(node, arc)], faults=faults, hard=ban_matters)


def _what_bound(text: str, node: Branch, how: str = "") -> Question:
    starts, ends = _lines(node)
    rows: dict[int, Number] = {i: min(node.matrix[i, j] for j in ends) for i in starts}
    columns = [min(node.matrix[i, j] - rows[i] for i in starts) for j in ends]
    why = f"{how}The rows give {added(rows.values())}, and the columns then {added(columns)}"
    why += f", on top of {show(node.bound)}." if node.bound else "."
    return Question(text, reduced(node).bound, why)
