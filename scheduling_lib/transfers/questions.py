"""What the methods of chapter 8 ask a reader who runs them by hand."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from random import Random

from ..book.unlimited_operators import Plan, exits, pieces
from ..model import Number, Table, TransferLine, counted, show
from ..model.questions import Question, tie_break
from ..model.random_problems import numbers_like, redrawn
from .plans import plan_graph
from .states import StateGraph, forbidden_gaps


@redrawn.register
def _other_times(line: TransferLine, chance: Random) -> TransferLine:
    """Drawn from all the line's times together, since one type alone would leave no choice."""

    def like(rows: Sequence[Sequence[Number]]) -> list[list[Number]]:
        drawn = iter(numbers_like([time for row in rows for time in row] or [0], chance))
        return [[next(drawn) for _ in row] for row in rows]

    return replace(line, times=like(line.times), transfers=like(line.transfers))


def about_lags(line: TransferLine, lengths: Sequence[Sequence[Number | None]]) -> Iterator[Question]:
    """The lags between the first two types, both ways, and from the first to itself."""
    machines = range(1, line.machines + 1)
    rows = [(line.name(kind), *exits(line, kind)) for kind in line.jobs[:2]]
    table = Table(("type", *(f"z{m}" for m in machines)), rows, "When a job leaves each machine")
    for i, j in [(1, 1), *[(1, 2), (2, 1)] * (len(line.jobs) > 1)]:
        columns = zip(machines, exits(line, i), exits(line, j), line.times[j - 1], strict=True)
        terms = [
            f"{show(one)} − {show(other - time)} + {show(line.changeover(i, j, m))}"
            for m, one, other, time in columns
        ]
        why = (
            "On each machine, take when the first leaves, less when the second arrives, plus the reset: "
            f"{'; '.join(terms)}. The lag is the largest."
        )
        text = f"What is the lag from a job of type {line.name(i)} to one of type {line.name(j)}?"
        yield Question(text, lengths[i][j], why, [table])


def about_pieces(plan: Plan) -> Iterator[Question]:
    parts = pieces(plan, tie_break("piece"))
    if len(parts) == 1:
        return
    graph, fewest = plan_graph(plan, "The cheapest plan"), counted(len(parts[0]), "arc")
    options = {(i, j): f"{i}→{j}" for i, j in plan}
    faults = {
        arc: f"The piece of {options[arc]} has {len(part)} different arcs, and another has only {fewest}."
        for part in parts
        for arc in part
        if len(part) > len(parts[0])
    }
    arc = min(parts[0], key=tie_break("piece"))
    text = "The cheapest plan is no tour. Name an arc or a loop of the piece to branch on."
    why = f"That piece has {fewest}, and none has fewer. Each of its arcs makes a child."
    yield Question(text, arc, why, [graph], options, faults, tie="piece", hard=True)
    why = f"The plan takes it {counted(plan[arc], 'time')}, and the child must take it less often."
    yield Question(
        f"At most how often may the child for {options[arc]} take it?", plan[arc] - 1, why, [graph]
    )


def about_states(line: TransferLine, graph: StateGraph) -> Iterator[Question]:
    """With one operator: the least gap from each of the first states, and the state that it leads to."""
    gaps, time = forbidden_gaps(line), graph.conditions.time
    first = min(graph.arcs[0].values())
    for state, leaving in enumerate(graph.arcs[:3]):
        after = min(leaving, key=leaving.__getitem__)
        gap, ages = leaving[after], graph.states[state]
        sums = ", ".join(f"g + {show(time(age))}" if age else "g" for age in ages)
        why = f"It is the least g that puts {sums} in {gaps}."
        hasty = [show(time(age + first)) for age in ages if not gaps.allows(time(age + first))]
        faults = {time(first): f"An older job is then {hasty[0]} ahead, which is not in B."} if hasty else {}
        text = f"The line is in state {graph.label(state)}. What is the least gap to the next start?"
        yield Question(text, time(gap), why, [gaps], faults=faults, hard=bool(hasty))
        older = ", ".join(show(time(age + gap)) for age in ages)
        old = show(time(graph.conditions.horizon - graph.conditions.least))
        why = (
            f"The ages become {older}, and the new job has 0. A job aged {old} or more is forgotten, "
            "since it can clash with no later one."
        )
        options = {k: graph.label(k) for k in range(min(len(graph.states), max(after + 1, 8)))}
        text = f"From {graph.label(state)}, which state does the gap {show(time(gap))} lead to?"
        hint = f"Add the gap to each age, and put in 0 for the new job. Forget ages of {old} or more."
        yield Question(text, after, why, [gaps], options, {k: hint for k in options if k != after})
