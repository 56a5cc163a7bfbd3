"""Flow shops that reduce to two machines, after N. I. Glebov (1978). Formula numbers are the paper's."""

from ..book.glebov import invented_times, reduces, straight_paths
from ..book.johnson import johnson_order
from ..model import FlowShop, Recorder, Result, in_order, require, show
from ..model.numbers import tidy
from ..model.questions import tie_break, yes_or_no
from ..two_machines.questions import next_by_weight
from .questions import invented_time, longest_straight
from .search import one_order_note


def reduces_to_two_machines(problem: FlowShop) -> bool:
    """Condition (2): in the two-machine order, a straight path is longest. O(nm + n log n).

    That proves the order optimal. Each condition in `glebov_conditions` implies this one.

    >>> reduces_to_two_machines(FlowShop([[5, 1, 3], [2, 2, 6]]))
    True
    >>> reduces_to_two_machines(FlowShop([[5, 1, 3], [2, 2, 6]], release=[0, 9]))
    False
    """
    is_plain = isinstance(problem, FlowShop) and not problem.no_wait and not any(problem.release)
    return is_plain and reduces(problem)


def solve_by_reduction(problem: FlowShop) -> Result:
    """Johnson's order for the summed times: F | prmu | Cmax in O(nm + n log n) (Glebov, 1978).

    No order has a shorter longest straight path, so its length is a bound for every flow shop.
    The result is optimal where the makespan meets it: see `reduces_to_two_machines`.

    >>> solve_by_reduction(FlowShop([[5, 1, 3], [2, 2, 6]])).optimal
    True
    """
    require(problem, FlowShop, "makespan")
    pairs, record = invented_times(problem), Recorder(len(problem.jobs))
    order = johnson_order(pairs, tie_break("place"))
    schedule, bound = in_order(problem, order), max(straight_paths([problem.times[job - 1] for job in order]))
    if record:
        pair = FlowShop([(0, 0)] * len(order), names=problem.names, machine_names=["A′", "B′"])
        # Set afterwards, since a sum may pass the limit on a user's numbers.
        pair._set("times", tuple((tidy(a), tidy(b)) for a, b in pairs.values()))
        if record.asking:
            record.ask(invented_time(problem, 1, 0), invented_time(problem, len(order), 1))
        record("Add up each job's times without the last machine, and without the first.", pair.table())
        if record.asking:
            record.ask(*(next_by_weight(pair, pairs, order[k:], pair.table()) for k in range(len(order) - 1)))
        record("Johnson's rule orders the jobs on these two machines.", in_order(pair, order))
    end = schedule.operations[-1].end
    outcome = "so it is optimal" if end == bound else "so the reduction does not prove it optimal"
    text = f"Every order has a straight path of {show(bound)} or more. "
    text += f"This one ends at {show(end)}, {outcome}."
    if record.asking:
        proved = yes_or_no("Does that prove this order optimal?", end == bound, text, schedule, hard=True)
        record.ask(longest_straight(problem, order), proved)
    method, steps = "reduction to two machines (Glebov)", record.finish(text, schedule)
    note = one_order_note(problem, end == bound)
    return Result(schedule, "makespan", method, bound=bound, steps=steps, note=note)
