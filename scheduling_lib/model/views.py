"""Plain data that a step hands over for showing: a table, a search tree, a graph.

Methods make these; only `scenes` knows how they look. The Gantt view is in `schedule`.
"""

import html
import math
from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

from .numbers import Number, show_value

_SHOWN_ROWS, _SHOWN_COLUMNS = 200, 60


def as_html(text: object) -> str:
    """Text that stays text in a page: neither markup nor, between dollar signs, a formula."""
    escaped = html.escape(str(text))
    return escaped.replace("$", "<span>$</span>").replace("\\", "<span>\\</span>")


@dataclass(frozen=True, repr=False)
class Table:
    """Rows under column headings. `marked` holds (row, column) cells to stress, counted from 0."""

    columns: Sequence[object]
    rows: Sequence[Sequence[object]]
    title: str = ""
    marked: Collection[tuple[int, int]] = ()

    def cells(self, rows: int = _SHOWN_ROWS, columns: int = _SHOWN_COLUMNS) -> list[list[str]]:
        """The headings and the rows as text, with '…' where the table is cut."""
        lines = [
            [*map(show_value, row[:columns]), *["…"] * (len(row) > columns)]
            for row in (self.columns, *self.rows[:rows])
        ]
        return lines + [["…"] * len(lines[0])] * (len(self.rows) > rows)

    def __repr__(self) -> str:
        cells = self.cells()
        widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
        lines = ("  ".join(map(str.ljust, row, widths)).rstrip() for row in cells)
        return "\n".join([self.title, *lines] if self.title else lines)

    def _repr_html_(self) -> str:
        head, *body = self.cells()
        sides = [
            "left" if j == 0 or any(len(cell) > 16 for cell in column[1:]) else "right"
            for j, column in enumerate(zip(head, *body, strict=True))
        ]

        def line(i: int, row: list[str], tag: str) -> str:
            texts = (
                f"<mark>{as_html(cell)}</mark>" if (i, j) in self.marked else as_html(cell)
                for j, cell in enumerate(row)
            )
            pairs = zip(sides, texts, strict=True)
            return "".join(f'<{tag} style="text-align:{side}">{text}</{tag}>' for side, text in pairs)

        caption = f'<caption style="text-align:left">{as_html(self.title)}</caption>' * bool(self.title)
        rows = "\n".join(f"<tr>{line(i, row, 'td')}</tr>" for i, row in enumerate(body))
        return (
            f'<table style="font-size:1.05em;table-layout:auto">{caption}'
            f"<thead><tr>{line(-1, head, 'th')}</tr></thead><tbody>\n{rows}\n</tbody></table>"
        )


@dataclass(frozen=True, slots=True)
class Node:
    """A node of a search tree. `parent` indexes `Tree.nodes`."""

    parent: int | None
    label: str  # the decision that leads here
    bound: Number
    status: Literal["open", "expanded", "closed", "best"] = "open"
    expanded: int = 0  # its place in the order of expansion, from 1
    reason: str = ""  # why it closed, in a word or two
    job: int | None = None  # whose colour the label takes


@dataclass(frozen=True)
class Tree:
    """A search tree at one moment. `size` counts all nodes made; only the first are kept."""

    nodes: Sequence[Node]
    size: int
    expansions: int
    current: int | None = None
    opened: Collection[int] = ()  # nodes whose children are all shown, however crowded the picture

    def children(self, index: int) -> list[int]:
        return [child for child, node in enumerate(self.nodes) if node.parent == index]

    def path(self, index: int) -> list[str]:
        """The labels from the root down to this node."""
        parent = self.nodes[index].parent
        return [] if parent is None else [*self.path(parent), self.nodes[index].label]

    def bounds_under(self, *labels: object) -> list[Number]:
        """The bounds of the children of the node that these labels lead to from the root."""
        index = 0
        for label in labels:
            index = {self.nodes[c].label: c for c in self.children(index)}[str(label)]
        return [self.nodes[child].bound for child in self.children(index)]

    @property
    def leaves(self) -> int:
        return len(self.nodes) - len({node.parent for node in self.nodes[1:]})

    def __repr__(self) -> str:
        return f"<Tree of {self.size} nodes, {self.expansions} expanded>"


@dataclass(frozen=True)
class Graph:
    """Labelled nodes with arcs (directed) and edges (not), each a pair of nodes.

    Without `positions`, nodes stand in layers along the arcs, or on a circle if there is a cycle.
    `marked` holds the nodes and pairs to stress; `colours` gives a node the colour of a job.
    `chosen` arcs are told apart from those that were given.
    """

    nodes: Mapping[Hashable, str]
    arcs: Sequence[tuple[Hashable, Hashable]] = ()
    edges: Sequence[tuple[Hashable, Hashable]] = ()
    labels: Mapping[tuple[Hashable, Hashable], str] = field(default_factory=dict)
    marked: Collection[Hashable] = ()
    colours: Mapping[Hashable, int] = field(default_factory=dict)
    positions: Mapping[Hashable, tuple[float, float]] | None = None
    title: str = ""
    height: float = 3.0  # inches
    chosen: Collection[tuple[Hashable, Hashable]] = ()


def ring(nodes: Iterable[Hashable], first: float = 0) -> dict[Hashable, tuple[float, float]]:
    """Positions on the unit circle, clockwise from the left. The first node is `first` places on."""
    listed = list(nodes)
    angles = {node: 2 * math.pi * (k + first) / len(listed) for k, node in enumerate(listed)}
    return {node: (round(-math.cos(a), 6), round(math.sin(a), 6)) for node, a in angles.items()}
