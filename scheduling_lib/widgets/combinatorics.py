"""Chapter 2's widgets: orders, mixed graphs, swaps of neighbours, merged states."""

from collections.abc import Callable, Hashable, Iterable
from dataclasses import replace
from functools import partial
from itertools import pairwise

from ..combinatorics import (
    MixedGraph,
    PartialOrder,
    Recurrence,
    Vectors,
    bound_orders,
    count_orders,
    count_orientations,
    fewest_chains,
    minimise,
    width,
)
from ..combinatorics.chains import thickened
from ..combinatorics.interchange import peak_priorities, sort_by_swaps
from ..combinatorics.mixed_graphs import arrows, upper_bound
from ..combinatorics.orders import Pair
from ..combinatorics.orientation_counts import lower_bound
from ..combinatorics.state_graph import state_graph
from ..model import (
    Graph,
    InputError,
    Number,
    SingleMachine,
    Step,
    Table,
    counted,
    show,
    show_value,
)
from ..scenes.columns import peak_bars, product_bars
from .kit.controls import OrderControl, choice, entry, slider
from .kit.lab import Lab
from .kit.stepper import Stepper
from .kit.typed import typed_numbers, typed_pairs

Order = tuple[int, ...]
MAX_ENTRIES = 12


def _typed(pairs: Iterable[Pair]) -> str:
    return ", ".join(f"{i}-{j}" for i, j in pairs)


def _line_up(size: int) -> OrderControl:
    return OrderControl(SingleMachine([0] * size))


def obey(order: PartialOrder) -> Lab:
    """Swap neighbours until the order keeps every arc."""

    def view(line: Order) -> Step:
        broken = [(i, j) for i, j in order.reduction if line.index(i) > line.index(j)]
        verdict = f"breaks {arrows(broken)}" if broken else "is admissible"
        return Step(f"The order {show_value(line)} {verdict}.", (order.view(marked=broken),))

    return Lab("Keep the arcs", view, line=_line_up(order.size))


def edit_order(order: PartialOrder) -> Lab:
    """Edit the pairs, and see the fewest chains, the number of orders and its bound."""

    def view(pairs: str, size: int) -> Step:
        edited = PartialOrder(size, typed_pairs(pairs))
        cover = fewest_chains(edited)
        return Step(
            f"Width {len(cover.value.chains)}, {counted(len(edited.ranks), 'rank')}, "
            f"{counted(count_orders(edited), 'admissible order')}; the bound is {bound_orders(edited):,}.",
            cover.steps[-1].views,
        )

    size = slider("Elements", order.size, 1, max(MAX_ENTRIES, order.size))
    return Lab("Your own order", view, pairs=entry("Pairs", _typed(order.pairs), 520), size=size)


def thicken(order: PartialOrder, chains: Iterable[Order]) -> Lab:
    """Choose a maximal chain, and put it to the test of Theorem 2.2.2."""

    named = {show_value(chain): chain for chain in chains}

    def view(chain: str) -> Step:
        thick = thickened(order, named[chain])
        antichain = fewest_chains(thick).value.antichain
        new = range(order.size + 1, thick.size + 1)
        names: dict[Hashable, str] = {k: f"new {k}" if k in new else str(k) for k in thick.elements}
        picture = Graph(names, thick.reduction, marked=antichain, title="The thickened order")
        verdict = "some" if len(antichain) == width(order) else "no"
        return Step(
            f"With the new elements {show_value(set(new))}, the width goes from {width(order)} to "
            f"{len(antichain)}: {verdict} least cover has the chain {chain}.",
            (picture,),
        )

    return Lab("Theorem 2.2.2", view, chain=choice("Chain", list(named)))


def orient(graph: MixedGraph) -> Lab:
    """Give each edge a direction, and see the cycle if one closes."""

    def view(**ways: str) -> Step:
        chosen = typed_pairs(" ".join(ways.values()))
        if cycle := graph.cycle(chosen):
            return Step(f"Deadlock: {arrows(cycle)} is a cycle.", (graph.view("", chosen, cycle),))
        text = f"No cycle so far; {counted(len(ways) - len(chosen), 'edge')} still open."
        if len(chosen) == len(ways):
            ranks = ", ".join(show_value(set(layer)) for layer in graph.oriented(chosen).ranks)
            text = f"No cycle. The ranks are {ranks}."
        return Step(text, (graph.view("", chosen),))

    menus = {
        f"edge_{i}_{j}": choice(
            f"[{i}, {j}]", {"open": "", f"{i} → {j}": f"{i}-{j}", f"{j} → {i}": f"{j}-{i}"}
        )
        for i, j in graph.edges
    }
    return Lab("Orient the edges", view, **menus)


def edit_mixed_graph(graph: MixedGraph) -> Lab:
    """Edit the arcs and the edges, and see the exact count between its bounds."""

    def view(arcs: str, edges: str, size: int) -> Step:
        edited = MixedGraph(size, typed_pairs(arcs, "Arcs"), typed_pairs(edges, "Edges"))
        count = count_orientations(edited).value
        bounds = [lower_bound(edited, 0), lower_bound(edited, 1), count, count_orders(edited.order)]
        table = Table(
            ("bound (2.3.2)", "bound (2.3.3)", "exact", "admissible orders", "upper bound"),
            [(*bounds, upper_bound(edited))],
            marked=[(0, 2)],
        )
        text = f"{count:,} of the {2 ** len(edited.edges):,} orientations have no cycle."
        return Step(text, (edited.view(), table))

    arcs, edges = entry("Arcs", _typed(graph.arcs)), entry("Edges", _typed(graph.edges), 520)
    size = slider("Nodes", graph.size, 1, max(8, graph.size))
    return Lab("Your own graph", view, arcs=arcs, edges=edges, size=size)


def _swaps(order: Order, cost: Callable[[Order], Number]) -> Table:
    swapped = [(*order[:k], j, i, *order[k + 2 :]) for k, (i, j) in enumerate(pairwise(order))]
    changes = [cost(other) - cost(order) for other in swapped]
    return Table(
        ("swap", *(f"{i} ⇄ {j}" for i, j in pairwise(order))),
        [("change", *("+" * (change > 0) + show(change) for change in changes))],
        marked=[(0, k) for k, change in enumerate(changes, 1) if change < 0],
    )


def swap_neighbours(vectors: Vectors, *, peak: bool = False) -> Lab:
    """Swap neighbours and watch f₁, or with `peak` f₂, beside the change that each swap would make."""
    cost, bars = (vectors.peak, peak_bars) if peak else (vectors.products, product_bars)

    def view(order: Order) -> Step:
        table = _swaps(order, cost)
        text = (
            f"The order {show_value(order)} costs {show(cost(order))}. Swaps that help: {len(table.marked)}."
        )
        return Step(text, (bars(vectors, order), table))

    return Lab("Swap neighbours", view, order=_line_up(len(vectors.alpha)))


def _numbers(text: str, name: str) -> list[Number]:
    numbers = typed_numbers(text, name, negative=True)
    if len(numbers) > MAX_ENTRIES:
        raise InputError(f"{name} has {len(numbers)} entries; the picture holds {MAX_ENTRIES}.")
    return numbers


def edit_vectors(vectors: Vectors) -> Lab:
    """Edit α and β, choose a priority, and step through the swaps that sort by it."""

    def view(alpha: str, beta: str, rule: str) -> list[Step]:
        edited = Vectors(_numbers(alpha, "α"), _numbers(beta, "β"))
        priorities = {
            "ω of (2.4.8)": peak_priorities(edited),
            "least α first": dict(enumerate(edited.alpha, 1)),
            "largest β first": {k: -b for k, b in enumerate(edited.beta, 1)},
        }
        priority = priorities[rule].__getitem__
        return list(sort_by_swaps(edited.elements, priority, edited.peak, partial(peak_bars, edited)).steps)

    alpha = entry("α", ", ".join(map(show, vectors.alpha)))
    beta = entry("β", ", ".join(map(show, vectors.beta)))
    rule = choice("Sort by", ["ω of (2.4.8)", "least α first", "largest β first"])
    return Lab("Sort by swaps", view, alpha=alpha, beta=beta, rule=rule)


def follow(rule: Recurrence) -> Lab:
    """Swap neighbours, and see F grow along your own order, on the graph of states."""
    graph = state_graph(rule)

    def view(order: Order) -> Step:
        values = rule.values(order)
        path = [(k, rule.state(order, k) if k else ()) for k in range(rule.size + 1)]
        text = f"Along {show_value(order)}, F takes the values {show_value(values)}."
        return Step(text, (replace(graph, marked={*path, *pairwise(path)}, title=""),))

    return Lab("Your order", view, order=_line_up(rule.size))


def grow(rule: Recurrence) -> Stepper:
    """Step through the recursion on its graph of states."""
    steps = minimise(rule).steps
    graphs = (state_graph(rule, values=True, stages=k) for k in range(1, len(steps) + 1))
    return Stepper([Step(step.text, (graph,)) for step, graph in zip(steps, graphs, strict=True)])


def merge_states(order: PartialOrder) -> Lab:
    """Choose s, t and the precedence, and see the tree of orders fold into a graph of states."""

    def view(s: int, t: int, pairs: str) -> Step:
        rule = Recurrence(order.size, lambda value, around: value, s, t, precedence=typed_pairs(pairs))
        graph = state_graph(rule)
        sizes = f"{counted(len(graph.nodes) - 1, 'state')} and {counted(len(graph.arcs), 'arc')}"
        return Step(f"{counted(count_orders(rule.order), 'order')} run through {sizes}.", (graph,))

    pairs = entry("Pairs", _typed(order.pairs), 260)
    return Lab("Merged states", view, s=slider("s", 2, 1, order.size), t=slider("t", 1, 0, 3), pairs=pairs)
