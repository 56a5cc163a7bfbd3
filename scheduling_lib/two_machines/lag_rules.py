"""The best order for a shop with lags: chapter 5, paragraphs 2.1 and 2.4 to 2.6."""

from collections.abc import Sequence
from itertools import chain, permutations

from ..book.johnson import A, B, Pairs, johnson_order
from ..book.lags import as_one_job, candidates, stand_in, starts
from ..model import Gantt, InputError, Recorder, Result, Schedule, in_order, quote, require
from ..model.numbers import Number, counted, listed, show, whole
from ..model.questions import tie_break
from ..model.schedule import full_order
from ..search import Clock
from ..search.exhaustive import Trials
from .lag_conditions import LAG_CONDITION, formula_obstacle, one_order_test
from .lag_shop import LagShop, numbers, with_two_orders
from .one_way import pairs_table
from .questions import best_leader, candidate_end, next_by_weight, stand_in_times

MAX_JOBS = 6
Order = tuple[int, ...]


def stand_ins(problem: LagShop) -> Pairs:
    """For each job, the times (ξ, ξ − δ + t on B) of a plain job that holds machine B up just as much."""
    if obstacle := formula_obstacle(problem):
        raise InputError(f"This method rests on formula (5.2.14), which does not hold here: {obstacle}.")
    return {job: stand_in(problem, job) for job in problem.jobs}


def _without_head_start(problem: LagShop) -> Pairs:
    pairs = stand_ins(problem)
    if len({problem.opening(job, A) for job in problem.jobs}) > 1:
        raise InputError(f"This method needs one release time on A for all, not {quote(problem.release)}.")
    return pairs


def _best_single_order(problem: LagShop, order: Sequence[int], method: str, record: Recorder) -> Result:
    schedule, breach = in_order(problem, order), one_order_test(problem)[LAG_CONDITION]
    note = f"Best among schedules with one order. Two orders may do better: {LAG_CONDITION} fails."
    verdict = f"No single order beats ({problem.name_all(order[:40])}{', …' * (len(order) > 40)})"
    steps = record.finish(verdict + ("." if breach else ", and by Theorem 5.2.1 no two orders do."), schedule)
    return Result(schedule, "makespan", method, not breach, steps=steps, note=note if breach else "")


def by_lag_weights(problem: LagShop) -> Result:
    """Johnson's rule with lags, for jobs released together: paragraph 2.4 (Mitten, 1959). O(n log n).

    The best single order; optimal if `one_order_test` passes, as it always does for `batches`.

    >>> by_lag_weights(batches([4, 2], [(2, 1), (1, 3)])).order
    (2, 1)
    """
    pairs, record = _without_head_start(problem), Recorder(len(problem.jobs))
    order, table = johnson_order(pairs, tie_break("place")), pairs_table(problem, pairs, "stand-in")
    if record.asking:
        record.ask(*stand_in_times(problem, pairs))
        record.ask(*(next_by_weight(problem, pairs, order[k:], table) for k in range(len(order) - 1)))
    record("Each job holds B up as a plain job with these times would. Sort those by Johnson's rule.", table)
    return _best_single_order(problem, order, "Johnson's rule with lags, §5.2", record)


def best_of_candidates(problem: LagShop, *, time_limit: float = 10) -> Result:
    """Try each job first, and the rest by weight: the n candidates of paragraph 2.6. O(n²).

    The best single order; optimal if `one_order_test` passes.

    >>> from scheduling_lib import example
    >>> best_of_candidates(example("5.2.7")).order
    (5, 2, 1, 3, 4)
    """
    pairs, record = stand_ins(problem), Recorder(len(problem.jobs))
    by_weight, ends = johnson_order(pairs), {}
    if record.asking:
        record.ask(*stand_in_times(problem, pairs))
    with Clock(time_limit) as clock:
        for order, end in clock.watch(candidates(problem)):
            first = order[0]
            ends[first] = end
            if record.asking:
                table = pairs_table(problem, {job: pairs[job] for job in order}, "stand-in")
                record.ask(candidate_end(problem, pairs, order, end, table))
            if record:
                text = f"With job {problem.name(first)} first and the rest by weight, B ends at {show(end)}."
                record(text, Gantt(in_order(problem, order), marked=[first]), candidate=order, end=end)
    leader = min(sorted(ends, key=tie_break("leader")), key=ends.__getitem__, default=0)
    best = sorted(by_weight, key=lambda job: job != leader)
    if len(ends) < len(best):
        return Result(in_order(problem, best), "makespan", "n candidates, stopped early, §5.2")
    if record.asking:
        record.ask(best_leader(problem, ends, leader, by_weight[0]))
    return _best_single_order(problem, best, "n candidates, §5.2", record)


def batches(sizes: Sequence[int], piece_times: Sequence[Sequence[Number]]) -> LagShop:
    """Batches of equal pieces, each piece going on to B by itself: paragraph 2.4.

    `piece_times` has, for each batch, the times θ of one piece on A and on B. Each machine works
    through a batch without a break.

    >>> batches([4, 2], [(2, 1), (1, 3)])
    LagShop(times=((8, 4), (2, 6)), lags=(5, 1))
    """
    given = enumerate(listed(piece_times, "piece_times"), 1)
    pieces = [numbers(pair, f"piece_times, batch {k}") for k, pair in given]
    counts = [whole(size, f"sizes, batch {k}", 1) for k, size in enumerate(listed(sizes, "sizes"), 1)]
    if len(counts) != len(pieces):
        raise InputError(f"sizes has {counted(len(counts), 'value')}, but piece_times has {len(pieces)}.")
    rows = list(zip(counts, pieces, strict=True))
    times = [(size * a, size * b) for size, (a, b) in rows]
    # B waits for the first piece, and must not reach the last too soon.
    return LagShop(times, [max(a, size * a - (size - 1) * b) for size, (a, b) in rows])


def in_groups(problem: LagShop, groups: Sequence[Sequence[int]]) -> Result:
    """The best single order that keeps each group of jobs together: paragraph 2.5.

    Sort each group by weight; it then acts as one job, whose lag Δ is the longest that it holds B
    up; sort those. The book's subgroups are jobs with the lag max(0, t on A − t on B).

    >>> in_groups(LagShop([(1, 3), (5, 1), (2, 2)]), [[1, 2], [3]]).order
    (3, 1, 2)
    """
    pairs, record = _without_head_start(problem), Recorder(len(problem.jobs))
    given = [listed(group, f"groups, entry {g}") for g, group in enumerate(listed(groups, "groups"), 1)]
    jobs = iter(full_order(problem, list(chain(*given))))
    merged = [as_one_job(pairs, [next(jobs) for _ in group]) for group in given if group]
    for order, (lag, _) in merged:
        if record:
            text = f"By weight, a group runs as ({problem.name_all(order)}), and holds B up by"
            record(f"{text} Δ = {show(lag)}.", in_order(problem, order), lag=lag)
    turns = johnson_order({index: times for index, (_, times) in enumerate(merged)})
    schedule = in_order(problem, chain(*(merged[index][0] for index in turns)))
    steps = record.finish("Each group now acts as one job with the lag Δ, and they go by weight.", schedule)
    note = "Best among schedules with one order that keep each group together."
    among = "orders that keep the groups"
    return Result(schedule, "makespan", "groups by weight, §5.2", True, steps=steps, note=note, among=among)


def best_two_orders(problem: LagShop, *, time_limit: float = 10) -> Result:
    """The best of all (n!)² pairs of orders, for any `LagShop`: paragraph 2.1. Refuses more than 6 jobs.

    >>> best_two_orders(LagShop([(3, 2), (3, 3)], lags=[8, 2])).value
    10
    """
    require(problem, LagShop, "makespan")
    if len(problem.jobs) > MAX_JOBS:
        raise InputError(f"All pairs of orders are tried for up to {MAX_JOBS} jobs, not {len(problem.jobs)}.")

    def end(begun: dict[int, Number], side: int) -> Number:
        return max(start + problem.time(job, side) for job, start in begun.items())

    orders = list(permutations(problem.jobs))
    on_a = {order: starts(problem, order) for order in orders}

    def makespan(pair: tuple[Order, Order]) -> Number:
        return max(end(on_a[pair[0]], A), end(starts(problem, pair[1], on_a[pair[0]]), B))

    def promising(order_a: Order) -> bool:
        """No order on B ends before the last job to arrive there does."""
        arrivals = {job: start + problem.lag(job) for job, start in on_a[order_a].items()}
        return max(end(on_a[order_a], A), end(arrivals, B)) < trials.least

    def told(opening: str) -> tuple[str, Schedule]:
        first, second = map(problem.name_all, trials.best)
        text = f"{opening} ({first}) on A and ({second}) on B, ending at {show(trials.least)}."
        return text, with_two_orders(problem, *trials.best).schedule

    trials, record = Trials((orders[0], orders[0]), makespan), Recorder(len(problem.jobs))
    record(*told("Begin with"))
    pairs = ((order_a, order_b) for order_a in filter(promising, orders) for order_b in orders)
    with Clock(time_limit) as clock:
        for _ in trials.improvements(pairs, clock):
            record(*told("Better is"))
    text, schedule = told("No other pair of orders beats" if trials.finished else "The search was stopped at")
    steps = record.finish(text, schedule, orders=trials.best)
    return Result(schedule, "makespan", "all pairs of orders, §5.2", trials.finished, steps=steps)
