import csv
import io
import json
import shutil
from pathlib import Path
from unicodedata import normalize

import pytest

import scheduling_lib as sl
from scheduling_lib.classroom.sheets import ClassSet, mark, problem_sheets

HERE = Path(__file__).parent
NAMES = ["Zoë O'Neil", "Li Wei", "José García"]
SHEETS = problem_sheets(["johnson", "longest_path"], NAMES, seed=3)
ORDER, LENGTH = ([SHEETS.parts(topic, k)[0].right[0] for k in SHEETS.sheets] for topic in SHEETS.numbers)
WRONG = "1 2 3 4 5 6"  # no sheet is kept on which this is optimal


def as_csv(*rows):
    stream = io.StringIO()
    csv.writer(stream).writerows(rows)
    return stream.getvalue()


def johnson_marks(answers):
    return [row[3] for row in mark(SHEETS, answers).rows[::2]]


def filled_in(notebook, answers):
    """Each answer is the text that a student types after "="."""
    for label, text in answers.items():
        assert (blank := f'answer_{label} = \\"\\"') in notebook
        notebook = notebook.replace(blank, f"answer_{label} = {json.dumps(text)[1:-1]}")
    return notebook


def test_a_class_of_30_answers_untidily_by_form_and_by_notebook(tmp_path):
    firsts, lasts = (
        ["Zoë", "José", "Li", "Anna", "Omar", "Priya"],
        ["O'Neil", "García", "Wei", "Novák", "Haddad"],
    )
    names, week = [f"{first} {last}" for last in lasts for first in firsts], tmp_path / "week_10"
    sheets = problem_sheets(["flow_shop", "longest_path"], names, 4711, week, course="OR 2", date="3 May")
    styles = [
        "J{}, J{}, J{}, J{}",
        "Order: {} {} {} {}",
        "{}—{}—{}—{} (Cmax=31)",
        "<p>{}，{}，{}，{}</p>",
        "{}{}{}{}",
    ]
    spellings = [
        str.upper,
        lambda name: ", ".join(name.split()[::-1]),
        lambda name: normalize("NFD", name).encode("ascii", "ignore").decode(),
        lambda name: name.replace(" ", "  ").replace("'", "’"),
    ]
    export = [
        [
            "Timestamp",
            "Email Address",
            "Your name",
            "Sheet code",
            *(f"Question {box}" for box in sheets.boxes),
        ]
    ]
    (tmp_path / "returned").mkdir()
    expected = dict.fromkeys(names, 4)
    for k, name in enumerate(names, 1):
        order = sl.solve(sheets.problem("flow_shop", k), "makespan").order
        right = [part.right[0] for topic in sheets.numbers for part in sheets.parts(topic, k)]
        answers = dict(zip(sheets.boxes, right, strict=True)) | {"1": styles[k % 5].format(*order)}
        if k % 7 == 0:
            answers["1"], expected[name] = styles[k % 5].format(1, 2, 3, 4), 3
        if k in (4, 24):
            answers["2b"], expected[name] = "99", 3.75
        if k in (5, 25):
            answers["1"], expected[name] = "as on my paper", None
        row = [
            "5/3/2027 9:00",
            f"s{k}@example.org",
            spellings[k % 4](name),
            f"{sheets.code.lower()} {k}" * (k % 3 > 0),
        ]
        if k == 2:
            export.append([*row, "1 2 3 4", *[""] * (len(answers) - 1)])  # sent too soon, and then again
        if k <= 20:
            export.append([*row, *answers.values()])
        else:
            typed = {label: repr(text) for label, text in answers.items()} | {"2": answers["2"]}
            if k in (22, 23):
                typed["1"] = str(list(order)) if k == 22 else " ".join(map(str, order))
            notebook = filled_in((week / f"students/sheet_{k}.ipynb").read_text(encoding="utf-8"), typed)
            (tmp_path / f"returned/homework ({31 - k}).ipynb").write_text(notebook, encoding="utf-8")
    export.insert(9, ["5/3/2027 9:30", "", "Student, Test", "", "1 2 3 4"])
    (tmp_path / "form.csv").write_text(as_csv(*export), encoding="utf-8")
    (tmp_path / "returned/photo.jpg").write_bytes(b"\xff\xd8\xff\xe0\x00\x10JFIF")
    returned = shutil.make_archive(tmp_path / "returned", "zip", tmp_path / "returned")

    marks = mark(week, [tmp_path / "form.csv", returned])
    with sl.save(marks.totals, tmp_path / "totals.csv").open(encoding="utf-8-sig") as file:
        totals = list(csv.DictReader(file))
    assert {row["student"]: float(row["total"]) if row["total"] else None for row in totals} == expected
    assert (totals[0]["Email Address"], totals[0]["out of"]) == ("s1@example.org", "4")
    assert totals[4]["comment"] == "3 so far; check 1."
    for reported in (
        "Student, Test",
        "photo.jpg",
        "as on my paper",
        "line 3 and form.csv line 4",
        "is taken for",
    ):
        assert reported in repr(marks.notes)
    assert mark(week, [tmp_path / "form.csv", tmp_path / "returned"]).totals == marks.totals
    with pytest.raises(sl.InputError, match="belong to another set"):
        mark(problem_sheets(["flow_shop", "longest_path"], names), [tmp_path / "form.csv", returned])


@pytest.mark.parametrize(
    ("headings", "cells"),
    [
        ("Surname,First name,State,Grade/10.00,Question 1,Response 1,Right answer 1,Response 2",
         "Wei,Li,done,-,Find…,{},-,{}"),
        ("ID,Start time,Name,Johnson,Points - Johnson,Longest path", "1,9:00,Li Wei,{},,{}"),
        ("name,id,501: Two machines in a line,1.0,502: The makespan of one order", "Li Wei,3,{},0,{}"),
        ("Timestamp,Username,1. Your order,1. Your order [Score],2. Its end", "9:00,li.wei@example.org,{},,{}"),
        ("1. Name,2. Two machines in a line,3. Longest path", "Li Wei,{},{}"),
        ("name,worked with,johnson,longest_path", "WEI Li,José García,{},{}"),
        ("Prénom,Nom,Q1,Q2", "Li,Wei,{},{}"),
        ("student,johnson,longest_path", "Li Xiu Wei,{},{}"),
        ("sheet,johnson,longest_path", "2,{},{}"),
        ("student,1,2", "Li Wei,{},{}"),
        ("name," + ",".join(f"Response {k}" for k in range(1, 11)), "Li Wei,{},-,-,-,-,{},-,-,-,-"),
    ],
)  # fmt: skip
def test_the_columns_are_found_as_systems_head_them(headings, cells):
    marks = mark(SHEETS, f"Week 9\n{headings}\n{cells.format(ORDER[1], LENGTH[1])}\n")
    assert [row[3] for row in marks.rows] == [0, 0, 1, 1, 0, 0]


@pytest.mark.parametrize(
    ("odd", "expected", "note"),
    [
        (f"Jose Garcai,{ORDER[2]},", 1, "is taken for José García"),
        (f'José García,"{ORDER[2]},', 1, "No sheet code"),
        (f"José García,{ORDER[2].replace(' ', ',')},", None, "may have slipped"),
        (f"José García,{WRONG}", None, "may have slipped"),
        (f"Pepe,{ORDER[2]},", None, "no sheet was made"),
        (f"José García,{WRONG},\nJosé García,{ORDER[2]},", 1, "the last answer counts"),
        (f"José García,{ORDER[2]},\nJosé García,,", 1, "No sheet code"),
        (f"José García,{ORDER[2]},\nJosé García,{WRONG},", None, "in line 3 was right"),
        (f"José García,{WRONG},", 0, "No sheet code"),
    ],
)
def test_an_odd_row_is_reported_and_stops_no_other(odd, expected, note):
    marks = mark(SHEETS, f'student,johnson,longest_path\n{NAMES[0]},"{ORDER[0]}",\n{odd}\nLi Wei,{WRONG},\n')
    assert [row[3] for row in marks.rows[::2]] == [1, 0, expected]
    assert note in repr(marks.notes)


def test_a_row_with_another_sets_code_or_another_students_is_not_marked():
    code, other = SHEETS.code, problem_sheets(["johnson", "longest_path"], NAMES).code
    rows = zip(NAMES, [f"{code}-1", f"{other}-2", f"{code[:3]}B-3"], [ORDER[0], WRONG, ORDER[2]], strict=True)
    assert johnson_marks(as_csv(["name", "code", "johnson"], *rows)) == [1, None, 1]
    assert johnson_marks(f"name,code,johnson\nLi Wei,{code}-1,{WRONG}\n") == [None, None, 0]


def test_a_column_that_is_not_understood_gives_nobody_a_0():
    assert johnson_marks(f"student,jonson,longest_path\nLi Wei,{ORDER[1]},9\n")[1] is None
    assert johnson_marks(f"student,johnson,johnson,longest_path\nLi Wei,{WRONG},{ORDER[1]},9\n")[1] is None


def test_a_wrong_answer_is_told_why():
    table = f"student,johnson,johnson 1a\n1,{WRONG},999\n2,1 2 3 4 5,\n"
    first, _, second, *_ = mark(SHEETS, table).rows
    problem = SHEETS.problem("johnson", 1)
    cost, best = sl.evaluate(problem, range(1, 7)).value, sl.solve(problem, "makespan").value
    assert first[3:] == (
        0,
        f"It gives makespan {cost}; the best is {best}.",
        0,
        f"1a: '999' should be {best}.",
    )
    assert second[3:5] == (0, "It leaves out job 6.")


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        ("[{},\n {}, {}, {},\n {}, {}]  # my order", 1), ("{}-{}-{}-{}-{}-{}", 1), ("“{} {} {} {} {} {}”", 1),
        ('"""\n{} {} {} {} {} {}\n"""', 1), ('""  # {} {} {} {} {} {}', 1), ('""\nprint("{} {} {} {} {} {}")', None),
        ("[{5}, {4}, {3}, {2}, {1}, {0}][::-1]", None), ("best", None), ("open('was_run', 'w')", None), ('""', 0),
    ],
)  # fmt: skip
def test_a_notebook_is_read_and_never_run(typed, expected, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    blank = next(content for name, content in SHEETS.files() if name.endswith(".ipynb")).decode()
    Path("mine.ipynb").write_text(filled_in(blank, {"1": typed.format(*ORDER[0].split())}), encoding="utf-8")
    assert johnson_marks("mine.ipynb") == [expected, 0, 0]
    assert not Path("was_run").exists()


@pytest.mark.parametrize(
    ("answers", "message"),
    [("student,johnson\n9,1\n", "no sheet was made"), ("student,jonson\n1,1\n", "No heading names"),
     (b'{"cells": [', "not a notebook"), (b"PK\x03\x04 cut", "not a zip"), ("gone.csv", "Cannot open"),
     (["gone.csv"], "Cannot open"), ("student,johnson\n", "no row under")],
)  # fmt: skip
def test_answers_of_which_none_can_be_used_are_refused(answers, message):
    with pytest.raises(sl.InputError, match=message):
        mark(SHEETS, answers)


def test_version_1_opens_and_is_marked_as_before():
    """Release 63ebaf4 wrote the folders of version 1, so they must never be edited."""
    folder = HERE / "sheets_version_1"
    assert [row[3] for row in mark(folder, folder / "answers.csv").rows] == [1] * 9


def test_version_1_marks_its_own_blank_table_and_notebooks():
    folder = HERE / "class_version_1"
    assert ClassSet.load(folder) == problem_sheets(["tardiness", "job_shop"], NAMES[:2], seed=11)
    assert [row[-3:-1] for row in mark(folder, folder / "answers.xlsx").totals.rows] == [(0, 2)] * 2
    blank = (folder / "students/sheet_2.ipynb.txt").read_text(encoding="utf-8")
    notebook = filled_in(blank, {"1": '"2 3 5 1 4 6"', "2": "[[3, 2, 1], [1, 2, 3], [3, 1, 2]]"})
    assert [row[3] for row in mark(folder, notebook).rows] == [0, 0, 1, 1]
    with pytest.raises(sl.InputError, match="belong to another set"):
        mark(problem_sheets(["tardiness", "job_shop"], 2), notebook)
