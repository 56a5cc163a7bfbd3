"""What `solve` may use on a job shop, best first."""

from ..model import Method
from ..two_machines import has_two_way_routes, jackson
from .generators import generate
from .models import fits_manne, solve_by_model
from .search import shortest_schedule, tabu_search

_MAKESPAN = ["makespan"]


def _generator(rule: str) -> Method:
    return Method(rule, _MAKESPAN, lambda p, ask: generate(p, rule, ask.seed, time_limit=ask.time_limit))


METHODS = (
    Method("Jackson's rule", _MAKESPAN, lambda p, ask: jackson(p), lambda p, _: has_two_way_routes(p)),
    Method(
        "tabu search with branch and bound",
        _MAKESPAN,
        lambda p, ask: shortest_schedule(p, time_limit=ask.time_limit, seed=ask.seed),
    ),
    Method("tabu search", _MAKESPAN, lambda p, ask: tabu_search(p, time_limit=ask.time_limit, seed=ask.seed)),
    Method(
        "Manne's model",
        _MAKESPAN,
        lambda p, ask: solve_by_model(p, time_limit=ask.time_limit),
        lambda p, _: fits_manne(p),
    ),
    *map(_generator, ("FIFO→LRT", "FIFO→FOFO", "GT→LRT")),
)
