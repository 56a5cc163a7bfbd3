"""What `solve` may use on a `LagShop`, best first."""

from ..model import offer
from .lag_conditions import formula_obstacle, one_order_test
from .lag_rules import MAX_JOBS, best_of_candidates, best_two_orders

METHODS = (
    offer(
        "n candidates",
        ["makespan"],
        best_of_candidates,
        lambda p, objective: not formula_obstacle(p),
        suits=lambda p: not any(one_order_test(p).values()),
    ),
    offer("all pairs of orders", ["makespan"], best_two_orders, lambda p, objective: len(p.jobs) <= MAX_JOBS),
)
