"""Quick orders for a search to start from, and to fall back on when its time runs out."""

from collections.abc import Iterator
from dataclasses import replace
from heapq import heappop, heappush

from ...model import Number
from ...model.precedence import by_key, dispatch, links
from ...model.ratios import ratio
from ...search import Clock
from ..costs import Costs
from ..penalty_classes import penalty_class
from ..priority_rules import priority_rule
from .bisection import bisect_max_penalty
from .bounds import lower_bound, overdue_weight, priced_tardiness


def _late_ones_last(costs: Costs) -> list[int]:
    """Moore's rule, giving up the least fine per unit of time. Release dates make it only a guess."""
    problem = costs.problem
    rate = {job: ratio(problem.weight(job), problem.time(job))[0] for job in problem.jobs}
    kept: list[tuple[float, int]] = []
    late: set[int] = set()
    now: Number = 0
    for job in sorted(problem.jobs, key=problem.due_date):
        if costs.end(job, 0) > problem.due_date(job):
            late.add(job)
            continue
        heappush(kept, (rate[job], job))
        now = costs.end(job, now)
        while kept and now > problem.due_date(job) and job not in late:
            cheapest = heappop(kept)[1]
            late.add(cheapest)
            now -= problem.time(cheapest)
    return sorted(
        problem.jobs, key=lambda job: (1, -rate[job]) if job in late else (0, problem.due_date(job))
    )


def _guides(costs: Costs, clock: Clock, bounds: list[Number]) -> Iterator[list[int]]:
    """Orders that would be good without release dates and precedence, and any bounds they prove."""
    problem, objective = costs.problem, costs.objective
    if objective == "max_penalty" and costs.trend.rising and not any(problem.release):
        order, bound = bisect_max_penalty(costs, clock)
        bounds.append(bound)
        yield order
    if objective in ("late_jobs", "total_tardiness"):
        yield _late_ones_last(costs)
    if objective in ("total_tardiness", "late_jobs", "max_lateness"):
        yield sorted(problem.jobs, key=problem.due_date)
    if objective == "total_tardiness":
        bound, order = priced_tardiness(costs, clock)
        bounds += [bound, overdue_weight(costs)]
        yield order
    if objective == "total_penalty" and (rule := penalty_class(problem)) and rule.kind != "common":
        result = priority_rule(replace(problem, release=(), precedence=()))
        if not any(problem.release) or costs.trend.everywhere:
            bounds.append(result.value)
        yield list(result.order or ())
    for share in (1, 2, 4):  # by the cost of a delay to the end, to the middle, to the first quarter

        def urgency(job: int, share: int = share) -> float:
            soonest = costs.end(job, 0)
            late = costs.of(job, max(soonest, costs.horizon // share))
            return ratio(late - costs.of(job, soonest), problem.time(job))[0] if costs.summed else float(late)

        yield sorted(problem.jobs, key=urgency, reverse=True)


def _kept_to_the_rules(costs: Costs, guide: list[int]) -> Iterator[list[int]]:
    problem, rank = costs.problem, {job: place for place, job in enumerate(guide)}
    if any(problem.release):
        yield dispatch(problem, rank.__getitem__)
    yield by_key(problem, rank.__getitem__)
    if problem.precedence:  # a job is as urgent as the most urgent that waits for it
        later = links(problem)
        for job in reversed(costs.admissible):
            rank[job] = min([rank[job], *(rank[other] for other in later[job])])
        yield dispatch(problem, rank.__getitem__)


def first_order(costs: Costs, clock: Clock) -> tuple[list[int], Number]:
    """The best of a few dispatching rules, and a lower bound. One rule runs even if time is up."""
    bounds = [lower_bound(costs, costs.admissible)]
    best, least = costs.admissible, costs.value(costs.admissible)
    with Clock(clock.left):
        for guide in _guides(costs, clock, bounds):
            for order in _kept_to_the_rules(costs, guide):
                if (value := costs.value(order)) < least:
                    best, least = order, value
                if clock.expired or least <= max(bounds):
                    return best, max(bounds)
    return best, max(bounds)
