"""`draw`: turns results, schedules and the views of a step into one picture with alt text."""

from io import BytesIO
from typing import Any

import matplotlib
from matplotlib.axes import Axes
from matplotlib.backend_bases import RendererBase
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.font_manager import fontManager
from matplotlib.ticker import FuncFormatter, LogLocator, NullFormatter
from PIL import Image

from ..scenes.layout import lay_out, scenes_of
from ..scenes.style import printable
from .panel import Beside, Panel, as_panel
from .style import DPI, SETTINGS, WIDTH

__all__ = ["Beside", "Panel", "Picture", "draw", "panels"]

panels = lay_out  # its earlier name

# Matplotlib's own font has no Chinese, Japanese, Korean, Indic or Thai letters. These come with systems.
_FALLBACKS = (
    "Noto Sans CJK SC", "Noto Sans CJK JP", "Microsoft YaHei", "Malgun Gothic", "Nirmala UI", "Leelawadee UI",
    "PingFang SC", "Hiragino Sans",  "Noto Sans Devanagari",
    "Noto Sans Thai",
)  # fmt: skip
_BOLD = {font.name for font in fontManager.ttflist if font.weight == 700}  # any other warns in each title
_INSTALLED = [name for name in _FALLBACKS if name in _BOLD]
_SETTINGS: dict[Any, Any] = SETTINGS | {"font.family": ["DejaVu Sans", *_INSTALLED]}


class Picture(Figure):
    """A matplotlib figure that knows its alt text, and shows itself in a notebook."""

    def __init__(self, **options: Any) -> None:
        options = {"figsize": (WIDTH, 1), "dpi": DPI, "facecolor": "white", **options}
        super().__init__(**options)
        FigureCanvasAgg(self)
        self.alt = ""

    def compose(self, *things: object) -> "Picture":
        """Replace the contents with these things, one under another."""
        scenes = scenes_of(things)
        strips = [s.plot.panels if isinstance(s.plot, Beside) else [as_panel(s)] for s in scenes]
        heights = [max(panel.height for panel in strip) for strip in strips]
        top = total = sum(heights)
        with matplotlib.rc_context(_SETTINGS):
            self.clear()
            self.set_size_inches(WIDTH, total)
            for strip, height in zip(strips, heights, strict=True):
                top -= height
                share = WIDTH / len(strip)
                for column, panel in enumerate(strip):
                    left, right, above, below = panel.margins
                    x, width = (column * share + left) / WIDTH, (share - left - right) / WIDTH
                    place = (x, (top + below) / total, width, (height - above - below) / total)
                    axes = self.add_axes(place)
                    panel.paint(axes)
                    _plain_log_ticks(axes)
        self.alt = printable(" ".join(scene.alt for scene in scenes))
        return self

    def draw(self, renderer: RendererBase) -> None:
        with matplotlib.rc_context(_SETTINGS):  # ticks are made as late as this
            super().draw(renderer)

    def png(self) -> bytes:
        canvas: Any = self.canvas
        canvas.draw()
        stream = BytesIO()
        image = Image.frombuffer("RGBA", canvas.get_width_height(), canvas.buffer_rgba())
        image.convert("RGB").save(stream, "png")
        return stream.getvalue()

    def __repr__(self) -> str:
        return f"<Picture: {self.alt}>"

    def _repr_mimebundle_(self, **options: object) -> tuple[dict[str, Any], dict[str, Any]]:
        return {"image/png": self.png(), "text/plain": repr(self)}, {"image/png": {"alt": self.alt}}


def _log_label(value: float, position: int) -> str:
    return f"{value:,g}" if 1e-3 <= value < 1e5 else f"{value:.0e}".replace("+0", "").replace("-0", "-")


def _plain_log_ticks(axes: Axes) -> None:
    """Matplotlib writes log ticks as formulas, which `SETTINGS` turns off."""
    for axis in (axes.xaxis, axes.yaxis):
        if axis.get_scale() == "log" and axis.isDefault_majfmt:
            axis.set_major_formatter(FuncFormatter(_log_label))
            axis.set_minor_formatter(NullFormatter())
            low, high = sorted(axis.get_view_interval())
            if high < 100 * low:
                axis.set_major_locator(LogLocator(subs=(1, 2, 5)))


def draw(thing: object, *more: object) -> Picture:
    """Draw a result or a schedule as a Gantt chart, `result.tree` as a tree, or one of `result.steps`.

    Several things are drawn one under another. The picture is a matplotlib `Figure`.
    """
    return Picture().compose(thing, *more)
