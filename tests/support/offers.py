import scheduling_lib as sl
from scheduling_lib.general.methods import METHODS


def chapter_methods(problem, objective="makespan"):
    """Those on offer, without the rules and CP-SAT, which have tests of their own."""
    general = {method.name for method in METHODS}
    return [name for name in sl.methods(problem, objective) if name not in general]
