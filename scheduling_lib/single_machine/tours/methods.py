"""What `solve` may use on changeovers, best first."""

from functools import partial

from ...model import Method, offer
from . import models, recursion
from .later.completion import completion_by_moves
from .later.shortest import RECURSION_JOBS, tour_by_cuts
from .little import branch_and_bound
from .local import asymmetry, local_search

_LENGTH, _COMPLETION = ["makespan"], ["total_completion"]


def _model(form: str) -> Method:
    run = partial(models.tour_by_model, form=form)
    return offer(f"{form} model", _LENGTH, run, lambda p, _: len(p.jobs) <= models.most_jobs(form))


METHODS = (
    offer(
        "recursion",
        _LENGTH,
        recursion.tour_by_recursion,
        lambda p, _: recursion.fits(p),
        suits=lambda p: len(p.jobs) <= RECURSION_JOBS,
    ),
    offer("cuts", _LENGTH, tour_by_cuts),
    offer("reduced matrices", _LENGTH, branch_and_bound),
    *map(_model, models.MODELS),
    offer("three arcs", _LENGTH, local_search),
    offer("two arcs", _LENGTH, partial(local_search, arcs=2), lambda p, _: not asymmetry(p)),
    offer("recursion", _COMPLETION, recursion.completion_by_recursion, lambda p, _: recursion.fits(p)),
    offer("moving single jobs", _COMPLETION, completion_by_moves),
)
