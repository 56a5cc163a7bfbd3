"""Links lead somewhere, and the appendix keeps up with the lectures and the library."""

import re
from itertools import pairwise
from pkgutil import resolve_name
from urllib.parse import unquote

import pytest
from support.notebooks import LECTURES, NOTEBOOKS, ROOT, cells, tags

APPENDIX = ROOT / "notebooks" / "appendix"
PAGES = [*NOTEBOOKS, ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
FENCED = re.compile(r"^```.*?^```", re.MULTILINE | re.DOTALL)
CODE_OR_FORMULA = re.compile(r"`[^`\n]*`|\$\$[^$]*\$\$|\$[^$\n]*\$")
INDEX_TAG = re.compile("(example|theorem|table|figure)-")


def prose(path):
    if path.suffix == ".ipynb":
        text = "\n\n".join(cell.source for cell in cells(path) if cell.cell_type == "markdown")
    else:
        text = path.read_text(encoding="utf-8")
    return FENCED.sub("", text)


def links(path):
    """(text, file, anchor) for each relative link or picture on a page."""
    for text, address in re.findall(r"\[([^\]]*)\]\(([^)]+)\)", CODE_OR_FORMULA.sub("", prose(path))):
        if not re.match(r"\w+:", address):
            file, _, anchor = unquote(address).partition("#")
            yield text, (path.parent / file).resolve() if file else path, anchor


def anchors(path):
    """JupyterLab keeps a heading's case and punctuation; code hosts drop both from a Markdown file's."""
    headings = re.findall(r"^#+ +(.+)", prose(path), re.MULTILINE)
    if path.suffix == ".ipynb":
        return {h.replace(" ", "-") for h in headings} | {f"cell-id={cell.id}" for cell in cells(path)}
    return {re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings}


def broken_links(path):
    return [
        text
        for text, file, anchor in links(path)
        if not file.exists() or (anchor and anchor not in anchors(file))
    ]


def index_tags():
    return {tag for path in LECTURES for cell in cells(path) for tag in tags(cell) if INDEX_TAG.match(tag)}


@pytest.mark.parametrize("path", PAGES, ids=lambda path: path.stem)
def test_every_relative_link_resolves(path):
    assert broken_links(path) == []


def test_a_missing_file_heading_or_cell_is_noticed(tmp_path):
    page = tmp_path / "page.md"
    (tmp_path / "lecture.ipynb").write_bytes(LECTURES[0].read_bytes())
    page.write_text(
        "# Two words\n[good](#two-words) [heading](#three-words) [file](gone.md) `[code](gone.md)`\n"
        f"[good](lecture.ipynb#cell-id={cells(LECTURES[0])[0].id}) [cell](lecture.ipynb#cell-id=gone)"
    )
    assert broken_links(page) == ["heading", "file", "cell"]


def test_the_index_links_every_tag_to_a_cell_that_bears_it():
    linked = set()
    for text, file, anchor in links(APPENDIX / "index.ipynb"):
        if anchor.startswith("cell-id="):
            tag = text.lower().replace(" ", "-")
            assert anchor in {f"cell-id={cell.id}" for cell in cells(file) if tag in tags(cell)}, text
            linked.add(tag)
    assert linked == index_tags()


def test_the_examples_tagged_are_exactly_those_in_data():
    tagged = {tag.removeprefix("example-") for tag in index_tags() if tag.startswith("example-")}
    assert tagged == {path.stem for path in (ROOT / "data").glob("*.toml")}


@pytest.mark.parametrize(("lecture", "following"), list(pairwise(LECTURES)), ids=lambda path: path.stem)
def test_a_lecture_links_to_the_next(lecture, following):
    assert following in {file for _, file, _ in links(lecture)}


def test_the_complexity_tables_reach_every_lecture():
    assert set(LECTURES) <= {file for _, file, _ in links(APPENDIX / "complexity.ipynb")}


def test_every_function_in_the_complexity_tables_exists():
    chapters = [cell.source for cell in cells(APPENDIX / "complexity.ipynb") if "| function |" in cell.source]
    assert chapters
    for chapter in chapters:
        package, *functions = re.findall(r"`([^`]+)`", chapter)
        assert functions
        for function in functions:
            assert callable(resolve_name(f"{package}.{function}")), function


def test_the_page_on_the_structure_has_a_true_row_for_every_lecture():
    rows = [
        line.split("|")[3:6] for line in prose(ROOT / "docs" / "structure.md").splitlines() if "`: `" in line
    ]
    assert len(rows) == len(LECTURES)
    for row in rows:
        modules, (package, *functions), widgets = (re.findall(r"`([^`]+)`", column) for column in row)
        for where, names in (("book", modules), (package, functions), ("widgets", widgets)):
            assert all(resolve_name(f"scheduling_lib.{where}.{name}") for name in names)
