"""Problems written as an (s, t) recurrence. Chapter 2, paragraph 5.2."""

import math
from collections.abc import Iterable, Sequence
from functools import partial
from itertools import count

from ..book.recursion import Neighbourhood, add_arc, add_cycle, add_unit
from ..model import Changeovers, FlowShop, InputError, Number, SingleMachine, exact, quote, show, whole
from ..model.numbers import listed
from .orders import Pair, PartialOrder, expect
from .recursion import Recurrence


def fines(texts: SingleMachine) -> Recurrence:
    """Total weighted tardiness, with s = 1 and t = 0."""
    expect(texts, SingleMachine)
    if any(texts.release_date(text) for text in texts.jobs):
        raise InputError(f"With the release dates {quote(texts.release)}, a set does not tell when it ends.")

    def step(total: Number, around: Neighbourhood) -> Number:
        (text,) = around.recent
        day = sum(map(texts.time, around.earlier)) + texts.time(text)
        return total + texts.weight(text) * max(day - texts.due_date(text), 0)

    return Recurrence(len(texts.jobs), step, precedence=texts.precedence)


def path_through_all(lengths: Sequence[Sequence[Number]], precedence: Sequence[Pair] = ()) -> Recurrence:
    """Example 1: from node 1 to node n through every other, with s = 2. A missing arc has length ∞."""
    rows = [listed(row, "A row of lengths") for row in listed(lengths, "lengths")]
    table = [
        [math.inf if v == math.inf else exact(v, f"lengths, from {i} to {j}") for j, v in enumerate(row, 1)]
        for i, row in enumerate(rows, 1)
    ]
    n = len(Changeovers([[0] * len(row) for row in rows]).matrix)  # checks that it is square
    ends = [(1, k) for k in range(2, n + 1)] + [(k, n) for k in range(2, n)]
    return Recurrence(n, partial(add_arc, table), s=2, precedence=[*ends, *PartialOrder(n, precedence).pairs])


def tool_changes(
    times: Sequence[Number], tools: Sequence[str], change: Number, memory: int = 1,
    savings: Iterable[tuple[int, int, Number]] = (), precedence: Sequence[Pair] = (),
) -> Recurrence:  # fmt: skip
    """Example 2: operations on one part, with s = `memory` + 1.

    A tool takes `change` to fetch, unless one of the last `memory` operations used it. A saving
    (i, j, time) shortens operation j if i has been done at any time before.
    """
    main = [exact(time, f"times, operation {k}") for k, time in enumerate(listed(times, "times"), 1)]
    kit, fetch = listed(tools, "tools"), exact(change, "change")
    if len(kit) != len(main):
        raise InputError(f"tools has {len(kit)} entries, {quote(kit)}, but times has {len(main)}.")
    saved = [(i, j, exact(time, f"The saving of {i} on {j}")) for i, j, time in savings]
    for i, j, _ in saved:
        PartialOrder(len(main), [(i, j)])  # checks the two numbers

    def step(total: Number, around: Neighbourhood) -> Number:
        *last, now = around.recent
        at_hand = any(kit[k - 1] == kit[now - 1] for k in last)
        saving = sum(time for i, j, time in saved if j == now and (i in around.earlier or i in last))
        return total + max(main[now - 1] - saving, 0) + (0 if at_hand else fetch)

    return Recurrence(len(main), step, s=whole(memory, "memory") + 1, precedence=precedence)


def indexing_machine(
    times: Sequence[Sequence[Number]], transfer: Number = 0, precedence: Sequence[Pair] = ()
) -> Recurrence:
    """Example 3: all parts move on together, once the slowest is done. With m positions, t = m − 1."""
    line, move = FlowShop(times), exact(transfer, "transfer")
    step = partial(add_cycle, line.times, move)
    return Recurrence(len(line.jobs), step, t=line.machines - 1, precedence=precedence)


def reliability(
    units: Sequence[Sequence[tuple[Number, Number]]], budget: Number, *, by_money: bool = False
) -> Recurrence:
    """Example 4: a (cost, reliability) offer for each unit, within a budget. F is minus the product.

    The offers are numbered from 1 through all units. `by_money` merges states that have spent the same.
    """
    limit, numbers, options = exact(budget, "budget"), count(1), []
    versions: dict[int, tuple[Number, Number]] = {}
    for unit, offered in enumerate(listed(units, "units"), 1):
        options.append([next(numbers) for _ in offered])
        for k, (cost, chance) in zip(options[-1], offered, strict=True):
            cost = exact(cost, f"A cost of unit {unit}")
            chance = exact(chance, f"A reliability of unit {unit}")
            if chance > 1:
                raise InputError(f"A reliability of unit {unit} is {show(chance)}; it cannot exceed 1.")
            versions[k] = cost, chance

    def spent(chosen: Iterable[int]) -> Number:
        return sum(versions[k][0] for k in chosen)

    step = partial(add_unit, versions, limit)
    return Recurrence(len(options), step, start=-1, options=options, summary=spent if by_money else None)
