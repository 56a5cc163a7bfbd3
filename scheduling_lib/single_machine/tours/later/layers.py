"""The recursion (4.17), with all sets of one size worked at once."""

from collections.abc import Sequence

import numpy as np

from ....search import Clock
from ..basics import Array


def fill_table(matrix: Array, repeats: Sequence[int], clock: Clock) -> Array | None:
    """table[k, Q], where bit i − 1 of Q says that city i is in the set."""
    count = len(matrix) - 1
    never = int(matrix.max()) * sum(repeats) + 1
    matrix = matrix.astype(np.int32) if never < 2**30 else matrix
    table = np.zeros((count + 1, 1 << count), matrix.dtype)
    table[:, 0] = repeats[0] * matrix[0]
    sizes = np.bitwise_count(np.arange(1 << count))
    for size in range(1, count + 1):
        sets = np.flatnonzero(sizes == size)
        layer = np.full((count + 1, len(sets)), never, matrix.dtype)
        for i in range(1, count + 1):
            if clock.expired:
                return None
            arrival = table[i, sets ^ 1 << i - 1]
            arrival[sets & 1 << i - 1 == 0] = never
            np.minimum(layer, arrival + repeats[size] * matrix[i, :, None], out=layer)
        table[:, sets] = layer
    return table
