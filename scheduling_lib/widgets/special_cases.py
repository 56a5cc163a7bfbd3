"""The widget for §6.4: make machines heavier until a special case appears."""

from dataclasses import replace

from ..book.special_cases import c1_order, c2_order
from ..flow_shop import c1_machines, c2_machines, two_ended_search
from ..model import FlowShop, Step, Table, evaluate
from ..scenes.columns import machine_profile
from .kit.controls import slider
from .kit.lab import Lab


def profile_lab(problem: FlowShop, extra: dict[str, int] | None = None) -> Lab:
    """Add time to every job on a machine. Both recipes run whether or not their property holds."""
    names = [problem.machine_name(machine) for machine in problem.machine_ids]

    def view(**added: int) -> Step:
        rows = [[time + added[name] for name, time in zip(names, job, strict=True)] for job in problem.times]
        shop = replace(problem, times=rows)
        valleys, peaks = c1_machines(shop), c2_machines(shop)
        busiest = max(range(1, shop.machines + 1), key=lambda m: sum(job[m - 1] for job in rows))
        peak, best = peaks[0] if peaks else busiest, two_ended_search(shop)
        recipes = {
            "C1: sort by ω": (c1_order(shop), bool(valleys)),
            f"C2: best ends for {names[peak - 1]}": (c2_order(shop, peak), bool(peaks)),
            "search": (best.order or (), best.optimal),
        }
        lines = [(k, tuple(order), evaluate(shop, order).value, sure) for k, (order, sure) in recipes.items()]
        found = [f"C1({m})" for m in valleys] + [f"C2({m})" for m in peaks]
        text = f"The times have {' and '.join(found)}." if found else "Neither property holds for any λ."
        marked = [(row, 2) for row, line in enumerate(lines) if line[2] <= best.value]
        table = Table(("recipe", "order", "makespan", "guaranteed?"), lines, marked=marked)
        return Step(text, (machine_profile(shop), table))

    controls = {name: slider(f"add to {name}", (extra or {}).get(name, 0), 0, 30) for name in names}
    return Lab("Valleys and peaks", view, **controls)
