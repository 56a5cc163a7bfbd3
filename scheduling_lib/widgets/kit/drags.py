"""What dragging a chart's shapes does to a `Lab`'s controls."""

import math
from collections.abc import Collection, Iterator
from fractions import Fraction
from functools import partial

from ...model import Number, Problem
from ...scenes import Frame, TimeAxis
from .canvas import Handle
from .controls import OrderControl
from .editor import ProblemEditor
from .sheets import Sheet, Spot

_HINTS = {
    "move": "Drag a job to move it.",
    "end": "Drag the end of a bar to change its time.",
    "date": "Drag the mark of a date to move it.",
}


def hint_for(handles: Collection[Handle]) -> str:
    hints = [hint for kind, hint in _HINTS.items() if any(handle.kind == kind for handle in handles)]
    return " ".join([*hints, "By keyboard: arrows choose, and Shift + arrows change."]) if hints else ""


def job_handles(control: OrderControl, order: tuple[int, ...], frame: Frame) -> Iterator[tuple[str, Handle]]:
    """The jobs of the first chart, which shows `order`. Later charts are there for comparison."""

    def move(job: int, by: int = 0, onto: str = "") -> None:
        place = order.index(frame.shapes[onto].stands_for["job"] if onto else job) + by
        others = [other for other in order if other != job]
        others.insert(max(place, 0), job)
        control.value = tuple(others)

    if len(set(order)) < len(order):  # the bars of a type do not say which of its jobs they are
        return
    jobs = {key: shape.stands_for for key, shape in frame.shapes.items() if "job" in shape.stands_for}
    bars = {key: meaning for key, meaning in jobs.items() if key.startswith("gantt1:")}
    for key, meaning in (bars or jobs).items():
        job = meaning["job"]
        if job in order and (control.machines is None or meaning.get("machine") in control.machines):
            yield key, Handle("move", partial(move, job), {"job": job, "place": order.index(job) + 1})


def _step(axis: TimeAxis) -> Number:
    """The finest power of ten that a hand can aim at; whole numbers, unless the chart is very short."""
    step = Fraction(10) ** math.ceil(math.log10(1.5 / axis.scale))
    return max(step, 1) if axis.high - axis.low >= 4 else step


def time_handles(editor: ProblemEditor, problem: Problem, frame: Frame) -> Iterator[tuple[str, Handle]]:
    """The ends of bars and the marks of dates, wherever one number of the editor sets them."""
    sheet = Sheet(problem)

    def change(spot: Spot, step: Number, negative: bool, by: int) -> None:
        value = spot.value + int(by) * step
        editor.enter(sheet, spot, value if negative else max(value, 0))

    meanings = {key: shape.stands_for for key, shape in frame.shapes.items()}
    bars = sorted((m["operation"] for m in meanings.values() if "operation" in m), key=lambda op: op[2:])
    for key, meaning in meanings.items():
        if not (axis := frame.axis(key)) or not (spot := sheet.spot(meaning, bars)):
            continue
        step, is_bar, negative = _step(axis), "operation" in meaning, "due" in meaning
        # A date off the chart is marked at its edge, so many steps from where it is.
        hidden = 0 if is_bar else round((min(max(spot.value, axis.low), axis.high) - spot.value) / step)
        facts = {"value": float(spot.value), "step": float(step), "unit": float(step) * axis.scale}
        more = {
            "label": "time" if is_bar else next(iter(meaning)),
            "hidden": float(hidden),
            "negative": negative,
        }
        yield key, Handle("end" if is_bar else "date", partial(change, spot, step, negative), facts | more)
