"""Changeovers: local search on a map."""

from dataclasses import replace

from ..model import Step, show
from ..scenes.maps import tour_map
from ..single_machine.tours import local_search
from ..single_machine.tours.basics import length
from ..single_machine.tours.maps import map_problem, scattered_points
from .kit.controls import choice, slider
from .kit.lab import Lab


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
