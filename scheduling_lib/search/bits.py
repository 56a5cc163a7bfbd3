"""Sets of small whole numbers, as the bits of an integer."""

from collections.abc import Iterator


def members(subset: int) -> Iterator[int]:
    """The numbers in the set, least first.

    >>> list(members(0b10110))
    [1, 2, 4]
    """
    while subset:
        lowest = subset & -subset
        yield lowest.bit_length() - 1
        subset ^= lowest
