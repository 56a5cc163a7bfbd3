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

_DRAGGED = {"move": "a job", "end": "the end of a bar", "date": "a date's mark"}


def hint_for(handles: Collection[Handle]) -> str:
    things = [thing for kind, thing in _DRAGGED.items() if any(handle.kind == kind for handle in handles)]
    return f"Drag {' or '.join(things)}. By keyboard: arrows, then Shift + arrows." if things else ""


def job_handles(control: OrderControl, order: tuple[int, ...], frame: Frame) -> Iterator[tuple[str, Handle]]:
    """The jobs of the first chart, which shows `order`. Later charts are there for comparison."""
    places: dict[str, int] = {}

    def move(place: int, by: int = 0, onto: str = "") -> None:
        moved = list(order)
        moved.insert(max(places.get(onto, place) + by, 0), moved.pop(place))
        control.value = tuple(moved)

    jobs = {key: shape.stands_for for key, shape in frame.shapes.items() if "job" in shape.stands_for}
    bars = {key: meaning for key, meaning in jobs.items() if key.startswith("gantt1:")}
    for key, meaning in (bars or jobs).items():
        own = [place for place, job in enumerate(order) if job == meaning["job"]]
        if len(own) > 1:  # a type of job: its bars on one machine come in the same order as its places
            alike = [
                m["operation"]
                for m in bars.values()
                if m["operation"][:2] == (meaning["job"], meaning.get("machine"))
            ]
            own = [own[sorted(alike).index(meaning["operation"])]] if len(alike) == len(own) else []
        if own and (control.machines is None or meaning.get("machine") in control.machines):
            places[key] = own[0]
            yield key, Handle("move", partial(move, own[0]), {"place": own[0] + 1, "order": control.model_id})


def _step(axis: TimeAxis) -> Number:
    """The finest power of ten that a hand can aim at; whole numbers, unless the chart is very short."""
    step = Fraction(10) ** math.ceil(math.log10(1.5 / axis.scale))
    return 1 if step < 1 and axis.high - axis.low >= 4 else step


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
        more = {"label": "time" if is_bar else [*meaning][0], "hidden": float(hidden), "negative": negative}
        yield key, Handle("end" if is_bar else "date", partial(change, spot, step, negative), facts | more)
