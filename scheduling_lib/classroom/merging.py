"""Joins an instructor's changes to a notebook with a student's, cell by cell.

nbdime writes conflict marks into a cell that both changed, which then cannot run. nbgitpuller merges
the file's lines, and drops the instructor's where they meet the student's.
"""

import re
from copy import deepcopy

import nbformat
from nbformat import NotebookNode

NOTE = "**Your instructor has changed the next cell.** Your version is kept there. The new one reads:"


def _note(cell: NotebookNode) -> NotebookNode:
    fence = "`" * (1 + max([2, *map(len, re.findall("`+", cell.source))]))
    text = f"{NOTE}\n\n{fence}{'python' * (cell.cell_type == 'code')}\n{cell.source}\n{fence}"
    return nbformat.v4.new_markdown_cell(text, metadata={"slideshow": {"slide_type": "notes"}})


def _joined(old: NotebookNode | None, own: NotebookNode | None, new: NotebookNode) -> list[NotebookNode]:
    """What stands in the place of one of the instructor's cells."""
    is_revised = old is None or old.source != new.source
    if own is None:  # new, or deleted by the student
        return [new] * is_revised
    if not is_revised or own.source == new.source:
        return [NotebookNode(own, metadata=new.metadata) if old and old.metadata != new.metadata else own]
    return [new] if old and own.source == old.source else [_note(new), own]


def merged(old: NotebookNode, own: NotebookNode, new: NotebookNode) -> NotebookNode:
    """`new`, with what the student did to `old` to make `own`. Cells are matched by their ids."""
    olds, owns = ({cell.id: cell for cell in notebook.cells} for notebook in (old, own))
    shipped = {cell.id for cell in new.cells}
    # A cell that only the student has follows the same shipped cell as it did.
    following: dict[str | None, list[NotebookNode]] = {}
    previous = None
    for cell in own.cells:
        if cell.id in shipped:
            previous = cell.id
        elif cell.id not in olds or cell.source != olds[cell.id].source:
            following.setdefault(previous, []).append(cell)
    result = deepcopy(new)
    result.metadata, result.cells = own.metadata, following.get(None, [])
    for cell in new.cells:
        result.cells += _joined(olds.get(cell.id), owns.get(cell.id), cell) + following.get(cell.id, [])
    return result


def merged_files(old: bytes, own: bytes, new: bytes) -> bytes | None:
    """None unless all three are sound notebooks whose cells have ids."""
    try:
        notebooks = [nbformat.reader.reads(data.decode("utf-8")) for data in (old, own, new)]
        if any(len({cell.id for cell in nb.cells}) < len(nb.cells) for nb in notebooks):
            return None
        nbformat.validate(result := merged(*notebooks))
    except (ValueError, AttributeError, TypeError, nbformat.ValidationError):
        return None
    return f"{nbformat.writes(result)}\n".encode()
