from fractions import Fraction
from itertools import combinations, permutations

import pytest
from support.brute import one_machine_cost, one_machine_optimum, seeded, small

import scheduling_lib as sl
from scheduling_lib.book import due_dates as book
from scheduling_lib.model import job_cost
from scheduling_lib.model.random_problems import random_single_machine
from scheduling_lib.single_machine import critical_set_search, due_dates, tardiness
from scheduling_lib.single_machine import weighted_late_jobs as weighted


def problems(count, weights=False):
    for chance in seeded(count):
        n = chance.randint(1, 6)
        times = [
            time * chance.choice([1, 1, Fraction(1, 2)]) for time in small(chance, n, chance.choice([2, 9]))
        ]
        due = small(chance, n, int(sum(times)), -1)
        yield sl.SingleMachine(times, due, small(chance, n, 3) if weights else ())


@pytest.mark.parametrize(
    ("method", "objective", "weights"),
    [
        (due_dates.earliest_due_date, "max_lateness", True),
        (due_dates.fewest_late_jobs, "late_jobs", False),
        (critical_set_search, "late_jobs", True),
        (weighted.late_jobs_by_model, "late_jobs", True),
        (lambda problem: weighted.late_jobs_by_model(problem, reduced=False), "late_jobs", True),
        (tardiness.least_total_tardiness, "total_tardiness", False),
    ],
)
def test_agrees_with_exhaustive_search(method, objective, weights):
    for problem in problems(150, weights):
        result = method(problem)
        assert result.optimal and result.value == one_machine_optimum(problem, objective), problem


def test_the_due_date_test():
    for problem in problems(100):
        assert due_dates.meets_due_dates(problem) == (one_machine_optimum(problem, "late_jobs") == 0)


def test_theorem_3_2_gives_generalised_priority_intervals():
    for chance in seeded(400):
        problem, low, high = (
            sl.SingleMachine(small(chance, 2), small(chance, 2, 12)),
            chance.randint(0, 3),
            12,
        )
        if tardiness.precedes(problem, 1, 2, low, high):
            cost = job_cost(problem, "total_tardiness")
            for start, end in combinations(range(low, high + 1), 2):
                if end - start >= sum(problem.times):
                    t_1, t_2 = problem.times
                    sooner = start + t_1 if t_1 <= t_2 else end - t_2
                    assert cost(1, sooner) + cost(2, end) <= cost(2, start + t_2) + cost(1, end)


def test_the_corollaries_keep_an_optimal_order():
    for problem in problems(100):
        costs = {
            order: one_machine_cost(problem, order, "total_tardiness", 1)
            for order in permutations(problem.jobs)
        }
        least = min(costs.values())
        best = [order for order, cost in costs.items() if cost == least]
        assert set(tardiness.contenders(problem, problem.jobs, 1)) & {order[0] for order in best}
        last = tuple(book.fixed_last(problem, problem.jobs, 1))
        assert last in {order[::-1][: len(last)] for order in best}
        if book.shortest_first_is_best(problem, problem.jobs, 1):
            assert tuple(book.by_time(problem, problem.jobs)) in best
        if book.due_date_order_is_best(problem, problem.jobs, 1):
            assert tuple(book.by_due_date(problem, problem.jobs)) in best


@pytest.mark.parametrize(
    ("times", "due", "value"), [([1, 2], [0, 0], 4), ([1, 2, 2], [3, 0, 0], 7), ([2, 1, 3], [4, 6, 4], 1)]
)
def test_errata_of_corollary_3_and_step_5(times, due, value):
    assert tardiness.least_total_tardiness(sl.SingleMachine(times, due)).value == value


def test_equal_leaves_do_not_close_each_other():
    result = critical_set_search(sl.SingleMachine([1, 1, 1], [1, 1, 1]))
    assert result.optimal and result.value == 2
    assert [node.reason for node in result.tree.nodes].count("dominated") == 1


@pytest.mark.parametrize(
    "method", [critical_set_search, weighted.late_jobs_by_model, tardiness.least_total_tardiness]
)
def test_no_time_still_gives_a_schedule_and_a_true_bound(method):
    problem = random_single_machine(12, 3)
    rushed = method(problem, time_limit=0)
    assert rushed.bound <= method(problem).value <= rushed.value


def test_no_field_is_ignored():
    with pytest.raises(sl.InputError, match=r"release=\(0, 1\)"):
        due_dates.fewest_late_jobs(sl.SingleMachine([1, 1], [1, 1], release=[0, 1]))


def test_recording_is_capped():
    steps = due_dates.fewest_late_jobs(random_single_machine(2000)).steps
    assert len(steps) < 20 and "left out" in steps[-2].text
