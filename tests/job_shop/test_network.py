from itertools import product

import networkx as nx
import pytest
from support.brute import seeded
from support.shops import every_schedule, small_shop, starts_of

import scheduling_lib as sl
from scheduling_lib.job_shop import mixed_graph, schedule_from_orders
from scheduling_lib.job_shop.network import earliest_starts, schedule_from_starts
from scheduling_lib.model import InfeasibleError

SHOP = sl.example("7.1.4")
ORDERS = {"A": [1, 2, 3, 2], "B": [2, 3, 1], "D": [1, 3]}


def networks(graph):
    return [graph.orient(arcs) for arcs in product(*([edge, edge[::-1]] for edge in graph.edges))]


def test_the_books_graph():
    every = networks(mixed_graph(SHOP))
    lengths = [network.length for network in every if not network.cycle]
    assert (len(every), len(lengths), min(lengths)) == (512, 104, 36)
    assert schedule_from_orders(SHOP, ORDERS).value == 43
    assert schedule_from_orders(SHOP, {"A": [2, 1, 2, 3], "B": [1, 2, 3], "D": [1, 3]}).value == 50


def test_networks_give_exactly_the_earliest_schedules_and_true_paths_or_cycles():
    for chance in seeded(25):
        problem = small_shop(chance, stages=2)
        if len((graph := mixed_graph(problem)).edges) > 6:
            continue
        found = set()
        for network in networks(graph):
            chain = network.cycle or network.path
            total = sum(network.lengths[arc] for arc in zip(chain, chain[1:], strict=False))
            if network.cycle:
                assert chain[0] == chain[-1]
            else:
                assert total == network.length
                found.add(starts_of(network.chart().schedule))
        assert found == every_schedule(problem)


def test_setups_join_jobs_and_transports_join_machines():
    problem = sl.JobShop([[("A", 1), ("A", 1), ("B", 1)], [("A", 1)]])
    assert starts_of(schedule_from_orders(problem, {"A": [1, 1, 2]}, setup=5, transport=0.5).schedule) == (
        (0, 1, 2.5),
        (7,),
    )
    by_job = schedule_from_orders(problem, {"A": [2, 1, 1]}, setup=lambda first, second: 10 * first.job)
    assert by_job.value == 24


def test_a_setup_is_not_charged_across_a_job_in_between():
    problem = sl.JobShop([[("A", 1)]] * 3)

    def setup(first, second):
        return 10 * ((first.job, second.job) == (1, 3))

    assert schedule_from_orders(problem, {"A": [1, 2, 3]}, setup=setup).value == 3
    assert schedule_from_orders(problem, {"A": [2, 1, 3]}, setup=setup).value == 13


def test_setups_agree_with_a_simulation_and_a_partial_network_is_a_bound():
    for chance in seeded(60):
        graph = mixed_graph(problem := small_shop(chance))
        table = {pair: chance.choice([0, 0, 1, 50]) for pair in product(graph.times, repeat=2)}
        for setup in (3, lambda i, j, table=table: table[i, j]):
            left = {job: [visit for visit in graph.times if visit.job == job] for job in problem.jobs}
            last, ends, ready, starts, orders = {}, {}, {}, {}, {}
            for job in chance.sample([visit.job for visit in graph.times], len(graph.times)):
                visit = left[job].pop(0)
                before = last.get(visit.machine, visit)
                wait = 0 if before.job == job else table[before, visit] if callable(setup) else setup
                starts[visit] = max(ready.get(job, 0), ends.get(before, 0) + wait)
                ready[job] = ends[visit] = starts[visit] + graph.times[visit]
                last[visit.machine] = visit
                orders.setdefault(visit.machine, []).append(job)
            arcs = graph.arcs_for(orders)
            assert graph.orient(arcs, setup=setup).starts == starts | {"R": max(ends.values())}
            some = chance.sample(arcs, chance.randint(0, len(arcs)))
            assert graph.orient(some, setup=setup).length <= max(ends.values())


@pytest.mark.parametrize(
    ("orders", "options", "message"),
    [
        (ORDERS | {"A": [2, 2, 1, 3], "B": [1, 2, 3]}, {}, "A cycle: .*2A′"),
        (ORDERS | {"A": [1, 2, 3]}, {}, "Machine A needs"),
        (ORDERS | {"Z": []}, {}, "machine 'Z'"),
        ({"A": ORDERS["A"]}, {}, "Machine B needs"),
        ([1, 2], {}, "must be like"),
        (ORDERS, {"setup": -1}, "setup must not be negative"),
        (ORDERS, {"transport": lambda i, j: None}, "transport from 1A to 1B"),
    ],
)
def test_bad_orders_are_refused(orders, options, message):
    with pytest.raises(sl.InputError, match=message):
        schedule_from_orders(SHOP, orders, **options)


@pytest.mark.parametrize(("part", "makespan"), [("a", 55), ("b", 1165)])
def test_the_books_tables_are_feasible_and_a_changed_one_is_not(part, makespan):
    problem, starts = sl.example(f"7.2.4{part}"), sl.example(f"7.3.4{part}")["starts"]
    assert schedule_from_starts(problem, starts).value == makespan
    starts[1][1] += 1
    with pytest.raises(InfeasibleError):
        schedule_from_starts(problem, starts)


def test_striking_off_reaches_the_network_of_the_orders():
    graph, orders = mixed_graph(SHOP), {"A": [1, 2, 3, 2], "B": [2, 3, 1], "D": [1, 3]}
    steps = graph.steps_to(orders)
    assert [len(step.views[0].edges) for step in steps] == [6, 5, 3, 2, 2, 2, 1, 1, 0, 0, 0]
    assert steps[-1].text == schedule_from_orders(SHOP, orders).steps[-1].text
    with pytest.raises(InfeasibleError, match="cycle"):
        graph.steps_to(orders | {"A": [2, 2, 1, 3], "B": [1, 2, 3]})


@pytest.mark.parametrize("bad", [None, "x", [1], [[1]], [([1], [2])], [[0, "soon"]]])
def test_malformed_starts_and_arcs_are_refused(bad):
    with pytest.raises(sl.InputError):
        schedule_from_starts(sl.JobShop([[("A", 1), ("B", 1)]]), bad)
    with pytest.raises(sl.InputError):
        mixed_graph(SHOP).orient(bad)


def test_earliest_starts_still_takes_a_networkx_graph():
    network = mixed_graph(SHOP).orient(mixed_graph(SHOP).arcs_for(ORDERS))
    graph = nx.DiGraph([(i, j, {"length": length}) for (i, j), length in network.lengths.items()])
    assert earliest_starts(graph) == (network.starts, network.path)
    assert network.length == nx.dag_longest_path_length(graph, "length")
