from itertools import pairwise

import pytest

import scheduling_lib as sl
from scheduling_lib.flow_shop import branch_and_bound
from scheduling_lib.model import Gantt, Graph, Node, Tree
from scheduling_lib.model.random_problems import random_flow_shop
from scheduling_lib.scenes import frame
from scheduling_lib.scenes.columns import machine_profile
from scheduling_lib.scenes.shapes import Box, Text
from scheduling_lib.scenes.style import text_width


def having(shown, meaning):
    return {key: shape for key, shape in shown.shapes.items() if meaning in shape.stands_for}


def meant(shown, meaning):
    return {shape.stands_for[meaning]: shape for shape in having(shown, meaning).values()}


def texts(shape):
    return [part.text for part in shape.parts if isinstance(part, Text)]


def extent(part):
    if isinstance(part, Box):
        return part.x, part.y, part.x + part.width, part.y + part.height
    width = text_width(part.text, part.size)
    left = part.x - width * {"start": 0, "middle": 0.5, "end": 1}[part.anchor]
    return left, part.y - part.size / 2, left + width, part.y + part.size / 2


@pytest.mark.parametrize(
    "problem",
    [sl.SingleMachine([3, 1, 2], due=[2, 4, 5]), sl.ParallelMachines([3, 1, 2], due=[2, 3, 1], machines=2)],
)
def test_bars_and_due_marks_stand_at_their_times_and_keep_their_keys(problem):
    one, other = (frame(sl.evaluate(problem, order)) for order in ([1, 2, 3], [3, 1, 2]))
    assert len(having(one, "operation")) == len(having(one, "due")) == 3
    for key, shape in having(one, "operation").items():
        op, box, axis = shape.stands_for["operation"], shape.parts[0], one.axis(key)
        assert (axis.time(box.x), axis.time(box.x + box.width)) == pytest.approx((op.start, op.end))
        assert other.shapes[key].stands_for["job"] == op.job
    for key, shape in having(one, "due").items():
        tip = shape.parts[0].runs[0][1]
        assert one.axis(key).time(tip[0]) == pytest.approx(problem.due_date(shape.stands_for["due"]))
    assert meant(one, "job")[1].words.endswith("start 0, end 3, due 2, 1 late")


def test_keys_last_when_another_view_comes_first():
    result = sl.solve(sl.example("6.2.2"))
    assert set(frame(result).shapes) < set(frame(result.problem.table(), result).shapes)


def test_release_dates_are_marked_on_parallel_machines():
    shown = frame(sl.evaluate(sl.ParallelMachines([3, 1], release=[0, 2], machines=2), [1, 2]))
    assert meant(shown, "release")[2].words == "job 2: release 2"


def test_a_changeover_is_named_by_both_its_jobs():
    problem = sl.Changeovers([[0, 5, 9], [1, 0, 6], [7, 3, 0]], names=["mint", "peach"])
    bars = [shape for key, shape in frame(sl.evaluate(problem, [1, 2])).shapes.items() if "bar" in key]
    assert [texts(bar) for bar in bars] == [["start→mint"], ["mint→peach"], ["peach→end"]]


def test_captions_groups_and_pieces():
    schedule = sl.evaluate(sl.SingleMachine([3, 3, 3]), [1, 2, 3]).schedule
    bars = meant(frame(Gantt(schedule, captions={2: "costs 5"}, groups={1: 7, 3: 7}, pieces={1: 3})), "job")
    assert texts(bars[2]) == ["2", "costs 5"] and bars[1].role == bars[3].role != bars[2].role
    box, cuts = bars[1].parts[:2]
    assert sorted({(run[0][0] - box.x) / box.width for run in cuts.runs}) == pytest.approx([1 / 3, 2 / 3])


def test_a_long_schedule_stays_small():
    problem = random_flow_shop(5000, 4)
    assert len(frame(sl.evaluate(problem, problem.jobs)).svg) < 100_000


def test_the_values_stand_over_the_bars():
    bars = meant(frame(machine_profile(sl.FlowShop([[4, 9], [7, 8]]))), "job")
    assert texts(bars[1]) == ["9", "1"]


def test_the_weaker_bound_is_seen_to_spread_the_tree():
    trees = (branch_and_bound(sl.example("6.2.2"), bound).tree for bound in ("machine", "job"))
    assert [len(having(frame(tree), "node")) for tree in trees] == [16, 39]


def bushy(width=6, depth=3):
    """Bounds grow with depth, so an inner node's is below those of all its leaves."""
    nodes, level = [Node(None, "", 0, "expanded", 1)], [0]
    for down in range(1, depth + 1):
        first = len(nodes)
        for parent in level:
            for k in range(width):
                bound = 100 * down + (37 * len(nodes)) % 89
                fate = ("closed", 0, "≥ 300") if down == depth else ("expanded", len(nodes) + 1)
                nodes.append(Node(parent, str(k), bound, *fate))
        level = range(first, len(nodes))
    return Tree(nodes, len(nodes), first)


def test_a_fold_shows_the_least_bound_of_its_leaves_and_opens():
    tree = bushy()
    shown = frame(tree)

    def leaves(index):
        return [leaf for child in tree.children(index) for leaf in leaves(child)] or [index]

    assert meant(shown, "fold")
    for index, fold in meant(shown, "fold").items():
        hidden = set(tree.children(index)) - set(meant(shown, "node"))
        assert texts(fold)[1] == f"≥{min(tree.nodes[k].bound for child in hidden for k in leaves(child))}"
        opened = frame(tree, opened=[index])
        assert hidden <= set(meant(opened, "node")) and index not in meant(opened, "fold")


def test_the_upper_levels_of_a_deep_tree_open():
    chain = Tree([Node(k - 1 if k else None, str(k), k, "expanded", k + 1) for k in range(12)], 12, 12)
    assert 0 not in meant(frame(chain), "node") and list(meant(frame(chain), "fold")) == [0]
    assert len(meant(frame(chain, opened=[0]), "node")) == 12
    assert meant(frame(chain), "node")[11].words.endswith("10, 11): bound 11, expanded as number 12")


@pytest.mark.parametrize("tree", [bushy(), bushy(3, 2), branch_and_bound(sl.example("6.2.2"), "job").tree])
def test_no_link_of_a_tree_runs_through_a_label(tree):
    shown = frame(tree)
    areas = [extent(part) for shape in having(shown, "node").values() for part in shape.parts]
    links = [shape.parts[0].runs[0] for key, shape in shown.shapes.items() if "link" in key]
    assert len(links) >= 12
    for one, other in (pair for link in links for pair in pairwise(link)):
        (x0, x1), (y0, y1) = map(sorted, zip(one, other, strict=True))
        assert not [a for a in areas if x0 < a[2] and x1 > a[0] and y0 < a[3] - 0.01 and y1 > a[1] + 0.01]


def test_arrows_reach_wide_nodes_and_labels_keep_off_a_crossing():
    places = {1: (0, 0), 2: (0, 1), 3: (1, 1), 4: (1, 0)}
    nodes = {1: "a", 2: "b", 3: "a very wide node indeed", 4: "d"}
    shown = frame(Graph(nodes, [(1, 3), (2, 4)], labels={(1, 3): "2", (2, 4): "3"}, positions=places))
    left, top, right, bottom = extent(meant(shown, "vertex")[3].parts[0])
    x, y = shown.shapes["graph1:arc-1-3"].parts[1].runs[0][0]
    assert 0 <= max(left - x, x - right, top - y, y - bottom) < 2
    assert all(abs(shown.shapes[f"graph1:label-{arc}"].parts[1].x - 500) > 25 for arc in ("1-3", "2-4"))


def test_a_cell_says_where_it_is():
    cells = meant(frame(sl.Table(["job", "time"], [[1, 5], [2, 8]], marked=[(1, 1)])), "cell")
    assert (cells[1, 1].words, cells[1, 1].role, cells[0, 1].role) == ("2, time: 8", "marked", "paper")


def test_east_asian_letters_are_wide():
    assert text_width("車削加工") > 1.6 * text_width("abcd")
