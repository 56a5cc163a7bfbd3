"""Small problems with due dates, weights and release dates, and their optima by trying everything."""

from fractions import Fraction
from itertools import combinations, permutations, product

import scheduling_lib as sl

OBJECTIVES = ("makespan", "total_completion", "total_tardiness", "late_jobs", "max_lateness")
KINDS = ("one", "parallel", "flow", "no wait", "job")
VALUES = ([0, 1, 2], [1, 2, 3, 4, 5, 6], [1, 10**6, 10**6 + 1], [Fraction(1, 3), Fraction(1, 2), 2])


def small_problem(kind, chance):
    values, jobs = chance.choice(VALUES), chance.randint(1, 3 if kind == "job" else 4)

    def row(count=jobs):
        return [chance.choice(values) for _ in range(count)]

    due = [sum(row(chance.randint(0, 4))) - chance.randint(0, 1) for _ in range(jobs)]
    dates = {"due": due, "weights": chance.choice([(), row()]), "release": chance.choice([(), row()])}
    if kind == "job":
        return sl.JobShop(
            [
                [(chance.choice("ABC"), t) for t in row(chance.randint(1, 3))][: 2 + (k == 0)]
                for k in range(jobs)
            ],
            **dates,
        )
    if kind in ("flow", "no wait"):
        machines = chance.randint(1, 3)
        return sl.FlowShop([row(machines) for _ in range(jobs)], kind == "no wait", **dates)
    dates["precedence"] = [arc for arc in combinations(range(jobs, 0, -1), 2) if chance.random() < 0.15]
    return (
        sl.SingleMachine(row(), **dates) if kind == "one" else sl.ParallelMachines(row(), machines=2, **dates)
    )


def _releases(problem):
    return list(problem.release or [0] * len(problem.jobs))


def _job_shop_ends(shop):
    for sequence in set(permutations([k for k, route in enumerate(shop.routes) for _ in route])):
        ends, free, routes = _releases(shop), {}, [list(route) for route in shop.routes]
        for k in sequence:
            machine, time = routes[k].pop(0)
            ends[k] = free[machine] = max(ends[k], free.get(machine, 0)) + time
        yield ends


def _flow_shop_ends(shop):
    for order in permutations(range(len(shop.times))):
        ends, free = _releases(shop), [0] * len(shop.times[0])
        for k in order:
            times = shop.times[k]
            if shop.no_wait:
                ends[k] = max([ends[k]] + [free[m] - sum(times[:m]) for m in range(len(times))])
            for m, time in enumerate(times):
                ends[k] = free[m] = max(ends[k], free[m]) + time
        yield ends


def _one_stage_ends(problem):
    count, machines = len(problem.times), getattr(problem, "machines", 1)
    for order, chosen in product(permutations(range(count)), product(range(machines), repeat=count)):
        if all(order.index(i - 1) < order.index(j - 1) for i, j in problem.precedence):
            ends, free = _releases(problem), [0] * machines
            for k, m in zip(order, chosen, strict=True):
                start = max([ends[k], free[m]] + [ends[i - 1] for i, j in problem.precedence if j == k + 1])
                ends[k] = free[m] = start + problem.times[k]
            yield ends


def optima(problem):
    """The least value of each objective."""
    every = {sl.JobShop: _job_shop_ends, sl.FlowShop: _flow_shop_ends}.get(type(problem), _one_stage_ends)
    weights, rows = problem.weights or [1] * len(problem.jobs), []
    for ends in {tuple(ends) for ends in every(problem)}:
        late = [end - due for end, due in zip(ends, problem.due, strict=True)]
        sums = (ends, [max(x, 0) for x in late], [x > 0 for x in late])
        rows.append(
            [max(ends), *(sum(w * x for w, x in zip(weights, xs, strict=True)) for xs in sums), max(late)]
        )
    return dict(zip(OBJECTIVES, map(min, zip(*rows, strict=True)), strict=True))
