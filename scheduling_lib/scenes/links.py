"""An order of related jobs, with an arch between each two that are linked."""

from itertools import accumulate, combinations
from typing import TYPE_CHECKING

from ..model import Number, show
from .charts import inside, span, time_axis
from .shapes import Path, Scene, Shape, Text, backed
from .style import SMALL, WIDTH, fitted, job_role, text_width

if TYPE_CHECKING:
    from ..single_machine.related_jobs import Links

MAX_ARCHES, MAX_ARCH_LABELS = 200, 10
BASE = 205


def links(view: "Links") -> list[Scene]:
    """Under each bar, its time and how many links pass over it: what a unit of that time costs."""
    problem, order = view.problem, view.order
    axis = time_axis(0, sum(problem.times), 70)
    ends = dict(zip(order, accumulate(map(problem.time, order)), strict=True))
    settled = [job for job in order if job not in view.pale]
    pairs = [(i, j) for i, j in combinations(settled, 2) if problem.link(i, j) or (i, j) in view.marked]
    over: dict[int, Number] = dict.fromkeys(order, 0)
    for i, j in pairs:
        over[i], over[j] = over[i] + problem.link(i, j), over[j] - problem.link(i, j)
    crossing = dict(zip(order, accumulate(over.values(), initial=0), strict=False))
    rows = ["time"] if view.pale else ["time", "links"]
    shapes = [
        Shape([Text(60, BASE + 54 + 22 * k, name, anchor="end") for k, name in enumerate(rows)], "muted")
    ]
    for job, end in ends.items():
        box, role = (
            span(axis, end - problem.time(job), end, BASE + 19, 38),
            job_role(job) if job in settled else "paper",
        )
        numbers = [show(problem.time(job)), show(crossing[job])][: len(rows) * (job in settled)]
        texts = [
            Text(box.x + box.width / 2, BASE + 54 + 22 * k, text, fill="ink")
            for k, text in enumerate(numbers)
            if text_width(text, SMALL) < box.width
        ]
        name = inside(box, fitted(problem.name(job), box.width - 2, SMALL)) if job in settled else []
        words = f"job {problem.name(job)}: time {show(problem.time(job))}, end {show(end)}"
        shapes.append(Shape([box, *name, *texts], role, f"bar-{job}", words, {"job": job}))
    pairs = sorted(pairs, key=lambda pair: -problem.link(*pair))[:MAX_ARCHES]
    labels, taken = [], list[tuple[float, float]]()
    for i, j in pairs:
        left, right, link, against = (
            axis.x(ends[i]),
            axis.x(ends[j]),
            problem.link(i, j),
            (i, j) in view.marked,
        )
        rise, text = 195 * ((right - left) / WIDTH) ** 0.7, f"{show(link)}×{show(ends[j] - ends[i])}"
        arch = [(left, BASE), (left, BASE - rise * 4 / 3), (right, BASE - rise * 4 / 3), (right, BASE)]
        weight = 0.8 + 3.2 * float(link / (problem.link(*pairs[0]) or 1)) / (
            1 + (len(pairs) > MAX_ARCH_LABELS)
        )
        words = f"link of {problem.name_all((i, j))}: {text}"
        shapes.append(
            Shape(
                [Path([arch], weight=weight, dashed=against, curved=True)],
                "alert" if against else "accent",
                f"arch-{min(i, j)}-{max(i, j)}",
                words,
                {"arc": (i, j)},
            )
        )
        spots = [
            (left + (right - left) * x, BASE - rise * y) for x, y in ((0.5, 1), (0.28, 0.91), (0.72, 0.91))
        ]
        free = [(x, y) for x, y in spots if all(abs(x - a) > 64 or abs(y - b) > 20 for a, b in taken)]
        if free and len(pairs) <= MAX_ARCH_LABELS:
            taken.append(free[0])
            labels.append(Shape(backed(*free[0], text)))
    alt = f"The order {problem.name_all(settled[:30])}, with an arch between each two linked jobs."
    return [Scene("links", shapes + labels, BASE + 92, alt, axis)]
