from dataclasses import replace
from itertools import chain, permutations, product

import pytest
from support.brute import flow_makespan, orders, seeded, small

import scheduling_lib as sl
from scheduling_lib import two_machines as two
from scheduling_lib.model import InfeasibleError, Request, Schedule, check
from scheduling_lib.two_machines.lag_conditions import LAG_CONDITION, formula_obstacle
from scheduling_lib.two_machines.lag_rules import stand_ins
from scheduling_lib.two_machines.methods import METHODS
from scheduling_lib.two_machines.one_way import delays


def makespan(shop, on_a, on_b):
    starts = [{}, {}]
    for side, (order, gaps) in enumerate([(on_a, shop.gaps_a), (on_b, shop.gaps_b)]):
        for k in (job - 1 for job in order):
            limits = [shop.release[k][side] if shop.release else 0]
            limits += [starts[0][k] + shop.lags[k]] if side else []
            for i, start in starts[side].items():
                gap = gaps[i] if gaps else shop.times[i][side]
                limits.append(start + (gap if isinstance(gap, int) else gap[k]))
            starts[side][k] = max(limits)
    return max(start + shop.times[k][side] for side in (0, 1) for k, start in starts[side].items())


def best_single(shop):
    return min(makespan(shop, order, order) for order in orders(len(shop.jobs)))


def best_pair(shop):
    return min(makespan(shop, *pair) for pair in product(orders(len(shop.jobs)), repeat=2))


def random_shop(chance, rows=False):
    n = chance.randint(1, 3 if rows else 4)
    gaps = [small(chance, n, 4, chance.randint(0, 2)) for _ in range(n)] if rows else small(chance, n)
    release = [small(chance, 2, 2) for _ in range(n)] if chance.random() < 0.6 else ()
    return two.LagShop([small(chance, 2, 3) for _ in range(n)], small(chance, n, 5), release, gaps)


def breaches(shop):
    return {rule: why for rule, why in two.one_order_test(shop).items() if why}


def test_the_general_model_agrees_with_exhaustive_search():
    for chance in seeded(250):
        shop = random_shop(chance, rows=True)
        n = len(shop.jobs)
        shop = replace(shop, gaps_b=[chance.choice([small(chance, n), 0, 2]) for _ in range(n)])
        for pair in product(orders(n), repeat=2):
            assert two.with_two_orders(shop, *pair).value == makespan(shop, *pair)
        result = two.best_two_orders(shop)
        assert result.optimal and result.value == best_pair(shop)


def test_the_defaults_are_a_flow_shop():
    times = sl.example("5.1.3").times[:4]
    for order in orders(4):
        assert sl.evaluate(two.LagShop(times), order).value == flow_makespan(times, order)
    assert two.LagShop(times).machine_ids == ("A", "B")


def test_where_the_test_passes_b_gains_nothing_from_its_own_order():
    shops = [random_shop(chance, rows=chance.random() < 0.5) for chance in seeded(900)]
    passing = [shop for shop in shops if len(shop.jobs) > 1 and not breaches(shop)]
    assert len(passing) > 60
    for shop in passing:
        for on_a, on_b in product(orders(len(shop.jobs)), repeat=2):
            assert makespan(shop, on_a, on_a) <= makespan(shop, on_a, on_b)


def test_the_short_cut_for_plain_gaps_finds_what_all_pairs_find():
    for chance in seeded(300):
        shop = random_shop(chance)
        n = len(shop.jobs)
        shop = replace(shop, gaps_b=small(chance, n))
        rows = replace(shop, gaps_a=[[g] * n for g in shop.gaps_a], gaps_b=[[g] * n for g in shop.gaps_b])
        assert breaches(shop).keys() == breaches(rows).keys()


def test_the_rules_find_the_best_single_order():
    shops = [shop for shop in map(random_shop, seeded(700)) if not formula_obstacle(shop)]
    assert len(shops) > 200
    for shop in shops:
        for rule in [two.best_of_candidates] + [two.by_lag_weights] * (not shop.release):
            result = rule(shop)
            assert result.value == best_single(shop)
            assert result.optimal == (not breaches(shop)) == ("one order" not in result.note)


def test_a_batch_lag_is_the_least_that_lets_every_piece_arrive_in_time():
    for chance in seeded(100):
        sizes, pieces = small(chance, 3, 4, 1), [small(chance, 2) for _ in range(3)]
        shop = two.batches(sizes, pieces)
        for size, (a, b), lag in zip(sizes, pieces, shop.lags, strict=True):
            assert lag == max((i + 1) * a - i * b for i in range(size))
        # Erratum: (2.11) holds for all batches, so a second order never helps.
        assert not breaches(shop) and two.by_lag_weights(shop).value == best_pair(shop)


def test_groups_agree_with_exhaustive_search():
    for chance in seeded(120):
        times = [small(chance, 2, 5) for _ in range(5)]
        extra = chance.choice([0, 3])
        shop = two.LagShop(times, [max(0, a - b) + chance.randint(0, extra) for a, b in times])
        jobs = chance.sample(range(1, 6), 5)
        groups = [jobs[:2], jobs[2:4], jobs[4:]]
        inner = product(*map(permutations, groups))
        allowed = {tuple(chain(*outer)) for runs in inner for outer in permutations(runs)}
        result = two.in_groups(shop, groups)
        assert result.order in allowed and result.value == min(makespan(shop, o, o) for o in allowed)


def test_erratum_2_1_compares_each_pair_of_release_times():
    shop = two.LagShop([(1, 1), (1, 1)], [1, 1], [(0, 1), (2, 1)])
    assert list(breaches(shop)) == ["(2.1) τ(l,A) − τ(k,A) ≤ δA"]
    assert sl.evaluate(shop, [1, 2]).value == 4


def test_erratum_2_6_is_about_times():
    shop = two.LagShop([(1, 1), (3, 1)], [0, 0])
    assert list(breaches(shop)) == ["(2.6) t(k,A) − t(k,B) ≤ ξ(k)"]
    assert sl.evaluate(shop, [1, 2]).value == 4


def test_erratum_2_9_includes_the_last_batch():
    assert sl.evaluate(two.batches([1, 1], [(1, 1), (2, 2)]), [1, 2]).value == 5


def test_erratum_batches_go_by_rising_weight():
    shop = two.batches([1, 1], [(1, 3), (3, 1)])
    assert (two.by_lag_weights(shop).value, sl.evaluate(shop, [2, 1]).value) == (5, 7)


def test_errata_of_the_example_with_five_jobs():
    shop = sl.example("5.2.7")
    result = two.best_of_candidates(shop)
    tails = [max(delays(stand_ins(shop), order[1:])) for order in result.steps.facts("candidate")]
    assert tails == [4, 9, 5, 7, 8] and result.steps.facts("end") == [23, 23, 22, 27, 21]
    assert breaches(shop) == {LAG_CONDITION: "jobs 5, 4: 4 > 3"}
    assert result.value == two.best_two_orders(shop).value == 21 and not result.optimal


@pytest.mark.parametrize("rule", [two.best_of_candidates, two.best_two_orders])
def test_a_stopped_search_claims_nothing(rule):
    assert not rule(two.LagShop([(3, 1), (1, 3)]), time_limit=0).optimal


@pytest.mark.parametrize(
    ("changes", "words"),
    [({"lags": [9, 2]}, "before 9"), ({"gaps_a": [4, 4]}, "too close"), ({"times": [(3, 1), (3, 3)]}, "needs 1"),
     ({"release": [(1, 0), (0, 0)]}, "before 1"), ({"gaps_b": [3, [4, 0]]}, "too close")],
)  # fmt: skip
def test_the_check_finds_each_broken_rule(changes, words):
    shop = sl.example("5.2.3")
    operations = two.with_two_orders(shop, [1, 2], [2, 1]).schedule.operations
    with pytest.raises(InfeasibleError, match=words):
        check(Schedule(replace(shop, **changes), operations))


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: two.LagShop([]), "empty"),
        (lambda: two.LagShop([(1, 2, 3)]), "times, job 1"),
        (lambda: two.LagShop([(1, 2)], [-1]), "lags, job 1"),
        (lambda: two.LagShop([(1, 2)], gaps_a=[[1, 2]]), "gaps_a, job 1"),
        (lambda: two.batches([0], [(1, 2)]), "sizes, batch 1"),
        (lambda: two.batches([1], [(1, -2)]), "piece_times"),
        (lambda: two.by_lag_weights(sl.example("5.2.7")), "one release time"),
        (lambda: two.best_of_candidates(two.LagShop([(3, 1)], [0])), r"\(2.6\)"),
        (lambda: two.in_groups(sl.example("5.2.3"), [[1]]), "leaves out job 2"),
        (lambda: two.best_two_orders(two.LagShop([(1, 1)] * 7)), "up to 6"),
    ],
)
def test_bad_input_is_named(call, words):
    with pytest.raises(sl.InputError, match=words):
        call()


def test_the_method_that_suits_a_small_shop_proves_the_optimum():
    for shop in map(random_shop, seeded(80)):
        method = next(m for m in METHODS if m.applies(shop, "makespan") and m.suits(shop))
        result = method.run(shop, Request("makespan", 10, 0))
        assert result.optimal and result.value == best_pair(shop)
