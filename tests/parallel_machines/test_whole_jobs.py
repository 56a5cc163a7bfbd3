from dataclasses import replace
from fractions import Fraction
from functools import cache
from itertools import combinations, product
from random import Random

import pytest
from support.brute import seeded, small
from support.offers import chapter_methods
from support.parallel import all_ends, optimum, price, random_arcs

from scheduling_lib import InputError, ParallelMachines, evaluate, solve
from scheduling_lib.book.parallel_jobs import improvements, members, overhang
from scheduling_lib.model import value_of
from scheduling_lib.parallel_machines import least_tardiness, pair_unit_jobs, shortest_first
from scheduling_lib.parallel_machines.common_due_date import dealt
from scheduling_lib.parallel_machines.later.labels import label_unit_jobs
from scheduling_lib.parallel_machines.later.members import distinct_members
from scheduling_lib.parallel_machines.later.search import SEARCHED
from scheduling_lib.parallel_machines.unit_jobs import compatible_jobs
from scheduling_lib.search import Clock


def test_every_method_agrees_with_exhaustive_search_under_every_mix_of_fields():
    for chance in seeded(130):
        count, unit = chance.randint(2, 5), chance.choice([1, 1, Fraction(2, 3)])
        fields = {
            "weights": [Fraction(w, 2) for w in small(chance, count)],
            "release": small(chance, count),
            "precedence": random_arcs(chance, count, 0.3),
        }
        problem = ParallelMachines(
            [time * unit for time in small(chance, count, 5)],
            small(chance, count, 7, -1) if chance.random() < 0.6 else [chance.randint(-1, 6)] * count,
            machines=chance.choice([1, 2, 2, 3]),
            **{name: value for name, value in fields.items() if chance.random() < 0.4},
        )
        schedules = all_ends(problem)
        for objective in SEARCHED:
            least = min(price(problem, ends, objective) for ends in schedules)
            for method in chapter_methods(problem, objective):
                result = solve(problem, objective, method=method)
                assert (result.value, result.optimal) == (least, True), (problem, objective, method)
                assert solve(problem, objective, method=method, time_limit=0).bound <= least


def least_over_assignments(times, due, machines):
    def tardiness(places):
        loads, total = [0] * machines, 0
        for time, place in zip(sorted(times), (0, *places), strict=True):
            loads[place] += time
            total += max(loads[place] - due, 0)
        return total

    return min(map(tardiness, product(range(machines), repeat=len(times) - 1)))


def test_theorems_3_1_to_3_3_on_every_member_of_every_class():
    for chance in seeded(200):
        machines = chance.randint(2, 4)
        times = small(chance, chance.randint(1, 10 - machines), chance.choice([3, 12, 10**20]))
        due = chance.randint(0, sum(times) // machines + 2)
        problem = ParallelMachines(times, [due] * len(times), machines=machines)
        least, rests, values = least_over_assignments(times, due, machines), {}, []
        plain = list(members(problem, (0,) * machines))
        for starts, loads in plain:
            values.append(value_of(dealt(problem, starts), "total_tardiness"))
            rest = values[-1] - overhang(problem, len(starts), loads)[1]
            assert rests.setdefault(len(starts), rest) == rest <= least
        fast = distinct_members(problem, Clock(60))
        assert list(improvements(problem, fast)) == list(improvements(problem, plain))
        assert min(values) == least == least_tardiness(problem).value
        assert evaluate(problem, least_tardiness(problem).order, "total_tardiness").value == least
        assert max(rests) - min(rests) < machines


def test_q_holds_the_jobs_that_start_before_the_due_date_and_may_be_empty():
    def classes(due):
        return [len(starts) for starts, _ in members(ParallelMachines([1], [due], machines=1), (0,))]

    assert (classes(1), classes(0)) == ([1], [0])


def test_corollary_2_with_machines_that_start_late():
    for chance in seeded(40):
        problem = ParallelMachines(small(chance, chance.randint(1, 4)), machines=chance.randint(1, 3))
        ready = small(chance, problem.machines, 6)
        assert shortest_first(problem, ready).value == optimum(problem, "total_completion", ready)


def fewest_slots(count, arcs):
    @cache
    def slots(left):
        ready = [job for job in left if not any(j == job and i in left for i, j in arcs)]
        picks = [*combinations(ready, 1), *combinations(ready, 2)]
        return 1 + min(slots(left - set(pick)) for pick in picks) if left else 0

    return slots(frozenset(range(1, count + 1)))


def test_unit_jobs_by_matching_and_by_labels_and_any_matching_can_be_repaired():
    situations = set()
    for chance in seeded(200):
        count = chance.randint(1, 10)
        arcs = random_arcs(chance, count, chance.choice([0.25, 0.4, 0.6]))
        problem = ParallelMachines([3] * count, machines=2, precedence=arcs)
        least = 3 * fewest_slots(count, arcs)
        assert pair_unit_jobs(problem).value == label_unit_jobs(problem).value == least
        edges, pairs = sorted(compatible_jobs(problem).edges), []
        for edge in chance.sample(edges, len(edges)):
            pairs += [edge] * all(set(edge).isdisjoint(pair) for pair in pairs)
        own = pair_unit_jobs(problem, pairs)
        assert (own.value, own.bound) == (3 * (count - len(pairs)), least)
        situations.update(own.steps.facts("situation"))
    assert situations == set("abc")


def test_labels_agree_with_the_matching_on_larger_orders():
    for chance in seeded(30):
        problem = ParallelMachines([1] * 30, machines=2, precedence=random_arcs(chance, 30, 0.35))
        assert label_unit_jobs(problem).value == pair_unit_jobs(problem).value


@pytest.mark.parametrize("objective", SEARCHED)
def test_large_problems_come_back_with_a_bound(objective):
    chance = Random(0)
    for count in (40, 600):
        problem = ParallelMachines(small(chance, count, 99), [8 * count] * count, machines=4)
        for case in (
            problem,
            replace(problem, weights=small(chance, count), release=small(chance, count, 99)),
        ):
            result = solve(case, objective, time_limit=0.03)
            assert result.value - result.bound >= 0 and result.optimal == (result.bound == result.value)


def test_interruptions_are_ruled_out_only_where_theorem_1_2_allows():
    problem = ParallelMachines([3, 1, 2], [2] * 3, [1, 2, 5], machines=2, preemptive=True)
    assert solve(problem, "total_completion").value == optimum(problem, "total_completion")
    for case, objective in [
        (replace(problem, release=[0, 1, 0]), "total_completion"),
        (problem, "total_tardiness"),
    ]:
        with pytest.raises(InputError, match="no method"):
            solve(case, objective)


CROSSED = ParallelMachines([1] * 4, machines=2, precedence=[(1, 2), (3, 4)])


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: pair_unit_jobs(CROSSED, [(1, 2)]), "one must wait"),
        (lambda: pair_unit_jobs(CROSSED, [(1, 3), (1, 4)]), "Job 1 is in two pairs"),
        (lambda: pair_unit_jobs(CROSSED, [(1, 5)]), "from 1 to 4"),
        (lambda: pair_unit_jobs(replace(CROSSED, machines=3)), "machines=3"),
        (lambda: pair_unit_jobs(replace(CROSSED, release=[0, 0, 0, 1])), "release"),
        (lambda: least_tardiness(ParallelMachines([1, 1], [1, 2], machines=2)), "one due date"),
        (lambda: shortest_first(ParallelMachines([1], machines=2), [1]), "ready has 1 value"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(InputError, match=message):
        call()
