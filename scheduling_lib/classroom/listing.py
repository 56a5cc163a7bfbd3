"""Shows the library's real source in a notebook."""

import ast
import inspect
import textwrap
from collections.abc import Callable
from dataclasses import dataclass

from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import PythonLexer


@dataclass(frozen=True, repr=False)
class Listing:
    code: str

    def __repr__(self) -> str:
        return self.code

    def _repr_html_(self) -> str:
        # JupyterLab and the site both colour Pygments' classes to suit their theme.
        style = "font-size:var(--jp-code-font-size,13px);line-height:1.25;padding:0.5em;margin:0;"
        style += "background:none;white-space:pre;overflow-x:auto"
        return str(highlight(self.code, PythonLexer(), HtmlFormatter(prestyles=style)))


def _with_short_docstring(function: Callable[..., object]) -> str:
    code = textwrap.dedent(inspect.getsource(function))
    lines = code.splitlines()
    definition = ast.parse(code).body[0]
    if isinstance(definition, ast.FunctionDef | ast.ClassDef) and ast.get_docstring(definition):
        docstring = definition.body[0]
        if docstring.end_lineno != docstring.lineno:
            lines[docstring.lineno - 1 : docstring.end_lineno] = [lines[docstring.lineno - 1] + '"""']
    return "\n".join(lines)


def show_source(*functions: Callable[..., object]) -> Listing:
    """The source of these functions as installed, with each docstring cut to its first line."""
    return Listing("\n\n".join(map(_with_short_docstring, functions)))
