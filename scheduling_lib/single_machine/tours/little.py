"""Branch and bound on reduced matrices: chapter 3, paragraph 4.4."""

from typing import Any

from ...best_first import BestFirst
from ...book import tours
from ...book.tours import Arc, Node, length
from ...model import Changeovers, Recorder, Result, Table, in_order, require, show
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
    search = BestFirst(root, root.bound, clock)

    def table(node: Any, arc: Arc | None = None) -> list[Table]:
        return [_table(node if plain else node.plain(), arc)] if len(distance) <= SHOWN_CITIES else []

    by_rows = sum(min((*row[:i], *row[i + 1 :])) for i, row in enumerate(distance))
    text = (
        f"Take the least entry off each row ({show(by_rows)} in all), then off each column "
        f"({show(root.bound - by_rows)} more). Every tour pays these, so none is shorter than {show(root.bound)}."
    )
    record(text, *table(root), search.tree(), root_bound=root.bound)
    with clock:
        for node in search:
            arc, cost = way.dearest_zero(node)
            taking, banning = way.taking(node, arc), way.banning(node, arc)
            complete = len(taking.taken) == len(distance)
            search.add(taking, _label(arc), taking.bound, complete=complete)
            search.add(banning, f"no {_label(arc)}", banning.bound)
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
