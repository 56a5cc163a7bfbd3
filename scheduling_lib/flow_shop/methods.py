"""What `solve` may use on a flow shop, best first."""

from collections.abc import Callable

from ..model import FlowShop, Method, Result, only
from ..two_machines import johnson
from .glebov import reduces_to_two_machines, solve_by_reduction
from .later import two_ended_search
from .no_wait import no_wait_by_tour
from .search import branch_and_bound
from .special_cases import c1_machines, c2_machines, solve_by_c1, solve_by_c2


def _special_case(
    name: str, holds: Callable[[FlowShop], object], method: Callable[[FlowShop], Result]
) -> Method:
    return Method(name, ["makespan"], lambda p, ask: method(p), lambda p, _: not p.no_wait and bool(holds(p)))


def _search_with(name: str, bound: str) -> Method:
    """The book's search suits a shop whose tree is small enough to read."""
    return Method(
        name,
        ["makespan"],
        lambda p, ask: branch_and_bound(p, bound, time_limit=ask.time_limit),
        only(),
        suits=lambda p: len(p.jobs) <= 6 and p.machines <= 20,
    )


METHODS = (
    Method(
        "no waiting as a tour",
        ["makespan"],
        lambda p, ask: no_wait_by_tour(p, time_limit=ask.time_limit, seed=ask.seed),
        lambda p, _: p.no_wait,
    ),
    _special_case("Johnson's rule", lambda p: p.machines == 2, johnson),
    _special_case("special case C2", c2_machines, solve_by_c2),
    _special_case("special case C1", c1_machines, solve_by_c1),
    _special_case("reduction to two machines", reduces_to_two_machines, solve_by_reduction),
    _search_with("machine bound", "machine"),
    _search_with("job bound", "job"),
    _search_with("both bounds", "both"),
    Method(
        "two-ended search",
        ["makespan"],
        lambda p, ask: two_ended_search(p, time_limit=ask.time_limit, seed=ask.seed),
        only(),
    ),
)
