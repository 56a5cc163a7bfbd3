"""The widgets of chapter 7."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cache, partial

from ..figures.job_shop import spread_plot
from ..job_shop import generate, mixed_graph, mixture, randomised, sample_makespans
from ..job_shop.learning import RANDOMISED
from ..job_shop.models import MODELS, model_size
from ..job_shop.network import Pair
from ..job_shop.rules import NAMES, RuleLike, as_rule
from ..model import Gantt, InputError, JobShop, Number, Step, exact, show
from ..model.problems import Machine
from ..scenes.shares import fractions_plot
from .kit.controls import Compound, choice, slider
from .kit.lab import Lab
from .kit.screen import button, row, styled

MAX_EDGES = 40


class EdgeControl(Compound):
    """A button for each edge. Presses go round: one way, the other way, undecided."""

    def __init__(self, edges: Sequence[Pair], arcs: Iterable[Pair] = ()) -> None:
        if len(edges) > MAX_EDGES:
            raise InputError(f"This shop has {len(edges):,} edges; the widget holds {MAX_EDGES}.")
        self._edges = edges
        self.buttons = [
            button("", partial(self._turn, i, j), f"Orient the edge of {i} and {j}") for i, j in edges
        ]
        super().__init__([styled(row(self.buttons), "edges")])
        self.value = tuple(arcs)

    def _turn(self, i: object, j: object) -> None:
        others = [arc for arc in self.value if set(arc) != {i, j}]
        [edge] = (edge for edge in self._edges if edge == (i, j))
        turned = [edge[::-1]] if edge in self.value else [] if edge[::-1] in self.value else [edge]
        self.value = (*others, *turned)

    @property
    def value(self) -> tuple[Pair, ...]:
        return self._arcs

    @value.setter
    def value(self, arcs: tuple[Pair, ...]) -> None:
        self._arcs = arcs
        for each, (i, j) in zip(self.buttons, self._edges, strict=True):
            each.description = f"{i} {'→' if (i, j) in arcs else '←' if (j, i) in arcs else '?'} {j}"
        self.changed()


def orient_edges(
    problem: JobShop, orders: Mapping[Machine, Iterable[int]] | None = None, *, delays: bool = False
) -> Lab:
    """Orient the edges, and see the schedule and its critical path, or the cycle just made.

    `orders` orients them all to begin with. `delays` adds sliders for setup and transport times.
    """
    graph = mixed_graph(problem)

    def view(arcs: Sequence[Pair], setup: int = 0, transport: int = 0) -> Step:
        return graph.orient(arcs, setup=setup, transport=transport).step()

    edges = EdgeControl(graph.edges, () if orders is None else graph.arcs_for(orders))
    sliders = {name: slider(name.capitalize(), 0, 0, 10) for name in ("setup", "transport") if delays}
    return Lab("Orient the edges", view, arcs=edges, **sliders)


def _summary(values: Sequence[Number]) -> str:
    return f"best {show(min(values))}, mean {float(sum(values) / len(values)):.1f}"


def compare_rules(problems: Mapping[str, JobShop], count: int = 300) -> Lab:
    """Chain two rules and trust them more or less: one schedule, and the spread of many against FIFO's."""

    @cache
    def plain(name: str) -> list[Number]:
        return sample_makespans(problems[name], "FIFO", count)

    def view(name: str, first: str, then: str, trust: float) -> Step:
        rule = as_rule(first if then == "R" else [first, then])
        rule = randomised(rule, trust) if trust < 1 else rule
        values, one = sample_makespans(problems[name], rule, count), generate(problems[name], rule)
        text = f"{rule!r}, {count} schedules: {_summary(values)}. Γ(FIFO): {_summary(plain(name))}."
        spread = spread_plot({"your rule": values, "Γ(FIFO)": plain(name)}, "")
        chart = Gantt(one.schedule, title=f"One of your rule's schedules: makespan {show(one.value)}")
        return Step(text, (replace(spread, height=1.7, margins=(0.95, 2.5, 0.05, 0.62)), chart))

    return Lab(
        "Compare rules", view, name=choice("Problem", list(problems)), first=choice("Rule", NAMES, "LRT"),
        then=choice("Ties by", NAMES), trust=slider("Trust", 1, 0, 1, 0.05),
    )  # fmt: skip


def mix_by_hand(problem: JobShop, groups: int = 3, levels: int = 8, count: int = 400) -> Lab:
    """Set each group's share k / `levels` of FIFO against a second rule, and see the makespans spread."""
    rules: list[RuleLike] = ["GT→LRT", "FIFO→SIO", "FOFO", "LRT", "SIO", "R", RANDOMISED]
    seconds = {rule.name: rule for rule in map(as_rule, rules)}

    def view(second: str, **k: int) -> Step:
        shares = [exact(value, "k") / Fraction(levels) for value in k.values()]
        rule = mixture(["FIFO", seconds[second]], *([share, 1 - share] for share in shares))
        rivals: dict[str, RuleLike] = {"Your mixture": rule, "FIFO": "FIFO", second: seconds[second]}
        samples = {name: sample_makespans(problem, rival, count) for name, rival in rivals.items()}
        text = " ".join(f"{name}: {_summary(values)}." for name, values in samples.items())
        return Step(text, (spread_plot(samples, f"{count} schedules of each, k = {tuple(k.values())}"),))

    sliders = {f"k{g}": slider(f"k, group {g}", levels // 2, 0, levels) for g in range(1, groups + 1)}
    return Lab("Mix by hand", view, **sliders, second=choice("Second rule", list(seconds)))


def shrink_horizon(problem: JobShop, horizon: int) -> Lab:
    """Shorten the horizon until a relaxed model has no solution; see its fractions until then."""
    graph = mixed_graph(problem)

    def view(name: str, periods: int) -> Step:
        model = MODELS[name](problem, periods)
        found, (variables, _, rows, _) = model.solve(relaxed=True), model_size(model)
        shares = {str(visit): [0.0] * periods for visit in graph.times}
        for op, (visit, time) in enumerate(graph.times.items() if found.values else ()):
            for period in range(1, periods + 1):
                if name == "Manne":
                    start = found.values["x", op]
                    share = max(min(start + time, period) - max(start, period - 1), 0)
                else:
                    first = period if name == "Bowman" else max(period - int(time) + 1, 1)
                    share = sum(found.values[op, begun] for begun in range(first, period + 1))
                shares[str(visit)][period - 1] = share
        verdict = "has a solution, so it cannot rule that out"
        if not found.values:
            ruled_out = found.bound == float("inf")
            verdict = "has no solution, so no schedule is that short" if ruled_out else "ran out of time"
        text = f"With T = {periods}, {name}'s relaxation ({variables} variables, {rows} rows) {verdict}."
        by_machine = sorted(graph.times, key=lambda visit: problem.machine_ids.index(visit.machine))
        return Step(text, (fractions_plot([(str(v), v.job, shares[str(v)]) for v in by_machine], horizon),))

    model = choice("Model", list(MODELS), "Bowman")
    return Lab("Shrink the horizon", view, name=model, periods=slider("Horizon T", horizon, 1, horizon))
