import dataclasses
import datetime
import re
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest

import scheduling_lib as sl
from scheduling_lib.flow_shop import lower_bound
from scheduling_lib.job_shop import schedule_from_orders
from scheduling_lib.model import parse_number, show


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: sl.SingleMachine([1, -2]), "times, job 2 must not be negative, but is -2"),
        (lambda: sl.SingleMachine([1, None]), "times, job 2 is missing"),
        (lambda: sl.SingleMachine([1, "x"]), "times, job 2 must be a number, not 'x'"),
        (lambda: sl.SingleMachine([True]), "must be a number, not True"),
        (lambda: sl.SingleMachine([float("nan")]), "times, job 1 must be a finite number"),
        (lambda: sl.SingleMachine([]), "times is empty"),
        (lambda: sl.SingleMachine("123"), "times must be a list"),
        (lambda: sl.SingleMachine([1, 2], due=[3]), "due has 1 value, [3], but the problem has 2 jobs"),
        (lambda: sl.SingleMachine([1, 2], names=["a", "a"]), "names has 'a' 2 times"),
        (
            lambda: sl.SingleMachine([1, 2], precedence=[(1, 3)]),
            "pair (1, 3) must be a whole number from 1 to 2",
        ),
        (lambda: sl.SingleMachine([1, 2], precedence=[(1, 2), (2, 1)]), "2 → 1 → 2"),
        (lambda: sl.SingleMachine([1], penalties=["y"]), "penalties, job 1: In the formula 'y'"),
        (lambda: sl.ParallelMachines([1], machines=0), "machines must be a whole number"),
        (lambda: sl.FlowShop([[1, 2], [3]]), "times, job 2 has 1 value"),
        (lambda: sl.FlowShop([[1, -2]]), "times, job 1, machine 2"),
        (lambda: sl.JobShop([[("A", 1), ("B",)]]), "job 1, operation 2 must be a pair"),
        (lambda: sl.Changeovers([[0, 1], [1]]), "matrix, row 1 has 1 value"),
        (lambda: sl.solve(sl.SingleMachine([1]), "speed"), "Unknown objective 'speed'"),
        (lambda: sl.solve(sl.SingleMachine([1]), "late_jobs"), "needs due="),
        (lambda: sl.solve([1, 2]), "Expected a problem"),
        (lambda: sl.solve(sl.example("6.2.2"), time_limit=-1), "time_limit must not be negative"),
        (lambda: sl.solve(sl.example("6.2.2"), method="guess"), "'guess' is not one for this problem"),
        (lambda: sl.solve(sl.example("8.1.5"), "total_completion"), "For this problem we solve: makespan"),
        (lambda: sl.evaluate(sl.example("6.2.2"), [1, 2, 3, 4]), "leaves out job 5"),
        (lambda: sl.example("9.9"), "no example '9.9'"),
    ],
)
def test_bad_input_names_the_place_and_the_value(make, message):
    with pytest.raises(sl.InputError, match=re.escape(message)):
        make()


def test_typed_decimals_are_exact():
    problem = sl.SingleMachine([0.1, 0.2], due=[0.1, 0.3])
    assert sl.solve(problem, "late_jobs").value == 0
    assert sl.SingleMachine([0.1 + 0.2]).times == (Fraction(3, 10),)


def test_problems_are_immutable_values():
    problem = sl.SingleMachine(np.array([1, 2]), due=np.array([1.5, 2.0]))
    assert {problem} == {sl.SingleMachine([1, 2], due=[Fraction(3, 2), 2])}
    with pytest.raises(dataclasses.FrozenInstanceError):
        problem.times = (3,)


@pytest.mark.parametrize("number", [0, -7, Fraction(1, 3), Fraction(-1, 8), Fraction(1234567, 1000), 10**30])
def test_shown_numbers_read_back(number):
    assert parse_number(show(number), "it", negative=True) == number


def test_names_stay_text_in_tables():
    page = sl.SingleMachine([1, 2], names=["<b>", "$x^$"])._repr_html_()
    assert "<b>" not in page and "$x^$" not in page


@pytest.mark.parametrize("typed", ["1700000000.123456", "1700000000.000001", "0.1234567890123456", "2.5e-7"])
def test_a_long_float_keeps_every_digit(typed):
    assert sl.SingleMachine([float(typed)]).times == (Fraction(typed),)


@pytest.mark.parametrize(
    "times",
    [np.array([2, 3], "timedelta64[h]"), np.array([2, 3], "timedelta64[ns]"), pd.Series(pd.to_timedelta([2], "h")),
     [datetime.timedelta(hours=2)], [datetime.date(2020, 1, 2)], np.array(["2020-01-02"], "datetime64[D]")],
)  # fmt: skip
def test_durations_and_dates_are_refused_with_the_way_to_convert(times):
    with pytest.raises(sl.InputError, match="Divide a duration by your unit"):
        sl.SingleMachine(times)


FRAME = pd.DataFrame({"job": ["A", "B"], "time": [5, 3], "due": [7, 4]})
BY_NAME = FRAME.set_index("job")


def test_dicts_and_series_name_the_jobs_and_are_matched_by_label():
    named = sl.SingleMachine([5, 3], [7, 4], names=["A", "B"])
    assert sl.SingleMachine({"A": 5, "B": 3}, due={"B": 4, "A": 7}) == named
    assert sl.SingleMachine(BY_NAME.time, due=BY_NAME.due.sort_values()) == named
    assert sl.SingleMachine([5, 3], due={2: 4, 1: 7}, names=FRAME.job) == named
    assert sl.SingleMachine({"B": 3, "A": 5}, [7, 4], names=["A", "B"]) == named
    assert sl.SingleMachine(BY_NAME.time, BY_NAME.due.sort_values(), names=["x", "y"]).due == (7, 4)
    assert sl.SingleMachine(FRAME.time, FRAME.due) == sl.SingleMachine({2: 3, 1: 5}, [7, 4])
    assert sl.JobShop({"A": {"saw": 1, "drill": 2}}) == sl.JobShop([[("saw", 1), ("drill", 2)]], names=["A"])
    assert sl.TransferLine({"A": [1], "B": [2]}, counts={"B": 5, "A": 3}).counts == (3, 5)


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: sl.SingleMachine(pd.DataFrame([[5, 7], [3, 4]])), "sl.read(frame)"),
        (lambda: sl.JobShop(FRAME), "sl.read(frame)"),
        (lambda: sl.SingleMachine(FRAME.to_dict("list")), "sl.read(table)"),
        (lambda: sl.SingleMachine({"A": 5, "B": 3}, due={"A": 7}), "due has no entry for 'B'"),
        (lambda: sl.SingleMachine({"A": 5}, due={"A": 7, "C": 1}), "due has an entry for 'C'"),
        (lambda: sl.SingleMachine([1, 2], names=["\xe9", "e\u0301"]), "names has 'é' 2 times"),
        (lambda: sl.FlowShop([[1, 2]], machine_names=["cut"]), "machine_names has 1 value"),
        (lambda: sl.FlowShop([[1, 2]], machine_names=["cut", "cut"]), "each machine needs its own"),
        (
            lambda: sl.evaluate(sl.SingleMachine(BY_NAME.time), ["A", "Z"]),
            "is 'Z', but the jobs are ['A', 'B']",
        ),
        (lambda: sl.evaluate(sl.SingleMachine(BY_NAME.time), ["A"]), "leaves out job B"),
        (lambda: sl.evaluate(sl.SingleMachine({101: 1, 102: 2}), [102, 101]), "Give names as text: '102'"),
    ],
)
def test_labels_that_do_not_fit_are_refused(make, message):
    with pytest.raises(sl.InputError, match=re.escape(message)):
        make()


def test_a_flow_shop_takes_its_names_from_a_frame_or_from_dicts():
    frame = pd.DataFrame({"job": [7, 9], "cut": [1, 3], "sew": [2, 4]})
    for times in (frame, frame.set_index("job"), {7: {"cut": 1, "sew": 2}, 9: {"sew": 4, "cut": 3}}):
        shop = sl.FlowShop(times)
        assert (shop.times, shop.names, shop.machine_names) == (((1, 2), (3, 4)), ("7", "9"), ("cut", "sew"))
    assert [row[1] for row in sl.evaluate(shop, ["9", "7"]).schedule.table().rows[:2]] == ["cut", "sew"]
    assert repr(sl.FlowShop(pd.DataFrame([[1, 2]]))) == "FlowShop(times=((1, 2),))"
    states = ["idle", "red"]
    assert sl.Changeovers(pd.DataFrame([[0, 1], [2, 0]], states, states)).names == ("red",)


def test_names_go_wherever_numbers_go():
    shop = sl.FlowShop({"caf\xe9": [1, 5], "B": [4, 1], "C": [2, 2]})
    assert sl.evaluate(shop, ["C", "cafe\u0301", 2]).order == (3, 1, 2)
    assert lower_bound(shop, ["B"]) == lower_bound(shop, [2]) == 12
    assert sl.SingleMachine({"A": 1, "B": 2}, precedence=[("B", "A")]).precedence == ((2, 1),)
    jobs = sl.JobShop({"x": [("M", 1)], "y": [("M", 2)]})
    assert schedule_from_orders(jobs, {"M": ["y", "x"]}).schedule.ends == {2: 2, 1: 3}
