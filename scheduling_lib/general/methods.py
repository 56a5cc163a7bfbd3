"""What `solve` may use besides a chapter's own methods."""

from collections.abc import Callable
from functools import partial

from ..model import OBJECTIVES, FlowShop, InputError, JobShop, Method, OneStage, Problem, Result, offer
from ..model.problems import Dated, Routed
from ..search import Clock
from .annealing import annealed
from .cp_sat import carry_on, cp_sat, require_cp_sat
from .dispatching import dispatch
from .line_rules import cds, neh, palmer
from .preempting import shortest_remaining
from .rules import RULES
from .shop_search import search_shop
from .whole import REGULAR

LONGEST_START = 30  # seconds, of which a method that CP-SAT outdoes takes its share
ANNEALING_SHARE = 0.4  # of what is then left
FollowUp = Callable[[Result, Clock, int], Result]


def _at_most(name: str, most: int, words: str, size: Callable[[Dated], int]) -> Callable[[Dated], None]:
    def check(problem: Dated) -> None:
        if size(problem) > most:
            raise InputError(f"For this problem, {words} is {size(problem):,}; {name} stops at {most:,}.")

    return check


def _by_name(
    name: str, function: Callable[..., Result], *conditions: Callable[..., bool], **more: object
) -> Method:
    return offer(name, OBJECTIVES, function, *conditions, by_name_only=True, searches=True, **more)


def _dispatching(name: str) -> Method:
    def applies(problem: Dated, objective: str) -> bool:
        return name != "Schrage" or (isinstance(problem, OneStage) and len(problem.machine_ids) == 1)

    def check(problem: Dated) -> None:
        if RULES[name].needs_due and not problem.due:
            raise InputError(
                f"The rule {name!r} needs due=, which this {type(problem).__name__} has not got."
            )
        if RULES[name].shifts:  # it sorts the queue anew for each operation
            size = sum(len(problem.route(job)) for job in problem.jobs) * len(problem.jobs)
            _at_most(name, 250_000, "jobs × operations", lambda _: size)(problem)

    return _by_name(name, partial(dispatch, name=name), applies, check=check)


def _is_line(problem: Dated, objective: str) -> bool:
    return isinstance(problem, FlowShop)


def _shop_search(outdone: bool, share: float) -> Method:
    """For the shops that the book does not treat. Where CP-SAT outdoes it, it takes less of the time."""

    def applies(problem: Dated, objective: str) -> bool:
        is_new = isinstance(problem, Routed) and (objective != "makespan" or any(problem.release))
        return is_new and outdone == (isinstance(problem, JobShop) and objective in ("makespan", "late_jobs"))

    return offer("annealing with branch and bound", REGULAR, search_shop, applies, share=share)


def _keeps_jobs_whole(problem: Problem, objective: str) -> bool:
    return isinstance(problem, Dated) and objective in REGULAR and not getattr(problem, "preemptive", False)


def _line_work(power: int, machine_power: int) -> Callable[[Dated], int]:
    return lambda problem: len(problem.jobs) ** power * len(problem.machine_ids) ** machine_power


METHODS = (
    _shop_search(outdone=False, share=0.5),
    _shop_search(outdone=True, share=0.08),
    *map(_dispatching, RULES),
    _by_name(
        "SRPT", shortest_remaining, lambda p, _: getattr(p, "preemptive", False),
        check=_at_most("SRPT", 2_000_000, "jobs × machines", _line_work(1, 1)),
    ),
    _by_name("Palmer", palmer, _is_line),
    _by_name("CDS", cds, _is_line, check=_at_most("CDS", 400_000, "jobs × machines²", _line_work(1, 2))),
    _by_name("NEH", neh, _is_line, check=_at_most("NEH", 40_000_000, "jobs³ × machines", _line_work(3, 1))),
    offer("CP-SAT", REGULAR, cp_sat, _keeps_jobs_whole, check=require_cp_sat, by_name_only=True),
)  # fmt: skip


def follow_ups(problem: Problem, objective: str) -> list[FollowUp]:
    """What can carry on, in turn, from a result that has no proof. The shops' own searches anneal already."""
    if (
        not isinstance(problem, Dated)
        or not _keeps_jobs_whole(problem, objective)
        or len(problem.jobs) > 5_000
    ):
        return []
    found: list[FollowUp] = [annealed] if isinstance(problem, OneStage) else []
    try:
        require_cp_sat(problem)
    except InputError:
        return found
    return [*found, carry_on]


def run_to_the_end(
    first: Callable[[float], Result], share: float, then: list[FollowUp], seconds: float, seed: int
) -> Result:
    """Give the first method its share of the time. While there is no proof, those that follow divide the rest."""
    result = None
    with Clock(seconds) as clock:
        if carry_on not in then:
            share = (1 + share) / 2
        result = first(share * (seconds if share > 0.5 else min(seconds, LONGEST_START)))
        for follow_up in then:
            if not result.optimal and not clock.expired:
                part = 1 if follow_up is then[-1] else ANNEALING_SHARE
                result = follow_up(result, Clock(part * clock.left), seed)
    if result is None:
        raise KeyboardInterrupt
    return result
