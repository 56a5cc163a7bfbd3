"""Where a page's links lead: to other pages, to its notebook's file, and to that notebook running."""

import html
import re
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import quote, unquote

from docutils.nodes import make_id

LIVE = "live"  # JupyterLite's folder in the site
_TO_A_HEADING = r"(\]\([^):#]*#)(?!cell-id=)([^)]+)"


def for_the_site(text: str) -> str:
    """Markdown with its links turned from notebooks and documents to their pages."""
    text = re.sub(r"\[([^\]]+)\]\([^):]+\.(?:py|toml|yml|json)\)", r"\1", text)  # the site has no such files
    text = re.sub(r"\]\((?!\w+:)([^)#]+)\.(?:ipynb|md)(#[^)]*)?\)", r"](\1.html\2)", text)
    text = text.replace("README.html", "index.html")
    text = re.sub(_TO_A_HEADING, lambda link: link[1] + make_id(unquote(link[2])), text)
    return re.sub(r"^(\$\$.+\$\$)$", r"\n\1\n", text, flags=re.M)


@dataclass(frozen=True)
class Links:
    """From `page` to `notebook`, both given from the project's root.

    JupyterLite needs a web server. So the style sheet shows what is "served" only there, and what is
    "unserved" in a folder and on paper.
    """

    page: Path
    notebook: Path

    @property
    def root(self) -> str:
        return "../" * (len(self.page.parts) - 1)

    def live(self, words: str, cell: str = "") -> str:
        # In a shared workspace every lecture seen before would open again, each with a Python of its own.
        query = f"path={quote(self.notebook.as_posix())}&amp;workspace={quote(self.notebook.stem)}"
        query += f"&amp;cell={quote(cell)}" if cell else ""
        return f'<a class="live" href="{self.root}{LIVE}/lab/index.html?{query}">{words}</a>'

    def titled(self, text: str, words: str) -> str:
        """The Markdown that opens a page, with the ways to the notebook under its title."""
        title, _, rest = for_the_site(text).partition("\n")
        return f"{title}\n\n{self._ways(words)}\n\n{rest}"

    def _ways(self, words: str) -> str:
        file = f"{self.root}{LIVE}/files/{quote(self.notebook.as_posix())}"
        return (
            f'<div class="ways"><span class="served">{self.live(f"▶ {words}")}</span> '
            f'<a href="{file}" download>Download the notebook</a> '
            '<a href="javascript:print()">Print</a> '
            '<span class="unserved">The notebooks also run in a browser, once this folder is on a web server: '
            "<code>python run.py site --serve</code>.</span></div>"
        )

    def note(self, opening: str, action: str, cell: str) -> str:
        """A line that sends the reader to one cell of the notebook."""
        return (
            f'<p class="to-notebook">{opening} <span class="served">{self.live(f"{action} live", cell)}.</span>'
            f'<span class="unserved">{action} in the notebook {html.escape(self.notebook.name)}.</span></p>'
        )
