"""Turns a notebook into one that needs no kernel: each widget becomes its pictures."""

import hashlib
import html
import json
import re
from base64 import b64decode
from pathlib import Path
from typing import Any

import nbformat
from nbformat import NotebookNode
from nbformat.v4 import new_markdown_cell, new_output

from ...widgets.kit.screen import ALL_STEPS
from ..notebooks import run
from .links import Links, for_the_site

MOST_STEPS_PRINTED = 12  # a longer run is printed as its outcome alone
_ANSWERS = {"solution", "slip", "proof"}
_BUTTONS = (
    '<button data-move="-1">◀ Back</button> <button data-move="1">Next ▶</button> '
    '<button data-play>Play</button> <input type="range" min="1" aria-label="Step"> <output></output>'
)


class _Pictures:
    """Stores each distinct picture once, and gives its address from one page."""

    def __init__(self, source: Path, root: str) -> None:
        self.folder = source / "_static" / "pictures"
        self.folder.mkdir(parents=True, exist_ok=True)
        self.address = root + "_static/pictures/"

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
    return f'<div class="wide"><img src="{pictures.store(output.data["image/png"])}" alt="{alt}"></div>'


def _on_paper(steps: list[tuple[str, str, int]], first: int) -> str:
    """The finished picture, after the step that the prose is about and the whole tree if it lacks that."""
    last = len(steps)
    trees = [number for number, (_, svg, _) in enumerate(steps, 1) if 'data-key="tree' in svg]
    pictured = {first if first > 1 else last, *trees[-1:], last}
    parts = []
    for number, (text, svg, _) in enumerate(steps, 1):
        words = f"<p><b>Step {number} of {last}.</b> {html.escape(text)}</p>"
        if number in pictured:
            parts.append(f"<figure>{words}{svg}</figure>")
        elif last <= MOST_STEPS_PRINTED and first < last:
            parts.append(words)
    return f'<div class="on-paper mathjax_ignore">{"".join(parts)}</div>'


def _widget(record: Any, pictures: _Pictures, links: Links, cell: NotebookNode) -> str:
    """A widget's steps, for stepper.js. The first also stands in the page, for a reader with no scripts."""
    steps = [(text, pictures.linked(svg), height) for text, svg, height in record["steps"]]
    text, svg, _ = steps[record["first"] - 1]
    shown = f'<p role="status">{html.escape(text)}</p><div class="wide"><div class="scene">{svg}</div></div>'
    data = f'data-steps="{html.escape(json.dumps(steps))}" data-first="{record["first"]}"'
    if len(steps) == 1:
        body = f'<div class="still mathjax_ignore" {data}>{shown}</div>'
        action = "Take your turn" if "practice" in cell.metadata.get("tags", ()) else "Move it"
        note = links.note("A still picture.", action, cell.id)
    else:
        body = f'<div class="stepper mathjax_ignore" {data}><div>{_BUTTONS}</div>{shown}</div>'
        body += _on_paper(steps, record["first"])
        note = links.note("One recorded run.", "Change it", cell.id) if record["controls"] else ""
    return f'<div class="wide mathjax_ignore">{record["table"]}</div>{body}{note}'


def _fold(cell: NotebookNode) -> None:
    """Fold what the notebook folds, under its first line. An answer hides its output too."""
    tags = cell.metadata.setdefault("tags", [])
    is_answer = not _ANSWERS.isdisjoint(tags)
    if is_answer or cell.metadata.get("jupyter", {}).get("source_hidden"):
        tags.append("hide-cell" if is_answer else "hide-input")
        title = cell.source.partition("\n")[0].removeprefix("# ")
        prompt = title.replace("{", "{{").replace("}", "}}")  # MyST-NB formats it
        cell.metadata.mystnb = {"code_prompt_show": prompt, "code_prompt_hide": prompt}


def _freeze(cell: NotebookNode, pictures: _Pictures, links: Links) -> None:
    for output in cell.outputs:
        if ALL_STEPS in output.get("data", {}):
            shown = _widget(output.data[ALL_STEPS], pictures, links, cell)
        elif "image/png" in output.get("data", {}):
            shown = _plot(output, pictures)
        elif "image/svg+xml" in output.get("data", {}) and "text/html" in output.data:
            shown = f'<div class="wide">{output.data["text/html"]}</div>'
        else:
            continue
        output.data, output.metadata = {"text/html": shown}, {}
    if "exercise" in cell.metadata.get("tags", ()):  # in place of "Not answered yet."
        note = links.note("", "Check your answer", cell.id)
        cell.outputs[-1:] = [new_output("display_data", {"text/html": note})]


def write_page(project: Path, page: Path, source: Path) -> None:
    """Run the notebook at project/page, and write its static form to source/page."""
    notebook = run(nbformat.read(project / page, 4), (project / page).parent, SCHEDULING_ALL_STEPS="1")
    links = Links(page, page)
    pictures = _Pictures(source, links.root)
    cells: list[NotebookNode] = []
    for cell in notebook.cells:
        anchor = (
            f'<div class="anchor" id="cell-id={cell.id}"></div>'  # a link to a cell, as JupyterLab has it
        )
        if cells:
            cells.append(new_markdown_cell(anchor))
        if cell.cell_type == "code":
            _fold(cell)
            _freeze(cell, pictures, links)
        elif cells:
            cell.source = for_the_site(cell.source)
        else:
            cell.source = links.titled(f"{cell.source}\n\n{anchor}", "Run this notebook in your browser")
        cells.append(cell)
    notebook.cells = cells
    (source / page).parent.mkdir(parents=True, exist_ok=True)
    nbformat.write(notebook, source / page)
