"""Stops a search at a chosen look at the clock, so that no test depends on the machine's speed."""

import math

from scheduling_lib.search import Clock


def expire_after(monkeypatch, looks=math.inf, *, interrupt=False):
    """Let this many looks find time left; then it is up, or the user interrupts. Returns the looks made."""
    made = []

    def expired(clock):
        made.append(clock)
        if interrupt and len(made) == looks + 1:
            raise KeyboardInterrupt
        return clock.interrupted if interrupt else len(made) > looks

    monkeypatch.setattr(Clock, "expired", property(expired))
    return made
