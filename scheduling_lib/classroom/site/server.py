"""Shows a built site on this machine only."""

import os
from contextlib import suppress
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any

# A browser keeps edits by address, so the port should be the same each time.
PORTS = (*range(8000, 8010), 0)


class Files(SimpleHTTPRequestHandler):
    # The system's own table may lack these or, on Windows, be wrong.
    extensions_map = {".js": "text/javascript", ".mjs": "text/javascript", ".wasm": "application/wasm"}

    def end_headers(self) -> None:
        self.send_header("Cache-Control", "no-cache")  # a site that is built again must show at once
        super().end_headers()

    def log_message(self, *_: Any) -> None:
        pass


class _Server(ThreadingHTTPServer):
    request_queue_size = 128  # JupyterLite asks for many files at once
    allow_reuse_address = os.name != "nt"  # on Windows it would take a port that is in use


def server_for(site: Path, ports: tuple[int, ...] = PORTS) -> ThreadingHTTPServer:
    """A server on loopback, at the first of the ports that is free. It has yet to be started."""
    handler = partial(Files, directory=str(site))
    for port in ports[:-1]:
        with suppress(OSError):
            return _Server(("127.0.0.1", port), handler)
    return _Server(("127.0.0.1", ports[-1]), handler)


def serve(site: Path) -> None:
    with server_for(site) as server, suppress(KeyboardInterrupt):
        print(f"Open http://127.0.0.1:{server.server_port}/ in a browser. Ctrl+C stops it.", flush=True)
        server.serve_forever()
