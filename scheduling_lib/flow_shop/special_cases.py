"""Flow shops that need no search, because some machines outweigh their neighbours: chapter 6, §4."""

from ..book.special_cases import c1_order, c1_weights, c2_order, lighter
from ..model import FlowShop, Gantt, InputError, Recorder, Result, Table, in_order, require, show
from ..model.questions import tie_break
from .questions import the_two_ends, weighing, which_peak
from .search import one_order_note


def c1_machines(problem: FlowShop) -> list[int]:
    """Every λ with property C1(λ), §6.4.1: times fall from machine 1 to λ, and rise from λ + 1 to M.

    >>> c1_machines(FlowShop([[9, 1, 8], [7, 2, 6]]))
    [1, 2]
    """
    require(problem, FlowShop, "makespan")
    left, right = 1, problem.machines  # walk downhill from both ends
    while left < problem.machines and lighter(problem, left + 1, left):
        left += 1
    while right > 1 and lighter(problem, right - 1, right):
        right -= 1
    return [m for m in range(1, problem.machines) if m <= left and right <= m + 1]


def c2_machines(problem: FlowShop) -> list[int]:
    """Every λ with property C2(λ), §6.4.3: times rise from machine 1 to λ, and fall from λ to M.

    >>> c2_machines(FlowShop([[3, 9, 2], [1, 7, 1]]))
    [2]
    """
    require(problem, FlowShop, "makespan")
    left, right = 1, problem.machines  # walk uphill from both ends
    while left < problem.machines and lighter(problem, left, left + 1):
        left += 1
    while right > 1 and lighter(problem, right, right - 1):
        right -= 1
    return list(range(right, left + 1))


def solve_by_c1(problem: FlowShop) -> Result:
    """Sort the jobs of a shop with property C1(λ): §6.4.1 (Burdyuk).

    The makespan is then a two-machine one, by (6.4.1). Optimal among schedules with one order, in
    O(nM + n log n). Refuses a shop without the property.

    >>> from scheduling_lib import example
    >>> solve_by_c1(example("6.4.2")).value
    386
    """
    valley = _first(c1_machines(problem), "C1", problem)
    record, schedule = Recorder(len(problem.jobs)), in_order(problem, c1_order(problem))
    low, high = problem.machine_name(valley), problem.machine_name(valley + 1)
    record(
        f"Times fall as far as machine {low} and rise from machine {high} on, which is C1({valley}). "
        "So a longest path crosses all the inner machines within one job.",
        problem.table(),
        machine=valley,
    )
    if record:
        ceiling, least = 10, max(sum(job) - max(job[0], job[-1]) for job in problem.times)
        while ceiling <= least:  # a round number, for a reader who subtracts from it
            ceiling *= 10
        weights = c1_weights(problem, ceiling)
        if record.asking:
            record.ask(*weighing(problem, weights, ceiling))
        rows = [(name, *row) for name, row in zip("αβω", zip(*weights, strict=True), strict=True)]
        record(
            "That leaves two numbers per job: α, its first time less its last, and β, all its times but "
            f"the first. The weight ω, with W = {show(ceiling)}, puts jobs with α < 0 first by rising α + β, "
            "and those with α > 0 last by falling β.",
            Table(("job", *map(problem.name, problem.jobs)), rows),
        )
    steps = record.finish("Sorting by ω is Johnson's rule in these terms, so it is optimal.", schedule)
    method = f"special case C1({valley}), §6.4"
    return Result(schedule, "makespan", method, True, steps=steps, note=one_order_note(problem))


def solve_by_c2(problem: FlowShop) -> Result:
    """Choose the first and the last job of a shop with property C2(λ): §6.4.3 (Burdyuk).

    Machine λ never waits once it has begun, so the jobs between may go in any order. Optimal, in
    O(nM). Refuses a shop without the property.

    >>> solve_by_c2(FlowShop([[3, 9, 2], [1, 7, 1], [2, 8, 4]])).order
    (2, 3, 1)
    """
    peak = _first(sorted(c2_machines(problem), key=tie_break("peak")), "C2", problem)
    order = c2_order(problem, peak, tie_break("ends"))
    record, schedule = Recorder(len(order)), in_order(problem, order)
    first, last, machine = order[0], order[-1], problem.machine_name(peak)
    run_in, run_out = sum(problem.times[first - 1][: peak - 1]), sum(problem.times[last - 1][peak:])
    work = sum(job[peak - 1] for job in problem.times)
    if record.asking:
        record.ask(which_peak(problem, peak, c2_machines(problem)))
    record(
        f"Times rise as far as machine {machine} and fall after it, which is C2({peak}). So in any order "
        f"{machine} does its {show(work)} of work without a gap, and only the first and last jobs matter.",
        problem.table(),
        machine=peak,
    )
    if record.asking and first != last:
        record.ask(*the_two_ends(problem, peak, first, last))
    steps = record.finish(
        f"Job {problem.name(first)} first reaches {machine} at {show(run_in)}, and job {problem.name(last)} "
        f"last needs {show(run_out)} after it. No other choice of the two ends adds less.",
        Gantt(schedule, marked={first, last}),
    )
    method, value = f"special case C2({peak}), §6.4", run_in + work + run_out
    return Result(schedule, "makespan", method, True, value, steps, note=one_order_note(problem))


def _first(machines: list[int], name: str, problem: FlowShop) -> int:
    if not machines:
        raise InputError(
            f"The times have property {name}(λ) for no λ up to {problem.machines}. "
            "solve(problem) looks for a method that applies."
        )
    return machines[0]
