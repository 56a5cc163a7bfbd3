"""Runs in the browser's kernel, as an IPython extension: fetches a package when it is first imported.

The kernel itself fetches only what a cell's own text imports, and the library imports late, also while a
widget is being moved. Where a package cannot be had, the cell says so in a sentence and Run All goes on.
"""

import ast
import inspect
import json
import sys
import sysconfig
import warnings
from hashlib import sha256
from importlib import invalidate_caches
from importlib.machinery import ModuleSpec, PathFinder
from io import BytesIO
from time import monotonic
from typing import Any
from urllib.parse import urljoin
from zipfile import ZipFile

from ...model.errors import NotFetched

_NAMES = {"numpy": "NumPy", "scipy": "SciPy", "PIL": "Pillow"}
_LONGEST_DOWNLOAD = 300_000  # milliseconds


def _download(address: str) -> bytes:
    """The file, or nothing. An import cannot wait for a promise, so this request blocks."""
    from js import XMLHttpRequest
    from pyodide.ffi import JsException

    request = XMLHttpRequest.new()
    request.open("GET", address, False)
    request.responseType, request.timeout = "arraybuffer", _LONGEST_DOWNLOAD
    try:
        request.send()
    except JsException:
        return b""
    return request.response.to_bytes() if request.status == 200 else b""


def _importer() -> str:
    """The top package of the module whose import has reached the `Fetcher`."""
    frame = inspect.currentframe()
    while frame and frame.f_globals.get("__name__", "").startswith((__name__, "importlib", "_frozen")):
        frame = frame.f_back
    return frame.f_globals.get("__name__", "").partition(".")[0] if frame else ""


class Fetcher:
    """The last of Python's finders. It knows the packages of Pyodide's lock file."""

    def __init__(self, pyodide: Any) -> None:
        from js import JSON

        self._base, self._loaded = pyodide.lockfileBaseUrl, pyodide.loadedPackages
        self._packages = json.loads(JSON.stringify(pyodide.lockfile.packages))
        self._owners = {module: name for name, entry in self._packages.items() for module in entry["imports"]}
        self._next_try: dict[str, float] = {}

    def find_spec(self, module: str, path: object = None, target: object = None) -> ModuleSpec | None:
        # Other packages try NumPy just to see whether it is there.
        if module not in self._owners or _importer() not in ("__main__", "scheduling_lib"):
            return None
        if not self._install(self._owners[module]):
            raise NotFetched(
                f"This needs {_NAMES.get(module, module)}, which your browser could not download.",
                name=module,
            )
        invalidate_caches()
        return PathFinder.find_spec(module)

    def _install(self, name: str) -> bool:
        entry = self._packages[name.lower().replace("_", "-")]
        if hasattr(self._loaded, entry["name"]):
            return True
        if not all(map(self._install, entry["depends"])):
            return False
        address = urljoin(self._base, entry["file_name"])
        place, began = address.rpartition("/")[0], monotonic()
        if began < self._next_try.get(place, 0):
            return False
        if not (data := _download(address)) or sha256(data).hexdigest() != entry["sha256"]:
            # A firewall that never answers must not hold up every cell in turn.
            self._next_try[place] = monotonic() + 2 * (monotonic() - began)
            return False
        ZipFile(BytesIO(data)).extractall(sysconfig.get_path("purelib"))
        setattr(self._loaded, entry["name"], address)
        return True


def names_set_by(code: str) -> set[str]:
    names = set()
    for node in ast.walk(ast.parse(code)):
        if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store):
            names.add(node.id)
        elif isinstance(node, ast.alias):
            names.add(node.asname or node.name)
        elif isinstance(node, ast.FunctionDef | ast.ClassDef):
            names.add(node.name)
    return names


class Excuses:
    """Puts a sentence in place of the traceback, for a missing package and for the names left unset by it."""

    def __init__(self, shell: Any) -> None:
        self._shell, self._show_traceback = shell, shell.showtraceback
        self._code = ""
        self._unset: dict[str, str] = {}

    def begin(self, cell: Any) -> None:
        self._code = self._shell.transform_cell(cell.raw_cell)

    def show(self, *arguments: Any, **options: Any) -> None:
        error = sys.exception()
        if isinstance(error, NotFetched):
            reason = sentence = str(error)
        elif isinstance(error, NameError) and error.name in self._unset:
            reason = self._unset[error.name]
            sentence = reason.replace("This needs", f"This builds on a cell that sets {error.name} and needs")
        else:
            return self._show_traceback(*arguments, **options)
        self._unset |= dict.fromkeys(names_set_by(self._code), reason)
        print(sentence)


def load_ipython_extension(shell: Any) -> None:
    import pyodide_js

    sys.meta_path.append(Fetcher(pyodide_js))
    excuses = Excuses(shell)
    shell.events.register("pre_run_cell", excuses.begin)
    shell.showtraceback = excuses.show
    warnings.filterwarnings("ignore", "tqdm:disabling monitor")  # a browser has no threads
