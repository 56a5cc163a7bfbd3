"""Widgets for chapter 5, §1 and for Loginov's remark."""

import math
from dataclasses import replace

from ..book.johnson import delays
from ..flow_shop.paths import without_idling
from ..model import FlowShop, Gantt, Step, evaluate, show
from ..scenes.columns import delay_bars
from ..scenes.maps import job_map
from ..two_machines import johnson, subtract, with_late_start
from ..two_machines.one_way import pairs_of
from .kit.controls import OrderControl, slider
from .kit.lab import Lab


def delay_lab(problem: FlowShop) -> Lab:
    """Reorder the jobs, and see which one decides when machine B can start its unbroken run."""
    pairs = pairs_of(problem)

    def view(order: tuple[int, ...]) -> Step:
        waits, result = delays(pairs, order), without_idling(problem, order)
        wait = max(waits)
        text = f"Job {problem.name(order[waits.index(wait)])} holds B back until {show(wait)}. "
        text += f"B then works for {show(result.value - wait)}, and ends at {show(result.value)}."
        return Step(
            text, (Gantt(result.schedule, lines=[(wait, "B starts")]), delay_bars(problem, order, waits))
        )

    return Lab("When can B start?", view, order=OrderControl(problem))


def move_one_job(problem: FlowShop, job: int) -> Lab:
    """Slide one job's two times, and watch its place in Johnson's order."""
    pairs = pairs_of(problem)
    job = problem.job_number(job, "job")
    reach = math.ceil(max(map(max, pairs.values()))) + 1

    def view(a: int, b: int) -> Step:
        shop = replace(problem, times=[(a, b) if k == job else pair for k, pair in pairs.items()])
        result = johnson(shop)
        order = result.order or ()
        text = f"Job {shop.name(job)} takes place {order.index(job) + 1} in ({shop.name_all(order)}). "
        views = job_map(shop, order, reach), Gantt(result.schedule, marked=[job])
        return Step(f"{text}{result.headline}.", views)

    on_a, on_b = (
        slider(f"Job {problem.name(job)} on {name}", round(time), 0, reach)
        for name, time in zip("AB", pairs[job], strict=True)
    )
    return Lab("Move one job", view, a=on_a, b=on_b)


def subtraction_lab(problem: FlowShop) -> Lab:
    """Take c off every time: your order and Johnson's both move by (n + 1)·c."""
    least, best = math.floor(min(map(min, pairs_of(problem).values()))), johnson(problem).order or ()

    def view(order: tuple[int, ...], amount: int) -> Step:
        shop, charts = subtract(problem, amount), []
        own, optimal = evaluate(shop, order), evaluate(shop, best)
        horizon = max(own.value, evaluate(problem, order).value)
        for name, result in (("Your order", own), ("Johnson's order", optimal)):
            charts.append(Gantt(result.schedule, title=f"{name}: {show(result.value)}", horizon=horizon))
        change = own.value - evaluate(problem, order).value
        text = f"With c = {amount}, the makespan of your order changes by {show(change)}. "
        return Step(f"{text}It is {show(own.value - optimal.value)} behind Johnson's.", tuple(charts))

    return Lab("The subtraction lemma", view, order=OrderControl(problem), amount=slider("c", 0, -3, least))


def late_start_lab(problem: FlowShop) -> Lab:
    """Open machine B late: Johnson's order stays best, and other orders catch up with it."""
    best = johnson(problem).order or ()
    latest = math.ceil(sum(a for a, _ in problem.times))

    def view(order: tuple[int, ...], opening: int) -> Step:
        own, optimal = (with_late_start(problem, jobs, opening) for jobs in (order, best))
        charts = (
            Gantt(
                result.schedule,
                lines=[(opening, "")],
                title=f"{name}: {show(result.value)}",
                horizon=own.value,
            )
            for name, result in (("Your order", own), ("Johnson's order", optimal))
        )
        text = f"B opens at {opening} (dashed). Your order is {show(own.value - optimal.value)} behind Johnson's."
        return Step(text, tuple(charts))

    opening = slider("B opens at Δ", latest // 4, 0, latest)
    return Lab("A late start", view, order=OrderControl(problem), opening=opening)
