"""The pieces in which an interrupted job is served."""

from collections.abc import Iterable
from itertools import pairwise

from .numbers import Number, tidy
from .schedule import Operation as Piece

Pieces = list[Piece]


def joined(pieces: Iterable[Piece]) -> Pieces:
    """The pieces by machine and time. Touching pieces of a job on one machine are one."""
    result: Pieces = []
    for job, machine, start, end in sorted(pieces, key=lambda piece: piece[1:]):
        if result and (result[-1].job, result[-1].machine, result[-1].end) == (job, machine, start):
            start = result.pop().start
        result.append(Piece(job, machine, tidy(start), tidy(end)))
    return result


def interruptions(pieces: Iterable[Piece]) -> list[tuple[Piece, Piece]]:
    """Each piece that leaves its job unfinished, with the piece that resumes it; earliest first."""
    by_job = sorted(pieces, key=lambda piece: (piece.job, piece.start))
    pairs = [(stop, resume) for stop, resume in pairwise(by_job) if stop.job == resume.job]
    return sorted(pairs, key=lambda pair: pair[0].end)


def cut(pieces: Pieces, *times: Number) -> Pieces:
    """The same schedule, with a boundary between pieces at each of these rising times."""
    result = []
    for job, machine, start, end in pieces:
        inside = [time for time in times if start < time < end]
        result += [Piece(job, machine, a, b) for a, b in pairwise([start, *inside, end])]
    return result
