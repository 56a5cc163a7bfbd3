"""The time limit, the progress bar and the interrupt key, for every search."""

import math
import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from time import monotonic
from typing import Any, Self, TypeVar

from ..model import exact

T = TypeVar("T")
QUIET_SECONDS = 2.0  # a search shorter than this shows no bar
_ceiling = ContextVar("ceiling", default=math.inf)


def progress_wanted() -> bool:
    """Bars depend on the machine's speed, so SCHEDULING_PROGRESS=0 keeps them out of compared output."""
    return os.environ.get("SCHEDULING_PROGRESS") != "0"


def seconds(time_limit: object) -> float:
    """A user's time limit. None and infinity mean no limit."""
    return math.inf if time_limit in (None, math.inf) else float(exact(time_limit, "time_limit"))


@contextmanager
def searches_end_within(time_limit: float) -> Iterator[None]:
    """Cut short every search started inside, whatever its own limit."""
    token = _ceiling.set(min(_ceiling.get(), monotonic() + time_limit))
    try:
        yield
    finally:
        _ceiling.reset(token)


class Clock:
    """`with Clock(10) as clock:` and ask `clock.expired` as the search goes.

    An interrupt leaves the block quietly, so the code after it returns the best so far. A clock
    inside another ends no later than the outer one, and an interrupt expires them both.
    """

    def __init__(self, time_limit: float | None, label: str = "Searching") -> None:
        self.started = monotonic()
        self.deadline = min(self.started + seconds(time_limit), _ceiling.get())
        self.interrupted = False
        self._outer = _running.get()
        if self._outer:
            self.deadline = min(self.deadline, self._outer.deadline)
        self._label = label
        self._bar: Any = None
        self._next_report = self.started + QUIET_SECONDS if progress_wanted() else math.inf

    @property
    def left(self) -> float:
        return max(self.deadline - monotonic(), 0.0)

    @property
    def expired(self) -> bool:
        now = monotonic()
        (self._outermost() if self._outer else self)._report(now)
        return now >= self.deadline

    def watch(self, items: Iterable[T]) -> Iterator[T]:
        """The items, until time is up: this is how a generator of `book` is stopped."""
        for item in items:
            if self.expired:
                return
            yield item

    def _outermost(self) -> "Clock":
        return self._outer._outermost() if self._outer else self

    def _report(self, now: float) -> None:
        if now < self._next_report:
            return
        if self._bar is None:
            from tqdm.auto import tqdm

            total = self.deadline - self.started
            layout = "{desc}: {n:.0f} s" + (" of at most {total:.0f} {bar}" if total < math.inf else "")
            self._bar = tqdm(desc=self._label, total=total, bar_format=layout, leave=False)
        self._bar.update(min(now, self.deadline) - self.started - self._bar.n)
        self._next_report = now + 0.25

    def __enter__(self) -> Self:
        self._token = _running.set(self)
        return self

    def __exit__(self, kind: type[BaseException] | None, *details: object) -> bool:
        _running.reset(self._token)
        if self._bar is not None:
            self._bar.total = self._bar.n  # in a notebook, a bar that is not full stays, in red
            self._bar.close()
        clock = self if kind is KeyboardInterrupt else None
        while clock:
            clock.interrupted, clock.deadline = True, monotonic()
            clock = clock._outer
        return kind is KeyboardInterrupt


_running: ContextVar[Clock | None] = ContextVar("running", default=None)
