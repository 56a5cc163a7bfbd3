from fractions import Fraction
from random import Random

import pytest
from support.brute import flow_optimum, one_machine_optimum
from support.clock import expire_after
from support.practice import practise

import scheduling_lib as sl
from scheduling_lib.by_hand import first_attempt, near_enough, new_attempt
from scheduling_lib.model.random_problems import random_flow_shop

FINED = sl.SingleMachine([2, 1, 4, 3, 2], due=[4, 5, 5, 6, 8], weights=[2, 1, 7, 6, 2])


@pytest.mark.parametrize(
    ("problem", "objective"),
    [(sl.example("3.3.4"), "late_jobs"), (FINED, "late_jobs"), (sl.example("3.3.8"), "total_tardiness")],
)
def test_any_right_choices_on_one_machine_end_at_the_optimum(problem, objective):
    for attempt, followed in practise(problem, objective, rounds=5):
        chart = attempt.told[-1].views[-1]
        own = sl.evaluate(attempt.problem, getattr(chart, "schedule", chart).order, objective)
        assert followed and own.value == one_machine_optimum(attempt.problem, objective)


@pytest.mark.parametrize("method", ["machine bound", "job bound", "both bounds"])
def test_any_right_choices_of_node_end_at_the_optimum(method):
    for attempt, followed in practise(sl.example("6.2.2"), method=method):
        assert followed and max(attempt.told[-1].views[-1].ends.values()) == flow_optimum(
            attempt.problem.times
        )


def test_the_run_follows_the_readers_tie():
    attempt = first_attempt(sl.example("3.3.4"), "late_jobs")
    assert [attempt.answer(job).right for job in (3, 3, 6)] == [True] * 3
    assert attempt.answer(5).text == "Up to job 6 the times are 2, 1, 3, 2, 3. Dropping job 5 frees 2, not 3."
    assert attempt.answer("6").right and attempt.told[0].facts["dropped"] == 6
    assert (attempt.question, attempt.answered, attempt.unaided) == (None, 4, 3)


def test_the_tree_grows_where_the_reader_says():
    attempt = first_attempt(sl.example("6.2.2"))
    assert "B: 13 + (4 + 1 + 8 + 5) + min(9, 4, 4, 1)" in attempt.answer("31").text
    for answer in ["32", "31", "34", "29", "30", "(4)", "33", "29", "29", "30"]:
        assert attempt.answer(answer).right
    assert attempt.answer("4 5").text == "(4, 5) has bound 30. The least open bound is 29, at (4, 2)."
    assert not attempt.answer("it is over").right
    assert attempt.answer("4,3").right and attempt.question.text == "What is the bound of (4, 3, 1)?"


def test_what_is_no_answer_is_refused_and_costs_nothing():
    attempt = first_attempt(sl.example("6.2.2"))
    with pytest.raises(sl.InputError, match="'soon'"):
        attempt.answer("soon")
    assert attempt.answer(32).right and attempt.unaided == 1


def test_a_new_problem_has_the_same_size_and_the_hard_step():
    for seed in range(10):
        attempt = new_attempt(first_attempt(sl.example("3.3.4"), "late_jobs"), Random(seed))
        drops = [
            (a.answer, b.answer) for a, b in zip(attempt.questions[::2], attempt.questions[1::2], strict=True)
        ]
        assert len(attempt.problem.jobs) == 7 and any(late != dropped for late, dropped in drops)


def test_runs_with_nothing_or_too_much_to_do_are_refused():
    with pytest.raises(sl.InputError, match="No method has a decision"):
        first_attempt(sl.SingleMachine([1], due=[5]), "late_jobs")
    with pytest.raises(sl.InputError, match="too long"):
        first_attempt(random_flow_shop(19, 3), method="machine bound")


def test_a_run_that_the_clock_cuts_short_is_refused(monkeypatch):
    expire_after(monkeypatch, 12)
    with pytest.raises(sl.InputError, match="too long"):
        first_attempt(sl.example("6.2.2"))


def test_only_numbers_without_a_short_decimal_may_be_rounded():
    assert near_enough(Fraction("0.667"), Fraction(2, 3)) and not near_enough(Fraction("0.6"), Fraction(2, 3))
    assert not near_enough(1001, 1000) and not near_enough(Fraction("100.4"), Fraction("100.5"))


def test_solving_outside_practice_records_no_question():
    assert not any(step.questions for step in sl.solve(sl.example("6.2.2")).steps)
