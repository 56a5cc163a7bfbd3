"""Lectures 3.2 and 3.5 to 3.7, and Peng and Tang: any right choices end at a right answer."""

from dataclasses import replace
from functools import partial
from itertools import permutations

import pytest
from support.brute import one_machine_cost, one_machine_optimum, orders
from support.practice import practise

import scheduling_lib as sl
from scheduling_lib import single_machine as sm
from scheduling_lib.single_machine.peng_tang import agreeable, agreeable_like
from scheduling_lib.single_machine.related_jobs import link_cost

TIED = sl.SingleMachine([1, 2, 1, 2, 1, 2], weights=[1, 2, 2, 1, 2, 2])
TREE = [(1, 2), (1, 3), (3, 4), (3, 5)]
ARRIVING = sl.SingleMachine(
    [4, 1, 2, 3], release=[0, 1, 4, 3], penalties=["3x", "3x", "9max(x - 7, 0)", "4x"]
)


def last_order(attempt):
    chart = attempt.told[-1].views[-1]
    return getattr(chart, "schedule", chart).order


@pytest.mark.parametrize(
    ("problem", "objective", "method"),
    [
        (TIED, "total_completion", "priority rule"),
        (sl.example("3.2.6b"), "total_penalty", "priority rule"),
        (sl.SingleMachine([1, 2, 3], penalties=["2^x", "5 * 2^x", "-2^x"]), "total_penalty", "priority rule"),
        (sl.example("3.6.2"), "total_penalty", "tree priorities"),
        (replace(TIED, precedence=TREE), "total_completion", "tree priorities"),
        (replace(TIED, precedence=[(j, i) for i, j in TREE]), "total_completion", "tree priorities"),
        (sl.example("3.7.2"), "max_penalty", "cheapest job last"),
        (
            sl.SingleMachine(TIED.times, penalties=["x"] * 6, precedence=TREE),
            "max_penalty",
            "cheapest job last",
        ),
        (sl.example("3.7.4"), "total_penalty", "closed sets"),
        (ARRIVING, "total_penalty", partial(sm.branch_and_bound, first=[4, 3, 2, 1])),
    ],
)
def test_the_run_follows_the_reader_to_an_optimum(problem, objective, method):
    for attempt, followed in practise(problem, objective, method, rounds=4):
        own = sl.evaluate(attempt.problem, last_order(attempt), objective).value
        assert followed and own == pytest.approx(one_machine_optimum(attempt.problem, objective))


def test_the_instalments_end_at_the_closest_order():
    for attempt, _ in practise(sl.example("3.5.1a"), method=sm.closest_order, rounds=3):
        cost = partial(link_cost, attempt.problem)
        assert cost(last_order(attempt)) == min(map(cost, permutations(attempt.problem.jobs)))


def punctual(problem, order):
    return {
        job for k, job in enumerate(order, 1) if sum(map(problem.time, order[:k])) <= problem.due_date(job)
    }


FRAMERS = [
    sl.example("peng-tang"),
    sl.SingleMachine([2, 2, 3, 1, 2, 1], [4, 5, 6, 7, 7, 9], [2, 2, 1, 3, 2, 3]),
]


@pytest.mark.parametrize("framer", FRAMERS)
def test_any_longest_job_may_be_dropped_but_a_required_one(framer):
    for attempt, followed in practise(framer, method=partial(sm.sidney, required=[3])):
        sets = [punctual(attempt.problem, order) for order in orders(6)]
        own = punctual(attempt.problem, last_order(attempt))
        assert followed and 3 in own and len(own) == max(len(jobs) for jobs in sets if 3 in jobs)


@pytest.mark.parametrize("framer", FRAMERS)
@pytest.mark.parametrize(
    ("algorithm", "objective"),
    [(sm.least_completion_keeping, "total_completion"), (sm.least_tardiness_keeping, "total_tardiness")],
)
def test_the_second_stage_keeps_its_set_and_is_best(framer, algorithm, objective):
    def both_stages(problem):
        return algorithm(problem, sm.on_time_jobs(sm.sidney(problem, [3])))

    for attempt, followed in practise(framer, method=both_stages, fresh=agreeable_like):
        problem, own = attempt.problem, last_order(attempt)
        kept = sm.on_time_jobs(sm.sidney(problem, [3]))
        costs = [one_machine_cost(problem, o, objective) for o in orders(6) if kept <= punctual(problem, o)]
        assert followed and agreeable(problem) and kept <= punctual(problem, own)
        assert one_machine_cost(problem, own, objective) == min(costs)
