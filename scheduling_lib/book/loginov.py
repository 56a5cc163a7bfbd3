"""Loginov's "A remark on Johnson's algorithm": the rule by subtraction."""

from collections.abc import Iterator

from ..model import Number
from .johnson import A, B, Pairs, Tie


def by_subtraction(left: Pairs, tie: Tie = lambda cell: 0) -> Iterator[tuple[int, int, Number, Pairs]]:
    """Use the lemma until a time is 0. With 0 on A its job goes first among those left; on B, last.

    Loginov (1973).

    >>> list(by_subtraction({1: (3, 2), 2: (1, 2)}))
    [(2, 0, 1, {1: (2, 1), 2: (0, 1)}), (1, 1, 1, {1: (1, 0)})]
    """
    while left:
        amount = min(map(min, left.values()))
        left = {job: (a - amount, b - amount) for job, (a, b) in left.items()}
        zeros = [(job, machine) for job in left for machine in (A, B) if left[job][machine] == 0]
        job, machine = min(zeros, key=tie)
        yield job, machine, amount, dict(left)
        del left[job]
