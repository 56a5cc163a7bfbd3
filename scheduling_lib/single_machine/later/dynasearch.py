"""Weighted tardiness by iterated dynasearch: 1 || ΣwT.

After Congram, Potts and van de Velde (2002), with the shifts that Grosso, Della Croce and Tadei
(2004) added to its swaps. Floats steer the search; the order that it returns is priced exactly.
"""

from random import Random

from ...model import Recorder, Result, SingleMachine, counted, in_order, require, show, whole
from ...search import Clock
from ..costs import Costs
from .first_orders import first_order


def iterated_dynasearch(
    problem: SingleMachine, *, time_limit: float = 10, seed: int = 0, patience: int = 1_000
) -> Result:
    """Descend by dynasearch, shake the order with a few random swaps, and descend again.

    Ends at the time limit, or after `patience` shakes in vain. Proved only if the order meets the
    lower bound. Refuses release dates and precedence.

    >>> iterated_dynasearch(SingleMachine(times=[3, 2, 2], due=[3, 2, 4], weights=[9, 1, 2])).value
    7
    """
    import numpy as np

    from .dynasearch_moves import WINDOW, Array, descend

    require(problem, SingleMachine, "total_tardiness", "weights")
    costs, clock, chance = Costs(problem, "total_tardiness"), Clock(time_limit), Random(whole(seed, "seed"))
    patience, count, record = whole(patience, "patience"), len(problem.jobs), Recorder(len(problem.jobs))
    data = np.array([problem.times, problem.weights or [1] * count, problem.due], float)

    def value(order: Array) -> float:
        times, weights, due = data[:, order]
        return (weights * np.maximum(np.cumsum(times) - due, 0)).sum()

    first, bound = first_order(costs, clock)
    if record:
        record(f"The best of a few sorting rules costs {show(costs.value(first))}.", in_order(problem, first))
    best = np.array(first) - 1
    order, in_vain, shakes = best.copy(), 0, 0
    with clock:
        while count > 1 and value(best) > bound and in_vain <= patience and not clock.expired:
            descend(order, data, clock)
            in_vain += 1
            if value(order) < value(best):
                best, in_vain = order.copy(), 1
                if record:
                    jobs = (best + 1).tolist()
                    text = f"After {counted(shakes, 'shake')}, dynasearch reaches {show(costs.value(jobs))}."
                    record(text, in_order(problem, jobs))
            shaken, shakes = (order if in_vain % 5 else best).copy(), shakes + 1
            for _ in range(6):
                a = chance.randrange(count)
                b = chance.randrange(max(a - WINDOW, 0), min(a + WINDOW, count))
                shaken[[a, b]] = shaken[[b, a]]
            order = shaken
    jobs = min((best + 1).tolist(), (order + 1).tolist(), first, key=costs.value)
    steps = record.finish("This is the best order found.", in_order(problem, jobs))
    return costs.result(jobs, "iterated dynasearch (Congram, Potts and van de Velde, 2002)", bound, steps)
