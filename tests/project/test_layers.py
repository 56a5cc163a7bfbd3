"""Imports run one way, and heavy libraries load late."""

import ast
import subprocess
import sys
from importlib.util import resolve_name

import pytest
from support.notebooks import ROOT

LAYERS = [
    "model",
    "search",
    "book",
    "best_first",
    "combinatorics single_machine parallel_machines two_machines flow_shop job_shop transfers",
    "general",
    "solve files",
    "by_hand",
    "scenes",
    "figures",
    "saving",
    "widgets",
    "classroom",
]
HEIGHT = {name: height for height, layer in enumerate(LAYERS) for name in layer.split()}
PARTS = sorted(
    p.stem for p in (ROOT / "scheduling_lib").glob("[a-z]*") if p.suffix == ".py" or any(p.glob("*.py"))
)


def imported_parts(path):
    package = ".".join(path.parent.relative_to(ROOT).parts)
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.ImportFrom):
            module = resolve_name("." * node.level + (node.module or ""), package)
            paths = [f"{module}.{alias.name}" for alias in node.names]
        else:
            paths = [alias.name for alias in node.names] if isinstance(node, ast.Import) else []
        yield from (name.split(".")[1] for name in paths if name.startswith("scheduling_lib."))


@pytest.mark.parametrize("part", PARTS)
def test_imports_run_one_way(part):
    library = ROOT / "scheduling_lib"
    for path in [*library.glob(f"{part}.py"), *library.glob(f"{part}/**/*.py")]:
        for imported in imported_parts(path):
            assert HEIGHT[imported] <= HEIGHT[part], f"{path.name} imports {imported}"


def test_the_first_examples_are_solved_and_shown_with_no_heavy_library():
    code = """if True:
        import sys, scheduling_lib as sl
        for example, objective in [("3.3.8", "total_tardiness"), ("5.1.3", "makespan"), ("6.2.2", "makespan")]:
            sl.show(sl.solve(sl.example(example), objective))._repr_mimebundle_()
        print(*sys.modules)
    """
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout
    assert not {"numpy", "scipy", "networkx", "matplotlib", "ipywidgets", "IPython"} & set(loaded.split())
