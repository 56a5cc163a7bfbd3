"""One model for CP-SAT: one machine, parallel machines, flow shops and job shops. Lecture 7.4 shows it."""

from collections import defaultdict
from itertools import combinations, pairwise
from typing import Any

from ..model import FlowShop
from .whole import Whole


def add_operations(model: Any, shop: Whole) -> dict[int, list[Any]]:
    """An interval for each operation, in its route's order and apart from its rivals. Returns the starts."""
    starts, on_machine = defaultdict(list), defaultdict(list)
    for job, route in shop.routes.items():
        ready = shop.release[job]
        for machine, time in route:
            start = model.new_int_var(shop.release[job], shop.horizon, name="")
            model.add(start >= ready)  # (7.4.1)
            ready = start + time
            starts[job].append(start)
            on_machine[machine].append(model.new_fixed_size_interval_var(start, time, name=""))
    for intervals in on_machine.values():
        if shop.at_once == 1:
            model.add_no_overlap(intervals)  # in place of (7.4.3) for every pair
        else:  # parallel machines count as one that holds several jobs
            model.add_cumulative(intervals, demands=[1] * len(intervals), capacity=shop.at_once)
    return starts


def add_orders(model: Any, shop: Whole, starts: dict[int, list[Any]]) -> None:
    """Precedence and no waiting; and in a flow shop, one choice for each pair of jobs, which holds on all machines."""

    def ahead(i: int, j: int) -> list[Any]:
        return [model.add(starts[i][m] + time <= starts[j][m]) for m, time in shop.routes[i]]

    for job, others in shop.earlier.items():
        for other in others:
            ahead(other, job)
    if getattr(shop.problem, "no_wait", False):
        for job, route in shop.routes.items():
            for (start, following), (_, time) in zip(pairwise(starts[job]), route, strict=False):
                model.add(start + time == following)
    for i, j in combinations(starts, 2) if isinstance(shop.problem, FlowShop) else ():
        i_first = model.new_bool_var("")
        for i_ahead, j_ahead in zip(ahead(i, j), ahead(j, i), strict=True):
            i_ahead.only_enforce_if(i_first)
            j_ahead.only_enforce_if(~i_first)


def add_objective(model: Any, shop: Whole, starts: dict[int, list[Any]]) -> None:
    """Each cost follows from the job's lateness, which is its end if due dates do not count."""
    far = 2 * shop.horizon + max(map(abs, shop.due))
    worst, costs = model.new_int_var(-far, far, ""), []
    for job, route in shop.routes.items():
        cost = lateness = starts[job][-1] + route[-1][1] - shop.due[job]
        if shop.objective == "late_jobs":
            cost = model.new_bool_var("")
            model.add(lateness <= 0).only_enforce_if(~cost)
        elif shop.objective == "total_tardiness":
            cost = model.new_int_var(0, far, "")
            model.add(lateness <= cost)
        elif not shop.summed:
            model.add(lateness <= worst)
        costs.append(shop.weights[job] * cost)
    model.minimize(sum(costs) if shop.summed else worst)
