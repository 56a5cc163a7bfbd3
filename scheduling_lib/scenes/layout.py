"""Which diagram each kind of thing gets."""

from collections.abc import Collection, Iterable
from dataclasses import replace
from functools import singledispatch
from importlib import import_module
from textwrap import wrap

from ..model import Finding, Gantt, Graph, InputError, Result, Schedule, Step, Table, Tree, quote
from .gantt import gantt
from .graph import graph
from .shapes import Scene, Shape, Text
from .style import FONT, WIDTH, text_width
from .table import table
from .tree import tree

# The function that lays out each class of a chapter. Its module loads when one is first drawn.
_OF_CHAPTERS = {
    "Project": "introduction.project",
    "Timetable": "introduction.timetable",
    "Links": "links.links",
    "MatrixPath": "table.matrix_path",
    "Windows": "windows.windows",
    "LineResult": "transfers.line_result",
    "Timeline": "transfers.timeline",
    "Scene": "transfers.line_now",
    "Gaps": "transfers.gaps",
}


def _is_ours(kind: type) -> bool:
    return kind.__module__.startswith("scheduling_lib.")


@singledispatch
def lay_out(thing: object) -> Iterable[object]:
    """A thing's scenes, or simpler things to draw for it. Register a new kind, and every widget can show it."""
    if any(map(_is_ours, type(thing).__mro__)) and hasattr(thing, "view"):
        return [thing.view()]
    raise InputError(f"Cannot draw {quote(thing)}. Give a result, a schedule, a step or a view.")


def scenes_of(things: Iterable[object], opened: Collection[int] = ()) -> list[Scene]:
    scenes = []
    for thing in things:
        if isinstance(thing, Scene):
            scenes.append(thing)
            continue
        if isinstance(thing, Tree) and opened:
            thing = replace(thing, opened={*thing.opened, *opened})
        for kind in type(thing).__mro__:
            if _is_ours(kind) and kind.__name__ in _OF_CHAPTERS and kind not in lay_out.registry:
                module, name = _OF_CHAPTERS[kind.__name__].split(".")
                lay_out.register(kind, getattr(import_module(f".{module}", __package__), name))
        scenes += scenes_of(lay_out(thing), opened)
    return scenes


def _sentence(text: str) -> Scene:
    lines = wrap(text, int(0.9 * WIDTH * len(text) / (text_width(" ".join(text.split())) or 1)) or 1)
    parts = [Text(10, 22 + 27 * row, words, FONT, anchor="start") for row, words in enumerate(lines)]
    return Scene("sentence", [Shape(parts)], 18 + 27 * len(lines), text)


lay_out.register(Gantt, lambda view: [gantt(view)])
lay_out.register(Tree, lambda view: [tree(view)])
lay_out.register(Graph, graph)
lay_out.register(Table, table)
lay_out.register(Schedule, lambda schedule: [Gantt(schedule)])
lay_out.register(Result, lambda result: [Gantt(result.schedule, title=result.headline)])
lay_out.register(Finding, lambda finding: finding.steps[-1:] or [Step(repr(finding))])
lay_out.register(Step, lambda step: step.views or [_sentence(step.text)])
