"""Three integer models of the job shop: chapter 7, §4. Each is for schedules that end by `horizon`."""

import math
from collections.abc import Callable, Mapping
from functools import partial
from itertools import product

from ..book.job_shop_models import Pairs, bowman, lurie, manne
from ..model import Gantt, InputError, JobShop, Number, Recorder, Result, exact, show, whole
from ..model.choices import one_of
from ..model.questions import Question
from ..search import Clock, LinearModel
from ..search.linear import INFEASIBLE, Solution, build_and_solve, finished_by, grain
from .later.search import shortest_schedule
from .network import mixed_graph
from .shop import Shop

MAX_ENTRIES = 1_000_000


def manne_model(problem: JobShop, horizon: Number) -> LinearModel:
    """Start times x, and a choice y for each edge: (7.4.1) and (7.4.3), with B = horizon (Manne, 1960)."""
    shop, big = Shop(problem), exact(horizon, "horizon")
    _refuse_if_large("Manne", _manne_entries(shop))
    return manne(shop.time[:-1], list(enumerate(shop.following)), list(shop.edges()), big)


def bowman_model(problem: JobShop, horizon: int) -> LinearModel:
    """x[i, θ] says that operation i runs in period θ: (7.4.4)–(7.4.7) (Bowman, 1959)."""
    return bowman(*_in_periods("Bowman", problem, horizon))


def lurie_model(problem: JobShop, horizon: int) -> LinearModel:
    """z[i, θ] says that operation i starts in period θ: (7.4.8)–(7.4.11) (Lurie, 1962)."""
    return lurie(*_in_periods("Lurie", problem, horizon))


MODELS: dict[str, Callable[[JobShop, int], LinearModel]] = {
    "Manne": manne_model,
    "Bowman": bowman_model,
    "Lurie": lurie_model,
}


def _manne_entries(shop: Shop) -> int:
    return 6 * shop.pairs + 2 * shop.size


def fits_manne(problem: JobShop) -> bool:
    return _manne_entries(Shop(problem)) <= MAX_ENTRIES


def _refuse_if_large(name: str, entries: int) -> None:
    if entries > MAX_ENTRIES:
        raise InputError(
            f"{name}'s model of this shop would have about {entries:,} coefficients; the limit is "
            f"{MAX_ENTRIES:,}. solve(problem) takes any size."
        )


def _in_periods(name: str, problem: JobShop, horizon: int) -> tuple[list[int], Pairs, Pairs, int]:
    shop, count = Shop(problem), whole(horizon, "horizon", 1)
    for job, time in zip(shop.job, shop.time, strict=False):
        if not isinstance(time, int) or not time:
            raise InputError(
                f"{name}'s model needs whole times of at least 1, but job {problem.name(job + 1)} has "
                f"{show(time)}. Manne's model takes any."
            )
    times = [int(time) for time in shop.time[:-1]]
    per_edge = 2 if name == "Bowman" else 2 * sum(times) // shop.size
    _refuse_if_large(name, count * (shop.size * count + shop.pairs * per_edge))
    return times, shop.arcs(), list(shop.edges()), count


def _order(shop: Shop, starts: Mapping[int, Number], ticks: list[int]) -> list[int]:
    """The order of the solver's starts. Times are then found again, so none of its rounding is kept."""
    ops = sorted(range(shop.size), key=lambda op: 2 * starts[op] + ticks[op])
    return shop.order_of(shop.job[op] for op in ops)


def _first_periods(shop: Shop, found: Solution, horizon: int) -> dict[int, Number]:
    """Each operation's start in ticks, from either model in periods."""
    backwards = product(range(shop.size), range(horizon, 0, -1))
    return {op: (period - 1) / shop.unit for op, period in backwards if found.values[op, period] > 0.5}


def _solve_manne(
    shop: Shop, order: list[int], clock: Clock, *, relaxed: bool = False
) -> tuple[list[int], int]:
    """The solver's order, or else this one, and its bound in ticks.

    It gets the times rounded down until the horizon, its largest coefficient, can be trusted.
    """
    step = int(grain(shop.ticks, shop.span(order)))
    ticks = [tick // step for tick in shop.ticks]
    times, horizon = iter(ticks), max(shop.ends(order, ticks))
    coarse = JobShop([[(machine, next(times)) for machine, _ in route] for route in shop.problem.routes])
    _, found = build_and_solve(partial(manne_model, coarse, horizon), clock, relaxed=relaxed)
    if found.values:
        order = _order(shop, {op: found.values["x", op] for op in range(shop.size)}, ticks)
    return order, int(found.exact_bound()) * step


def solve_by_model(problem: JobShop, model: str = "Manne", *, time_limit: float = 10) -> Result:
    """The shortest schedule for J || Cmax, by "Manne", "Bowman" or "Lurie" and HiGHS: §7.4.

    The last two only say whether a horizon is long enough, so it is cut until it is not; they
    need whole times of at least 1. Optimal if it ends within the time limit. Where Manne's model
    has to round the times for the solver, `shortest_schedule` ends the proof.
    """
    clock, build, shop = Clock(time_limit), MODELS[one_of(MODELS, model, "model")], Shop(problem)
    order, bound, record = shop.quick_order(), 0, Recorder(shop.size)
    enough = shop.span(order) * shop.unit
    record(f"A generator gives {show(enough)}: a horizon that is enough.", shop.schedule(order))
    with clock:
        if model == "Manne":
            solved, bound = _solve_manne(shop, order, clock)
            order = min(order, solved, key=shop.span)
        else:
            _in_periods(model, problem, max(math.ceil(enough), 1))
            while bound < shop.span(order) and not clock.expired:
                horizon = int(shop.span(order) * shop.unit) - 1
                found = build_and_solve(partial(build, problem, horizon), clock)[1] if horizon else INFEASIBLE
                if found.values:
                    order = _order(shop, _first_periods(shop, found, horizon), shop.ticks)
                    record(f"The model has a solution for T = {horizon}.", shop.schedule(order))
                elif found.bound == math.inf:
                    bound = shop.span(order)
                    record(f"The model has no solution for T = {horizon}.", shop.schedule(order))
                else:
                    break
    schedule, value = shop.schedule(order), shop.span(order) * shop.unit
    text = f"The best schedule takes {show(value)}; the model rules out less than {show(bound * shop.unit)}."
    steps = record.finish(text, schedule)
    method = f"{model}'s integer model, §7.4"
    result = Result(schedule, "makespan", method, bound=bound * shop.unit, steps=steps)
    if result.optimal or clock.expired:
        return result
    return finished_by(shortest_schedule(problem, time_limit=clock.left), result)


def manne_rows(problem: JobShop) -> Result:
    """A generator's schedule, put into (7.4.3) edge by edge: the value of y, and how large B has to be."""
    shop, graph = Shop(problem), mixed_graph(problem)
    order, record = shop.quick_order(), Recorder(shop.size)
    schedule, names = shop.schedule(order), list(graph.times)
    bars = {names[op]: bar for op, bar in zip(order, schedule.operations, strict=True)}
    needed: Number = 0
    seen = set()
    for i, j in graph.edges:
        a, b = bars[i], bars[j]
        y, least = int(a.end <= b.start), max(b.end - a.start, a.end - b.start)
        needed = max(needed, least)
        if record:
            chart = Gantt(schedule, [a, b])
            gap, t_i, t_j = map(show, (b.start - a.start, graph.times[i], graph.times[j]))
            row = f"B − {t_j} ≥ {gap} ≥ {t_i}" if y else f"−{t_j} ≥ {gap} ≥ {t_i} − B"
            why = f"With y = {y}, (7.4.3) reads {row}.".replace("-", "−")
            if record.asking:
                edge = f"i = {i} starts at {show(a.start)}, and j = {j} at {show(b.start)}."
                if least and y not in seen:  # once for each value is enough
                    seen.add(y)
                    first = f"y is 1 if i goes first, and here {i if y else j} does."
                    options = {0: "0", 1: "1"}
                    record.ask(Question(f"{edge} What is y?", y, first, [chart], options, {1 - y: first}))
                text = f"{edge} What is the least B that (7.4.3) allows?"
                record.ask(Question(text, least, why, [chart], hard=not y))
            record(f"Edge {i}–{j}. {why} So B ≥ {show(least)}.", chart, y=y, least=least)
    text = f"This schedule needs B ≥ {show(needed)}. No edge can ask for more than the makespan."
    return Result(schedule, "makespan", "a generator, in Manne's rows", steps=record.finish(text, schedule))


def relaxation_bound(problem: JobShop, model: str, *, time_limit: float = 10) -> Number:
    """The least horizon that the model allows once its variables may be fractions: a lower bound.

    If time runs out, or the times are too fine for the solver, the bound is true but may be lower than that.
    """
    clock, build, shop = Clock(time_limit), MODELS[one_of(MODELS, model, "model")], Shop(problem)
    order = shop.quick_order()
    if model == "Manne":
        return _solve_manne(shop, order, clock, relaxed=True)[1] * shop.unit
    low, high = 1, max(math.ceil(shop.span(order) * shop.unit), 1)
    _in_periods(model, problem, high)
    with clock:
        while low < high and not clock.expired:
            middle = (low + high) // 2
            _, found = build_and_solve(partial(build, problem, middle), clock, relaxed=True)
            low, high = (middle + 1, high) if found.bound == math.inf else (low, middle)
    return low


def model_size(model: LinearModel) -> tuple[int, int, int, int]:
    """Its variables, those of them that are whole, its rows and its coefficients."""
    binary = sum(integer for *_, integer in model.variables.values())
    return len(model.variables), binary, len(model.rows), sum(len(terms) for terms, _, _ in model.rows)
