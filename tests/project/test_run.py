"""run.py's decisions, with the slow commands replaced by a log."""

import importlib.util
import shutil

import pytest
from support.notebooks import ROOT


@pytest.fixture
def launcher(tmp_path, monkeypatch):
    for name in ("run.py", "pyproject.toml", "jupyterlab-settings.json"):
        shutil.copy(ROOT / name, tmp_path)
    spec = importlib.util.spec_from_file_location("launcher", tmp_path / "run.py")
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    module.log, module.packages = [], {"numpy", "scipy"}
    module.ENVIRONMENT.mkdir()
    monkeypatch.setattr(module.subprocess, "call", lambda command: module.log.append(("venv",)))
    module.call = lambda *arguments: module.log.append(arguments) or 0
    module.installed_packages = lambda: module.packages
    return module


def commands(launcher, *arguments):
    launcher.log.clear()
    launcher.main(list(arguments))
    return [entry[0] for entry in launcher.log if not entry[0].startswith("scheduling_lib")]


def test_the_second_run_installs_nothing(launcher):
    assert commands(launcher) == ["venv", "pip", "jupyterlab"]
    assert commands(launcher) == ["jupyterlab"]
    assert "--ip=127.0.0.1" in launcher.log[-1] and not any("token" in word for word in launcher.log[-1])
    assert commands(launcher, "test") == ["pip", "pytest"]
    assert commands(launcher, "test") == ["pytest"]


@pytest.mark.parametrize(
    "harm", ["no stamp", "torn stamp", "lost package", "new requirements", "new settings"]
)
def test_a_half_made_environment_is_mended(launcher, harm):
    commands(launcher)
    {
        "no stamp": launcher.STAMP.unlink,
        "torn stamp": lambda: launcher.STAMP.write_text('{"finger'),
        "lost package": launcher.packages.pop,
        "new requirements": lambda: (launcher.ROOT / "pyproject.toml").write_text(""),
        "new settings": lambda: (launcher.ROOT / "jupyterlab-settings.json").write_text("{}"),
    }[harm]()
    assert commands(launcher) == ["venv", "pip", "jupyterlab"]


def test_the_first_start_shows_pips_progress_and_installs_jupyterlab(launcher):
    commands(launcher)
    assert "--quiet" not in launcher.log[1] and launcher.log[1][-1] == ".[lab,cpsat]"


def test_restore_needs_one_notebook(launcher):
    commands(launcher, "restore", "6.2")
    assert launcher.log[-1] == ("scheduling_lib.classroom.updating", "6.2")
    with pytest.raises(SystemExit, match="restore NOTEBOOK"):
        launcher.main(["restore"])


def test_or_tools_is_installed_where_it_can_be(launcher):
    launcher.call = lambda *arguments: launcher.log.append(arguments) or "cpsat" in arguments[-1]
    assert commands(launcher) == ["venv", "pip", "pip", "jupyterlab"] and launcher.STAMP.exists()


def test_a_failed_installation_is_not_stamped(launcher):
    launcher.call = lambda *arguments: 1
    with pytest.raises(SystemExit, match="installation failed"):
        launcher.main([])
    assert not launcher.STAMP.exists()
