"""TSPLIB tours (Reinelt, 1995). The first city becomes the idle state."""

import math
import re
from collections.abc import Callable, Sequence

from ..model import Changeovers, InputError, Number, quote
from .instances import Line, content_lines
from .reading import MAX_STATES, Options

Point = Sequence[float]


def _nearest(value: float) -> int:
    return int(value + 0.5)


def _on_earth(a: Point, b: Point) -> int:
    """Coordinates are degrees.minutes. The format fixes this π and this radius."""
    (lat_a, lon_a), (lat_b, lon_b) = (
        [3.141592 * (int(x) + (x - int(x)) * 5 / 3) / 180 for x in p] for p in (a, b)
    )
    along = math.cos(lon_a - lon_b)
    cosine = ((1 + along) * math.cos(lat_a - lat_b) - (1 - along) * math.cos(lat_a + lat_b)) / 2
    return int(6378.388 * math.acos(max(-1, min(cosine, 1))) + 1)


_DISTANCES: dict[str, Callable[[Point, Point], int]] = {
    "EUC_2D": lambda a, b: _nearest(math.dist(a, b)),
    "CEIL_2D": lambda a, b: math.ceil(math.dist(a, b)),
    "MAN_2D": lambda a, b: _nearest(abs(a[0] - b[0]) + abs(a[1] - b[1])),
    "MAX_2D": lambda a, b: _nearest(max(abs(a[0] - b[0]), abs(a[1] - b[1]))),
    "ATT": lambda a, b: math.ceil(math.sqrt(((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2) / 10)),
    "GEO": _on_earth,
}
# The columns that row i of n lists. A triangle by columns is the other triangle by rows.
_COLUMNS: dict[str, Callable[[int, int], range]] = {
    "FULL_MATRIX": lambda i, n: range(n),
    **dict.fromkeys(("UPPER_ROW", "LOWER_COL"), lambda i, n: range(i + 1, n)),
    **dict.fromkeys(("LOWER_ROW", "UPPER_COL"), lambda i, n: range(i)),
    **dict.fromkeys(("UPPER_DIAG_ROW", "LOWER_DIAG_COL"), lambda i, n: range(i, n)),
    **dict.fromkeys(("LOWER_DIAG_ROW", "UPPER_DIAG_COL"), lambda i, n: range(i + 1)),
}
_SECTIONS = ("NODE_COORD_SECTION", "EDGE_WEIGHT_SECTION", "DISPLAY_DATA_SECTION", "EOF")


def is_tsplib(text: str) -> bool:
    return bool(re.search(r"^[ \t]*(DIMENSION|EDGE_WEIGHT_TYPE)[ \t]*:", text, re.M))


class _File:
    def __init__(self, text: str) -> None:
        self.settings: dict[str, Line] = {}
        self.sections: dict[str, list[Line]] = {}
        section = None
        for line in content_lines(text):
            key, colon, value = (part.strip() for part in line.text.partition(":"))
            if key == "FIXED_EDGES_SECTION":
                raise InputError(
                    f"Line {line.number} has {key}; we do not solve tours that must use given edges."
                )
            if key in _SECTIONS and key not in self.sections:
                section = self.sections[key] = []
            elif colon and not key.endswith("SECTION") and (key == "COMMENT" or key not in self.settings):
                self.settings[key] = Line(line.number, value)
            elif section is None or key.endswith("SECTION") or "EOF" in self.sections or colon:
                raise InputError(
                    f"Line {line.number}, {quote(line.text)}, is no part of a TSP or ATSP file that we read."
                )
            else:
                section.append(line)

    def setting(self, key: str, known: Sequence[str] = ()) -> Line:
        if key not in self.settings:
            raise InputError(f"The TSPLIB file has no line {key}.")
        line = self.settings[key]
        word = line.text.partition(" ")[0] if known else line.text
        if known and word not in known:
            raise InputError(f"Line {line.number} has {key} {quote(word)}; we read {', '.join(known)}.")
        return Line(line.number, word)


def _listed(file: _File, size: int, header: Line) -> list[list[Number]]:
    layout = file.setting("EDGE_WEIGHT_FORMAT", list(_COLUMNS)).text
    lines = file.sections.get("EDGE_WEIGHT_SECTION", [])
    values = [value for line in lines for value in line.values(negative=True)]
    rows = [_COLUMNS[layout](i, size) for i in range(size)]
    if len(values) != sum(map(len, rows)):
        raise InputError(
            f"Line {header.number} gives DIMENSION {size}, for which {layout} has {sum(map(len, rows)):,} "
            f"numbers, but the file has {len(values):,}."
        )
    matrix: list[list[Number]] = [[0] * size for _ in range(size)]
    for (i, j), value in zip(((i, j) for i, row in enumerate(rows) for j in row), values, strict=True):
        matrix[i][j] = value
        if layout != "FULL_MATRIX":
            matrix[j][i] = value
    return matrix


def _measured(file: _File, size: int, header: Line, kind: str) -> list[list[int]]:
    lines = file.sections.get("NODE_COORD_SECTION", [])
    if len(lines) != size:
        raise InputError(f"Line {header.number} gives DIMENSION {size}, but {len(lines)} cities follow.")
    points = []
    for expected, line in enumerate(lines, 1):
        city, x, y = line.values(3, negative=True)
        if city != expected:
            raise InputError(f"Line {line.number}, {quote(line.text)}, should be city {expected}.")
        points.append((float(x), float(y)))
    return [[_DISTANCES[kind](a, b) for b in points] for a in points]


def tsplib_problem(text: str, options: Options) -> Changeovers:
    file = _File(text)
    if "TYPE" in file.settings:
        file.setting("TYPE", ["TSP", "ATSP"])
    header = file.setting("DIMENSION")
    size = header.size(header.values(1)[0], "cities", MAX_STATES)
    kind = file.setting("EDGE_WEIGHT_TYPE", ["EXPLICIT", *_DISTANCES]).text
    options.notes.append(f"TSPLIB, {kind}. City 1 is the idle state, and city k + 1 is job k.")
    return Changeovers(
        _listed(file, size, header) if kind == "EXPLICIT" else _measured(file, size, header, kind)
    )
