"""Gathers the notebooks and the manual, and hands them to Sphinx and to JupyterLite."""

import os
import re
import shutil
from collections.abc import Sequence
from concurrent.futures import ProcessPoolExecutor, as_completed
from pathlib import Path
from tempfile import TemporaryDirectory

from sphinx.application import Sphinx
from tqdm import tqdm

from ...model import InputError
from ...widgets.kit.canvas import STATIC
from ..notebooks import course_order
from .links import LIVE, Links, for_the_site
from .live import build_live
from .pages import write_page

_MARK = ".buildinfo"  # Sphinx leaves this in every site
_SETTINGS = {
    "project": "Scheduling theory",
    "extensions": ["myst_nb", "sphinx-mathjax-offline", "sphinx.ext.githubpages"],
    "nb_execution_mode": "off",
    "myst_enable_extensions": ["dollarmath"],
    "myst_dmath_double_inline": True,
    "myst_all_links_external": True,  # `for_the_site` has already pointed them at pages
    "myst_heading_anchors": 3,
    "suppress_warnings": ["myst.header"],
    "html_theme": "furo",
    "html_title": "Scheduling theory",
    "html_static_path": ["_static"],
    "html_css_files": ["scene.css", "companion.css", "handout.css"],
    "html_js_files": ["scene.js", "stepper.js"],
    "html_copy_source": False,
    "html_use_index": False,
    "html_show_copyright": False,
    "highlight_language": "python",
}


def _navigation(pages: list[Path]) -> str:
    groups: dict[str, list[str]] = {}
    for page in pages:
        caption = {"notebooks": "Start", "docs": "Manual"}.get(page.parent.name, page.parent.name)
        caption = re.sub(r"^(\d)_(.)", lambda m: f"{m[1]}. {m[2].upper()}", caption.capitalize()).replace(
            "_", " "
        )
        groups.setdefault(caption, []).append(page.with_suffix("").as_posix())
    trees = (
        "\n".join([f"```{{toctree}}\n:hidden:\n:caption: {c}\n", *names, "```"])
        for c, names in groups.items()
    )
    return "\n\n".join(trees)


def _gather(project: Path, notebooks: list[Path], source: Path) -> None:
    shutil.copytree(Path(__file__).with_name("static"), source / "_static")
    for name in ("scene.css", "scene.js"):
        shutil.copy(STATIC / name, source / "_static")
    shutil.copytree(project / "docs", source / "docs")
    with ProcessPoolExecutor(min(os.cpu_count() or 1, 4)) as pool:
        jobs = [pool.submit(write_page, project, page, source) for page in notebooks]
        for job in tqdm(as_completed(jobs), "Running the notebooks", len(jobs), disable=None):
            job.result()
    manual = sorted((source / "docs").glob("*.md"))
    for path in manual:
        path.write_text(for_the_site(path.read_text(encoding="utf-8")), encoding="utf-8")
    readme = (project / "README.md").read_text(encoding="utf-8")
    front = Links(Path("index.md"), notebooks[0]).titled(
        readme, "Start in your browser, with nothing to install"
    )
    navigation = _navigation(notebooks + [path.relative_to(source) for path in manual])
    (source / "index.md").write_text(f"{front}\n{navigation}\n", encoding="utf-8")
    (source / "conf.py").write_text("".join(f"{key} = {value!r}\n" for key, value in _SETTINGS.items()))


def is_current(project: Path, output: Path) -> bool:
    """Is there a site in `output` that is newer than all that it is made from?"""
    if not (output / _MARK).exists():
        return False
    sources = [*course_order(project / "notebooks"), project / "README.md"]
    sources += [path for name in ("data", "docs", "scheduling_lib") for path in (project / name).rglob("*.*")]
    changed = max(path.stat().st_mtime for path in sources if "__pycache__" not in path.parts)
    return changed < (output / _MARK).stat().st_mtime


def build(project: Path, output: Path, only: Sequence[Path] = ()) -> Path:
    """Build the site into `output`, replacing an earlier one. Returns its front page.

    It has all the project's notebooks, or `only` these.
    """
    if output.exists() and not (output / _MARK).exists() and (output.is_file() or any(output.iterdir())):
        raise InputError(f"{output} holds something other than a built site. Name a new or empty folder.")
    with TemporaryDirectory() as name:
        scratch = Path(name)
        source, pages = scratch / "source", scratch / "pages"
        notebooks = [path.relative_to(project) for path in only or course_order(project / "notebooks")]
        build_live(project, notebooks, scratch / "lite", pages / LIVE)  # first, as its downloads may fail
        _gather(project, notebooks, source)
        Sphinx(source, source, pages, scratch / "trees", "html", status=None).build()
        shutil.rmtree(output, ignore_errors=True)
        shutil.copytree(pages, output)
    return output / "index.html"
