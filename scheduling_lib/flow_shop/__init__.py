"""Chapter 6: three or more machines in a line, with the papers of Yue and Han and of Glebov."""

from .bounds import lower_bound
from .glebov import reduces_to_two_machines, solve_by_reduction
from .later import two_ended_search
from .no_wait import no_wait_by_tour
from .search import branch_and_bound
from .special_cases import c1_machines, c2_machines, solve_by_c1, solve_by_c2
from .yue_han import neighbour_relation

__all__ = [
    "branch_and_bound", "c1_machines", "c2_machines", "lower_bound", "neighbour_relation", "no_wait_by_tour",
    "reduces_to_two_machines", "solve_by_c1", "solve_by_c2", "solve_by_reduction", "two_ended_search",
]  # fmt: skip
