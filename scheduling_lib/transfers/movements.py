"""The least empty travel of the operators on a given schedule: §8.2.6."""

from collections.abc import Sequence
from itertools import pairwise
from string import ascii_lowercase
from typing import Any

from ..book.limited_operators import State, Walk, moves, one_more_arc
from ..model import Graph, InputError, Recorder, Result, Schedule, TransferLine, counted, show, whole
from ..model.numbers import tidy
from ..model.transfer_line import MAX_OPERATORS
from ..search import Clock
from .operators import Crew, longest_run, path_cover
from .timing import Timeline, Transfer, read_starts, transfers_of

MAX_CREW_STATES = 200_000
Layer = dict[State, Walk]


def _layers(line: TransferLine, tasks: Sequence[Transfer], crew: int, clock: Clock) -> list[Layer]:
    """A layer of states after each transfer, with the least empty travel that leads to each."""
    layers: list[Layer] = [{((0, 0),) * crew: (0, None)}]
    size, longest = 1, longest_run(line)
    for task in tasks:
        arcs, reached = {}, set[State]()
        for state in layers[-1]:
            arcs[state] = {after: run for _, run, after in moves(line, state, task, longest)}
            reached.update(arcs[state])
            if (size + len(reached)) * max(crew // 5, 1) > MAX_CREW_STATES or clock.expired:
                return layers
        if not reached:
            raise InputError(f"With operators={crew}, nobody can make the transfer at {show(task.start)}.")
        layers.append(one_more_arc(arcs, layers[-1]))
        size += len(reached)
    return layers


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
    crew = line.operators or len(routes)
    if operators is not None:
        crew = whole(operators, "operators", 1, MAX_OPERATORS)
    if crew < len(routes):
        raise InputError(f"operators is {crew}, but this schedule needs {len(routes)}.")
    layers: list[Layer] = []
    with Clock(time_limit) as clock:
        layers = _layers(line, tasks, crew, clock)
    size = counted(sum(map(len, layers)), "state")
    record = Recorder()
    if len(layers) <= len(tasks):
        method = f"any routes, not proved cheapest: the search stopped at {size}"
    else:
        method, path = "a shortest path through the operators' states, §8.2.6", _trace(layers)
        routes = _follow(line, tasks, path)
        if len(layers) <= 13 and max(map(len, layers)) <= 7:
            text = f"Each column has the operators' states after one more transfer: {size} in all."
            record(
                f"{text} The red path has the least empty travel.", _layer_graph(line, tasks, layers, path)
            )
    cost = tidy(sum(line.empty_run(a.machine, b.machine) for route in routes for a, b in pairwise(route)))
    text = f"On these routes the operators run empty for {show(cost)} in all."
    return Crew(cost, method, record.finish(text, Timeline(line, starts, routes)), routes=routes)


def _trace(layers: Sequence[Layer]) -> list[State]:
    path = [min(layers[-1], key=lambda state: layers[-1][state][0])]
    for layer, before in pairwise(reversed(layers)):
        path.append(next(state for state, walk in before.items() if walk is layer[path[-1]][1]))
    return path[::-1]


def _follow(line: TransferLine, tasks: Sequence[Transfer], path: Sequence[State]) -> list[list[Transfer]]:
    """Give each transfer to an operator that fits the path's entry; of those long free, the first."""
    routes: list[list[Transfer]] = []
    longest = longest_run(line)
    for task, (state, goal) in zip(tasks, pairwise(path), strict=True):
        machine, free = next(who for who, _, after in moves(line, state, task, longest) if after == goal)
        fitting = [r for r in routes if r[-1].machine == machine and free in (0, r[-1].end)]
        if fitting:
            min(fitting, key=lambda route: route[-1].end).append(task)
        else:
            routes.append([task])
    return routes


def _layer_graph(
    line: TransferLine, tasks: Sequence[Transfer], layers: Sequence[Layer], path: Sequence[State]
) -> Graph:
    nodes: dict[Any, str] = {}
    places: dict[Any, tuple[float, float]] = {}
    labels: dict[Any, str] = {}
    for k, layer in enumerate(layers):
        for row, state in enumerate(sorted(layer)):
            stands = ",".join(str(machine + 1) if machine else "–" for machine, _ in state)
            nodes[k, state] = f"{ascii_lowercase[k - 1]}: {stands}" if k else stands
            places[k, state] = (k, (len(layer) - 1) / 2 - row)
            for task in tasks[k : k + 1]:
                for _, run, after in moves(line, state, task, longest_run(line)):
                    labels[(k, state), (k + 1, after)] = show(run) if run else ""
    marked = [*enumerate(path), *pairwise(enumerate(path))]
    title = "Where the operators stand after the transfers a, b, …; on the arcs, empty travel"
    height = 1.2 + max(map(len, layers))
    return Graph(nodes, list(labels), (), labels, marked, {}, places, title, height)
