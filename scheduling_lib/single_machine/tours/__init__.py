"""Chapter 3, §4: changeovers, or the travelling salesman."""

from .later.shortest import shortest_tour
from .little import branch_and_bound
from .local import local_search
from .models import quadratic_form, tour_by_model
from .recursion import tour_by_recursion, tour_by_sets

__all__ = [
    "branch_and_bound",
    "local_search",
    "quadratic_form",
    "shortest_tour",
    "tour_by_model",
    "tour_by_recursion",
    "tour_by_sets",
]
