"""How a chapter offers its methods to `solve`, and how a method refuses the wrong problem."""

from collections.abc import Callable, Collection
from dataclasses import dataclass
from inspect import signature
from typing import Any, NamedTuple

from .errors import InputError, quote
from .objectives import objective_for
from .problems import Problem
from .result import Result


class Request(NamedTuple):
    """What `solve` was asked for, besides the problem."""

    objective: str
    time_limit: float
    seed: int


@dataclass(frozen=True)
class Method:
    """An entry in a chapter's `METHODS`, which lists the best first.

    `applies(problem, objective)` says whether the method's conditions hold. `solve` runs the
    first that applies and that `suits` the problem's size; the others can be asked for by name.
    `check(problem)` raises an `InputError` that says why the method must refuse all the same.
    `share` is the part of the time that it keeps, where general methods can carry on from its result.
    """

    name: str
    objectives: Collection[str]
    run: Callable[[Any, Request], Result]
    applies: Callable[[Any, str], bool] = lambda problem, objective: True
    suits: Callable[[Any], bool] = lambda problem: True
    check: Callable[[Any], object] = lambda problem: None
    searches: bool = True  # False for a rule that just sorts, and so needs no time limit
    share: float = 1
    by_name_only: bool = False  # `solve` never picks it


def offer(
    name: str, objectives: Collection[str], function: Callable[..., Result], *conditions: Any, **more: Any
) -> Method:
    """A public function as a `Method`. It gets whichever of objective, time_limit and seed it takes."""
    taken = signature(function).parameters.keys() & Request._fields

    def run(problem: Problem, ask: Request) -> Result:
        return function(problem, **{field: getattr(ask, field) for field in taken})

    more.setdefault("searches", "time_limit" in taken)
    return Method(name, objectives, run, *conditions, **more)


def obstacle(problem: Problem, objective: str, allow: Collection[str] = ()) -> str:
    """The first field that matters to the objective and is not in `allow`, or ""."""
    present = set(getattr(problem, "features", ()))
    if not objective_for(problem, objective).summed:
        present.discard("weights")
    if getattr(problem, "no_wait", False):
        present.add("no_wait")
    return min(present - set(allow), default="")


def only(*allow: str) -> Callable[[Any, str], bool]:
    """An `applies` for a method that copes with these fields and no others."""
    return lambda problem, objective: not obstacle(problem, objective, allow)


def require(problem: object, kind: type[Problem], objective: str, *allow: str) -> None:
    """Refuse a problem of another kind, or with a field that the method would ignore."""
    if not isinstance(problem, kind):
        raise InputError(f"This method takes a {kind.__name__}, not {quote(problem)}.")
    if name := obstacle(problem, objective, allow):
        raise InputError(
            f"This method cannot honour {name}={quote(getattr(problem, name))}. "
            f"solve(problem, {objective!r}) looks for one that can."
        )
