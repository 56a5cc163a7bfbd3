import openpyxl
from playwright.sync_api import expect
from support.browser import ROOT, Lecture

import scheduling_lib as sl


def test_an_uploaded_spreadsheet_comes_back_as_a_chart_and_a_saved_schedule(page, server, tmp_path):
    rows = [("=1+1", 3, 4), ("<b>", 1, 1), ("$x^$", 2, 9)]
    upload = sl.save(sl.Table(["Job", "Processing time", "Due date"], rows), tmp_path / "homework.xlsx")
    lecture = Lecture(page, server, ROOT / "notebooks" / "appendix" / "your_own_problem.ipynb")
    bench = page.locator(".scheduling-widget").first
    chart = bench.locator(".scheduling-picture").first
    before = chart.inner_html()

    bench.get_by_text("Upload", exact=True).click()
    with page.expect_file_chooser() as chooser:
        bench.get_by_text("Choose a file").click()
    chooser.value.set_files(upload)
    expect(bench).to_contain_text("An .xlsx workbook")
    expect(bench).to_contain_text("Total tardiness 0, optimal")
    assert chart.inner_html() != before
    data, jobs = (table.locator("th").all_inner_texts() for table in bench.locator("table").all())
    assert data == ["job", "=1+1", "<b>", "$x^$"] and "flow time" in jobs

    bench.get_by_text("Make the file").click()
    with page.expect_download() as download:
        bench.get_by_text("Download schedule.xlsx").click()
    download.value.save_as(tmp_path / "schedule.xlsx")
    saved = list(openpyxl.load_workbook(tmp_path / "schedule.xlsx").active.values)
    assert [(job, end) for job, _, _, end in saved[1:]] == [("<b>", 1), ("=1+1", 4), ("$x^$", 6)]

    unclear = tmp_path / "unclear.csv"
    unclear.write_text("job,cut,sew\ncoat,5,7\nshirt,3,4\n")
    with page.expect_file_chooser() as chooser:
        bench.get_by_text("Choose a file").click()
    chooser.value.set_files(unclear)
    expect(bench).to_contain_text("are taken for machines")
    expect(chart).to_contain_text("sew")
    bench.get_by_text("Options", exact=True).click()
    bench.get_by_label("columns").fill("job, time, due")
    bench.get_by_label("columns").press("Enter")
    expect(bench).to_contain_text("Total tardiness 1, optimal")
    expect(bench).not_to_contain_text("are taken for machines")
    lecture.close()
