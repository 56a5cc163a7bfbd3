"""How a relaxed model spreads each operation over time."""

from collections.abc import Sequence

from .charts import AXIS_HEIGHT, grid, margin_for, row_names, span, time_axis
from .shapes import Scene, Shape, heading, polygon
from .style import job_role


def fractions_plot(rows: Sequence[tuple[str, int, Sequence[float]]], horizon: int) -> Scene:
    """Rows of (label, job, shares): how much of each period a relaxed model gives to each operation."""
    periods, labels, bottom = len(rows[0][2]), [label for label, _, _ in rows], 42 + 30 * len(rows)
    axis = time_axis(0, horizon, margin_for(labels))
    beyond = span(axis, periods, horizon, (bottom + 38) / 2, bottom - 38)._replace(stroke="none")
    shapes = heading("The share of each period that each operation gets; full height is all of it")
    shapes += [Shape([beyond], "faint"), grid(axis, 38, bottom), row_names(labels, axis.origin, 55, 30)]
    for row, (label, job, shares) in enumerate(rows):
        floor = 68 + 30 * row
        tops = [(axis.x(t + side), floor - 26 * share) for t, share in enumerate(shares) for side in (0, 1)]
        stairs = polygon((axis.x(0), floor), *tops, (axis.x(periods), floor), stroke="ink")
        shapes.append(Shape([stairs], job_role(job), f"shares-{row}", label, {"job": job}))
    alt = f"Chart: how the relaxation spreads {len(rows)} operations over {periods} periods."
    return Scene("shares", shapes, bottom + AXIS_HEIGHT, alt, axis)
