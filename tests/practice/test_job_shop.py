from functools import partial

import pytest
from support.practice import practise
from support.shops import active_schedules, every_schedule, optimum, starts_of

import scheduling_lib as sl
from scheduling_lib.by_hand import first_attempt
from scheduling_lib.job_shop import generate, learn_mixture, randomised, schedule_from_orders
from scheduling_lib.job_shop.later.conflicts import branch_on_conflicts
from scheduling_lib.job_shop.models import manne_model, manne_rows

SMALL = sl.JobShop(
    [[("A", 3), ("B", 4), ("C", 2)], [("A", 2), ("C", 3), ("B", 3)], [("B", 4), ("A", 3), ("C", 1)]]
)


def test_the_starts_asked_for_end_at_the_makespan():
    method = partial(schedule_from_orders, orders={"A": [1, 2, 3, 2], "B": [2, 3, 1], "D": [1, 3]})
    for attempt, _ in practise(sl.example("7.1.4"), method=method):
        assert attempt.questions[-1].answer == method(attempt.problem).value


@pytest.mark.parametrize(
    "rule", ["FIFO→LRT", "FIFO→SIO", "FOFO", "GT", "A", randomised("LIFO"), lambda c: c.time]
)
def test_a_generator_follows_any_right_choice(rule):
    allowed = active_schedules if rule == "GT" else every_schedule
    for attempt, followed in practise(SMALL, method=partial(generate, rule=rule), rounds=4):
        assert followed and starts_of(attempt.told[-1].views[0]) in allowed(attempt.problem)


def test_a_wrong_job_is_told_at_which_link_it_fails():
    attempt = first_attempt(SMALL, method="FIFO→LRT")
    assert attempt.answer(2).text == (
        "It passes FIFO. LRT asks which has most work left: job 2 has 8 left, but job 1 has 9 left."
    )


def test_any_right_nodes_lead_to_the_optimum():
    for attempt, followed in practise(SMALL, method=branch_on_conflicts, rounds=4):
        assert followed and max(attempt.told[-1].views[-1].ends.values()) == optimum(attempt.problem)


def test_the_learning_goes_on_from_the_readers_k():
    def method(problem):
        return learn_mixture(problem, 3, second="FOFO", levels=4).result

    for attempt, followed in practise(SMALL, method=method, rounds=4):
        _, *others = (question.answer for question in attempt.questions)
        assert followed and attempt.told[-1].text.endswith(f"k = {tuple(others)}.")


def test_the_least_b_is_the_least_that_mannes_rows_allow():
    for attempt, _ in practise(SMALL, method=manne_rows, rounds=4):
        result = manne_rows(attempt.problem)
        least = max(question.answer for question in attempt.questions if not question.options)
        values = {("x", op): start for op, start in enumerate(sum(starts_of(result.schedule), ()))}
        for big in (least, least - 1):
            model = manne_model(attempt.problem, big)
            edges = [name for name in model.variables if name[0] == "y"]
            values |= {("x", 9): result.value, **dict(zip(edges, result.steps.facts("y"), strict=True))}
            holds = (
                low <= sum(values[v] * c for v, c in row.items()) <= high for row, low, high in model.rows
            )
            assert all(holds) == (big == least)
