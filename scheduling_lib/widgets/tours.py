"""Changeovers: the editor of the matrix, and local search on a map."""

from dataclasses import replace

from ..figures.tours import tour_map
from ..model import Changeovers, Number, Problem, Step, parse_number, show
from ..single_machine.tours import local_search
from ..single_machine.tours.basics import length
from ..single_machine.tours.maps import map_problem, scattered_points
from .kit.controls import choice, slider
from .kit.lab import Lab
from .kit.sheets import Sheet, names_with_one_more, sheet, without

DIAGONAL = "–"


@sheet.register
def _changeovers_sheet(problem: Changeovers) -> Sheet:
    states = ["idle", *map(problem.name, problem.jobs)]
    cities = range(len(states))

    def read(columns: list[list[str]]) -> Problem:
        def entry(i: int, j: int) -> Number:
            if i == j and columns[j][i].strip() in (DIAGONAL, "-", ""):
                return 0
            return parse_number(columns[j][i], f"The change from {states[i]} to {states[j]}")

        return replace(problem, matrix=[[entry(i, j) for j in cities] for i in cities])

    def added() -> Problem:
        rows = [(*row, row[-1]) for row in problem.matrix]
        return replace(problem, matrix=[*rows, rows[-1]], names=names_with_one_more(problem))

    def removed(job: int) -> Problem:
        rows = [without(row, job + 1) for row in without(problem.matrix, job + 1)]
        return replace(problem, matrix=rows, names=without(problem.names, job))

    columns = [[DIAGONAL if i == j else show(problem.matrix[i][j]) for i in cities] for j in cities]
    return Sheet(
        [f"from {state}" for state in states], columns, read, added, removed, 110 if problem.names else 56
    )


def untangle(jobs: int = 14, seed: int = 0) -> Lab:
    """Step through local search on a random map, changing two or three arcs at a time."""

    def view(arcs: int, jobs: int, seed: int) -> list[Step]:
        points = scattered_points(jobs, seed)
        problem = map_problem(points)

        def on_map(step: Step) -> Step:
            if "tour" not in step.facts:
                return step
            title = f"Length {show(length(problem.matrix, step.facts['tour']))}"
            return replace(step, views=(tour_map(points, title=title, **step.facts),))

        return [on_map(step) for step in local_search(problem, arcs).steps]

    return Lab(
        "Local search",
        view,
        arcs=choice("Change", {"two arcs": 2, "three arcs": 3}),
        jobs=slider("Jobs", jobs, 4, max(jobs, 20)),
        seed=slider("Map", seed, 0, max(seed, 20)),
    )
