"""A pytest plugin that adds to nbval's run of a notebook, so that one kernel serves every check.

The notebook runs in an empty folder. Each exercise is also answered with its own "such as", which must be
judged wrong. At the end, every control of every widget is worked.
"""

from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest

from scheduling_lib.classroom.lab import WIDGET_VIEW

from .notebooks import SUCH_AS, tags

DRIVER = str(Path(__file__).with_name("driver.py"))


def run_in(file, code):
    """The text of the code's last value. An error fails the test, and so does a word on stderr."""
    messages = []
    file.kernel.kc.execute_interactive(code, output_hook=messages.append, allow_stdin=False, timeout=900)
    contents = [message["content"] for message in messages]
    for content in contents:
        assert "ename" not in content, "\n".join(content["traceback"])
        assert content.get("name") != "stderr", content["text"]
    results = [content for content in contents if "execution_count" in content and "data" in content]
    return results[-1]["data"]["text/plain"] if results else ""


def leave_the_folder(file):
    folder = TemporaryDirectory(ignore_cleanup_errors=True)
    file.addfinalizer(folder.cleanup)
    run_in(file, f"__import__('os').chdir({folder.name!r})")


def the_placeholder_is_wrong(item):
    assert run_in(item.parent, SUCH_AS.sub(r"\1", item.cell.source)).startswith("✗"), item.cell.source


def every_control_works(items):
    moves = int(run_in(items[0].parent, f"__import__('runpy').run_path({DRIVER!r})['drive_all']()"))
    shown = [
        item.name for item in items if any(WIDGET_VIEW in out.get("data", ()) for out in item.test_outputs)
    ]
    assert shown == [item.name for item in items if "widget" in tags(item.cell)]
    assert moves >= len(shown), "a widget has no control that moves"


def with_checks(file, cells):
    def check(name, function, argument):
        return pytest.Function.from_parent(file, name=name, callobj=partial(function, argument))

    if file.path.stem != "start_here":  # it reads the lectures beside it
        yield check("an empty folder", leave_the_folder, file)
    for item in cells:
        yield item
        if "exercise" in tags(item.cell) and SUCH_AS.search(item.cell.source):
            yield check(f"{item.name}, its placeholder", the_placeholder_is_wrong, item)
    yield check("every control", every_control_works, cells)


@pytest.hookimpl(wrapper=True)
def pytest_make_collect_report(collector):
    report = yield
    if collector.path.suffix == ".ipynb" and report.result:
        report.result = list(with_checks(collector, report.result))
        # The cells share a kernel, so they must stay together when tests run side by side.
        collector.add_marker(pytest.mark.xdist_group(collector.path.stem))
    return report


def pytest_configure(config):
    config.addinivalue_line("markers", "xdist_group(name): tests that run in order, in one process")
