"""The flow shop in which no job waits, as a travelling salesman's tour: chapter 6, paragraph 1.3."""

from ..book.flow_shop import no_wait_distances
from ..book.glebov import invented_times
from ..book.johnson import johnson_order
from ..model import Changeovers, FlowShop, InputError, Recorder, Result, in_order, require, show, whole
from ..search import Clock
from .bounds import busiest_machine
from .search import one_order_note

MAX_TOUR_JOBS = 1_000  # the matrix has n² entries


def as_tour(problem: FlowShop) -> Changeovers:
    """The lengths l_ij of (6.1.3): if no job waits, job j starts at least that long after job i.

    Setting out from 0 is free, and the way back from the last job is its whole time.

    >>> as_tour(FlowShop([[1, 4], [2, 1]], no_wait=True)).matrix
    ((0, 0, 0), (5, 0, 3), (3, 2, 0))
    """
    require(problem, FlowShop, "makespan", "no_wait")
    return Changeovers.computed(no_wait_distances(problem), problem.names)


def no_wait_by_tour(problem: FlowShop, *, time_limit: float = 10, seed: int = 0) -> Result:
    """The shortest schedule in which no job waits: F | no-wait | Cmax, as the shortest tour, §6.1.

    Optimal if the tour is proved so within the time limit. Past 1,000 jobs no tour is built, and
    the order is that of Johnson's rule on the summed times.

    >>> no_wait_by_tour(FlowShop([[2, 1], [1, 4]], no_wait=True)).order
    (2, 1)
    """
    from ..single_machine.tours import shortest_tour  # only now: most flow shops need no chapter 3

    require(problem, FlowShop, "makespan", "no_wait")
    if not problem.no_wait:
        raise InputError("This method is for a FlowShop with no_wait=True; here jobs may wait.")
    seed = whole(seed, "seed")
    clock, record, tour = Clock(time_limit), Recorder(len(problem.jobs)), None
    schedule = in_order(problem, johnson_order(invented_times(problem)))
    bound = busiest_machine(problem)
    with clock:
        rows = list(clock.watch(no_wait_distances(problem))) if len(problem.jobs) <= MAX_TOUR_JOBS else []
        if len(rows) > len(problem.jobs):
            lengths = Changeovers.computed(rows, problem.names)
            record("If no job waits, each start follows the last by a fixed distance.", lengths.table())
            tour = shortest_tour(lengths, time_limit=clock.left, seed=seed)
    method = "Johnson's rule on summed times, as no tour was built"
    text = "There was no time or room for a tour."
    if tour is not None:
        method = f"no waiting as a tour, §6.1; {tour.method}"
        bound = max(bound, tour.bound or 0)
        if tour.value <= schedule.operations[-1].end:
            schedule = in_order(problem, tour.order or ())
        text = f"The shortest tour found has length {show(schedule.operations[-1].end)}: the makespan."
    steps = record.finish(text, schedule)
    note = one_order_note(problem, bound == schedule.operations[-1].end)
    return Result(schedule, "makespan", method, bound=bound, steps=steps, note=note)
