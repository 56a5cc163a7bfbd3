"""The shape of a lecture: slides that fit a screen, and exercises that cannot be fooled."""

import re

import pytest
from support.notebooks import LECTURES, SUCH_AS, cells, tags

every_lecture = pytest.mark.parametrize("path", LECTURES, ids=lambda path: path.stem)
MOST_WORDS = 60
NOT_PROSE = re.compile(r"^#.*|^\|.*|\$\$[^$]*\$\$|\$[^$]*\$|\]\([^)]*\)", re.MULTILINE)


def slide_type(cell):
    return cell.metadata.get("slideshow", {}).get("slide_type")


def tagged(path, tag):
    return [cell for cell in cells(path) if tag in tags(cell)]


def verdict(cell):
    return cell.outputs[-1].data["text/plain"]


def slides(path):
    """The Markdown that the class sees on each slide."""
    texts = []
    for cell in cells(path):
        texts += [""] * (slide_type(cell) == "slide")
        if cell.cell_type == "markdown" and slide_type(cell) in ("slide", None) and "proof" not in tags(cell):
            texts[-1] += cell.source + "\n"
    return texts


@every_lecture
def test_a_lecture_has_slides_a_widget_and_three_solved_exercises(path):
    assert slide_type(cells(path)[0]) == "slide" and tagged(path, "widget")
    # jupyterlab-deck hides a cell marked "-", so a cell that continues a slide has no mark.
    assert set(map(slide_type, cells(path))) <= {"slide", "notes", "skip", None}
    assert len(tagged(path, "exercise")) == len(tagged(path, "solution")) >= 3
    assert {verdict(cell) for cell in tagged(path, "exercise")} == {"Not answered yet."}
    for cell in tagged(path, "solution"):
        assert cell.metadata.jupyter.source_hidden and verdict(cell).startswith("✓")


@every_lecture
def test_each_slide_has_a_heading_and_few_words(path):
    assert [text[:40] for text in slides(path) if not text.startswith("#")] == []
    words = {
        text.splitlines()[0]: len(re.findall(r"\w[\w'’–-]*", NOT_PROSE.sub("", text)))
        for text in slides(path)
    }
    assert {heading: count for heading, count in words.items() if count > MOST_WORDS} == {}


@every_lecture
def test_each_exercise_shows_its_form_and_has_a_slip_that_is_refused_with_a_reason(path):
    assert all(SUCH_AS.search(cell.source) for cell in tagged(path, "exercise"))
    assert len(tagged(path, "slip")) >= len(tagged(path, "exercise"))
    for cell in tagged(path, "slip"):
        assert cell.metadata.jupyter.source_hidden and re.match(r"✗ Not yet\. \S", verdict(cell))
        assert "form that the exercise asks" not in verdict(cell) and "Error" not in verdict(cell)


@every_lecture
def test_there_is_something_to_prove_or_to_model(path):
    assert tagged(path, "proof")
    assert all(cell.source.startswith("<details>") for cell in tagged(path, "proof"))
