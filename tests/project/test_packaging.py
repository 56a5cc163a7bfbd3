import json
import os
import re
import subprocess
import sys
import tomllib
import zipfile
from importlib.metadata import distributions

from support.notebooks import ROOT

import scheduling_lib as sl


def python(code, **options):
    return subprocess.run(
        [sys.executable, "-c", code], capture_output=True, text=True, check=True, **options
    ).stdout


def test_conda_gets_the_same_packages():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    text = (ROOT / "environment.yml").read_text(encoding="utf-8")
    listed = re.findall(r"^  - (\S+[^:\s])(?:  #.*)?$", text, re.M)
    [pinned] = [entry for entry in listed if re.fullmatch(r"python=3\.\d+", entry)]
    assert int(pinned.removeprefix("python=3.")) >= int(project["requires-python"].removeprefix(">=3."))
    everything = project["dependencies"] + project["optional-dependencies"]["lab"]
    assert sorted(listed) == sorted(["conda-forge", "pip", pinned, *everything])


def test_the_wheel_carries_its_examples_and_sets_up_jupyter(tmp_path):
    subprocess.run(
        [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path], cwd=ROOT, check=True
    )
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(tmp_path / "site")
    code = "import scheduling_lib as sl; print(sl.solve(sl.example('6.2.2')).value, sl.__file__)"
    output = python(code, cwd=tmp_path, env=os.environ | {"PYTHONPATH": str(tmp_path / "site")})
    assert output.startswith(f"29 {tmp_path}")

    [installed] = distributions(path=[str(tmp_path / "site")])
    assert installed.version == sl.__version__
    always = [need for need in installed.requires if "extra ==" not in need]
    assert always and not [need for need in always if need.startswith(("jupyter", "nbval", "nbclient"))]
    assert "jupyterlab-deck>=0.2; extra == 'lab'" in installed.requires

    prefix = next((tmp_path / "site").glob("*.data")) / "data"
    extension = prefix / "share/jupyter/labextensions/scheduling-lib"
    entry = json.loads((extension / "package.json").read_bytes())["jupyterlab"]["_build"]["load"]
    assert (extension / entry).exists()
    server = json.loads((prefix / "etc/jupyter/jupyter_server_config.d/scheduling-lib.json").read_bytes())
    assert server["ServerApp"]["jpserver_extensions"] == {"scheduling_lib.classroom.lab": True}
    assert (prefix / "share/jupyter/lab/settings/overrides.d/scheduling-lib.json").exists()
