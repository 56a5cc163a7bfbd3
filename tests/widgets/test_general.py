from dataclasses import replace

import ipywidgets as ui
import pytest
from support.driver import controls_in

import scheduling_lib as sl
from scheduling_lib.widgets import ProblemEditor
from scheduling_lib.widgets.two_machines import move_one_job


def press(widget, tooltip):
    next(c for c in controls_in(widget) if tooltip in (getattr(c, "description", ""), c.tooltip)).click()


def test_swapping_neighbours_shows_the_new_cost():
    lab = sl.reorder(sl.SingleMachine([3, 1]), "total_completion")
    press(lab, "⇄")
    assert lab.screen.text == "Total completion time 5 for the order (2, 1)."


def test_stepping_back_shows_the_same_picture():
    stepper = sl.step_through(sl.solve(sl.example("3.3.4"), "late_jobs"))
    first = stepper.screen.frame
    press(stepper, "Next ▶")
    assert stepper.screen.frame != first and "Job 3 ends at 7" in stepper.screen.text
    press(stepper, "◀ Back")
    assert stepper.screen.frame is first


def test_editing_adding_removing_and_reset():
    book = sl.example("3.3.8")
    lab, other = sl.explore(book, "total_tardiness"), sl.explore(book, "total_tardiness")
    lab.controls["problem"].cells[1][1].value = "50"
    assert "tardiness 54, optimal" in lab.screen.text and other.problem == book
    press(lab, "+ job")
    press(lab, "Remove job 1")
    assert lab.problem.due == (50, 17, 8, 10, 11, 12, 12)
    press(lab, "Reset")
    assert lab.problem == book and "tardiness 84" in lab.screen.text


def test_a_bad_entry_keeps_the_picture_and_the_entry():
    lab = sl.explore(sl.example("6.2.2"))
    picture = lab.screen.frame
    lab.controls["problem"].cells[1][2].value = "<b>"
    press(lab, "+ job")
    assert "job 2 on machine C" in lab.message.value and "&lt;b&gt;" in lab.message.value
    assert lab.screen.frame is picture and lab.problem == sl.example("6.2.2")
    assert lab.controls["problem"].cells[1][2].value == "<b>"


def test_reorder_opens_on_an_order_that_keeps_the_precedence():
    problem = sl.SingleMachine(times=[3, 1, 2], due=[3, 5, 4], precedence=[(3, 2)])
    assert sl.reorder(problem, "total_tardiness").values["order"] == (1, 3, 2)


@pytest.mark.parametrize("widget", [sl.reorder, sl.explore])
def test_a_problem_too_large_for_the_page_is_refused(widget):
    with pytest.raises(sl.InputError, match="holds 500 jobs, and this problem has 10,000"):
        widget(sl.SingleMachine([1] * 10_000))


def test_no_label_offers_a_name_for_typesetting():
    names = ["$x^$", r"\(y\)"]
    shop = sl.FlowShop([[1, 2], [2, 1]], names=names)
    tour = sl.Changeovers([[0, 2, 9], [1, 0, 6], [7, 3, 0]], names=names)
    for lab in (sl.explore(tour), sl.reorder(shop), move_one_job(shop, 1), move_one_job(shop, 2)):
        parts = [part for control in lab.controls.values() for part in controls_in(control)]
        texts = [part.description for part in parts]
        texts += [part.value for part in parts if isinstance(part, ui.Label | ui.HTML)]
        assert any("x^" in text or "y" in text for text in texts)
        assert not [text for text in texts if "$x" in text or r"\(" in text]


def test_the_buttons_of_the_editor_outlive_a_click():
    editor = ProblemEditor(sl.SingleMachine([1, 2, 3]), most=8)
    add, remove = (next(c for c in controls_in(editor) if c.tooltip and c.tooltip.startswith(word))
                   for word in ("Add", "Remove job 1"))  # fmt: skip
    for _ in range(6):
        add.click()
    assert editor.value.times == (1, 2, 3, 3, 3, 3, 3, 3) and add.comm
    for _ in range(9):
        remove.click()
    assert editor.value.times == (3,) and remove.comm


def test_editing_a_shop_keeps_the_names_of_its_machines():
    shop = sl.FlowShop([[1, 2], [3, 4]], machine_names=["cut", "{sew}"])
    editor = ProblemEditor(shop)
    press(editor, "+ job")
    press(editor, "Remove job 1")
    editor.cells[1][1].value = "7"
    assert editor.value == replace(shop, times=[[3, 4], [3, 7]])
