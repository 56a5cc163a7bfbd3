from .later.conflicts import branch_on_conflicts  # noqa: F401 (released here)
