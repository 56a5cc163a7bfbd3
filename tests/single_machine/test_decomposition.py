from support.brute import one_machine_optimum, seeded, small

import scheduling_lib as sl
from scheduling_lib.model.random_problems import random_single_machine
from scheduling_lib.single_machine.later.decomposition import tardiness_by_decomposition
from scheduling_lib.single_machine.tardiness import least_total_tardiness


def problems(count, most):
    for chance in seeded(count):
        times = small(chance, chance.randint(1, most), chance.choice([1, 3, 20]))
        yield sl.SingleMachine(times, small(chance, len(times), sum(times), -1))


def test_agrees_with_exhaustive_search():
    for problem in problems(400, 6):
        result = tardiness_by_decomposition(problem)
        assert result.optimal and result.value == one_machine_optimum(problem, "total_tardiness"), problem


def test_agrees_with_the_books_method_on_larger_problems():
    for problem in problems(200, 12):
        assert tardiness_by_decomposition(problem).value == least_total_tardiness(problem).value, problem


def test_no_time_still_gives_a_schedule_and_a_true_bound():
    for problem in problems(100, 12):
        rushed = tardiness_by_decomposition(problem, time_limit=0)
        assert rushed.bound <= tardiness_by_decomposition(problem).value <= rushed.value


def test_proves_a_hundred_jobs():
    assert tardiness_by_decomposition(random_single_machine(100, longest=100), time_limit=None).optimal
