"""Three rules that make one order for a flow shop."""

from collections.abc import Sequence

from ..book.johnson import johnson_order
from ..model import FlowShop, Gantt, Recorder, Result, Table, in_order, show, value_of
from .rules import rule_result
from .whole import Whole


def palmer(shop: FlowShop, objective: str) -> Result:
    """Palmer (1965): first the jobs whose times rise most steeply down the line."""
    factors = range(1 - shop.machines, shop.machines, 2)
    slope = {job: sum(f * t for f, t in zip(factors, shop.times[job - 1], strict=True)) for job in shop.jobs}
    record, order = Recorder(len(shop.jobs)), sorted(shop.jobs, key=lambda job: -slope[job])
    record(
        f"A job's slope is the sum of its times, multiplied in turn by {', '.join(map(str, factors))}.",
        Table(["job", *map(shop.name, shop.jobs)], [["slope", *slope.values()]]),
        slopes=slope,
    )
    method = "Palmer: the largest slope first; a tie goes to the job listed first"
    return rule_result(in_order(shop, order), objective, "Palmer", method, record.finish)


def cds(shop: FlowShop, objective: str) -> Result:
    """Campbell, Dudek and Smith (1970): the best of M − 1 orders by Johnson's rule."""
    record, tried = Recorder(len(shop.jobs) * shop.machines), []
    for k in range(1, max(shop.machines, 2)):
        pairs = {job: (sum(row[:k]), sum(row[-k:])) for job, row in enumerate(shop.times, 1)}
        schedule = in_order(shop, order := johnson_order(pairs))
        tried.append((value := value_of(schedule, objective), k, order))
        if record:
            firsts, lasts = zip(*pairs.values(), strict=True)
            record(
                f"Add up each job's times on the first {k} and on the last {k} of the machines. Johnson's rule puts "
                f"these pairs in the order ({shop.name_all(order)}), which gives {show(value)} in the real shop.",
                Table(["job", *map(shop.name, shop.jobs)], [[f"first {k}", *firsts], [f"last {k}", *lasts]]),
                schedule,
                value=value,
            )
    method = (
        "CDS: the best of Johnson's orders; a tie goes to the job listed first, and to the order found first"
    )
    return rule_result(in_order(shop, min(tried)[2]), objective, "CDS", method, record.finish)


def neh(shop: FlowShop, objective: str) -> Result:
    """Nawaz, Enscore and Ham (1983): take the jobs by falling total time, and put each in its best place."""
    record, whole = Recorder(len(shop.jobs)), Whole(shop, objective)
    order: Sequence[int] = []
    for job in sorted(shop.jobs, key=lambda job: -shop.work(job)):
        trials = [[*order[:place], job, *order[place:]] for place in range(len(order) + 1)]
        values = [whole.value(trial) * whole.unit for trial in trials]
        order = trials[place := values.index(min(values))]
        if record:
            record(
                f"Job {shop.name(job)} has the most work left, {show(shop.work(job))}. Place by place it gives "
                f"{', '.join(map(show, values))}, so it takes place {place + 1}.",
                Gantt(in_order(shop, order), [job]),
                values=values,
            )
    method = "NEH: each job in its best place; a tie goes to the job listed first, and to the earliest place"
    return rule_result(in_order(shop, order), objective, "NEH", method, record.finish)
