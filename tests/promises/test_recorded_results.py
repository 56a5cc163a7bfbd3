"""Each method gives on each example what is on record: a change of structure must change nothing else.

This guards against accidents, and proves nothing right. Where a change is meant, edit the line that fails.
Searches that do not end by themselves on an example are not on record.
"""

import json
from pathlib import Path

import pytest
from support.record import summary

import scheduling_lib as sl

RECORD = json.loads(Path(__file__).with_name("results.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize("example", sorted({run.split(" | ")[0] for run in RECORD}))
def test_results_are_as_recorded(example):
    for run, recorded in RECORD.items():
        name, objective, method = run.split(" | ")
        if name == example:
            result = sl.solve(sl.example(name), objective, method=method, time_limit=300)
            assert summary(result) == recorded, run
