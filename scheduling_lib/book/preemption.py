"""Lecture 4.1: the moves that remove needless interruptions. Chapter 4, §1.

A schedule is a list of pieces, each with its job, machine, start and end. `cut` splits them at given
times, `joined` joins those that touch, and `interruptions` pairs each with the one that resumes its job.
"""

from collections.abc import Callable, Iterable, Iterator
from itertools import pairwise
from math import inf
from typing import NamedTuple

from ..model import Number
from ..model import Operation as Piece
from ..model.pieces import Pieces, cut, interruptions, joined


class Move(NamedTuple):
    """A move, the two pieces that it is about, and the schedule after it."""

    name: str
    one: Piece
    other: Piece
    after: Pieces


# Theorem 4.1.1: one machine, with release dates.


def slide(pieces: Pieces, moved: Piece, until: Number) -> Pieces:
    """Gather and postpone, of Theorem 4.1.1: one piece ends at `until`, and those that it passes move up.

    >>> [(p.job, p.end) for p in slide([Piece(1, 1, 0, 2), Piece(2, 1, 2, 3)], Piece(1, 1, 0, 2), 3)]
    [(2, 1), (1, 3)]
    """
    length, result = moved.end - moved.start, []
    for job, machine, start, end in pieces:
        if start == moved.start:
            start, end = until - length, until
        elif moved.end <= start < until:
            start, end = start - length, end - length
        result.append(Piece(job, machine, start, end))
    return joined(result)


def trade(pieces: Pieces, inside: Piece, beyond: Piece) -> Pieces:
    """The operation O of Theorem 4.1.1: two jobs exchange the front of `inside` for the back of `beyond`.

    >>> pieces = [Piece(2, 1, 0, 1), Piece(1, 1, 1, 3)]
    >>> [(p.job, p.end) for p in trade(pieces, *pieces)]
    [(1, 2), (2, 3)]
    """
    amount = min(inside.end - inside.start, beyond.end - beyond.start)
    new_job = {inside.start: beyond.job, beyond.end - amount: inside.job}
    pieces = cut(pieces, inside.start + amount, beyond.end - amount)
    return joined(Piece(new_job.get(start, job), machine, start, end) for job, machine, start, end in pieces)


def next_move(pieces: Pieces, low: Number, high: Number) -> Move | None:
    """What Theorem 4.1.1 does next between two release dates: gather, or else trade, or else postpone.

    >>> next_move([Piece(1, 1, 0, 1), Piece(2, 1, 1, 2), Piece(1, 1, 2, 3)], 0, 2).name
    'postpone'
    """
    pieces = cut(pieces, low, high)
    for stop, resume in interruptions(pieces):
        if low <= stop.start and resume.end <= high:
            return Move("gather", stop, resume, slide(pieces, stop, resume.start))
    last = {piece.job: piece for piece in pieces}  # each job's last piece
    unfinished = [piece for piece in pieces if low <= piece.start < high < last[piece.job].end]
    unfinished.sort(key=lambda piece: last[piece.job].end)
    if unfinished:
        inside, beyond = unfinished[-1], last[unfinished[0].job]
        if len(unfinished) > 1:  # the job that ends first takes time from the one that ends last
            return Move("trade", inside, beyond, trade(pieces, inside, beyond))
        if inside.end < high:
            return Move("postpone", inside, beyond, slide(pieces, inside, high))
    return None


def only_at_releases(pieces: Pieces, releases: Iterable[Number]) -> Iterator[tuple[Number, Number, Move]]:
    """Theorem 4.1.1: mend one interval after another. Yields each move, with its interval.

    >>> pieces = [Piece(1, 1, 0, 1), Piece(2, 1, 1, 2), Piece(1, 1, 2, 3)]
    >>> [(low, high, move.name) for low, high, move in only_at_releases(pieces, [0, 0])]
    [(0, inf, 'gather')]
    """
    for low, high in pairwise(sorted({0, *releases, inf})):
        while move := next_move(pieces, low, high):
            yield low, high, move
            pieces = move.after


# Theorem 4.1.2: any number of machines, with all jobs there from the start.


def exchange(pieces: Pieces, stop: Piece, resume: Piece) -> Pieces:
    """O₁ of Theorem 4.1.2: where a job only changes machines, the two machines exchange all that follows.

    >>> pieces = [Piece(1, 1, 0, 2), Piece(1, 2, 2, 3)]
    >>> exchange(pieces, *pieces)
    [Operation(job=1, machine=1, start=0, end=3)]
    """
    other = {stop.machine: resume.machine, resume.machine: stop.machine}
    return joined(
        Piece(job, other.get(machine, machine) if start >= stop.end else machine, start, end)
        for job, machine, start, end in pieces
    )


def close_gaps(pieces: Pieces) -> Pieces:
    """O₂ of Theorem 4.1.2: each piece starts as soon as its machine is free.

    >>> close_gaps([Piece(1, 1, 4, 6)])
    [Operation(job=1, machine=1, start=0, end=2)]
    """
    closed: Pieces = []
    for job, machine, start, end in pieces:
        free = closed[-1].end if closed and closed[-1].machine == machine else 0
        closed.append(Piece(job, machine, free, free + end - start))
    return joined(closed)


def poured(pieces: Pieces, stop: Piece, resume: Piece, amount: Number) -> Pieces:
    """O₃ of Theorem 4.1.2: `stop` shrinks by `amount` and `resume` grows; what follows each moves with it.

    >>> pieces = [Piece(1, 1, 0, 2), Piece(1, 2, 3, 4)]
    >>> poured(pieces, *pieces, 2)
    [Operation(job=1, machine=2, start=3, end=6)]
    """
    result = []
    for piece in pieces:
        start, end = piece.start, piece.end
        for changed, growth in ((stop, -amount), (resume, amount)):
            if piece == changed:
                end += growth
            elif piece.machine == changed.machine and piece.start > changed.start:
                start, end = start + growth, end + growth
        if start < end:
            result.append(Piece(piece.job, piece.machine, start, end))
    return result


def pouring_limits(pieces: Pieces, stop: Piece, resume: Piece) -> tuple[Number, Number]:
    """How much O₃ can pour back, and how much forward: until a piece is empty, or two of a job touch.

    Theorem 4.1.2 pours whole pieces, which can put a job on two machines at once.

    >>> pieces = [Piece(1, 1, 0, 2), Piece(1, 2, 3, 6)]
    >>> pouring_limits(pieces, *pieces)
    (1, 2)
    """
    gaps = [  # those that shrink as the pieces behind `stop` move up
        after.start - before.end
        for before, after in interruptions(pieces)
        if after.machine == stop.machine and after.start >= stop.end
        if stop.machine != resume.machine or after.start < resume.start
    ]
    return min(resume.end - resume.start, resume.start - stop.end), min([stop.end - stop.start, *gaps])


def make_whole(pieces: Pieces, cost: Callable[[Pieces], Number]) -> Iterator[Move]:
    """Theorem 4.1.2: O₁ where it applies, or else O₃ at the latest interruption. O₂ is left for the end.

    >>> [move.name for move in make_whole([Piece(1, 1, 0, 2), Piece(1, 2, 3, 6)], lambda p: p[-1].end)]
    ['back', 'exchange']
    """
    while pairs := interruptions(pieces):
        seamless = [(stop, resume) for stop, resume in pairs if stop.end == resume.start]
        stop, resume = (seamless or pairs)[-1]
        if seamless:
            name, pieces = "exchange", exchange(pieces, stop, resume)
        else:
            back, forward = pouring_limits(pieces, stop, resume)
            later, sooner = poured(pieces, stop, resume, forward), poured(pieces, stop, resume, -back)
            if stop.machine == resume.machine or cost(later) <= cost(sooner):
                name, pieces = "forward", joined(later)
            else:
                name, pieces = "back", joined(sooner)
        yield Move(name, stop, resume, pieces)
