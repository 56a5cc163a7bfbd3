"""Which interruptions are needless: the proofs of Theorems 4.1.1 and 4.1.2, as procedures."""

from collections.abc import Iterable
from itertools import starmap
from typing import cast

from ..book.preemption import make_whole, only_at_releases, poured, pouring_limits
from ..model import Gantt, Operation, ParallelMachines, Recorder, Result, Schedule, check, require, value_of
from ..model.errors import InputError, quote
from ..model.numbers import Number, show
from ..model.objectives import objective_words
from ..model.pieces import Pieces, joined
from .pieces import close_gaps, require_preemptive
from .questions import Move, which_move, which_operation

__all__ = ["interrupt_at_releases", "poured", "remove_interruptions"]


class _Draft:
    """A schedule under repair, and the record of the moves."""

    def __init__(self, schedule: Schedule, objective: str, *allow: str) -> None:
        if not isinstance(schedule, Schedule):
            raise InputError(f"This method takes a schedule, such as result.schedule, not {quote(schedule)}.")
        require_preemptive(schedule.problem)
        require(schedule.problem, ParallelMachines, objective, "weights", *allow)
        check(schedule)
        self.problem, self.objective = cast(ParallelMachines, schedule.problem), objective
        if 0 in self.problem.times:
            raise InputError(f"times, job {self.problem.times.index(0) + 1} is 0; §4.1 needs positive times.")
        self.horizon = max(schedule.ends.values())
        self.record = Recorder(len(schedule.operations))
        self.move((op for op in schedule.operations if op.start < op.end), "The schedule as given.")
        self.given = self.cost(self.pieces)

    def cost(self, pieces: Pieces) -> Number:
        return value_of(Schedule(self.problem, pieces), self.objective)

    def chart(self, *jobs: int) -> Gantt:
        title = f"F = {show(self.cost(self.pieces))}"
        return Gantt(Schedule(self.problem, self.pieces), jobs, title=title, horizon=self.horizon)

    def move(self, pieces: Iterable[Operation], why: str, *jobs: int) -> None:
        self.pieces = joined(pieces)
        if self.record:
            cost = self.cost(self.pieces)
            self.record(f"{why} F = {show(cost)}.", self.chart(*jobs), cost=cost)

    def result(self, verdict: str, method: str, excuse: str) -> Result:
        cost, words = self.cost(self.pieces), objective_words(self.problem, self.objective)
        note = f"The cost rose, so the theorem's condition fails: {excuse}." * (cost > self.given)
        text = f"{verdict} F, the {words}, went from {show(self.given)} to {show(cost)}. {note}"
        chart = self.chart()
        steps = self.record.finish(text.strip(), chart, cost=cost)
        return Result(chart.schedule, self.objective, method, steps=steps, note=note)


def interrupt_at_releases(schedule: Schedule, objective: str = "total_completion") -> Result:
    """Rearrange one machine's schedule so that jobs are interrupted only at release dates.

    Theorem 4.1.1, for 1 | r, pmtn | F. No job ends later than it did, so no
    non-decreasing F rises. Refuses several machines, precedence and zero times.

    >>> from .pieces import from_slots
    >>> problem = ParallelMachines(times=[2, 2], machines=1, preemptive=True)
    >>> dict(interrupt_at_releases(from_slots(problem, "1212")).schedule.ends)
    {1: 2, 2: 4}
    """
    draft = _Draft(schedule, objective, "release")
    if draft.problem.machines > 1:
        raise InputError(f"Theorem 4.1.1 is about one machine, not machines={draft.problem.machines}.")
    for low, high, facts in only_at_releases(draft.pieces, draft.problem.release):
        move = Move(*facts)
        if draft.record.asking:
            draft.record.ask(which_move(draft.problem, low, high, move, draft.chart()))
        jobs = dict.fromkeys([move.other.job, move.one.job])
        draft.move(move.after, _at_release_words(draft.problem, move, high), *jobs)
    verdict = "Every interruption that is left falls on a release date."
    return draft.result(verdict, "the moves of Theorem 4.1.1", "F is not non-decreasing")


def _at_release_words(problem: ParallelMachines, move: Move, high: Number) -> str:
    one, other = problem.name(move.one.job), problem.name(move.other.job)
    amount = show(min(piece.end - piece.start for piece in (move.one, move.other)))
    return {
        "gather": f"Gather: job {one} stops at {show(move.one.end)} and resumes at {show(move.other.start)}, "
        "with no release in between. Slide its first piece up to the second.",
        "trade": f"Trade: jobs {other} and {one} are both unfinished at {show(high)}. Job {other} ends "
        f"sooner, so it takes {amount} of job {one}'s time before then, and gives up its own last {amount}.",
        "postpone": f"Postpone: job {one} alone is unfinished at {show(high)}. Slide its piece to the end "
        "of the interval, so that it stops only at the release date.",
    }[move.name]


def remove_interruptions(schedule: Schedule, objective: str = "total_completion") -> Result:
    """Make every job whole, at no cost if F is quasi-concave: Theorem 4.1.2, P | pmtn | F.

    The weighted total completion time qualifies, and so does a sum of concave non-decreasing
    penalties. Under another F the cost may rise, and the result's note then says so.
    Refuses release dates, precedence and zero times.

    >>> from .pieces import from_slots
    >>> problem = ParallelMachines(times=[2, 2, 2], machines=2, preemptive=True)
    >>> remove_interruptions(from_slots(problem, "112", "233")).value
    8
    """
    draft = _Draft(schedule, objective)
    for move in starmap(Move, make_whole(draft.pieces, draft.cost)):
        why, level = _whole_words(draft, move) if draft.record else ("", False)
        if draft.record.asking:
            draft.record.ask(which_operation(draft.problem, move, why, level, draft.chart(move.one.job)))
        draft.move(move.after, why, move.one.job)
    if (closed := close_gaps(draft.pieces)) != draft.pieces:
        draft.move(closed, "O₂: close up the idle time, which makes no job later.")
    return draft.result("Every job is whole.", "the moves of Theorem 4.1.2", "F is not quasi-concave")


def _whole_words(draft: _Draft, move: Move) -> tuple[str, bool]:
    """The reason for a move, and whether pouring the other way would cost the same."""
    stop, resume, name = move.one, move.other, draft.problem.name(move.one.job)
    if move.name == "exchange":
        return (
            f"O₁: job {name} only changes machines at {show(stop.end)}. Let machines {stop.machine} and "
            f"{resume.machine} exchange all that follows; no job ends at a different time."
        ), False
    back, forward = pouring_limits(draft.pieces, stop, resume)
    why = f"O₃: job {name} stops at {show(stop.end)} and resumes at {show(resume.start)}"
    if stop.machine == resume.machine:
        why += f" on the same machine. Pour {show(forward)} of it forward; the jobs between end sooner."
        return why, False
    later, sooner = (draft.cost(poured(draft.pieces, stop, resume, amount)) for amount in (forward, -back))
    why += f". Pouring {show(forward)} of it forward gives {show(later)}"
    return f"{why}, and {show(back)} back gives {show(sooner)}. Pour {move.name}.", later == sooner
