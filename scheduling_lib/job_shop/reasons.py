"""A generator's step in words: its candidates, why one was chosen, and the same as a question."""

from collections.abc import Sequence
from itertools import pairwise

from ..book.generators import Candidate, Chain, Choice, Priority
from ..model import Gantt, JobShop, Table, show, show_value
from ..model.questions import Question, job_question
from .rules import link_name

_REASONS = {
    "FIFO": "can start soonest",
    "LIFO": "can start latest",
    "SIO": "is shortest",
    "FOFO": "can end soonest",
    "LRT": "has most work left",
    "A": "delays no other operation",
    "GT": "competes for the machine that can finish an operation first",
}


def candidate_table(problem: JobShop, candidates: list[Candidate], chosen: Candidate | None = None) -> Table:
    shown = [c for at, c in enumerate(candidates) if at < 10 or chosen in (c, None)]
    labels = {"machine": "machine", "start": "earliest start", "time": "time", "remaining": "work left"}
    rows = [(label, *(getattr(c, field) for c in shown)) for field, label in labels.items()]
    marked = [(row, shown.index(chosen) + 1) for row in range(len(rows))] if chosen else []
    return Table(("candidate: job", *(problem.name(c.job) for c in shown)), rows, marked=marked)


def which_job(problem: JobShop, step: int, choice: Choice, chart: Gantt) -> Question:
    chosen, chain, left = choice

    def fact(link: str | Priority, c: Candidate) -> str:
        start, end = show(c.start), f"{show(c.start)} + {show(c.time)} = {show(c.end)}"
        facts = {
            "SIO": f"takes {show(c.time)}",
            "FOFO": f"can end at {end}",
            "LRT": f"has {show(c.remaining)} left",
        }
        told = f"gets {show_value(link(c))}" if callable(link) else facts.get(link, f"can start at {start}")
        return f"job {problem.name(c.job)} {told}"

    faults = {}
    for place, (link, (before, kept)) in enumerate(zip(chain, pairwise(left), strict=True)):
        for c in set(before) - set(kept):
            name, first = problem.name(c.job), min(kept, key=lambda c: c.end)
            if link == "A":
                reason = f"job {name} would hold {c.machine} until {show(c.end)}, when another could start there sooner"
            elif link == "GT":
                miss = f"job {name} needs {c.machine}" if c.machine != first.machine else fact("FIFO", c)
                reason = f"{fact('FOFO', first)} on {first.machine}, but {miss}"
                reason += "; it ends as soon, and of tied machines the first is taken" * (c.end == first.end)
            else:
                reason = f"{fact(link, c)}, but {fact(link, first)}"
            tied = f"It passes {'→'.join(map(link_name, chain[:place]))}. " * bool(place)
            faults[c.job] = f"{tied}{_asks(link)}: {reason}."
    return job_question(
        problem, f"Step {step}: which job does {'→'.join(map(link_name, chain))} place next?", chosen.job,
        f"The rule leaves {'only job' if len(left[-1]) == 1 else 'a free choice among jobs'} "
        f"{problem.name_all(c.job for c in left[-1])}.",
        lambda job: faults.get(job, ""), chart, candidate_table(problem, left[0]),
        among=[c.job for c in left[0]], tie=f"step {step}", hard=step > 1 and len(left[1]) > 1,
    )  # fmt: skip


def _asks(link: str | Priority) -> str:
    return f"{link_name(link)} asks which {_REASONS.get(link_name(link), 'has the least value')}"


def why_chosen(problem: JobShop, chosen: Candidate, chain: Chain, left: Sequence[list[Candidate]]) -> str:
    parts = []
    for link, before, after in zip(chain, left, left[1:], strict=False):
        if len(after) < len(before):
            named = f"job{'s' * (len(after) > 1)} {problem.name_all(c.job for c in after)}"
            parts.append(f"{_asks(link)}: {named if len(after) <= 10 else f'{len(after)} jobs'}.")
    if len(left[-1]) > 1:
        parts.append(f"Lots are drawn among {len(left[-1])}.")
    where = f"machine {chosen.machine} from {show(chosen.start)} to {show(chosen.end)}"
    return f"{' '.join(parts) or 'One candidate is left.'} Job {problem.name(chosen.job)} takes {where}."
