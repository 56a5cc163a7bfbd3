"""Directed and mixed graphs. Points are complex numbers here."""

from collections import Counter
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import replace
from graphlib import CycleError, TopologicalSorter
from itertools import combinations

from ..model import Graph, counted
from ..model.views import ring
from .shapes import Scene, Shape, arrow, backed, badge, badge_size, heading
from .style import SMALL, WIDTH, fitted, job_role, text_width

MAX_TIDY = 150  # beyond this many nodes or links, no care could keep them apart
LOOP = 52
Curve = Sequence[complex]  # the four points of a cubic Bézier curve
Area = tuple[complex, complex]  # a centre, and half the width and height


def _layered(graph: Graph) -> Mapping[Hashable, tuple[float, float]]:
    before: dict[Hashable, list[Hashable]] = {node: [] for node in graph.nodes}
    for tail, head in graph.arcs:
        before[head].append(tail)
    sorter, rank = TopologicalSorter(before), {node: index for index, node in enumerate(before)}
    try:
        sorter.prepare()
    except CycleError:
        return ring(before)
    places: dict[Hashable, tuple[float, float]] = {}
    x = 0
    while layer := sorter.get_ready():
        level = {node: sum(places[k][1] for k in before[node]) / max(len(before[node]), 1) for node in layer}
        for row, node in enumerate(sorted(layer, key=lambda node: (-level[node], rank[node]))):
            places[node] = (x, (len(layer) - 1) / 2 - row)
        sorter.done(*layer)
        x += 1
    return places if graph.arcs else ring(before)


def _covers(area: Area, point: complex, margin: complex = 0) -> bool:
    way, reach = point - area[0], area[1] + margin
    return abs(way.real) < reach.real and abs(way.imag) < reach.imag


def _areas(graph: Graph) -> tuple[dict[Hashable, Area], float, float]:
    """Each node's place, and the size of the page, which grows until they stand apart."""
    places = graph.positions or _layered(graph)
    reach = {node: complex(*badge_size(label)) / 2 for node, label in graph.nodes.items()}
    xs, ys = ([round(places[node][k], 6) for node in reach] or [0] for k in (0, 1))
    loops = (LOOP + 10) * any(tail == head for tail, head in graph.arcs)
    side = max((r.real for r in reach.values()), default=0) + 25 + loops
    edge = max((r.imag for r in reach.values()), default=0) + 14 + loops
    top, width, tall = 34 * bool(graph.title) + edge, float(WIDTH), max(100 * graph.height - 80, 40)
    tall = max(tall - 34 * bool(graph.title), 40) if len(set(ys)) > 1 or not loops else 0

    def shares(values: list[float]) -> list[float]:
        low, high = min(values), max(values)
        return [(value - low) / (high - low) if high > low else 0.5 for value in values]

    for _ in range(8):
        across = min(width - 2 * side, 0.26 * width * len(set(xs)))
        areas = {
            node: (complex(width / 2 + across * (x - 0.5), top + tall * (1 - y)), reach[node])
            for node, x, y in zip(reach, shares(xs), shares(ys), strict=False)
        }
        pairs = combinations(areas.values(), 2) if len(areas) <= MAX_TIDY else ()
        close = next((b[0] - a[0] for a, b in pairs if a[0] != b[0] and _covers(a, b[0], b[1] + 22 + 4j)), 0)
        if not close:
            break
        width, tall = (width, tall * 1.15) if abs(close.imag) > 12 else (width * 1.12, tall)
    return areas, width, top + tall + edge


def _rim(area: Area, towards: complex) -> complex:
    (centre, reach), way = area, towards - area[0]
    return centre + way / max(abs(way.real) / (reach.real + 1), abs(way.imag) / (reach.imag + 1), 1e-9)


def _at(curve: Curve, t: float) -> complex:
    return (1 - t) ** 3 * curve[0] + 3 * t * (1 - t) * ((1 - t) * curve[1] + t * curve[2]) + t**3 * curve[3]


def _along(curve: Curve, step: float = 14) -> list[complex]:
    count = int(abs(curve[3] - curve[0]) / step) + 6
    return [_at(curve, k / count) for k in range(1, count)]


def _bent(tail: Area, head: Area, sag: float) -> Curve:
    way = head[0] - tail[0]
    control = tail[0] + way / 2 + 1j * way * sag / max(abs(way), 130)
    start, end = _rim(tail, control), _rim(head, control)
    control = control if sag else (start + end) / 2
    return start, (start + 2 * control) / 3, (end + 2 * control) / 3, end


def _loop(area: Area, way: complex) -> Curve:
    start, end = (_rim(area, area[0] + way * turn) for turn in (1 - 0.5j, 1 + 0.5j))
    return start, start + LOOP * way * (1.2 - 0.7j), end + LOOP * way * (1.2 + 0.7j), end


def _curves(
    links: Sequence[tuple[Hashable, Hashable]], areas: Mapping[Hashable, Area], page: Area
) -> list[Curve]:
    """Links bend round the nodes in their way, and away from one that runs back. Loops face a free side."""
    between, curves = Counter(map(frozenset, links)), []
    for tail, head in links:
        others = [area for node, area in areas.items() if node not in (tail, head) and len(links) <= MAX_TIDY]
        if tail == head:
            ends = [areas[b if a == tail else a][0] for a, b in links if a != b and tail in (a, b)]
            pull = sum((end - areas[tail][0]) / (abs(end - areas[tail][0]) or 1) for end in ends) + 0.01j
            ways = sorted((-1j, 1j, -1, 1), key=lambda way: round((pull / way).real, 3))
            choices = (_loop(areas[tail], way) for way in ways)
        else:
            sags = (36, 70, 110) if between[frozenset((tail, head))] > 1 else (0, 45, -45, 80, -80, 130, -130)
            choices = (_bent(areas[tail], areas[head], sag) for sag in sags)
        tried = []
        for curve in choices:
            points = _along(curve)
            low, high = min(p.real for p in points) - 7, max(p.real for p in points) + 7
            near = [area for area in others if low - area[1].real < area[0].real < high + area[1].real]
            faults = sum(_covers(area, point, 7 + 7j) for area in near for point in points)
            tried.append((faults + 9 * sum(not _covers(page, point) for point in points), curve))
            if not tried[-1][0]:
                break
        curves.append(min(tried, key=lambda attempt: attempt[0])[1])
    return curves


def _cell(point: complex) -> complex:
    return complex(round(point.real, 3) // 10, round(point.imag, 3) // 10)


def _label_area(curve: Curve, text: str, taken: Sequence[Area], lines: Counter[complex]) -> Area:
    """On the link, clear of nodes, labels and other links. Beside it, if it would hide too much of it."""
    reach, way = complex(text_width(text, SMALL) / 2 + 2, SMALL / 2), curve[3] - curve[0]
    normal = 1j * way / (abs(way) or 1)
    aside = normal * (abs(normal.real) * reach.real + abs(normal.imag) * reach.imag + 4)
    hidden = sum(_covers((_at(curve, 0.5), reach), point, 8 + 8j) for point in _along(curve))
    shifts = (aside, -aside, 0) if hidden > 0.55 * len(_along(curve)) else (0, aside, -aside)
    tried = []
    for shift in shifts:
        for share in (0.5, 0.38, 0.62, 0.27, 0.73, 0.17, 0.82, 0.1):
            area = (_at(curve, share) + shift, reach)
            faults = 20 * sum(_covers(area, centre, other + 2 + 1j) for centre, other in taken)
            first, last = _cell(area[0] - reach - 3 - 3j), _cell(area[0] + reach + 3 + 3j)
            columns, rows = (
                range(int(a), int(b) + 1) for a, b in ((first.real, last.real), (first.imag, last.imag))
            )
            faults += sum(lines[complex(x, y)] for x in columns for y in rows)
            if not faults:
                return area
            tried.append((faults, area))
    return min(tried, key=lambda attempt: attempt[0])[1]


def _key(node: Hashable, label: str) -> str:
    """The same in every step and on every machine, which the `repr` of a set or an object is not."""
    if isinstance(node, frozenset | tuple):
        keys = [_key(part, label) for part in node]
        return f"({' '.join(keys if isinstance(node, tuple) else sorted(keys))})"
    return label if " at 0x" in repr(node) else ascii(node)


def graph(view: Graph) -> list[Scene]:
    lines_of = {node: label.split("\n")[:4] for node, label in view.nodes.items()}
    view = replace(
        view, nodes={node: "\n".join(fitted(s, 300) for s in text) for node, text in lines_of.items()}
    )
    areas, width, height = _areas(view)
    links, top = [*view.arcs, *view.edges], 30 * bool(view.title)
    curves = _curves(links, areas, (complex(width, height + top) / 2, complex(width, height - top) / 2 - 9j))
    cells = [list(map(_cell, _along(curve, 6))) for curve in curves if view.labels]
    crossed = Counter(cell for run in cells for cell in run)
    names = {node: " ".join(label.split()) for node, label in view.nodes.items()}
    keys = {node: _key(node, view.nodes[node]) for node in view.nodes}
    taken, drawn, labels = list(areas.values()), [], []
    for k, (pair, curve) in enumerate(zip(links, curves, strict=True)):
        directed, marked, text = k < len(view.arcs), pair in view.marked, view.labels.get(pair, "")
        role = "alert" if marked else "accent" if pair in view.chosen else "ink" if directed else "muted"
        parts = arrow(curve, {"alert": 3.6, "accent": 3}.get(role, 1.5), directed)
        key = f"{keys[pair[0]]}-{keys[pair[1]]}" + f"-{k}" * (pair in links[: min(k, MAX_TIDY)])
        words = f"{names[pair[0]]} {'→' if directed else '—'} {names[pair[1]]}" + f": {text}" * bool(text)
        drawn.append(Shape(parts, role, f"arc-{key}", words, {"arc": pair}))
        if text:
            crossed.subtract(cells[k])
            tip = (curve[3], 9 + 9j)  # the arrow's head must stay in sight
            taken.append(area := _label_area(curve, text, [tip, *taken[:MAX_TIDY]], crossed))
            crossed.update(cells[k])
            parts = backed(area[0].real, area[0].imag, text, "alert" if marked else "ink")
            labels.append(Shape(parts, role, f"label-{key}", words, {"arc": pair}))
    drawn.sort(key=lambda shape: shape.role == "alert")
    for node, (centre, _) in areas.items():
        marked = node in view.marked
        role = job_role(view.colours[node]) if node in view.colours else "marked" if marked else "paper"
        parts = badge(centre.real, centre.imag, view.nodes[node], role, marked)
        labels.append(Shape(parts, role, f"vertex-{keys[node]}", names[node], {"vertex": node}))
    counts = [counted(len(view.nodes), "node"), counted(len(view.arcs), "arc")]
    counts += [counted(len(view.edges), "edge")] * bool(view.edges)
    alt = f"Graph{': ' + view.title if view.title else ''}; {', '.join(counts)}."
    return [Scene("graph", [*heading(view.title), *drawn, *labels], height, alt, width=width)]
