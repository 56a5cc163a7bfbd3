import os
import re
import subprocess
import sys
import tomllib
import zipfile

import pytest
from support.notebooks import ROOT

LAYERS = {
    "model": 0,
    "search": 1,
    "solve": 3,
    "scenes": 4,
    "figures": 5,
    "widgets": 6,
    "classroom": 7,
    "files": 3,
}


def python(code, **options):
    return subprocess.run(
        [sys.executable, "-c", code], capture_output=True, text=True, check=True, **options
    ).stdout


def test_conda_gets_the_same_packages():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    listed = re.findall(r"^  - (\S+[^:\s])$", (ROOT / "environment.yml").read_text(encoding="utf-8"), re.M)
    assert sorted(listed) == sorted(
        ["conda-forge", "pip", "python" + project["requires-python"], *project["dependencies"]]
    )


def test_the_wheel_carries_its_examples(tmp_path):
    subprocess.run(
        [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path], cwd=ROOT, check=True
    )
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(tmp_path / "site")
    code = "import scheduling_lib as sl; print(sl.solve(sl.example('6.2.2')).value, sl.__file__)"
    output = python(code, cwd=tmp_path, env=os.environ | {"PYTHONPATH": str(tmp_path / "site")})
    assert output.startswith(f"29 {tmp_path}")


def test_importing_loads_no_plotting_or_widget_code():
    loaded = python("import sys, scheduling_lib as sl; sl.solve(sl.example('6.2.2')); print(*sys.modules)")
    assert not {"matplotlib", "ipywidgets", "IPython"} & set(loaded.split())


@pytest.mark.parametrize(
    "package", sorted(p.name for p in (ROOT / "scheduling_lib").glob("[a-z]*/") if p.is_dir())
)
def test_imports_run_one_way(package):
    for path in (ROOT / "scheduling_lib" / package).rglob("*.py"):
        dots = "." * len(path.relative_to(ROOT / "scheduling_lib").parts)
        for imported in re.findall(
            rf"^\s*from {re.escape(dots)}(\w+)", path.read_text(encoding="utf-8"), re.M
        ):
            assert LAYERS.get(imported, 2) <= LAYERS.get(package, 2), f"{path.name} imports {imported}"
