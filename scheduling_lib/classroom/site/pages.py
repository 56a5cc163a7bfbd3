"""Turns a notebook into one that needs no kernel: each widget becomes its pictures."""

import hashlib
import html
import json
import re
from base64 import b64decode
from pathlib import Path
from typing import Any

import nbformat

from ...widgets.kit.screen import ALL_STEPS
from ..notebooks import run

_STILL = '<p class="still">A still picture. In the notebook, this is a widget whose data you can change.</p>'
_BUTTONS = (
    '<button data-move="-1">◀ Back</button> <button data-move="1">Next ▶</button> '
    '<button data-play>Play</button> <input type="range" min="1" aria-label="Step"> <output></output>'
)


def for_the_site(text: str) -> str:
    """Markdown with its links turned from notebooks and documents to their pages."""
    text = re.sub(r"\]\((?!\w+:)([^)#]+)\.(?:ipynb|md)(#[^)]*)?\)", r"](\1.html\2)", text)
    text = re.sub(r"\.html#cell-id=", ".html#", text).replace("README.html", "index.html")
    return re.sub(r"^(\$\$.+\$\$)$", r"\n\1\n", text, flags=re.M)


class _Pictures:
    """Stores each distinct picture once, and gives its address from one page."""

    def __init__(self, source: Path, page: Path) -> None:
        self.folder = source / "_static" / "pictures"
        self.folder.mkdir(parents=True, exist_ok=True)
        self.address = "../" * (len(page.parts) - 1) + "_static/pictures/"

    def store(self, encoded: str) -> str:
        name = hashlib.sha256(encoded.encode()).hexdigest()[:16] + ".png"
        (self.folder / name).write_bytes(b64decode(encoded))
        return self.address + name

    def linked(self, svg: str) -> str:
        """The SVG with each plot in it stored as a file."""
        embedded = r'(<image [^<>]*href=")data:image/png;base64,([^"]+)'
        return re.sub(embedded, lambda found: found[1] + self.store(found[2]), svg)


def _plot(output: Any, pictures: _Pictures) -> str:
    alt = html.escape(output.metadata["image/png"]["alt"])
    return f'<img src="{pictures.store(output.data["image/png"])}" alt="{alt}">'


def _widget(record: Any, pictures: _Pictures) -> str:
    """A widget's steps, for stepper.js. The first also stands in the page, for a reader with no scripts."""
    steps = [(text, pictures.linked(svg), height) for text, svg, height in record["steps"]]
    text, svg, _ = steps[record["first"] - 1]
    shown = f'<p role="status">{html.escape(text)}</p><div class="scene">{svg}</div>'
    data = f'data-steps="{html.escape(json.dumps(steps))}" data-first="{record["first"]}"'
    if len(steps) == 1:
        return f'<div class="mathjax_ignore" {data}>{shown}{_STILL}</div>'
    return f'<div class="stepper mathjax_ignore" {data}><div>{_BUTTONS}</div>{shown}</div>'


def write_page(project: Path, page: Path, source: Path) -> None:
    """Run the notebook at project/page, and write its static form to source/page."""
    notebook = run(nbformat.read(project / page, 4), (project / page).parent, SCHEDULING_ALL_STEPS="1")
    pictures = _Pictures(source, page)
    cells: list[nbformat.NotebookNode] = []
    for cell in notebook.cells:
        if cells and cell.metadata.get("tags"):  # the index links to these
            cells.append(nbformat.v4.new_markdown_cell(f'<span id="{cell.id}"></span>'))
        if cell.cell_type == "markdown":
            anchor = f'\n\n<span id="{cell.id}"></span>' * (not cells)
            cell.source = for_the_site(cell.source) + anchor
        if "solution" in cell.metadata.get("tags", ()):
            cell.metadata.tags = ["hide-cell"]
        for output in cell.get("outputs", ()):
            if ALL_STEPS in output.get("data", {}):
                output.data, output.metadata = {"text/html": _widget(output.data[ALL_STEPS], pictures)}, {}
            elif "image/png" in output.get("data", {}):
                output.data, output.metadata = {"text/html": _plot(output, pictures)}, {}
        cells.append(cell)
    notebook.cells = cells
    (source / page).parent.mkdir(parents=True, exist_ok=True)
    nbformat.write(notebook, source / page)
