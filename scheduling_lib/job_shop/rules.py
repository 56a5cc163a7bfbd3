"""The rules by which a generator chooses the next operation, their chains and mixtures: §7.2.2–7.3.2."""

import math
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction

from ..book.generators import Chain, Priority
from ..model import InputError, Number, exact, quote, show
from ..model.numbers import listed

NAMES = ("R", "FIFO", "LIFO", "SIO", "FOFO", "LRT", "A", "GT")  # the last two look at the candidates together


@dataclass(frozen=True, repr=False)
class Rule:
    """Chains, and the odds of using each. The steps fall into equal groups, one for each row of odds."""

    name: str
    chains: tuple[Chain, ...]
    odds: tuple[tuple[float, ...], ...] = ((1.0,),)

    def __repr__(self) -> str:
        return f"Γ({self.name})"


RuleLike = str | Priority | Sequence[str | Priority] | Rule


def link_name(link: str | Priority) -> str:
    return link if isinstance(link, str) else getattr(link, "__name__", "own rule").strip("<>")


def as_rule(rule: RuleLike) -> Rule:
    """A rule from a name, a chain such as "FIFO→LRT" or "FIFO->LRT", a function, or a list of these."""
    if isinstance(rule, Rule):
        return rule
    chain: list[str | Priority] = []
    for part in [rule] if isinstance(rule, str) or callable(rule) else listed(rule, "The rule"):
        chain += map(str.strip, re.split("→|->", part.upper())) if isinstance(part, str) else [part]
    for link in chain or [""]:
        if not callable(link) and link not in NAMES:
            raise InputError(f"Unknown rule {quote(link)}. Give a function, or one of: {', '.join(NAMES)}.")
    return Rule("→".join(map(link_name, chain)), (tuple(chain),))


def probability(value: object, place: str) -> Number:
    if (number := exact(value, place)) > 1:
        raise InputError(f"{place} must be from 0 to 1, not {show(number)}.")
    return number


def mixture(rules: Sequence[RuleLike], *odds: Sequence[Number]) -> Rule:
    """At each step use one of the rules, drawn with these odds: §7.3.2.

    With several rows of odds, the first group of steps uses the first row, and so on.

    >>> mixture(["FIFO", "SIO"], [0.75, 0.25])
    Γ(0.75 FIFO, 0.25 SIO)
    """
    parts = [as_rule(rule) for rule in listed(rules, "The rules")]
    rows = [[probability(share, "A rule's share") for share in listed(row, "The odds")] for row in odds]
    for row in rows or [[]]:
        if len(row) != len(parts) or not math.isclose(sum(row), 1):
            given = ", ".join(map(show, row))
            raise InputError(f"The odds must be {len(parts)} numbers that add up to 1, not ({given}).")
    if grouped := [part for part in parts if len(part.odds) > 1]:
        raise InputError(f"{grouped[0]!r} changes from group to group, so it cannot be mixed again.")
    name = ", ".join(f"{float(share):.3g} {part.name}" for share, part in zip(rows[0], parts, strict=True))
    if len(rows) > 1:
        name = f"{', '.join(part.name for part in parts)}, mixed in {len(rows)} groups"
    flat = (
        tuple(float(share) * inner for share, part in zip(row, parts, strict=True) for inner in part.odds[0])
        for row in rows
    )
    return Rule(name, tuple(chain for part in parts for chain in part.chains), tuple(flat))


def in_shares(first: RuleLike, second: RuleLike, setting: Iterable[int], levels: int) -> Rule:
    """A group of steps for each k of the setting, which uses the `first` rule with probability k / `levels`."""
    return mixture([first, second], *([Fraction(k, levels), 1 - Fraction(k, levels)] for k in setting))


def randomised(rule: RuleLike, trust: Number = 0.75) -> Rule:
    """Follow the rule with probability `trust`, and otherwise take any candidate: Γ_R, §7.2.3.

    The book leaves the probability open; the default is ours.
    """
    share = probability(trust, "trust")
    mixed = mixture([rule, "R"], [share, 1 - share])
    return Rule(f"randomised {as_rule(rule).name}", mixed.chains, mixed.odds)
