"""Chapter 8's methods, against searches that know nothing of lags, matchings or states."""

import random
from dataclasses import replace
from fractions import Fraction
from itertools import combinations, pairwise, permutations, product

import pytest
from support.clock import expire_after

import scheduling_lib as sl
from scheduling_lib import transfers
from scheduling_lib.model import InfeasibleError, Schedule, check, in_order, value_of
from scheduling_lib.transfers import periodic
from scheduling_lib.transfers.connectivity import cheapest_plan
from scheduling_lib.transfers.limited import earliest_fit
from scheduling_lib.transfers.operators import shortcut

BOOK_ORDER = [2] * 8 + [3, 4] * 5 + [4, 4] + [1] * 4


def random_line(seed, types=None, matrix=False, **fields):
    dice = random.Random(seed)
    types, machines = types or dice.randint(1, 3), dice.randint(2, 4)

    def grid(rows, columns, high):
        return [[dice.randint(0, high) for _ in range(columns)] for _ in range(rows)]

    data = {
        "times": grid(types, machines, 3),
        "transfers": grid(types, machines - 1, 2),
        "counts": [dice.randint(1, 2) for _ in range(types)],
        "changeovers": [grid(types, machines, 1) for _ in range(types)],
        "travel": grid(machines - 1, machines - 1, 4) if matrix else dice.randint(0, 1),
    }
    return sl.TransferLine(**data | fields)


def moves(line, kinds, starts):
    found = []
    for kind, now in zip(kinds, starts, strict=True):
        for machine, carried in enumerate(line.transfers[kind - 1], 1):
            now += line.times[kind - 1][machine - 1] + carried
            found += [(now - carried, now, machine)] * (carried > 0)
    return sorted(found)


def least_travel(line, tasks, crew):
    """Hand each transfer to every operator in turn; None if they cannot all be made."""
    costs = {((0, 0),) * crew: 0}
    for start, end, machine in tasks:
        reached = {}
        for (state, cost), k in product(costs.items(), range(crew)):
            run = line.empty_run(state[k][1], machine) if state[k][1] else 0
            if state[k][0] + run <= start:
                after = tuple(sorted([*state[:k], (end, machine), *state[k + 1 :]]))
                reached[after] = min(cost + run, reached.get(after, cost + run))
        costs = reached
    return min(costs.values(), default=None)


def fits(line, starts):
    held = max(t + line.changeover(1, 1, m) for m, t in enumerate(line.times[0], 1))
    spaced = all(b - a >= held for a, b in pairwise(starts))
    return spaced and least_travel(line, moves(line, [1] * len(starts), starts), line.operators) is not None


def one_type_lines(seeds, count=4):
    for seed in seeds:
        line = random_line(seed, 1, matrix=seed % 4 == 0, counts=[count], operators=1 + seed % 3 // 2)
        if fits(line, [0]) and not fits(line, [0] * 3) and not shortcut(line):
            yield line


@pytest.mark.parametrize("seed", range(60))
def test_the_quickest_order_is_the_best_of_all_orders(seed):
    line = random_line(seed)
    jobs = [kind for kind, count in enumerate(line.counts, 1) for _ in range(count)]
    best = min(value_of(in_order(line, order), "makespan") for order in set(permutations(jobs)))
    result = sl.solve(line)
    assert (result.value, result.optimal) == (best, True)


@pytest.mark.parametrize("unit", [1, Fraction(1, 3), 10**30])
def test_tours_are_shortest_even_when_plans_fall_apart(unit):
    branched = 0
    for seed in range(25):
        dice = random.Random(seed)
        visits = [1, *(dice.randint(1, 2) for _ in range(3)), 1]
        lengths = [[dice.randint(0, 2 if i == j else 9) * unit for j in range(5)] for i in range(5)]
        orders = set(permutations([k for k in range(1, 5) for _ in range(visits[k])]))
        costs = {order: sum(lengths[a][b] for a, b in pairwise((0, *order, 0))) for order in orders}
        tour = transfers.restore_connectivity(lengths, visits)
        assert tour.optimal and tour.value == costs[tour.order] == min(costs.values())
        branched += tour.tree.expansions > 1
    assert branched > 5


@pytest.mark.parametrize("checks", [0, 5, 60, 200])
@pytest.mark.parametrize("interrupt", [False, True])
def test_a_stopped_search_gives_a_tour_and_a_true_bound(monkeypatch, checks, interrupt):
    expire_after(monkeypatch, checks, interrupt=interrupt)
    data = sl.example("8.1.3b")
    tour = transfers.restore_connectivity(**data)
    assert (
        tour.bound
        < 4451
        <= tour.value
        == sum(data["lengths"][a][b] for a, b in pairwise((0, *tour.order, 0)))
    )
    assert [tour.order.count(k) for k in range(1, 20)] == data["visits"][1:]


@pytest.mark.parametrize("seed", range(60))
def test_operators_are_fewest_and_their_movements_cheapest(seed):
    line = random_line(seed, matrix=seed % 2)
    result = sl.solve(line)
    tasks = moves(line, result.order, result.starts)
    crew = transfers.fewest_operators(result)
    assert crew.value == next(s for s in range(20) if least_travel(line, tasks, s) is not None)
    if not shortcut(line):
        assert len(crew.proof) == crew.value
        pairs = combinations(sorted((t.start, t.end, t.machine) for t in crew.proof), 2)
        assert all(least_travel(line, pair, 1) is None for pair in pairs)
    cheapest = transfers.cheapest_movements(result, crew.value + 1)
    assert cheapest.value == least_travel(line, tasks, crew.value + 1)
    assert len(cheapest.routes) <= crew.value + 1
    for routes in (crew.routes, cheapest.routes):
        plain = [[(t.start, t.end, t.machine) for t in route] for route in routes]
        assert sorted(sum(plain, [])) == tasks
        assert all(least_travel(line, route, 1) is not None for route in plain)


def test_no_finite_schedule_ends_sooner_even_in_half_ticks():
    def sooner(line, starts, deadline):
        later = (Fraction(v, 2) for v in range(int(2 * starts[-1]), 2 * deadline))
        longer = ([*starts, v] for v in later if fits(line, [*starts, v]))
        return starts[-1] < deadline if len(starts) == 4 else any(sooner(line, s, deadline) for s in longer)

    lines = list(one_type_lines(range(45)))
    for line in lines:
        result = sl.solve(line)
        assert result.optimal and fits(line, result.starts) and not sooner(line, [0], result.starts[-1])
    assert len(lines) > 25


def test_no_short_period_is_denser_than_the_densest_cycle():
    for line in one_type_lines(range(30)):
        best = transfers.densest_cycle(line)
        assert best.proved and fits(line, best.first(3 * len(best.starts) + 12))
        for gaps in (gaps for size in (1, 2, 3) for gaps in product(range(9), repeat=size)):
            if len(gaps) > best.value * sum(gaps):
                assert not fits(line, [sum((gaps * 20)[:p]) for p in range(16)])


def test_overlays_are_the_largest_of_their_period():
    checked = 0
    for line in one_type_lines(range(30)):
        period = sum(line.times[0]) + sum(line.transfers[0])
        sets = ((0, *rest) for size in range(5) for rest in combinations(range(1, period), size))
        sizes = [len(s) for s in sets if fits(line, [v + k * period for k in range(4) for v in s])]
        if sizes:
            assert len(transfers.overlaid_primitives(line).starts) == max(sizes)
            checked += 1
    assert checked > 10


def test_the_linear_program_gives_the_density_and_is_not_taken_on_trust(monkeypatch):
    line = replace(sl.example("8.2.3"), operators=2, travel=0.5)
    graph, best = transfers.state_graph(line), transfers.densest_cycle(line)
    solution = periodic.density_model(graph).solve(relaxed=True)
    longest = graph.conditions.time(max(max(arcs.values()) for arcs in graph.arcs))
    assert -solution.value / longest == pytest.approx(float(best.value))
    monkeypatch.setattr(periodic.LinearModel, "solve", lambda *_, **__: replace(solution, values={}))
    fallback = transfers.densest_cycle(line)
    assert fallback.value < best.value and not fallback.proved


def test_theorem_2_2_bounds_the_loss_of_the_periodic_schedule():
    for line in one_type_lines(range(20)):
        best, bound = transfers.densest_cycle(line), periodic.periodic_loss_bound(line)
        for batch in (replace(line, counts=[n]) for n in (1, 2, 3, 7, 20)):
            assert 0 <= transfers.periodic_schedule(batch, best).value - sl.solve(batch).value <= bound


@pytest.mark.parametrize("time_limit", [0, 10])
def test_any_line_with_few_operators_gets_a_schedule_and_a_true_bound(time_limit):
    for seed in range(60):
        line = random_line(seed, matrix=seed % 2, operators=1 + seed % 3)
        alone = (least_travel(line, moves(line, [kind], [0]), line.operators) for kind in line.jobs)
        if None in alone:
            with pytest.raises(sl.InputError, match="single job"):
                sl.solve(line)
            continue
        result = earliest_fit(line, time_limit=time_limit)
        assert result.bound <= sl.solve(replace(line, operators=None)).value <= result.value
        assert sl.solve(line, time_limit=time_limit).bound <= result.value


def test_a_large_state_graph_is_refused_with_its_size_and_solve_carries_on():
    line = sl.TransferLine([[1000003, 900000, 1200000]], [[200000, 300001]], [5], operators=1)
    with pytest.raises(sl.InputError, match=r"up to [\d,]+ states?, each with [\d,]+ gaps"):
        transfers.densest_cycle(line)
    assert "state graph" in sl.solve(line).note


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"times": [[1, 2], [3]]}, "times, type 2 has 1 value"),
        ({"times": []}, "times is empty"),
        ({"transfers": [[-1]]}, "transfers, type 1, from machine 1 must not be negative"),
        ({"counts": [0]}, "counts, type 1"),
        ({"counts": [10**9]}, "the limit is"),
        ({"changeovers": [[[1, 2, 3]]]}, "from type 1 to type 1 has 3 values"),
        ({"travel": [[1, 2]]}, "travel, row 1 has 2 values"),
        ({"travel": "far"}, "travel must be .*'far'"),
        ({"operators": 0}, "operators must be"),
    ],
)
def test_bad_data_is_named(fields, message):
    with pytest.raises(sl.InputError, match=message):
        sl.TransferLine(**{"times": [[1, 2]]} | fields)


def test_methods_refuse_what_they_would_ignore():
    with pytest.raises(sl.InputError, match="operators=1"):
        transfers.quickest_order(sl.example("8.2.3"))
    with pytest.raises(sl.InputError, match="4 types"):
        transfers.best_finite(sl.example("8.1.5"))
    with pytest.raises(sl.InputError, match="no limit"):
        transfers.densest_cycle(sl.TransferLine([[0, 0]]))


def test_the_check_finds_each_broken_rule():
    line = replace(sl.example("8.2.3"), counts=[2])
    operations = list(sl.solve(line).schedule.operations)
    waits = [op._replace(start=op.start + 1, end=op.end + 1) if op.machine == 5 else op for op in operations]
    for problem, listed, message in [
        (line, waits, "straight on"),
        (line, operations[:-1], "No operator takes"),
        (line, [*operations, operations[-1]._replace(start=90, end=91)], "no job for"),
        (replace(line, travel=1), operations, "cannot have reached"),
        (replace(line, changeovers=[[3]]), operations, "not been reset"),
        (replace(line, counts=[3]), operations, "does not serve"),
        (replace(line, times=[[2, 2, 2, 2, 0]]), operations, "wrong length"),
    ]:
        with pytest.raises(InfeasibleError, match=message):
            check(Schedule(problem, listed))


def test_erratum_the_three_branches():
    tour = transfers.restore_connectivity(**sl.example("8.1.3a"))
    bounds = {node.label: node.bound for node in tour.tree.nodes}
    assert bounds == {"": 174, "x2,2 ≤ 7": 177, "x0,1 ≤ 0": 178, "x1,0 ≤ 0": 181, "x1,1 ≤ 2": 179}


def test_erratum_four_limits_do_not_connect_the_large_example():
    data = sl.example("8.1.3b")
    length, pieces = cheapest_plan(**data, limits={(19, 19): 0, (14, 14): 2, (13, 5): 2, (11, 17): 2})
    assert length == 4315 and len(pieces) > 1
    assert transfers.restore_connectivity(**data).value == 4451
    length, pieces = cheapest_plan(**data, limits={(19, 19): 0, (14, 14): 2, (5, 13): 2, (17, 11): 2})
    assert (length, len(pieces)) == (4451, 1)


def test_errata_in_the_tables_of_lags_and_times():
    line = sl.example("8.1.5")
    assert transfers.lags(line)[3][1] == 10
    rows = transfers.timetable(line, BOOK_ORDER).table().rows
    assert [rows[9][1:3], rows[10][1:3], rows[17][2]] == [("4", "66–69"), ("3", "70–78"), "118–121"]


def test_erratum_incomparable_transfers_may_share_an_operator():
    line = sl.TransferLine([[0] * 4], [[1] * 3], travel=[[0, 0, 4], [0, 0, 0], [0, 0, 0]])
    crew = transfers.fewest_operators(sl.solve(line))
    assert (crew.value, crew.proof) == (1, ())
    assert sl.solve(replace(line, operators=1)).value == 3


def test_the_least_gap_is_allowed_and_a_job_can_clash_with_itself():
    line = sl.TransferLine([[2, 2]], [[1]], [3], operators=1)
    assert transfers.forbidden_gaps(line).allows(2) and sl.solve(line).starts == (0, 2, 4)
    assert transfers.fewest_operators(sl.solve(sl.TransferLine([[1] * 3], [[1] * 2], travel=2))).value == 2
