import csv
import os
from fractions import Fraction
from pathlib import Path
from xml.etree import ElementTree

import openpyxl
import pytest
from support.brute import seeded, small

import scheduling_lib as sl
from scheduling_lib.files.examples import example_ids
from scheduling_lib.model import Problem, random_problems

NAMES = ["=1+1", "<b>", "$x^$"]
RESULT = sl.evaluate(sl.SingleMachine([1, 2.5, 3], names=NAMES), [1, 2, 3])


def test_version_1_opens_whole():
    """This file stands for those that users have saved, so it must never be edited."""
    assert sl.read(Path(__file__).with_name("version_1.json")) == sl.ParallelMachines(
        [Fraction(1, 3), 2], [-1, 4], [1, 2], [0, 1], ["2^x - 3x", "max(x - 3, 2)"], [(1, 2)],
        machines=2, preemptive=True, names=["Резка", "1/3"],
    )  # fmt: skip


def test_version_1_opens_with_one_name_in_two_forms():
    text = Path(__file__).with_name("version_1.json").read_text("utf-8")
    assert sl.read(text.replace("Резка", "\xe9").replace('"1/3"', '"e\u0301"')).names == ("é", "é (2)")


def test_problems_read_back_equal(tmp_path):
    problems = [p for p in map(sl.example, example_ids()) if isinstance(p, Problem)]
    for seed in range(5):
        problems += [random_problems.random_job_shop(3, 3, seed), random_problems.random_changeovers(3, seed)]
    for problem in problems:
        assert sl.read(sl.save(problem, tmp_path / "p.json")) == problem


def test_tables_read_back_equal(tmp_path):
    for chance in seeded(40):
        names = chance.sample(["a b", "c,d", 'e"f', "g;h", "Жук", "007", "<b>", "time"], 3)
        times, due = [Fraction(k, 4) for k in small(chance, 3, 40)], small(chance, 3, 9, -3)
        table = sl.Table(["job", "time", "due"], list(zip(names, times, due, strict=True)))
        path = sl.save(table, tmp_path / chance.choice(["t.csv", "t.xlsx"]))
        assert sl.read(path) == sl.SingleMachine(times, due, names=names)


def test_names_stay_text_in_spreadsheets(tmp_path):
    sheet = openpyxl.load_workbook(sl.save(RESULT, tmp_path / "s.xlsx")).active
    assert [(cell.value, cell.data_type) for cell in sheet["A"][1:]] == [(name, "s") for name in NAMES]
    assert [cell.value for cell in sheet["D"]] == ["end", 1, 3.5, 6.5]
    rows = list(csv.reader(sl.save(RESULT, tmp_path / "s.csv").read_text("utf-8-sig").splitlines()))
    assert rows[1] == ["'=1+1", "1", "0", "1"]


@pytest.mark.parametrize(("name", "start"), [("c.png", b"\x89PNG"), ("c.svg", b"<?xml"), ("c.PDF", b"%PDF")])
def test_figures(tmp_path, name, start):
    assert sl.save(sl.draw(RESULT), tmp_path / name).read_bytes().startswith(start)


def test_a_failed_save_leaves_the_old_file_whole(tmp_path, monkeypatch):
    path = sl.save(RESULT.problem, tmp_path / "p.json")
    with pytest.raises(sl.InputError, match="as a formula"):
        sl.save(sl.SingleMachine([1], penalties=[abs]), path)

    def full_disk(descriptor):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", full_disk)
    with pytest.raises(sl.InputError, match="No space left"):
        sl.save(sl.SingleMachine([9]), path)
    assert sl.read(path) == RESULT.problem and list(tmp_path.iterdir()) == [path]


def test_a_widget_hands_over_its_edit(tmp_path):
    lab = sl.explore(sl.example("6.2.2"))
    lab.controls["problem"].cells[0][0].value = "7/3"
    assert sl.read(sl.save(lab, tmp_path / "p.json")).times[0][0] == Fraction(7, 3)


def test_machine_names_need_version_2_and_nothing_else_does(tmp_path):
    shop = sl.FlowShop([[1, 2]], machine_names=["cut", "sew"])
    path = sl.save(shop, tmp_path / "p.json")
    assert '"version": 2' in path.read_text() and sl.read(path).machine_names == ("cut", "sew")
    text = sl.save(sl.FlowShop([[1, 2]], machine_names=["A", "B"]), path).read_text()
    assert '"version": 1' in text and "machine_names" not in text


@pytest.mark.parametrize(
    ("name", "shown"),
    [("a\x0bb", r"a\x0bb"), ("a\uffffb", r"a\uffffb"), ("a\ud800b", r"a\ud800b")],
    ids=range(3),
)
def test_no_name_spoils_a_saved_file(tmp_path, name, shown):
    result = sl.evaluate(sl.FlowShop([[1]], names=[name], machine_names=[name]), [name])
    assert sl.read(sl.save(result, tmp_path / "p.json")).names == (name,)
    assert f"{shown},{shown},0,1" in sl.save(result, tmp_path / "s.csv").read_text("utf-8")
    assert openpyxl.load_workbook(sl.save(result, tmp_path / "s.xlsx")).active["A2"].value == shown
    assert ElementTree.parse(sl.save(result, tmp_path / "c.svg")).getroot().tag.endswith("svg")


def test_a_name_too_long_for_a_workbook_is_refused_and_not_cut(tmp_path):
    result = sl.evaluate(sl.SingleMachine([1], names=["x" * 40_000]), [1])
    with pytest.raises(sl.InputError, match="40,000 characters"):
        sl.save(result, tmp_path / "s.xlsx")
    assert "x" * 40_000 in sl.save(result, tmp_path / "s.csv").read_text("utf-8")


def test_a_path_that_no_file_can_have_is_refused():
    with pytest.raises(sl.InputError, match="Cannot save"):
        sl.save(RESULT, "a\0b.csv")


@pytest.mark.parametrize("field", ["due", "weights", "release"])
def test_a_shops_dates_need_version_3(tmp_path, field):
    dates = {field: [2, Fraction(1, 3)]}
    for shop in (sl.FlowShop([[1, 2], [3, 4]], **dates), sl.JobShop([[("A", 1)], [("B", 2)]], **dates)):
        path = sl.save(shop, tmp_path / "shop.json")
        assert '"version": 3' in path.read_text() and sl.read(path) == shop
