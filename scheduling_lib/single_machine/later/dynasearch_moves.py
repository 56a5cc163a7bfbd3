"""The descent of dynasearch, which prices all swaps and shifts at once in NumPy."""

from functools import lru_cache
from typing import Any

import numpy as np

from ...search import Clock

WINDOW = 100  # all swaps of n jobs take n³/6 numbers, so a longer order is searched in windows
Array = np.ndarray[Any, Any]


@lru_cache(4)
def _indices(count: int) -> tuple[Array, Array, Array, Array, Array]:
    """Every pair of places i < j; and for each, the places k with i < k ≤ j, laid end to end."""
    last, first = np.tril_indices(count, -1)
    lengths = last - first
    offsets = np.cumsum(lengths) - lengths
    between = np.arange(lengths.sum()) - np.repeat(offsets - first - 1, lengths)
    return first, last, lengths, offsets, between


def _changes(times: Array, weights: Array, due: Array) -> Array:
    """For each pair i < j, what it adds to swap them, to put i after j, and to put j before i."""
    i, j, lengths, offsets, between = _indices(len(times))
    ends = np.cumsum(times)
    lateness = ends - due
    cost = weights * np.maximum(lateness, 0)

    def change(k: Array, delay: Array) -> Array:
        return weights[k] * np.maximum(lateness[k] + delay, 0) - cost[k]

    i_later, j_sooner = change(i, ends[j] - ends[i]), change(j, ends[i] - times[i] + times[j] - ends[j])
    # Row m holds running sums of what the jobs add if each moves by the time of job m.
    ahead = np.cumsum(weights * np.maximum(lateness - times[:, None], 0) - cost, axis=1)
    behind = np.cumsum(weights * np.maximum(lateness + times[:, None], 0) - cost, axis=1)
    gap = times[j] - times[i]
    shifted = weights[between] * np.maximum(lateness[between] + np.repeat(gap, lengths), 0)
    so_far = np.cumsum(cost)
    swap = np.add.reduceat(shifted, offsets) - so_far[j] + so_far[i] - change(j, gap) + i_later + j_sooner
    postpone = i_later + ahead[i, j] - ahead[i, i]
    advance = j_sooner + behind[j, j - 1] - behind[j, i] + change(i, times[j])
    return np.array([swap, postpone, advance])


def _dynasearch_step(order: Array, data: Array, start: float) -> bool:
    """Make the best set of moves that do not overlap, found by recursion. False if none helps."""
    times, weights, due = data[:, order]
    changes = _changes(times, weights, due - start)
    i, j = _indices(len(order))[:2]
    best = changes.min(axis=0)
    helpful = np.flatnonzero(best < -1e-12 * weights.sum() * (start + times.sum() + abs(due).max()))
    if not len(helpful):
        return False
    gain, chosen = [0.0], [-1]  # for the first k places: the best total change, and its last move
    for pair, first, last, change in zip(
        *(a.tolist() for a in (helpful, i[helpful], j[helpful], best[helpful])), strict=True
    ):
        while len(gain) < last + 2:
            gain.append(gain[-1])
            chosen.append(chosen[-1])
        if gain[first] + change < gain[-1]:
            gain[-1], chosen[-1] = gain[first] + change, pair
    pair = chosen[-1]
    while pair >= 0:
        first, last, kind = i[pair], j[pair], changes[:, pair].argmin()
        head, *middle, tail = order[first : last + 1].tolist()
        order[first : last + 1] = ([tail, *middle, head], [*middle, tail, head], [tail, head, *middle])[kind]
        pair = chosen[first]
    return True


def descend(order: Array, data: Array, clock: Clock) -> None:
    """Improve the order in place until no move within a window helps."""
    width = len(order) if len(order) <= WINDOW else 40
    firsts = [*range(0, len(order) - width, width // 2), len(order) - width]
    stale = set(range(len(firsts)))
    while stale:
        for index in sorted(stale):
            if clock.expired:
                return
            stale.remove(index)
            at = firsts[index]
            window = order[at : at + width].copy()
            if _dynasearch_step(window, data, data[0, order[:at]].sum()):
                order[at : at + width] = window
                stale.update(range(max(index - 2, 0), min(index + 3, len(firsts))))
