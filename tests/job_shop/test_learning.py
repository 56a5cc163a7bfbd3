from random import Random

import pytest

import scheduling_lib as sl
from scheduling_lib.job_shop import generate, learn_mixture, rank_search, sample_makespans
from scheduling_lib.job_shop.generators import choices
from scheduling_lib.job_shop.later.learning import Trials, rounds_side_by_side
from scheduling_lib.job_shop.learning import RANDOMISED, learning_rounds, repeat_learning
from scheduling_lib.job_shop.ranks import imitation, ranks
from scheduling_lib.job_shop.rules import as_rule
from scheduling_lib.job_shop.shop import Shop

A = sl.example("7.2.4a")


def test_learning_returns_the_best_schedule_that_it_met():
    learned = learn_mixture(A, 4, opening=3, series=2)
    tried = [value for each in learned.result.steps.facts("tried") for row in each for value in row]
    assert learned.built == len(tried) == 9 * 3 + 4 * 9 * 2
    assert learned.result.value == min(tried)
    assert repeat_learning(A, 1, 4, opening=3, series=2) == [min(tried)]


@pytest.mark.parametrize("second", ["FOFO", "FIFO→FOFO", RANDOMISED])
def test_side_by_side_each_run_learns_what_the_books_loop_does(second):
    shop = Shop(A)
    trials, seen = Trials(shop, as_rule("FIFO"), as_rule(second), 8, 5, 0), []
    series = trials.series

    def noted(settings, size):
        seen.append((settings.tolist(), (spans := series(settings, size)).tolist()))
        return spans

    trials.series = noted
    fast = [k.tolist() for k in rounds_side_by_side(trials, 3, 3, 2)]
    for run in range(5):
        rounds = iter(seen)

        def replayed(settings, size, run=run, rounds=rounds):
            asked, spans = next(rounds)
            assert settings == asked[run] and size == len(spans[run][0])
            return spans[run]

        assert [k for k, _ in learning_rounds(replayed, 3, 3, 2)] == [k[run] for k in fast]


@pytest.mark.parametrize("rules", [("FIFO→LRT", "LIFO"), ("LIFO", "FIFO→LRT")])
def test_learning_finds_out_which_rule_is_bad(rules):
    learned = learn_mixture(A, 2, *rules, series=6)
    assert all((k > 4) == (rules[1] == "LIFO") for k in learned.k)
    assert sum(sample_makespans(A, learned.rule, 50)) < 0.6 * sum(sample_makespans(A, "LIFO", 50))


def test_ranks_count_operations_and_not_time():
    shop = Shop(sl.JobShop([[("A", 9), ("B", 1)], [("B", 1), ("C", 1), ("A", 1)]]))
    assert ranks(shop, [0, 2, 1, 3, 4]) == [1, 2, 1, 2, 3]


def test_full_imitation_rebuilds_an_active_schedule():
    shop, chance = Shop(A), Random(0)
    for _ in range(20):
        order = [chosen.index for chosen, _, _ in choices(shop, as_rule("GT"), chance)]
        again = [chosen.index for chosen, _, _ in choices(shop, imitation(shop, order, [1]), chance)]
        assert shop.ends(again, shop.time) == shop.ends(order, shop.time)


def test_the_rank_search_keeps_its_best_and_beats_as_many_blind_tries():
    results = [rank_search(A, seed=seed) for seed in range(20)]
    for result in results:
        assert len(tried := result.steps.facts("tried")) == 40 and result.value == min(tried)
        assert "Rebuilt" in result.note
    blind = [min(sample_makespans(A, "GT", 40, seed)) for seed in range(20)]
    assert sum(result.value for result in results) < sum(blind)


def test_the_first_stage_alone_ends_after_p_failures():
    steps = rank_search(A, 0, 500, alpha=0.81, patience=3).steps
    assert len(set(steps.facts("best")[-4:])) == 1 and 13 <= steps.facts("built")[0] < 500


def test_no_time_still_gives_a_schedule():
    for result in (rank_search(A, time_limit=0), learn_mixture(A, time_limit=0).result):
        assert not result.optimal and result.value <= sum(t for route in A.routes for _, t in route)
    assert generate(A, learn_mixture(A, time_limit=0).rule).value >= 55
