from contextlib import suppress

import pytest
from playwright.sync_api import Error
from support.browser import ROOT, chromium_page, find_chromium, jupyter_lab
from support.live import ON_THE_SITE

from scheduling_lib.classroom.site.builder import build


@pytest.fixture
def page():
    with chromium_page() as opened:
        yield opened
        # The server remembers an open deck, so a test that failed in one would spoil the next.
        with suppress(Error):
            opened.evaluate("window.jupyterapp?.commands.execute('deck:stop').then(() => null)")


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    find_chromium()
    with jupyter_lab(tmp_path_factory.mktemp("jupyter")) as started:
        yield started


@pytest.fixture(scope="session")
def site(tmp_path_factory):
    return build(ROOT, tmp_path_factory.mktemp("built") / "site", ON_THE_SITE).parent
