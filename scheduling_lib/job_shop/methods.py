"""What `solve` may use on a job shop, best first."""

from functools import partial

from ..model import offer, only
from ..two_machines import has_two_way_routes, jackson
from .generators import generate
from .later.search import shortest_schedule, tabu_search
from .models import fits_manne, solve_by_model

_MAKESPAN = ["makespan"]

METHODS = (
    offer(
        "Jackson's rule",
        _MAKESPAN,
        jackson,
        lambda p, objective: only()(p, objective) and has_two_way_routes(p),
    ),
    offer("tabu search with branch and bound", _MAKESPAN, shortest_schedule, only(), share=0.05),
    offer("tabu search", _MAKESPAN, tabu_search, only()),
    offer(
        "Manne's model",
        _MAKESPAN,
        solve_by_model,
        lambda p, objective: only()(p, objective) and fits_manne(p),
    ),
    *(
        offer(rule, _MAKESPAN, partial(generate, rule=rule), only())
        for rule in ("FIFO→LRT", "FIFO→FOFO", "GT→LRT", "FIFO→SIO")
    ),
)
