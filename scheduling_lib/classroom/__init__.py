"""For lectures and classes: comparisons with the book, exercise checks, source listings."""

from .comparison import compare
from .exercises import Verdict, check_function, check_order, check_that, check_value, difference, order_fault
from .listing import show_source
from .saved_work import progress

__all__ = [
    "Verdict",
    "check_function",
    "check_order",
    "check_that",
    "check_value",
    "compare",
    "difference",
    "order_fault",
    "progress",
    "show_source",
]
