"""What `solve` may use on a transfer line, best first."""

from dataclasses import replace

from ..model import Method, Request, Result, TransferLine, offer
from ..search import Clock
from .limited import best_finite, earliest_fit
from .operators import quick_to_cover, shortcut
from .states import TooLargeError, require_crew
from .unlimited import quickest_order

_MAKESPAN = ["makespan"]


def _by_states(line: TransferLine, ask: Request) -> Result:
    """How large the graph is shows only when it is tried."""
    clock = Clock(ask.time_limit)
    try:
        return best_finite(line, time_limit=ask.time_limit * 0.8)
    except TooLargeError as refusal:
        return replace(earliest_fit(line, time_limit=clock.left), note=str(refusal))


def _has_states(line: TransferLine, objective: str) -> bool:
    return bool(line.operators) and len(line.jobs) == 1 and quick_to_cover(line) and not shortcut(line)


METHODS = (
    offer("restoring connectivity", _MAKESPAN, quickest_order, lambda line, _: not line.operators),
    Method("state graph", _MAKESPAN, _by_states, _has_states, check=require_crew),
    offer("earliest fit", _MAKESPAN, earliest_fit, lambda line, _: bool(line.operators), check=require_crew),
)
