"""The search for shops with dates, annealing and CP-SAT, against exhaustive search."""

import signal
from random import Random

import pytest
from support.brute import seeded
from support.clock import expire_after
from support.dated import KINDS, OBJECTIVES, optima, small_problem

import scheduling_lib as sl
from scheduling_lib.general import cp_sat, shop_search
from scheduling_lib.general.whole import Whole
from scheduling_lib.model.random_problems import random_job_shop


@pytest.fixture
def no_extra(monkeypatch):
    monkeypatch.setattr(cp_sat, "find_spec", lambda name: None)


@pytest.mark.parametrize("kind", ["flow", "no wait", "job"])
def test_small_shops_are_proved_with_no_extra_and_no_method_ignores_a_date(kind, no_extra):
    for chance in seeded(60):
        shop = small_problem(kind, chance)
        for objective, least in optima(shop).items():
            result = sl.solve(shop, objective)
            assert (result.value, result.optimal) == (least, True)
            for name in set(sl.methods(shop, objective)) - {"tabu search", "Manne's model"}:
                other = sl.solve(shop, objective, method=name)
                assert other.value >= least and (other.bound is None or other.bound <= least), name


@pytest.mark.parametrize("kind", ["flow", "no wait", "job"])
def test_the_tree_alone_reaches_the_optimum(kind):
    for chance in seeded(120):
        shop = small_problem(kind, chance)
        for objective, least in optima(shop).items():
            whole, found = Whole(shop, objective), [10**30]
            root = shop_search.Partial(
                (), [0] * len(whole.release), whole.release, [0] * len(shop.machine_ids)
            )
            assert shop_search.lower_bound(whole, root) * whole.unit <= least
            for sequence in filter(None, shop_search.branchings(whole, root, lambda found=found: found[-1])):
                found.append(whole.value(sequence))
            assert found[-1] * whole.unit == least


@pytest.mark.parametrize("kind", KINDS)
def test_cp_sat_finds_the_optimum_and_claims_no_more(kind):
    for chance in seeded(25):
        problem = small_problem(kind, chance)
        for objective, least in optima(problem).items():
            result = sl.solve(problem, objective, method="CP-SAT", time_limit=100)
            assert result.bound <= least <= result.value
            assert result.optimal or (
                kind == "parallel" and 0 in problem.times
            )  # the model lets it skip its turn


def test_cp_sat_is_refused_by_name_where_it_is_missing_or_the_numbers_are_too_large(monkeypatch):
    with pytest.raises(sl.InputError, match=r"could reach 10\^21"):
        sl.solve(sl.SingleMachine([10**20, 10**20 + 1]), method="CP-SAT")
    monkeypatch.setattr(cp_sat, "find_spec", lambda name: None)
    assert "CP-SAT" not in sl.methods(sl.example("6.2.2"))
    with pytest.raises(sl.InputError, match="pip install ortools"):
        sl.solve(sl.example("6.2.2"), method="CP-SAT")


def test_a_search_with_no_proof_hands_its_schedule_on(monkeypatch):
    shop = random_job_shop(7, 5, seed=1, longest=99)
    monkeypatch.setattr("scheduling_lib.general.methods.LONGEST_START", 0)
    handed, alone = (
        sl.solve(shop, time_limit=300),
        sl.solve(shop, method="tabu search with branch and bound"),
    )
    assert handed.method.endswith("; then CP-SAT") and handed.optimal and handed.value == alone.value


def test_the_interrupt_key_stops_cp_sat_and_still_works_afterwards(monkeypatch):
    expire_after(monkeypatch, 1, interrupt=True)
    assert not sl.solve(random_job_shop(20, 20, longest=99), method="CP-SAT", time_limit=None).optimal
    with pytest.raises(KeyboardInterrupt):
        signal.raise_signal(signal.SIGINT)


def test_a_search_with_no_proof_goes_on_until_the_clock_stops_it(monkeypatch, no_extra):
    draw = Random(0).randint
    jobs = sl.ParallelMachines(
        [draw(1, 99) for _ in range(101)], [draw(1, 999) for _ in range(101)], machines=3
    )
    rule = sl.solve(
        jobs, "total_tardiness", method="branch and bound"
    )  # too large to search, so it stops at once
    looks = expire_after(monkeypatch, 8000)
    assert sl.solve(jobs, "total_tardiness").value < rule.value and len(looks) > 8000


def test_a_search_stopped_at_any_point_claims_only_what_is_true(monkeypatch, no_extra):
    for chance in seeded(60):
        shop = small_problem(chance.choice(["flow", "job"]), chance)
        objective = chance.choice(OBJECTIVES[1:])
        expire_after(monkeypatch, chance.randint(0, 60))
        result = sl.solve(shop, objective)
        assert result.bound <= optima(shop)[objective] <= result.value
