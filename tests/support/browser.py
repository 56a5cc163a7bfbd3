"""JupyterLab on loopback, and a lecture open in Chromium."""

import json
import os
import re
import secrets
import shutil
import subprocess
import sys
import time
from contextlib import contextmanager
from functools import partial
from itertools import islice
from pathlib import Path
from typing import NamedTuple

import nbformat
import pytest
from playwright.sync_api import expect, sync_playwright

ROOT = Path(__file__).resolve().parents[2]
PATIENCE = 240_000  # milliseconds; only a broken run waits this long
WIDGET = ".jp-OutputArea-output > .scheduling-widget"
ON_THE_SLIDE = re.compile("jp-deck-mod-visible")
KERNEL = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
QUIET_FLAGS = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]

# The slide on the screen: its size in percent, and how far it reaches past the screen or a box that scrolls.
SLIDE = """async () => {
  for (let frames = 0; frames < 3; frames++) await new Promise(requestAnimationFrame);
  const cells = [...document.querySelectorAll('.jp-Cell.jp-deck-mod-visible')].filter(cell => cell.offsetHeight);
  const faults = cells.length ? [] : ['blank'];
  const above = -Math.min(...cells.map(cell => cell.getBoundingClientRect().top));
  const below = Math.max(...cells.map(cell => cell.getBoundingClientRect().bottom)) - innerHeight;
  if (above > 1) faults.push(`${Math.round(above)} px above the screen`);
  if (below > 1) faults.push(`${Math.round(below)} px below the screen`);
  const boxes = '.jp-OutputArea-output, .jp-RenderedMarkdown, .widget-box, .cm-scroller, mjx-container';
  for (const box of cells.flatMap(cell => [...cell.querySelectorAll(boxes)])) {
    const beyond = box.clientWidth ? box.scrollWidth - box.clientWidth : 0;
    if (beyond > 8) faults.push(`${beyond} px too wide`);
  }
  const size = Number(document.querySelector('.jp-Deck [data-slide-size]').dataset.slideSize);
  return {size, cut_off: faults.join(', ')};
}"""


class Slide(NamedTuple):
    size: int  # percent of the full size
    cut_off: str


class Server(NamedTuple):
    url: str
    token: str
    folder: Path


def find_chromium():
    names = (os.environ.get("CHROMIUM", "chromium"), "chromium-browser", "google-chrome")
    path = next(filter(None, map(shutil.which, names)), None)
    if not path:
        stop = pytest.fail if os.environ.get("REQUIRE_BROWSER") else pytest.skip
        stop("No Chromium on PATH. Install it, or name it in the variable CHROMIUM.")
    return path


@contextmanager
def chromium_page():
    path = find_chromium()
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path, args=QUIET_FLAGS)
        page = browser.new_page(viewport={"width": 1280, "height": 720})
        page.set_default_timeout(PATIENCE / 4)
        expect.set_options(timeout=PATIENCE)
        yield page
        browser.close()


@contextmanager
def jupyter_lab(home):
    """A server with the project's settings, that keeps all its files under `home`."""
    folder, token = home / "work", secrets.token_hex(16)
    for name in ("work", "settings", "CONFIG/jupyter_server_config.d"):
        (home / name).mkdir(parents=True)
    shutil.copy(ROOT / "scheduling_lib/classroom/lab/server.json", home / "CONFIG/jupyter_server_config.d")
    shutil.copy(ROOT / "jupyterlab-settings.json", home / "settings" / "overrides.json")
    places = {f"JUPYTER_{name}_DIR": str(home / name) for name in ("CONFIG", "DATA", "RUNTIME")}
    command = [sys.executable, "-m", "jupyterlab", "--no-browser", "--allow-root", "--ip=127.0.0.1"]
    command += ["--port=0", f"--ServerApp.root_dir={folder}", "--LabApp.expose_app_in_browser=True"]
    command += [f"--LabApp.app_settings_dir={home / 'settings'}", "--LabApp.extension_manager=readonly"]
    with (home / "log").open("w") as log:
        process = subprocess.Popen(command, env=os.environ | places | {"JUPYTER_TOKEN": token}, stderr=log)
    try:
        deadline = time.monotonic() + PATIENCE / 1000
        while "is running at" not in (home / "log").read_text():
            assert process.poll() is None and time.monotonic() < deadline, (home / "log").read_text()
            time.sleep(0.2)
        info = json.loads(next((home / "RUNTIME").glob("jpserver-*.json")).read_text())
        yield Server(f"http://127.0.0.1:{info['port']}", token, folder)
    finally:
        process.terminate()
        process.wait()


def count_changed(before, after):
    return sum(old != new for old, new in zip(before, after, strict=True))


def _moves(widget):
    for button in widget.locator("button:enabled:text-is('Show me')").all():
        yield button.click
    for button in widget.locator(
        "button:text-is('⇄'), button:text-is('◀ Back'), button:text-is('Next ▶')"
    ).all()[:2]:
        yield button.click
    for handle in widget.locator(".noUi-handle").all():
        yield partial(handle.press, "ArrowRight")
    for box in widget.locator("input[type=checkbox]").all():
        yield box.click
    for menu in widget.locator("select").all():
        yield partial(
            menu.select_option, index=int(menu.evaluate("m => m.selectedIndex == 0 && m.length > 1"))
        )
    for field in widget.locator("input[type=text]").all()[:2]:
        for text in (
            "7",
            " ".join(field.input_value().replace(",", " ").split()[::-1]),
        ):  # a number; an order
            yield lambda field=field, text=text: (field.fill(text), field.press("Enter"))
    for button in widget.locator("button:enabled:visible").all():
        yield button.click


def open_notebook(page, server, name):
    page.goto(f"{server.url}/lab/tree/{name}?reset&token={server.token}", timeout=PATIENCE)
    has_kernel = "!!window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel"
    page.wait_for_function(has_kernel, polling=200, timeout=PATIENCE)
    page.evaluate("jupyterapp.restored.then(() => null)")


class Lecture:
    """A copy of a notebook, open in JupyterLab after Run All."""

    def __init__(self, page, server, path):
        self.page, self.cells = page, nbformat.read(path, 4).cells
        shutil.copy(path, server.folder)
        open_notebook(page, server, path.name)
        self.command("notebook:run-all-cells")
        expect(page.locator(".scheduling-widget").first).to_be_attached()
        assert page.locator("[data-mime-type='application/vnd.jupyter.stderr']").all_inner_texts() == []

    def command(self, name):
        self.page.evaluate("name => jupyterapp.commands.execute(name).then(() => null)", name)

    def settle(self):
        """Wait until the kernel has answered everything sent so far, and the page has drawn it."""
        self.page.evaluate(
            """async () => {
              const kernel = jupyterapp.shell.currentWidget.sessionContext.session.kernel;
              await kernel.requestExecute({code: '', silent: true}).done;
              await new Promise(done => setTimeout(() => requestAnimationFrame(done), 300));
            }"""
        )

    def pictures(self):
        self.settle()
        return self.page.locator(".jp-OutputArea :is(img, .scheduling-picture)").evaluate_all(
            # Several questions of a practice may share a picture, so its question counts as part of it.
            """pictures => pictures.map(picture => (picture.src ?? picture.innerHTML)
              + picture.closest('.scheduling-practice')?.querySelector('.scheduling-caption').textContent)"""
        )

    def move_a_control(self, widget):
        """Try the widget's controls until a picture changes. Returns how many did."""
        before = self.pictures()
        for move in islice(_moves(widget), 8):
            move()
            if changed := count_changed(before, self.pictures()):
                return changed
        return 0

    def widgets_on_the_slide(self):
        return self.page.locator(f".jp-deck-mod-visible {WIDGET}").all()

    def present(self, start=0):
        self.activate(start)
        self.command("deck:start")
        expect(self.page.locator(".jp-Deck [data-slide-size] .jp-deck-mod-visible").first).to_be_attached()
        expect(self.page.locator("#jp-left-stack")).to_be_hidden()

    def activate(self, index):
        self.page.evaluate("i => { jupyterapp.shell.currentWidget.content.activeCellIndex = i }", index)

    def slides(self):
        """Go through the deck with the clicker, giving each slide's number and first line."""
        self.settle()
        self.present()
        starts = [
            i
            for i, cell in enumerate(self.cells)
            if cell.metadata.get("slideshow") == {"slide_type": "slide"}
        ]
        for number, index in enumerate(starts, 1):
            expect(self.page.locator(".jp-Notebook .jp-Cell").nth(index)).to_have_class(ON_THE_SLIDE)
            yield number, self.cells[index].source.splitlines()[0]
            self.page.keyboard.press("PageDown")

    def slide(self):
        return Slide(**self.page.evaluate(SLIDE))

    def close(self):
        self.command("deck:stop")
        self.page.evaluate(
            """async () => {
              const panel = jupyterapp.shell.currentWidget;
              await panel.sessionContext.shutdown();
              panel.dispose();
            }"""
        )
