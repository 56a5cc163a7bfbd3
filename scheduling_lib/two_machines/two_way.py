"""Jackson's rule, for two machines and routes in both directions: chapter 5, paragraph 1.4."""

from itertools import product

from ..book.johnson import delays, jackson_orders
from ..model import Gantt, InputError, JobShop, Number, Operation, Recorder, Result, Schedule, require, show
from ..model.problems import Machine

_TURNS = (
    "first takes the jobs that the other machine waits for, by Johnson",
    "next takes the jobs that need no other machine, in any order",
    "ends with the jobs from the other machine, in the order they come",
)


def _misfit(problem: JobShop) -> str:
    if len(problem.machine_ids) > 2:
        return f"this shop has {len(problem.machine_ids)} machines"
    for job, route in enumerate(problem.routes, 1):
        if len({machine for machine, _ in route}) < len(route):
            return f"job {problem.name(job)} visits a machine twice"
    return ""


def has_two_way_routes(problem: JobShop) -> bool:
    """Whether Jackson's rule applies: two machines at most, and no job on the same machine twice."""
    return isinstance(problem, JobShop) and not _misfit(problem)


def two_way_bounds(problem: JobShop) -> dict[str, Number]:
    """Loginov's lower bounds: each machine's work, and each direction's own optimum. The largest is met."""
    require(problem, JobShop, "makespan")
    if misfit := _misfit(problem):
        raise InputError(f"Jackson's rule takes two machines, each visited once at most, but {misfit}.")
    bounds: dict[str, Number] = {}
    for machine, (leaving, _, _) in jackson_orders(problem).items():
        onward = {job: [time for _, time in problem.route(job)] for job in leaving}
        name = problem.machine_name(machine)
        bounds[f"work on {name}"] = sum(t for route in problem.routes for m, t in route if m == machine)
        wait = max(delays(onward, leaving), default=0)
        bounds[f"two-step jobs from {name}, alone"] = wait + sum(second for _, second in onward.values())
    return bounds


def jackson(problem: JobShop) -> Result:
    """Two machines, routes either way: J2 | at most two operations | Cmax, Theorem 5.1.2 (Jackson, 1956).

    A machine serves the jobs that go on to the other, then its one-step jobs, then the jobs that
    come from the other. Each direction is in Johnson's order. Optimal, in O(n log n).

    >>> jackson(JobShop([[("A", 3), ("B", 2)], [("B", 4), ("A", 1)]])).value
    6
    """
    bounds, orders, record = two_way_bounds(problem), jackson_orders(problem), Recorder(len(problem.jobs))
    free: dict[Machine, Number] = dict.fromkeys(orders, 0)
    ready: dict[int, Number] = dict.fromkeys(problem.jobs, 0)
    operations: list[Operation] = []
    for machine, turn in [*product(orders, (0, 1)), *product(reversed(orders), [2])]:
        jobs = orders[machine][turn]
        for job in jobs:
            start = max(free[machine], ready[job])
            free[machine] = ready[job] = start + dict(problem.route(job))[machine]
            operations.append(Operation(job, machine, start, ready[job]))
        if jobs and record:
            view = Gantt(Schedule(problem, operations), marked=set(operations[-len(jobs) :]))
            record(f"Machine {problem.machine_name(machine)} {_TURNS[turn]}: {problem.name_all(jobs)}.", view)
    why, schedule = max(bounds, key=bounds.__getitem__), Schedule(problem, operations)
    steps = record.finish(f"Nothing ends sooner than this bound: {why}, {show(bounds[why])}.", schedule)
    return Result(schedule, "makespan", "Jackson's rule, §5.1", bound=bounds[why], steps=steps)
