from ..flow_shop.paths import MatrixPath
from ..scenes import table
from .panel import Panel, as_panel


def staircase(path: MatrixPath) -> Panel:
    """A path through the matrix of a flow shop's times."""
    return as_panel(table.staircase(path))
