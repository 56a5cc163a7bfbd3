import os

import pytest
from playwright.sync_api import expect
from support.browser import WIDGET, Lecture, count_changed
from support.notebooks import LECTURES

SMALLEST = 65  # percent of the full size, to which a slide may shrink
ONE_PER_CHAPTER = ("1_", "2.2", "3.3", "4.2", "5.1", "6.2", "7.1", "8.2")
CHOSEN = [
    path for path in LECTURES if path.stem.startswith(ONE_PER_CHAPTER) or os.environ.get("ALL_LECTURES")
]


@pytest.mark.parametrize("path", CHOSEN, ids=lambda path: path.stem)
def test_a_control_changes_its_own_picture_in_the_notebook_and_in_slides(page, server, path):
    lecture = Lecture(page, server, path)
    assert lecture.move_a_control(page.locator(WIDGET).first) == 1
    faults, moved = [], 0
    for number, heading in lecture.slides():
        slide = lecture.slide()
        changed = [lecture.move_a_control(widget) for widget in lecture.widgets_on_the_slide()]
        moved += len(changed)
        used = lecture.slide()  # a widget may grow when it is used
        size, cut_off = min(slide.size, used.size), slide.cut_off or used.cut_off
        print(f"slide {number}, {heading}: {size}%")
        if cut_off or size < SMALLEST or set(changed) - {1}:
            faults.append(f"slide {number}, {heading}: at {size}%, {changed} pictures changed. {cut_off}")
    lecture.close()
    assert moved and faults == []


def test_a_bad_entry_keeps_the_picture_and_play_runs_to_the_end(page, server):
    lecture = Lecture(page, server, next(path for path in LECTURES if path.stem.startswith("6.2")))
    editor = page.locator(".scheduling-widget", has=page.get_by_text("+ job")).first
    before = lecture.pictures()
    editor.locator("input[type=text]").first.fill("-3")
    page.keyboard.press("Enter")
    expect(editor).to_contain_text("The time of job 1 on machine A must not be negative, but is -3.")
    assert count_changed(before, lecture.pictures()) == 0
    editor.get_by_text("Reset").click()
    expect(editor).not_to_contain_text("must not be negative")
    editor.locator("select").select_option("job bound")
    assert count_changed(before, lecture.pictures()) == 1

    stepper = page.locator(".scheduling-widget", has=page.locator(".widget-play")).first
    stepper.locator(".widget-play button").first.click()
    expect(stepper).to_contain_text("7 of 7")
    lecture.close()
