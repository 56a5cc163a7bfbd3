"""The widgets' pictures under a mouse, a keyboard and a finger, in JupyterLab."""

import nbformat
import pytest
from playwright.sync_api import expect
from support.browser import WIDGET, Lecture, chromium_page

import scheduling_lib as sl

pytestmark = pytest.mark.xdist_group("scenes")
SEVEN = sl.example("3.3.8")
CELLS = {
    "reorder": 'sl.reorder(sl.example("3.3.8"), "total_tardiness")',
    "explore": 'sl.explore(sl.SingleMachine([3, 5, 4], due=[4, 9, 6]), "max_lateness")',
    "line": 'sl.reorder(sl.example("6.2.2"))',
    "chain": "sl.reorder(sl.SingleMachine([3, 1, 2], precedence=[(3, 2)]))",
    "steps": 'sl.step_through(sl.solve(sl.example("3.3.8"), "total_tardiness"))',
    "tree": """from scheduling_lib.flow_shop.search import branch_and_bound
from scheduling_lib.model.random_problems import random_flow_shop
sl.step_through(branch_and_bound(random_flow_shop(6, 4, 0)), at=-1)""",
    "graph": """from scheduling_lib.model import Graph, Step
from scheduling_lib.widgets import Lab, switch
graph = Graph({k: str(k) for k in (1, 2, 3, 4)}, [(1, 3), (1, 4), (2, 3), (2, 4)])
lab = Lab("Arcs", lambda on: Step("", (graph,)), on=switch("On"))
lab.screen.on_click("arc", lambda arc: lab.screen.show(f"Arc {arc}.", lab.screen.frame))
lab""",
    "panel": """from scheduling_lib.figures import Panel
from scheduling_lib.model import Step
from scheduling_lib.widgets import Lab, slider
def view(n):
    return Step(f"Up to {n}.", (Panel(lambda axes: axes.plot(range(n)), "A line."),))
Lab("Own", view, n=slider("$n^$ and $m$", 3, 2, 9))""",
}


@pytest.fixture(scope="module")
def opened(server, tmp_path_factory):
    path = tmp_path_factory.mktemp("scenes") / "scenes.ipynb"
    cells = [nbformat.v4.new_code_cell(f"import scheduling_lib as sl\n{code}") for code in CELLS.values()]
    for cell in cells:
        cell.metadata.slideshow = {"slide_type": "slide"}
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
    nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata=kernel), path)
    with chromium_page() as page:
        page.set_viewport_size({"width": 1280, "height": 900})
        lecture = Lecture(page, server, path)
        yield lecture
        lecture.close()


class Hand:
    """One widget of the notebook, in sight and as it began."""

    def __init__(self, lecture, name):
        self.lecture, self.page, index = lecture, lecture.page, list(CELLS).index(name)
        self.page.evaluate("i => jupyterapp.shell.currentWidget.content.scrollToItem(i)", index)
        self.widget = self.page.locator(f".jp-Cell[data-windowed-list-index='{index}'] {WIDGET}")
        self.stage, self.tip = (self.widget.locator(f".scheduling-{part}") for part in ("stage", "tip"))
        self.caption = self.widget.locator(".scheduling-caption")
        expect(self.stage.locator("svg")).to_be_visible()
        if (reset := self.widget.get_by_text("Reset")).count():
            reset.click()
        self.widget.evaluate("widget => widget.scrollIntoView({block: 'center'})")
        self.rest()

    def rest(self):
        self.lecture.settle()
        self.stage.evaluate("s => Promise.allSettled(s.getAnimations({subtree: true}).map(a => a.finished))")

    def box(self, key):
        return self.stage.locator(f"[data-key$=':{key}'] > :first-child").evaluate(
            "part => part.getBoundingClientRect().toJSON()"
        )

    def middle(self, key):
        box = self.box(key)
        return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2

    def drag(self, start, end):
        self.page.mouse.move(*start)
        self.page.mouse.down()
        self.page.mouse.move(*end, steps=3)
        self.page.mouse.up()
        self.rest()

    def touch(self, *points):
        finger = self.page.context.new_cdp_session(self.page)
        finger.send("Emulation.setTouchEmulationEnabled", {"enabled": True})
        for number, (x, y) in enumerate(points):
            kind = "touchMove" if number else "touchStart"
            finger.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x, "y": y}]})
        finger.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
        finger.detach()
        self.rest()

    def press(self, *keys):
        for key in keys:
            self.page.keyboard.press(key)

    def tab_in(self):
        self.widget.locator("button:enabled, .noUi-handle").last.focus()
        self.press("Tab")
        expect(self.stage).to_be_focused()
        self.press(*["ArrowLeft"] * 14)  # to the first shape, from the one last touched

    def click_quickly(self, button, times):
        """At one spot, as a hand does, wherever the button may have gone."""
        box = button.bounding_box()
        for pause in (0, 200, 0, 30, 100, 0, 0, 60)[:times]:
            self.page.wait_for_timeout(pause)
            self.page.mouse.click(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)
        self.rest()

    def cells(self):
        return self.widget.locator(".scheduling-editor input").evaluate_all("all => all.map(c => c.value)")


def test_the_seven_jobs_are_dragged_into_an_order_that_costs_84(opened):
    hand, order = Hand(opened, "reorder"), list(SEVEN.jobs)
    assert "84" not in hand.caption.inner_text()
    for place, job in enumerate(sl.solve(SEVEN, "total_tardiness").order):
        if order[place] != job:
            (x, y), (left, up) = hand.middle(f"bar-{job}-1"), hand.middle(f"bar-{order[place]}-1")
            hand.drag((x, y), (left, y) if place % 2 else (x, up))  # along the time axis, or up the rows
            order.insert(place, order.pop(order.index(job)))
    assert hand.caption.inner_text() == f"Total tardiness 84 for the order ({SEVEN.name_all(order)})."
    assert hand.widget.locator(".scheduling-chip").all_inner_texts() == list(map(str, order))


def test_a_job_of_a_flow_shop_is_dragged_along_its_machine(opened):
    hand = Hand(opened, "line")
    hand.drag(hand.middle("bar-1-2"), hand.middle("bar-3-2"))
    assert "(2, 3, 1, 4, 5)" in hand.caption.inner_text()


def test_a_refused_drag_says_why_and_puts_the_bar_back(opened):
    hand = Hand(opened, "chain")
    before = hand.middle("bar-2-1")
    hand.drag(before, hand.middle("bar-1-1"))
    expect(hand.widget).to_contain_text("Job 2 must wait for job 3")
    assert (
        hand.middle("bar-2-1") == pytest.approx(before, abs=40) and not hand.stage.locator("g[style]").count()
    )


def test_dragging_a_bar_and_a_due_date_edits_the_problem_and_solves_it_again(opened):
    hand = Hand(opened, "explore")
    bar = hand.box("bar-1-1")
    end = bar["right"] - 3, bar["y"] + 5
    hand.drag(end, (end[0] + 2 * bar["width"] / 3, end[1]))
    assert hand.cells() == ["5", "4", "5", "9", "4", "6"] and "lateness 5" in hand.caption.inner_text()
    (x, y), unit = hand.middle("due-2"), hand.box("bar-1-1")["width"] / 5
    hand.drag((x, y), (x - 7 * unit, y))
    assert hand.cells()[3] == "2" and "lateness 8" in hand.caption.inner_text()
    assert hand.box("bar-2-1")["x"] < hand.box("bar-1-1")["x"]


def test_hovering_tells_a_bar(opened):
    hand = Hand(opened, "explore")
    hand.page.mouse.move(*hand.middle("bar-2-1"))
    expect(hand.tip).to_have_text("job 2: start 7, end 12, due 9, 3 late")
    hand.page.mouse.move(0, 0)
    expect(hand.tip).to_be_hidden()


def test_the_keyboard_tells_moves_and_stretches(opened):
    hand = Hand(opened, "reorder")
    hand.tab_in()
    expect(hand.tip).to_contain_text("job 1: start 0")
    hand.press(*["Shift+ArrowRight"] * 4, "Shift+ArrowLeft")
    expect(hand.caption).to_contain_text("(2, 3, 4, 1, 5, 6, 7)")
    expect(hand.stage).to_be_focused()
    hand = Hand(opened, "explore")
    hand.tab_in()
    hand.press("Shift+ArrowRight", "Shift+ArrowRight")
    hand.rest()
    hand.press("ArrowRight")
    expect(hand.tip).to_contain_text("job 1: due 4")
    hand.press("Shift+ArrowLeft")
    hand.rest()
    assert hand.cells()[:2] == ["5", "3"]


def test_a_finger_taps_and_drags(opened):
    hand = Hand(opened, "reorder")
    hand.touch(hand.middle("bar-2-1"))
    expect(hand.tip).to_contain_text("job 2: start")
    (x, y), (_, up) = hand.middle("bar-5-1"), hand.middle("bar-1-1")
    hand.touch((x, y), (x, y - 30), (x, (y + up) / 2), (x, up))
    assert "(5, 1, 2, 3, 4, 6, 7)" in hand.caption.inner_text()


def test_a_fold_opens_and_closes_by_mouse_finger_and_keyboard(opened):
    hand = Hand(opened, "tree")
    fold = (
        hand.stage.locator("[data-key*=':fold-']:not([data-key$=above])")
        .last.get_attribute("data-key")
        .split(":")[1]
    )
    folded, node = hand.stage.locator(f"[data-key$=':{fold}']"), fold.replace("fold", "node")
    hand.page.mouse.click(*hand.middle(fold))
    expect(folded).to_have_count(0)
    hand.rest()
    hand.touch(hand.middle(node))
    expect(folded).to_have_count(1)
    hand.stage.focus()
    for _ in range(hand.stage.locator("[data-words]").count()):
        hand.press("ArrowRight")
        if "folded" in hand.tip.inner_text():
            break
    before = hand.stage.locator("svg").inner_html()
    hand.press("Enter")
    hand.rest()
    assert hand.stage.locator("svg").inner_html() != before


def test_each_of_two_crossing_arcs_can_be_clicked(opened):
    hand = Hand(opened, "graph")
    for arc, line in enumerate(hand.stage.locator("[data-handle] > path:first-child").all()):
        x, y = line.evaluate(
            """line => {
              const at = line.getPointAtLength(0.3 * line.getTotalLength()).matrixTransform(line.getScreenCTM());
              return [at.x, at.y];
            }"""
        )
        hand.page.mouse.click(x, y + 3)
        expect(hand.caption).to_have_text(f"Arc {(1 + arc // 2, 3 + arc % 2)}.")
    assert arc == 3


def test_the_keys_of_jupyterlab_still_work_on_a_picture(opened):
    hand = Hand(opened, "line")
    hand.page.mouse.click(*hand.middle("bar-1-1"))
    hand.press("ArrowDown", "Shift+ArrowDown")
    notebook = "jupyterapp.shell.currentWidget.content"
    assert hand.page.evaluate(f"{notebook}.activeCellIndex") == list(CELLS).index("line")
    hand.press("Shift+Enter")
    hand.page.wait_for_function(f"{notebook}.activeCellIndex == {list(CELLS).index('line') + 1}")


def test_no_quick_click_is_lost_and_no_button_moves(opened):
    hand = Hand(opened, "explore")
    hand.click_quickly(hand.widget.get_by_text("+ job"), 6)
    assert len(hand.cells()) == 2 * (3 + 6)
    hand.click_quickly(hand.widget.get_by_title("Remove job 1", exact=True), 4)
    assert len(hand.cells()) == 2 * (3 + 2)
    hand = Hand(opened, "steps")
    hand.click_quickly(hand.widget.get_by_text("Next ▶"), 6)
    assert hand.widget.locator(".scheduling-count").inner_text().startswith("7 of")
    hand.click_quickly(hand.widget.get_by_text("◀ Back"), 6)
    assert hand.widget.locator(".scheduling-count").inner_text().startswith("1 of")
    hand = Hand(opened, "reorder")
    hand.caption.evaluate(
        "c => { window.swaps = 0; new MutationObserver(all => swaps += all.length)"
        ".observe(c.querySelector('.widget-html-content'), {childList: true}) }"
    )
    hand.click_quickly(hand.widget.get_by_text("⇄").first, 7)
    assert "(2, 1, 3" in hand.caption.inner_text() and hand.page.evaluate("swaps") == 7


@pytest.mark.parametrize("motion", ["reduce", "no-preference"])
def test_shapes_glide_unless_the_reader_asked_for_less_motion(opened, motion):
    opened.page.emulate_media(reduced_motion=motion)
    hand = Hand(opened, "reorder")
    hand.stage.evaluate(
        """stage => new MutationObserver((_, observer) => {
          window.gliding = stage.getAnimations({subtree: true}).map(motion => motion.effect.target.dataset.key);
          observer.disconnect();
        }).observe(stage.firstChild, {childList: true})"""
    )
    hand.widget.get_by_text("⇄").first.click()
    hand.rest()
    bars = {key for key in hand.page.evaluate("gliding") if key and ":bar-" in key}
    assert bars == (set() if motion == "reduce" else {"gantt1:bar-1-1", "gantt1:bar-2-1"})


def test_a_panel_of_ones_own_is_redrawn_and_its_label_stays_text(opened):
    hand = Hand(opened, "panel")
    before = hand.stage.locator("image").get_attribute("href")
    hand.widget.locator(".noUi-handle").press("ArrowRight")
    expect(hand.caption).to_have_text("Up to 4.")
    assert hand.stage.locator("image").get_attribute("href") != before
    assert hand.widget.locator("label").first.inner_text() == "$n^$ and $m$"


CONTRAST = """([widget, selector, property]) => {
  const pen = document.createElement('canvas').getContext('2d');
  const light = colour => {
    pen.fillStyle = colour;
    pen.fillRect(0, 0, 1, 1);
    const [r, g, b] = [...pen.getImageData(0, 0, 1, 1).data].map(value => (value / 255) ** 2.2);
    return 0.2126 * r + 0.7152 * g + 0.0722 * b + 0.05;
  };
  const page = light(getComputedStyle(widget.closest('.jp-Notebook')).backgroundColor);
  const ink = light(getComputedStyle(widget.querySelector(selector))[property]);
  return Math.max(page / ink, ink / page);
}"""


@pytest.mark.parametrize("theme", ["Dark", "Light"])
def test_pictures_and_errors_can_be_read_in_both_themes(opened, theme):
    name = f"JupyterLab {theme}"
    opened.page.evaluate("theme => void jupyterapp.commands.execute('apputils:change-theme', {theme})", name)
    expect(opened.page.locator("body")).to_have_attribute("data-jp-theme-name", name)
    expect(opened.page.locator("#jupyterlab-splash")).to_have_count(0)
    hand = Hand(opened, "explore")
    hand.widget.locator(".scheduling-editor input").first.fill("soon")
    hand.press("Enter")
    expect(hand.widget).to_contain_text("not 'soon'")

    def contrast(selector, attribute):
        return hand.page.evaluate(CONTRAST, [hand.widget.element_handle(), selector, attribute])

    assert contrast(".sl-scene > rect", "fill") < 1.1
    assert contrast("[data-key$=name-1] text", "fill") > 4.5
    assert contrast(".scheduling-message .scheduling-sentence", "color") > 4.5
    assert contrast(".scheduling-caption .scheduling-sentence", "color") > 4.5


def test_dragging_and_hovering_keep_their_aim_on_a_magnified_slide(opened):
    hand = Hand(opened, "explore")
    hand.page.set_viewport_size({"width": 1920, "height": 1080})
    opened.present(list(CELLS).index("explore"))
    hand.rest()
    bar = hand.box("bar-1-1")
    end = bar["right"] - 3, bar["y"] + 5
    hand.drag(end, (end[0] + bar["width"], end[1]))
    assert hand.cells()[0] == "6"
    hand.page.mouse.move(*hand.middle("bar-3-1"))
    ring, bar = hand.widget.locator(".scheduling-ring").bounding_box(), hand.box("bar-3-1")
    assert ring == pytest.approx({side: bar[side] for side in ring}, abs=2)
