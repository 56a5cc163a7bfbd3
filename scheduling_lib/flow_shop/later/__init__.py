"""Methods from after 1975."""

from ...model import FlowShop, Result, require, whole
from ...search import Clock


def two_ended_search(problem: FlowShop, *, time_limit: float = 10, seed: int = 0) -> Result:
    """The fast method for F | prmu | Cmax. Optimal if it ends within the time limit.

    Starts from the NEH order. Each node branches at whichever end of the order leaves fewer children
    (Potts, 1980; Gmys, Mezmaz, Melab and Tuyttens, 2020). Between batches of nodes, a seeded iterated
    greedy search improves the order in hand; the larger the shop, the larger its share of the work.

    >>> from scheduling_lib import example
    >>> two_ended_search(example("6.2.2")).value
    29
    """
    from .two_ended import search_from_both_ends  # only now, as it loads NumPy

    require(problem, FlowShop, "makespan")
    return search_from_both_ends(problem, whole(seed, "seed"), Clock(time_limit))
