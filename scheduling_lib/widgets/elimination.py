"""Widgets for §6.3: the test of Theorem 6.3.1 on two jobs, and the rules as switches on the search."""

from dataclasses import replace

from ..book.elimination import delays, theorem_3_1
from ..book.flow_shop_search import advance
from ..flow_shop.bounds import BOUNDS
from ..flow_shop.elimination import RULES, theorem_3_2
from ..flow_shop.search import branch_and_bound
from ..model import FlowShop, Gantt, InputError, Step, Table, counted, in_order
from .kit.controls import choice, slider, switch
from .kit.lab import Lab


def delay_lab(problem: FlowShop) -> Lab:
    """Set the times of job a, and see what it costs b to let a in. The problem's jobs are a, b and σ."""
    if (len(problem.jobs), problem.machines) != (3, 3):
        raise InputError(f"This widget takes three jobs on three machines, not {problem!r}.")
    _, b, head = problem.times
    free = advance((0, 0, 0), head)

    def view(first: int, second: int, third: int) -> Step:
        a = (first, second, third)
        shop, delay = replace(problem, times=[a, b, head]), delays(free, a, b)
        faults = {
            m: "falls" if delay[m] < delay[m - 1] else "exceeds a's time"
            for m in (1, 2)
            if not delay[m - 1] <= delay[m] <= a[m]
        }
        if theorem_3_1(free, a, b):
            second_test = (
                "Theorem 6.3.2 sees it too" if theorem_3_2(free, a, b) else "Theorem 6.3.2 misses it"
            )
            text = f"Δ never falls and stays within a's times, so b need not come next. {second_test}."
        else:
            found = "; ".join(f"on {shop.machine_name(m + 1)}, Δ {fault}" for m, fault in faults.items())
            text = f"Theorem 6.3.1 says nothing: {found}. Job b stays a candidate."
        longer = in_order(shop, [3, 1, 2])
        charts = (Gantt(s, [2], horizon=longer.ends[2]) for s in (in_order(shop, [3, 2]), longer))
        rows = [("delay Δ of b", *delay), ("time of a", *a)]
        return Step(text, (*charts, Table(("machine", *"ABC"), rows, marked=[(0, m + 1) for m in faults])))

    times = zip(("first", "second", "third"), "ABC", map(int, problem.times[0]), strict=True)
    return Lab("Letting a job in", view, **{k: slider(f"a on {m}", t, 0, max(50, t)) for k, m, t in times})


def rule_lab(problem: FlowShop, *rules: str) -> Lab:
    """Switch elimination rules on and off, starting with `rules`, and see the tree that is left."""
    branch_and_bound(problem, rules=rules, time_limit=0)  # refuses an unknown rule

    def view(bound: str, **switches: bool) -> Step:
        chosen = [rule for rule in RULES if switches[rule]]
        result, plain = branch_and_bound(problem, bound, rules=chosen), branch_and_bound(problem, bound)
        assert result.tree and plain.tree
        text = (
            f"{result.headline}: {counted(result.tree.size, 'node')}, {result.tree.expansions:,} expanded. "
        )
        text += f"With no rule: {plain.tree.size:,} and {plain.tree.expansions:,}"
        return Step(text + ("." if plain.optimal else ", when time ran out."), (result.tree,))

    switches = {rule: switch(rule.capitalize().replace(" 3.", " 6.3."), rule in rules) for rule in RULES}
    return Lab("Elimination rules", view, **switches, bound=choice("Bound", BOUNDS.keys()))
