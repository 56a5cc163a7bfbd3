"""The part of a widget that shows things: a sentence, and a picture swapped in place."""

import os
from base64 import b64encode
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from typing import Any

import ipywidgets as ui

from ... import scenes
from ...model import InputError, Table
from ...model.errors import NotFetched
from ...model.views import as_html
from .canvas import Canvas, Handle

ALL_STEPS = "application/vnd.scheduling.steps+json"


@dataclass(frozen=True, repr=False)
class Frame(scenes.Frame):
    """A finished picture, and the views that it shows. It unpacks as its PNG and its alt text."""

    views: Sequence[object] = ()

    @cached_property
    def png(self) -> bytes:
        from ...figures import draw

        return draw(*self.scenes).png() if self.scenes else b""

    def __iter__(self) -> Iterator[Any]:
        return iter((self.png, self.alt))


def sentence(text: str) -> str:
    lines = as_html(text).replace("\n", "<br>")
    return f'<div role="status" class="scheduling-sentence">{lines}</div>'


def styled(widget: ui.DOMWidget, part: str) -> Any:
    """The widget, with the class "scheduling-" + part, by which style sheets know it."""
    return widget.add_class(f"scheduling-{part}")


def button(label: str, action: Callable[[], object], tooltip: str = "") -> ui.Button:
    made = ui.Button(description=label, tooltip=tooltip or label, layout={"width": "auto", "flex": "none"})
    made.on_click(lambda _: action())
    return made


def row(children: Sequence[ui.Widget]) -> ui.HBox:
    """Controls side by side, wrapping when the page is narrow."""
    return styled(ui.HBox(list(children), layout={"flex_flow": "row wrap", "align_items": "center"}), "row")


def table_html(table: Table) -> str:
    return f'<div class="jp-RenderedHTMLCommon">{table._repr_html_()}</div>'


def download_link(name: str, data: bytes) -> str:
    target = f'download="{name}" href="data:application/octet-stream;base64,{b64encode(data).decode()}"'
    return f'<a {target} style="text-decoration:underline;font-weight:bold">Download {name}</a>'


class Screen(ui.VBox):
    """A caption over a picture whose shapes can be hovered over, clicked and dragged.

    Each of `offers` gives a frame's handles, by key. `opened` holds the folds that the reader has opened.
    `reserve` is a released argument; the page now measures the room itself.
    """

    def __init__(self, reserve: int = 0) -> None:
        self.text, self.frame = "", Frame()
        self.opened: set[int] = set()
        self.offers: dict[object, Callable[[Frame], Iterable[tuple[str, Handle]]]] = {"folds": self._folds}
        self._tallest = 0
        self._caption, self.hint = styled(ui.HTML(), "caption"), styled(ui.HTML(), "hint")
        self.canvas = styled(Canvas(), "canvas")
        super().__init__([self._caption, self.canvas, self.hint])
        styled(self, "screen")

    def make_room(self, views: Sequence[object]) -> None:
        """Hold the height of the tallest view, so that nothing on the page moves from step to step."""
        self._tallest = max(scenes.frame(view).height for view in views)

    def render(self, views: Sequence[object], opened: Collection[int] = ()) -> Frame:
        return Frame(scenes.frame(*views, opened=opened).scenes, views)

    def show(self, text: str, frame: Frame) -> None:
        shown = self.render(frame.views, self.opened) if self.opened else frame
        handles = {key: handle for offer in self.offers.values() for key, handle in offer(shown)}
        self.canvas.show(shown, handles, self._tallest)
        self.text, self.frame, self._caption.value = text, shown, sentence(text)

    def on_click(
        self, kind: str = "", action: Callable[[Any], object] = print, among: Collection[Any] | None = None
    ) -> None:
        """From now on, a click on a shape that stands for a `kind` calls `action` with what it stands for.

        The kinds are "job", "operation", "node", "vertex", "arc" and "cell"; see `scenes`. With `among`,
        only those can be clicked. Each call replaces the one before, and `on_click()` ends the clicking.
        """

        def offer(frame: Frame) -> Iterator[tuple[str, Handle]]:
            for key, shape in frame.shapes.items():
                if kind in shape.stands_for and (among is None or shape.stands_for[kind] in among):
                    yield key, Handle("click", partial(action, shape.stands_for[kind]))

        self.offers["clicks"] = offer
        self.show(self.text, self.frame)

    def _folds(self, frame: Frame) -> Iterator[tuple[str, Handle]]:
        """A fold opens on a click, and a click on the node above it closes it again."""
        for key, shape in frame.shapes.items():
            if "fold" in shape.stands_for:
                yield key, Handle("click", partial(self._refold, self.opened | {shape.stands_for["fold"]}))
            elif shape.stands_for.get("node") in self.opened:
                yield key, Handle("click", partial(self._refold, self.opened - {shape.stands_for["node"]}))

    def _refold(self, opened: set[int]) -> None:
        self.opened = opened
        self.show(self.text, self.render(self.frame.views))


class Message(ui.HTML):
    """Where a widget says what is wrong with an entry."""

    _busy = False

    def __init__(self) -> None:
        super().__init__()
        styled(self, "message")

    def say(self, text: str) -> None:
        self.value = sentence(f"⚠ {text}") if text else ""

    def guarding(self, action: Callable[[], object], aftermath: str = "") -> Callable[..., None]:
        """A callback that runs the action, and shows its `InputError` here. It does not call itself."""

        def callback(*_: object) -> None:
            if self._busy:  # the action is setting other controls
                return
            self._busy = True
            try:
                action()
                self.say("")
            except (InputError, NotFetched) as error:
                self.say(f"{error} {aftermath}")
            finally:
                self._busy = False

        return callback


class Exhibit(ui.VBox):
    """A widget whose output also holds a still picture, for readers with no kernel."""

    opens_on = 1  # the step that the site shows first

    def __init__(self, title: str, children: Sequence[ui.Widget]) -> None:
        self.title = title
        super().__init__(list(children))
        styled(self, "widget")

    def still(self) -> tuple[str, Frame]:
        raise NotImplementedError

    def stills(self) -> list[tuple[str, Frame]]:
        """Every step that the widget can show with its present data."""
        return [self.still()]

    def _record(self) -> dict[str, object]:
        """What the site shows in the widget's place."""
        problem: Any = getattr(self, "problem", None)
        return {
            "steps": [(text, frame.svg, frame.height) for text, frame in self.stills()],
            "first": self.opens_on,
            "table": table_html(problem.table()) if hasattr(problem, "table") else "",
            "controls": hasattr(self, "controls"),
        }

    def _repr_mimebundle_(self, **options: object) -> tuple[dict[str, Any], dict[str, Any]]:
        text, frame = self.still()
        data, metadata = frame.bundle(f"{text} {frame.alt}")
        data = super()._repr_mimebundle_(**options) | data | {"text/plain": f"<{self.title}: {text}>"}
        if os.environ.get("SCHEDULING_ALL_STEPS"):  # set by the site's builder
            data[ALL_STEPS] = self._record()
        return data, metadata | {"scheduling_lib": {}}  # by this, `classroom.lab` knows that it has a still
