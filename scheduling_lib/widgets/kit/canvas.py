"""The one widget of our own: it shows a frame, and reports what the reader does to its shapes."""

from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any, Literal, NamedTuple

import anywidget
import traitlets

from ...scenes import Frame

STATIC = Path(__file__).with_name("static")


def _joined(*names: str) -> str:
    return "\n".join((STATIC / name).read_text(encoding="utf-8") for name in names)


class Handle(NamedTuple):
    """What the reader can do with a shape. `facts` are what scene.js needs to show a drag.

    `act` takes nothing after a click. After a drag or Shift + arrow it takes `by`, a number of steps,
    or for a job that was dropped on another, `onto`, the key of that shape.
    """

    kind: Literal["click", "move", "end", "date"]
    act: Callable[..., object]
    facts: Mapping[str, object] = {}


class Canvas(anywidget.AnyWidget):
    _esm = _joined("scene.js", "canvas.js")
    _css = _joined("scene.css", "kit.css")
    picture: Any = traitlets.Dict({"svg": ""}).tag(sync=True)

    def __init__(self) -> None:
        super().__init__()
        self.handles: Mapping[str, Handle] = {}
        self.on_msg(lambda _, message, buffers: self.touch(**message))

    def show(self, frame: Frame, handles: Mapping[str, Handle], tallest: float) -> None:
        facts = {key: {"kind": handle.kind, **handle.facts} for key, handle in handles.items()}
        self.picture = {"svg": frame.svg, "tallest": tallest, "handles": facts}
        self.handles = handles

    def touch(self, key: str, **how: Any) -> None:
        """Do what a click or a drag of this shape does. A shape that has gone meanwhile does nothing."""
        handle = self.handles.get(key)
        if handle and (handle.kind == "click") != bool(how) and how.get("onto", key) in self.handles:
            handle.act(**how)
        self.send({"done": key})
