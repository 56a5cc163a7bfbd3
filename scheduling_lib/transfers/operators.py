"""The fewest operators for a given schedule: §8.1.4."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise, product

from ..book.unlimited_operators import fewest_routes
from ..book.unlimited_operators import may_follow as may_follow
from ..model import Finding, Number, Recorder, Result, Schedule, Table, TransferLine, counted
from .later.covers import cover_by_flow, cover_in_turn
from .timing import Routes, Timeline, Transfer, read_starts, transfers_of

PLAIN_TRANSFERS = 120
MAX_ARCS = 200_000  # in `cover_by_flow`, which cannot be stopped


@dataclass(frozen=True, repr=False, kw_only=True)
class Crew(Finding[Number]):
    """Each operator's transfers. `proof` has transfers of which no operator can make two."""

    routes: Routes
    proof: tuple[Transfer, ...] = ()

    def table(self) -> Table:
        rows = [(k, len(r), " ".join(str(t.number) for t in r)) for k, r in enumerate(self.routes, 1)]
        return Table(("operator", "transfers", "their numbers, in order"), rows)


def longest_run(line: TransferLine) -> Number:
    return max((line.empty_run(a, b) for a, b in product(range(1, line.machines), repeat=2)), default=0)


def shortcut(line: TransferLine) -> tuple[int, int, int] | None:
    """Transfers a, b, c where making b gets an operator from a to c sooner than running empty.

    Without one, (8.1.9) is a strict order.
    """
    columns = enumerate(zip(*line.transfers, strict=True), 1)
    quickest = {machine: min(filter(None, times)) for machine, times in columns if any(times)}
    for a, b, c in product(quickest, repeat=3):
        if line.empty_run(a, c) > line.empty_run(a, b) + quickest[b] + line.empty_run(b, c):
            return a, b, c
    return None


def quick_to_cover(line: TransferLine) -> bool:
    """Whether `path_cover` takes all the line's transfers in about a second."""
    return not isinstance(line.travel, tuple) or sum(line.counts) * line.machines**2 <= MAX_ARCS


def path_cover(line: TransferLine, tasks: Sequence[Transfer]) -> tuple[list[list[Transfer]], list[Transfer]]:
    """The fewest routes that hold all transfers, given in order of time, and König's unrelated set."""
    if not isinstance(line.travel, tuple) and len(tasks) * line.machines > MAX_ARCS:
        return cover_in_turn(line, tasks)
    return fewest_routes(line, tasks) if len(tasks) <= PLAIN_TRANSFERS else cover_by_flow(line, tasks)


def routes_alone(line: TransferLine, kind: int) -> list[list[Transfer]]:
    """The fewest routes for one job that has the line to itself."""
    tasks = transfers_of(line, [(kind, 0)])
    if tasks and all(may_follow(line, *pair) for pair in pairwise(tasks)):
        return [tasks]
    return path_cover(line, tasks)[0]


def fewest_operators(schedule: Result | Schedule) -> Crew:
    """The fewest operators that can make a schedule's transfers, with their routes. Always exact.

    Where (8.1.9) is an order, `proof` has as many incomparable transfers, by Dilworth's theorem.
    """
    line, starts = read_starts(schedule)
    tasks = transfers_of(line, starts)
    routes, unrelated = path_cover(line, tasks)
    proof = () if shortcut(line) else tuple(sorted(unrelated, key=lambda task: task.number))
    record = Recorder(len(tasks))
    for k, route in enumerate(routes, 1):
        view = Timeline(line, starts, routes[:k])
        record(f"Operator {k} can make these {counted(len(route), 'transfer')} in turn.", view)
    numbers = [task.number for task in proof]
    text = f"All {counted(len(tasks), 'transfer')} are made by {counted(len(routes), 'operator')}."
    if len(routes) > 1:
        why = f"no operator can make two of the transfers {', '.join(map(str, numbers))}"
        text += f" Fewer will not do: {why if proof else 'no matching links more transfers'}."
    steps = record.finish(text, Timeline(line, starts, routes, numbers))
    return Crew(len(routes), "a least cover by paths, §8.1.4", steps, routes=routes, proof=proof)
