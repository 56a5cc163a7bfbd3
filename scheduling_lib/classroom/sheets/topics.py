"""What a sheet can ask, in the order of the lectures.

A seed must keep giving the same problems, so no change here may alter what a topic draws or keeps.
"""

import json
from collections.abc import Callable
from dataclasses import fields
from functools import partial
from itertools import combinations, permutations, product
from random import Random
from typing import Any

from ... import combinatorics, flow_shop, job_shop, parallel_machines, single_machine, two_machines
from ...combinatorics import MixedGraph, PartialOrder, Project, Vectors, applications
from ...flow_shop.path_tracing import trace_longest_path
from ...job_shop.later.conflicts import branch_on_conflicts
from ...job_shop.models import manne_rows
from ...model import (
    Changeovers,
    FlowShop,
    JobShop,
    ParallelMachines,
    SingleMachine,
    Table,
    TransferLine,
    evaluate,
)
from ...model.random_problems import redrawn
from ...single_machine import tours
from ...solve import solve
from . import pricing
from .parts import Topic, Working
from .pricing import evaluated, summed

Numbers = list[list[int]]


def _like(model: Any) -> tuple[Callable[[Random], Any], Callable[[Any], Any]]:
    """A topic's `draw` and `build`, for the new problems that `practice` would make of this one."""

    def draw(chance: Random) -> Any:
        problem = redrawn(model, chance)
        data = {f.name: value for f in fields(problem) if f.init and (value := getattr(problem, f.name))}
        return json.loads(json.dumps(data))

    return draw, lambda data: type(model)(**data)


def _grid(rows: int, columns: int, high: int = 9) -> Callable[[Random], Numbers]:
    return lambda chance: [[chance.randint(1, high) for _ in range(columns)] for _ in range(rows)]


def _times_and_due(jobs: int) -> Callable[[Random], Numbers]:
    def draw(chance: Random) -> Numbers:
        [times] = _grid(1, jobs)(chance)
        return [times, [chance.randint(time, max(time, 3 * sum(times) // 4)) for time in times]]

    return draw


def _times_and_fines(chance: Random) -> Numbers:
    return [*_grid(1, 5, 6)(chance), *([a, chance.randint(1, 30)] for a in chance.sample(range(2, 7), 5))]


def _shuffled_order(chance: Random) -> Numbers:
    labels = chance.sample(range(1, 10), 9)
    return sorted([i, j] for i, j in chance.sample(list(combinations(labels, 2)), 12))


def _predecessors(order: PartialOrder) -> Table:
    earlier = [", ".join(str(i) for i, j in sorted(order.reduction) if j == k) or "–" for k in order.elements]
    return Table(["job", *order.elements], [["directly after", *earlier]])


def _links(graph: MixedGraph) -> Table:
    arcs, edges = (f"{i} → {j}" for i, j in sorted(graph.arcs)), (f"{i} – {j}" for i, j in graph.edges)
    return Table(["arcs", "edges"], [[", ".join(arcs), ", ".join(edges)]])


def _tree(numbers: Numbers) -> SingleMachine:
    times, weights, (root, branch, twig, leaf) = numbers
    return SingleMachine(times, weights=weights, precedence=[(root, branch), (branch, twig), (root, leaf)])


def _routes(numbers: Numbers) -> JobShop:
    return JobShop([[("ABC"[m], time) for m, time in zip(row[:3], row[3:], strict=True)] for row in numbers])


_ORDER, _NUMBER = "the jobs in order, with spaces between", "a number"
_DUE = "One machine does these jobs from time 0. Each takes the time t, and is due at D."
_WEIGHTED = (
    "One machine does these jobs from time 0. Each takes the time t, and pays a × the time at which it ends."
)
_LINE = "Every job goes to A, B and C, in one order on all three. The table gives its time on each."
_AFTER = "A job cannot start until those in the row “after” have ended."
_NETWORK = [(1, 3), (2, 3), (2, 4), (3, 5), (4, 5), (4, 6), (1, 6), (5, 7), (6, 7)]
TOPICS = {
    "critical_path": Topic(
        "1", "The length of a project",
        f"Each job takes the time t, and any number can run at once, from time 0. {_AFTER} How soon can all be done?",
        _NUMBER, *_like(Project([3, 9, 2, 4, 7, 1, 5], _NETWORK)),
        combinatorics.critical_path, range(99), None, lambda project: [], "length",
        Working(3, wanted=lambda question: question.hard, value=False), lambda found: found.value.length, hard=True,
    ),
    "chains": Topic(
        "2.2", "Jobs that can run side by side",
        "A job waits for those listed under it, and for all that they wait for. Find a largest set of jobs of which "
        "none waits for another. Prove that it is largest by splitting all the jobs into equally many chains.",
        "the jobs of the set, with spaces between",
        _shuffled_order, lambda numbers: PartialOrder(9, [(i, j) for i, j in numbers]),
        combinatorics.fewest_chains, range(7, 8), pricing.antichain_cost,
        lambda order: [[list(rank)] for rank in order.ranks]
        + [[[k for k in order.elements if all(k != i for i, _ in order.pairs)]]],
        "a set of size", Working(0, "In a chain, each job waits for the one before it, directly or not.", value=False),
        lambda found: [sorted(found.value.antichain)], _predecessors, "set",
        lambda order: ([jobs] for jobs in combinations(order.elements, combinatorics.width(order))),
        pricing.chain_covers,
    ),
    "orientations": Topic(
        "2.3", "Orientations with no cycle",
        "A graph has the vertices 1 to 6. An arc i → j has its direction, and an edge i – j may be given either. "
        "In how many ways can all the edges be directed so that no cycle arises?",
        _NUMBER,
        *_like(MixedGraph(6, [(1, 2), (2, 3), (4, 5), (5, 6)], [(1, 3), (1, 4), (2, 4), (3, 5), (2, 6)])),
        combinatorics.count_orientations, range(5, 7), None, lambda graph: [16], "count",
        Working(2, "The edges are the lecture's dashed ones.", value=False), lambda found: found.value, _links,
        hard=True,
    ),
    "least_peak": Topic(
        "2.4", "The lowest peak",
        "Put the elements k in a row. An element's level is its own β, plus the α of itself and of all before it. "
        "Find an order whose peak, the highest level, is least.",
        "the elements in order, with spaces between", *_like(Vectors([1, -6, 6, -1, 2, 3], [1, 12, 7, 4, 5, 9])),
        combinatorics.place_by_priority, range(99), lambda vectors, answer: vectors.peak(answer[0]),
        lambda v: [[sorted(v.elements, key=lambda k: key[k - 1])] for key in (v.elements, v.alpha, v.beta)],
        "peak",
        Working(
            3, "Fill the first three places in turn, by least ω = sign(α) × [M − min(α + β, β)], where M is large.",
            lambda question: question.options,
        ),
        lambda found: [list(found.value)], every=lambda v: ([o] for o in permutations(v.elements)), hard=True,
    ),
    "recursion": Topic(
        "2.5", "Fines, by recursion over sets",
        f"{_DUE} It pays a for each unit of time by which it is late. Find an order with the least total.",
        _ORDER, *_like(SingleMachine([2, 3, 4, 7], [2, 4, 3, 7], [1, 3, 2, 5])),
        lambda problem: combinatorics.minimise(applications.fines(problem)), range(99), summed("total_tardiness"),
        lambda problem: pricing.due_guesses(problem) + pricing.weight_guesses(problem), "total fine",
        Working(3, "A state is a set of jobs done first, and F is the total that they pay."),
        lambda found: [list(found.value.order)], hard=True,
    ),
    "weighted_completion": Topic(
        "3.2", "A priority for each job", f"{_WEIGHTED} Find an order with the least total.",
        _ORDER, *_like(SingleMachine([1, 8, 5, 2, 3], weights=[1, 2, 15, 3, 4])),
        partial(solve, objective="total_completion"), range(99), summed("total_completion"),
        pricing.weight_guesses, "total", Working(3, "ω is the priority by which the jobs are sorted, highest first."),
        hard=True,
    ),
    "late_jobs": Topic(
        "3.3", "Fewest late jobs", f"{_DUE} Find an order in which as few as possible end after their due dates.",
        _ORDER, _times_and_due(7), lambda numbers: SingleMachine(numbers[0], numbers[1]),
        single_machine.fewest_late_jobs, range(6, 7), summed("late_jobs"), pricing.due_guesses, "number of late jobs",
        Working(2, "Follow Moore's rule. Wherever jobs tie, take the lower number.", lambda q: q.tie, value=False),
    ),
    "tardiness": Topic(
        "3.3", "Least total tardiness",
        f"{_DUE} Find an order with the least total time by which jobs overrun their due dates.",
        _ORDER, _times_and_due(6), lambda numbers: SingleMachine(numbers[0], numbers[1]),
        single_machine.least_total_tardiness, range(13, 18), summed("total_tardiness"), pricing.due_guesses,
        "total tardiness",
        Working(1, "For a bound, the open jobs end as if done shortest first, and meet their due dates in order."),
    ),
    "changeovers": Topic(
        "3.4", "The shortest round of changeovers",
        "A machine starts idle (0), does every job once, and returns to idle. The table gives each changeover's "
        "time. Find an order with the least total.",
        _ORDER + ", without the 0", _grid(5, 5, 20), Changeovers, tours.branch_and_bound, range(5, 6),
        evaluated("makespan"), pricing.nearest_next, "tour length",
        Working(2, "Branch by reduced matrices, and always reduce the rows before the columns."),
    ),
    "tree_order": Topic(
        "3.6", "Jobs in a tree", f"{_WEIGHTED} {_AFTER} Find an order with the least total.",
        _ORDER, lambda chance: [*_grid(2, 5)(chance), chance.sample(range(1, 6), 4)], _tree,
        partial(solve, objective="total_completion"), range(99), evaluated("total_completion"),
        pricing.weight_guesses, "total",
        Working(2, "ω is the priority of a group of glued jobs. The highest goes first."), hard=True,
    ),
    "max_penalty": Topic(
        "3.7", "The least worst penalty",
        f"One machine does these jobs from time 0. Each takes the time t, and pays φ if it ends at x. {_AFTER} "
        "Find an order whose largest penalty is least.",
        _ORDER, _times_and_fines,
        lambda rows: SingleMachine(
            rows[0], penalties=[f"{a}x + {b}" for a, b in rows[1:]], precedence=[(1, 3), (5, 2)]
        ),
        partial(solve, objective="max_penalty", method="cheapest job last"), range(99), evaluated("max_penalty"),
        lambda p: pricing.sorted_by(p, lambda job: -p.penalty(job, sum(p.times))), "largest penalty",
        Working(2, "Fill the order from its end. The open jobs are those not yet placed.", lambda q: q.options),
        hard=True,
    ),
    "deadlines": Topic(
        "4.2", "Deadlines, by a flow",
        "Two identical machines start at time 0. Each job needs the time t before D. It may be interrupted and moved, "
        "but never runs on both at once. How much of the work can be done in time?",
        _NUMBER, *_like(ParallelMachines([1, 3, 4, 2, 4], [4, 8, 4, 5, 6], machines=2, preemptive=True)),
        parallel_machines.meet_deadlines, range(10, 14), None,
        lambda problem: [sum(problem.times), 2 * max(problem.due)], "largest flow",
        Working(3, "Work flows from x₀, through a stretch between two dates and a job, to z. Start with no flow, "
        "and send all that you can along each of these paths in turn.", value=False),
        lambda found: sum(found.steps.facts("sent")), hard=True,
    ),
    "common_due_date": Topic(
        "4.3", "Two machines and one due date",
        "Two identical machines share these jobs from time 0, with no interruptions. Each takes the time t, and is "
        "due at D. Find a schedule with the least total time by which jobs overrun D.",
        "the first machine's jobs in order, then |, then the second's",
        lambda chance: [*_grid(1, 6, 12)(chance), [chance.randint(8, 16)]],
        lambda numbers: ParallelMachines(numbers[0], numbers[1] * 6, machines=2),
        parallel_machines.least_tardiness, range(3, 4), summed("total_tardiness"),
        lambda p: [pricing.by_machine(evaluate(p, order)) for [order] in pricing.sorted_by(p, p.time)],
        "total tardiness",
        Working(2, "Take the first schedule of a class. Z adds up by how much its c(μ) least loads overrun D."),
        pricing.by_machine, kind="lists", every=pricing.two_lists,
    ),
    "johnson": Topic(
        "5.1", "Two machines in a line",
        "Every job goes to machine A and then to B. The table gives its time on each. Find an order in which the "
        "last job ends soonest; that end is the makespan.",
        _ORDER, _grid(6, 2, 12), FlowShop, two_machines.johnson_from_both_ends, range(7, 8), pricing.makespan,
        pricing.line_guesses, "makespan",
        Working(3, "Take the first three steps of Johnson's rule, and write each as “9 first” or “9 last”.",
        lambda question: question.options),
    ),
    "lags": Topic(
        "5.2", "Two machines, with lags",
        "Every job goes to machine A and then to B, in one order on both. It starts on B at least ξ after it started "
        "on A. Find an order in which the last job ends soonest; that end is the makespan.",
        _ORDER, *_like(two_machines.LagShop([(1, 9), (7, 3), (5, 7), (4, 4), (2, 5)], lags=[4, 6, 12, 8, 5])),
        two_machines.by_lag_weights, range(99), evaluated("makespan"), pricing.line_guesses, "makespan",
        Working(3, "A job's stand-in has no lag, and takes its place in Johnson's rule."), hard=True,
    ),
    "longest_path": Topic(
        "6.1", "The makespan of one order",
        f"{_LINE} They go in the order 1, 2, 3, 4, from time 0 and as early as they can. When does the last end?",
        _NUMBER, *_like(FlowShop([[1, 9, 1], [9, 1, 9], [2, 6, 4], [7, 3, 5]])), trace_longest_path, range(99), None,
        lambda shop: [], "makespan", Working(4, value=False), lambda result: result.value, hard=True,
    ),
    "flow_shop": Topic(
        "6.2", "Three machines in a line",
        f"{_LINE} Find an order with the least makespan, the end of the last job, by branch and bound.",
        _ORDER, _grid(4, 3), FlowShop, flow_shop.branch_and_bound, range(6, 8), pricing.makespan,
        pricing.line_guesses, "makespan",
        Working(4, "Use the machine bound. The node (1) stands for the orders that begin with job 1."),
    ),
    "elimination": Topic(
        "6.3", "Beginnings that can be dropped",
        f"{_LINE} Find an order with the least makespan, the end of the last job. Prune by Theorem 6.3.1.",
        _ORDER, *_like(FlowShop([[1, 9, 1], [9, 1, 9], [6, 9, 8], [2, 6, 9]])),
        partial(flow_shop.branch_and_bound, rules=["theorem 3.1"]), range(5, 8), pricing.makespan,
        pricing.line_guesses, "makespan",
        Working(2, "Δ is how much later a machine is free once job a is let in. The theorem drops a beginning if, "
        "on B and on C, Δ is at least that on the machine before, and at most a's own time.", lambda question: True),
        hard=True,
    ),
    "job_shop": Topic(
        "7.2", "Each job its own route",
        "Each job visits the machines along its route. Choose the order on each machine so that the last operation "
        "ends soonest; that end is the makespan.",
        "the order on A, then |, the order on B, then |, the order on C",
        lambda chance: [chance.sample(range(3), 3) + times for times in _grid(3, 3)(chance)], _routes,
        branch_on_conflicts, range(4, 7), evaluated("makespan"), pricing.shop_guesses, "makespan",
        Working(2, "For comparison, let every machine take the jobs in the order 1, 2, 3. Job 2 on A is called 2A.",
        run=lambda shop: job_shop.schedule_from_orders(shop, dict.fromkeys("ABC", [1, 2, 3]))),
        pricing.by_machine, kind="lists", every=lambda shop: map(list, product(permutations(shop.jobs), repeat=3)),
    ),
    "big_m": Topic(
        "7.4", "How large must big M be?",
        "The table is a job shop's schedule. Two operations i and j on one machine start at xᵢ and xⱼ, and take tᵢ "
        "and tⱼ. Manne's row (7.4.3) for them is B y − tⱼ ≥ xⱼ − xᵢ ≥ tᵢ − B (1 − y), where y is 1 if i goes first, "
        "else 0. What is the least B with which this schedule obeys all such rows?",
        _NUMBER, *_like(JobShop([[("X", 1), ("Y", 4)], [("Y", 2), ("X", 9)], [("X", 2), ("Y", 5)]])), manne_rows,
        range(99), None, lambda shop: [manne_rows(shop).value], "B",
        Working(3, "Job 2 on machine X is called 2X.", value=False),
        lambda result: max(result.steps.facts("least")), lambda shop: manne_rows(shop).schedule.table(), hard=True,
    ),
    "transfers": Topic(
        "8.1", "A line where no job waits",
        "Jobs of three types pass machines 1, 2 and 3 without ever waiting. A job spends t1, t2 and t3 on them, σ1 on "
        "the way from the first to the second, and σ2 on the way to the third. There are operators enough for every "
        "transfer, and they need no time (δ = 0) to come. Find the order in which the last job ends soonest.",
        "the type of each job in order, with spaces between",
        _grid(3, 3), lambda numbers: TransferLine(numbers, [[1, 1]] * 3, [2, 2, 1]),
        solve, range(5, 7), evaluated("makespan"),
        lambda line: [[[k for k in types for _ in range(line.counts[k - 1])]] for types in permutations(line.jobs)],
        "makespan", Working(3, "The lag is the least time between the starts of two jobs, one after the other."),
        every=lambda line: ([order] for order in sorted(set(permutations([1, 1, 2, 2, 3])))),
    ),
}  # fmt: skip
