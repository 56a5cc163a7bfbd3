import os
import subprocess
import sys
from base64 import b64decode
from xml.etree import ElementTree

import pytest
from support.pictures import clashes, gallery

import scheduling_lib as sl
from scheduling_lib.figures import Beside, Panel, curves
from scheduling_lib.figures.matrix_path import staircase
from scheduling_lib.flow_shop.paths import longest_path
from scheduling_lib.model import Gantt, Graph, Step
from scheduling_lib.scenes import frame, lay_out, svg
from scheduling_lib.scenes.frames import DIGEST

SVG = "{http://www.w3.org/2000/svg}"
GALLERY = gallery()
PLOT = curves({"a": [(1, 1), (2, 5)]}, "One", "x", "y")


def python(code, **variables):
    variables["PYTHONPATH"] = os.pathsep.join(sys.path)
    run = subprocess.run([sys.executable, "-c", code], capture_output=True, env=os.environ | variables)
    assert run.returncode == 0, run.stderr.decode()
    return run.stdout.decode()


@pytest.mark.parametrize("name", GALLERY)
def test_both_writers_show_every_diagram_with_the_same_words(name):
    shown, drawn = sl.show(GALLERY[name]), sl.draw(GALLERY[name])
    root = ElementTree.fromstring(shown.svg)
    keys = [group.get("data-key") for group in root.iter(f"{SVG}g") if group.get("data-key")]
    assert keys == list(shown.shapes) and "<image" not in shown.svg
    assert root.get("viewBox") == f"0 0 1000 {shown.height}" and root.get("aria-label") == drawn.alt
    painted = [text.get_text() for axes in drawn.axes for text in axes.texts]
    assert [text.text or "" for text in root.iter(f"{SVG}text")] == painted
    assert clashes(drawn) == []


def test_the_bytes_do_not_depend_on_the_order_of_hashes():
    code = "from support.pictures import gallery; from scheduling_lib.scenes import svg\n"
    code += "print(ascii(svg(*gallery().values())))"
    assert python(code, PYTHONHASHSEED="7").strip() == ascii(svg(*GALLERY.values()))


def test_a_diagram_loads_no_matplotlib_and_no_other_lecture():
    loaded = python(
        "import sys, scheduling_lib as sl; from scheduling_lib.model import Graph\n"
        "from scheduling_lib.figures import curves; before = set(sys.modules)\n"
        "sl.show(sl.evaluate(sl.FlowShop([[1, 2]]), [1]), Graph({1: 'a', 2: 'b'}, [(1, 2)])).bundle()\n"
        "print(*sys.modules)"
    ).split()
    assert not {"matplotlib", "scheduling_lib.scenes.transfers", "scheduling_lib.scenes.links"} & set(loaded)


@pytest.mark.parametrize(
    "name", ["a\x0bb", "a\uffffb", "\ud800", '"><script>', "]]>&", "車削\n加工", "x" * 40_000]
)
def test_any_name_stays_text(name, recwarn):
    chart = Gantt(
        sl.evaluate(sl.SingleMachine([3, 1]), [1, 2]).schedule,
        lines=[(1, name)],
        title=name,
        captions={1: name},
    )
    views = (
        chart,
        Graph({name: name, 2: "b"}, [(name, 2)], title=name),
        sl.Table([name], [[name]]),
        Step(name[:99]),
    )
    for text in (svg(*views), frame(*views).bundle()[0]["image/svg+xml"]):
        tags = {element.tag.removeprefix(SVG) for element in ElementTree.fromstring(text.encode()).iter()}
        assert tags <= {"svg", "style", "g", "title", "rect", "path", "text"}
    assert sl.draw(*views).png().startswith(b"\x89PNG")


def test_the_styles_reach_only_the_picture():
    rules = ElementTree.fromstring(svg(GALLERY["tree"])).find(f"{SVG}style").text.split("}")[:-1]
    assert rules and all(rule.startswith(".sl-scene ") and "var(--jp-" in rule for rule in rules)


def test_a_still_has_a_background_and_shows_without_trust():
    shown = sl.show(GALLERY["flow shop"])
    data, _ = shown.bundle()
    still, image = data["image/svg+xml"], ElementTree.fromstring(data["text/html"] + "</img>")
    assert b64decode(image.get("src").partition(",")[2]).decode() == still and image.get("alt") == shown.alt
    assert ElementTree.fromstring(still)[0].get("fill") == "#ffffff"
    assert "var(" not in still and len(still) < 5000


def test_a_plot_is_embedded_and_its_pixels_stay_out_of_what_is_compared():
    own = Panel(lambda axes: axes.plot([1, 2]), "Mine.")
    assert svg(own, Beside([PLOT, PLOT])).count('href="data:image/png') == 2
    one, other = (frame(GALLERY["tree"], plot).bundle()[0] for plot in (own, PLOT))
    assert set(one) == {"image/png", "text/plain", DIGEST} and one["image/png"] != other["image/png"]
    assert one[DIGEST] == other[DIGEST] != frame(GALLERY["flow shop"], own).bundle()[0][DIGEST]


def test_a_diagram_that_was_a_panel_still_is_one():
    panel = staircase(longest_path(sl.example("6.2.2"), [1, 2, 3, 4, 5]))
    assert isinstance(panel, Panel) and "<image" not in svg(panel)
    assert len(sl.draw(Beside([panel, PLOT])).axes) == 2


def test_a_new_kind_of_view_can_be_registered():
    class Both:
        pass

    lay_out.register(Both, lambda _: [GALLERY["tree"], PLOT])
    assert sl.show(Both()).alt == sl.draw(GALLERY["tree"], PLOT).alt


def test_save_writes_the_same_svg(tmp_path):
    assert sl.save(GALLERY["tree"], tmp_path / "x.svg").read_bytes() == svg(GALLERY["tree"]).encode()
