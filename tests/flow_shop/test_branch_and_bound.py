import pytest
from support.brute import flow_makespan, flow_optimum, orders, seeded, small

import scheduling_lib as sl
from scheduling_lib.flow_shop import branch_and_bound, lower_bound
from scheduling_lib.flow_shop.bounds import bound_with_run_in

every_bound = pytest.mark.parametrize("bound", ["machine", "job", "both"])


def shops(count):
    for chance in seeded(count):
        machines = chance.randint(1, 5)
        yield sl.FlowShop([small(chance, machines) for _ in range(chance.randint(1, 5))])


@every_bound
def test_agrees_with_exhaustive_search(bound):
    for shop in shops(120):
        result = branch_and_bound(shop, bound)
        assert result.optimal and bound_with_run_in(shop) <= result.value == flow_optimum(shop.times)
        assert ("one order" in result.note) == (shop.machines > 3)


@every_bound
def test_no_order_beats_the_bound_of_its_start(bound):
    for shop in shops(30):
        for order in orders(len(shop.jobs)):
            bounds = [lower_bound(shop, order[:length], bound) for length in range(len(order) + 1)]
            assert max(bounds) == bounds[-1] == flow_makespan(shop.times, order)


def test_the_job_bound_is_formula_2_6():
    # After job 4 the machines are free at 2, 10, 14; the lines are 2 + 23, 10 + 16 and 14 + 15.
    assert lower_bound(sl.example("6.2.2"), [4], "job") == 29
    assert lower_bound(sl.example("6.2.2"), [], "job") == 17 + 1 + 4 + 2 + 1


def test_the_books_order_of_expansion():
    expanded = branch_and_bound(sl.example("6.2.2")).steps.facts("expanded")
    assert expanded == [(), (4,), (4, 2), (4, 2, 1), (4, 2, 1, 3)]
