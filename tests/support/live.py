"""A built site on loopback, in a browser that can reach nothing else."""

import os
import re
from contextlib import contextmanager
from threading import Thread

from scheduling_lib.classroom.site.server import server_for

from .notebooks import NOTEBOOKS

[BRANCH_AND_BOUND] = [path for path in NOTEBOOKS if path.name == "6.2_branch_and_bound.ipynb"]
ON_THE_SITE = NOTEBOOKS if os.environ.get("WHOLE_SITE") else [BRANCH_AND_BOUND]


@contextmanager
def served(site):
    with server_for(site, ports=(0,)) as server:
        Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/"
        server.shutdown()


def block_all_but(address, page):
    """Refuse every other request. Returns a list that gathers their addresses."""
    refused = []

    def refuse(route):
        refused.append(route.request.url)
        route.abort()

    page.context.route(re.compile(f"^(?!{re.escape(address)})"), refuse)
    return refused
