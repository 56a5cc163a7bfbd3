"""A strip of a picture that matplotlib paints, for plots."""

import sys
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from importlib import import_module
from typing import TYPE_CHECKING, Any

from ..model.errors import NotFetched
from ..scenes import Scene, lay_out
from ..scenes.shapes import heading
from .style import DPI

if TYPE_CHECKING:
    from matplotlib.axes import Axes
else:  # so that a module of plots loads without matplotlib
    Axes = Any

__all__ = ["Axes", "Beside", "Panel", "as_panel"]


@dataclass(frozen=True)
class Panel:
    """One strip of a picture: a function that paints on axes, and the same in words.

    Sizes are in inches. `margins` (left, right, top, bottom) lie within the strip, around the axes;
    the defaults leave room for a title, ticks and axis labels.
    """

    paint: Callable[[Axes], object]
    alt: str
    height: float = 3.4
    margins: tuple[float, float, float, float] = (0.95, 0.3, 0.38, 0.62)


@dataclass(frozen=True)
class Beside:
    """Panels that share a strip in equal parts. Meant for plots, which stretch to any width."""

    panels: Sequence[Panel]

    def png(self, scenes: Sequence[Scene], dpi: int) -> bytes:
        from .picture import Picture

        return Picture(dpi=dpi).compose(*scenes).png()


@dataclass(frozen=True)
class _Painter:
    scene: Scene

    def __call__(self, axes: Axes) -> None:
        from .to_matplotlib import paint

        paint(axes, self.scene)


def as_panel(scene: Scene) -> Panel:
    """A diagram for where a `Panel` is wanted. On its own it is still shown as SVG."""
    return Panel(_Painter(scene), scene.alt, scene.page_height / DPI, (0, 0, 0, 0))


lay_out.register(Panel, lambda panel: [Beside([panel])])


@lay_out.register
def _beside(strip: Beside) -> list[object]:
    strip = Beside([as_panel(panel) if isinstance(panel, Scene) else panel for panel in strip.panels])
    if len(strip.panels) == 1 and isinstance(painter := strip.panels[0].paint, _Painter):
        return [painter.scene]
    alt, height = " ".join(panel.alt for panel in strip.panels), max(panel.height for panel in strip.panels)
    try:
        if sys.platform == "emscripten":  # a widget in a browser does without its plot, if it must
            import_module("matplotlib")
    except NotFetched as error:
        return [Scene("missing", heading(f"A plot is left out here. {error}"), 38, alt)]
    return [Scene("plot", (), DPI * height, alt, plot=strip)]
