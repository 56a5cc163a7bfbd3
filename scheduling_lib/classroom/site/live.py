"""The notebooks in JupyterLite, where Python runs in the reader's browser."""

import json
import shutil
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from jupyter_core.paths import jupyter_path
from jupyterlite_pyodide_kernel.constants import PYODIDE_KERNEL_PLUGIN_ID, PYODIDE_PYTHON_VERSION

from .. import lab
from .runtime import AT_START, write_runtime

_HERE = Path(__file__).parent
_INSTALLED_EXTENSIONS = (
    "@deathbeds/jupyterlab-deck",
    "@deathbeds/jupyterlab-fonts",
    "@jupyter-widgets/jupyterlab-manager",
    "@jupyterlite/pyodide-kernel-extension",
    "anywidget",
)
_LIBRARY = f"/lib/python{PYODIDE_PYTHON_VERSION}/site-packages/scheduling_lib"
_SETTINGS = {
    "appName": "Scheduling theory",
    "exposeAppInBrowser": True,
    "litePluginSettings": {
        PYODIDE_KERNEL_PLUGIN_ID: {
            "disablePyPIFallback": True,
            "loadPyodideOptions": {
                "packages": AT_START,
                "env": {"PYTHONSTARTUP": f"{_LIBRARY}/classroom/site/startup.ipy"},
            },
        }
    },
}


def _extensions() -> list[str]:
    """Those that the lectures need, and no others that happen to be installed."""
    roots = [Path(root) for root in jupyter_path("labextensions")]
    found = [next(root / name for root in roots if (root / name).is_dir()) for name in _INSTALLED_EXTENSIONS]
    ours = [Path(lab.__file__).parent / "extensions" / "scheduling-lib", _HERE / "extension"]
    return [str(path) for path in found + ours]


def _write(path: Path, settings: dict[str, Any]) -> None:
    path.write_text(json.dumps(settings), encoding="utf-8")


def build_live(project: Path, notebooks: Sequence[Path], source: Path, output: Path) -> None:
    """Build JupyterLite into `output`, by way of the scratch folder `source`. No notebook is run or changed."""
    write_runtime(project, source / "static" / "pyodide")
    shutil.copytree(project / "docs", source / "files" / "docs")
    for path in [Path("README.md"), *notebooks]:
        (source / "files" / path).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(project / path, source / "files" / path)
    overrides = json.loads((project / "jupyterlab-settings.json").read_text(encoding="utf-8"))
    del overrides["@jupyterlab/apputils-extension:notification"]  # JupyterLite fetches no news
    overrides["@jupyterlab/docmanager-extension:plugin"] = {"autosave": False}  # `extension/` does the saving
    overrides["@jupyterlab/notebook-extension:tracker"]["kernelShutdown"] = True  # each is a whole Python
    _write(source / "overrides.json", overrides)
    settings = _SETTINGS | {"siteNotebooks": [path.as_posix() for path in notebooks]}
    _write(source / "jupyter-lite.json", {"jupyter-lite-schema-version": 0, "jupyter-config-data": settings})
    options = {
        "apps": ["lab"],
        "federated_extensions": _extensions(),
        "ignore_sys_prefix": True,
        "no_sourcemaps": True,
        "no_unused_shared_packages": True,
        "output_dir": str(output),
    }
    _write(source / "jupyter_lite_config.json", {"LiteBuildConfig": options})
    command = [sys.executable, "-m", "jupyterlite_core", "build"]
    done = subprocess.run(command, cwd=source, capture_output=True, text=True)
    if done.returncode:
        raise RuntimeError(f"JupyterLite could not be built:\n{done.stdout[-2000:]}\n{done.stderr[-2000:]}")
