"""Our methods against their peers. Every schedule, a peer's too, goes through the feasibility check."""

from functools import partial
from statistics import geometric_mean, median

import scheduling_lib as sl
from scheduling_lib.job_shop import sample_makespans, sample_schedules
from scheduling_lib.model import Operation, Schedule
from scheduling_lib.single_machine.tours import tour_by_recursion

from .measure import least_time, peer, timed, verdict
from .peer_models import CAP


def _ours(case, objective="makespan", **arguments):
    result, seconds = timed(lambda: sl.solve(case.problem, objective, **{"time_limit": CAP} | arguments))
    if case.best_known is not None:
        assert result.bound is None or result.bound <= case.best_known <= result.value, (case.name, result)
    return result, seconds


def _from_starts(problem, starts):
    operations = [
        Operation(job, machine, start, start + time)
        for job, (route, row) in enumerate(zip(problem.routes, starts, strict=True), 1)
        for (machine, time), start in zip(route, row, strict=True)
    ]
    return sl.Result(Schedule(problem, operations), "makespan", "a peer")


def _theirs(ours, task, package="ortools"):
    """The peer's reply on the same problem, checked against its own schedule and against our proof."""
    problem = ours.problem
    fields = {"tardiness": ("times", "due", "weights"), "flow_shop": ("times",), "job_shop": ("routes",)}
    reply = peer(package, task, {name: getattr(problem, name) for name in fields.get(task, ("matrix",))})
    if "solution" in reply:
        shop = task == "job_shop"
        own = (
            _from_starts(problem, reply["solution"])
            if shop
            else sl.evaluate(problem, reply["solution"], ours.objective)
        )
        assert (ours.bound or 0) <= own.value <= reply["value"]
        assert not reply["optimal"] or own.value <= ours.value
    reply["text"] = (
        f"{reply.get('value')}{' proved' * reply['optimal']} in {reply['seconds']:.2f} s, {reply['memory']}"
    )
    return reply


def _told(result, seconds):
    return f"{result.value}{' proved' * result.optimal} in {seconds:.3f} s"


def _race(cases, task):
    """A line per case; returns the geometric mean of the ratios, and whether we proved them all."""
    ratios, proved = [], True
    for case in cases:
        result, seconds = _ours(case)
        reply = _theirs(result, task)
        ratios.append(reply["seconds"] / seconds)
        proved &= result.optimal
        yield f"{case.name}: {_told(result, seconds)}; CP-SAT {reply['text']}; ratio {ratios[-1]:.1f}"
    return geometric_mean(ratios), proved


def tardiness(instances):
    runs = [_ours(case, "total_tardiness") for case in instances.tardiness()]
    total, proved = sum(seconds for _, seconds in runs), sum(result.optimal for result, _ in runs)
    slowest, seconds = max(runs, key=lambda run: run[1])
    reply = _theirs(slowest, "tardiness")
    yield f"Our slowest: {_told(slowest, seconds)}; CP-SAT on it: {reply['text']}"
    yield (
        f"{proved} of {len(runs)} proved in {total:.2f} s, {total / reply['seconds']:.3f} of CP-SAT's time on one: "
        f"{verdict(proved == len(runs) and total < CAP)}"
    )


def flow_shop(instances):
    _ours(instances.flow_shop(2))  # loads NumPy; the peer's import is not timed either
    ratio, proved = yield from _race(map(instances.flow_shop, range(1, 11)), "flow_shop")
    yield f"Geometric mean {ratio:.1f} times as fast: {verdict(proved and ratio >= 30)}"
    _, proved = yield from _race([instances.flow_shop(11)], "flow_shop")
    yield f"20 × 10 proved within {CAP} s: {verdict(proved)}"


def tours(instances):
    _ours(instances.tour("ftv33"))  # loads NumPy and SciPy; the peers' imports are not timed either
    case = instances.tour("gr17")
    result, seconds = timed(lambda: tour_by_recursion(case.problem))
    reply = _theirs(result, "tour_recursion", "python-tsp")
    ratio = reply["seconds"] / seconds
    yield f"{case.name}: {_told(result, seconds)}; python-tsp {reply['text']}"
    yield f"The recursion's ratio is {ratio:.0f}: {verdict(ratio >= 50)}"
    names = ("br17", "ftv33", "ftv35", "ry48p", "att48", "eil51")
    ratio, proved = yield from _race(map(instances.tour, names), "tour")
    yield f"Geometric mean {ratio:.1f} times as fast: {verdict(proved and ratio >= 1)}"


def generators(instances):
    for case in map(instances.job_shop, ("ft06", "ft10", "ft20")):
        problem, index = case.problem, {machine: i for i, machine in enumerate(case.problem.machine_ids)}
        routes = [[(index[machine], time) for machine, time in route] for route in problem.routes]
        for rule, their_rule in (
            ("R", "random"),
            ("SIO", "shortest_processing_time"),
            ("LRT", "most_work_remaining"),
        ):
            ours = 5000 / least_time(partial(sample_makespans, problem, rule, 5000))
            checked = [
                sl.Result(each, "makespan", rule).value for each in sample_schedules(problem, rule, 5000)
            ]
            assert checked == sample_makespans(problem, rule, 5000)
            ratios = []
            for filters in (True, False):
                task = {"routes": routes, "rule": their_rule, "count": 200, "filters": filters}
                reply = peer("job-shop-lib", "generator", task)
                for starts in reply["solutions"]:
                    _from_starts(problem, starts)
                ratios.append(ours * reply["seconds"] / 200)
            yield (
                f"{case.name}, {rule}: {ours:,.0f} schedules a second; {ratios[0]:.0f} times job-shop-lib as it "
                f"comes ({verdict(ratios[0] >= 100)}), {ratios[1]:.0f} times without its filters; {reply['memory']}"
            )


def job_shop(instances):
    for name, slack in (("ft20", 0), ("la01", 0), ("la16", 0), ("ft10", 0)):
        case = instances.job_shop(name)
        runs = [_ours(case, time_limit=10, seed=seed) for seed in range(5)]
        values, seconds = sorted(result.value for result, _ in runs), median(seconds for _, seconds in runs)
        reply = _theirs(runs[0][0], "job_shop")
        best = case.best_known or min(values[0], reply["value"])
        yield (
            f"{case.name}: {values}, {sum(result.optimal for result, _ in runs)} proved, median {seconds:.2f} s; "
            f"best known {best}; CP-SAT {reply['text']}: {verdict(median(values) <= best * (1 + slack))}"
        )


def job_shop_proofs(instances):
    _ours(
        instances.job_shop("ft06"), method="CP-SAT"
    )  # loads OR-Tools; the peer's import is not timed either
    for case in map(instances.job_shop, ("la19", "orb07", "abz5")):
        runs = [_ours(case, seed=seed) for seed in range(3)]
        theirs = median(_theirs(runs[0][0], "job_shop")["seconds"] for _ in runs)
        seconds, proved = median(seconds for _, seconds in runs), sum(result.optimal for result, _ in runs)
        yield (
            f"{case.name}: {proved} of 3 proved, median {seconds:.1f} s; CP-SAT {theirs:.1f} s; "
            f"ratio {seconds / theirs:.2f}: {verdict(proved == 3 and seconds <= 1.5 * theirs)}"
        )


def weighted_tardiness(instances):
    cases = instances.weighted()
    runs = [_ours(case, "total_tardiness", time_limit=1) for case in cases]
    for case, (result, seconds) in list(zip(cases, runs, strict=True))[: 2 if instances.folder else None]:
        yield f"{case.name}: {_told(result, seconds)}; CP-SAT {_theirs(result, 'tardiness')['text']}"
    if instances.folder:
        hits = sum(result.value == case.best_known for case, (result, _) in zip(cases, runs, strict=True))
        longest = max(seconds for _, seconds in runs)
        yield f"Best known value on {hits} of {len(cases)}; longest run {longest:.2f} s: {verdict(hits >= 120)}"
