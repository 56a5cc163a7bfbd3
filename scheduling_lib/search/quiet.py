"""HiGHS prints a debugging line from C++, past `sys.stdout`, and has no option that stops it."""

import os
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from tempfile import TemporaryFile
from threading import Lock
from typing import IO

_STDOUT = 1
_diverted = Lock()  # two threads that both swapped the stream could leave it swapped


@contextmanager
def highs_kept_quiet() -> Iterator[None]:
    """Hold back the process's output, and then pass on all but HiGHS's lines."""
    with ExitStack() as undo:
        if _diverted.acquire(blocking=False):
            undo.callback(_diverted.release)
            with suppress(OSError):  # no stream to divert, or nowhere to hold it
                original = undo.enter_context(open(os.dup(_STDOUT), "wb"))
                held = undo.enter_context(TemporaryFile())
                undo.callback(_pass_on, held, original)
                os.dup2(held.fileno(), _STDOUT)
        yield


def _pass_on(held: IO[bytes], original: IO[bytes]) -> None:
    os.dup2(original.fileno(), _STDOUT)
    held.seek(0)
    original.writelines(line for line in held if not line.startswith(b"HighsMipSolverData::"))
