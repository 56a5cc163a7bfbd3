"""Generators, which build a schedule one operation at a time: chapter 7, §2."""

from collections.abc import Iterator
from random import Random
from typing import Any

from ..book import generators as book
from ..book.generators import Candidate, Choice, Priority
from ..model import Gantt, InputError, JobShop, Recorder, Result, Schedule, quote
from ..model.numbers import Number, counted, show, whole
from ..model.questions import tie_break
from ..search import Clock
from .reasons import candidate_table, which_job, why_chosen
from .rules import Rule, RuleLike, as_rule, link_name
from .shop import Shop

MAX_TOLD = 100_000  # candidates kept for the steps: more than the record has room for
MAX_COUNT = 5_000_000
MAX_KEPT_OPERATIONS = 2_000_000


class Floor(book.Floor):
    """The book's floor, made from a numbered shop."""

    delays_others = book.delays_others
    narrow = book.narrow

    def __init__(self, shop: Shop) -> None:
        super().__init__(shop.problem)


def _checked(own: Priority) -> Priority:
    """A user's rule, which is stopped if it gives values that cannot be ranked."""
    last: list[Any] = []

    def priority(candidate: Candidate) -> Any:
        value = own(candidate)
        if value is None or value != value:  # NaN differs from itself
            raise InputError(f"The rule {link_name(own)} must give a number, not {quote(value)}.")
        last[:] = [*last[-1:], value]
        try:
            min(last)
        except TypeError:
            raise InputError(f"The rule {link_name(own)} must give numbers, not {quote(last)}.") from None
        return value

    priority.__name__ = link_name(own)
    return priority


def choices(shop: Shop, rule: Rule, chance: Random, tie: Priority = lambda c: 0) -> Iterator[Choice]:
    """Each operation as it is chosen, with the chain used and the candidates left after each link."""
    chains = [tuple(_checked(link) if callable(link) else link for link in chain) for chain in rule.chains]
    return book.choices(shop.problem, book.mixed(chains, rule.odds, shop.size, chance), chance, tie)


def generate(
    problem: JobShop, rule: RuleLike = "FIFO→LRT", seed: int = 0, *, time_limit: float = 10
) -> Result:
    """One schedule for J || Cmax by a generator Γ, §7.2. Feasible, with no promise of quality.

    `rule` is R, A, FIFO, LIFO, SIO, FOFO, LRT, or GT for Giffler and Thompson's conflict set; a
    chain such as "GT→LRT"; a function of a `Candidate`, whose least value wins; a list of these;
    or the result of `randomised` or `mixture`. Lots are drawn for the ties that remain.

    >>> from scheduling_lib import example
    >>> generate(example("7.2.4a"), "FIFO→FOFO").value
    88
    """
    shop, rule, chance = Shop(problem), as_rule(rule), Random(whole(seed, "seed"))
    record, order, told = Recorder(shop.size), list[int](), list[Choice]()

    def as_the_reader(candidate: Candidate) -> int:
        return tie_break(f"step {len(order) + 1}")(candidate.job) if record.asking else 0

    with Clock(time_limit) as clock:
        for choice in choices(shop, rule, chance, as_the_reader):
            order.append(choice[0].index)
            if clock.expired:
                break
            if len(told) * len(shop.first) < MAX_TOLD:
                told.append(choice)
    rest = sorted(set(range(shop.size)) - set(order))
    note = f"The generator was stopped; {counted(len(rest), 'operation')} follow job by job." * bool(rest)
    schedule = shop.schedule(order + rest)
    end = max(schedule.ends.values())
    for number, (chosen, chain, left) in enumerate(told, 1):  # told last, so that the time axis holds still
        if record.asking and len(left[0]) > 1:
            before = Gantt(Schedule(problem, schedule.operations[: number - 1]), horizon=end)
            record.ask(which_job(problem, number, (chosen, chain, left), before))
        if record:
            so_far = Schedule(problem, schedule.operations[:number])
            chart = Gantt(so_far, so_far.operations[-1:], horizon=end)
            table = candidate_table(problem, left[0], chosen)
            record(why_chosen(problem, chosen, chain, left), chart, table, job=chosen.job)
    steps = record.finish(f"All is placed, and ends at {show(end)}.", schedule)
    return Result(schedule, "makespan", f"generator {rule!r}, §7.2", steps=steps, note=note)


def sample_makespans(problem: JobShop, rule: RuleLike, count: int, seed: int = 0) -> list[Number]:
    """The makespans of `count` schedules from one generator; `rule` is as for `generate`.

    They are distributed as those of `generate`, but the lots are drawn in another way. A rule
    that holds a function of your own runs at the speed of `generate`.

    >>> from scheduling_lib import example
    >>> sample_makespans(example("7.2.4a"), "FIFO→FOFO", 3)
    [88, 88, 88]
    """
    from .later.sampling import sample  # only now, as it loads NumPy

    shop = Shop(problem)
    found = sample(shop, rule, whole(count, "count", 1, MAX_COUNT), seed)
    return [ticks * shop.unit for spans, _ in found for ticks in spans.tolist()]


def sample_schedules(problem: JobShop, rule: RuleLike, count: int, seed: int = 0) -> list[Schedule]:
    """The schedules whose makespans `sample_makespans` gives for the same arguments."""
    from .later.sampling import sample  # only now, as it loads NumPy

    shop = Shop(problem)
    found = sample(shop, rule, whole(count, "count", 1, max(MAX_KEPT_OPERATIONS // shop.size, 1)), seed)
    return [shop.schedule(shop.order_of(row)) for _, jobs in found for row in jobs.tolist()]
