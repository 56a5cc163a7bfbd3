"""The widget for Peng and Tang's paper: both objectives in turn, against exhaustive search."""

from collections.abc import Callable, Iterable

from ..model import Result, SingleMachine, Step, show
from ..single_machine.peng_tang import (
    agreeable,
    best_order_keeping,
    least_completion_keeping,
    least_tardiness_keeping,
    on_time_jobs,
    sidney,
)
from .kit.controls import choice, entry
from .kit.editor import ProblemEditor
from .kit.lab import Lab
from .kit.typed import typed_jobs

MAX_JOBS = 7  # every order is tried on each edit


def two_objectives(problem: SingleMachine, required: Iterable[int] = ()) -> Lab:
    """Edit the jobs and the set that must be on time; see E, the second algorithm's order, and the truth."""

    def view(problem: SingleMachine, required: str, algorithm: Callable[..., Result]) -> Step:
        jobs = typed_jobs(required, "The list of jobs that must be on time", len(problem.jobs))
        kept = on_time_jobs(sidney(problem, jobs))
        result = algorithm(problem, kept)
        best = best_order_keeping(problem, kept, result.objective)
        truth = f"({problem.name_all(best.order or ())}) gives only {show(best.value)}"
        if best.value >= result.value:
            truth = (
                "no order that keeps E does better" if best.optimal else "the search for a better was stopped"
            )
        text = (
            f"E = {{{problem.name_all(sorted(kept))}}}. The weights are {'not ' * (not agreeable(problem))}"
            f"agreeable. The algorithm gives {show(result.value)}; {truth}."
        )
        return Step(text, (result.schedule,))

    algorithms = {"Algorithm 1, ΣwC": least_completion_keeping, "Algorithm 2, ΣwT": least_tardiness_keeping}
    return Lab(
        "Two objectives in turn",
        view,
        problem=ProblemEditor(problem, MAX_JOBS),
        required=entry("Must be on time", " ".join(map(str, required)), 240),
        algorithm=choice("Then", algorithms),
    )
