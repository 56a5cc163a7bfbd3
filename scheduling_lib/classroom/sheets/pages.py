"""A sheet as printable HTML and as a notebook, and its key."""

import re
from collections.abc import Iterable, Iterator, Sequence
from hashlib import sha256
from html import escape
from typing import Any, NamedTuple

import nbformat
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from ...by_hand import script_of
from ...model import Step, Table, show
from ...scenes import frame
from .parts import Part, Topic

ANSWER_LINE = re.compile(r"^[ \t]*answer_(\d+[a-z]?)[ \t]*=(?!=)(.*)$", re.M)
_STYLE = """
body { font: 11pt/1.35 Georgia, serif; max-width: 46em; margin: 2em auto; padding: 0 1em; }
article + article { break-before: page; } article section, table, svg { break-inside: avoid; }
h1 { font-size: 1.5em; margin: 0.4em 0; } h2 { font-size: 1.1em; margin: 1.4em 0 0.3em; break-after: avoid; }
p { margin: 0.5em 0; } svg { max-width: 100%; height: auto; }
table { border-collapse: collapse; margin: 0.4em 0; } td, th { border: 1px solid #999; padding: 0.1em 0.6em; }
.box { display: flex; flex-wrap: wrap; gap: 0.5em; margin: 1em 0; }
.box::after { content: ""; flex: 1 0 6em; min-height: 1.35em; border-bottom: 1px solid; }
.answer::after { flex-basis: 16em; }
"""


class Sheet(NamedTuple):
    heading: str
    code: str
    course: str
    date: str
    tasks: Sequence[tuple[Topic, Any, list[Part]]]


def document(title: str, body: str) -> bytes:
    head = f'<meta charset="utf-8"><title>{escape(title)}</title><style>{_STYLE}</style>'
    return f'<!doctype html>\n<html lang="en"><head>{head}</head><body>{body}</body></html>\n'.encode()


def _task(number: int, topic: Topic, problem: Any, answer: Part) -> str:
    title = f"<h2>{number}. {topic.title} (lecture {topic.section})</h2>"
    return f"{title}<p>{escape(answer.text)}</p>{topic.table(problem)._repr_html_()}"


def _prompt(topic: Topic, part: Part) -> str:
    return part.text if part.letter else f"Answer ({topic.form}):"


def _intro(topic: Topic, parts: list[Part]) -> str:
    return f"<p><i>Working.</i> {topic.working.intro}</p>" * (len(parts) > 1 + topic.working.value)


def sheet(paper: Sheet) -> str:
    lines = [
        f"<p>Course: {escape(paper.course) or '_' * 40} &emsp; Date: {escape(paper.date) or '_' * 16}</p>",
        f"<h1>{escape(paper.heading)}</h1><p>Sheet code <b>{paper.code}</b>. Hand it in with your answers, "
        "and give each answer under its label, such as 1 or 1a.</p>",
    ]
    for number, (topic, problem, parts) in enumerate(paper.tasks, 1):
        boxes = [
            f'<p class="box{" answer" * (part.kind not in ("number", "choice"))}">'
            f"<span><b>{number}{part.letter}</b> {escape(_prompt(topic, part))}</span></p>"
            for part in parts
        ]
        boxes.insert(1 + topic.working.value, _intro(topic, parts))
        lines += ["<section>", _task(number, topic, problem, parts[0]), *boxes, "</section>"]
    return f"<article>{''.join(lines)}</article>"


def _worked(topic: Topic, problem: Any) -> Iterator[str]:
    """The method's steps, each after the arithmetic that `practice` would ask for."""
    script, sums = script_of(topic.method, problem, []), ""
    for item in script:
        if isinstance(item, Step):
            tables = (view._repr_html_() for view in item.views if isinstance(view, Table))
            yield f"<li>{sums}{escape(item.text)}{''.join(tables) * (item is not script[-1])}</li>"
            sums = ""
        elif not item.options:
            sums += f"<i>{escape(item.text)}</i> <b>{show(item.answer)}</b>. {escape(item.why)}<br>"


def key(paper: Sheet) -> str:
    lines = [f"<h1>Key to {escape(paper.heading)}</h1><p>Sheet code <b>{paper.code}</b>.</p>"]
    for number, (topic, problem, parts) in enumerate(paper.tasks, 1):
        worked = topic.method(problem)
        lines.append(_task(number, topic, problem, parts[0]))
        for part in parts:
            others = f" (one of {len(part.right)} right answers)" * (len(part.right) > 1)
            lines.append(
                f"<p><b>{number}{part.letter}</b> {escape(_prompt(topic, part))} <b>{part.right[0]}</b>{others}. "
                f"{escape(part.why)}</p>"
            )
        lines.append(f"<p>Method: {escape(worked.method)}.</p><ol>{''.join(_worked(topic, problem))}</ol>")
        lines.append(frame(worked.steps[-1]).svg)
    return "".join(lines)


def digest(sources: Iterable[str]) -> str:
    """Of a notebook's cells without the answers. It changes if a student writes anywhere else."""
    return sha256("".join(ANSWER_LINE.sub("", "\n".join(sources)).split()).encode()).hexdigest()[:16]


def notebook(paper: Sheet) -> bytes:
    def literal(text: str) -> str:
        """As character references, no mark in a name can act as Markdown, HTML or a formula."""
        return "".join(c if c.isalnum() or c in " :" else f"<span>&#{ord(c)};</span>" for c in text)

    top = literal(" · ".join(filter(None, [paper.course, paper.date])))
    cells = [
        new_markdown_cell(
            f"# {literal(paper.heading)}\n\n{top}\n\nSheet code {paper.code}. Type each answer between its quotation "
            "marks, save, and hand in this file. It is marked as it stands, and is not run."
        )
    ]
    for number, (topic, problem, parts) in enumerate(paper.tasks, 1):
        boxes = (f'# {_prompt(topic, part)}\nanswer_{number}{part.letter} = ""' for part in parts)
        task = _task(number, topic, problem, parts[0]) + _intro(topic, parts)
        cells += [new_markdown_cell(task), new_code_cell("\n\n".join(boxes))]
    for index, cell in enumerate(cells):
        cell.id = f"cell-{index}"  # random ids would make equal seeds give unequal files
    kernel = {"display_name": "Python 3", "language": "python", "name": "python3"}
    about = {"code": paper.code, "digest": digest(cell.source for cell in cells)}
    return nbformat.writes(
        new_notebook(cells=cells, metadata={"kernelspec": kernel, "sheet": about})
    ).encode()
