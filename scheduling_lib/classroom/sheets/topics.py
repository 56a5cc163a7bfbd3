"""What a sheet can ask. Each topic draws a small table of numbers, and makes a problem of it.

Saved class sets hold those tables, so a topic's `build` must keep its meaning.
"""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import combinations, permutations
from random import Random
from typing import Any

from ... import combinatorics, flow_shop, job_shop, parallel_machines, single_machine, two_machines
from ...job_shop.later.conflicts import branch_on_conflicts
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
from ...single_machine import tours
from ...solve import solve
from . import answers

Numbers = list[list[int]]


@dataclass(frozen=True)
class Topic:
    """`cost(problem, answer)` prices an answer. `guesses` are answers that must not be optimal.

    A problem is kept only if `method` takes a number of steps within `effort`.
    """

    section: str
    title: str
    question: str
    form: str
    draw: Callable[[Random], Numbers]
    build: Callable[[Numbers], Any]
    method: Callable[[Any], Any]
    effort: range
    cost: Callable[[Any, answers.Answer], Any]
    guesses: Callable[[Any], list[answers.Answer]]
    words: str
    answer: Callable[[Any], answers.Answer] = lambda result: [list(result.order)]
    table: Callable[[Any], Table] = lambda problem: problem.table()


def _grid(rows: int, columns: int, high: int = 9) -> Callable[[Random], Numbers]:
    return lambda chance: [[chance.randint(1, high) for _ in range(columns)] for _ in range(rows)]


def _times_and_due(jobs: int) -> Callable[[Random], Numbers]:
    def draw(chance: Random) -> Numbers:
        [times] = _grid(1, jobs)(chance)
        return [times, [chance.randint(time, max(time, 3 * sum(times) // 4)) for time in times]]

    return draw


def _sorted_by(problem: Any, *keys: Callable[[int], Any]) -> list[answers.Answer]:
    return [[list(problem.jobs)], *([sorted(problem.jobs, key=key)] for key in keys)]


def _due_guesses(problem: SingleMachine) -> list[answers.Answer]:
    return _sorted_by(problem, problem.due_date, problem.time)


def _line_guesses(shop: FlowShop) -> list[answers.Answer]:
    rows = dict(zip(shop.jobs, shop.times, strict=True))
    return _sorted_by(shop, lambda job: rows[job][0], lambda job: -rows[job][-1], lambda job: sum(rows[job]))


def _nearest_next(problem: Changeovers) -> list[answers.Answer]:
    tour = [0]
    while left := sorted(set(problem.jobs) - set(tour)):
        tour.append(min(left, key=problem.matrix[tour[-1]].__getitem__))
    return [*_sorted_by(problem), [tour[1:]]]


def _order_cost(objective: str) -> Callable[[Any, answers.Answer], Any]:
    return lambda problem, answer: evaluate(problem, answers.one_list(answer), objective).value


def _shuffled_order(chance: Random) -> Numbers:
    labels = chance.sample(range(1, 10), 9)
    return sorted([i, j] for i, j in chance.sample(list(combinations(labels, 2)), 12))


def _predecessors(order: combinatorics.PartialOrder) -> Table:
    earlier = [", ".join(str(i) for i, j in sorted(order.reduction) if j == k) or "–" for k in order.elements]
    return Table(["job", *order.elements], [["directly after", *earlier]])


def _routes(numbers: Numbers) -> JobShop:
    return JobShop([[("ABC"[m], time) for m, time in zip(row[:3], row[3:], strict=True)] for row in numbers])


def _shop_guesses(shop: JobShop) -> list[answers.Answer]:
    dispatched = (job_shop.generate(shop, rule) for rule in ("FIFO→LRT", "FIFO→SIO"))
    return [[[1, 2, 3]] * 3, *map(answers.by_machine, dispatched)]


_ORDER = "the jobs in order, with spaces between"
TOPICS = {
    "chains": Topic(
        "2.2", "Jobs that can run side by side",
        "A job waits for those listed under it, and for all that they wait for. Find a largest set of jobs of which "
        "none waits for another. Prove that it is largest by splitting the jobs into equally many chains.",
        "the jobs of the set, with spaces between",
        _shuffled_order, lambda numbers: combinatorics.PartialOrder(9, [(i, j) for i, j in numbers]),
        combinatorics.fewest_chains, range(7, 8), answers.antichain_cost,
        lambda order: [[list(rank)] for rank in order.ranks]
        + [[[k for k in order.elements if all(k != i for i, _ in order.pairs)]]],
        "a set of size", lambda found: [sorted(found.value.antichain)], _predecessors,
    ),
    "late_jobs": Topic(
        "3.3", "Fewest late jobs",
        "One machine does these jobs from time 0. Find an order in which as few as possible end after their due dates.",
        _ORDER, _times_and_due(7), lambda numbers: SingleMachine(numbers[0], numbers[1]),
        single_machine.fewest_late_jobs, range(6, 7), _order_cost("late_jobs"), _due_guesses, "late jobs",
    ),
    "tardiness": Topic(
        "3.3", "Least total tardiness",
        "One machine does these jobs from time 0. Find an order with the least total time by which jobs overrun "
        "their due dates.",
        _ORDER, _times_and_due(6), lambda numbers: SingleMachine(numbers[0], numbers[1]),
        single_machine.least_total_tardiness, range(13, 18), _order_cost("total_tardiness"), _due_guesses,
        "total tardiness",
    ),
    "changeovers": Topic(
        "3.4", "The shortest round of changeovers",
        "A machine starts idle (0), does every job once, and returns to idle. The table gives each changeover's "
        "time. Find an order with the least total.",
        _ORDER + ", without the 0", _grid(5, 5, 20), Changeovers, tours.branch_and_bound, range(5, 6),
        _order_cost("makespan"), _nearest_next, "tour length",
    ),
    "common_due_date": Topic(
        "4.3", "Two machines and one due date",
        "Two identical machines share these jobs from time 0, with no interruptions. Find a schedule with the least "
        "total tardiness.",
        "the first machine's jobs in order, then |, then the second's",
        lambda chance: [*_grid(1, 6, 12)(chance), [chance.randint(8, 16)]],
        lambda numbers: ParallelMachines(numbers[0], numbers[1] * 6, machines=2),
        parallel_machines.least_tardiness, range(3, 4), answers.parallel_cost,
        lambda p: [answers.by_machine(evaluate(p, order)) for [order] in _sorted_by(p, p.time)],
        "total tardiness", answers.by_machine,
    ),
    "johnson": Topic(
        "5.1", "Two machines in a line",
        "Every job goes to machine A and then to B. Find an order in which the last job ends soonest.",
        _ORDER, _grid(6, 2, 12), FlowShop, two_machines.johnson_from_both_ends, range(7, 8),
        _order_cost("makespan"), _line_guesses, "makespan",
    ),
    "flow_shop": Topic(
        "6.2", "Three machines in a line",
        "Every job goes to A, B and C, in one order on all three. Find an order in which the last job ends soonest, "
        "by branch and bound with the machine bound.",
        _ORDER, _grid(4, 3), FlowShop, flow_shop.branch_and_bound, range(6, 8), _order_cost("makespan"),
        _line_guesses, "makespan",
    ),
    "job_shop": Topic(
        "7.2", "Each job its own route",
        "Each job visits the machines along its route. Choose the order on each machine so that the last operation "
        "ends soonest.",
        "the order on A, then |, the order on B, then |, the order on C",
        lambda chance: [chance.sample(range(3), 3) + times for times in _grid(3, 3)(chance)], _routes,
        branch_on_conflicts, range(4, 7), answers.shop_cost,
        _shop_guesses, "makespan", answers.by_machine,
    ),
    "transfers": Topic(
        "8.1", "A line where no job waits",
        "Jobs of three types pass A, B and C without ever waiting, and there are operators enough for every "
        "transfer. Find the order of the jobs in which the last ends soonest.",
        "the type of each job in order, with spaces between",
        _grid(3, 3), lambda numbers: TransferLine(numbers, [[1, 1]] * 3, [2, 2, 1]),
        solve, range(5, 7), _order_cost("makespan"),
        lambda line: [[[k for k in types for _ in range(line.counts[k - 1])]] for types in permutations(line.jobs)],
        "makespan",
    ),
}  # fmt: skip
