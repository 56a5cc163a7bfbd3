"""Which exercises a student has done, going by the verdicts in their saved notebooks."""

import json
from pathlib import Path
from typing import Any

from ..model import Table


def _mark(cell: dict[str, Any]) -> str:
    shown = (
        output.get("text") or output.get("data", {}).get("text/plain", "")
        for output in cell.get("outputs", ())
    )
    verdicts = [line[0] for text in shown for line in "".join(text).splitlines() if line[:1] in ("✓", "✗")]
    return verdicts[-1] if verdicts else "·"


def _marks(path: Path) -> list[str] | None:
    try:
        cells = json.loads(path.read_bytes())["cells"]
        return [_mark(cell) for cell in cells if "exercise" in cell["metadata"].get("tags", ())]
    except (OSError, ValueError, LookupError, TypeError, AttributeError):
        return None


def progress(folder: str | Path = ".") -> Table:
    """A row for each lecture under `folder` that has been begun. No notebook is run."""
    paths = (path for path in sorted(Path(folder).glob("[0-9]*/*.ipynb")) if ".mine-" not in path.name)
    lectures = {path.stem.replace("_", " "): _marks(path) for path in paths}
    rows = [
        (name, " ".join(marks) if marks else "The file cannot be read.")
        for name, marks in lectures.items()
        if marks is None or set(marks) - {"·"}
    ]
    every = [mark for marks in lectures.values() for mark in marks or ()]
    title = f"{every.count('✓')} of {len(every)} exercises done."
    return Table(("lecture", "exercises: ✓ right, ✗ not yet, · not tried"), rows, title)
