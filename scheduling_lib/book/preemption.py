"""Lecture 4.1: the moves that remove needless interruptions. Chapter 4, §1."""

from collections.abc import Callable, Iterable, Iterator
from itertools import pairwise
from math import inf

from ..model import Number
from ..model import Operation as Piece
from ..model.pieces import Pieces, cut, interruptions, joined

Move = tuple[str, Piece, Piece, Pieces]  # its name, the two pieces that it is about, the schedule after it


def poured(pieces: Pieces, stop: Piece, resume: Piece, amount: Number) -> Pieces:
    """Pouring, §4.1.3: `stop` shrinks by `amount` and `resume` grows; what follows each moves with it.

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
            elif piece.machine == changed.machine and piece.start >= changed.end:
                start, end = start + growth, end + growth
        if start < end:
            result.append(Piece(piece.job, piece.machine, start, end))
    return result


def traded(pieces: Pieces, inside: Piece, beyond: Piece) -> Pieces:
    """The trade of Theorem 4.1.1: two jobs exchange the front of `inside` for the back of `beyond`.

    >>> pieces = [Piece(2, 1, 0, 1), Piece(1, 1, 1, 3)]
    >>> [(p.job, p.end) for p in traded(pieces, *pieces)]
    [(1, 2), (2, 3)]
    """
    amount = min(inside.end - inside.start, beyond.end - beyond.start)
    new_job = {inside.start: beyond.job, beyond.end - amount: inside.job}
    pieces = cut(pieces, inside.start + amount, beyond.end - amount)
    return joined(Piece(new_job.get(start, job), machine, start, end) for job, machine, start, end in pieces)


def next_move(pieces: Pieces, low: Number, high: Number) -> Move | None:
    """What Theorem 4.1.1 does next between two release dates: gather, or else trade, or else postpone.

    >>> next_move([Piece(1, 1, 0, 1), Piece(2, 1, 1, 2), Piece(1, 1, 2, 3)], 0, 2)[0]
    'postpone'
    """
    pieces = cut(pieces, low, high)
    for stop, resume in interruptions(pieces):
        if low <= stop.start and resume.end <= high:
            return "gather", stop, resume, poured(pieces, stop, resume, stop.end - stop.start)
    last = {piece.job: piece for piece in pieces}  # each job's last piece
    unfinished = [piece for piece in pieces if low <= piece.start < high < last[piece.job].end]
    unfinished.sort(key=lambda piece: last[piece.job].end)
    if unfinished:
        inside, beyond = unfinished[-1], last[unfinished[0].job]
        if len(unfinished) > 1:  # the job that ends first takes time from the one that ends last
            return "trade", inside, beyond, traded(pieces, inside, beyond)
        if inside.end < high:
            empty, length = Piece(inside.job, 1, high, high), inside.end - inside.start
            return "postpone", inside, beyond, poured([*pieces, empty], inside, empty, length)
    return None


def only_at_releases(pieces: Pieces, releases: Iterable[Number]) -> Iterator[tuple[Number, Number, Move]]:
    """Theorem 4.1.1: mend one interval after another. Yields each move, with its interval.

    >>> pieces = [Piece(1, 1, 0, 1), Piece(2, 1, 1, 2), Piece(1, 1, 2, 3)]
    >>> [(low, high, move[0]) for low, high, move in only_at_releases(pieces, [0, 0])]
    [(0, inf, 'gather')]
    """
    for low, high in pairwise(sorted({0, *releases, inf})):
        while move := next_move(pieces, low, high):
            yield low, high, move
            pieces = joined(move[-1])


def pouring_limits(pieces: Pieces, stop: Piece, resume: Piece) -> tuple[Number, Number]:
    """How far §4.1.3 may pour back, and how far forward: until a piece is empty, or two of a job touch.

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
    """Theorem 4.1.2: O₁ where a job only changes machines, or else O₃ at the latest interruption.

    >>> [move[0] for move in make_whole([Piece(1, 1, 0, 2), Piece(1, 2, 3, 6)], lambda p: p[-1].end)]
    ['back', 'exchange']
    """
    while pairs := interruptions(pieces):
        seamless = [(stop, resume) for stop, resume in pairs if stop.end == resume.start]
        stop, resume = (seamless or pairs)[-1]
        if seamless:  # the two machines exchange all that follows
            other = {stop.machine: resume.machine, resume.machine: stop.machine}
            past = [piece for piece in pieces if piece.start < stop.end]
            future = [piece for piece in pieces if piece.start >= stop.end]
            future = [Piece(job, other.get(machine, machine), *span) for job, machine, *span in future]
            name, pieces = "exchange", joined(past + future)
        else:
            back, forward = pouring_limits(pieces, stop, resume)
            later, sooner = poured(pieces, stop, resume, forward), poured(pieces, stop, resume, -back)
            if stop.machine == resume.machine or cost(later) <= cost(sooner):
                name, pieces = "forward", joined(later)
            else:
                name, pieces = "back", joined(sooner)
        yield name, stop, resume, pieces
