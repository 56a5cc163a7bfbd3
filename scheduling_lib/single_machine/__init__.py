"""Chapter 3: one machine. The methods for changeovers, §4, are in `tours`."""

from .closed_sets import closed_set_recursion
from .critical_search import critical_set_search
from .due_dates import earliest_due_date, fewest_late_jobs, meets_due_dates
from .intervals import priority_intervals, swap_difference
from .later.decomposition import tardiness_by_decomposition
from .later.dynasearch import iterated_dynasearch
from .later.late_job_pairs import late_jobs_by_pairs
from .max_penalty import least_max_penalty
from .peng_tang import least_completion_keeping, least_tardiness_keeping, on_time_jobs, sidney
from .prefix_search import branch_and_bound
from .priority_rules import order_with_rejects, priority_rule
from .related_jobs import RelatedJobs, closest_order, equal_links_order, least_waiting, product_links_order
from .tardiness import least_total_tardiness
from .tours import shortest_tour
from .tree_orders import tree_priorities
from .weighted_late_jobs import late_jobs_by_model

__all__ = [
    "RelatedJobs",
    "branch_and_bound",
    "closed_set_recursion",
    "closest_order",
    "critical_set_search",
    "earliest_due_date",
    "equal_links_order",
    "fewest_late_jobs",
    "iterated_dynasearch",
    "late_jobs_by_model",
    "late_jobs_by_pairs",
    "least_completion_keeping",
    "least_max_penalty",
    "least_tardiness_keeping",
    "least_total_tardiness",
    "least_waiting",
    "meets_due_dates",
    "on_time_jobs",
    "order_with_rejects",
    "priority_intervals",
    "priority_rule",
    "product_links_order",
    "shortest_tour",
    "sidney",
    "swap_difference",
    "tardiness_by_decomposition",
    "tree_priorities",
]
