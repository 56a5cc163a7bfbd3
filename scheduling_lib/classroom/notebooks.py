"""Lists, runs and signs the notebook files."""

import os
import sys
from pathlib import Path

import nbformat
from nbclient import NotebookClient
from nbformat import NotebookNode
from nbformat.sign import NotebookNotary

from .lab import WIDGET_VIEW

_BY_NAME = (
    "yue_han",
    "glebov",
    "your_own_problem",
    "rules",
    "for_instructors",
    "glossary",
    "notation",
    "complexity",
    "index",
    "errata",
)


def course_order(folder: Path) -> list[Path]:
    """The notebooks in reading order: the start, the chapters, the appendix."""

    def place(path: Path) -> tuple[bool, str, int, str]:
        later = _BY_NAME.index(path.stem) if path.stem in _BY_NAME else -1
        return path.parent != folder, path.parent.name, later, path.name

    paths = (p for p in folder.rglob("*.ipynb") if ".ipynb_checkpoints" not in p.parts)
    return sorted((path for path in paths if ".mine-" not in path.name), key=place)


def run(notebook: NotebookNode, folder: Path, **variables: str) -> NotebookNode:
    """Run All in a new kernel that works in `folder`, with these extra environment variables."""
    client = NotebookClient(notebook, timeout=600, record_timing=False, store_widget_state=False,
                            coalesce_streams=True)  # fmt: skip
    # A cell's output comes after a flood of messages from its widgets. By default nbclient waits four
    # seconds for it, and then goes on without it.
    client.iopub_timeout, client.raise_on_iopub_timeout = 600, True
    client.extra_arguments = ["--log-level=ERROR"]
    return client.execute(cwd=str(folder), env={**os.environ, "SCHEDULING_PROGRESS": "0", **variables})


def refresh(path: Path) -> None:
    """Store fresh outputs. A widget is stored as its still picture, which needs no kernel to show."""
    notebook = run(nbformat.read(path, 4), path.parent)
    for cell in notebook.cells:
        for output in cell.get("outputs", ()):
            output.get("data", {}).pop(WIDGET_VIEW, None)
    notebook.metadata.pop("widgets", None)
    notebook.metadata.language_info = {"name": "python"}
    draft = path.with_suffix(".draft")
    nbformat.write(notebook, draft)
    draft.replace(path)


def trust(path: Path) -> None:
    """Sign the notebook in Jupyter's own store. The file is not changed."""
    try:
        NotebookNotary().sign(nbformat.read(path, nbformat.NO_CONVERT))
    except (ValueError, nbformat.ValidationError):
        print(f"{path.name} is damaged, so it stays untrusted.")


if __name__ == "__main__":
    for name in sys.argv[2:]:
        {"refresh": refresh, "trust": trust}[sys.argv[1]](Path(name))
