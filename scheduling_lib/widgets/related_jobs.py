"""Related jobs: pull them together by hand, price a broken prerequisite, lay out a tape."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import combinations, permutations

from ..model import InputError, Number, Step, counted, show
from ..scenes import Scene
from ..scenes.columns import Column, columns
from ..single_machine.related_jobs import (
    Links,
    RelatedJobs,
    closest_order,
    link_cost,
    product_links_order,
    tape_travel,
)
from .kit.controls import OrderControl, entry, slider
from .kit.lab import Lab
from .kit.typed import typed_numbers

MOST_FILES = 20


def _priced(problem: RelatedJobs, priced: RelatedJobs, order: tuple[int, ...], opening: str) -> Step:
    """The order at the prices of `priced`, stressing the pairs that `problem` wants the other way."""
    wrong = [(i, j) for i, j in combinations(order, 2) if problem.link(i, j) > problem.link(j, i)]
    pairs = counted(len(wrong), "pair") if wrong else "no pair"
    text = f"{opening} costs {show(link_cost(priced, order))}, with {pairs} the wrong way round."
    return Step(text, (Links(priced, order, marked=wrong),))


def pull_together(problem: RelatedJobs, order: Sequence[int] | None = None) -> Lab:
    """Swap neighbours, and see what each link costs."""

    def view(order: tuple[int, ...]) -> Step:
        return _priced(problem, problem, order, "This order")

    return Lab("Your order", view, order=OrderControl(problem, order))


def price_of_disorder(problem: RelatedJobs, price: int) -> Lab:
    """Set R, the dearer link of each unequal pair, and see the best order."""

    def view(price: int) -> Step:
        links = [list(row) for row in problem.links]
        for i, j in permutations(problem.jobs, 2):
            if problem.link(i, j) > problem.link(j, i):
                links[i - 1][j - 1] = price
        priced = replace(problem, links=links)
        return _priced(problem, priced, closest_order(priced).value.order, f"With R = {price} the best order")

    return Lab("The price of disorder", view, price=slider("R", price, 0, max(price, 20)))


def _tape(chances: Sequence[Number], order: Sequence[int]) -> Scene:
    bars = [
        Column(job, at, at + 1, round(float(chances[job - 1]), 2), str(job)) for at, job in enumerate(order)
    ]
    alt = f"Bar chart of the chances of the files in the order {tuple(order)}."
    return columns("The best tape: each file's chance, from left to right", alt, bars)


def lay_out_tape(requests: Sequence[Number]) -> Lab:
    """Type how often each file is asked for, and see the best tape against the sorted one."""

    def view(text: str) -> Step:
        counts = typed_numbers(text, "The list of requests")
        if not any(counts) or len(counts) > MOST_FILES:
            raise InputError(f"Give 1 to {MOST_FILES} counts that are not all 0; there are {len(counts)}.")
        chances = [Fraction(count) / sum(counts) for count in counts]
        order = product_links_order(chances).value.order
        falling = sorted(order, key=lambda job: -chances[job - 1])
        best, plain = (float(tape_travel(chances, files)) for files in (order, falling))
        caption = (
            f"The head travels {best:.3f} file lengths on average; with the most wanted first, {plain:.3f}."
        )
        return Step(caption, (_tape(chances, order),))

    return Lab("The tape", view, text=entry("Requests for each file", " ".join(map(show, requests)), 520))
