"""What the methods of chapter 5 ask a reader who runs them by hand."""

from collections.abc import Iterator, Sequence

from ..book.johnson import A, B, Pairs, delays, weight
from ..model import Number, Problem, show
from ..model.questions import Question, added, job_question
from .lag_shop import LagShop


def which_end(problem: Problem, left: Pairs, job: int, side: int, *views: object) -> Question:
    least = left[job][side]
    options = {(k, m): f"{problem.name(k)} {('first', 'last')[m]}" for k in left for m in (A, B)}
    faults = {
        (k, m): f"Only its time on {'AB'[m]} can send job {problem.name(k)} to the {('front', 'back')[m]}. "
        f"That is {show(left[k][m])}, and the least time left is {show(least)}."
        for k, m in options
        if left[k][m] > least
    }
    text = "Which job is placed now, and does it go first or last among those left?"
    why = f"The least time left is {show(least)}. On A it sends its job to the front, and on B to the back."
    return Question(text, (job, side), why, views, options, faults, tie="end", hard=side == B)


def next_by_weight(problem: Problem, pairs: Pairs, left: Sequence[int], *views: object) -> Question:
    """`left` holds the jobs with no place yet, as the method orders them."""
    big = 1 + max(map(min, pairs.values()))
    omega = {job: weight(pairs[job][A], pairs[job][B], big) for job in left}
    least = omega[left[0]]

    def fault(job: int) -> str:
        a, b = map(show, pairs[job])
        own = f"sign({a} − {b}) · ({show(big)} − min({a}, {b})) = {show(omega[job])}"
        return f"Job {problem.name(job)} has ω = {own}, and a job left has less." * (omega[job] > least)

    place = len(pairs) - len(left) + 1
    text = f"Sort by Johnson's weight ω, with M = {show(big)}. Which job takes place {place}?"
    why = f"No job left has a weight below {show(least)}."
    return job_question(
        problem, text, left[0], why, fault, *views, among=sorted(left), tie="place", hard=least > 0
    )


def stand_in_times(problem: LagShop, pairs: Pairs) -> Iterator[Question]:
    for job, (lag, on_b) in pairs.items():
        text = f"The stand-in of job {problem.name(job)} takes ξ = {show(lag)} on A. What does it take on B?"
        terms = added([lag, -problem.gap(job, job, A), problem.time(job, B)])
        yield Question(text, on_b, f"It is ξ − {'δ' if problem.gaps_a else 't'} on A + t on B = {terms}.")


def candidate_end(
    problem: LagShop, pairs: Pairs, order: Sequence[int], end: Number, view: object
) -> Question:
    opening, work = problem.opening(order[0], A), added(problem.time(job, B) for job in order)
    why = "By (5.2.14) it is the first job's release, plus the stand-ins' largest Δ, plus B's true work: "
    why += f"{show(opening)} + max({', '.join(map(show, delays(pairs, order)))}) + ({work})."
    text = f"Job {problem.name(order[0])} goes first, and the rest by weight. What is the makespan?"
    forgot = {end - opening: f"That leaves out the release time. {why}"} if opening else {}
    return Question(text, end, why, [view], faults=forgot)


def best_leader(problem: LagShop, ends: dict[int, Number], leader: int, by_weight: int) -> Question:
    def fault(job: int) -> str:
        more = f"With job {problem.name(job)} first, B ends at {show(ends[job])}, not {show(ends[leader])}."
        return more * (ends[job] > ends[leader])

    text = f"With jobs {problem.name_all(ends)} first, B ends at {', '.join(map(show, ends.values()))}."
    why, hard = f"No candidate ends before {show(ends[leader])}.", ends[by_weight] > ends[leader]
    return job_question(problem, f"{text} Which job leads?", leader, why, fault, tie="leader", hard=hard)
