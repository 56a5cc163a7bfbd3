"""Picks the method for a problem and an objective."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace
from importlib import import_module

from .general import methods as general
from .general.preempting import interruptible
from .general.rules import OTHER_NAMES
from .model import OBJECTIVES, InputError, Method, OneStage, Problem, Request, Result, Table, quote, whole
from .model.objectives import objective_for
from .model.problems import Dated
from .search.clock import Clock, seconds
from .search.workload import Workload

# Loaded on first use, so that a problem pays only for its own chapter's imports.
_CATALOGUES = {
    "SingleMachine": "single_machine.methods",
    "Changeovers": "single_machine.tours.methods",
    "ParallelMachines": "parallel_machines.methods",
    "LagShop": "two_machines.methods",
    "FlowShop": "flow_shop.methods",
    "JobShop": "job_shop.methods",
    "TransferLine": "transfers.methods",
}


def _catalogue(problem: Problem, objective: str) -> Iterator[Method]:
    objective_for(problem, objective)
    kinds = (kind.__name__ for kind in type(problem).__mro__)
    module = next((_CATALOGUES[kind] for kind in kinds if kind in _CATALOGUES), None)
    catalogue = import_module(f".{module}", __package__).METHODS if module else ()
    if isinstance(problem, Dated):
        catalogue += general.METHODS
    return (method for method in catalogue if objective in method.objectives)


def _applicable(problem: Problem, objective: str) -> Iterator[Method]:
    """The methods whose conditions hold, those that suit the size first. Conditions cost, so this is lazy."""
    later = []
    for method in _catalogue(problem, objective):
        if method.applies(problem, objective):
            if method.suits(problem) and not method.by_name_only:
                yield method
            else:
                later.append(method)
    yield from later


def _own(problem: Problem, objective: str) -> Iterator[Method]:
    """Those that `solve` may pick by itself."""
    return (method for method in _applicable(problem, objective) if not method.by_name_only)


def _spelt(name: object, known: Iterable[str]) -> object:
    """A method's name as the catalogue has it, whatever its case, or one of a rule's other names."""
    names = {each.casefold(): each for each in known} | {k.casefold(): v for k, v in OTHER_NAMES.items()}
    return names.get(name.casefold(), name) if isinstance(name, str) else name


def _refusal(method: Method, problem: Problem, workload: Workload, time_limit: float) -> str:
    try:
        workload.require_time(method, time_limit)
        method.check(problem)
    except InputError as refusal:
        return str(refusal)
    return ""


def _first_willing(
    candidates: Iterable[Method], problem: Problem, workload: Workload, time_limit: float
) -> Method | None:
    """None if there are no candidates. If all of them refuse, raises the first one's reason."""
    refusals = []
    for method in candidates:
        if not (refusal := _refusal(method, problem, workload, time_limit)):
            return method
        refusals.append(refusal)
    if refusals:
        raise InputError(refusals[0])
    return None


def methods(problem: Problem, objective: str = "makespan", *, time_limit: float | None = 10) -> list[str]:
    """The names of all methods that `solve` will run: first the one that it picks, and the rules last."""
    workload, limit = Workload(problem, objective), seconds(time_limit)
    return [m.name for m in _applicable(problem, objective) if not _refusal(m, problem, workload, limit)]


def solvable_objectives(problem: Problem) -> list[str]:
    """The objectives that have both their data and a method, for this problem."""
    objective_for(problem, "makespan")
    known = (
        name for name, rule in OBJECTIVES.items() if not rule.needs or getattr(problem, rule.needs, None)
    )
    return [name for name in known if any(_own(problem, name))]


def solve(
    problem: Problem,
    objective: str = "makespan",
    *,
    time_limit: float | None = 10,
    seed: int = 0,
    method: str | None = None,
) -> Result:
    """The best schedule found within `time_limit` seconds; `result.optimal` says if it is proved.

    Uses the best method whose conditions hold, or the one named: see `methods`. If the best one has no
    proof, annealing and, where it is installed, CP-SAT carry on from its schedule.

    >>> from scheduling_lib import example
    >>> solve(example("3.3.8"), "total_tardiness").value
    84
    """
    clock, seed = Clock(time_limit), whole(seed, "seed")  # choosing counts against the limit too
    workload, limit = Workload(problem, objective), seconds(time_limit)
    candidates = _own(problem, objective)
    if method is not None:
        name = _spelt(method, (m.name for m in _catalogue(problem, objective)))
        if name == "SRPT" and isinstance(problem, OneStage) and not getattr(problem, "preemptive", False):
            result = solve(interruptible(problem), objective, time_limit=time_limit, method=method)
            return replace(
                result,
                note=f"SRPT interrupts jobs, so this is the problem with preemption. {result.note}".strip(),
            )
        candidates = (
            m for m in _catalogue(problem, objective) if m.name == name and m.applies(problem, objective)
        )
    if chosen := _first_willing(candidates, problem, workload, limit):
        goes_on = method is None and chosen.searches and limit < math.inf  # annealing never ends by itself
        then = general.follow_ups(problem, objective) if goes_on else []
        left = workload.left_to_search(chosen, clock.left)

        def run(time_limit: float) -> Result:
            return chosen.run(problem, Request(objective, time_limit, seed))

        return general.run_to_the_end(run, chosen.share, then, left, seed) if then else run(left)
    if method is None or not (names := ", ".join(map(repr, methods(problem, objective, time_limit=None)))):
        raise InputError(_no_method(problem, objective))
    raise InputError(f"The method {quote(method)} is not one for this problem. Choose from: {names}.")


def compare_methods(problem: Problem, objective: str = "makespan", *, time_limit: float = 1) -> Table:
    """Run every method that applies, each for at most `time_limit` seconds, and list what they find.

    The rules come last. A rule that lacks its data is left out, and so is CP-SAT if another method has a proof.
    """
    rows: list[tuple[object, ...]] = []
    limit = seconds(time_limit)
    for method in list(_applicable(problem, objective)):
        name, needless = method.name, method.name == "CP-SAT" and any(proved for *_, proved, _ in rows)
        if needless or (
            method.by_name_only and _refusal(method, problem, Workload(problem, objective), limit)
        ):
            continue
        try:
            result = solve(problem, objective, time_limit=limit, method=name)
            rows.append((name, result.value, result.bound, result.optimal, result.method))
        except InputError as refusal:
            rows.append((name, None, None, False, str(refusal)))
    if not rows:
        raise InputError(_no_method(problem, objective))
    return Table(("method", "value", "lower bound", "proved", "what ran"), rows)


def _no_method(problem: Problem, objective: str) -> str:
    flags = [flag for flag in ("no_wait", "preemptive") if getattr(problem, flag, False)]
    fields = ", ".join([*sorted(getattr(problem, "features", ())), *flags])
    subject = type(problem).__name__ + (f" with {fields}" if fields else "")
    solvable = ", ".join(solvable_objectives(problem))
    offer = f"For this problem we solve: {solvable}." if solvable else "docs/library.md lists what we solve."
    if rules := [method.name for method in _applicable(problem, objective)]:
        offer += f" You can also name a rule, such as method={rules[0]!r}."
    return f"We have no method for {objective!r} on a {subject}. {offer}"
