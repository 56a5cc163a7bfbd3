"""Diagrams, laid out once in plain Python as shapes, and shapes as SVG.

`frame(*views, opened=())` lays out whatever `draw` takes, one thing under another. The `Frame` has

- `svg`: text to put inline in a page. It follows the page's light or dark theme, and its styles reach
  only itself. `width` and `height` are its `viewBox`, and `alt` says it in words;
- `shapes`: each `Shape` by its key. In the SVG it is `<g data-key="…">`, with its `words` as `<title>`.
  A key lasts from step to step, so that the shape can glide. Shapes that only decorate have no key;
- `axis(key)`: the `TimeAxis` of that shape's chart, if any. It turns x in the `viewBox` to time and back;
- `bundle()`: the data and metadata of a still, for a notebook to store.

A shape's `stands_for` is a mapping, one of

    {"job": 3, "operation": op, "machine": m}    a bar, whose first part is its `Box`
    {"due": 3}, {"release": 3}                   the mark of a job's date
    {"job": 3}                                   a job in any other diagram
    {"node": index}                              a node of a `Tree`
    {"fold": index}                              hidden children of that node: add it to `opened` to see them
    {"vertex": v}, {"arc": (u, v)}               in a `Graph`; an edge counts as an arc
    {"cell": (row, column)}                      in a `Table` or a matrix, counted from 0
    {"place": k}, {"transfer": number}           the k-th job to enter a transfer line, and a move on it

The bars of a chart of over 400 are merged, and have no keys.
A plot, or any other `Panel`, is painted by matplotlib and embedded as a PNG.

>>> import scheduling_lib as sl
>>> chart = frame(sl.evaluate(sl.SingleMachine([3, 1], due=[2, 4]), [1, 2]))
>>> chart.shapes["gantt1:bar-1-1"].words
'job 1: start 0, end 3, due 2, 1 late'
"""

from .frames import Frame, frame, show, svg
from .layout import lay_out
from .shapes import Scene, Shape, TimeAxis

__all__ = ["Frame", "Scene", "Shape", "TimeAxis", "frame", "lay_out", "show", "svg"]
