import csv
import zipfile

from playwright.sync_api import expect
from support.browser import ROOT, Lecture

from scheduling_lib.classroom.sheets import ClassSet


def test_sheets_are_made_and_marked_from_the_saved_set(page, server, tmp_path):
    lecture = Lecture(page, server, ROOT / "notebooks" / "appendix" / "for_instructors.ipynb")
    form = page.locator(".scheduling-widget").first

    def download(name):
        with page.expect_download() as started:
            form.get_by_text(f"Download {name}").click()
        started.value.save_as(path := tmp_path / started.value.suggested_filename)
        return path

    def press(label):
        form.get_by_role("button", name=label, exact=True).click()
        lecture.settle()

    def upload(label, *paths):
        with page.expect_file_chooser() as chooser:
            form.get_by_role("button", name=label).click()
        chooser.value.set_files(paths)
        expect(form.get_by_role("button", name=f"{label} ({len(paths)})")).to_be_visible()

    form.get_by_label("Students").fill("Zoë O'Neil\nLi Wei\n")
    form.get_by_label("Course").fill("OR 2")
    press("Make the sheets")
    saved = download("sheets_")
    press("Make the sheets")
    other = download("sheets_")
    sheets = ClassSet.load(saved)
    assert (sheets.students, sheets.course) == (("Zoë O'Neil", "Li Wei"), "OR 2")
    assert ClassSet.load(other).numbers != sheets.numbers

    orders = [sheets.parts("tardiness", k)[0].right[0] for k in (1, 2)]
    table, notebook = tmp_path / "form.csv", tmp_path / "mine.ipynb"
    table.write_text(f"Name,Sheet code,1\nzoe oneil,{sheets.code}-1,Order: {orders[0]}\n")
    blank = zipfile.ZipFile(saved).read("students/sheet_2.ipynb")
    notebook.write_bytes(blank.replace(b'answer_1 = \\"', b'answer_1 = \\"' + orders[1].encode()))
    press("Mark")
    expect(form).to_contain_text("Choose the sheets' zip file")
    upload("Answers", table, notebook)
    upload("Saved set", other)
    press("Mark")
    expect(form).to_contain_text("belong to another set")
    upload("Saved set", saved)
    lecture.settle()
    press("Mark")
    expect(form).to_contain_text("'zoe oneil' is taken for Zoë O'Neil")
    with download("totals.csv").open(encoding="utf-8-sig") as file:
        assert [float(row["total"]) for row in csv.DictReader(file)] == [1, 1]
    lecture.close()
