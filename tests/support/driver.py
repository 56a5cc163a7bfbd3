"""Runs inside a notebook's kernel: works every control of every live widget to both ends."""

import ipywidgets as ui
from ipywidgets.widgets.widget import _instances

SAMPLED_CELLS = 3  # the cells of an editor share one callback, and each edit costs a redraw


def settings(control):
    if hasattr(control, "min") and hasattr(control, "max"):
        ends = (control.min, control.max)
        return [ends] if isinstance(control.value, tuple) else ends
    if hasattr(control, "options"):
        values = control._options_values
        return [(), values] if isinstance(control, ui.SelectMultiple) else values
    if isinstance(control.value, bool):
        return [not control.value]
    if isinstance(control, ui.Text | ui.Textarea):
        return ["not a number", "", "0", "100"]
    if isinstance(control, ui.IntText | ui.FloatText):
        return [-1, 0, 100]
    return []


def controls_in(widget):
    children = getattr(widget, "children", ())
    if hasattr(widget, "cells"):
        cells = [cell for column in widget.cells for cell in column]
        left_out = set(cells) - set(cells[: SAMPLED_CELLS - 1] + cells[-1:])
        return [control for child in children for control in controls_in(child) if control not in left_out]
    return [control for child in children for control in controls_in(child)] or [widget]


def work_shapes(canvas):
    """Click or drag the first and the last shape of each kind, a little and to both ends."""
    moves = 0
    for kind in ("click", "move", "end", "date"):
        keys = [key for key, handle in canvas.handles.items() if handle.kind == kind]
        for key, other in zip(keys[:1] + keys[1:][-1:], keys[::-1], strict=False):
            ways = {"click": [{}], "move": [{"onto": keys[0]}, {"onto": other}, {"by": -1}, {"by": 1}]}
            for how in ways.get(kind, [{"by": -1000}, {"by": 3}]):
                if key in canvas.handles:
                    canvas.touch(key, **how)  # as for a message, but a message's error is only printed
                    moves += 1
    return moves


def drive(root):
    """Returns how many moves were made. Settings come first: a click may rebuild the controls."""
    canvases = [control for control in controls_in(root) if hasattr(control, "handles")]
    moves = sum(map(work_shapes, canvases))
    for control in controls_in(root):
        if hasattr(control, "value") and not getattr(control, "disabled", False):
            before = control.value
            for value in [*settings(control), before]:
                if control.comm and value != control.value:
                    control.value = value
                    moves += 1
    for index in range(len(controls_in(root))):
        controls = controls_in(root)
        if index < len(controls) and isinstance(controls[index], ui.Button) and not controls[index].disabled:
            # Button.click() would print a callback's error and carry on.
            for callback in controls[index]._click_handlers.callbacks:
                callback(controls[index])
            moves += 1
    # Other steps may have other shapes.
    return moves + sum(map(work_shapes, canvases))


def drive_all():
    live = [widget for widget in _instances.values() if isinstance(widget, ui.DOMWidget)]
    nested = {child for widget in live for child in getattr(widget, "children", ())}
    moves = sum(drive(widget) for widget in live if widget not in nested)
    for widget in live:
        for output in getattr(widget, "outputs", ()):
            assert output["output_type"] != "error", output
    return moves
