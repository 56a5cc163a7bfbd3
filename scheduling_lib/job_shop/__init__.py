"""Chapter 7: machines in series, and a route of its own for each job."""

from .generators import generate, sample_makespans, sample_schedules
from .later.search import branch_and_bound, shortest_schedule, tabu_search
from .learning import learn_mixture
from .models import solve_by_model
from .network import mixed_graph, schedule_from_orders
from .ranks import rank_search
from .rules import mixture, randomised

__all__ = [
    "branch_and_bound",
    "generate",
    "learn_mixture",
    "mixed_graph",
    "mixture",
    "randomised",
    "rank_search",
    "sample_makespans",
    "sample_schedules",
    "schedule_from_orders",
    "shortest_schedule",
    "solve_by_model",
    "tabu_search",
]
