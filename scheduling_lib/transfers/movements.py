"""The least empty travel of the operators on a given schedule: §8.2.6."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any

from ..book.limited_operators import State, Way, moves, next_layer
from ..model import Graph, InputError, Number, Recorder, Result, Schedule, TransferLine, counted, show, whole
from ..model.numbers import tidy
from ..model.transfer_line import MAX_OPERATORS
from ..search import Clock
from .operators import Crew, longest_run, path_cover
from .timing import Routes, Timeline, Transfer, read_starts, transfers_of

MAX_CREW_STATES = 200_000


def _layers(line: TransferLine, tasks: Sequence[Transfer], crew: int, clock: Clock) -> list[dict[State, Way]]:
    """A layer of states after each transfer, with the least empty travel that leads to each."""
    layers: list[dict[State, Way]] = [{((0, 0),) * crew: Way(0)}]
    size, longest = 1, longest_run(line)
    for task in tasks:
        for layer in next_layer(line, layers[-1], task, longest):
            if (size + len(layer)) * max(crew // 5, 1) > MAX_CREW_STATES or clock.expired:
                return layers
        if not layer:
            raise InputError(f"With operators={crew}, nobody can make the transfer at {show(task.start)}.")
        layers.append(layer)
        size += len(layer)
    return layers


def empty_travel(line: TransferLine, routes: Routes) -> Number:
    return tidy(sum(line.empty_run(a.machine, b.machine) for route in routes for a, b in pairwise(route)))


def cheapest_movements(
    schedule: Result | Schedule, operators: int | None = None, *, time_limit: float = 10
) -> Crew:
    """Routes with the least empty travel, as a shortest path through the operators' states: §8.2.6.

    Operators start wherever they are first needed. Their number is the line's, or else the fewest.
    If the graph grows too large or time is up, other routes are returned, and `method` says so.
    """
    line, starts = read_starts(schedule)
    tasks = transfers_of(line, starts)
    routes = path_cover(line, tasks)[0]
    crew = (
        (line.operators or len(routes))
        if operators is None
        else whole(operators, "operators", 1, MAX_OPERATORS)
    )
    if crew < len(routes):
        raise InputError(f"operators is {crew}, but this schedule needs {len(routes)}.")
    layers: list[dict[State, Way]] = []
    with Clock(time_limit) as clock:
        layers = _layers(line, tasks, crew, clock)
    size = counted(sum(map(len, layers)), "state")
    record = Recorder()
    if len(layers) <= len(tasks):
        method = f"any routes, not proved cheapest: the search stopped at {size}"
    else:
        method, path = "a shortest path through the operators' states, §8.2.6", _trace(layers)
        routes = _follow(tasks, layers, path)
        if len(layers) <= 13 and max(map(len, layers)) <= 7:
            text = f"Each column has the operators' states after one more transfer: {size} in all."
            record(
                f"{text} The red path has the least empty travel.", _layer_graph(line, tasks, layers, path)
            )
    cost = empty_travel(line, routes)
    text = f"On these routes the operators run empty for {show(cost)} in all."
    return Crew(cost, method, record.finish(text, Timeline(line, starts, routes)), routes=routes)


def _trace(layers: Sequence[dict[State, Way]]) -> list[State]:
    path = [min(layers[-1], key=lambda state: layers[-1][state].cost)]
    for layer in reversed(layers[1:]):
        path.append(layer[path[-1]].before)
    return path[::-1]


def _follow(
    tasks: Sequence[Transfer], layers: Sequence[dict[State, Way]], path: Sequence[State]
) -> list[list[Transfer]]:
    """Give each transfer to an operator that fits the path's entry; of those long free, the first."""
    routes: list[list[Transfer]] = []
    for task, layer, state in zip(tasks, layers[1:], path[1:], strict=True):
        machine, free = layer[state].operator
        fitting = [r for r in routes if r[-1].machine == machine and free in (0, r[-1].end)]
        if fitting:
            min(fitting, key=lambda route: route[-1].end).append(task)
        else:
            routes.append([task])
    return routes


def _layer_graph(
    line: TransferLine, tasks: Sequence[Transfer], layers: Sequence[dict[State, Way]], path: Sequence[State]
) -> Graph:
    nodes: dict[Any, str] = {}
    places: dict[Any, tuple[float, float]] = {}
    labels: dict[Any, str] = {}
    for k, layer in enumerate(layers):
        for row, state in enumerate(sorted(layer)):
            nodes[k, state] = ",".join(str(machine + 1) if machine else "–" for machine, _ in state)
            places[k, state] = (k, k % 2 / 2 - row)
            for task in tasks[k : k + 1]:
                for after, move in moves(line, state, task, longest_run(line)):
                    labels[(k, state), (k + 1, after)] = show(move.cost) if move.cost else ""
    marked = [*enumerate(path), *pairwise(enumerate(path))]
    title = "Where the operators stand after each transfer; on the arcs, empty travel"
    return Graph(
        nodes, list(labels), (), labels, marked, {}, places, title, 1.2 + 1.0 * max(map(len, layers))
    )
