"""The least maximum penalty under any precedence: 1 | prec | fmax, chapter 3, paragraph 7.1."""

import math
from collections.abc import Mapping

from ..book.general_penalties import cheapest_last
from ..model import Gantt, InputError, Number, Recorder, Result, SingleMachine, Table, in_order, require, show
from ..model.questions import Question, job_question, tie_break
from ..search import Clock
from .costs import Costs


def least_max_penalty(problem: SingleMachine, *, time_limit: float = 10) -> Result:
    """Fill the order from its end, each time with the cheapest job: §3.7.1 (Livshits; Lawler, 1973).

    Optimal, with at most n(n + 1)/2 values of the penalties; on a tie the lower number goes last.
    Refuses release dates, and a penalty that falls.

    >>> from scheduling_lib import example
    >>> least_max_penalty(example("3.7.2")).order
    (3, 4, 1, 2, 5)
    """
    require(problem, SingleMachine, "max_penalty", "precedence")
    costs, record = Costs(problem, "max_penalty"), Recorder(len(problem.jobs))
    if costs.trend.fall:
        raise InputError(
            f"{costs.trend.fall} This method needs penalties that never fall; "
            "solve(problem, 'max_penalty') looks for one that does not."
        )
    tail: dict[int, Number] = {}  # the jobs placed, from the end, with their penalties
    rows: list[list[object]] = []

    def views(*marked: int) -> tuple[Table, Gantt]:
        heads, chosen = ["x", *(f"φ{job}(x)" for job in problem.jobs)], list(enumerate(tail))[: len(rows)]
        left = [job for job in costs.admissible if job not in tail]
        chart = Gantt(in_order(problem, [*left, *reversed(tail)]), marked, set(left))
        return Table(heads, tuple(rows), marked=chosen), chart

    with Clock(time_limit) as clock:
        for job, end, prices in clock.watch(cheapest_last(problem, tie_break("last"))):
            if record.asking and len(tail) + 1 < len(problem.jobs):
                record.ask(_which_last(problem, job, end, prices, views()[1]))
            tail[job] = prices[job]
            if record:
                rows.append([end, *map(prices.get, problem.jobs)])
                name = problem.name(job)
                choice = f"Of {problem.name_all(prices)}, which may go last, job {name} is cheapest"
                if len(prices) == 1:
                    choice = f"Only job {name} may go last"
                text = f"The open jobs end at {show(end)}. {choice}, at {show(prices[job])}."
                record(text, *views(job), end=end, prices=prices)
    worst, proved = max(tail.values(), default=-math.inf), costs.trend.rising
    text = f"Each choice was the cheapest possible, so no order stays below {show(worst)}."
    if len(tail) < len(problem.jobs):
        text = f"The time ran out with {len(tail):,} jobs placed."
    elif not proved:
        text = "The order is optimal if no penalty falls, and that could not be proved."
    table, chart = views()
    order, steps = list(chart.schedule.order or ()), record.finish(text, table, chart)
    return costs.result(order, "cheapest job last, §3.7.1", worst if proved else -math.inf, steps)


def _which_last(
    problem: SingleMachine, cheapest: int, end: Number, prices: Mapping[int, Number], chart: Gantt
) -> Question:
    price = {job: f"φ{job}({show(end)}) = {show(value)}" for job, value in prices.items()}

    def fault(job: int) -> str:
        if job not in prices:
            waiting = [after for before, after in problem.precedence if before == job and after in chart.pale]
            return f"Job {problem.name(waiting[0])} is still open, and waits for job {problem.name(job)}."
        least = prices[cheapest]
        return f"{price[job]}, and another job pays {show(least)}." if prices[job] > least else ""

    text = f"The open jobs end at {show(end)}. Which of them goes last?"
    why = f"No job that may go last pays less: {', '.join(price.values())}."
    among, hard = [job for job in problem.jobs if job in chart.pale], len(prices) > 1
    return job_question(problem, text, cheapest, why, fault, chart, among=among, tie="last", hard=hard)
