"""`methods` offers just what `solve` will run, and `solve` refuses at once what cannot end in time."""

from dataclasses import replace
from fractions import Fraction
from itertools import combinations

import pytest
from support.brute import seeded
from support.clock import expire_after

import scheduling_lib as sl
from scheduling_lib.model import Method, offer
from scheduling_lib.search import workload
from scheduling_lib.solve import solvable_objectives
from scheduling_lib.transfers import fewest_operators, operators, timetable
from scheduling_lib.two_machines import LagShop

KINDS = ("one", "parallel", "flow", "no wait", "job", "tour", "line", "lags")


def odd_problem(kind, chance):
    jobs, machines = chance.choice([1, 2, 3, 7, 23]), chance.choice([1, 2, 3, 5])
    values = chance.choice(
        [[0], [1], [0, 1, 2], [10**100, 10**99, 1], [Fraction(1, 10**50), 3], [0.1, 10**7 + 1]]
    )

    def row(count=jobs):
        return [chance.choice(values) for _ in range(count)]

    def maybe(field):
        return field if chance.random() < 0.5 else ()

    if kind in ("one", "parallel"):
        arcs = [arc for arc in combinations(range(1, jobs + 1), 2) if chance.random() < 1 / jobs]
        penalties = [chance.choice(["x", "2x", "abs(x - 3)"]) for _ in range(jobs)]
        fields = row(), row(), maybe(row()), maybe(row()), maybe(penalties), maybe(arcs)
        if kind == "one":
            return sl.SingleMachine(*fields)
        return sl.ParallelMachines(*fields, machines=machines, preemptive=chance.random() < 0.5)
    if kind == "job":
        return sl.JobShop([[(chance.randint(1, machines), time) for time in row(2)] for _ in range(jobs)])
    if kind == "tour":
        return sl.Changeovers([row(jobs + 1) for _ in range(jobs + 1)])
    if kind == "lags":
        return LagShop([row(2) for _ in range(jobs)], maybe(row()), gaps_a=maybe(row()))
    if kind == "line":
        times, carried = ([row(width) for _ in range(jobs)] for width in (machines, machines - 1))
        return sl.TransferLine(
            times, carried, [2] * jobs, travel=row(1)[0], operators=chance.choice([None, 1, 2])
        )
    return sl.FlowShop([row(machines) for _ in range(jobs)], no_wait=kind == "no wait")


@pytest.mark.parametrize("kind", KINDS)
def test_every_method_offered_gives_a_result(kind, monkeypatch):
    ran = 0
    for chance in seeded({"one": 5, "tour": 10}.get(kind, 25)):
        problem = odd_problem(kind, chance)
        for objective in solvable_objectives(problem):
            for name in sl.methods(problem, objective):
                expire_after(monkeypatch, 10)
                assert sl.solve(problem, objective, method=name, time_limit=0.2).problem == problem
                ran += 1
    assert ran > 15


def test_a_method_without_room_is_not_offered_and_says_why():
    for jobs, reason in ((10_000, "stops at 1,000"), (21, r"2\^21 closed sets")):
        problem = sl.SingleMachine([1] * jobs)
        assert "closed sets" not in sl.methods(problem)
        with pytest.raises(sl.InputError, match=reason):
            sl.solve(problem, method="closed sets")


def test_the_books_flow_shop_search_is_not_offered_where_one_node_takes_too_long():
    shop = sl.FlowShop([[0.5] * 100] * 21)
    assert "both bounds" not in sl.methods(shop)
    with pytest.raises(sl.InputError, match="210,000 additions"):
        sl.solve(shop, method="both bounds")


def test_a_line_that_no_job_can_pass_has_no_methods_and_says_why():
    line = sl.TransferLine([[1, 1, 1]], [[1, 1]], travel=5, operators=1)
    assert sl.methods(line) == []
    with pytest.raises(sl.InputError, match="need 2"):
        sl.solve(line)


def test_sums_may_pass_the_limit_on_a_single_number():
    assert sl.solve(sl.FlowShop([[10**100] * 2] * 2, no_wait=True)).value == 3 * 10**100
    assert sl.solve(sl.TransferLine([[10**100] * 2] * 2)).value == 3 * 10**100
    shop = sl.FlowShop([[10**100] * 3] * 2)
    assert sl.solve(shop, method="reduction to two machines").value == 4 * 10**100


def test_a_problem_too_large_for_its_time_limit_is_refused_with_one_that_will_do(monkeypatch):
    monkeypatch.setattr(workload, "SEARCH_PACE", 1)
    problem = sl.SingleMachine([3, 1, 2, 2, 1], due=[3] * 5, release=[0, 1, 2, 3, 4])
    assert sl.methods(problem, "max_lateness", time_limit=1) == []
    with pytest.raises(sl.InputError, match=r"time_limit=1: .* Give time_limit=3 or more"):
        sl.solve(problem, "max_lateness", time_limit=1)
    assert all(row[1] is None for row in sl.compare_methods(problem, "max_lateness").rows)
    assert sl.solve(problem, "max_lateness", time_limit=3).value == 6
    assert sl.solve(problem, "makespan", time_limit=0).optimal  # a sorting rule is quicker


def test_a_search_leaves_room_for_the_work_that_cannot_be_stopped():
    search = Method("search", ["makespan"], run=None)
    jobs = sl.SingleMachine([1] * 4 * workload.SEARCH_PACE)
    assert workload.Workload(jobs, "makespan").left_to_search(search, 10) == 8
    assert workload.Workload(sl.example("6.2.2"), "makespan").left_to_search(search, 10) == 10
    assert offer("rule", ["makespan"], lambda problem: None).searches is False


def test_long_lines_need_no_flow_and_get_as_few_operators(monkeypatch):
    for chance in seeded(40):
        times, carried = ([[chance.randint(0, 5) for _ in range(width)] for _ in "ab"] for width in (4, 3))
        line = sl.TransferLine(times, carried, [3, 2], travel=chance.randint(0, 3))
        schedule = timetable(line, [1, 2, 1, 1, 2])
        fewest = fewest_operators(schedule).value
        with monkeypatch.context() as patch:
            patch.setattr(operators, "MAX_ARCS", 0)
            crew = fewest_operators(schedule)
            assert crew.value == len(crew.proof) == fewest
            assert not any(operators.may_follow(line, a, b) for a, b in combinations(sorted(crew.proof), 2))
            by_matrix = replace(line, travel=[[line.travel] * 3] * 3, operators=3)
            assert sl.solve(by_matrix).value >= sl.solve(line).value
