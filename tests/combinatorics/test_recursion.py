import math
from fractions import Fraction
from itertools import combinations, product
from random import Random

import pytest
from support.brute import orders, seeded

from scheduling_lib import InputError
from scheduling_lib.combinatorics import Recurrence, minimise, predicted_work
from scheduling_lib.combinatorics.recursion import merge, offers


def arbitrary_step(seed):
    """A step that depends on all that it may see, and never falls as the value grows."""

    def step(value, around):
        draw = Random(f"{seed}{sorted(around[0])}{around[1]}{around[2]}").randint
        return max(value * draw(0, 2) + Fraction(draw(-4, 4), 2), draw(-9, 1))

    return step


def along(order, step, s, t):
    value = 0
    for k in range(1, len(order) + 1):
        value = step(value, (order[:k][:-s], order[:k][-s:], order[k:][:t]))
    return value


def test_any_recurrence_agrees_with_exhaustive_search():
    for seed, chance in enumerate(seeded(90)):
        n, s, t = chance.randint(1, 5), chance.randint(1, 3), chance.randint(0, 3)
        arcs = [pair for pair in combinations(chance.sample(range(1, n + 1), n), 2) if chance.random() < 0.2]
        step = arbitrary_step(seed)
        costs = {order: along(order, step, s, t) for order in orders(n, arcs)}
        rule = Recurrence(n, step, s, t, precedence=arcs)
        best = minimise(rule).value
        assert best.optimal and best.value == costs[best.order] == min(costs.values())
        for cut in (minimise(rule, keep=2).value, minimise(rule, time_limit=0).value):
            assert cut.value == costs[cut.order]
            assert cut.value == best.value or not cut.optimal


def test_the_counts_5_13_to_5_15_are_those_of_a_run():
    for n, s, t in product(range(1, 7), (1, 2, 3), (0, 1, 2)):
        run, formula = minimise(Recurrence(n, lambda f, at: f, s, t)).value.work, predicted_work(n, s, t)
        assert run[:2] == formula[:2]
        assert run.held == formula.held if n > s + t else run.held <= formula.held


def test_offers_and_merge_do_a_stage():
    rule, best = Recurrence(3, lambda f, at: 2 * f + at.recent[0]), {}
    merge(rule, offers(rule, [(1, (1,)), (2, (2,))], 2), 2, best)
    assert sorted(best.values()) == [(4, (1, 2)), (5, (1, 3)), (7, (2, 3))]


def never(value, around):
    raise AssertionError("The refusal must come before any work.")


@pytest.mark.parametrize(
    "rule",
    [
        Recurrence(25, never),
        Recurrence(12, never, 4, 4),
        Recurrence(2000, never),
        Recurrence(30, never, precedence=[(1, 2)]),
        Recurrence(100, never, precedence=[(k, k + 10) for k in range(1, 91)]),
        Recurrence(30, never, options=[(2 * k, 2 * k + 1) for k in range(30)]),
    ],
)
def test_what_would_not_fit_is_refused_before_any_work(rule):
    with pytest.raises(InputError, match=r"would hold .*\d.* states"):
        minimise(rule)


def test_a_narrow_order_or_a_beam_goes_far():
    assert minimise(Recurrence(60, lambda f, at: f, precedence=[(k, k + 2) for k in range(1, 59)])).value[2]
    assert not minimise(Recurrence(40, lambda f, at: f + at.recent[0]), keep=3).value.optimal


def test_a_long_order_is_completed_when_time_is_up():
    best = minimise(Recurrence(300, lambda f, at: f + at.recent[0], t=1), keep=5, time_limit=0).value
    assert (best.value, len(set(best.order)), best.optimal) == (300 * 301 // 2, 300, False)


def test_the_memory_limit_also_holds_during_a_run(monkeypatch):
    monkeypatch.setattr("scheduling_lib.combinatorics.recursion.MAX_BYTES", 30_000)
    rule = Recurrence(8, lambda f, at: f + 1, summary=tuple)
    with pytest.raises(InputError, match="allows itself 0.03 MB"):
        minimise(rule)
    assert minimise(rule, keep=4).value.value == 8


def test_an_interrupt_leaves_a_whole_order():
    calls = iter(range(10**6))

    def step(value, around):
        if next(calls) == 20:
            raise KeyboardInterrupt
        return value + 1

    best = minimise(Recurrence(6, step)).value
    assert (best.value, sorted(best.order), best.optimal) == (6, [1, 2, 3, 4, 5, 6], False)


def test_bad_recurrences_and_orders_are_refused():
    with pytest.raises(InputError, match="forbidden"):
        minimise(Recurrence(3, lambda f, at: math.inf))
    with pytest.raises(InputError, match="s must be"):
        Recurrence(3, never, s=0)
    with pytest.raises(InputError, match="Place 1"):
        Recurrence(2, never, precedence=[(1, 2)]).values([2, 1])
