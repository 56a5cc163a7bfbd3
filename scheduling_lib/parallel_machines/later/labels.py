"""Unit jobs on two machines, by labels. The book does not have this method."""

from heapq import heapify, heappop, heappush

from ...model import ParallelMachines, Recorder, Result, in_order
from ...model.precedence import Frontier, dispatch, links
from ..unit_jobs import require_unit_jobs

MAX_LABELLED = 20_000  # the closure takes n² bits


def label_unit_jobs(problem: ParallelMachines) -> Result:
    """The optimum of `pair_unit_jobs` without a matching, and far faster (Coffman and Graham, 1972).

    Label the jobs from the end: next is the job whose direct followers' labels, highest first,
    come first in dictionary order. Then always run the available job of highest label.
    """
    require_unit_jobs(problem, MAX_LABELLED)
    frontier, followers = Frontier(problem, backward=True), links(problem)
    label: dict[int, int] = {}
    below: dict[int, int] = {}  # a bit for the label of each job that must follow
    ready: list[tuple[list[int], int]] = [([], job) for job in frontier.free]
    heapify(ready)
    while ready:
        job = heappop(ready)[1]
        label[job] = len(label)
        for before in frontier.take(job):
            direct, below[before] = [], 0
            for after in sorted(followers[before], key=label.__getitem__, reverse=True):
                if not below[before] >> label[after] & 1:
                    direct.append(label[after])
                    below[before] |= below.get(after, 0) | 1 << label[after]
            heappush(ready, (direct, before))
    schedule = in_order(problem, dispatch(problem, lambda job: -label[job]))
    steps = Recorder().finish("Label the jobs from the end, and run the highest label first.", schedule)
    return Result(schedule, "makespan", "Coffman and Graham's labels for unit jobs", True, steps=steps)
