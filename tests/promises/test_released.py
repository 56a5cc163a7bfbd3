"""What a release offered still works. Each folder here is named for its commit, and is never edited."""

import dataclasses
import inspect
import json
from importlib import import_module
from pathlib import Path

import pytest
from support.notebooks import ROOT

import scheduling_lib as sl
from scheduling_lib.classroom.sheets import mark

RELEASES = sorted(path.parent for path in Path(__file__).parent.glob("*/names.json"))
every_release = pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.name)


def listed(release, name):
    return json.loads((release / name).read_text(encoding="utf-8"))


def broken_calls(thing, positional, keyword, required):
    parameters = inspect.signature(thing).parameters.values()
    named = [p for p in parameters if p.kind not in (p.VAR_POSITIONAL, p.VAR_KEYWORD)]
    in_place = [p.name for p in named if p.kind != p.KEYWORD_ONLY]
    if in_place[: len(positional)] != positional:
        yield f"took {positional}, and takes {in_place}"
    yield from (f"lost {name}=" for name in keyword if name not in {p.name for p in named})
    yield from (f"now needs {p.name}" for p in named if p.default is p.empty and p.name not in required)


def broken_promises(path, promise):
    module, name = path.split(":")
    try:
        thing = getattr(__import__(module, fromlist=[name]), name)  # as `from module import name` does
    except (ImportError, AttributeError) as error:
        yield f"is gone: {error}"
        return
    if "positional" in promise:
        yield from broken_calls(thing, promise["positional"], promise["keyword"], promise["required"])
    fields = {field.name for field in dataclasses.fields(thing)} if dataclasses.is_dataclass(thing) else ()
    for member in promise.get("members", ()):
        if not hasattr(thing, member) and member not in fields:
            yield f"lost .{member}"


@every_release
def test_every_name_keeps_its_arguments_and_members(release):
    names = listed(release, "names.json")
    assert [f"{path} {fault}" for path in names for fault in broken_promises(path, names[path])] == []


def test_a_broken_promise_is_seen():
    promise = {"positional": ["objective"], "keyword": ["speed"], "required": [], "members": ["colour"]}
    assert len(list(broken_promises("scheduling_lib:solve", promise))) == 4
    assert list(broken_promises("scheduling_lib:dissolve", {}))


@every_release
def test_every_method_is_still_offered(release):
    for example, objectives in listed(release, "methods.json").items():
        for objective, names in objectives.items():
            assert set(names) <= set(sl.methods(sl.example(example), objective)), (example, objective)


@every_release
def test_every_saved_problem_opens_whole(release):
    paths = list((release / "problems").glob("*.json"))
    assert paths
    for path in paths:
        assert sl.read(path) == sl.example(path.stem), path.name


@every_release
def test_a_saved_class_set_gives_right_answers_their_marks(release):
    marks = mark(release / "sheets", release / "sheets" / "right_answers.csv")
    assert tuple(marks.columns[:5]) == ("student", "topic", "answer", "mark", "comment")
    assert [row[3] for row in marks.rows] == [1] * 27


@pytest.mark.parametrize("command", ["test", "site", "benchmark", "lint", "refresh"])
def test_run_py_keeps_its_commands(command, monkeypatch):
    monkeypatch.syspath_prepend(ROOT)
    run, calls = import_module("run"), []
    monkeypatch.setattr(run, "prepare", lambda *extras: None)
    monkeypatch.setattr(run, "call", lambda *arguments: calls.append(arguments) or 0)
    assert run.main([command]) == 0 and calls
