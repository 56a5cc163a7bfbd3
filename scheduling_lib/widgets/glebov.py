"""Widgets for Glebov's conditions on three machines."""

from collections.abc import Mapping

from ..figures.glebov import alpha_plots
from ..flow_shop.glebov import solve_by_reduction
from ..flow_shop.glebov_conditions import Conditions
from ..flow_shop.paths import longest_path
from ..model import FlowShop, Step, exact, show
from .kit.controls import choice, slider
from .kit.editor import ProblemEditor
from .kit.lab import Lab


def alpha_lab(shops: Mapping[str, FlowShop], first: FlowShop | None = None) -> Lab:
    """Pick a shop and slide α, to see which conditions that α meets."""

    def view(shop: FlowShop, alpha: float) -> Step:
        test, at = Conditions(shop), exact(round(alpha, 2), "α")
        margins = {condition: test.margin(condition, at) for condition in (8, 9, 10)}
        told = (f"({k}) {'holds' if m >= 0 else 'fails'} (margin {show(m)})" for k, m in margins.items())
        return Step(f"At α = {show(at)}: {'; '.join(told)}.", (alpha_plots(test, at),))

    return Lab("Find an α", view, shop=choice("Shop", shops, first), alpha=slider("α", 0.5, 0, 1, 0.01))


def reduction_lab(problem: FlowShop) -> Lab:
    """Edit a shop of up to four jobs: which condition holds, and is the longest path straight?"""

    def view(problem: FlowShop) -> Step:
        best, result = Conditions(problem).strongest(), solve_by_reduction(problem)
        text = f"The strongest condition that holds is ({best})." if best else "None of (7) to (11) holds."
        text += f" Two-machine order ({problem.name_all(result.order or ())}). {result.headline}."
        return Step(text, (longest_path(problem, result.order or ()),))

    return Lab("Does it reduce?", view, problem=ProblemEditor(problem, most=4))
