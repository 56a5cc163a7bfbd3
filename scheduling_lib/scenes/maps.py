"""Jobs as points of a plane: a tour on a map, and the two times of Johnson's rule."""

from collections.abc import Collection, Sequence
from itertools import pairwise

from ..model import FlowShop, Number, show
from .charts import AXIS_HEIGHT, grid, ticks, time_axis
from .shapes import Scene, Shape, Text, arrow, badge, heading, line, polygon
from .style import FONT, SMALL, WIDTH, fitted, job_role

Pair = tuple[int, int]


def tour_map(
    points: Sequence[tuple[int, int]], tour: Sequence[int], title: str, removed: Collection[Pair] = (),
    added: Collection[Pair] = (),
) -> Scene:  # fmt: skip
    """A tour through points of the plane, with the arcs just `removed` dashed and those `added` bold."""
    xs, ys = zip(*points, strict=True)
    scale = min(900 / (max(xs) - min(xs) or 1), 340 / (max(ys) - min(ys) or 1))
    places = [
        (WIDTH / 2 + scale * (x - (min(xs) + max(xs)) / 2), 60 + scale * (max(ys) - y)) for x, y in points
    ]
    kept = [arc for arc in pairwise([*tour, tour[0]]) if arc not in added]
    shapes = heading(title + " (dashed: out, bold: in)" * bool(added))
    for arcs, role, weight in ((kept, "muted", 2), (removed, "alert", 2.5), (added, "good", 5)):
        for i, j in arcs:
            part = line(places[i], places[j], weight=weight, dashed=role == "alert")
            shapes.append(Shape([part], role, f"{role}-{i}-{j}", f"{i} → {j}", {"arc": (i, j)}))
    for city, (x, y) in enumerate(places):
        role = job_role(city) if city else "paper"
        shapes.append(
            Shape(
                badge(x, y, str(city), role, size=SMALL),
                role,
                f"city-{city}",
                f"city {city}",
                {"vertex": city},
            )
        )
    return Scene("map", shapes, 422, f"Map of {len(points)} cities. {title}.")


def job_map(problem: FlowShop, order: Sequence[int], reach: Number = 0) -> Scene:
    """Each job at (time on A, time on B), with arrows along the order. `reach` holds the axes still."""
    times = {job: tuple(problem.times[job - 1][:2]) for job in order}
    top = float(max(reach, *map(max, times.values()))) * 1.08 or 1
    axis = time_axis(-0.07 * top, top, 160, 320)

    def at(a: Number, b: Number) -> tuple[float, float]:
        return axis.x(a), 320 - 310 * (float(b) - axis.low) / (top - axis.low)

    key = "Shaded: quicker on A.|These go first,|from left to right.||"
    key += "Clear: quicker on B.|These go last,|from top to bottom."
    texts = [
        Text(710, 80 + 27 * row, words, FONT, anchor="start") for row, words in enumerate(key.split("|"))
    ]
    texts += [Text(150, at(0, b)[1], label, anchor="end") for b, label in ticks(0, top, 6)]
    shade = polygon(at(axis.low, axis.low), at(top, top), at(axis.low, top), opacity=0.6)
    shapes = [
        Shape([shade], "faint"),
        grid(axis, 10, 320, "time on A"),
        Shape([*texts, Text(60, 165, "time on B", fill="muted")]),
    ]
    for one, other in pairwise(order):
        start, end = complex(*at(*times[one])), complex(*at(*times[other]))
        if abs(end - start) > 44:
            gap = 19 * (end - start) / abs(end - start)
            shapes.append(
                Shape(arrow([start + gap, start + gap, end - 2 * gap, end - gap], 1.8), key=f"after-{one}")
            )
    for a, b in dict.fromkeys(times.values()):
        jobs = [job for job in order if times[job] == (a, b)]
        name, role = fitted(problem.name_all(jobs), 140), job_role(jobs[0])
        words = f"job {name}: {show(a)} on A, {show(b)} on B"
        shapes.append(
            Shape(badge(*at(a, b), name, role, size=SMALL), role, f"job-{jobs[0]}", words, {"job": jobs[0]})
        )
    alt = f"The jobs as points (time on A, time on B), joined in the order {problem.name_all(order)}."
    return Scene("plane", shapes, 320 + AXIS_HEIGHT, alt)
