import pytest
from support.brute import flow_optimum, one_machine_optimum, seeded, small

import scheduling_lib as sl
from scheduling_lib import best_first
from scheduling_lib.book import flow_shop_search as search
from scheduling_lib.flow_shop import branch_and_bound
from scheduling_lib.model.random_problems import random_flow_shop
from scheduling_lib.search import Clock, exhaustive_search


def test_exhaustive_search_honours_every_field():
    for chance in seeded(30):
        problem = sl.SingleMachine(*(small(chance, 4) for _ in range(4)), precedence=[(3, 1)])
        assert exhaustive_search(problem, "total_tardiness").value == one_machine_optimum(
            problem, "total_tardiness"
        )


def test_exhaustive_search_refuses_with_the_size():
    with pytest.raises(sl.InputError, match=r"20! ≈ 10\^18"):
        exhaustive_search(sl.SingleMachine([1] * 20))


def test_a_full_frontier_goes_depth_first_and_stays_exact(monkeypatch):
    monkeypatch.setattr(best_first, "FRONTIER_LIMIT", 2)
    for seed in range(30):
        problem = random_flow_shop(5, 3, seed)
        result = branch_and_bound(problem, "job")
        assert result.optimal and result.value == flow_optimum(problem.times)


@pytest.mark.parametrize("calls", range(1, 16, 2))
def test_an_interrupt_gives_a_schedule_and_a_true_bound(monkeypatch, calls):
    advance, countdown = search.advance, iter(range(calls, -1, -1))

    def interrupting(*arguments):
        if not next(countdown):
            raise KeyboardInterrupt
        return advance(*arguments)

    monkeypatch.setattr(search, "advance", interrupting)
    result = branch_and_bound(sl.example("6.2.2"), "job")
    assert result.bound <= 29 <= result.value and not result.optimal


def test_an_interrupt_expires_the_outer_clock_too():
    with Clock(None) as outer:
        with Clock(5):
            raise KeyboardInterrupt
        assert outer.expired
