"""The peers' side, run in their own environments: a task's name as argument, JSON in and out.

Imports are not timed. For CP-SAT, neither is building the model.
"""

import json
import sys
from itertools import combinations
from time import perf_counter

from .measure import peak_megabytes

CAP, WORKERS = 20, 2


def _cp_model():
    from ortools.sat.python import cp_model

    return cp_model.CpModel()


def _cp_solve(model, read, cap=CAP):
    from ortools.sat.python import cp_model

    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds, solver.parameters.num_workers = cap, WORKERS
    started = perf_counter()
    status = solver.solve(model)
    reply = {"seconds": perf_counter() - started, "optimal": status == cp_model.OPTIMAL}
    if status in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        reply |= {"value": round(solver.objective_value), "solution": read(solver)}
    return reply


def _by_start(solver, starts):
    return sorted(range(1, len(starts) + 1), key=lambda job: solver.value(starts[job - 1]))


def tardiness(times, due, weights):
    model, horizon = _cp_model(), sum(times)
    starts = [model.new_int_var(0, horizon - time, "") for time in times]
    model.add_no_overlap(
        model.new_fixed_size_interval_var(s, t, "") for s, t in zip(starts, times, strict=True)
    )
    late = [model.new_int_var(0, max(horizon - date, 0), "") for date in due]
    for start, time, date, delay in zip(starts, times, due, late, strict=True):
        model.add(delay >= start + time - date)
    model.minimize(sum(w * delay for w, delay in zip(weights or [1] * len(times), late, strict=True)))
    return _cp_solve(model, lambda solver: _by_start(solver, starts))


def _shop(routes):
    model, horizon = _cp_model(), sum(time for route in routes for _, time in route)
    makespan, on_machine = model.new_int_var(0, horizon, ""), {}
    starts = [[model.new_int_var(0, horizon, "") for _ in route] for route in routes]
    for route, row in zip(routes, starts, strict=True):
        for (machine, time), start, following in zip(route, row, [*row[1:], makespan], strict=True):
            on_machine.setdefault(machine, []).append(model.new_fixed_size_interval_var(start, time, ""))
            model.add(start + time <= following)
    for intervals in on_machine.values():
        model.add_no_overlap(intervals)
    model.minimize(makespan)
    return model, starts


def job_shop(routes):
    model, starts = _shop(routes)
    return _cp_solve(model, lambda solver: [[solver.value(start) for start in row] for row in starts])


def flow_shop(times):
    model, starts = _shop([list(enumerate(row)) for row in times])
    for i, j in combinations(range(len(times)), 2):
        ahead = model.new_bool_var("")
        for m in range(len(times[0])):
            model.add(starts[i][m] + times[i][m] <= starts[j][m]).only_enforce_if(ahead)
            model.add(starts[j][m] + times[j][m] <= starts[i][m]).only_enforce_if(~ahead)
    return _cp_solve(model, lambda solver: _by_start(solver, [row[0] for row in starts]))


def dated(routes, alike, one_order, precedence, due, weights, release, objective, cap):
    """Any problem of the grid. The solution is each job's starts."""
    model, horizon = _cp_model(), max(release) + sum(time for route in routes for _, time in route)
    starts = [
        [model.new_int_var(low, horizon, "") for _ in route]
        for route, low in zip(routes, release, strict=True)
    ]
    ends, on_machine = [row[-1] + route[-1][1] for row, route in zip(starts, routes, strict=True)], {}
    for route, row in zip(routes, starts, strict=True):
        for k, (machine, time) in enumerate(route):
            on_machine.setdefault(machine, []).append(model.new_fixed_size_interval_var(row[k], time, ""))
            if k:
                model.add(row[k - 1] + route[k - 1][1] <= row[k])
    for stays in on_machine.values():
        model.add_no_overlap(stays) if alike == 1 else model.add_cumulative(stays, [1] * len(stays), alike)
    for i, j in precedence:
        model.add(ends[i - 1] <= starts[j - 1][0])
    for i, j in combinations(range(len(routes)), 2) if one_order else ():
        ahead = model.new_bool_var("")
        for m in range(len(routes[0])):
            model.add(starts[i][m] + routes[i][m][1] <= starts[j][m]).only_enforce_if(ahead)
            model.add(starts[j][m] + routes[j][m][1] <= starts[i][m]).only_enforce_if(~ahead)
    if objective in ("makespan", "max_lateness"):
        model.minimize(worst := model.new_int_var(-max(due), horizon, ""))
        for end, date in zip(ends, due, strict=True):
            model.add(end - date * (objective == "max_lateness") <= worst)
    else:
        costs = ends
        if objective != "total_completion":
            costs = [model.new_int_var(0, 1 if objective == "late_jobs" else horizon, "") for _ in ends]
            for end, date, cost in zip(ends, due, costs, strict=True):
                if objective == "late_jobs":
                    model.add(end <= date).only_enforce_if(~cost)
                else:
                    model.add(end - date <= cost)
        model.minimize(sum(w * cost for w, cost in zip(weights, costs, strict=True)))
    return _cp_solve(model, lambda solver: [[solver.value(start) for start in row] for row in starts], cap)


def tour(matrix):
    model, cities = _cp_model(), range(len(matrix))
    arcs = [(i, j, model.new_bool_var("")) for i in cities for j in cities if i != j]
    model.add_circuit(arcs)
    model.minimize(sum(matrix[i][j] * used for i, j, used in arcs))

    def read(solver):
        following = {i: j for i, j, used in arcs if solver.value(used)}
        order = [following[0]]
        while following[order[-1]]:
            order.append(following[order[-1]])
        return order

    return _cp_solve(model, read)


def tour_recursion(matrix):
    import numpy as np
    from python_tsp.exact import solve_tsp_dynamic_programming

    started = perf_counter()
    order, value = solve_tsp_dynamic_programming(np.array(matrix))
    return {"seconds": perf_counter() - started, "optimal": True, "value": int(value), "solution": order[1:]}


def generator(routes, rule, count, filters):
    from job_shop_lib import JobShopInstance, Operation
    from job_shop_lib.dispatching.rules import DispatchingRuleSolver

    instance = JobShopInstance([[Operation(machine, time) for machine, time in route] for route in routes])
    # By default it first filters the candidates, which takes time. Our rules see all next operations.
    solver = DispatchingRuleSolver(rule, **{} if filters else {"ready_operations_filter": None})
    solver.solve(instance)
    started = perf_counter()
    schedules = [solver.solve(instance) for _ in range(count)]
    seconds = perf_counter() - started

    def starts(schedule):
        placed = {(op.job_id, op.position_in_job): op.start_time for ops in schedule.schedule for op in ops}
        return [[placed[job, k] for k in range(len(route))] for job, route in enumerate(routes)]

    return {"seconds": seconds, "solutions": list(map(starts, schedules))}


if __name__ == "__main__":
    print(json.dumps(globals()[sys.argv[1]](**json.load(sys.stdin)) | {"memory": peak_megabytes()}))
