"""Runs CP-SAT, from Google's OR-Tools, if it is installed."""

import math
import os
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import replace
from importlib.util import find_spec
from typing import Any

from ..model import FlowShop, InputError, JobShop, Operation, Recorder, Result, Steps, show
from ..model.problems import Dated
from ..search import Clock
from .cp_model import add_objective, add_operations, add_orders
from .dispatching import dispatch
from .whole import Whole

MOST_ENTRIES = 20_000  # operations and pairs: a larger model takes seconds just to build
LARGEST = 2**48  # the solver counts in whole numbers, but reports its bound as a float


def require_cp_sat(problem: Dated) -> None:
    if not find_spec("ortools"):
        raise InputError("CP-SAT needs OR-Tools, which is not installed. Run: pip install ortools")
    entries = sum(len(problem.route(job)) for job in problem.jobs)
    entries = entries * len(problem.jobs) // 2 if isinstance(problem, FlowShop) else entries * 4
    if (entries := entries + len(getattr(problem, "precedence", ()))) > MOST_ENTRIES:
        raise InputError(
            f"The model for CP-SAT would have {entries:,} entries; it stops at {MOST_ENTRIES:,}."
        )
    shop = Whole(problem, "total_tardiness" if problem.due else "total_completion")
    if (
        size := (2 * shop.horizon + max(map(abs, shop.due))) * max(sum(shop.weights), len(problem.jobs))
    ) > LARGEST:
        raise InputError(
            f"As whole numbers, the costs could reach 10^{math.log10(size):.0f}; CP-SAT stops at 10^14."
        )


def _solved(model: Any, clock: Clock, seed: int, relax: bool) -> Any:
    """The solver after its run. It works in a thread, so that the bar moves and the interrupt key is heard."""
    from ortools.sat.python.cp_model import CpSolver

    solver = CpSolver()
    solver.parameters.random_seed, solver.parameters.max_time_in_seconds = seed % 2**31, min(clock.left, 1e9)
    solver.parameters.num_workers = min(max(os.cpu_count() or 1, 2), 8)
    solver.parameters.catch_sigint_signal = False  # its handler would leave Python without one
    if not relax:
        solver.parameters.extra_subsolvers.append("no_lp")
    with ThreadPoolExecutor(1) as pool:
        running = pool.submit(solver.solve, model)
        with clock:
            while wait([running], 0.05).not_done and not clock.expired:
                pass
        while wait([running], 0.01).not_done:
            solver.stop_search()
        return solver, running.result()


def carry_on(start: Result, clock: Clock, seed: int) -> Result:
    """Hand CP-SAT the result's schedule, and keep the better schedule and the better bound."""
    from ortools.sat.python import cp_model

    assert isinstance(problem := start.problem, Dated)
    shop, model = Whole(problem, start.objective), cp_model.CpModel()
    if start.objective == "makespan":
        shop.horizon = int(start.value // shop.tick)
    starts = add_operations(model, shop)
    add_orders(model, shop, starts)
    add_objective(model, shop, starts)
    upcoming = {job: iter(row) for job, row in starts.items()}
    for operation in sorted(start.schedule.operations, key=lambda op: (op.start, op.end)):
        model.add_hint(next(upcoming[operation.job]), int(operation.start // shop.tick))
    # A job shop's linear relaxation is so weak that the search is about twice as fast without it.
    solver, status = _solved(model, clock, seed, relax=not isinstance(problem, JobShop))
    if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return start
    placed = (
        Operation(job, machine, solver.value(begin), solver.value(begin) + time)
        for job, route in shop.routes.items()
        for begin, (machine, time) in zip(starts[job], route, strict=True)
    )
    sequence, bound = shop.sequence_of(placed), math.ceil(solver.best_objective_bound - 0.25) * shop.unit
    value = shop.value(sequence) * shop.unit
    schedule = shop.schedule(sequence) if value < start.value else start.schedule
    found = f"finds {show(value)}" if value < start.value else "finds nothing better"
    last = Recorder().finish(
        f"From there CP-SAT {found}, and proves that none is below {show(bound)}.", schedule
    )
    bound = bound if start.bound is None else max(bound, start.bound)
    method = f"{start.method}; then CP-SAT"
    return Result(
        schedule, start.objective, method, bound=bound, steps=Steps((*start.steps, *last)), tree=start.tree
    )


def cp_sat(problem: Dated, objective: str, *, time_limit: float = 10, seed: int = 0) -> Result:
    """CP-SAT alone. It starts from first come, first served, so that there is a schedule whenever it stops."""
    clock, first = Clock(time_limit), dispatch(problem, objective, "FCFS")
    start = replace(first, method="FCFS", steps=Steps(first.steps[-1:]))
    return carry_on(start, clock, seed)
