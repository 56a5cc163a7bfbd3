"""The search by ranks, §7.3.4. Rebuilt: the middle of that paragraph is missing from our copy.

The text gives the ranks, the active schedules, the start from Γ(A), a number α for each part of
the schedule, and two stages. What α and p mean, and the order of the trials, are our reading.
All its schedules are said to be active, so Γ(A) is read as Giffler and Thompson's generator.
"""

import sys
from collections.abc import Sequence
from contextlib import suppress
from itertools import islice
from random import Random

from ..book import learning as book
from ..book.generators import Candidate, Chain, Odds, choices, mixed
from ..model import JobShop, Number, Recorder, Result, counted, show, show_value, whole
from ..search import Clock
from .rules import Rule, probability
from .shop import Shop

NOTE = "Rebuilt from a paragraph of which a part is missing."


def ranks(shop: Shop, order: Sequence[int]) -> list[int]:
    """An operation's rank is the number of operations in the longest chain that ends with it."""
    found = dict(zip(order, book.ranks((shop.job[op], shop.machine[op]) for op in order), strict=True))
    return [found.get(op, 0) for op in range(shop.size)]


def imitation(shop: Shop, order: Sequence[int], alphas: Sequence[float]) -> Rule:
    """Settle each conflict as the ranks of `order` say with probability α, and otherwise by lot."""
    rank = ranks(shop, order)
    by_rank, by_lot = ("GT", lambda candidate: rank[candidate.index]), ("GT",)
    return Rule("ranks", (by_rank, by_lot), tuple((alpha, 1 - alpha) for alpha in alphas))


def rank_search(
    problem: JobShop, parts: int = 3, schedules: int = 40, *,
    alpha: Number = 0.75, patience: int = 2, opening: int = 10, seed: int = 0, time_limit: float = 10,
) -> Result:  # fmt: skip
    """Improve a schedule by building others that mostly keep its ranks: §7.3.4, rebuilt.

    Starts from the best of `opening` random active schedules. The first stage imitates it with one
    `alpha`, until `patience` (the book's p) tries in a row fail. The second loosens one of `parts`
    parts at a time; `parts=0` leaves it out. A heuristic for J || Cmax; builds at most `schedules`.
    """
    shop, chance = Shop(problem), Random(whole(seed, "seed"))
    parts, schedules = whole(parts, "parts", 0, shop.size), whole(schedules, "schedules", 1)
    patience, opening = whole(patience, "patience"), whole(opening, "opening", 1)
    share, clock = float(probability(alpha, "alpha")), Clock(time_limit)
    record, built, schedule = Recorder(shop.size), 0, shop.schedule(range(shop.size))

    def build(rules: list[Chain], odds: Odds) -> list[Candidate]:
        chosen = choices(problem, mixed(rules, odds, shop.size, chance), chance, lambda c: 0)
        placed = [op for op, _, _ in clock.watch(chosen)]
        if len(placed) < shop.size:
            raise TimeoutError
        return placed

    with clock, suppress(TimeoutError):
        tries = book.search_by_ranks(build, parts, share, patience, opening)
        for odds, placed, better in islice(tries, min(schedules, sys.maxsize)):
            built, span = built + 1, max(op.end for op in placed)
            if better:
                schedule, least = shop.schedule([op.index for op in placed]), span
            if record:
                alphas = tuple(odds) if built > opening else ()
                how = f"With α = {show_value(alphas)}, schedule" if alphas else "Drawn by lot, schedule"
                verdict = "the best so far, so its ranks are kept" if better else "no better"
                text = f"{how} {built} takes {show(span)}: {verdict}."
                record(text, schedule, tried=span, best=least, alphas=alphas)
    steps = record.finish(f"This is the best of {counted(built, 'schedule')}.", schedule, built=built)
    return Result(schedule, "makespan", "search by ranks, §7.3.4", steps=steps, note=NOTE)
