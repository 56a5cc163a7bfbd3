from collections import Counter
from dataclasses import replace
from fractions import Fraction

import pytest
from support.brute import seeded
from support.clock import expire_after
from support.offers import chapter_methods
from support.parallel import feasible_after, random_windows

from scheduling_lib import InputError, ParallelMachines, solve
from scheduling_lib.model import Schedule, value_of
from scheduling_lib.parallel_machines import least_lateness, meet_deadlines, special_cases
from scheduling_lib.parallel_machines.deadlines import work_and_room
from scheduling_lib.parallel_machines.network import Network


def scaled(problem, factor):
    return replace(
        problem, **{f: [x * factor for x in getattr(problem, f)] for f in ("times", "due", "release")}
    )


def test_the_flow_and_every_special_case_agree_with_trying_all_slots():
    met = Counter()
    for chance in seeded(500):
        problem = random_windows(chance)
        answer, possible = meet_deadlines(problem).value, feasible_after(problem, problem.due, 0)
        assert isinstance(answer, Schedule) == possible
        if possible:
            assert value_of(answer, "max_lateness") <= 0
        else:
            alone = replace(problem, times=[t * (job in answer) for job, t in enumerate(problem.times, 1)])
            assert not feasible_after(alone, problem.due, 0)
            work, room = work_and_room(problem, answer)
            assert work > room or all(problem.due_date(job) < problem.release_date(job) for job in answer)
        for case, row in special_cases(problem).items():
            assert row.holds == possible
            met[case, possible] += 1
            met[row.formula] += 1
    assert all(met[case, verdict] for case in "abcde" for verdict in (True, False))
    assert met["2.17"] and met["2.18"]


@pytest.mark.parametrize("objective", ["makespan", "max_lateness"])
def test_the_least_delay_is_feasible_and_a_hair_less_is_not(objective):
    for chance in seeded(120):
        problem = random_windows(chance, chance.randint(1, 4))
        due = problem.due if objective == "max_lateness" else [0] * len(problem.times)
        for method in chapter_methods(problem, objective):
            result = solve(problem, objective, method=method)
            assert result.optimal
        # With up to four jobs an optimum is a whole number of halves, thirds or quarters.
        below = {Fraction(-(-result.value * k // 1) - 1, k) for k in (2, 3, 4)}
        assert not feasible_after(problem, due, max(below))


@pytest.mark.parametrize("factor", [10**30, Fraction(1, 7)])
def test_the_unit_of_time_changes_neither_the_network_nor_the_answer(factor):
    for chance in seeded(25):
        problem = random_windows(chance, 6)
        other = scaled(problem, factor)
        assert Network(other, other.due).arcs == Network(problem, problem.due).arcs
        assert least_lateness(other).value == least_lateness(problem).value * factor


@pytest.mark.parametrize("size", [10**12, 10**40])
def test_one_part_in_a_huge_number_decides(size):
    problem = ParallelMachines(
        [2 * size + 1, 2 * size - 3, 2 * size + 2], [3 * size] * 3, machines=2, preemptive=True
    )
    assert isinstance(meet_deadlines(problem).value, Schedule)
    assert meet_deadlines(replace(problem, release=[1, 1, 0])).value == {1, 2, 3}


def test_a_stopped_search_keeps_a_true_bound():
    for chance in seeded(40):
        problem = random_windows(chance, 7)
        stopped = least_lateness(problem, time_limit=0)
        assert stopped.bound <= least_lateness(problem).value <= stopped.value


def test_too_large_a_network_is_refused_or_answered_with_a_bound():
    count = 1500
    problem = ParallelMachines([5 + k % 7 for k in range(count)], range(count), machines=3, preemptive=True)
    with pytest.raises(InputError, match="arcs; the limit"):
        meet_deadlines(problem)
    with pytest.raises(InputError, match="too many inequalities"):
        special_cases(problem)
    result = solve(problem, "max_lateness")
    assert result.bound < result.value and "arcs" in result.note


def test_erratum_2_4_subtracts_only_the_first_m_release_dates():
    problem = ParallelMachines([1, 1], [2, 2], release=[0, 1], machines=1, preemptive=True)
    assert sum(problem.times) > 2 * 1 - sum(problem.release)
    assert special_cases(problem)["a"].holds and feasible_after(problem, problem.due, 0)


def test_erratum_2_13_sums_up_to_the_job_in_place_l_minus_m_plus_1():
    problem = ParallelMachines([1, 1, 1, 2], [1, 1, 2, 3], machines=2, preemptive=True)
    # For the set {1, 2, 4}, the limit as printed is 4 − 2 + 1 = 3, and the right one is i₂ = 2.
    assert sum(problem.times[:3]) + 2 > 1 + 3 >= sum(problem.times[:2]) + 2
    assert special_cases(problem)["c"].holds and feasible_after(problem, problem.due, 0)


def test_erratum_2_16_is_an_upper_bound_where_the_windows_leave_a_gap():
    problem = ParallelMachines([1, 1], [1, 5], release=[0, 4], machines=1, preemptive=True)
    assert work_and_room(problem, {1, 2})[1] == 2 < 5 - 0


def test_fields_that_a_flow_cannot_honour_are_refused():
    problem = ParallelMachines([1, 1], [2, 2], machines=2)
    with pytest.raises(InputError, match="preemptive=True"):
        meet_deadlines(problem)
    with pytest.raises(InputError, match="precedence"):
        meet_deadlines(replace(problem, preemptive=True, precedence=[(1, 2)]))
    with pytest.raises(InputError, match="no method"):
        solve(replace(problem, preemptive=True, precedence=[(1, 2)]))


def test_a_stop_in_the_middle_of_a_flow_leaves_a_schedule_and_a_true_bound(monkeypatch):
    times = [2 + Fraction(1, prime) for prime in (10**9 + 7, 10**9 + 9, 998_244_353, 101)]
    problem = ParallelMachines(times, [3, 5, 3, 3], release=[0, 0, 1, 1], machines=2, preemptive=True)
    looks = expire_after(monkeypatch)
    best, needed = least_lateness(problem), len(looks)
    assert best.optimal
    assert needed > 4  # long numbers take several rounds, and each looks at the clock
    for allowed in range(needed):
        looks = expire_after(monkeypatch, allowed)
        stopped = least_lateness(problem)
        assert len(looks) == allowed + 1
        assert stopped.bound <= best.value < stopped.value
        assert not stopped.optimal
