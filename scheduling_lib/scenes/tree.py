"""Search trees: each node's decision and bound, the order of expansion, and why a branch closed."""

from ..model import Tree, counted, show
from .shapes import Box, Part, Scene, Shape, Text, line, polygon
from .style import FONT, SMALL, WIDTH, job_role, text_role
from .tree_layout import Spot, ancestry, arrange

TOP, FOLD_HEIGHT = 52, 44
GAP = 40  # between levels: a caption, then the line that joins siblings, then a node's number


def _words(tree: Tree, index: int) -> str:
    node = tree.nodes[index]
    order = ", ".join(tree.nodes[above].label for above in ancestry(tree, index)[1:])
    fate = {"best": "the best complete one", "closed": f"closed: {node.reason}" if node.reason else "closed"}
    turn = f"expanded as number {node.expanded}"
    said = turn if node.expanded and node.status == "expanded" else fate.get(node.status, node.status)
    return f"{f'({order})' if order else 'The root'}: bound {show(node.bound)}, {said}"


def _node(tree: Tree, spot: Spot, y: float, stacked: bool) -> Shape:
    node, current = tree.nodes[spot.index], spot.index == tree.current
    best, role = node.status == "best", job_role(node.job) if node.job else "plain"
    stroke = "good" if best else "muted" if node.status == "closed" else "ink"
    (first, second), left = spot.widths(stacked), spot.x - spot.width(stacked) / 2
    cells = (
        [(left, y, first, 22), (left, y + 22, second, 22)]
        if stacked
        else [(left, y, first, 28), (left + first, y, second, 28)]
    )
    parts: list[Part] = []
    for cell, text, fill in zip(
        cells, (spot.label, spot.value), (role, "marked" if current else "paper"), strict=True
    ):
        if cell[2]:
            box = Box(*cell, fill, stroke, 3.2 if best or current else 1.2)
            parts += [
                box,
                Text(
                    box.x + box.width / 2,
                    box.y + box.height / 2,
                    text,
                    SMALL if stacked else FONT,
                    text_role(fill),
                ),
            ]
    if node.expanded:
        parts.append(Text(spot.x - 3, y - 9, f"#{node.expanded}", SMALL - 3, "accent", "end"))
    if spot.caption:
        parts.append(
            Text(
                spot.x, y + (44 if stacked else 28) + 11, spot.caption, SMALL - 2, "good" if best else "alert"
            )
        )
    return Shape(parts, role, f"node-{spot.index}", _words(tree, spot.index), {"node": spot.index})


def _fold(spot: Spot, y: float) -> Shape:
    half, x, bottom = spot.width(True) / 2, spot.x, y + FOLD_HEIGHT
    slant = 2 * spot.folded.bit_length() + 2
    wedge = polygon(
        (x - half + slant, y), (x + half - slant, y), (x + half, bottom), (x - half, bottom), stroke="muted"
    )
    parts: list[Part] = [
        wedge,
        Text(x, y + 12, spot.label, fill="ink"),
        Text(x, y + 32, spot.value, fill="ink"),
    ]
    words = f"{counted(spot.folded, 'node')} folded; the least bound of their leaves is {spot.value[1:]}"
    return Shape(parts, "faint", f"fold-{spot.index}", words, {"fold": spot.index})


def tree(view: Tree) -> Scene:
    root, stacked, width = arrange(view, WIDTH)
    spots, tall = list(root.walk()), 44 if stacked else 28
    links, nodes = [], []
    for spot in spots:
        y = TOP + (tall + GAP) * spot.level
        nodes.append(_fold(spot, y) if spot.folded else _node(view, spot, y, stacked))
        for child in spot.children:  # square corners keep a link clear of every label
            start, bend = y + tall + 20 * bool(spot.caption), y + tall + 22
            link = line(
                (spot.x, start), (spot.x, bend), (child.x, bend), (child.x, y + tall + GAP), weight=1.3
            )
            links.append(Shape([link], "muted", f"link-{'fold-' * bool(child.folded)}{child.index}"))
    key = "choice | bound  ·  # order of expansion  ·  red: why closed"
    shown = sum(not spot.folded for spot in spots)
    count = f"{shown} of {view.size:,} nodes shown" if shown < view.size else counted(view.size, "node")
    notes = [Shape([Text(10, 15, key, anchor="start"), Text(width - 10, 15, count, anchor="end")], "muted")]
    if root.index:
        above = Text(
            root.x + 6, TOP - 12, f"↑ {counted(len(ancestry(view, root.index)) - 1, 'level')}", anchor="start"
        )
        notes.append(Shape([above], "accent", "fold-above", "The upper levels are folded", {"fold": 0}))
    best = [show(node.bound) for node in view.nodes if node.status == "best"]
    alt = f"Search tree of {counted(view.size, 'node')}, {view.expansions:,} expanded"
    alt += f"; the best complete one has {best[0]}." if best else "."
    height = TOP + (tall + GAP) * max(spot.level for spot in spots) + tall + 26
    return Scene("tree", [*notes, *links, *nodes], height, alt, width=width)
