"""Workbooks, open files, and the data that a program holds."""

import io
import re

import numpy as np
import pandas as pd
import pytest
from support.reading import read_told, workbook

import scheduling_lib as sl

ROWS = [["job", "time", "due"], ["A", 5, 7], ["B", 3, 4]]
FRAME = pd.DataFrame(ROWS[1:], columns=ROWS[0])
NAMED = sl.SingleMachine([5, 3], [7, 4], names=["A", "B"])


@pytest.mark.parametrize(
    "data",
    [
        FRAME,
        FRAME.set_index("job"),
        FRAME.set_index("job").T,
        FRAME.set_axis([4, 9]),
        FRAME.convert_dtypes(),
        FRAME.astype({"time": "float32"}),
        FRAME.to_dict("list"),
        FRAME.to_dict("records"),
        FRAME.set_index("job").to_dict(),
        FRAME.set_index("job").to_dict("index"),
        list(FRAME.itertuples(index=False)),
        ROWS,
        NAMED.table(),
        repr(NAMED.table()),
        FRAME.to_csv(),
        FRAME.to_string(),
    ],
    ids=range(16),
)
def test_data_as_people_hold_it(data):
    assert read_told(data) == (NAMED, "")


def test_series_dicts_and_arrays():
    times = sl.SingleMachine([5, 3], names=["A", "B"])
    assert read_told({"A": 5, "B": 3}) == read_told(pd.Series({"A": 5, "B": 3})) == (times, "")
    for bare in (np.array([[5, 7], [3, 4]]), pd.DataFrame([[5, 7], [3, 4]])):
        with pytest.raises(sl.InputError, match="columns="):
            sl.read(bare)
        assert read_told(bare, columns=["time", "due"]) == (sl.SingleMachine([5, 3], [7, 4]), "")
    assert sl.read({"A": [5, 7], "B": [3, 4]}, columns=["job", "time", "due"]) == NAMED
    frame = FRAME.assign(time=[1.25, 1.125], after=[None, "A"])
    assert sl.read(frame) == sl.SingleMachine({"A": 1.25, "B": 1.125}, [7, 4], precedence=[("A", "B")])


def test_every_table_that_a_problem_shows_reads_back():
    shop = sl.FlowShop({"a": [1, 2], "b": [3, 4]})
    for problem in (shop, sl.JobShop({"a": [(1, 2), (2, 3)], "b": [(2, 1)]}), sl.example("3.4.1")):
        assert read_told(problem.table())[0].table().rows == problem.table().rows


@pytest.mark.parametrize(
    ("source", "message"),
    [
        (FRAME.assign(due=[7, None]), "Line 3, column 3 (due) is missing"),
        (FRAME.assign(time=pd.to_timedelta([1, 2], "h")), "Give a plain number"),
        ({"job": ["A"], "time": [1, 2]}, "differ in length"),
        (7, "Cannot read 7"),
        ("a\0b.csv", "Cannot open"),
        (io.TextIOWrapper(io.BytesIO(b"job,time\n\xff,1\n"), "utf-8"), "Give its path"),
        (workbook([["job", "time", "after"], ["A", 1, None], ["B", 2, "=A2"]]), "Cell C3"),
        (workbook([["time"], [1], ["=A2"]]), "the formula '=A2'"),
    ],
    ids=range(8),
)
def test_refusals(source, message):
    with pytest.raises(sl.InputError, match=re.escape(message)):
        sl.read(source)


def test_a_merged_cell_counts_in_each_of_its_rows():
    rows = [["job", "time", "after"], ["A", 1], ["B", 2, "A"], ["C", 3]]
    data = workbook(rows, change=lambda book: book.worksheets[1].merge_cells("C3:C4"))
    assert sl.read(data).precedence == ((1, 2), (1, 3))


def test_an_uncalculated_total_is_only_left_out():
    problem, told = read_told(workbook([*ROWS, ["Total", "=SUM(B2:B3)"]]))
    assert problem == NAMED and "'Total'" in told


@pytest.mark.parametrize(("state", "is_told"), [("hidden", True), ("veryHidden", False)])
def test_hidden_sheets_are_passed_over(state, is_told):
    data = workbook(ROWS[:2], ROWS, change=lambda book: setattr(book.worksheets[1], "sheet_state", state))
    problem, told = read_told(data)
    assert problem == NAMED and ("instance=" in told) == is_told
    assert sl.read(data, instance=1).times == (5,)
