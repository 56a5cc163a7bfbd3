import pytest
from support.pictures import clashes

import scheduling_lib as sl
from scheduling_lib.single_machine.related_jobs import Links, equal_links_order
from scheduling_lib.widgets.kit.sheets import sheet
from scheduling_lib.widgets.related_jobs import _tape, lay_out_tape, price_of_disorder
from scheduling_lib.widgets.tours import untangle


def test_a_cell_of_the_editor_is_the_change_from_its_row_to_its_column():
    lab = sl.explore(sl.Changeovers([[0, 2, 9], [1, 0, 6], [7, 3, 0]]))
    cells = lab.controls["problem"].cells
    cells[2][1].value = "1/2"
    assert lab.problem.matrix[1] == (1, 0, 0.5) and "9.5, optimal" in lab.screen.text
    cells[0][2].value = "soon"
    assert "The change from 2 to idle" in lab.message.value and lab.problem.matrix[2][0] == 7


def test_adding_and_removing_a_job_keeps_the_other_changes():
    freezer = sl.example("3.4.1")
    assert sheet(sheet(freezer).added()).removed(6) == freezer
    fewer = sheet(freezer).removed(1)
    assert (fewer.names[0], fewer.matrix[1]) == ("peach", (10, 0, 6, 13, 11))


def test_the_map_follows_the_kind_of_change():
    lab = untangle(8)
    for arcs in (2, 3):
        lab.controls["arcs"].value = arcs
        assert max(len(step.facts.get("added", ())) for step in lab.stepper.steps) == arcs


def test_a_low_price_sells_a_prerequisite():
    lab = price_of_disorder(sl.example("3.5.1a"), 20)
    assert "79, with no pair" in lab.screen.text
    lab.controls["price"].value = 5
    assert "76, with 1 pair" in lab.screen.text


def test_the_tape_keeps_its_picture_on_bad_counts():
    lab = lay_out_tape([1, 1])
    lab.controls["text"].value = "0 0"
    assert "not all 0" in lab.message.value and "1.000" in lab.screen.text


@pytest.mark.parametrize("order", [(1, 2, 3, 4, 5, 6), (1, 4, 2, 5, 3, 6), (6, 5, 4, 3, 2, 1)])
def test_the_labels_of_the_course_do_not_overlap(order):
    assert not clashes(sl.draw(Links(sl.example("3.5.1a"), order)))


@pytest.mark.parametrize("times", [[0, 0], [1, 100, 1], list(range(1, 26))])
def test_links_are_drawn_at_any_scale(times):
    assert not clashes(sl.draw(equal_links_order(times)))


def test_a_tape_keeps_its_order():
    assert [shape.stands_for["job"] for shape in _tape([1, 2, 3], (1, 3, 2)).shapes if shape.key] == [1, 3, 2]
