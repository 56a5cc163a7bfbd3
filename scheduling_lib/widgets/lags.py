"""Widgets for chapter 5, §2: lags, overlap and batches."""

import math
from dataclasses import replace
from fractions import Fraction

from ..model import FlowShop, Gantt, Step, Table, counted, show
from ..two_machines import (
    LagShop,
    batches,
    best_two_orders,
    by_lag_weights,
    johnson,
    one_order_test,
    with_two_orders,
)
from ..two_machines.one_way import pairs_of
from .kit.controls import OrderControl, slider
from .kit.lab import Lab


def two_orders_lab(problem: LagShop) -> Lab:
    """Give each machine its own order, and slide the lag of job 1. For up to four jobs."""
    lags = [problem.lag(job) for job in problem.jobs]

    def view(order_a: tuple[int, ...], order_b: tuple[int, ...], lag: int) -> Step:
        shop = replace(problem, lags=[lag, *lags[1:]])
        own, best = with_two_orders(shop, order_a, order_b), best_two_orders(shop)
        text = f"Your orders end at {show(own.value)}; the best pair found ends at {show(best.value)}."
        arrivals = {op.job: op.start + shop.lag(op.job) for op in own.schedule.operations[: len(lags)]}
        lines = [
            (time, f"{shop.name_all(job for job in arrivals if arrivals[job] == time)} free for B")
            for time in set(arrivals.values())
        ]
        return Step(text, (Gantt(own.schedule, lines=lines),))

    lag = slider(f"Lag of job {problem.name(1)}", round(lags[0]), 0, math.ceil(max(lags)) + 4)
    on_a, on_b = (OrderControl(problem, label=f"On {lanes[0]}", machines=lanes) for lanes in problem.lanes)
    return Lab("Two orders", view, order_a=on_a, order_b=on_b, lag=lag)


def conditions_table(problem: LagShop) -> Table:
    """`one_order_test` for reading, with each breach marked."""
    test = one_order_test(problem)
    rows = [
        (rule.replace("(2.", "(5.2."), f"fails at {why}" if why else "holds") for rule, why in test.items()
    ]
    marked = [(row, 1) for row, why in enumerate(test.values()) if why]
    return Table(("condition of Theorem 5.2.1", ""), rows, marked=marked)


def batch_lab(problem: FlowShop) -> Lab:
    """Cut every job into equal pieces that move on one by one, and see what the overlap saves."""
    whole_jobs = johnson(problem)

    def view(pieces: int) -> Step:
        times = [(Fraction(a) / pieces, Fraction(b) / pieces) for a, b in pairs_of(problem).values()]
        result = by_lag_weights(replace(batches([pieces] * len(times), times), names=problem.names))
        charts = (
            Gantt(
                run.schedule,
                title=f"{name}: {show(run.value)}",
                horizon=whole_jobs.value,
                pieces=dict.fromkeys(problem.jobs, cut),
            )
            for name, run, cut in (
                ("Moved whole", whole_jobs, 1),
                (f"Moved in {counted(pieces, 'piece')}", result, pieces),
            )
        )
        return Step(f"The overlap saves {show(whole_jobs.value - result.value)}.", tuple(charts))

    return Lab("Batches", view, pieces=slider("Pieces in a batch", 3, 1, 12))
