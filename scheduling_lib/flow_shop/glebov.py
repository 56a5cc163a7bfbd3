"""Flow shops that reduce to two machines, after N. I. Glebov (1978). Formula numbers are the paper's."""

from collections.abc import Sequence

from ..book.flow_shop_search import Row, advance
from ..model import FlowShop, Number, Recorder, Result, in_order, require, show
from ..model.numbers import tidy
from ..two_machines.one_way import johnson_order
from .search import one_order_note


def two_machine_shop(problem: FlowShop) -> FlowShop:
    """Machine A′ does the work of all machines but the last, and B′ of all but the first.

    >>> two_machine_shop(FlowShop([[5, 1, 3], [2, 2, 6]]))
    FlowShop(times=((6, 4), (4, 8)))
    """
    require(problem, FlowShop, "makespan")
    shop = FlowShop([(0, 0)] * len(problem.jobs), problem.no_wait, names=problem.names)
    # Set afterwards, since a sum may pass the limit on a user's numbers.
    shop._set("times", tuple((tidy(sum(row[:-1])), tidy(sum(row[1:]))) for row in problem.times))
    return shop


def reduced_order(problem: FlowShop) -> list[int]:
    """Johnson's order for `two_machine_shop`."""
    return johnson_order({job: (sum(row[:-1]), sum(row[1:])) for job, row in enumerate(problem.times, 1)})


def longest_straight_path(problem: FlowShop, order: Sequence[int]) -> Number:
    """F(σ; V₀): the longest path that goes from the first machine to the last within a single job."""
    before: Number = 0
    after = sum(row[-1] for row in problem.times)
    longest: Number = 0
    for job in order:
        row = problem.times[job - 1]
        after -= row[-1]
        longest = max(longest, before + sum(row) + after)
        before += row[0]
    return longest


def reduces_to_two_machines(problem: FlowShop) -> bool:
    """Condition (2): in the two-machine order, a straight path is longest. O(nm + n log n).

    That proves the order optimal. Each condition in `glebov_conditions` implies this one.

    >>> reduces_to_two_machines(FlowShop([[5, 1, 3], [2, 2, 6]]))
    True
    """
    if not isinstance(problem, FlowShop) or problem.no_wait:
        return False
    order = reduced_order(problem)
    free: Row = (0,) * problem.machines
    for job in order:
        free = advance(free, problem.times[job - 1])
    return free[-1] == longest_straight_path(problem, order)


def solve_by_reduction(problem: FlowShop) -> Result:
    """Johnson's order for the summed times: F | prmu | Cmax in O(nm + n log n) (Glebov, 1978).

    No order has a shorter longest straight path, so its length is a bound for every flow shop.
    The result is optimal where the makespan meets it: see `reduces_to_two_machines`.

    >>> solve_by_reduction(FlowShop([[5, 1, 3], [2, 2, 6]])).optimal
    True
    """
    require(problem, FlowShop, "makespan")
    order, record = reduced_order(problem), Recorder(len(problem.jobs))
    schedule, bound = in_order(problem, order), longest_straight_path(problem, order)
    if record:
        pair = two_machine_shop(problem)
        record("Add up each job's times without the last machine, and without the first.", pair.table())
        record("Johnson's rule orders the jobs on these two machines.", in_order(pair, order))
    end = schedule.operations[-1].end
    outcome = "so it is optimal" if end == bound else "so the reduction does not prove it optimal"
    text = (
        f"Every order has a straight path of {show(bound)} or more. This one ends at {show(end)}, {outcome}."
    )
    method, steps = "reduction to two machines (Glebov)", record.finish(text, schedule)
    note = one_order_note(problem, end == bound)
    return Result(schedule, "makespan", method, bound=bound, steps=steps, note=note)
