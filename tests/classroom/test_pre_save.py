from copy import deepcopy

import pytest

from scheduling_lib.classroom.lab import WIDGET_VIEW, keep_stills

VIEW = {"model_id": "abc"}


def saving(*outputs):
    return {"type": "notebook", "content": {"cells": [{"source": "Prose"}, {"outputs": list(outputs)}]}}


def test_our_widget_is_saved_as_its_still_however_often():
    model = saving({"data": {WIDGET_VIEW: VIEW, "image/png": "…"}, "metadata": {"scheduling_lib": {}}})
    for _ in range(2):
        keep_stills(model, path="a.ipynb")
        assert model == saving({"data": {"image/png": "…"}, "metadata": {"scheduling_lib": {"view": VIEW}}})


@pytest.mark.parametrize(
    "model",
    [
        saving({"data": {WIDGET_VIEW: VIEW, "image/png": "…"}, "metadata": {}}),  # as ipympl's plots are
        saving({"output_type": "stream", "text": "…"}),
        {"type": "notebook"},
        {"type": "notebook", "content": None},
        {"type": "file", "content": "cells"},
        {"type": "directory"},
    ],
)
def test_all_else_is_saved_as_it_is(model):
    before = deepcopy(model)
    keep_stills(model)
    assert model == before
