import re
from dataclasses import replace

import pytest
from support.pictures import clashes

import scheduling_lib as sl
from scheduling_lib.scenes import svg
from scheduling_lib.transfers import fewest_operators, forbidden_gaps, restore_connectivity, state_graph
from scheduling_lib.widgets.kit.sheets import sheet
from scheduling_lib.widgets.transfers import animate, three_jobs, two_jobs

LINES = [
    sl.example("8.1.5"),
    replace(sl.example("8.1.5"), operators=2, names=["$a^$", "<b>", "c", "d"]),
    sl.example("8.2.3"),
    sl.TransferLine([[0]], counts=[2], operators=1),
    sl.TransferLine([[1, 100], [100, 1]], [[1], [0]], changeovers=[[0, [1, 2]], [3, 0]]),
]


@pytest.mark.parametrize("line", LINES)
def test_a_line_can_be_drawn_edited_and_stepped_through(line):
    result = sl.solve(line)
    assert not clashes(sl.draw(result))
    assert sl.step_through(result).still()[0] == result.steps[-1].text
    grid = sheet(line)
    assert grid.read(grid.columns) == line == sheet(grid.added()).removed(len(line.jobs) + 1)


def test_explore_solves_the_edited_line():
    lab = sl.explore(sl.example("8.2.3"))
    lab.controls["problem"].cells[0][0].value = "2"
    assert lab.problem.counts == (2,) and lab.screen.text.startswith("Makespan 17, optimal")


def test_other_findings_are_drawn_clearly():
    line = sl.example("8.2.3")
    for thing in (forbidden_gaps(line), state_graph(line), fewest_operators(sl.solve(line))):
        assert not clashes(sl.draw(thing))


def test_only_a_lone_allowed_gap_is_marked_between_two_blocks():
    lone = svg(forbidden_gaps(sl.TransferLine([[1, 3, 3, 1]], [[3, 1, 2]], operators=1)))
    assert re.findall(r"allowed: exactly (\d+)", lone) == ["3", "7"]
    assert "allowed: exactly" not in svg(forbidden_gaps(sl.example("8.2.3")))


def test_a_step_names_the_limits_of_its_node_and_none_of_its_siblings():
    steps = restore_connectivity(**sl.example("8.1.3a")).steps
    assert steps[3].text.startswith("With x2,2 ≤ 7 and x1,0 ≤ 0, the")


def test_the_labs_agree_with_the_formulas():
    lab = two_jobs(sl.example("8.1.5"))
    assert lab.screen.text.startswith("Too close")
    lab.controls["gap"].value = 13
    assert lab.screen.text.endswith("machine 6: the lag is 13.")
    lab = three_jobs(sl.example("8.2.3"))
    lab.controls["second"].value = lab.controls["third"].value = 4.5
    assert lab.screen.text == "This takes 2 operators, because jobs 1 and 3 are 9 apart."


def test_the_film_follows_the_operator():
    result = sl.solve(sl.example("8.2.3"))
    assert animate(result, 0.5).steps[6].text == "Time 3. Operator 1 carries job 1 to machine 2."
    with pytest.raises(sl.InputError, match="every is 0"):
        animate(result, 0)
