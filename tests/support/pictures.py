from itertools import combinations

import scheduling_lib as sl
from scheduling_lib.combinatorics.forms import Timetable
from scheduling_lib.combinatorics.interchange import Vectors
from scheduling_lib.combinatorics.mixed_graphs import MixedGraph
from scheduling_lib.combinatorics.projects import Project
from scheduling_lib.flow_shop import branch_and_bound
from scheduling_lib.flow_shop.paths import longest_path
from scheduling_lib.job_shop.network import mixed_graph
from scheduling_lib.model import Graph, Step
from scheduling_lib.model.random_problems import random_flow_shop
from scheduling_lib.parallel_machines.network import Windows
from scheduling_lib.scenes import columns, introduction, maps, shares, table
from scheduling_lib.single_machine.related_jobs import Links, RelatedJobs
from scheduling_lib.transfers.states import Gaps
from scheduling_lib.transfers.timing import Scene, Timeline, read_starts


def clashes(picture):
    """Labels that overlap one another or leave the picture."""
    picture.png()
    texts = [text for axes in picture.axes for text in axes.texts if text.get_text().strip()]
    boxes = [(text.get_text(), text.get_window_extent().padded(-1.5)) for text in texts]
    outside = [name for name, box in boxes if not all(picture.bbox.contains(*p) for p in box.corners())]
    return outside + [(a, b) for (a, one), (b, other) in combinations(boxes, 2) if one.overlaps(other)]


def gallery():
    """One of each kind of diagram."""

    def as_listed(problem):
        return sl.evaluate(problem, problem.jobs)

    shop, pair, order = sl.example("6.2.2"), sl.example("5.1.3"), [1, 2, 3, 4, 5]
    machines = sl.ParallelMachines([3, 1, 2, 4], due=[3, 2, 4, 9], release=[0, 1, 1, 3], machines=2)
    project, vectors = Project([2, 3, 1], [(1, 2), (1, 3)]), Vectors([1, 2, 3], [3, -1, 2])
    line = sl.solve(sl.example("8.1.5"))
    sets = {frozenset(letters): letters for letters in ("a", "ab", "abc")}
    return {
        "due dates": as_listed(sl.example("3.3.8")),
        "flow shop": as_listed(shop),
        "crowded": as_listed(random_flow_shop(25, 3)),
        "long": as_listed(random_flow_shop(300, 3)),
        "dates on machines": as_listed(machines),
        "lags": sl.solve(sl.example("5.2.7")),
        "changeovers": as_listed(sl.example("3.4.1")),
        "tree": branch_and_bound(shop).tree,
        "wide tree": branch_and_bound(shop, "job").tree,
        "table": shop.table(),
        "sentence": Step("Nothing to draw, so the words stand in for it. " * 4),
        "graph": Graph(sets, [(a, b) for a in sets for b in sets if a <= b], title="Subsets"),
        "mixed graph": MixedGraph(4, [(1, 2)], [(1, 3), (2, 4)]),
        "disjunctive graph": mixed_graph(sl.example("7.1.2")),
        "project": project,
        "project bars": introduction.project_bars(project),
        "s(t)": introduction.s_curves(as_listed(pair).schedule, now=4),
        "trains": Timetable({"Ash": 0, "Dale": 9}, {"up": [(0, 0), (9, 9)], "down": [(1, 9), (8, 0)]}),
        "products": columns.product_bars(vectors, [1, 2, 3]),
        "peaks": columns.peak_bars(vectors, [1, 2, 3]),
        "delays": columns.delay_bars(pair, [1, 2], [4, 7]),
        "profile": columns.machine_profile(shop),
        "matrix": table.staircase(longest_path(shop, order)),
        "plane": maps.job_map(pair, order),
        "map": maps.tour_map([(0, 0), (5, 1), (4, 4), (0, 3)], [0, 1, 2, 3], "A tour", [(0, 2)], [(0, 1)]),
        "links": Links(RelatedJobs([2, 3, 1], [[0, 1, 2], [1, 0, 1], [1, 1, 0]]), (1, 2, 3)),
        "windows": Windows(machines, as_listed(machines).schedule, frozenset({1, 2})),
        "shares": shares.fractions_plot([("1A", 1, [1, 0.5, 0]), ("2A", 2, [0, 0.5, 1])], 5),
        "transfer line": line,
        "line at a moment": Scene(Timeline(*read_starts(line), now=20)),
        "gaps": Gaps(2, [(3, 4)], [2, 3.5]),
    }
