"""`solve` against CP-SAT alone, at equal time, on every kind of problem and objective that both take."""

from dataclasses import replace
from itertools import combinations, product
from random import Random
from unittest.mock import patch

import scheduling_lib as sl
from scheduling_lib.general.whole import REGULAR
from scheduling_lib.model import OBJECTIVES, Operation, Schedule

from .measure import peer, timed, verdict

SECONDS = 3
KINDS = ("1 | w", "1 | r", "P3", "P3 | r w prec", "F5", "F5 | r w", "J5", "J5 | r w")


def seeded(kind, jobs):
    """Times from 1 to 99, weights from 1 to 9, releases over half the total time."""
    chance, (shape, *fields) = Random(f"{kind} {jobs}"), kind.split()
    draw, stages = chance.randint, 5 if shape[0] in "FJ" else 1
    times = [[draw(1, 99) for _ in range(stages)] for _ in range(jobs)]
    span = sum(map(sum, times)) // int(shape[1:] or 1)
    dates = {"release": [draw(0, span // 2) * ("r" in fields) for _ in times]}
    dates["due"] = [
        low + sum(row) + draw(0, span // 2) for low, row in zip(dates["release"], times, strict=True)
    ]
    dates["weights"] = [draw(1, 9) if "w" in fields else 1 for _ in times]
    if shape == "F5":
        return sl.FlowShop(times, **dates)
    if shape == "J5":
        return sl.JobShop([list(zip(chance.sample(range(5), 5), row, strict=True)) for row in times], **dates)
    arcs = [
        arc for arc in combinations(range(1, jobs + 1), 2) if "prec" in fields and chance.random() < 1 / jobs
    ]
    data = {"times": [time for [time] in times], "precedence": arcs, **dates}
    return sl.SingleMachine(**data) if shape == "1" else sl.ParallelMachines(**data, machines=3)


def _cp_sat_alone(problem, objective):
    """The value of its schedule, which has passed our check; None if it found none."""
    alike = problem.machines if isinstance(problem, sl.ParallelMachines) else 1
    task = {name: getattr(problem, name, ()) for name in ("precedence", "due", "weights", "release")}
    task |= {"routes": list(map(problem.route, problem.jobs)), "alike": alike, "objective": objective}
    reply = peer("ortools", "dated", task | {"one_order": isinstance(problem, sl.FlowShop), "cap": SECONDS})
    if "solution" not in reply:
        return None
    if alike > 1:
        return sl.evaluate(
            problem, sorted(problem.jobs, key=lambda job: reply["solution"][job - 1]), objective
        ).value
    operations = [
        Operation(job, machine, start, start + time)
        for job, starts in enumerate(reply["solution"], 1)
        for (machine, time), start in zip(problem.route(job), starts, strict=True)
    ]
    return sl.Result(Schedule(problem, operations), objective, "a peer").value


def grid(instances):
    sl.solve(sl.example("6.2.2"), method="CP-SAT")  # loads OR-Tools; the peer's import is not timed either
    gaps = []
    for kind, jobs, objective in product(KINDS, (20, 50), REGULAR):
        problem = seeded(kind, jobs)
        ours, seconds = timed(lambda p=problem, o=objective: sl.solve(p, o, time_limit=SECONDS))
        theirs = _cp_sat_alone(problem, objective)
        assert theirs is None or ours.bound is None or ours.bound <= theirs
        gaps.append(-1 if theirs is None else (ours.value - theirs) / max(abs(theirs), 1))
        yield (
            f"{kind}, {jobs} jobs, {objective}: {ours.value}{' proved' * ours.optimal} in {seconds:.1f} s; "
            f"CP-SAT {theirs}; {gaps[-1]:+.1%}"
        )
    better, worse, far = (
        sum(map(test, gaps)) for test in (lambda g: g < 0, lambda g: g > 0, lambda g: g > 0.01)
    )
    yield f"Of {len(gaps)}: better on {better}: {verdict(2 * better > len(gaps))}; equal on {gaps.count(0)}"
    yield f"Worse on {worse}, and by over 1% on {far}, at most {max(gaps):.1%}: {verdict(not far)}"


def twenty_jobs(instances):
    """One machine with no release dates, and with no extra installed."""
    base, chance = seeded("1 | w", 20), Random(0)
    penalties = [f"{chance.randint(1, 9)} * max(0, x - {due})^2" for due in base.due]
    slowest = 0
    with patch("scheduling_lib.general.cp_sat.find_spec", return_value=None):
        for scale, arcs, objective in product((1, 10**6), ([], [(1, 2), (1, 3), (4, 3), (5, 6)]), OBJECTIVES):
            times = [time * scale + chance.randrange(scale) for time in base.times]
            problem = replace(
                base,
                times=times,
                due=[d * scale for d in base.due],
                penalties=penalties * objective.endswith("penalty"),
                precedence=arcs,
            )
            result, seconds = timed(lambda p=problem, o=objective: sl.solve(p, o, time_limit=SECONDS))
            slowest = max(slowest, seconds * result.optimal)
            if not result.optimal:
                yield f"{objective}, times up to {100 * scale:,}, {len(arcs)} arcs: {verdict(False)}"
    yield f"All others are proved, the slowest in {slowest:.1f} s."
