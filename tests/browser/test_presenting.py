"""The deck, on a small lecture that has one of everything."""

import re
from operator import itemgetter

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook
from playwright.sync_api import expect
from support.browser import KERNEL, WIDGET, Lecture, chromium_page


def prose(text, slide_type=None, **metadata):
    if slide_type:
        metadata["slideshow"] = {"slide_type": slide_type}
    return new_markdown_cell(text, metadata=metadata)


def code(source, *tags, folded=False):
    return new_code_cell(source, metadata={"tags": list(tags), "jupyter": {"source_hidden": folded}})


def lines(count):
    return "\n".join(f"- line {number}" for number in range(count))


CELLS = [
    prose("Opening notes", "notes"),
    prose("## Sizes\n\nProse, and $x^2$.\n\n| job |\n| - |\n| seven |", "slide"),
    code(
        "import ipywidgets as ui\nimport scheduling_lib as sl\nfrom scheduling_lib.classroom import show_source\n"
        "def double(x):\n    return 2 * x\nshow_source(double)"
    ),
    prose("Notes on sizes", "notes"),
    code("print('shown', 'output')", "show-code"),
    prose("## Controls", "slide"),
    code(
        "ui.HBox([ui.IntSlider(50), ui.Text(), ui.Button(description='Press'), ui.Dropdown(options=range(30))])"
    ),
    prose("## Picture", "slide"),
    code("sl.reorder(sl.example('6.2.2'))", "widget"),
    prose("## Data", "slide"),
    code("sl.explore(sl.example('6.2.2'), method='machine bound')", "widget"),
    prose("## Practice", "slide"),
    code("sl.practice(sl.example('6.2.2'), 'makespan')", "widget"),
    prose("## Exercise", "slide"),
    code("answer = None", "exercise"),
    code("# Solution\nprint('right', 'answer')", "solution", folded=True),
    code("# Slip\nprint('wrong', 'answer')", "slip", folded=True),
    prose("Model proof", tags=["proof"]),
    prose("A slide of its own for a solution", "slide", tags=["solution"]),
    prose("Skipped", "skip"),
    prose(f"## Tall\n\n{lines(30)}", "slide"),
    prose("## Wide", "slide"),
    code("# " + "wide " * 30, "show-code"),
    prose(f"## Endless\n\n{lines(100)}", "slide"),
    prose("Closing notes", "notes"),
]
HEADINGS = ["Sizes", "Controls", "Picture", "Data", "Practice", "Exercise", "Tall", "Wide", "Endless"]


@pytest.fixture(scope="module")
def opened(server, tmp_path_factory):
    path = tmp_path_factory.mktemp("deck") / "one_of_everything.ipynb"
    nbformat.write(new_notebook(cells=CELLS, metadata=KERNEL), path)
    with chromium_page() as page:
        lecture = Lecture(page, server, path)
        lecture.settle()
        yield lecture
        lecture.close()


@pytest.fixture
def lecture(opened):
    yield opened
    opened.command("deck:stop")
    opened.page.set_viewport_size({"width": 1280, "height": 720})


pytestmark = pytest.mark.xdist_group("presenting")  # so that the lecture is opened once


def index_of(text):
    return next(index for index, cell in enumerate(CELLS) if text in cell.source)


def expect_slide(lecture, heading):
    expect(lecture.page.locator(".jp-Deck h2:visible")).to_have_text([heading], use_inner_text=True)


def text_on_the_slide(lecture):
    return " ".join(lecture.page.locator(".jp-Deck .jp-Notebook").inner_text().split())


def test_the_clicker_moves_one_slide_and_stops_at_the_ends(lecture):
    lecture.present()
    for key, headings in (("PageDown", HEADINGS), ("PageUp", HEADINGS[::-1])):
        for heading in headings:
            expect_slide(lecture, heading)
            lecture.page.keyboard.press(key)
        expect_slide(lecture, headings[-1])


def test_the_clicker_works_wherever_the_focus_is_and_leaves_controls_alone(lecture):
    page = lecture.page
    lecture.present(index_of("## Controls"))
    slide = page.locator(".jp-deck-mod-visible")
    for control in (".noUi-handle", "input[type=text]", "button:text-is('Press')", "select", None):
        for key, neighbour, back in (("PageDown", "Picture", "PageUp"), ("PageUp", "Sizes", "PageDown")):
            if control:
                slide.locator(control).focus()
            else:
                page.evaluate("document.activeElement.blur()")
            page.keyboard.press(key)
            expect_slide(lecture, neighbour)
            page.keyboard.press(back)
            expect_slide(lecture, "Controls")
    expect(slide.locator("select")).to_have_value("0")
    slide.locator(".noUi-handle").press("ArrowRight")
    expect(slide.locator(".widget-readout")).to_have_text("51")
    track = slide.locator(".noUi-base").bounding_box()
    page.mouse.click(track["x"] + 0.8 * track["width"], track["y"] + track["height"] / 2)
    expect(slide.locator(".widget-readout")).to_have_text("80")  # the magnified slider is where it seems
    expect_slide(lecture, "Controls")


def test_the_arrows_move_one_slide_too(lecture):
    lecture.present()
    lecture.page.locator(".jp-deck-mod-direction-forward").click()
    expect_slide(lecture, "Controls")
    lecture.page.keyboard.press("ArrowRight")
    expect_slide(lecture, "Picture")
    lecture.page.locator(".jp-deck-mod-direction-back").click()
    expect_slide(lecture, "Controls")


@pytest.mark.parametrize(
    ("start", "heading"),
    [("Opening", "Sizes"), ("Notes on", "Sizes"), ("# Slip", "Exercise"), ("Closing", "Endless")],
)
def test_a_deck_started_off_the_slides_shows_the_nearest(lecture, start, heading):
    lecture.present(index_of(start))
    expect_slide(lecture, heading)


def test_code_notes_and_answers_stay_off_the_slide(lecture):
    lecture.present()
    expect_slide(lecture, "Sizes")
    text = text_on_the_slide(lecture)
    assert "return 2 * x" in text and "print('shown', 'output') shown output" in text
    assert "import" not in text and "notes" not in text.lower()

    lecture.page.locator(".jp-deck-mod-visible .highlight").click()
    lecture.page.keyboard.press("Enter")
    expect(lecture.page.locator(".cm-line", has_text="import ipywidgets")).to_be_visible()
    for _ in range(HEADINGS.index("Exercise")):
        lecture.page.keyboard.press("PageDown")
    expect_slide(lecture, "Exercise")
    assert text_on_the_slide(lecture) == "Exercise answer = None"


def test_everything_scales_with_the_screen(lecture):
    page = lecture.page
    parts = {
        "## Sizes": ["h2", "p", "mjx-container", "table", ".highlight pre", ".cm-line"],
        "## Controls": ["button:text-is('Press')", ".noUi-handle"],
        "## Picture": [f"{WIDGET} :is(img, svg[viewBox])"],
    }
    magnified = (
        "p => parseFloat(getComputedStyle(p).fontSize) * p.getBoundingClientRect().width / p.offsetWidth"
    )
    heights, type_sizes = {720: {}, 1080: {}}, {}
    lecture.present()
    for screen in heights:
        page.set_viewport_size({"width": screen * 16 // 9, "height": screen})
        for heading, selectors in parts.items():
            lecture.activate(index_of(heading))
            assert lecture.slide() == (100, "")
            for selector in selectors:
                part = page.locator(f".jp-deck-mod-visible {selector}").locator("visible=true").first
                heights[screen][selector] = part.bounding_box()["height"] / screen
                if selector == "p":
                    type_sizes[screen] = part.evaluate(magnified)
    assert type_sizes == pytest.approx({720: 21.3, 1080: 32}, abs=0.1)
    assert heights[720] == pytest.approx(heights[1080], rel=0.02)


def test_a_slide_shrinks_just_enough_and_beyond_that_scrolls(lecture):
    page = lecture.page
    lecture.present(index_of("## Tall"))
    size, cut_off = lecture.slide()
    assert 70 <= size <= 78 and not cut_off  # 30 lines of 21.6 px and a heading, on a sheet of 540
    last = page.get_by_text("line 29", exact=True).first.bounding_box()
    assert 0.9 * 720 < last["y"] + last["height"] < 720

    page.keyboard.press("PageDown")
    size, cut_off = lecture.slide()
    assert 70 <= size <= 80 and not cut_off  # a line of 152 characters, where 110 fit

    page.keyboard.press("PageDown")
    assert lecture.slide().size == 40
    page.mouse.move(600, 300)
    page.mouse.wheel(0, 5000)
    expect(page.get_by_text("line 99", exact=True)).to_be_in_viewport(ratio=0.99)
    page.keyboard.press("PageUp")
    assert not lecture.slide().cut_off


def test_a_job_can_be_dragged_on_a_slide_and_the_clicker_goes_on(lecture):
    page = lecture.page
    lecture.present(index_of("## Picture"))
    lecture.slide()
    widget = page.locator(f".jp-deck-mod-visible {WIDGET}")
    bars = sorted(
        (bar.bounding_box() for bar in widget.locator("[data-handle]").all()), key=itemgetter("y", "x")
    )
    first, second = ((bar["x"] + bar["width"] / 2, bar["y"] + bar["height"] / 2) for bar in bars[:2])
    page.mouse.move(*first)
    page.mouse.down()
    page.mouse.move(*second, steps=3)
    page.mouse.up()
    expect(widget).to_contain_text("(2, 1, 3, 4, 5)")
    page.keyboard.press("PageDown")
    expect_slide(lecture, "Data")


@pytest.mark.parametrize(("heading", "data", "answers"), [("Data", "editor", 0), ("Practice", "data", 16)])
def test_data_stand_beside_a_tall_picture(lecture, heading, data, answers):
    lecture.present(index_of(f"## {heading}"))
    for _ in range(answers):  # the tree grows
        lecture.page.locator(".jp-deck-mod-visible button:text-is('Show me')").dispatch_event("click")
    expect(lecture.page.locator(".jp-deck-mod-visible .scheduling-picture")).to_contain_text(
        re.compile(r"1\d nodes")
    )
    size, cut_off = lecture.slide()
    table, picture = (
        lecture.page.locator(f".jp-deck-mod-visible .scheduling-{part}").bounding_box()
        for part in (data, "stage")
    )
    assert table["x"] + table["width"] < picture["x"] and size >= 85 and not cut_off


def test_the_browser_asks_again_for_the_extension_so_that_an_update_arrives(lecture):
    address = lecture.page.locator("link[href$='slides.css']").get_attribute("href")
    assert lecture.page.request.get(address).headers["cache-control"] == "no-cache"


def test_in_the_notebook_a_solution_unfolds_with_its_output_on_one_click(lecture):
    solution = lecture.page.locator(".jp-Notebook .jp-Cell").nth(index_of("# Solution"))
    output = solution.locator(".jp-OutputArea-output")
    expect(output).to_have_text("right answer")
    expect(output).to_be_hidden()
    solution.locator(".jp-Placeholder-content").click()
    expect(output).to_be_visible()
    expect(solution.locator(".cm-content")).to_be_visible()


def test_a_listing_follows_the_theme(lecture):
    listing = lecture.page.locator(".jp-OutputArea .highlight")
    expect(listing).to_have_css("background-color", "rgb(245, 245, 245)")
    change = "theme => jupyterapp.commands.execute('apputils:change-theme', {theme})"
    lecture.page.evaluate(change, "JupyterLab Dark")
    expect(listing).to_have_css("background-color", "rgb(33, 33, 33)")
    expect(listing.locator(".n").first).to_have_css("color", "rgb(255, 255, 255)")
    lecture.page.evaluate(change, "JupyterLab Light")
    expect(listing).to_have_css("background-color", "rgb(245, 245, 245)")
    expect(lecture.page.locator("#jupyterlab-splash")).not_to_be_attached()
