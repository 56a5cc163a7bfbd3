import contextlib
import re
from pathlib import Path

import pytest
from support.brute import seeded

import scheduling_lib as sl
from scheduling_lib.files.examples import DATA
from scheduling_lib.files.saved import to_json
from scheduling_lib.model import Penalty

pytestmark = pytest.mark.filterwarnings("ignore::scheduling_lib.ReadWarning")

SHOP = sl.JobShop([[(1, 3), (0, 0)], [(0, 2), (1, 4)]])
LINE = sl.FlowShop([[1, 2], [3, 4], [5, 6]])
TOUR = sl.Changeovers([[0, 3, 5], [3, 0, 4], [5, 4, 0]])
MANY = "Some prose.\n+++\n instance one\n+++\n A 2x2\n 2 2\n 1 3 0 0\n 0 2 1 4\n+++\n instance two\n+++\n"
MANY += " A line\n 3 2\n 0 1 1 2\n 0 3 1 4\n 0 5 1 6\n+++ EOF +++\n"


def tsplib(kind, body, layout=None):
    section = f"EDGE_WEIGHT_FORMAT: {layout} \nEDGE_WEIGHT_SECTION" if layout else "NODE_COORD_SECTION"
    return f"NAME : t\nTYPE: TSP (x)\nDIMENSION : 3\nEDGE_WEIGHT_TYPE: {kind}\n{section}\n{body}\nEOF\n"


FILES = [
    ("# a comment\n2 2\n1 3 0 0\n0 2 1 4\n", {}, SHOP),
    ("3  2\r\n 0 1 1 2\r\n 0 3 1 4\r\n 0 5 1 6\r\n", {}, LINE),
    (MANY, {"instance": "ONE"}, SHOP),
    (MANY, {"instance": 2}, LINE),
    ("number of jobs, number of machines, seed :\n 3 2 99\nprocessing times :\n1 3 5\n2 4 6\n", {}, LINE),
    (
        "Nb of jobs, Nb of Machines, seed\n1 2 9\nTimes\n3 4\nMachines\n2 1\n",
        {},
        sl.JobShop([[(2, 3), (1, 4)]]),
    ),
    ("2\n5 -1\n3 9\n", {}, sl.SingleMachine([5, 3], [-1, 9])),
    (
        "1 2 3 4\n5 6 7 8\n9 10 11 12\n",
        {"jobs": 2, "instance": 2},
        sl.SingleMachine([7, 8], [11, 12], [9, 10]),
    ),
    (tsplib("EXPLICIT", "9999 3 5 3\n9999 4 5 4 9999", "FULL_MATRIX"), {}, TOUR),
    (tsplib("EXPLICIT", "3 5 4", "UPPER_ROW"), {}, TOUR),
    (tsplib("EXPLICIT", "0 3 0 5 4 0", "LOWER_DIAG_ROW"), {}, TOUR),
    (tsplib("EXPLICIT", "0 3 5 0 4 0", "UPPER_DIAG_ROW"), {}, TOUR),
    (tsplib("EUC_2D", "1 0 0\n2 3.2 0\n3 3.2 4e0"), {}, TOUR),
    (tsplib("EUC_2D", "1 0 0\n2 3.00000e+000 0\n3 3 4.00000e+000"), {}, TOUR),
    (tsplib("CEIL_2D", "1 0 0\n2 2.5 0\n3 2.5 3.5"), {}, TOUR),
    (tsplib("ATT", "1 0 0\n2 8 0\n3 8 11"), {}, TOUR),
    # A degree of the equator is 111.3 km, and 0.30 is half a degree.
    (tsplib("GEO", "1 0 0\n2 0 0.30\n3 0 1"), {}, sl.Changeovers([[0, 56, 112], [56, 0, 56], [112, 56, 0]])),
]


@pytest.mark.parametrize(("text", "arguments", "problem"), FILES, ids=range(len(FILES)))
def test_each_layout(text, arguments, problem):
    assert sl.read(text, **arguments) == problem


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (MANY, "instance= a number from 1 to 2, or a name: one, two"),
        ("1 2 3 4\n5 6 7 8\n9 10 11 12\n", "jobs="),
        ("2 2\n1 3 0 0\n", "promises 2 jobs, but 1 lines follow"),
        ("1 2\n1 3 0 0\n7\n", "line 3, '7', is one too many"),
        ("1 2\n1 3 0 0 7\n", "Line 2, '1 3 0 0 7', has 5 numbers"),
        ("1 2\n2 3 0 0\n", "Line 2: a machine must be a whole number from 0 to 1, not 2"),
        ("1000000000 5\n0 1 1 2\n", "1,000,000,000 jobs; the limit is 100,000"),
        (tsplib("EUC_2D", "1 0 0").replace(": 3", ": 1000000000"), "the limit is 2,000"),
        (tsplib("EXPLICIT", "3 5 4 1", "UPPER_ROW"), "has 3 numbers, but the file has 4"),
        (tsplib("XRAY1", ""), "'XRAY1'"),
        (tsplib("EUC_2D", "1 0 0\nFIXED_EDGES_SECTION\n1 2"), "must use given edges"),
    ],
    ids=range(11),
)
def test_refusals(text, message):
    with pytest.raises(sl.InputError, match=re.escape(message)):
        sl.read(text)


def test_a_file_over_the_limit_is_refused_unread(tmp_path):
    with (tmp_path / "big.csv").open("wb") as file:
        file.truncate(10**8)
    with pytest.raises(sl.InputError, match="100,000,000 bytes"):
        sl.read(tmp_path / "big.csv")


def damaged(data, chance):
    junk = [
        b"",
        b"\n",
        b",",
        b";",
        b'"',
        b"-",
        b"0",
        b" ",
        b"\xff",
        b"\0",
        b"9e99",
        b"[",
        b"x",
        b"(",
        b"^",
        b"1/0",
    ]
    for _ in range(chance.randint(1, 3)):
        at = chance.randrange(len(data) + 1)
        data = data[:at] + chance.choice(junk) + data[at + chance.choice([0, 1, 1, 4, 30, 999]) :]
    return data


def test_damaged_files_raise_nothing_but_input_error():
    files = [(text.encode(), arguments) for text, arguments, _ in FILES]
    files += [(path.read_bytes(), {}) for path in sorted((DATA / "samples").iterdir())] * 2
    files += [(to_json(problem).encode(), {}) for problem in (SHOP, sl.SingleMachine([0.5], penalties=["x"]))]
    files += [(path.read_bytes(), {}) for path in sorted(Path(__file__).with_name("cases").iterdir())]
    ways = [
        {},
        {},
        {},
        {"across": True},
        {"kind": "changeovers"},
        {"kind": "flow_shop"},
        {"kind": "job_shop"},
    ]
    ways += [{"columns": ["job", "time", "due"]}, {"columns": {"time": "machine"}}]
    refused = 0
    for chance in seeded(4000):
        data, arguments = chance.choice(files)
        try:
            sl.read(damaged(data, chance), **arguments, **chance.choice(ways))
        except sl.InputError:
            refused += 1
    assert 1000 < refused < 4000


def formula(chance, depth):
    """A random formula, and the same function in Python."""
    if not depth:
        constant = chance.randint(0, 9)
        return chance.choice([("x", lambda x: x), (str(constant), lambda x: constant)])
    (a, f), (b, g) = formula(chance, depth - 1), formula(chance, chance.randrange(depth))
    return chance.choice(
        [
            (f"({a} + {b})", lambda x: f(x) + g(x)),
            (f"({a}-{b})", lambda x: f(x) - g(x)),
            (f"({a})({b})", lambda x: f(x) * g(x)),
            (f"({a})^2", lambda x: f(x) ** 2),
            (f"max({a}, {b})", lambda x: max(f(x), g(x))),
        ]
    )


def test_formulas_round_trip_and_damaged_ones_raise_nothing_but_input_error():
    for chance in seeded(1000):
        text, function = formula(chance, 3)
        assert Penalty(str(Penalty(text)))(3) == function(3)
        with contextlib.suppress(sl.InputError):
            Penalty(damaged(text.encode(), chance).decode("latin-1"))(3)
