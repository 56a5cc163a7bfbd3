"""Total completion time with changeovers, past the reach of the recursion."""

from itertools import permutations

from ....model import Changeovers, Recorder, Result, require
from ....search import Clock
from ..basics import entry_bound, finish, nearest_neighbour, whole_matrix


def completion_by_moves(problem: Changeovers, *, time_limit: float = 10) -> Result:
    """Start with the nearest job each time, and move single jobs while that lowers the total."""
    import numpy as np

    require(problem, Changeovers, "total_completion")
    clock, (matrix, unit) = Clock(time_limit), whole_matrix(problem)
    distance = matrix.tolist()
    bound, tour = unit * entry_bound(distance, "total_completion"), np.array(nearest_neighbour(distance))
    delayed = np.arange(len(problem.jobs), 0, -1)
    least, improved = matrix[tour[:-1], tour[1:]] @ delayed, True
    with clock:
        while improved and not clock.expired:
            improved = False
            for old, new in permutations(problem.jobs, 2):
                if clock.expired:
                    break
                other = np.insert(np.delete(tour, old), new, tour[old])
                if (value := matrix[other[:-1], other[1:]] @ delayed) < least:
                    tour, least, improved = other, value, True
    text = "The search was stopped." if clock.expired else "No move of one job lowers the total."
    return finish(problem, tour.tolist(), "moving single jobs", bound, Recorder(), text, "total_completion")
