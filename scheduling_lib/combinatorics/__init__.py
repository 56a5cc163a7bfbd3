"""Chapters 1 and 2: ways to write a schedule down, orders, mixed graphs, interchange and recursion."""

from .chains import chains_by_transport, fewest_chains, in_a_least_cover, width
from .counting import admissible_orders, bound_orders, count_orders
from .forms import s_of_t
from .interchange import Vectors, least_peak, least_products, place_by_priority
from .mixed_graphs import MixedGraph, acyclic_orientations, orient_by_marking, walk
from .orders import PartialOrder
from .orientation_counts import count_orientations
from .projects import Project, critical_path
from .recursion import Recurrence, minimise, predicted_work

__all__ = [
    "MixedGraph", "PartialOrder", "Project", "Recurrence", "Vectors", "acyclic_orientations",
    "admissible_orders", "bound_orders", "chains_by_transport", "count_orders", "count_orientations",
    "critical_path", "fewest_chains", "in_a_least_cover", "least_peak", "least_products", "minimise",
    "orient_by_marking", "place_by_priority", "predicted_work", "s_of_t", "walk",
    "width",
]  # fmt: skip
