import json
import shutil
from dataclasses import replace
from pathlib import Path
from random import Random

import pytest

import scheduling_lib as sl
from scheduling_lib.classroom.sheets import TOPICS, ClassSet, mark
from scheduling_lib.classroom.sheets.parts import Working

# It stands for the sets that instructors have saved, so it must never be edited.
SAVED = Path(__file__).with_name("class_version_2")
ESSAY = {"letter": "", "text": "Why?", "kind": "essay", "right": ["1"]}


def test_a_change_in_the_library_changes_no_mark(monkeypatch):
    for name, topic in TOPICS.items():
        monkeypatch.setitem(TOPICS, name, replace(topic, method=None, every=None, working=Working(0)))
    assert [row[-3:-1] for row in mark(SAVED, SAVED / "answers.csv").totals.rows] == [(42, 42)]


def test_a_set_opens_from_its_folder_its_zip_file_or_its_record(tmp_path):
    packed = shutil.make_archive(tmp_path / "week", "zip", SAVED.parent, SAVED.name)
    loaded = ClassSet.load(SAVED)
    assert (loaded.code, loaded.course, loaded.date) == ("PXDW", "OR 2", "3 May")
    assert ClassSet.load(packed) == ClassSet.load(SAVED / "key/sheets.json") == loaded


def test_version_1_saved_again_asks_no_more_than_it_did(tmp_path):
    old = ClassSet.load(SAVED.with_name("class_version_1"))
    again = ClassSet.load(old.save(tmp_path / "again"))
    assert again == old and list(again.boxes) == ["1", "2"]


@pytest.mark.parametrize(
    ("change", "message"),
    [({"version": 3}, "version 3"), ({"parts": {}}, "critical_path"), ({"format": "x"}, "is x"),
     ({"numbers": {"johnson": [[[1, 2]]]}, "parts": {"johnson": [[ESSAY]]}}, "no known kind"),
     ({"students": ["Ann", "Bo"]}, "Cannot read")],
)  # fmt: skip
def test_a_damaged_or_newer_record_is_refused(change, message):
    record = json.loads((SAVED / "key/sheets.json").read_bytes()) | change
    with pytest.raises(sl.InputError, match=message):
        ClassSet.load(json.dumps(record).encode())


def test_no_typed_answer_stops_the_marking():
    sheets, chance = ClassSet.load(SAVED), Random(3)
    right = [part.right[0] for topic in sheets.numbers for part in sheets.parts(topic, 1)]
    seen = set()
    for _ in range(60):
        slips = (
            "".join(c if chance.random() < 0.8 else chance.choice("0123456789 |/") for c in t) for t in right
        )
        marks = mark(sheets, sl.Table(["student", *sheets.boxes], [[1, *slips]]))
        assert all(bool(row[4]) == (row[3] != 1) for row in marks.rows)
        seen |= {row[3] for row in marks.rows}
    assert seen == {0, 1, None}
