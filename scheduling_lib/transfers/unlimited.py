"""The quickest order when operators are never short: §8.1.2."""

from itertools import accumulate, pairwise

from ..model import Schedule, Step, Steps, Table, TransferLine, show
from ..model.questions import is_practice
from ..search import Clock
from .connectivity import restore_connectivity
from .questions import about_lags
from .timing import LineResult, Timeline, lags, operations_of, require_unlimited


def quickest_order(line: TransferLine, *, time_limit: float = 10) -> LineResult:
    """The least makespan of a no-wait line with job types and changeovers, as a tour of the types.

    Exact. Refuses a limit on operators.

    >>> quickest_order(TransferLine(times=[[1, 4], [3, 1]], counts=[2, 1])).value
    10
    """
    require_unlimited(line)
    clock = Clock(time_limit)
    lengths = lags(line)
    tour = restore_connectivity(lengths, [1, *line.counts], time_limit=clock.left)
    gaps = (lengths[i][j] or 0 for i, j in pairwise((0, *tour.order)))
    starts = list(zip(tour.order, accumulate(gaps), strict=True))  # formula (8.1.3)
    rows = [(i, *("∞" if lag is None else lag for lag in row)) for i, row in enumerate(lengths)]
    opening = Step(
        "Formula (8.1.2) gives the least lag from each type to each; vertex 0 is the empty line.",
        (Table(("from \\ to", *range(len(rows))), rows, "Lags"),),
        questions=tuple(about_lags(line, lengths)) if is_practice() else (),
    )
    closing = Step(
        f"Each job starts one lag after the job before it, and the last leaves at {show(tour.value)}.",
        (Timeline(line, starts),),
    )
    schedule = Schedule(line, operations_of(line, starts), tour.order)
    steps = Steps((opening, *tour.steps, closing))
    return LineResult(schedule, "makespan", tour.method, bound=tour.bound, steps=steps, tree=tour.tree)
