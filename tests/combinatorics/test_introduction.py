from fractions import Fraction
from itertools import combinations, pairwise

import networkx as nx
import pytest
from support.brute import seeded, small
from support.pictures import clashes

import scheduling_lib as sl
from scheduling_lib.combinatorics import Project, Vectors, critical_path, s_of_t
from scheduling_lib.combinatorics.forms import Timetable, clock_time, hours, timed
from scheduling_lib.combinatorics.projects import events
from scheduling_lib.scenes.columns import peak_bars, product_bars
from scheduling_lib.scenes.introduction import project_bars


def random_projects(count):
    for chance in seeded(count):
        n = chance.randint(1, 7)
        pairs = combinations(chance.sample(range(1, n + 1), n), 2)
        yield Project(small(chance, n), [pair for pair in pairs if chance.random() < 0.35])


def test_critical_path_and_slack_against_all_paths():
    for project in random_projects(150):
        jobs = range(1, len(project.times) + 1)
        paths = [(job,) for job in jobs]
        for path in paths:
            paths += [(*path, j) for i, j in project.precedence if i == path[-1]]
        length = {path: sum(project.times[k - 1] for k in path) for path in paths}
        plan = critical_path(project).value
        assert plan.length == length[plan.path] == max(length.values())
        for job in jobs:
            assert plan.slack[job] == plan.length - max(length[p] for p in paths if job in p)
            assert plan.earliest[job] + project.times[job - 1] == max(
                length[p] for p in paths if p[-1] == job
            )


def test_jobs_on_arcs_say_the_same_as_jobs_on_nodes():
    for project in random_projects(200):
        arcs, dummies = events(project)
        links = [*arcs.values(), *dummies]
        assert len(set(links)) == len(links) and all(a < b for a, b in links)
        network = nx.DiGraph(links)
        waits = {(i, j) for i in arcs for j in arcs if nx.has_path(network, arcs[i][1], arcs[j][0])}
        assert waits == set(nx.transitive_closure(nx.DiGraph(project.precedence)).edges)


def test_s_of_t_is_continuous_from_the_left():
    shop = sl.JobShop([[(1, 0.3), (2, 1)], [(1, 1)]])
    schedule = timed(shop, [[0, 1], [0.3]])
    seen = [s_of_t(schedule, t) for t in (0, 0.1 + 0.2, 1, 1.2, 2, 3)]
    assert seen == [(0, 0), (11, 0), (21, 0), (21, 12), (0, 12), (0, 0)]
    with pytest.raises(sl.InputError, match="at once"):
        timed(shop, [[0, 1], [0]])


def test_hours_and_minutes():
    assert clock_time(hours("20.12") + hours("2.56")) == "23.08"
    with pytest.raises(sl.InputError, match="2.75"):
        hours("2.75")


def test_trains_may_meet_only_at_stations():
    line = Timetable({"A": 0, "B": 10, "C": 20}, {"up": [(0, 0), (20, 20)], "down": [(0, 20), (20, 0)]})
    assert line.clashes() == [] == line.delayed("up", 20).clashes()
    assert line.delayed("up", 1).clashes() == [(Fraction(21, 2), Fraction(19, 2))]
    assert Timetable({"A": 0, "B": 9}, dict.fromkeys("xy", [(0, 0), (9, 9)])).clashes()


def test_labels_stay_apart():
    vectors, order = Vectors([1, 2, 3, 5, 8], [4, 9, 2, 7, 5]), (3, 1, 5, 4, 2)
    project = Project([1, 100, 3] * 8, list(pairwise(range(1, 20))))
    assert not clashes(
        sl.draw(product_bars(vectors, order), peak_bars(vectors, order), project_bars(project))
    )


def test_the_critical_path_is_recorded_job_by_job():
    steps = critical_path(Project([2, 5, 1], [(1, 3), (2, 3)])).steps
    assert len(steps) == 4
    assert steps[2].text == "Job 3 waits longest for job 2: it runs from 5 to 6."
