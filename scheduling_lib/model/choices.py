"""Arguments that name one of a few things."""

from collections.abc import Collection

from .errors import InputError, quote


def one_of(names: Collection[str], given: object, noun: str) -> str:
    """A user's choice among these names. The error lists them.

    >>> one_of(["machine", "job"], "job", "bound")
    'job'
    """
    if not isinstance(given, str) or given not in names:
        raise InputError(f"Unknown {noun} {quote(given)}. Choose from: {', '.join(names)}.")
    return given
