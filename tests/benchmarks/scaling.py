"""Our code against itself: SVG against matplotlib, and large inputs against small ones."""

import gc
from dataclasses import replace
from functools import partial
from random import Random
from statistics import median
from time import perf_counter, process_time

import scheduling_lib as sl
from scheduling_lib.files.examples import example_ids
from scheduling_lib.files.saved import to_json
from scheduling_lib.files.writing import to_csv, to_xlsx
from scheduling_lib.model import Problem, random_problems
from scheduling_lib.scenes import svg
from scheduling_lib.solve import solvable_objectives

from .measure import allocated, least_time, peak_megabytes, verdict


def _cpu_time(work, repeats):
    def once():
        started = process_time()
        for _ in range(repeats):
            work()
        return (process_time() - started) / repeats

    return min(once() for _ in range(2))


def _diagram_times(thing):
    return _cpu_time(lambda: svg(thing), 10), _cpu_time(lambda: sl.draw(thing).png(), 1)


def widgets(instances):
    """Each example's chart, and its first, middle and last step."""
    times = []
    for name in example_ids():
        problem = sl.example(name)
        offered = solvable_objectives(problem) if isinstance(problem, Problem) else []
        if not offered:
            continue
        objective = next(o for o in ("total_penalty", "total_tardiness", *offered) if o in offered)
        result = sl.solve(problem, objective, time_limit=1)
        gc.collect()  # of the examples before
        count = len(result.steps)
        steps = [result.steps[k] for k in sorted({0, count // 2, count - 1}) if count]
        own = [_diagram_times(thing) for thing in (result, *steps)]
        yield f"{name}: " + ", ".join(f"{1000 * ours:.1f} of {1000 * drawn:.0f} ms" for ours, drawn in own)
        times += own
    ratios = [ours / drawn for ours, drawn in times]
    met = sum(ratio <= 1 / 20 for ratio in ratios)
    ours, drawn = (1000 * median(column) for column in zip(*times, strict=True))
    yield (
        f"a diagram: median {ours:.1f} ms against {drawn:.0f} ms; median {median(ratios):.3f} of draw(…).png(), "
        f"worst {max(ratios):.3f}; {met} of {len(ratios)} within 0.05: {verdict(met == len(ratios))}"
    )


def _tenfold(name, work, small, large):
    times = [least_time(partial(work, data), repeats) for data, repeats in ((small, 5), (large, 3))]
    memory = [allocated(partial(work, data)) for data in (small, large)]
    slower, larger = times[1] / times[0], memory[1] / memory[0]
    return (
        f"{name}: {times[0]:.3f} s to {times[1]:.3f} s, {slower:.1f} times; {memory[0] / 1e6:.1f} MB to "
        f"{memory[1] / 1e6:.1f} MB, {larger:.1f} times: {verdict(max(slower, larger) <= 20)}"
    )


def growth(instances):
    one_machine = partial(random_problems.random_single_machine, longest=100)
    for name, objective, make in (
        ("earliest due date", "max_lateness", one_machine),
        ("drop the longest", "late_jobs", one_machine),
        ("weighted completion", "total_completion", partial(one_machine, weights=True)),
        ("Johnson", "makespan", lambda jobs: random_problems.random_flow_shop(jobs, 2, longest=100)),
        (
            "parallel, shortest first",
            "total_completion",
            lambda n: sl.ParallelMachines(one_machine(n).times, machines=4),
        ),
    ):
        yield _tenfold(name, partial(sl.solve, objective=objective), make(10_000), make(100_000))


def reading(instances):
    def table(jobs):
        draw = Random(0).randint
        rows = [
            (f"job {k}", draw(1, 99), draw(1, 9999), f"job {k // 2}" * (k > 1)) for k in range(1, jobs + 1)
        ]
        return sl.Table(["job", "time", "due", "after"], rows)

    def pairs(jobs):
        routes = random_problems.random_job_shop(jobs, 5).routes
        return f"{jobs} 5\n" + "\n".join(" ".join(f"{m} {t}" for m, t in route) for route in routes)

    for name, make in (
        ("CSV", lambda jobs: to_csv(table(jobs))),
        ("xlsx", lambda jobs: to_xlsx(table(jobs))),
        ("OR-Library", pairs),
        ("JSON", lambda jobs: to_json(random_problems.random_single_machine(jobs))),
    ):
        yield _tenfold(name, sl.read, make(1_000), make(10_000))


def _at_the_limits():
    """Problems far past a proof, and then those near the largest that one second admits."""
    one_machine = partial(random_problems.random_single_machine, longest=100)
    weighted, draw = one_machine(5_000, weights=True), Random(0)
    yield one_machine(5_000), "total_tardiness"
    yield weighted, "total_tardiness"
    yield weighted, "late_jobs"
    yield sl.SingleMachine(weighted.times, release=weighted.due), "total_completion"
    yield sl.ParallelMachines([10**6 + t**3 for t in weighted.times], machines=7), "makespan"
    yield random_problems.random_flow_shop(500, 20, longest=99), "makespan"
    small = one_machine(9_000, weights=True)
    large, tree = one_machine(45_000, weights=True), [(job // 2, job) for job in range(2, 30_001)]
    yield large, "total_tardiness"
    yield replace(large, release=[due // 2 for due in large.due]), "max_lateness"
    yield replace(one_machine(30_000), release=large.due[:30_000], precedence=tree), "total_tardiness"
    yield (
        sl.SingleMachine(*([x / 100 for x in row] for row in (small.times, small.due, small.weights))),
        "total_tardiness",
    )
    yield (
        replace(one_machine(15_000), penalties=[f"max(x - {k}, 0)^2" for k in range(15_000)]),
        "total_penalty",
    )
    yield random_problems.random_changeovers(1_800, longest=9999), "makespan"
    yield sl.FlowShop([[draw.random() for _ in range(100)] for _ in range(265)]), "makespan"
    yield replace(random_problems.random_flow_shop(134, 1_000), no_wait=True), "makespan"
    yield random_problems.random_job_shop(1_330, 100, longest=99), "makespan"
    yield sl.TransferLine([[5] * 50], [[2] * 49], [1000], operators=3, travel=1), "makespan"
    yield one_machine(100_000, weights=True), "total_tardiness"


def limits(instances):
    """Each search must end within two seconds of its limit of one, or refuse at once."""
    for problem, objective in _at_the_limits():
        started = perf_counter()
        try:
            outcome = sl.solve(problem, objective, time_limit=1).headline
        except sl.InputError:
            outcome = "refused"
        seconds = perf_counter() - started
        yield (
            f"{type(problem).__name__}, {len(problem.jobs):,} jobs: {seconds:.2f} s, peak so far "
            f"{peak_megabytes()}; {outcome}: {verdict(seconds <= 3)}"
        )
