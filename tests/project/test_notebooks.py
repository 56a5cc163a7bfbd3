"""What every notebook must be. Their outputs are compared by nbval."""

import re

import nbformat
import pytest
from support.notebooks import NOTEBOOKS, cells, tags

every_notebook = pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)


@every_notebook
def test_outputs_come_from_one_clean_run(path):
    notebook = nbformat.read(path, 4)
    nbformat.validate(notebook)
    assert "widgets" not in notebook.metadata
    code = [cell for cell in notebook.cells if cell.cell_type == "code"]
    assert [cell.execution_count for cell in code] == list(range(1, len(code) + 1))
    for cell in code:
        for output in cell.outputs:
            assert output.output_type != "error" and output.get("name") != "stderr"
            if "image/png" in output.get("data", {}):
                assert output.metadata["image/png"]["alt"]
            if "image/svg+xml" in output.get("data", {}):
                assert re.search('aria-label="[^"]', output.data["image/svg+xml"])
                assert not re.match(r'<svg[^>]* height="0"', output.data["image/svg+xml"]), "an empty picture"
        if "widget" in tags(cell):
            assert any({"image/svg+xml", "image/png"} & set(o.get("data", {})) for o in cell.outputs)


@every_notebook
def test_only_timings_go_uncompared_and_nothing_is_skipped(path):
    for cell in cells(path):
        assert "NBVAL" not in cell.source.upper() or cell.cell_type == "markdown"
        escapes = {tag for tag in tags(cell) if re.match("nbval|raises|skip", tag)}
        assert escapes == ({"nbval-ignore-output"} if "timing" in tags(cell) else set())
