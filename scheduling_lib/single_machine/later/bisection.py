"""The rule of §3.7.1 for many jobs, by bisection on the answer."""

import math

from ...model import Number
from ...model.precedence import Frontier, by_key
from ...search import Clock
from ..costs import Costs


def _fill_within(costs: Costs, limit: Number, clock: Clock) -> tuple[list[int], Number]:
    """From the end, place any job that costs at most `limit`. The order, and a lower bound.

    Whichever jobs are left open, one of those free to go last must end them: hence the bound.
    """
    problem = costs.problem
    frontier, end = Frontier(problem, backward=True), sum(problem.times)
    tail: dict[int, int] = {}
    prices: dict[int, Number] = {}
    bound: Number = -math.inf
    while frontier.free and bound <= limit and not clock.expired:
        prices = {job: costs.of(job, end) for job in frontier.free}
        queue = sorted(prices, key=prices.__getitem__)
        bound = max(bound, prices[queue[0]])
        for job in queue:
            if prices[job] <= limit or costs.of(job, end) <= limit:
                tail[job] = len(tail)
                end -= problem.time(job)
                queue += (freed := frontier.take(job))
                prices.update(dict.fromkeys(freed, math.inf))
    return by_key(problem, lambda job: (tail.get(job, len(tail)), prices.get(job, 0)), backward=True), bound


def bisect_max_penalty(costs: Costs, clock: Clock) -> tuple[list[int], Number]:
    """An order of least maximum penalty, and a bound that it meets.

    For penalties that never fall, without release dates. If time runs out, a gap is left.
    """
    best, low = _fill_within(costs, -math.inf, clock)
    high = costs.value(best)
    while low < high and not clock.expired:
        middle = (low + high) // 2 if high - low > 2 else (float(low) + float(high)) / 2
        order, bound = _fill_within(costs, middle if low <= middle < high else low, clock)
        low = max(low, bound)
        if (value := costs.value(order)) < high:
            best, high = order, value
    return best, low
