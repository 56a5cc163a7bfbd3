"""What keeps `book` readable."""

import ast
import re

import pytest
from support.notebooks import LECTURES, ROOT, cells

from scheduling_lib import book

MODULES = sorted(path for path in (ROOT / "scheduling_lib" / "book").glob("*.py") if path.stem != "__init__")
CP_MODEL = ROOT / "scheduling_lib" / "general" / "cp_model.py"  # not the book's, but 7.4 ends with it
every_module = pytest.mark.parametrize("path", MODULES, ids=lambda path: path.stem)
SOURCE = re.compile(
    r"§|\(\d+(\.\d+)*\)|Theorem|Corollary|Lemma|Algorithm|[Pp]aragraph|\b(19|20)\d\d\b|not in the"
)
NOT_PLAIN = re.compile(
    r"\b(Clock|Recorder|InputError|require|raise|numpy|scipy|networkx|_[A-Za-z]\w*)\b|\bf\""
)


def test_it_can_be_read_in_a_weekend():
    assert sum(len(path.read_text(encoding="utf-8").splitlines()) for path in MODULES) <= 3000


@pytest.mark.parametrize("path", LECTURES, ids=lambda path: path.stem)
def test_a_lecture_lists_code_from_it_alone(path):
    modules = [*MODULES, CP_MODEL] if path.stem == "7.4_integer_models" else MODULES
    plain = {line for module in modules for line in module.read_text(encoding="utf-8").splitlines()}
    listings = [cell.outputs[-1].data["text/plain"] for cell in cells(path) if "show_source(" in cell.source]
    assert listings and set(re.findall(r"^(?:def|class) .*", "\n".join(listings), re.MULTILINE)) <= plain


@every_module
def test_the_contents_list_it(path):
    assert re.search(rf"  {path.stem}  ", book.__doc__)


@every_module
def test_it_has_no_checks_clocks_sentences_or_private_helpers(path):
    assert [found[0] for found in NOT_PLAIN.finditer(path.read_text(encoding="utf-8"))] == []


@every_module
def test_each_function_is_short_and_has_its_source_and_a_doctest(path):
    for function in ast.parse(path.read_text(encoding="utf-8")).body:
        if isinstance(function, ast.FunctionDef):
            words, _, doctest = (ast.get_docstring(function) or "").partition(">>>")
            assert SOURCE.search(words) and doctest, function.name
            assert function.end_lineno - function.body[0].end_lineno <= 25, function.name
