"""Rules by name, the table of a result, and an order for each machine."""

from dataclasses import replace
from fractions import Fraction

import pytest
from support.brute import seeded, small
from support.dated import KINDS, optima, small_problem
from support.practice import practise

import scheduling_lib as sl
from scheduling_lib.general.rules import RULES
from scheduling_lib.model import InfeasibleError

JOBS = sl.SingleMachine(
    [6, 2, 8, 3, 9], due=[8, 6, 18, 15, 23], weights=[4, 1, 1, 1, 9], names=["A", "B", "C", "D", "E"]
)
LINE = sl.FlowShop([[5, 5, 3, 6, 3], [4, 4, 2, 4, 4], [4, 4, 3, 4, 1], [3, 6, 3, 2, 5]])


@pytest.mark.parametrize(
    ("rule", "order"),
    [
        ("FCFS", "ABCDE"), ("SPT", "BDACE"), ("WSPT", "EABDC"), ("LPT", "ECADB"), ("EDD", "BADCE"),
        ("slack", "ABCDE"), ("critical ratio", "ABCDE"), ("sjf", "BDACE"), ("edd", "BADCE"),
    ],
)  # fmt: skip
def test_each_rule_gives_the_order_worked_by_hand(rule, order):
    assert JOBS.name_all(sl.solve(JOBS, method=rule).order) == ", ".join(order)


def test_the_critical_ratio_is_worked_out_anew_for_each_decision():
    jobs = sl.SingleMachine(
        [10, 8, 2], due=[10, 24, 12]
    )  # at 0 the ratios are 1, 3, 6; at 10 they are 14/8 and 1
    assert sl.solve(jobs, method="critical ratio").order == (1, 3, 2)


def test_a_pasted_table_gives_the_table_that_a_homework_asks_for():
    jobs = sl.read("job,time,due\nA,6,8\nB,2,6\nC,8,18\nD,3,15\nE,9,23")
    table = sl.solve(jobs, method="SPT").table()
    assert table.columns == ["job", "start", "end", "flow time", "wait", "lateness", "tardiness"]
    assert table.rows[2] == ["A", 5, 11, 11, 5, 3, 3]
    assert table.rows[-2:] == [
        ["total", "", 65, 65, 37, -5, 9],
        ["mean", "", 13, 13, Fraction(37, 5), -1, Fraction(9, 5)],
    ]
    assert table.title == "The last job ends at 28. 3 jobs late; the largest lateness is 5."


def test_srpt_interrupts_and_says_so():
    result = sl.solve(sl.SingleMachine([8, 4, 9, 5], release=[0, 1, 2, 3]), "total_completion", method="SRPT")
    assert [tuple(op)[::2] for op in result.schedule.operations] == [(1, 0), (2, 1), (4, 5), (1, 10), (3, 17)]
    assert result.table().rows[-1][-1] == Fraction(13, 2) and result.optimal and "preemption" in result.note


def test_srpt_equals_a_search_hour_by_hour():
    def least(left, release, now=0):
        ready = [k for k, time in enumerate(left) if time and release[k] <= now]
        if not ready:
            return any(left) and least(left, release, now + 1)
        after = ([time - (j == k) for j, time in enumerate(left)] for k in ready)
        return min(
            (now + 1) * (rest.count(0) - left.count(0)) + least(rest, release, now + 1) for rest in after
        )

    for chance in seeded(60):
        times, release = small(chance, 3, 3, 1), small(chance, 3)
        result = sl.solve(sl.SingleMachine(times, release=release), "total_completion", method="SRPT")
        assert result.value == least(times, release)


def test_schrage_starts_what_is_there_and_may_lose_by_it():
    jobs = sl.SingleMachine([10, 1], due=[20, 2], release=[0, 1])
    rule = sl.solve(jobs, "max_lateness", method="Schrage")
    assert (rule.value, rule.optimal, sl.solve(jobs, "max_lateness").value) == (9, False, 0)


def test_the_flow_shop_rules_show_their_arithmetic():
    palmer, cds, neh = (sl.solve(sl.example("6.2.2"), method=rule) for rule in ("Palmer", "CDS", "NEH"))
    assert palmer.steps.facts("slopes") == [{1: -8, 2: 10, 3: -6, 4: 4, 5: -4}] and palmer.order == (
        2,
        4,
        5,
        3,
        1,
    )
    assert cds.steps.facts("value") == [
        sl.evaluate(cds.problem, o).value for o in ([4, 2, 3, 1, 5], [2, 4, 1, 5, 3])
    ]
    assert neh.steps.facts("values")[:2] == [[17], [26, 18]]


@pytest.mark.parametrize("kind", KINDS)
def test_a_rule_is_called_optimal_only_where_it_is(kind):
    claims = 0
    for chance in seeded(50):
        problem = small_problem(kind, chance)
        for objective, least in optima(problem).items():
            for rule in {*RULES, "Palmer", "CDS", "NEH"} & set(sl.methods(problem, objective)):
                result = sl.solve(problem, objective, method=rule)
                assert result.value == least or (result.value > least and not result.optimal), rule
                claims += result.optimal
    assert claims


@pytest.mark.parametrize("kind", ["one", "parallel", "job"])
def test_no_machine_idles_while_a_job_waits_and_its_lists_give_the_same_schedule(kind):
    for chance in seeded(80):
        problem = small_problem(kind, chance)
        operations = sl.solve(problem, method=chance.choice(["SPT", "LPT", "slack"])).schedule.operations
        lists = {m: [op.job for op in operations if op.machine == m] for m in problem.machine_ids}
        for given in (lists, list(lists.values())):
            assert sorted(sl.evaluate(problem, given).schedule.operations) == sorted(operations)


def test_srpt_keeps_precedence_and_releases_on_several_machines():
    for chance in seeded(80):
        problem = replace(small_problem("parallel", chance), preemptive=True)
        assert len(sl.solve(problem, "late_jobs", method="SRPT").table().rows) == len(problem.jobs) + 2


def test_a_rule_can_be_practised():
    for attempt, followed in practise(JOBS, "total_tardiness", method="critical ratio"):
        assert followed and attempt.answered == 4


def test_rules_stand_beside_the_optimum_and_are_never_picked_unasked():
    rows = {
        name: (value, proved) for name, value, _, proved, _ in sl.compare_methods(LINE, time_limit=60).rows
    }
    assert {"Palmer", "CDS", "NEH", "SPT"} <= set(rows) and not {"EDD", "CP-SAT"} & set(rows)
    assert rows["machine bound"] == (min(value for value, _ in rows.values()), True)
    with pytest.raises(sl.InputError, match="no method for 'late_jobs'.* name a rule"):
        sl.solve(sl.ParallelMachines([1, 2], due=[1, 1], machines=2, preemptive=True), "late_jobs")
    with pytest.raises(sl.InputError, match="'EDD' needs due="):
        sl.solve(LINE, method="EDD")


@pytest.mark.parametrize(
    ("orders", "words"),
    [
        ([[1, 2]], r"1 list, but the machines are \['A', 'B'\]"),
        ({"A": [1, 2], "Z": [1]}, "no machine 'Z'"),
        ([[1, 2], [2]], "machine B has job 1 0 times, not 1"),
        ([[1, 2], 2], "The order on machine B"),
        ([1, 2], "a list of jobs for each machine"),
    ],
)
def test_bad_orders_are_refused_by_place(orders, words):
    with pytest.raises(sl.InputError, match=words):
        sl.evaluate(sl.JobShop([[("A", 3), ("B", 2)], [("B", 4), ("A", 1)]]), orders)


def test_orders_that_block_each_other_are_refused():
    with pytest.raises(InfeasibleError, match="machine A waits for job 2, machine B waits for job 1"):
        sl.evaluate(sl.JobShop([[("A", 3), ("B", 2)], [("B", 4), ("A", 1)]]), [[2, 1], [1, 2]])
