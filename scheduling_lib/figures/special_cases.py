from ..model import FlowShop
from ..scenes import columns
from .panel import Panel, as_panel


def machine_profile(problem: FlowShop) -> Panel:
    """The times of a flow shop, machine by machine, and which of two neighbours is the lighter."""
    return as_panel(columns.machine_profile(problem))
