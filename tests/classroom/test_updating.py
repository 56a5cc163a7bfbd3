"""An instructor and a student both run and edit one notebook, in real repositories."""

import shutil
import subprocess

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output

import scheduling_lib as sl
from scheduling_lib.classroom import progress
from scheduling_lib.classroom.merging import NOTE
from scheduling_lib.classroom.updating import restore, update

pytestmark = pytest.mark.skipif(not shutil.which("git"), reason="needs git")
LECTURE = "notebooks/3_one/3.3_dates.ipynb"
FIRST = {
    "title": "# Due dates",
    "data": "times = [1]",
    "try": "answer = None",
    "old": "x = 1",
    "end": "The end",
}


def git(folder, *arguments):
    identity = ["-c", "user.name=test", "-c", "user.email="]
    return subprocess.run(["git", *identity, *arguments], cwd=folder, check=True, capture_output=True).stdout


def commit(folder):
    git(folder, "add", "-A")
    git(folder, "commit", "-m", "change")


def save(folder, sources, runs=1, verdict="Not answered yet."):
    cells = [
        new_code_cell(text, id=name, execution_count=runs)
        if "=" in text
        else new_markdown_cell(text, id=name)
        for name, text in sources.items()
    ]
    for cell in cells:
        if cell.id == "try":
            cell.metadata.tags = ["exercise"]
            cell.outputs = [new_output("execute_result", {"text/plain": verdict}, execution_count=runs)]
    (folder / LECTURE).parent.mkdir(parents=True, exist_ok=True)
    nbformat.write(new_notebook(cells=cells), folder / LECTURE)


def sources(folder):
    nbformat.validate(notebook := nbformat.read(folder / LECTURE, 4))
    return [cell.source for cell in notebook.cells]


@pytest.fixture
def course(tmp_path):
    teacher, student = tmp_path / "teacher", tmp_path / "a student"
    save(teacher, FIRST)
    (teacher / "plan.txt").write_text("week 1")
    git(teacher, "init")
    commit(teacher)
    git(tmp_path, "clone", teacher, student)
    return teacher, student


@pytest.mark.parametrize("keeps", [lambda folder: None, lambda folder: git(folder, "add", "-A"), commit])
def test_both_sides_keep_their_edits_through_two_updates(course, keeps):
    teacher, student = course
    save(student, FIRST | {"try": "answer = 84", "own": "My notes"}, runs=7, verdict="✓ Right.")
    keeps(student)
    before = (student / LECTURE).read_bytes()
    second = {
        "title": "# Due dates",
        "new": "A hint",
        "data": "times = [2]",
        "try": "answer = None",
        "end": "The end",
    }
    for version in (second, second | {"end": "Next week"}):
        save(teacher, version, runs=2)
        commit(teacher)
        assert "with your work in it" in list(update(student))[1]
        assert sources(student) == [*(version | {"try": "answer = 84"}).values(), "My notes"]
        assert progress(student / "notebooks").rows == [("3.3 dates", "✓")]
        keeps(student)
    assert before in [path.read_bytes() for path in student.glob(f".backups/*/{LECTURE}")]
    assert list(update(student)) == ["You have the newest version."]


def test_a_cell_that_both_changed_keeps_the_answer_and_shows_the_new_text(course):
    teacher, student = course
    save(student, FIRST | {"try": "answer = 84", "old": "x = 5"})
    save(teacher, {k: v for k, v in FIRST.items() if k != "old"} | {"try": "answer = None  # ``` such as 7"})
    commit(teacher)
    assert "you both changed" in list(update(student))[1]
    note = f"{NOTE}\n\n````python\nanswer = None  # ``` such as 7\n````"
    assert sources(student)[2:] == [note, "answer = 84", "x = 5", "The end"]


@pytest.mark.parametrize("content", ['{"cells": [', "[]", '{"nbformat": 4, "cells": [{}], "metadata": {}}'])
def test_what_cannot_be_joined_is_kept_beside(course, content):
    teacher, student = course
    for name in (LECTURE, "plan.txt", "sheet.txt"):
        (student / name).write_text(content)
    save(teacher, FIRST | {"end": "More"})
    for name in ("plan.txt", "sheet.txt"):
        (teacher / name).write_text("week 2")
    commit(teacher)
    list(update(student))
    assert sources(student)[-1] == "More" and (student / "sheet.txt").read_text() == "week 2"
    assert [path.read_text() for path in student.rglob("*.mine-1.*")] == [content] * 3


def test_work_in_a_notebook_that_left_the_course_stays(course):
    teacher, student = course
    save(student, FIRST | {"try": "answer = 84"})
    git(teacher, "mv", LECTURE, "moved.ipynb")
    commit(teacher)
    list(update(student))
    assert "answer = 84" in sources(student) and (student / "moved.ipynb").exists()


def test_an_update_that_fails_changes_nothing(course):
    teacher, student = course
    git(student, "rm", "plan.txt")
    commit(student)
    save(student, FIRST | {"try": "answer = 84"})
    save(teacher, FIRST | {"end": "More"})
    (teacher / "plan.txt").write_text("week 2")
    commit(teacher)
    before = (student / LECTURE).read_bytes(), git(student, "rev-parse", "HEAD")
    with pytest.raises(sl.InputError, match="plan.txt"):
        list(update(student))
    assert ((student / LECTURE).read_bytes(), git(student, "rev-parse", "HEAD")) == before


def test_restore_keeps_every_earlier_copy(course):
    _, student = course
    for wanted in ("3.3", LECTURE):
        (student / LECTURE).write_text(wanted)
        list(restore(student, wanted))
        assert sources(student) == list(FIRST.values())
    assert [path.read_text() for path in sorted(student.rglob("*.mine-*"))] == ["3.3", LECTURE]
    with pytest.raises(sl.InputError, match="'6.2' is not one.*3.3_dates"):
        list(restore(student, "6.2"))


def test_a_downloaded_copy_is_told_what_to_do(tmp_path):
    with pytest.raises(sl.InputError, match="git clone"):
        list(update(tmp_path))


def test_progress_shows_only_lectures_that_were_begun(tmp_path):
    save(tmp_path, FIRST)
    assert (progress(tmp_path / "notebooks").title, progress(tmp_path / "notebooks").rows) == (
        "0 of 1 exercises done.",
        [],
    )
    save(tmp_path, FIRST, verdict="✗ Not yet. 3 is too low.")
    (tmp_path / LECTURE).with_name("3.4.ipynb").write_text("{")
    assert [marks for _, marks in progress(tmp_path / "notebooks").rows] == ["✗", "The file cannot be read."]
