"""The three classes of penalty for which one number ranks a job: chapter 3, Theorems 3.2.1 and 3.2.3."""

import math
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal, NamedTuple

from ..book.priorities import common_priority, exponential_priority, linear_priority
from ..model import Number, Penalty, SingleMachine
from ..model.penalties import Expression
from .monotonicity import trend

Terms = dict[Hashable, Number]  # a sum: each term, with its coefficient. The constant term is 1.


@dataclass(frozen=True)
class Growth:
    """The function base^(rate·x); exact where its values are rational."""

    base: Penalty
    rate: Number

    def __call__(self, x: Number) -> Number:
        return self.base(self.rate * x)

    def rise(self, x: Number) -> Number:
        """The value less 1. In floats, subtracting would lose the digits of a small exponent."""
        value = self(x)
        return math.expm1(math.log(self.base(1)) * self.rate * x) if isinstance(value, float) else value - 1


_EXP = Penalty("exp(x)")


def _sum(left: Terms, right: Terms, factor: Number) -> Terms:
    total = dict(left)
    for term, coefficient in right.items():
        total[term] = total.get(term, 0) + factor * coefficient
    return {term: coefficient for term, coefficient in total.items() if coefficient}


def _terms(expression: Expression) -> Terms:
    if not isinstance(expression, tuple):
        return {"x": 1} if isinstance(expression, str) else {1: expression}
    name, left, right = expression[0], expression[1], expression[-1]
    if name in ("+", "-"):
        return _sum(_terms(left), _terms(right), 1 if name == "+" else -1)
    if name == "*" and isinstance(left, Number):
        return _sum({}, _terms(right), left)
    if name in ("*", "/") and isinstance(right, Number) and right:
        return _sum({}, _terms(left), right if name == "*" else Fraction(1) / right)
    base = math.e if name == "exp" else left if name == "^" else None
    if isinstance(base, Number) and base > 0 and base != 1:
        exponent = _terms(right)
        if "x" in exponent and exponent.keys() <= {1, "x"}:
            rate, shift = exponent["x"], exponent.get(1, 0)
            if isinstance(base, float):
                return {Growth(_EXP, rate * math.log(base)): _EXP(shift * math.log(base))}
            power = Penalty(f"({base})^x")
            return {Growth(power, rate): power(shift)}
    return {expression: 1}


def _varying_part(penalty: Callable[[Number], Number], weight: Number) -> Terms:
    terms: Terms = _terms(penalty.expression) if isinstance(penalty, Penalty) else {("code", id(penalty)): 1}
    return {term: weight * value for term, value in terms.items() if term != 1 and weight * value}


class Block(NamedTuple):
    """Jobs run back to back: their time, and Σa or, if exponential, Σa·exp(αx) when begun at 0."""

    time: Number
    weight: Number


@dataclass(frozen=True)
class PenaltyClass:
    """Penalties a·x + b ("linear"), a·exp(αx) + b ("exponential") or φ(x) + b ("common")."""

    kind: Literal["linear", "exponential", "common"]
    times: Sequence[Number]
    factors: Sequence[Number] = ()
    growth: Growth | None = None

    def block(self, job: int) -> Block:
        time, factor = self.times[job - 1], self.factors[job - 1] if self.factors else 1
        return Block(time, factor * self.growth(time) if self.growth else factor)

    def priority(self, block: Block) -> Number:
        """Of two neighbouring blocks, the one of higher priority goes first, whenever they start."""
        if self.kind == "common":
            return common_priority(block.time)
        if not self.growth:
            if block.time:
                return linear_priority(block.weight, block.time)
        elif rise := self.growth.rise(block.time):
            return exponential_priority(block.weight, rise)
        rising = not self.growth or (self.growth.base(1) > 1) == (self.growth.rate > 0)
        return math.inf if (block.weight >= 0) == rising else -math.inf  # no time: first, if its cost rises

    def omega(self, block: Block) -> Number:
        """The book's ω. In the exponential class it is −1/priority, which ranks alike if all a > 0."""
        priority = self.priority(block)
        if not self.growth or min(self.factors) <= 0:
            return priority
        return -1 / priority if priority else -math.inf


def penalty_class(problem: SingleMachine, objective: str = "total_penalty") -> PenaltyClass | None:
    """The class that all the jobs' weighted penalties belong to, read from their formulas.

    >>> penalty_class(SingleMachine(times=[1, 2], penalties=["3*2^x", "2^(x - 1) + 7"])).kind
    'exponential'
    """
    if objective == "total_completion":
        return PenaltyClass("linear", problem.times, problem.weights)
    parts: list[Terms] = []
    shapes: set[Hashable] = set()
    for job, penalty in enumerate(problem.penalties, 1):
        parts.append(_varying_part(penalty, problem.weight(job)))
        shapes.update(parts[-1])
        if len(shapes) > 1 and parts[-1] != parts[0]:
            return None
    shape, *others = shapes or {"x"}
    factors = [part.get(shape, 0) for part in parts]
    if not others and shape == "x":
        return PenaltyClass("linear", problem.times, factors)
    if not others and isinstance(shape, Growth):
        return PenaltyClass("exponential", problem.times, factors, shape)
    if all(part == parts[0] for part in parts) and trend(problem, objective).rising:
        return PenaltyClass("common", problem.times)
    return None
