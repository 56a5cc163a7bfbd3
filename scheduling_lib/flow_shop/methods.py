"""What `solve` may use on a flow shop, best first."""

from collections.abc import Callable
from functools import partial

from ..model import FlowShop, InputError, Method, Result, offer, only
from ..two_machines import johnson
from .glebov import reduces_to_two_machines, solve_by_reduction
from .later import two_ended_search
from .no_wait import no_wait_by_tour
from .search import branch_and_bound
from .special_cases import c1_machines, c2_machines, solve_by_c1, solve_by_c2

MAX_ADDITIONS = 20_000_000


def _special_case(
    name: str, holds: Callable[[FlowShop], object], method: Callable[[FlowShop], Result]
) -> Method:
    return offer(name, ["makespan"], method, lambda p, objective: only()(p, objective) and bool(holds(p)))


def _node_is_quick(problem: FlowShop) -> None:
    """The book's bounds take nm² additions at a node, and the clock is read only between nodes."""
    whole = all(type(time) is int for row in problem.times for time in row)
    additions, most = len(problem.jobs) * problem.machines**2, MAX_ADDITIONS // (1 if whole else 100)
    if additions > most:
        raise InputError(
            f"One node's bound would take {additions:,} additions; with such times this method stops at "
            f"{most:,}. solve(problem) takes larger shops."
        )


def _small_tree(problem: FlowShop) -> bool:
    """The book's search suits a shop whose tree is small enough to read."""
    return len(problem.jobs) <= 6 and problem.machines <= 20


def _search_with(name: str, bound: str) -> Method:
    search = partial(branch_and_bound, bound=bound)
    return offer(name, ["makespan"], search, only(), suits=_small_tree, check=_node_is_quick)


METHODS = (
    offer(
        "no waiting as a tour",
        ["makespan"],
        no_wait_by_tour,
        lambda p, objective: p.no_wait and only("no_wait")(p, objective),
    ),
    _special_case("Johnson's rule", lambda p: p.machines == 2, johnson),
    _special_case("special case C2", c2_machines, solve_by_c2),
    _special_case("special case C1", c1_machines, solve_by_c1),
    _special_case("reduction to two machines", reduces_to_two_machines, solve_by_reduction),
    _search_with("machine bound", "machine"),
    _search_with("job bound", "job"),
    _search_with("both bounds", "both"),
    offer("two-ended search", ["makespan"], two_ended_search, only()),
)
