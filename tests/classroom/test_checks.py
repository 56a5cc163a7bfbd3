from fractions import Fraction

import numpy as np
import pytest

import scheduling_lib as sl
from scheduling_lib.classroom import check_function, check_order, check_that, check_value, compare, difference
from scheduling_lib.classroom.comparison import MismatchError


def test_compare_fails_on_a_mismatch_and_on_a_gap():
    with pytest.raises(MismatchError, match="computed 28, not 29"):
        compare("6.2.2", {"makespan": 28}, partial=True)
    with pytest.raises(MismatchError, match="nothing was computed"):
        compare("6.2.2", {"makespan": 29})


@pytest.mark.parametrize(
    ("answer", "says"),
    [
        (None, "Not answered"),
        ((4, 6, 5, 7, 1, 3, 2), "✓"),
        ((4, 6, 5, 7, 3, 1, 2), "✓"),
        ((4, 5, 6, 7, 1, 3, 2), "neighbours 5, 6"),
        ((4, 4, 5, 7, 1, 3, 2), "job 4 2 times"),
        (84, "must be a list"),
    ],
)
def test_an_order_is_judged_by_its_cost(answer, says):
    assert says in repr(check_order(sl.example("3.3.8"), "total_tardiness", answer))


def test_values():
    assert check_value(0.33333, Fraction(1, 3)) and check_value([2, 1], {1, 2}) and check_value(0, 0)
    assert "too low" in check_value(3, 4).text and not check_value([1], 4) and not check_value("x", 4)


def test_a_readers_bug_is_a_verdict():
    assert "ZeroDivisionError" in check_function(lambda n: 1 / n, [1, 0], lambda case, got: None).text


@pytest.mark.parametrize(
    ("answer", "right"),
    [(12, [12]), ("12", {12}), ([[1, 2]], {(1, 2)}), ((1, 2), {(1, 2)}), ("14, 15/2", (14, Fraction(15, 2))),
     (" Yes", True), ("no", False), ([], set()), (np.array([3, 4]), (3, 4)), (np.True_, True), ("b", "B")],
)  # fmt: skip
def test_every_natural_form_of_a_right_answer_passes(answer, right):
    assert check_value(answer, right)


@pytest.mark.parametrize(
    ("answer", "right", "says"),
    [([14, 15, 16], (14, 17, 16), "For entry 2, 15 is too low"), ([1], (1, 2), "2 entries, not 1"),
     ([1, 3], {1, 2}, "3 does not belong"), ([1, 1], {1, 2}, "missing"), ([], {1}, "missing"),
     ((2, 1), {(1, 2)}, "(2, 1) does not belong"), (True, False, "not yes"), ([1], 4, "[1] is not a number"),
     (float("nan"), 4, "NaN"), ("maybe", False, "not maybe")],
)  # fmt: skip
def test_a_wrong_value_is_told_where(answer, right, says):
    verdict = check_value(answer, right)
    assert verdict.right is False and says in verdict.text


def test_a_function_cannot_change_the_case_that_judges_it():
    def place_of_least(values):
        values.sort()
        return 0

    def fault(values, place):
        return "no" * (values[place] != min(values))

    cases = [[3, 1, 2]]
    assert not check_function(place_of_least, cases, fault) and cases == [[3, 1, 2]]
    assert check_function(lambda values: (values.index(min(values)), values.clear())[0], cases, fault)


def test_only_the_placeholder_is_unanswered():
    def untouched(values):
        """With a docstring."""
        return

    def forgetful(values):
        values.sort()

    assert check_function(untouched, [[2, 1]], lambda case, got: None).right is None
    assert "returned None" in check_function(forgetful, [[2, 1]], lambda case, got: None).text
    assert check_function(lambda case: 0, [1], lambda case, got: None)


def test_a_generator_is_read_out_and_nan_is_no_bound():
    assert check_function(lambda n: (k for k in range(n)), [3], lambda n, got: difference(got, [0, 1, 2]))
    assert not check_function(lambda n: float("nan"), [3], lambda n, got: "too high" * (got > n))


def test_an_error_is_laid_at_the_right_door():
    def rule(job):
        return 1 / job

    assert "at `return 1 / job`, with ZeroDivisionError" in check_that(rule, lambda given: given(0)).text
    assert check_that(5, lambda given: given[0], form="a pair").text == "5 is not a pair."


def test_ticks_stand_only_beside_printed_values():
    table = compare("6.2.2", {"makespan": 29, "optimal orders": 1}, partial=True)
    assert [row[-1] for row in table.rows] == ["✓", ""]
    assert compare("6.2.2", {"optimal orders": 1}, partial=True).columns == ("", "computed")


def test_a_trap_of_another_form_does_not_hide_what_is_wrong():
    assert "4 does not belong" in repr(check_value({1, 4}, {1, 2}, traps={2: "That is their number."}))


@pytest.mark.parametrize("answer", ["(1, 2), (3, 4)", "[[1, 2], [3, 4]]", "1 2; 3 4", {1: 2, 3: 4}])
def test_pairs_may_be_typed_or_given_as_a_dict(answer):
    assert check_value(answer, [(1, 2), (3, 4)])
    assert not check_value(answer, [(1, 2), (4, 3)])


def test_a_dict_gives_its_values_and_is_matched_by_label():
    assert check_value({"B": 7, "A": 5}, [5, 7], labels=["A", "B"])
    assert not check_value({1: 5, 2: 7}, [1, 2])


def test_a_dict_stands_for_the_set_of_its_keys():
    assert check_value({1: "a", 2: "b"}, {1, 2})
    assert not check_value({3: 1, 4: 2}, {1, 2})
