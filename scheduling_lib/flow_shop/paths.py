"""The makespan of an order as a longest path, and with no idle machine: chapter 6, paragraphs 1.2, 1.3."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise

from ..book.flow_shop import Cell, cell_ends, no_idle_openings, staircase
from ..model import FlowShop, Gantt, Number, Operation, Recorder, Result, Schedule, in_order, require, show
from ..model.schedule import full_order


@dataclass(frozen=True)
class MatrixPath:
    """A staircase through the matrix of times, which has a row per machine and the jobs in `order`."""

    problem: FlowShop
    order: tuple[int, ...]
    cells: tuple[Cell, ...]

    @property
    def times(self) -> list[Number]:
        return [self.problem.times[self.order[place - 1] - 1][machine - 1] for place, machine in self.cells]

    @property
    def length(self) -> Number:
        return sum(self.times)

    @property
    def turns(self) -> tuple[int, ...]:
        """u₁ ≤ u₂ ≤ … of (6.1.1): the places at which the path steps down to the next machine."""
        return tuple(place for (place, _), (following, _) in pairwise(self.cells) if place == following)

    def chart(self) -> Gantt:
        """The order's schedule, with the operations off the path pale."""
        schedule, machines = in_order(self.problem, self.order), self.problem.machines
        on_path = {schedule.operations[(place - 1) * machines + machine - 1] for place, machine in self.cells}
        return Gantt(schedule, marked=on_path, pale=set(schedule.operations) - on_path)


def path_with_turns(problem: FlowShop, order: tuple[int, ...], turns: Iterable[int]) -> MatrixPath:
    """The path that steps down a machine at each of these places: Yue and Han's feasible line."""
    runs = enumerate(pairwise([1, *turns, len(order)]), 1)
    cells = ((place, machine) for machine, (first, last) in runs for place in range(first, last + 1))
    return MatrixPath(problem, order, tuple(cells))


def longest_path(problem: FlowShop, order: Iterable[int]) -> MatrixPath:
    """A path that attains the maximum in (6.1.1), so that its length is the makespan. O(nM).

    >>> path = longest_path(FlowShop([[2, 4], [3, 1]]), [1, 2])
    >>> path.times, path.turns
    ([2, 4, 1], (1,))
    """
    require(problem, FlowShop, "makespan")
    jobs = full_order(problem, order)
    return MatrixPath(problem, jobs, tuple(staircase(cell_ends(problem, jobs))))


def without_idling(problem: FlowShop, order: Iterable[int]) -> Result:
    """The schedule of an order when a machine, once started, may not stop. Its makespan is (6.1.2).

    >>> without_idling(FlowShop([[1, 1, 5], [5, 1, 1]]), [1, 2]).value
    12
    """
    require(problem, FlowShop, "makespan")
    jobs = full_order(problem, order)
    openings = no_idle_openings(problem, jobs)
    free, operations = list(openings), []
    for job in jobs:
        for m, time in enumerate(problem.times[job - 1]):
            operations.append(Operation(job, m + 1, free[m], free[m] + time))
            free[m] += time
    schedule = Schedule(problem, operations, jobs)
    text = f"To run without a stop, the machines start at {', '.join(map(show, openings))}."
    steps = Recorder().finish(text, schedule, openings=openings)
    return Result(schedule, "makespan", "the given order, with no idle machine, §6.1", steps=steps)
