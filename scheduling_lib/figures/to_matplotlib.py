"""Shapes on matplotlib's axes."""

from matplotlib.axes import Axes
from matplotlib.collections import PathCollection
from matplotlib.colors import to_rgba
from matplotlib.patches import BoxStyle
from matplotlib.path import Path as Outline

from ..scenes.shapes import Box, Path, Scene, Text
from ..scenes.style import COLOURS, printable

_SIDES = {"start": "left", "middle": "center", "end": "right"}
_NARROWER = 0.88  # DejaVu Sans is wider than the type that scenes are laid out for


def _outline(part: Box | Path) -> Outline:
    if isinstance(part, Box):
        return BoxStyle.Round(0, part.radius)(part.x, part.y, part.width, part.height, 1)
    points, codes = [], []
    for run in part.runs:
        closed = part.fill != "none"
        points += [*run, *run[:closed]]
        codes += [Outline.MOVETO, *[Outline.CURVE4 if part.curved else Outline.LINETO] * (len(run) - 1)]
        codes += [Outline.CLOSEPOLY] * closed
    return Outline(points or [(0, 0)], codes or [Outline.MOVETO])


def paint(axes: Axes, scene: Scene) -> None:
    axes.set(xlim=(0, scene.width), ylim=(scene.height, 0), aspect="equal")
    axes.set_axis_off()
    points = axes.bbox.width / axes.figure.dpi * 72 / scene.width  # of type, in a unit of the scene
    outlines, fills, strokes, weights, dashes = [], [], [], [], []
    for shape in scene.shapes:
        for part in shape.parts:
            fill = COLOURS[part.fill or shape.role]
            if isinstance(part, Text):
                axes.text(part.x, part.baseline, printable(part.text), size=part.size * points * _NARROWER,
                          color=fill, ha=_SIDES[part.anchor], weight="bold" if part.bold else "normal")  # fmt: skip
                continue
            outlines.append(_outline(part))
            fills.append(to_rgba(fill, part.opacity))
            strokes.append(COLOURS[part.stroke or shape.role])
            weights.append(part.weight * points)
            dashes.append("--" if isinstance(part, Path) and part.dashed else "-")
    if outlines:
        drawn = PathCollection(outlines, facecolors=fills, edgecolors=strokes, linewidths=weights,
                               linestyles=dashes, capstyle="butt")  # fmt: skip
        axes.add_collection(drawn, autolim=False)
