"""Diagrams of chapters 1 and 2, for where a `Panel` is wanted."""

from collections.abc import Sequence

from ..combinatorics.interchange import Vectors
from ..model import Number, Schedule
from ..scenes import columns, introduction
from .panel import Beside, Panel, as_panel


def s_curves(schedule: Schedule, machines: Sequence[int | str] = (), now: Number | None = None) -> Beside:
    """The graph of s(t) for these machines, or for all."""
    return Beside([as_panel(introduction.s_curves(schedule, machines, now))])


def peak_bars(vectors: Vectors, order: Sequence[int]) -> Panel:
    """The levels that the elements reach, one after another."""
    return as_panel(columns.peak_bars(vectors, order))
