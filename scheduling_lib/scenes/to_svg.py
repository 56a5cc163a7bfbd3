"""Shapes as SVG."""

from base64 import b64encode
from collections.abc import Iterator, Sequence
from html import escape

from .shapes import Box, Part, Path, Scene, Shape
from .style import COLOURS, SMALL, WIDTH, printable

_PLOT_DPI = 150
_INK = "var(--jp-content-font-color0,#000)"
_PAPER = "var(--jp-layout-color0,#fff)"
# A colour mixed with the ink is dark on a light page, and light on a dark one.
_THEMED = {
    "paper": _PAPER,
    "ink": f"color-mix(in srgb,{_INK} 90%,{_PAPER})",
    "muted": f"color-mix(in srgb,{_INK} 62%,{_PAPER})",
    "faint": f"color-mix(in srgb,{_INK} 16%,{_PAPER})",
    "alert": f"color-mix(in srgb,{_INK} 25%,#f8323a)",
    "good": f"color-mix(in srgb,{_INK} 30%,#22a24f)",
    "accent": f"color-mix(in srgb,{_INK} 28%,#1886f5)",
}
_THEME = "".join(
    f'.sl-scene [{use}="{COLOURS[role]}"]{{{use}:{colour}}}'
    for role, colour in _THEMED.items()
    for use in ("fill", "stroke")
)


def _number(value: float) -> str:
    # The nudge keeps exact halves, which are common, clear of a last digit that differs between machines.
    return f"{value + 1e-6:.1f}".removesuffix(".0")


def _text(text: str) -> str:
    return escape(printable(text))


def _paint(part: Box | Path, role: str) -> str:
    paint = f'fill="{COLOURS[part.fill or role]}"'
    if part.opacity != 1:
        paint += f' fill-opacity="{part.opacity:g}"'
    if part.stroke != "none":
        paint += f' stroke="{COLOURS[part.stroke or role]}"'
        paint += f' stroke-width="{_number(part.weight)}"' * (part.weight != 1)
    return paint


def _element(part: Part, role: str) -> str:
    if isinstance(part, Box):
        x, y, width, height = map(_number, part[:4])
        corners = f' rx="{_number(part.radius)}"' if part.radius else ""
        return f'<rect x="{x}" y="{y}" width="{width}" height="{height}"{corners} {_paint(part, role)}/>'
    if isinstance(part, Path):
        runs = ([f"{_number(x)},{_number(y)}" for x, y in run] for run in part.runs)
        join, end = "C" if part.curved else "L", "Z" * (part.fill != "none")
        steps = "".join(f"M{first}{join}{' '.join(rest)}{end}" for first, *rest in runs)
        dashes = ' stroke-dasharray="7 5"' * part.dashed
        return f'<path d="{steps}" {_paint(part, role)}{dashes}/>'
    style = f' font-size="{_number(part.size)}"' * (part.size != SMALL) + ' font-weight="bold"' * part.bold
    style += f' text-anchor="{part.anchor}"' * (part.anchor != "middle")
    place = f'x="{_number(part.x)}" y="{_number(part.baseline)}"'
    return f'<text {place} fill="{COLOURS[part.fill or role]}"{style}>{_text(part.text)}</text>'


def _group(shape: Shape, prefix: str, live: bool) -> str:
    parts = "".join([_element(part, shape.role) for part in shape.parts])
    if not (live and shape.key):
        return parts
    title = f"<title>{_text(shape.words)}</title>" if shape.words else ""
    return f'<g data-key="{_text(prefix + shape.key)}" data-role="{shape.role}">{title}{parts}</g>'


def prefixes(scenes: Sequence[Scene]) -> Iterator[str]:
    """What sets each scene's keys apart. It stays the same when scenes of other kinds come and go."""
    kinds = [scene.kind for scene in scenes]
    return (f"{kind}{kinds[: place + 1].count(kind)}:" for place, kind in enumerate(kinds))


def to_svg(scenes: Sequence[Scene], alt: str, live: bool) -> str:
    """The scenes one under another. A still, which is not `live`, needs no keys, hovering or theme."""
    lines, top = [], 0.0
    for scene, prefix in zip(scenes, prefixes(scenes), strict=True):
        scale = f" scale({WIDTH / scene.width:.4f})" * (scene.width != WIDTH)
        lines.append(f'<g transform="translate(0 {_number(top)}){scale}">')
        if scene.plot:
            address = "data:image/png;base64," + b64encode(scene.plot.png([scene], _PLOT_DPI)).decode()
            lines.append(f'<image width="{WIDTH}" height="{_number(scene.height)}" href="{address}"/>')
        lines += [*(_group(shape, prefix, live) for shape in scene.shapes), "</g>"]
        top += scene.page_height
    size = f'width="{WIDTH}" height="{round(top)}"'
    head = (
        f'<svg xmlns="http://www.w3.org/2000/svg" class="sl-scene" viewBox="0 0 {WIDTH} {round(top)}" {size}'
        f' role="img" aria-label="{_text(alt)}" font-family="Helvetica,Arial,sans-serif"'
        f' font-size="{SMALL}" text-anchor="middle">'
    )
    page = f'<rect {size} fill="{COLOURS["paper"]}"/>'
    return "\n".join([head + f"<style>{_THEME}</style>" * live, page, *lines, "</svg>"])
