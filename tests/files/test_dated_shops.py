"""Due dates, weights and release dates in the tables of flow shops and job shops."""

from dataclasses import replace

import pytest

import scheduling_lib as sl

pytestmark = pytest.mark.filterwarnings("error")

LINE = sl.FlowShop([[5, 7], [3, 4]], due=[20, 9], names=["x", "y"])
SHOP = sl.JobShop([[("M1", 3), ("M2", 4)], [("M2", 1)]], due=[9, 4], names=["x", "y"])
MORE = {"weights": [2, 1], "release": [0, 6]}


def read(text, **arguments):
    return sl.read(text.replace(" // ", "\n"), **arguments)


@pytest.mark.parametrize(
    ("text", "problem"),
    [
        ("job,M1,M2,Due date // x,5,7,20 // y,3,4,9", LINE),
        ("job,Deadline,A,B // x,20,5,7 // y,9,3,4", LINE),
        ("job,x,y // Machine 1,5,3 // Machine 2,7,4 // due,20,9", LINE),
        ("job \\ machine,Cut,Sew,Due // x,5,7,20 // y,3,4,9", LINE),
        ("job,p1,p2,r,d,w // x,5,7,0,20,2 // y,3,4,6,9,1", replace(LINE, **MORE)),
        ("Работа;Станок 1;Станок 2;Срок // x;5;7;20 // y;3;4;9", LINE),
        ("job,machine,time,due // x,M1,3,9 // y,M2,1,4 // x,M2,4,9", SHOP),
        ("job,machine,time,due // x,M1,3, // x,M2,4,9 // y,M2,1,4", SHOP),
        (
            "job,machine,time,due,weight,release // x,M1,3,9,2,0 // x,M2,4,,, // y,M2,1,4,1,6",
            replace(SHOP, **MORE),
        ),
        ("job,route,due // x,M1 (3) -> M2 (4),9 // y,M2 (1),4", SHOP),
        ("job;route;time;due // x;M1, M2;3, 4;9 // y;M2;1;4", SHOP),
        ("job,machine 1,time 1,machine 2,time 2,due // x,M1,3,M2,4,9 // y,M2,1,,,4", SHOP),
    ],
)
def test_a_clear_table_is_read_in_silence(text, problem):
    assert read(text) == problem


def test_columns_says_which_are_dates():
    text = "job,Cut,Sew,Due // x,5,7,20 // y,3,4,9"
    with pytest.raises(sl.InputError, match="columns="):
        read(text)
    shop = read(text, columns=["job", "Cut", "Sew", "due"])
    assert (shop, shop.machine_names) == (LINE, ("Cut", "Sew"))
    assert read("x 5 7 20 // y 3 4 9", columns=["job", "A", "B", "due"]) == LINE


@pytest.mark.parametrize("headings", ["job,A,B,C,D", "job \\ machine,Plan,Build,Test,Release"])
def test_a_machine_may_be_called_like_a_date(headings):
    shop = read(f"{headings} // x,1,2,3,4 // y,4,3,2,1")
    assert (shop.machines, shop.due, shop.release) == (4, (), ())


def test_machines_out_of_their_numbers_order_are_told():
    with pytest.warns(sl.ReadWarning, match="as they stand"):
        assert read("job,M2,M1,due // x,5,7,20 // y,3,4,9") == LINE
    assert read("job,M2,M1,due // x,5,7,20 // y,3,4,9", kind="flow_shop") == LINE


def test_dates_and_times_share_one_unit():
    with pytest.warns(sl.ReadWarning, match="now in min"):
        assert read("job,M1 (min),M2 (min),due (h) // x,5,7,2 // y,3,4,1").due == (120, 60)


def test_a_job_that_skips_a_machine_keeps_its_date():
    assert read("job,M1,M2,due // x,3,4,9 // y,-,1,4", kind="job_shop") == SHOP


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        (
            "job,machine,time,due // x,M1,3,5 // x,M2,4,9",
            "Line 3, column 4 .due. has '9', but line 2 has '5'",
        ),
        ("job,machine,time,due // x,M1,3,5 // y,M2,4,", "Line 3, column 4"),
        ("job,M1,M2,due // x,5,7,20 // y,3,4,soon", "Line 3, column 4.*'soon'"),
        ("job,M1,M2,due,deadline // x,5,7,20,21 // y,3,4,9,9", "second column for due"),
    ],
)
def test_a_doubtful_date_is_refused(text, complaint):
    with pytest.raises(sl.InputError, match=complaint):
        read(text)


@pytest.mark.parametrize("problem", [LINE, SHOP])
@pytest.mark.parametrize("ending", [".csv", ".xlsx"])
def test_a_problems_own_table_reads_back(problem, ending, tmp_path):
    problem = replace(problem, **MORE)
    sl.save(problem.table(), tmp_path / f"shop{ending}")
    assert sl.read(tmp_path / f"shop{ending}") == problem
