from fractions import Fraction
from functools import partial
from itertools import accumulate, combinations, pairwise, permutations
from random import Random

import numpy as np
import pytest
from support.brute import orders, seeded
from support.clock import expire_after

import scheduling_lib as sl
from scheduling_lib.model.random_problems import random_changeovers
from scheduling_lib.single_machine import tours
from scheduling_lib.single_machine.tours import models
from scheduling_lib.single_machine.tours.later.cuts import assignment
from scheduling_lib.single_machine.tours.later.kicks import KickedSearch
from scheduling_lib.single_machine.tours.later.shortest import tour_by_cuts
from scheduling_lib.single_machine.tours.maps import map_problem, scattered_points

EXACT = [tours.tour_by_sets, tours.tour_by_recursion, tours.branch_and_bound, tour_by_cuts]


def arcs(order):
    return list(pairwise((0, *order, 0)))


def cost(matrix, order):
    return sum(matrix[i][j] for i, j in arcs(order))


def waiting(matrix, order):
    return sum(accumulate(matrix[i][j] for i, j in arcs(order)[:-1]))


def optimum(problem, measure=cost):
    return min(measure(problem.matrix, order) for order in orders(len(problem.jobs)))


def instance(chance, most=6, scales=(1, 1, Fraction(1, 7), 10**9, 10**30), least=1):
    cities, scale = range(chance.randint(least, most) + 1), chance.choice(scales)
    matrix = [[chance.randint(0, 5) * scale + chance.randint(0, 1) for _ in cities] for _ in cities]
    if chance.random() < 0.5:
        matrix = [[matrix[min(i, j)][max(i, j)] for j in cities] for i in cities]
    return sl.Changeovers(matrix)


@pytest.mark.parametrize("method", EXACT)
def test_exact_methods_agree_with_exhaustive_search(method):
    for problem in map(instance, seeded(70)):
        result = method(problem)
        assert (result.value, result.optimal) == (optimum(problem), True), problem


@pytest.mark.parametrize("form", models.MODELS)
def test_every_model_agrees_with_exhaustive_search(form):
    for chance in seeded(20):
        problem = instance(chance, 5, (1, Fraction(1, 7), 1999, 10**6, Fraction(1, 10**9), 10**30))
        result = tours.tour_by_model(problem, form)
        assert (result.value, result.optimal) == (optimum(problem), True), problem


def mixed_lengths(chance, most=6):
    """Tours that differ by 1 in lengths of two magnitudes, perhaps on top of a third."""
    cities, sizes = range(chance.randint(2, most) + 1), chance.choices([1, 10**3, 10**5, 10**7, 10**20], k=2)
    base, unit = chance.choice([0, 0, 10**6]), chance.choice([1, 1, Fraction(1, 10**9)])
    rows = [
        [(base + chance.randint(0, 9) * chance.choice(sizes) + chance.randint(0, 2)) * unit for _ in cities]
        for _ in cities
    ]
    if chance.random() < 0.5:
        rows = [[rows[min(i, j)][max(i, j)] for j in cities] for i in cities]
    return sl.Changeovers(rows)


@pytest.mark.parametrize("method", ["cuts", *(f"{form} model" for form in models.MODELS)])
def test_mixed_magnitudes_agree_with_exhaustive_search(method, capfd):
    for problem in map(mixed_lengths, seeded(15)):
        result = sl.solve(problem, method=method, time_limit=60)
        assert (result.value, result.optimal) == (optimum(problem), True), problem
    assert capfd.readouterr().out == ""


def test_the_cuts_find_and_prove_the_optimum_with_no_help_from_local_search(monkeypatch):
    monkeypatch.setattr(KickedSearch, "_move_from", lambda *_: None)
    monkeypatch.setattr(KickedSearch, "kick", lambda *_: None)
    told = []
    for chance in seeded(40):
        problem = instance(chance, 10, (5, 10**12), least=8)
        result = tour_by_cuts(problem)
        assert (result.value, result.optimal) == (tours.tour_by_recursion(problem).value, True), problem
        told += [step.text for step in result.steps]
    assert any("whole numbers" in text for text in told)


def test_a_huge_entry_for_a_forbidden_change_does_not_spoil_the_proof():
    plain = random_changeovers(25, longest=100)
    best = sl.solve(plain)
    used = set(arcs(best.order))
    barred = [
        [10**40 if (i + j) % 3 == 0 and (i, j) not in used else x for j, x in enumerate(row)]
        for i, row in enumerate(plain.matrix)
    ]
    result = sl.solve(sl.Changeovers(barred))
    assert (result.value, result.optimal) == (best.value, True)


def test_no_assignment_with_an_arc_is_cheaper_than_its_price_says():
    for chance in seeded(30):
        matrix = np.array(instance(chance, 4, (1,)).matrix)
        _, least, extra = assignment(matrix)
        cities = np.arange(len(matrix))
        every = [list(p) for p in permutations(cities) if all(p != cities)]
        assert least == min(matrix[cities, p].sum() for p in every)
        assert extra.min() == 0
        assert all(matrix[cities, p].sum() == least + extra[cities, p].sum() for p in every)


def test_total_completion_agrees_with_exhaustive_search():
    for problem in map(instance, seeded(60)):
        best, exact = optimum(problem, waiting), sl.solve(problem, "total_completion")
        assert (exact.value, exact.optimal) == (best, True)
        moved = sl.solve(problem, "total_completion", method="moving single jobs")
        assert moved.bound <= best <= moved.value


@pytest.mark.parametrize("count", [2, 3])
def test_local_search_ends_where_no_tour_within_so_many_arcs_is_shorter(count):
    for problem in (instance(chance, 6, (3,)) for chance in seeded(60)):
        symmetric = problem.matrix == tuple(zip(*problem.matrix, strict=True))
        if count == 2 and not symmetric:
            with pytest.raises(sl.InputError, match="symmetric matrix, but row"):
                tours.local_search(problem, 2)
            continue
        result = tours.local_search(problem, count)
        own = {*arcs(result.order), *(arcs(result.order[::-1]) if symmetric else ())}
        near = [order for order in orders(len(problem.jobs)) if len(set(arcs(order)) - own) <= count]
        assert result.value == min(cost(problem.matrix, order) for order in near)
        assert not result.optimal


def test_the_quadratic_form_prices_every_order():
    freezer = sl.example("3.4.1")
    for order in orders(5):
        x = [[int(job == placed) for placed in order] for job in freezer.jobs]
        assert tours.quadratic_form(freezer, x) == cost(freezer.matrix, order)


def test_erratum_the_quadratic_form_sums_over_different_jobs_and_not_over_small_sums():
    matrix, order = sl.example("3.4.1").matrix, (1, 2, 3, 4, 5)
    as_printed = sum(matrix[i][j] for i, j in arcs(order) if 0 in (i, j) or i + j <= 5)
    assert (as_printed, tours.quadratic_form(sl.example("3.4.1"), np.eye(5, dtype=int))) == (33, 44)


def test_erratum_the_positions_model_as_printed_skips_and_repeats_cities():
    freezer = sl.example("3.4.1")
    assert models.chosen_arcs(models.positions_model(freezer, as_printed=True).solve()) == [(0, 1), (1, 0)]
    walk = {("x", i, j, k) for k, (i, j) in enumerate(arcs((1, 2, 1, 2, 1)), 1)}
    for as_printed in (True, False):
        rows = models.positions_model(freezer, as_printed=as_printed).rows
        kept = all(low <= sum(terms.get(name, 0) for name in walk) <= high for terms, low, high in rows)
        assert kept == as_printed


def test_with_a_small_q_separate_loops_miss_the_rows_by_less_than_the_solvers_tolerance():
    def miss(q):
        point = {("x", *arc): 1 for arc in (*arcs(range(1, 7)), (7, 8), (8, 7))}
        point |= {("y", *arc): q**k for k, arc in enumerate(arcs(range(1, 7)))}
        rows = models.multiplying_model(random_changeovers(8), q).rows
        sums = [sum(a * point.get(name, 0) for name, a in terms.items()) for terms, _, _ in rows]
        return max(max(low - total, total - high) for total, (_, low, high) in zip(sums, rows, strict=True))

    assert 0 < miss(Fraction(1, 10)) < 1e-6 and miss(Fraction(7, 8)) > 0.1
    assert models.multiplying_model(random_changeovers(8)).rows[-1][1] == pytest.approx((7 / 8) ** 8)


@pytest.mark.parametrize("method", [*EXACT, partial(tours.tour_by_model, form="adding"), tours.shortest_tour])
def test_with_no_time_a_method_gives_a_tour_and_a_true_bound(method):
    problem = map_problem(scattered_points(12))
    result = method(problem, time_limit=0)
    assert 0 < result.bound <= sl.solve(problem).value <= result.value
    assert not result.optimal


@pytest.mark.parametrize("method", EXACT)
@pytest.mark.parametrize("after", [2, 9])
def test_an_interrupt_keeps_the_best_so_far(method, after, monkeypatch):
    problem = map_problem(scattered_points(12))
    best = sl.solve(problem).value
    expire_after(monkeypatch, after, interrupt=True)
    result = method(problem)
    assert result.bound <= best <= result.value and not result.optimal


def test_cities_round_a_rectangle_are_proved_beyond_the_recursion():
    rim = [(x, y) for x in range(0, 130, 10) for y in range(0, 90, 10) if x in (0, 120) or y in (0, 80)]
    Random(0).shuffle(rim)
    result = sl.solve(map_problem(rim))
    assert (len(result.order), result.value, result.optimal) == (39, 400, True)


def test_every_method_on_offer_runs():
    problem = map_problem(scattered_points(5))
    values = {name: sl.solve(problem, method=name).value for name in sl.methods(problem)}
    assert len(values) == 10 and min(values.values()) == values["recursion"] == optimum(problem)


def test_the_first_reduction_and_branch_of_the_freezer():
    steps = tours.branch_and_bound(sl.example("3.4.1")).steps
    [table, _] = steps[1].views
    entries = [row[1:] for row in table.rows]
    assert all(min(line) == 0 for line in (*entries, *zip(*entries, strict=True)))

    def without(i, j):
        others = [(entries[i][k] if k != j else 99, entries[k][j] if k != i else 99) for k in range(6)]
        return sum(map(min, zip(*others, strict=True)))

    zeros = [(i, j) for i, j in permutations(range(6), 2) if entries[i][j] == 0]
    arc = max(zeros, key=lambda zero: without(*zero))
    assert steps[1].facts == {"arc": arc, "penalty": without(*arc)}


def test_points_on_a_map_keep_their_distance():
    assert all(abs(complex(*a) - complex(*b)) >= 14 for a, b in combinations(scattered_points(80), 2))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: tours.tour_by_recursion(random_changeovers(21)), r"21·2\^20 values"),
        (lambda: tours.tour_by_sets(random_changeovers(18)), "stops at 17 jobs"),
        (lambda: tours.tour_by_model(random_changeovers(14), "subsets"), "stops at 13 jobs"),
        (lambda: tours.tour_by_model(random_changeovers(3), "loops"), "Unknown form 'loops'"),
        (lambda: models.multiplying_model(random_changeovers(3), 1), "between 0 and 1, not 1"),
        (lambda: tours.local_search(random_changeovers(3), 4), "from 2 to 3, not 4"),
        (lambda: tours.quadratic_form(random_changeovers(3), [[1]]), "3 rows of 3 numbers"),
        (lambda: tours.quadratic_form(random_changeovers(1), [["a"]]), "must be a number"),
        (lambda: tours.quadratic_form(random_changeovers(1), None), "x "),
        (lambda: tours.shortest_tour(sl.SingleMachine([1])), "takes a Changeovers"),
    ],
)
def test_refusals_name_the_value(call, message):
    with pytest.raises(sl.InputError, match=message):
        call()
