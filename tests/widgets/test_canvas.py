"""What the kernel does with the clicks and drags that the page reports."""

import subprocess
import sys
from dataclasses import replace
from fractions import Fraction
from importlib import import_module
from xml.etree import ElementTree

import pytest
from support.driver import drive

import scheduling_lib as sl
from scheduling_lib.figures import Panel
from scheduling_lib.model import Graph, Step
from scheduling_lib.two_machines import LagShop
from scheduling_lib.widgets import Lab, OrderControl, slider
from scheduling_lib.widgets.kit.screen import Screen
from scheduling_lib.widgets.passing import passing_lab
from scheduling_lib.widgets.transfers import animate
from scheduling_lib.widgets.two_machines import late_start_lab


def touch(widget, key, **how):
    widget.screen.canvas.touch(key if ":" in key else f"gantt1:{key}", **how)


def test_a_job_takes_the_place_of_the_one_it_is_dropped_on():
    lab = sl.reorder(sl.SingleMachine([1, 2, 3, 4]))
    for key, how, order in [
        ("bar-1-1", {"onto": "gantt1:bar-3-1"}, (2, 3, 1, 4)),
        ("bar-4-1", {"onto": "gantt1:bar-2-1"}, (4, 2, 3, 1)),
        ("bar-4-1", {"by": -1}, (4, 2, 3, 1)),
        ("bar-3-1", {"by": 1}, (4, 2, 1, 3)),
        ("bar-3-1", {"by": 1}, (4, 2, 1, 3)),
        ("bar-9-1", {"by": 1}, (4, 2, 1, 3)),
        ("bar-2-1", {"onto": "gone"}, (4, 2, 1, 3)),
        ("bar-2-1", {}, (4, 2, 1, 3)),
    ]:
        touch(lab, key, **how)
        assert lab.values["order"] == lab.controls["order"].value == order


def test_one_job_of_a_type_is_moved():
    lab = sl.reorder(sl.TransferLine([[2, 3], [1, 1]], counts=[2, 2]))
    touch(lab, "bar-1-3", by=2)  # the second job of type 1, on the first machine
    assert lab.values["order"] == (1, 2, 2, 1)


def test_each_machine_is_dragged_in_its_own_order_and_a_rival_chart_not_at_all():
    lab = passing_lab(sl.FlowShop([[4, 1, 1, 4], [1, 4, 4, 1]]))
    touch(lab, "bar-1-4", by=1)
    assert lab.values == {"early": (1, 2), "late": (2, 1)}
    handles = late_start_lab(sl.FlowShop([[4, 1], [1, 4]])).screen.canvas.handles
    assert {key.split(":")[0] for key in handles} == {"gantt1"}


@pytest.mark.parametrize(
    ("problem", "key", "by", "change"),
    [
        (sl.SingleMachine([3, 4], due=[5, 6]), "bar-2-1", 2, {"times": [3, 6]}),
        (sl.SingleMachine([3, 4], due=[5, 6]), "bar-1-1", -9, {"times": [0, 4]}),
        (sl.SingleMachine([3, 4], due=[5, 6]), "due-1", -9, {"due": [-4, 6]}),
        (sl.SingleMachine([3, 4], release=[1, 2]), "release-2", 3, {"release": [1, 5]}),
        (sl.SingleMachine([Fraction(1, 3), 9]), "bar-1-1", 1, {"times": [Fraction(4, 3), 9]}),
        (sl.SingleMachine([0.3, 0.4]), "bar-1-1", 5, {"times": [0.35, 0.4]}),
        (sl.SingleMachine([3000, 4000]), "bar-1-1", 1, {"times": [3100, 4000]}),
        (sl.ParallelMachines([3, 4, 5], machines=2), "bar-3-1", 1, {"times": [3, 4, 6]}),
        (sl.FlowShop([[2, 2, 2], [1, 5, 3]]), "bar-1-2", 1, {"times": [[2, 3, 2], [1, 5, 3]]}),
        (sl.FlowShop([[2, 2], [1, 5]], due=[9, 7]), "due-2", -2, {"due": [9, 5]}),
        (sl.JobShop([[("A", 2)], [("A", 5)]], release=[1, 3]), "release-2", 1, {"release": [1, 4]}),
        (LagShop([(3, 3), (2, 2)]), "bar-2-2", 1, {"times": [(3, 3), (2, 3)]}),
        (
            sl.Changeovers([[0, 2, 9], [1, 0, 6], [7, 9, 0]]),
            "bar-2-1",
            -1,
            {"matrix": [[0, 2, 9], [1, 0, 5], [7, 9, 0]]},
        ),
        (
            sl.JobShop([[("a saw", 2), ("B", 1), ("a saw", 2)]]),
            "bar-1-3",
            4,
            {"routes": [[("a saw", 2), ("B", 1), ("a saw", 6)]]},
        ),
    ],
)
def test_a_drag_changes_just_the_number_behind_the_shape(problem, key, by, change):
    lab = sl.explore(problem)
    touch(lab, key, by=by)
    assert lab.problem == lab.controls["problem"].value == replace(problem, **change)
    assert lab.screen.text.startswith(sl.solve(lab.problem).headline)


@pytest.mark.parametrize(
    ("module", "name", "example"),
    [
        ("passing", "path_lab", "6.2.2"),
        ("passing", "waiting_lab", "6.2.2"),
        ("yue_han", "line_lab", "6.2.2"),
        ("related_jobs", "pull_together", "3.5.1a"),
        ("two_machines", "delay_lab", None),
        ("two_machines", "subtraction_lab", None),
        ("lags", "two_orders_lab", None),
    ],
)
def test_the_jobs_of_a_lectures_widget_can_be_dragged(module, name, example):
    pairs = (LagShop if module == "lags" else sl.FlowShop)([(4, 1), (1, 4)])
    lab = getattr(import_module(f"scheduling_lib.widgets.{module}"), name)(
        sl.example(example) if example else pairs
    )
    orders = [name for name, control in lab.controls.items() if isinstance(control, OrderControl)]
    for name in orders:
        handles, own = lab.screen.canvas.handles, lab.controls[name].model_id
        key = next(k for k, handle in handles.items() if handle.facts == {"place": 1, "order": own})
        touch(lab, key, by=1)
    assert {lab.values[name][:2] for name in orders} == {(2, 1)}


def test_the_bars_of_a_transfer_line_change_its_times():
    line = sl.TransferLine([[2, 3], [4, 5]], transfers=[[1], [1]])
    lab = sl.explore(line)
    shapes = lab.screen.frame.shapes
    [key] = (k for k in lab.screen.canvas.handles if shapes[k].stands_for["operation"][:2] == (2, 1))
    touch(lab, key, by=2)
    assert lab.problem == replace(line, times=[[2, 3], [6, 5]])


def test_a_widget_hears_what_a_clicked_shape_stands_for():
    result, screen, heard = sl.solve(sl.example("6.2.2")), Screen(), []
    views = [result.schedule, result.tree, Graph({1: "a", 2: "b"}, [(1, 2)]), sl.Table(["x"], [[7]])]
    screen.show("", screen.render(views))
    first = result.schedule.operations[0]
    for kind, one in {
        "job": 3,
        "operation": first,
        "node": 2,
        "vertex": 2,
        "arc": (1, 2),
        "cell": (0, 0),
    }.items():
        screen.on_click(kind, heard.append, among=[one])
        heard.clear()
        for key in screen.frame.shapes:
            screen.canvas.touch(key)
        assert set(heard) == {one}
    screen.on_click()
    assert not screen.canvas.handles


def test_an_opened_fold_stays_open_from_step_to_step_until_the_data_change():
    lab = sl.explore(sl.example("6.2.2"))
    lab.screen.opened = {1}
    lab.stepper.go(1)
    assert lab.screen.opened == {1}
    lab.controls["problem"].cells[0][0].value = "9"
    assert not lab.screen.opened


def test_a_stepper_opens_on_and_stores_the_step_asked_for():
    result = sl.solve(sl.example("3.3.8"), "total_tardiness")
    for widget in (sl.step_through(result, at=3), sl.explore(result.problem, "total_tardiness", at=3)):
        data, _ = widget._repr_mimebundle_()
        assert widget.screen.text == widget.still()[0] == result.steps[2].text
        assert (
            data["image/svg+xml"]
            == sl.show(result.steps[2]).bundle(f"{widget.still()[0]} {widget.still()[1].alt}")[0][
                "image/svg+xml"
            ]
        )
        assert "image/png" not in data and ElementTree.fromstring(data["image/svg+xml"]).get("aria-label")
    assert sl.step_through(result, at=-1).screen.text == result.steps[-1].text
    for number in (0, 999, -999, 1.5, "2"):
        with pytest.raises(sl.InputError, match="The step to open on"):
            sl.step_through(result, at=number)
    with pytest.raises(sl.InputError, match="has no steps"):
        sl.reorder(result.problem).at(2)


def test_a_film_opens_at_its_start_and_stores_a_job_in_the_air():
    film = animate(sl.solve(sl.TransferLine([[2, 3]], transfers=[[1]], counts=[3], operators=1)))
    assert film.screen.text.startswith("Time 0.") and "carries" in film.still()[0]


def test_a_frame_still_has_its_png_and_alt_text():
    def view(at):
        return Step("", (Panel(lambda axes: axes.plot(range(at)), "A line."),))

    for widget in (sl.reorder(sl.example("3.3.8")), Lab("Own", view, at=slider("n", 3, 2, 9))):
        [(_, frame)] = widget.stills()
        png, alt = frame
        assert png == frame.png and png.startswith(b"\x89PNG") and alt == frame.alt != ""


def test_the_general_test_sees_a_fault_behind_a_shape():
    lab = sl.reorder(sl.example("3.3.8"))
    lab.screen.on_click("due", lambda job: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        drive(lab)


def test_a_widget_loads_no_more_than_it_needs():
    code = """import sys, scheduling_lib as sl, scheduling_lib.widgets
sl.reorder(sl.SingleMachine([2, 1]))._repr_mimebundle_()
print(*sys.modules)"""
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout
    ours = {name.split(".")[1] for name in loaded.split() if name.startswith("scheduling_lib.")}
    assert not {"numpy", "matplotlib"} & set(loaded.split())
    assert not ours & {"figures", "single_machine", "flow_shop", "job_shop", "two_machines", "transfers"}
