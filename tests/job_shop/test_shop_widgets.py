import pytest

import scheduling_lib as sl
from scheduling_lib.widgets.job_shop import orient_edges, shrink_horizon
from scheduling_lib.widgets.kit.sheets import sheet

SHOP = sl.example("7.1.4")


@pytest.mark.parametrize(
    "problem", [SHOP, sl.example("7.2.4a"), sl.JobShop([[("big lathe", 0.5), ("7", 0)]])]
)
def test_the_sheet_reads_back_its_problem(problem):
    grid = sheet(problem)
    assert grid.read(grid.columns) == problem
    assert sheet(grid.added()).removed(len(problem.jobs) + 1) == problem


def test_editing_a_route():
    lab = sl.explore(SHOP)
    cells = lab.controls["problem"].cells
    cells[2][4].value = "E 4"
    assert lab.problem.routes[2][-1] == ("E", 4) and "Makespan 40, optimal" in lab.screen.text
    cells[2][0].value = ""
    assert len(lab.problem.routes[2]) == 4
    cells[0][0].value = "A"
    assert "Operation 1 of job 1" in lab.message.value and lab.problem.routes[0] == SHOP.routes[0]


def test_a_press_makes_a_cycle_and_the_next_undoes_it():
    lab = orient_edges(SHOP, {"A": [1, 2, 3, 2], "B": [2, 3, 1], "D": [1, 3]})
    assert "makespan is 43" in lab.screen.text
    [edge] = (each for each in lab.controls["arcs"].buttons if each.description == "1A → 2A′")
    edge.click()
    assert "A cycle" in lab.screen.text
    edge.click()
    assert "1 edge left" in lab.screen.text
    edge.click()
    assert "makespan is 43" in lab.screen.text


def test_a_short_horizon_is_ruled_out():
    lab = shrink_horizon(sl.JobShop([[("A", 1), ("B", 1)]]), 2)
    assert "has a solution" in lab.screen.text
    lab.controls["periods"].value = 1
    assert "has no solution" in lab.screen.text
