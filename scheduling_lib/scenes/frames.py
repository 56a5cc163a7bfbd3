"""`show`: things laid out one under another, as SVG for a page and as a still for a notebook."""

from base64 import b64encode
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import cached_property
from hashlib import sha256
from html import escape
from typing import Any

from .layout import lay_out, scenes_of
from .shapes import Scene, Shape, TimeAxis
from .style import WIDTH, printable
from .to_svg import prefixes, to_svg

DIGEST = "text/vnd.scheduling.digest"
Bundle = tuple[dict[str, Any], dict[str, Any]]


@dataclass(frozen=True, repr=False)
class Frame:
    """A finished picture. The package's docstring says what it offers."""

    scenes: Sequence[Scene] = ()
    width = WIDTH

    @property
    def height(self) -> int:
        return round(sum(scene.page_height for scene in self.scenes))

    @property
    def alt(self) -> str:
        return printable(" ".join(scene.alt for scene in self.scenes))

    @cached_property
    def svg(self) -> str:
        return to_svg(self.scenes, self.alt, live=True)

    @cached_property
    def shapes(self) -> dict[str, Shape]:
        pairs = zip(prefixes(self.scenes), self.scenes, strict=True)
        return {prefix + shape.key: shape for prefix, scene in pairs for shape in scene.shapes if shape.key}

    def axis(self, key: str) -> TimeAxis | None:
        pairs = zip(prefixes(self.scenes), self.scenes, strict=True)
        return next((scene.axis for prefix, scene in pairs if key.startswith(prefix)), None)

    def bundle(self, alt: str = "") -> Bundle:
        """A still. nbval compares all of it but a PNG, whose pixels differ between machines."""
        alt, data = printable(alt) or self.alt, dict[str, Any]({"text/plain": repr(self)})
        diagrams = [scene for scene in self.scenes if not scene.plot]
        if plot := next((scene.plot for scene in self.scenes if scene.plot), None):
            data["image/png"] = plot.png(self.scenes, 100)
            if diagrams:  # so that a change in them still shows
                data[DIGEST] = sha256(to_svg(diagrams, "", live=False).encode()).hexdigest()[:16]
            return data, {"image/png": {"alt": alt}}
        still = to_svg(diagrams, alt, live=False)
        # An untrusted notebook hides SVG, but shows an <img>.
        address = "data:image/svg+xml;base64," + b64encode(still.encode()).decode()
        image = f'<img class="sl-still" alt="{escape(alt)}" style="max-width:100%" src="{address}">'
        return data | {"image/svg+xml": still, "text/html": image}, {}

    def __repr__(self) -> str:
        return f"<Picture: {self.alt}>"

    def _repr_mimebundle_(self, **options: object) -> Bundle:
        return self.bundle()


lay_out.register(Frame, lambda shown: shown.scenes)


def frame(*views: object, opened: Collection[int] = ()) -> Frame:
    """The views laid out, with these folds of a tree opened."""
    return Frame(scenes_of(views, opened))


def show(thing: object, *more: object) -> Frame:
    """Show a result or a schedule as a Gantt chart, `result.tree` as a tree, or one of `result.steps`.

    Several things are shown one under another. Diagrams are SVG; `draw` gives a matplotlib figure instead.
    """
    return frame(thing, *more)


def svg(thing: object, *more: object) -> str:
    """The text of the SVG picture of these things."""
    return frame(thing, *more).svg
