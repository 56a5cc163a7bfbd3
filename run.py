"""Sets up a local environment in .venv, and runs the companion in it.

python run.py [JUPYTER OPTIONS]       open JupyterLab at the first notebook
python run.py update                  bring in the instructor's changes, and keep your work
python run.py restore NOTEBOOK        get a fresh copy, and keep yours beside it
python run.py test [PYTEST OPTIONS]   run all tests
python run.py site [FOLDER] [--serve] build pages and live notebooks for the web, in site/; and show them
python run.py benchmark [OPTIONS]     measure speed against other solvers
python run.py lint                    run ruff and mypy
python run.py refresh [NOTEBOOKS]     rerun notebooks and store their outputs, for committing
"""

import hashlib
import inspect
import json
import os
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
STAMP = ENVIRONMENT / "installed.json"
LIST_PACKAGES = (
    "import importlib.metadata as m, importlib.util as u\n"
    "assert all(map(u.find_spec, 'scheduling_lib jupyterlab matplotlib numpy scipy ipywidgets'.split()))\n"
    "print(*(d.name for d in m.distributions()))"
)


def call(*arguments: str) -> int:
    """Run a module in the environment."""
    variables = dict(os.environ, JUPYTER_PREFER_ENV_PATH="1", PYTHONUTF8="1")
    variables["PATH"] = str(PYTHON.parent) + os.pathsep + variables.get("PATH", "")
    process = subprocess.Popen([str(PYTHON), "-m", *arguments], cwd=ROOT, env=variables)
    while True:
        try:
            return process.wait()
        except KeyboardInterrupt:  # the child got it too, and decides when to stop
            continue


def fingerprint() -> str:
    """Changes when the requirements or the settings that pip copies do, or when the folder is moved."""
    files = b"".join((ROOT / name).read_bytes() for name in ("pyproject.toml", "jupyterlab-settings.json"))
    return hashlib.sha256(files + os.fsencode(ROOT)).hexdigest()


def installed_packages() -> "set[str]":
    try:
        listing = subprocess.run([str(PYTHON), "-I", "-c", LIST_PACKAGES], capture_output=True, check=True)
    except (OSError, subprocess.CalledProcessError):
        return set()
    return set(listing.stdout.decode().split())


def installed_extras() -> "list[str] | None":
    """The extras of a finished, unharmed installation; None if there is none."""
    try:
        stamp = json.loads(STAMP.read_text(encoding="utf-8"))
        if stamp["fingerprint"] == fingerprint() and set(stamp["packages"]) <= installed_packages():
            return list(stamp["extras"])
    except (OSError, ValueError, KeyError, TypeError):
        pass
    return None


def install(*extras: str) -> bool:
    target = f".[{','.join(('lab', *extras))}]"
    return not call("pip", "install", "--disable-pip-version-check", "--editable", target)


def prepare(*wanted: str) -> None:
    extras = installed_extras()
    if extras is not None and set(wanted) <= set(extras):
        return
    if extras is None:
        print("Making the environment in .venv. This takes a few minutes, once.", flush=True)
        if subprocess.call([sys.executable, "-m", "venv", "--clear", str(ENVIRONMENT)]):
            sys.exit("Could not make .venv. On Debian or Ubuntu, install the package python3-venv first.")
    extras = sorted({*(extras or ()), *wanted})
    STAMP.unlink(missing_ok=True)  # written last, so that an interrupted installation is never trusted
    if not install("cpsat", *extras):  # OR-Tools is not built for every Python and machine
        print("Trying again without OR-Tools. Only the method CP-SAT needs it.", flush=True)
        if not install(*extras):
            sys.exit("The installation failed; pip's reason is above. Run the same command to try again.")
    stamp = {"fingerprint": fingerprint(), "extras": extras, "packages": sorted(installed_packages())}
    STAMP.write_text(json.dumps(stamp), encoding="utf-8")


def shipped_notebooks() -> "list[str]":
    """The project's own notebooks. Where git can tell, files that the reader added are left out."""
    try:
        command = ["git", "ls-files", "-z", "notebooks/*.ipynb"]
        tracked = subprocess.run(command, cwd=ROOT, capture_output=True, check=True).stdout.decode()
    except (OSError, subprocess.CalledProcessError):
        tracked = ""
    paths = [ROOT / name for name in tracked.split("\0") if name] or (ROOT / "notebooks").rglob("*.ipynb")
    return [str(path) for path in paths if path.is_file() and ".ipynb_checkpoints" not in path.parts]


def open_lab(*options: str) -> int:
    prepare()
    call("scheduling_lib.classroom.notebooks", "trust", *shipped_notebooks())
    as_root = ["--allow-root"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
    start = "--LabApp.default_url=/lab/tree/notebooks/start_here.ipynb"
    return call("jupyterlab", "--ip=127.0.0.1", f"--ServerApp.root_dir={ROOT}", start, *as_root, *options)


def update() -> int:
    prepare()
    return call("scheduling_lib.classroom.updating")


def restore(notebook: str) -> int:
    prepare()
    return call("scheduling_lib.classroom.updating", notebook)


def test(*options: str) -> int:
    prepare("site", "test")
    return call("pytest", f"--numprocesses={min(os.cpu_count() or 1, 4)}", "--dist=loadgroup", *options)


def lint(*options: str) -> int:
    prepare("site", "test")
    return call("ruff", "check", ".", *options) or call("mypy")


def site(*options: str) -> int:
    prepare("site")
    paths = (option if option.startswith("-") else str(Path(option).resolve()) for option in options)
    return call("scheduling_lib.classroom.site", str(ROOT), *paths)


def benchmark(*options: str) -> int:
    prepare()
    paths = (str(Path(option).resolve()) if Path(option).is_dir() else option for option in options)
    return call("tests.benchmarks", *paths)


def refresh(*notebooks: str) -> int:
    prepare()
    paths = [str(Path(name).resolve()) for name in notebooks] or shipped_notebooks()
    return call("scheduling_lib.classroom.notebooks", "refresh", *paths)


def main(arguments: "list[str]") -> int:
    if sys.version_info < (3, 11):  # noqa: UP036 - this file runs before any requirement is checked
        sys.exit(f"Python 3.11 or later is needed; this is {sys.version.split()[0]}.")
    command, rest = (arguments[0], arguments[1:]) if arguments else ("", [])
    if command in ("-h", "--help", "help"):
        print(__doc__)
        return 0
    if not command or command.startswith("-"):
        return open_lab(*arguments)
    commands: dict[str, Callable[..., int]] = {
        job.__name__: job for job in (update, restore, test, site, benchmark, lint, refresh)
    }
    if command not in commands:
        sys.exit(f"Unknown command {command!r}.\n\n{__doc__}")
    try:
        inspect.signature(commands[command]).bind(*rest)
    except TypeError:
        sys.exit(f"{command} cannot take the arguments {rest}.\n\n{__doc__}")
    return commands[command](*rest)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
