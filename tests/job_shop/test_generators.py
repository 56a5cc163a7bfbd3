from collections import Counter
from fractions import Fraction
from random import Random

import pytest
from support.brute import seeded
from support.shops import active_schedules, every_schedule, length, small_shop, starts_of

import scheduling_lib as sl
from scheduling_lib.job_shop import generate, mixture, randomised, sample_makespans, sample_schedules
from scheduling_lib.job_shop.generators import Floor, choices
from scheduling_lib.job_shop.rules import NAMES, as_rule
from scheduling_lib.job_shop.shop import Shop
from scheduling_lib.model import check

A, B = sl.example("7.2.4a"), sl.example("7.2.4b")


def reached(problem, rule, count=600):
    return {starts_of(schedule) for schedule in sample_schedules(problem, rule, count)}


@pytest.mark.parametrize(
    ("problem", "rule", "value"),
    [(A, "FIFO→FOFO", 88), (A, "FIFO->LRT", 61), (B, ["FIFO", "FOFO"], 1267), (B, "fifo → lrt", 1501)],
)
def test_the_chains_of_the_book_whatever_the_ties(problem, rule, value):
    assert {generate(problem, rule, seed).value for seed in range(3)} == {value}
    assert set(sample_makespans(problem, rule, 200)) == {value}


def test_r_reaches_every_schedule_gt_the_active_ones_and_a_at_least_those():
    for chance in seeded(12):
        problem = small_shop(chance, stages=2, low=1)
        active = active_schedules(problem)
        assert reached(problem, "R", 1500) == every_schedule(problem)
        assert reached(problem, "GT") == active
        assert reached(problem, "A") >= active


def test_erratum_generator_a_also_makes_inactive_schedules():
    problem = sl.JobShop([[("B", 1)], [("B", 1)], [("A", 2), ("B", 1)]])
    assert max(generate(problem, "A", seed).value for seed in range(30)) == 5
    assert {length(problem, starts) for starts in active_schedules(problem)} == {3}
    assert {generate(problem, "GT", seed).value for seed in range(30)} == {3}


@pytest.mark.parametrize("rule", [*NAMES, "GT→LRT", "A→FIFO", "FIFO→SIO", "SIO→GT", "LRT→A"])
def test_every_choice_made_side_by_side_is_one_that_the_plain_generator_allows(rule):
    for chance in seeded(15):
        problem = small_shop(chance, jobs=4, high=chance.choice([2, 40, 10**4]))
        schedules = sample_schedules(problem, rule, 8, seed=3)
        assert [max(s.ends.values()) for s in schedules] == sample_makespans(problem, rule, 8, seed=3)
        for schedule in schedules:
            check(schedule)
            floor = Floor(Shop(problem))
            for operation in schedule.operations:
                allowed = floor.candidates
                for link in as_rule(rule).chains[0]:
                    allowed = floor.narrow(allowed, link)
                [chosen] = (c for c in allowed if c[:4] == tuple(operation))
                floor.place(chosen)


def test_both_generators_draw_with_the_stated_odds():
    problem = sl.JobShop([[("A", time)] for time in (1, 2, 3, 4, 5)])
    rule = mixture([randomised("SIO", 0.5), "LRT"], [0.8, 0.2])
    chance, shop = Random(0), Shop(problem)
    plain = Counter(next(choices(shop, rule, chance))[0].job for _ in range(4000))
    fast = Counter(s.operations[0].job for s in sample_schedules(problem, rule, 4000))
    for counts in (plain, fast):
        assert [counts[k] / 4000 for k in problem.jobs] == pytest.approx(
            [0.48, 0.08, 0.08, 0.08, 0.28], abs=0.03
        )


def test_each_group_of_steps_uses_its_own_odds():
    problem = sl.JobShop([[("A", time)] for time in (1, 2, 3, 4)])
    rule = mixture(["SIO", "LRT"], [1, 0], [0, 1])
    for schedule in (generate(problem, rule).schedule, *sample_schedules(problem, rule, 3)):
        assert [op.job for op in schedule.operations] == [1, 2, 4, 3]


def test_a_rule_of_ones_own():
    own = ["FIFO", lambda candidate: -candidate.remaining]
    assert generate(A, own).value == 61
    assert sample_makespans(A, own, 3) == [61] * 3
    assert "lambda asks" in generate(A, own).steps[0].text


@pytest.mark.parametrize("scale", [Fraction(1, 3), 10**30])
def test_fractions_and_huge_times_stay_exact(scale):
    for extra in (0, 1):
        problem = sl.JobShop([[(m, t * scale + extra) for m, t in route] for route in A.routes])
        for rule in ("A→SIO", "GT→LRT", "FOFO"):
            schedules = sample_schedules(problem, rule, 4)
            assert [max(s.ends.values()) for s in schedules] == sample_makespans(problem, rule, 4)


def test_a_stopped_generator_says_so():
    result = generate(B, "FIFO", time_limit=0)
    assert "stopped" in result.note and len(result.schedule.operations) == 100


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: generate(A, "FIFO→FAST"), "Unknown rule 'FAST'"),
        (lambda: generate(A, []), "Unknown rule"),
        (lambda: generate(A, lambda candidate: None), "must give a number, not None"),
        (lambda: generate(sl.example("6.2.2")), "takes a JobShop"),
        (lambda: sample_makespans(A, "R", 0), "count"),
        (lambda: randomised("R", 2), "trust must be from 0 to 1"),
        (lambda: mixture(["R", "A"], [0.5, 0.4]), "add up to 1"),
    ],
)
def test_bad_input_is_refused(call, message):
    with pytest.raises(sl.InputError, match=message):
        call()


def test_a_rule_whose_values_cannot_be_compared_is_refused():
    with pytest.raises(sl.InputError, match="must give numbers"):
        generate(sl.example("7.2.4a"), lambda candidate: {})
