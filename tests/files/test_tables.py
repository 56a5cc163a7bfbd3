import re
from fractions import Fraction

import pytest
from support.reading import read_told, workbook

import scheduling_lib as sl
from scheduling_lib.files.examples import DATA

pytestmark = pytest.mark.filterwarnings("ignore::scheduling_lib.ReadWarning")

ROWS = [["job", "time", "due"], ["A", "2.5", "4"], ["B", "1", "3"]]
CLEAN = sl.SingleMachine([2.5, 1], [4, 3], names=["A", "B"])


@pytest.mark.parametrize(
    "text",
    [
        "job,time,due\r\nA,2.5,4\r\nB,1,3",
        "job,time,due\rA,2.5,4\rB,1,3\r",
        "sep=;\njob;time;due\nA;2,5;4\nB;1;3\n",
        'Homework 3, week 2, group B\n\n JOB , Processing Time (h) , Due_Date\n,,\nA,"2,5",4\n\nB,1,3\n',
        "Jobs;;\n;Name;p_j;d_j;\n;A;2,5;4;\n;B;1;3;\n",
        "k\tA\tB\nt_k\t2.5\t1\nD_k\t4\t3\n",
        "Table 1\n,A,B\ntime,5/2,1\ndue,4,3\n",
        "job time due\nA  2.5 4\nB  1   3\n",
        "due,time,job\n4,2.5,A\n3,1,B\n",
    ],
)
def test_a_table_as_people_save_it(text):
    assert sl.read(text) == CLEAN


@pytest.mark.parametrize(
    ("name", "encoding"),
    [("Резка", e) for e in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1251")]
    + [("Größe", "cp1252")],
)
def test_encodings(name, encoding):
    assert sl.read(f"job,time\n{name},1\n".encode(encoding)).names == (name,)


def test_a_workbook_as_an_upload():
    data = workbook([["Title"], [], [None, *ROWS[0]], [None, "A", 2.5, 4], [None, "B", "1", 3.0]])
    assert sl.read(({"name": "a.xlsx", "content": memoryview(data)},)) == CLEAN


def test_the_books_small_d_is_a_release_date():
    assert sl.read("t_k,d_k,D_k\n1,2,3\n") == sl.SingleMachine([1], due=[3], release=[2])


def test_other_kinds():
    line = ((5, 8, 1), (4, 4, 9))
    assert sl.read("k\t1\t2\na_k\t5\t4\nb_k\t8\t4\nc_k\t1\t9\n").times == line
    assert sl.read("cut,sew,pack,job\n5,8,1,x\n4,4,9,y\n").times == line
    assert sl.read("M1,M2,M3\n5,8,1\n4,4,9\n").times == line
    assert sl.read("job,A,B,C,D\n1,1,2,3,4\n").times == ((1, 2, 3, 4),)
    assert sl.read("job,machine,time\nx,2,1\ny,B,2\nx,2,0\n").routes == (((2, 1), (2, 0)), (("B", 2),))
    tour = sl.Changeovers([[0, 2, 9], [1, 0, 6], [7, 3, 0]])
    assert sl.read("0,2,9\n1,0,6\n7,3,0\n") == sl.read("- 2 9\n1 - 6\n7 3 -\n") == tour
    assert sl.read("idle,red,blue\n0,2,9\n1,0,6\n7,3,0\n").matrix == tour.matrix
    assert sl.read(",0,1,2\n0,,2,9\n1,1,,6\n2,7,3,\n").matrix == tour.matrix
    assert sl.read('job,time,after\nbig cut,1,\nb,1,\nc,1,"big cut, b"\n').precedence == ((1, 3), (2, 3))


@pytest.mark.parametrize(
    ("data", "argument", "value", "times"),
    [
        ("job;time\nA;1,250\n", "decimal", ",", (Fraction(5, 4),)),
        ("job;time\nA;1.250\n", "decimal", ",", (1250,)),
        ("job,time\nЖ,1\n".encode("cp1251"), "encoding", "cp1251", (1,)),
        ("job,1,2\nA,3,4\nB,5,6\n", "across", True, ((3, 5), (4, 6))),
        ("3,4\n5,6\n", "kind", "flow_shop", ((3, 4), (5, 6))),
        ("job,tiem,due\nA,1,2\n", "columns", ["job", "time", "due"], (1,)),
        (workbook(ROWS, ROWS[:2]), "instance", 2, (Fraction(5, 2),)),
    ],
    ids=range(7),
)
def test_where_there_are_two_readings_the_message_names_the_argument(data, argument, value, times):
    with pytest.raises(sl.InputError, match=f"{argument}="):
        sl.read(data)
    assert sl.read(data, **{argument: value}).times == times


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("job,time,due\nA,1,2\nB,1\n", "Line 3, ['B', '1'], has 2 cells"),
        ("job,time,due\nA,1,2,7\n", "Line 2, column 4 has '7'"),
        ("7\njob,time\nA,1\n", "Line 1"),
        ("job,time\nA,1\n\nA,2\n", "Line 4, column 1 repeats the name 'A'"),
        ("job,time\nA,soon\n", "Line 2, column 2 (time) must be a number such as 3, 2.5 or 7/2, not 'soon'"),
        ("job,time\nA,-1\n", "Line 2, column 2 (time) must not be negative"),
        ("job,t,d\nA,1,2\n", "Write due or release"),
        ("job,time,after\nA,1,Z\n", "after 'Z'"),
        ("job,time,penalty\nA,1,9^9^9\n", "Line 2, column 3: In the formula '9^9^9'"),
        ('job,time\n"A,1\nB,2\n', "Line 2"),
        ("job,machine,time\na,Lathe,1\nb,lathe,1\n", "Line 3, column 2 has 'lathe', and line 2 has 'Lathe'"),
        ("job,time\nTöfâ ".encode() + b"\xeb,1\n", "encoding="),
        ("job,time\n递擂累建,1\n".encode("gbk"), "encoding="),
        ("\n\n", "nothing to read"),
    ],
)
def test_a_refusal_gives_the_line_and_the_value(text, message):
    with pytest.raises(sl.InputError, match=re.escape(message)):
        sl.read(text)


@pytest.mark.parametrize("path", sorted((DATA / "samples").iterdir()), ids=lambda path: path.name)
def test_every_sample_is_read_and_solved(path):
    problem, told = read_told(path)
    assert sl.solve(problem).optimal and not told
