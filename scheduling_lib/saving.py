"""`save`: picks the writer for a thing and a file's ending."""

import io
import os
from pathlib import Path
from typing import Any

from .files.saved import to_json
from .files.writing import to_csv, to_xlsx, write_whole
from .model import InputError, Problem, Schedule, Table, quote

ENDINGS = (".json", ".csv", ".xlsx", ".png", ".svg", ".pdf")


def file_bytes(thing: Any, ending: str) -> bytes:
    """What `save` would write to a file with this ending."""
    if ending not in ENDINGS:
        raise InputError(f"Cannot save as {quote(ending)}. End the name with one of: {', '.join(ENDINGS)}.")
    if ending == ".json":
        problem = getattr(thing, "problem", thing)
        if not isinstance(problem, Problem):
            raise InputError(f"A .json file holds a problem, not {quote(thing)}.")
        return to_json(problem).encode(errors="backslashreplace")  # which is also JSON's way with half a pair
    if ending in (".csv", ".xlsx"):
        schedule = getattr(thing, "schedule", thing)
        table = schedule.table() if isinstance(schedule, Schedule) else thing
        if not isinstance(table, Table):
            raise InputError(
                f"A {ending} file holds a schedule or a table, not {quote(thing)}. Problems go to .json."
            )
        return to_csv(table) if ending == ".csv" else to_xlsx(table)
    if ending == ".svg" and not hasattr(thing, "savefig"):
        from .scenes import show

        shown = show(thing)
        if not any(scene.plot for scene in shown.scenes):  # a plot is sharper by matplotlib
            return shown.svg.encode()
    from .figures import draw

    stream = io.BytesIO()
    (thing if hasattr(thing, "savefig") else draw(thing)).savefig(stream, format=ending[1:], dpi=200)
    return stream.getvalue()


def save(thing: object, path: str | os.PathLike[str]) -> Path:
    """Save a problem (.json), a schedule or table (.csv, .xlsx) or a picture (.png, .svg, .pdf).

    A result stands for its problem, its schedule or its chart. A failed save leaves the old file whole.
    """
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"The second argument of save is the file's name, not {quote(path)}.")
    file = Path(path)
    write_whole(file, file_bytes(thing, file.suffix.lower()))
    return file
