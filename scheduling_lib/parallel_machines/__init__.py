"""Chapter 4: identical parallel machines."""

from .common_due_date import least_tardiness
from .conditions import special_cases
from .deadlines import meet_deadlines, wrap_around
from .later.lateness import least_lateness
from .lists import shortest_first
from .preemption import interrupt_at_releases, remove_interruptions
from .questions import chopped_anew
from .unit_jobs import other_arcs, pair_unit_jobs

__all__ = [
    "chopped_anew",
    "interrupt_at_releases",
    "least_lateness",
    "least_tardiness",
    "meet_deadlines",
    "other_arcs",
    "pair_unit_jobs",
    "remove_interruptions",
    "shortest_first",
    "special_cases",
    "wrap_around",
]
