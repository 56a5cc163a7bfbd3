from itertools import combinations, permutations, product

import pytest
from support.brute import flow_makespan, flow_optimum, orders, seeded, small
from support.clock import expire_after

import scheduling_lib as sl
from scheduling_lib.flow_shop import branch_and_bound, elimination, neighbour_relation
from scheduling_lib.flow_shop.bounds import BOUNDS, after
from scheduling_lib.flow_shop.elimination import RULES, delays, no_later, theorem_3_1, theorem_3_2
from scheduling_lib.flow_shop.paths import path_with_turns
from scheduling_lib.flow_shop.yue_han import crossing, goes_ahead, nabeshima
from scheduling_lib.model import Recorder

MIXES = [mix for size in range(1, 5) for mix in combinations(RULES, size)]


def tied_shops(count, jobs=(2, 5)):
    for chance in seeded(count):
        machines, high = chance.randint(1, 4), chance.choice([1, 2, 3, 6])
        rows = [small(chance, machines, high) for _ in range(chance.randint(*jobs))]
        if chance.random() < 0.3:
            rows[-1] = rows[0]
        yield sl.FlowShop(rows)


@pytest.fixture
def unrecorded(monkeypatch):
    monkeypatch.setattr(Recorder, "__bool__", lambda self: False)


@pytest.mark.usefixtures("unrecorded")
@pytest.mark.parametrize("bound", ["machine", "none"])
def test_every_mix_of_rules_keeps_the_optimum(bound, monkeypatch):
    # With a bound of 0 the rules do all the pruning, so the bound cannot hide a fault of theirs.
    monkeypatch.setitem(BOUNDS, "none", lambda free, rest: [0])
    for shop in tied_shops(120):
        best = flow_optimum(shop.times)
        for mix in MIXES:
            result = branch_and_bound(shop, bound, rules=mix)
            assert result.optimal and result.value == best, (shop, mix)


@pytest.mark.usefixtures("unrecorded")
def test_a_search_stopped_at_any_moment_gives_a_true_bound(monkeypatch):
    for shop, patience in product(tied_shops(25, (5, 5)), range(0, 120, 7)):
        expire_after(monkeypatch, patience)
        result = branch_and_bound(shop, "both", rules=RULES)
        assert result.bound <= flow_optimum(shop.times) <= result.value


def test_a_full_memory_only_prunes_less(monkeypatch):
    monkeypatch.setattr(elimination, "REMEMBERED_NUMBERS", 100)
    for shop in tied_shops(60):
        assert branch_and_bound(shop, rules=RULES).value == flow_optimum(shop.times)


@pytest.mark.usefixtures("unrecorded")
def test_each_rule_saves_nodes():
    shop = sl.FlowShop(sl.example("yue-han.4").times[2:])
    plain = branch_and_bound(shop).tree.size
    assert all(branch_and_bound(shop, rules=[rule]).tree.size < plain for rule in RULES)


@pytest.mark.parametrize("rules", ["simple", ["simpel"], [None], 3])
def test_unknown_rules_are_refused(rules):
    with pytest.raises(sl.InputError, match="rule"):
        branch_and_bound(sl.example("6.2.2"), rules=rules)


def test_theorems_3_1_and_3_2_on_every_completion():
    held = 0
    for shop in tied_shops(150, (3, 5)):
        for head in ([], [3]):
            free, (a, b) = after(shop, head)[0], shop.times[:2]
            assert theorem_3_1(free, a, b) or not theorem_3_2(free, a, b)
            if theorem_3_1(free, a, b):
                held += 1
                for rest in permutations(set(shop.jobs) - {1, 2, *head}):
                    moved = flow_makespan(shop.times, [*head, 1, 2, *rest])
                    for cut in range(len(rest) + 1):
                        assert moved <= flow_makespan(shop.times, [*head, 2, *rest[:cut], 1, *rest[cut:]])
    assert held > 50


def test_two_jobs_can_eliminate_each_other():
    assert theorem_3_1((0, 0), (1, 2), (1, 1)) and theorem_3_1((0, 0), (1, 1), (1, 2))
    assert branch_and_bound(sl.FlowShop([[1, 2], [1, 1]]), rules=["theorem 3.1"]).value == 4


def test_erratum_3_14_compares_with_the_time_of_a():
    head, a, b = times = (2, 2), (2, 1), (2, 2)
    free = after(sl.FlowShop(times), [1])[0]
    assert no_later(delays(free, a, b)[:-1], head[1:]) and a[0] <= b[0]
    assert (flow_makespan(times, [1, 2, 3]), flow_makespan(times, [1, 3, 2])) == (8, 7)
    assert not theorem_3_2(free, a, b)


def test_the_largest_feasible_sum_is_the_makespan():
    for shop in tied_shops(60):
        corners = (c for c in product(shop.jobs, repeat=shop.machines - 1) if list(c) == sorted(c))
        sums = [path_with_turns(shop, tuple(shop.jobs), turns).length for turns in corners]
        assert max(sums) == flow_makespan(shop.times, shop.jobs)


def test_theorem_4_swapping_such_neighbours_loses_nothing():
    for shop in tied_shops(80, (2, 4)):
        relation = neighbour_relation(shop)
        for order, k in product(orders(len(shop.jobs)), range(len(shop.jobs) - 1)):
            if order[k : k + 2] in relation:
                swapped = (*order[:k], order[k + 1], order[k], *order[k + 2 :])
                assert flow_makespan(shop.times, order) <= flow_makespan(shop.times, swapped)


@pytest.mark.parametrize(("machines", "values"), [(3, 4), (4, 3)])
def test_theorems_5_and_6_on_every_small_pair(machines, values):
    spans = list(combinations(range(machines), 2))
    for i, j in product(product(range(values), repeat=machines), repeat=2):
        assert goes_ahead(i, j) or not nabeshima(i, j)
        assert goes_ahead(i, j) == all(crossing(i, j, u, v) <= crossing(j, i, u, v) for u, v in spans)


def test_erratum_condition_18_is_no_precedence():
    shop = sl.FlowShop([[1, 8, 3], [4, 3, 8], [1, 6, 2]])
    assert (1, 3) in neighbour_relation(shop)
    assert min(flow_makespan(shop.times, order) for order in orders(3, [(1, 3)])) == 22
    assert branch_and_bound(shop, rules=["neighbours"]).value == 21


def test_the_rebuilt_third_example():
    times = sl.example("yue-han.3").times
    assert flow_makespan(times, (2, 3, 4, 1)) == 63
    assert flow_makespan(times, (2, 3, 1, 4)) == flow_optimum(times) == 62
