"""Folds a search tree until it fits the page, and places what is left."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from ..model import Number, Tree, show
from .style import FONT, SMALL, fitted, shorten, text_width

MAX_LEVELS = 8
# From the least folded form to the most: how many children a node keeps, and how many levels off the path.
_FORMS = ((99, 9), (8, 2), (8, 1), (8, 0), (6, 0), (4, 0), (3, 0), (2, 0), (1, 0))


@dataclass
class Spot:
    """The node at `index` as drawn or, if `folded` counts any, the fold of its hidden descendants."""

    index: int
    level: int
    label: str
    value: str
    caption: str = ""
    folded: int = 0
    children: list["Spot"] = field(default_factory=list)
    x: float = 0

    def widths(self, stacked: bool) -> tuple[float, float]:
        """Of the label and of the bound. `stacked` puts one above the other, which is narrower."""
        size = SMALL if stacked or self.folded else FONT
        label, value = (text_width(text, size) + size - 9 for text in (self.label, self.value))
        if self.folded:  # the more it hides, the wider it is
            return (max(label, value) + 4 * self.folded.bit_length(),) * 2
        return (max(label, value),) * 2 if stacked else (label * bool(self.label), value)

    def width(self, stacked: bool) -> float:
        return self.widths(stacked)[0] if stacked or self.folded else sum(self.widths(stacked))

    def walk(self) -> Iterator["Spot"]:
        yield self
        for child in self.children:
            yield from child.walk()


def ancestry(tree: Tree, index: int) -> list[int]:
    """From the root to this node."""
    path = [index]
    while (parent := tree.nodes[path[-1]].parent) is not None:
        path.append(parent)
    return path[::-1]


class _Folder:
    def __init__(self, tree: Tree) -> None:
        self.tree, nodes = tree, tree.nodes
        self.children: list[list[int]] = [[] for _ in nodes]
        self.sizes = [1] * len(nodes)
        self.least: list[Number] = [node.bound for node in nodes]  # among the leaves under each
        for index in reversed(range(1, len(nodes))):
            parent = nodes[index].parent or 0
            others = [self.least[parent]] if self.children[parent] else []
            self.least[parent] = min([self.least[index], *others])
            self.children[parent].insert(0, index)
            self.sizes[parent] += self.sizes[index]
        # The eye is on the node being expanded, or the best solution, or the last one expanded.
        rank = [(node.status == "best", node.expanded) for node in nodes]
        known = tree.current is not None and tree.current < len(nodes)
        path = ancestry(tree, tree.current or 0 if known else rank.index(max(rank)))
        self.opened = {index for index in tree.opened if 0 <= index < len(nodes)}
        self.top = path[max(len(path) + bool(self.children[path[-1]]) - MAX_LEVELS, 0)]
        if any(self.top not in ancestry(tree, index) for index in self.opened):
            self.top = 0
        self.kept = {*path, *(above for index in self.opened for above in ancestry(tree, index))}

    def spot(self, index: int, level: int, siblings: int, side_depth: int, off_path: int = 0) -> Spot:
        nodes, children = self.tree.nodes, self.children[index]
        node = nodes[index]
        spot = Spot(
            index, level, fitted(node.label, 150), shorten(show(node.bound), 9), fitted(node.reason, 190)
        )
        ranked = sorted(
            children, key=lambda c: (c not in self.kept, nodes[c].status != "best", self.least[c])
        )
        if index in self.opened:
            hidden = []
        elif index not in self.kept and (off_path > side_depth or level >= MAX_LEVELS - 1):
            hidden = ranked
        else:
            hidden = [c for c in ranked[siblings:] if c not in self.kept and len(ranked) > siblings + 1]
        for child in sorted(set(children) - set(hidden)):
            away = 0 if child in self.kept else off_path + 1
            spot.children.append(self.spot(child, level + 1, siblings, side_depth, away))
        if hidden:
            count, least = sum(self.sizes[c] for c in hidden), min(self.least[c] for c in hidden)
            spot.children.append(
                Spot(index, level + 1, f"+{count}", "≥" + shorten(show(least), 9), folded=count)
            )
        return spot


def _place(spot: Spot, stacked: bool) -> list[tuple[float, float]]:
    """Set each x relative to its parent. Returns the subtree's (left, right) reach on each level."""
    half = max(spot.width(stacked), text_width(spot.caption, SMALL - 2)) / 2 + 3
    reach: list[tuple[float, float]] = []
    for child in spot.children:
        own = _place(child, stacked)
        child.x = max((placed[1] - mine[0] for placed, mine in zip(reach, own, strict=False)), default=0)
        moved = [(left + child.x, right + child.x) for left, right in own]
        merged = [(old[0], new[1]) for old, new in zip(reach, moved, strict=False)]
        reach = merged + reach[len(merged) :] + moved[len(merged) :]
    middle = spot.children[-1].x / 2 if spot.children else 0
    for child in spot.children:
        child.x -= middle
    return [(-half, half), *((left - middle, right - middle) for left, right in reach)]


def arrange(tree: Tree, page: float) -> tuple[Spot, bool, float]:
    """The least folded form that fits, whether its nodes are stacked, and its width: over `page` if need be."""
    folder = _Folder(tree)
    forms = [(_FORMS[0], False)] * (len(tree.nodes) < 100) + [(form, True) for form in _FORMS]
    for form, stacked in forms[len(tree.nodes) > 200 :]:
        root = folder.spot(folder.top, 0, *form)
        reach = _place(root, stacked)
        left, right = min(low for low, _ in reach), max(high for _, high in reach)
        if right - left <= (page * 1.15 if stacked and form == _FORMS[0] else page) - 30:
            break  # to be seen whole, a tree may be a little smaller
    width = max(page, right - left + 30)
    stretch = min((width - 30) / (right - left), 1.6)
    root.x = width / 2 - stretch * (left + right) / 2
    for spot in root.walk():
        for child in spot.children:
            child.x = spot.x + stretch * child.x
    return root, stacked, width
