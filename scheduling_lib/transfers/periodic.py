"""Schedules that repeat for ever, and how dense they can be: §8.2.2 to §8.2.5."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import accumulate

from ..book import limited_operators as book
from ..model import Finding, InputError, Number, Recorder, TransferLine, counted, quote, show
from ..model.numbers import tidy
from ..search import Clock, LinearModel
from ..search.linear import build_and_solve
from .limited import staffed
from .operators import path_cover
from .states import Conditions, StateGraph, least_gap, state_graph
from .timing import LineResult, Timeline, exits, transfers_of


@dataclass(frozen=True, repr=False, kw_only=True)
class Periodic(Finding[Number]):
    """The book's R{v₁, …, v_h; T}. `value` is its density h/T; `proved` says that none is denser."""

    starts: tuple[Number, ...]
    period: Number
    proved: bool

    def first(self, count: int) -> list[Number]:
        """The starts of the first jobs."""
        return _repeated(self.starts, self.period, count)

    def __repr__(self) -> str:
        schedule = f"R{{{', '.join(map(show, self.starts))}; {show(self.period)}}}"
        return f"{schedule}, density {show(self.value)}\nMethod: {self.method}"


def _repeated(starts: Sequence[Number], period: Number, count: int) -> list[Number]:
    return [tidy(starts[p % len(starts)] + p // len(starts) * period) for p in range(count)]


def _chart(line: TransferLine, times: Sequence[Number]) -> Timeline:
    starts = [(1, time) for time in times]
    return Timeline(line, starts, path_cover(line, transfers_of(line, starts))[0])


def _conclude(
    line: TransferLine, gaps: Sequence[Number], method: str, proved: bool, record: Recorder, *views: object
) -> Periodic:
    *starts, period = map(tidy, accumulate(gaps, initial=0))
    density = tidy(Fraction(len(starts)) / period)
    text = f"{counted(len(starts), 'job')} in every {show(period)}: density {show(density)}."
    text += " It is not proved that none is denser." * (not proved)
    shown = _repeated(starts, period, min(max(2 * len(starts), 6), 40))
    steps = record.finish(text, *views, _chart(line, shown))
    return Periodic(density, method, steps, starts=tuple(starts), period=period, proved=proved)


def _require_pace(conditions: Conditions) -> None:
    if not conditions.horizon:
        raise InputError("No machine or operator is ever held (times are all 0), so density has no limit.")


def overlaid_primitives(line: TransferLine, *, time_limit: float = 10) -> Periodic:
    """The densest overlay of primitive processes, each of which starts a job every z_M: §8.2.3.

    Exact among schedules of that period, which may hold no optimal one.
    """
    conditions = Conditions(line)
    _require_pace(conditions)
    period, least = int(exits(line)[-1] // conditions.tick), conditions.least

    def fits(starts: list[int]) -> bool:
        turns = range(-(conditions.horizon // period) - 1, 0)
        past = [start + turn * period for turn in turns for start in starts]
        histories = ([now - v for v in reversed(past + starts[:k])] for k, now in enumerate(starts))
        return all(map(conditions.admit, histories))

    if not period or conditions.horizon > 1000 * period or not fits([0]):
        raise InputError(
            f"No job can start just as the one before it leaves, at z_M = {show(exits(line)[-1])}."
        )
    record, best, starts = Recorder(50), [0], [0]
    with Clock(time_limit) as clock:
        for starts in clock.watch(book.overlays(fits, least, period)):
            if len(starts) > len(best):
                best, times = starts, [conditions.time(start) for start in starts]
                if record:
                    shown = _repeated(times, conditions.time(period), 2 * len(times))
                    text = f"Processes that start at {', '.join(map(show, times))} fit together."
                    record(text, _chart(line, shown))
    gaps = [conditions.time(b - a) for a, b in zip(best, [*best[1:], period], strict=True)]
    return _conclude(line, gaps, "overlaid primitive processes, §8.2.3", not starts, record)


def density_model(graph: StateGraph) -> LinearModel:
    """The linear program (8.2.7)–(8.2.9). An arc's length is its gap, and its mass is one job."""
    return book.density_model(graph.arcs)


def densest_cycle(line: TransferLine, *, time_limit: float = 10) -> Periodic:
    """The periodic schedule with the most jobs per unit of time, by the linear program of §8.2.5.

    The solver's answer is confirmed in whole numbers. Refuses a state graph that is too large.

    >>> from scheduling_lib import example
    >>> densest_cycle(example("8.2.3")).period
    5
    """
    return _densest(line, Clock(time_limit), state_graph(line, time_limit=time_limit))


def _densest(line: TransferLine, outer: Clock, graph: StateGraph) -> Periodic:
    record, cycle, proved = Recorder(), [0], False
    _require_pace(graph.conditions)
    record(f"Trying every gap from every state gives {graph}.", graph.view(), states=len(graph.states))
    with Clock(outer.left) as clock:
        if flow := build_and_solve(lambda: density_model(graph), clock, relaxed=True)[1].values:
            cycle = book.cycle_in(flow)
        if not clock.expired:
            cycle, proved = _confirm(graph, cycle)
    gaps = [graph.conditions.time(gap) for gap in _gaps(graph, cycle)]
    return _conclude(line, gaps, "the densest cycle of states, §8.2.5", proved, record, graph.view(cycle))


def _gaps(graph: StateGraph, cycle: Sequence[int]) -> list[int]:
    return [graph.arcs[a][b] for a, b in zip(cycle, [*cycle[1:], cycle[0]], strict=True)]


def _confirm(graph: StateGraph, cycle: Sequence[int]) -> tuple[list[int], bool]:
    """Is no cycle denser? If none is, one as dense is picked by a rule of ours, the same on every machine."""
    import networkx as nx

    period = sum(_gaps(graph, cycle))
    excess: nx.DiGraph[int] = nx.DiGraph()  # of each gap over the cycle's mean gap
    for i, leaving in enumerate(graph.arcs):
        excess.add_weighted_edges_from((i, j, gap * len(cycle) - period) for j, gap in leaving.items())
    try:
        level = nx.single_source_bellman_ford_path_length(excess, 0)
    except nx.NetworkXUnbounded:
        return list(cycle), False
    tight = nx.DiGraph(
        (i, j) for i, j, weight in excess.edges(data="weight") if level[i] + weight == level[j]
    )
    parts = nx.strongly_connected_components(tight)
    on_cycles = sorted(k for part in parts for k in part if len(part) > 1 or tight.has_edge(k, k))
    ways = ((k, nx.single_source_shortest_path(tight, k)) for k in on_cycles[:20])
    cycles = (paths[last] for k, paths in ways for last in tight.predecessors(k) if last in paths)
    return min(cycles, key=lambda found: (len(found), _gaps(graph, found))), True


def periodic_schedule(line: TransferLine, periodic: Periodic) -> LineResult:
    """The line's jobs, started by a periodic schedule: the book's T_per(n) is its value."""
    Conditions(line)
    if not isinstance(periodic, Periodic):
        raise InputError(
            f"Expected what densest_cycle or overlaid_primitives returns, not {quote(periodic)}."
        )
    starts = [(1, start) for start in periodic.first(line.counts[0])]
    verdict = f"The starts repeat every {show(periodic.period)}, until the jobs run out."
    return staffed(line, starts, "a periodic schedule, §8.2.4", Recorder(), verdict)


def periodic_loss_bound(line: TransferLine) -> Number:
    """Theorem 8.2.2: for any number of jobs, the densest periodic schedule ends at most this much too late."""
    graph = state_graph(line)
    best = _densest(line, Clock(10), graph)
    if not best.proved:
        raise InputError("The densest cycle was not found in the time, so Theorem 8.2.2 gives no bound.")
    mean_gap = Fraction(best.period) / len(best.starts)
    return tidy((mean_gap - least_gap(line)) * len(graph.states) + best.period - mean_gap)
