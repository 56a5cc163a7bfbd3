"""A result boiled down to what must not change by accident."""

import hashlib

from scheduling_lib.model import show_value

BY_HIGHS = ("model", "HiGHS")  # its choice among equal optima differs between machines


def digest(lines):
    return hashlib.sha256("\n".join(lines).encode()).hexdigest()[:10]


def summary(result):
    known = {"value": show_value(result.value), "optimal": result.optimal}
    if any(word in result.method for word in BY_HIGHS):
        return known
    nodes = result.tree.nodes if result.tree else ()
    return known | {
        "method": result.method,
        "order": show_value(result.order),
        "operations": digest(show_value(tuple(operation)) for operation in result.schedule.operations),
        "steps": [len(result.steps), digest(step.text for step in result.steps)],
        "tree": [len(nodes), digest(f"{n.parent} {n.label} {show_value(n.bound)} {n.status}" for n in nodes)],
    }
