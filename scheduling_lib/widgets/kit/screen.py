"""The part of a widget that shows things: a sentence, and a picture swapped in place."""

import os
from base64 import b64encode
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import ipywidgets as ui

from ...figures.picture import Picture
from ...figures.style import DPI, RED, WIDTH
from ...model import InputError, Table
from ...model.views import as_html
from ...scenes import show

ALL_STEPS = "application/vnd.scheduling.steps+json"
# In slides, JupyterLab lays an unseen "collapse" strip over the left edge of each output, which takes
# the clicks meant for Back; and its room to scroll past the last cell cuts off the top of a slide.
_SLIDE_REPAIRS = (
    "<style>.jp-Deck .jp-OutputArea-promptOverlay, .jp-Deck .jp-WindowedPanel-outer::after"
    " { display: none !important }</style>"
)
_UNSEEN = "width:1px;height:1px;overflow:hidden;opacity:0"


class Frame(NamedTuple):
    """A finished picture and its alt text."""

    png: bytes
    alt: str


def sentence(text: str, colour: str = "inherit") -> str:
    lines = as_html(text).replace("\n", "<br>")
    return f'<div role="status" style="font-size:16px;line-height:1.3;color:{colour}">{lines}</div>'


def styled(widget: ui.DOMWidget, part: str) -> Any:
    """The widget, with the class "scheduling-" + part, by which style sheets know it."""
    return widget.add_class(f"scheduling-{part}")


def button(label: str, action: Callable[[], object], tooltip: str = "") -> ui.Button:
    made = ui.Button(description=label, tooltip=tooltip or label, layout={"width": "auto", "flex": "none"})
    made.on_click(lambda _: action())
    return made


def row(children: Sequence[ui.Widget]) -> ui.HBox:
    """Controls side by side, wrapping when the page is narrow."""
    return ui.HBox(list(children), layout={"flex_flow": "row wrap", "align_items": "center"})


def table_html(table: Table) -> str:
    return f'<div class="jp-RenderedHTMLCommon">{table._repr_html_()}</div>'


def download_link(name: str, data: bytes) -> str:
    target = f'download="{name}" href="data:application/octet-stream;base64,{b64encode(data).decode()}"'
    return f'<a {target} style="text-decoration:underline;font-weight:bold">Download {name}</a>'


class Screen(ui.VBox):
    """A caption over an image. `reserve` is the height in pixels that a slide needs for the rest."""

    def __init__(self, reserve: int = 230) -> None:
        self.text = ""
        self.frame = Frame(b"", "")
        self._picture = Picture()
        self._caption = ui.HTML(layout={"min_height": "44px", "max_width": f"{WIDTH * DPI}px"})
        self.image = ui.Image(
            layout={
                "max_width": "100%",
                "max_height": f"max(300px, 100vh - {reserve}px)",
                "object_fit": "scale-down",
                "object_position": "left top",
                "align_self": "flex-start",
            }
        )
        repairs = ui.HTML(_SLIDE_REPAIRS, layout={"display": "none"})
        super().__init__([self._caption, self.image, repairs], layout={"overflow": "hidden"})

    def make_room(self, views: Sequence[object]) -> None:
        """Hold the height of the tallest view. Slides are centred, so a change would move the buttons."""
        self.image.layout.height = f"{max(show(view).height for view in views)}px"

    def render(self, views: Sequence[object]) -> Frame:
        self._picture.compose(*views)
        return Frame(self._picture.png(), self._picture.alt)

    def show(self, text: str, frame: Frame) -> None:
        self.text, self.frame = text, frame
        # The image widget has no alt attribute, so screen readers get the text from the caption.
        self._caption.value = f'{sentence(text)}<div style="{_UNSEEN}">{as_html(frame.alt)}</div>'
        self.image.value = frame.png


class Message(ui.HTML):
    """Where a widget says what is wrong with an entry."""

    _busy = False

    def say(self, text: str) -> None:
        self.value = sentence(f"⚠ {text}", RED) if text else ""

    def guarding(self, action: Callable[[], object], aftermath: str = "") -> Callable[..., None]:
        """A callback that runs the action, and shows its `InputError` here. It does not call itself."""

        def callback(*_: object) -> None:
            if self._busy:  # the action is setting other controls
                return
            self._busy = True
            try:
                action()
                self.say("")
            except InputError as error:
                self.say(f"{error} {aftermath}")
            finally:
                self._busy = False

        return callback


class Exhibit(ui.VBox):
    """A widget whose output also holds a still picture, for readers with no kernel."""

    def __init__(self, title: str, children: Sequence[ui.Widget]) -> None:
        self.title = title
        super().__init__(list(children))
        self.add_class("scheduling-widget")

    def still(self) -> tuple[str, Frame]:
        raise NotImplementedError

    def stills(self) -> list[tuple[str, Frame]]:
        """Every step that the widget can show with its present data."""
        return [self.still()]

    def _repr_mimebundle_(self, **options: object) -> tuple[dict[str, Any], dict[str, Any]]:
        text, frame = self.still()
        data = super()._repr_mimebundle_(**options)
        data |= {"image/png": frame.png, "text/plain": f"<{self.title}: {text}>"}
        if os.environ.get("SCHEDULING_ALL_STEPS"):  # set by the site's builder
            data[ALL_STEPS] = [(text, b64encode(png).decode(), alt) for text, (png, alt) in self.stills()]
        return data, {"image/png": {"alt": f"{text} {frame.alt}"}}
