"""A given number of jobs, with operators in short supply."""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise, product

from ..book.limited_operators import Walk, one_more_arc
from ..model import InputError, Number, Recorder, Schedule, TransferLine, counted, require, show
from ..model.questions import Question
from ..search import Clock
from .operators import longest_run, may_follow, path_cover, quick_to_cover, routes_alone
from .questions import about_states
from .states import SHOWN_STATES, require_crew, state_graph
from .timing import LineResult, Routes, Start, Timeline, Transfer, exits, operations_of, transfers_of
from .unlimited import quickest_order


def staffed(
    line: TransferLine, starts: Sequence[Start], method: str, record: Recorder, verdict: str,
    bound: Number | None = None, routes: Routes | None = None,
) -> LineResult:  # fmt: skip
    """The result of these starts, with routes for the operators if they are limited."""
    if routes is None:
        routes = path_cover(line, transfers_of(line, starts))[0] if line.operators else ()
    if len(routes) > (line.operators or 0):
        raise InputError(f"These starts need {len(routes)} operators, but the line has {line.operators}.")
    order = tuple(kind for kind, _ in starts) if len(line.jobs) > 1 else None
    schedule = Schedule(line, operations_of(line, starts, routes), order)
    steps = record.finish(verdict, Timeline(line, starts, routes))
    return LineResult(schedule, "makespan", method, bound=bound, steps=steps, routes=routes)


_one_more = one_more_arc  # the released lecture lists it by this name


def _unwound(path: Walk | None) -> list[int]:
    starts = []
    while path:
        start, path = path
        starts.append(start)
    return starts[::-1]


def best_finite(line: TransferLine, *, time_limit: float = 10) -> LineResult:
    """The least makespan for n jobs of one type: the shortest walk of n − 1 arcs in the state graph.

    Exact, since whole ticks lose nothing (§8.2.4). Refuses a state graph that is too large.

    >>> from scheduling_lib import example
    >>> best_finite(example("8.2.3")).starts[:4]
    (0, 5, 10, 15)
    """
    outer = Clock(time_limit)
    graph = state_graph(line, time_limit=time_limit)
    count, time = line.counts[0], graph.conditions.time
    record = Recorder(10 * count)
    if record.asking and line.operators == 1:
        record.ask(*about_states(line, graph))
    record(f"Trying every gap from every state gives {graph}.", graph.view())
    layer: dict[int, Walk] = {0: (0, None)}
    with Clock(outer.left) as clock:
        for job in range(2, count + 1):
            if clock.expired:
                break
            layer = one_more_arc(graph.arcs, layer)
            if record:
                starts = [(1, time(v)) for v in _unwound(min(layer.values(), key=lambda path: path[0]))]
                if record.asking and job in (3, 4) and len(graph.states) <= SHOWN_STATES:
                    gaps = " + ".join(show(b - a) for (_, a), (_, b) in pairwise(starts))
                    why = f"The shortest walk of {job - 1} arcs from the state {{0}} has the gaps {gaps}."
                    text = f"Job 1 starts at 0. How early can job {job} start?"
                    record.ask(Question(text, starts[-1][1], why, [graph.view()]))
                text = f"Job {job} can lead to {counted(len(layer), 'state')}."
                record(f"{text} Its earliest start is {show(starts[-1][1])}.", Timeline(line, starts))
    state = min(layer, key=lambda state: layer[state][0])
    ticks = _unwound(layer[state])
    bound = time(ticks[-1] + (count - len(ticks)) * graph.conditions.least) + exits(line)[-1]
    while len(ticks) < count:  # stopped early: go on by the least gap each time
        state, gap = next(iter(graph.arcs[state].items()))
        ticks.append(ticks[-1] + gap)
    last = time(ticks[-1])
    why = "and no walk is shorter" if last + exits(line)[-1] == bound else "but the search was stopped"
    verdict, method = f"The last job starts at {show(last)}, {why}.", "a shortest walk through states, §8.2"
    return staffed(line, [(1, time(v)) for v in ticks], method, record, verdict, bound)


def earliest_fit(line: TransferLine, *, time_limit: float = 10) -> LineResult:
    """A heuristic of ours for any line: the quickest order, each job held back until operators are free.

    The bound is the makespan with unlimited operators, so the result is optimal if nothing is held back.
    """
    require(line, TransferLine, "makespan")
    outer = Clock(time_limit)
    require_crew(line)
    free = quickest_order(replace(line, operators=None), time_limit=outer.left / 2)
    wanted = list(zip(free.order or (), free.starts, strict=True))
    record = Recorder(10 * len(wanted))
    record(f"With unlimited operators the jobs would end at {show(free.value)}.", Timeline(line, wanted))
    covered = line.operators and quick_to_cover(line)
    starts, routes = wanted, path_cover(line, transfers_of(line, wanted))[0] if covered else []
    if line.operators and (not covered or len(routes) > line.operators):
        starts, routes = _held_back(line, wanted, outer.left, record)
    verdict = f"The operators make every transfer; the delay is {show(starts[-1][1] - wanted[-1][1])} in all."
    return staffed(line, starts, "the earliest fit, a heuristic", record, verdict, free.bound, routes)


def _held_back(
    line: TransferLine, wanted: Sequence[Start], time_limit: float, record: Recorder
) -> tuple[list[Start], list[list[Transfer]]]:
    routes: list[list[Transfer]] = [[] for _ in line.operator_ids]
    placed: list[tuple[Start, list[tuple[int, Transfer]]]] = []
    alone = {kind: _alone(line, kind) for kind in line.jobs}
    longest = longest_run(line)
    delay: Number = 0
    with Clock(time_limit) as clock:
        for place, (kind, start) in enumerate(wanted, 1):
            job = _first_fit(line, routes, kind, start + delay, place, alone[kind], longest, clock)
            if job is None:
                break
            placed.append(job)
            held, delay = job[0][1] - start - delay, job[0][1] - start
            if held and record:
                view = Timeline(line, [entry for entry, _ in placed], [list(route) for route in routes])
                record(f"Job {place} is held back by {show(held)}, until operators can be found.", view)
    # Rebuilt, as an interrupt may have come in the middle of a job. Jobs left over go one at a time.
    starts, routes = [entry for entry, _ in placed], [[] for _ in routes]
    for operator, task in sorted(task for _, tasks in placed for task in tasks):
        routes[operator].append(task)
    for place in range(len(placed) + 1, len(wanted) + 1):
        kind, start = wanted[place - 1]
        if starts:
            start = max(start + starts[-1][1] - wanted[place - 2][1], _idle(routes) + longest)
        starts.append((kind, start))
        for task in transfers_of(line, starts[-1:], place):
            routes[alone[kind][task.machine]].append(task)
    return starts, routes


def _alone(line: TransferLine, kind: int) -> dict[int, int]:
    """Which operator takes a job off each machine, when the job has the line to itself."""
    cover = routes_alone(line, kind)
    return {task.machine: operator for operator, route in enumerate(cover) for task in route}


def _idle(routes: Routes) -> Number:
    return max((route[-1].end for route in routes if route), default=0)


def _first_fit(
    line: TransferLine, routes: list[list[Transfer]], kind: int, earliest: Number, place: int,
    alone: dict[int, int], longest: Number, clock: Clock,
) -> tuple[Start, list[tuple[int, Transfer]]] | None:  # fmt: skip
    """Put a job's transfers into the routes, at the first start that has a free operator for each."""
    own = transfers_of(line, [(kind, 0)])
    recent = [t for r in routes for t in r[bisect_left(r, earliest - longest, key=lambda t: t.end) :]]
    moments = {t.end + line.empty_run(t.machine, mine.machine) - mine.start for t in recent for mine in own}
    starts = sorted({earliest, *(moment for moment in moments if moment > earliest)})
    # The first free operator may be the wrong one; at the last start, the job's own routes always fit.
    for start, fixed in product(starts, (None, alone)):
        if clock.expired:
            break
        given: list[tuple[int, Transfer]] = []
        for task in transfers_of(line, [(kind, start)], place):
            choices = [fixed[task.machine]] if fixed else range(len(routes))
            operator = next((k for k in choices if _inserted(line, routes[k], task)), None)
            if operator is None:
                for k, placed in given:
                    del routes[k][bisect_left(routes[k], placed)]
                break
            given.append((operator, task))
        else:
            return (kind, start), given
    return None


def _inserted(line: TransferLine, route: list[Transfer], task: Transfer) -> bool:
    at = bisect_left(route, task)
    fits = (at == 0 or may_follow(line, route[at - 1], task)) and (
        at == len(route) or may_follow(line, task, route[at])
    )
    if fits:
        route.insert(at, task)
    return fits
