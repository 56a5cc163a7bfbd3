"""Data that a program holds (a data frame, a series, a dict, a list of rows) as rows of cells."""

from collections.abc import Iterable, Mapping
from typing import Any

from ..model import InputError, Table, quote
from ..model.labels import index_labels
from ..model.numbers import is_frame
from .grid import Row, cells_of, filled
from .headers import field_of, name_machines


def _is_list(value: object) -> bool:
    return (
        isinstance(value, Iterable) and not isinstance(value, str | bytes) and getattr(value, "ndim", 1) > 0
    )


def _of_frame(frame: Any) -> list[Any]:
    columns = [
        frame.iloc[:, k] if hasattr(frame, "iloc") else frame[name] for k, name in enumerate(frame.columns)
    ]
    header = list(frame.columns)
    if labels := index_labels(getattr(frame, "index", ())):
        header, columns = [frame.index.name, *header], [labels, *columns]
    has_header = any(isinstance(heading, str) for heading in frame.columns)
    return [header] * has_header + list(zip(*columns, strict=True))


def _of_records(records: list[Any]) -> list[Any]:
    keys = list({key: None for record in records for key in record})
    return [keys, *([record.get(key) for key in keys] for record in records)]


def _of_dict(data: Mapping[Any, Any]) -> list[Any]:
    keys, values = list(data), list(data.values())
    if not all(map(_is_list, values)):
        return [["job", "time"], *data.items()]
    if all(isinstance(value, Mapping) for value in values):
        return [[key, *row] for key, row in zip(["", *keys], _of_records(values), strict=True)]
    headings = list(map(str, keys))
    if not name_machines(headings) and not {"job", "time"} & {field_of(h, likely=True) for h in headings}:
        return [[str(key), *row] for key, row in data.items()]  # the keys are jobs
    if len(set(map(len, values))) > 1:
        raise InputError(f"The columns differ in length: {quote({k: len(v) for k, v in data.items()}, 200)}.")
    return [keys, *zip(*values, strict=True)]


def held_rows(data: Any) -> list[Row]:
    if isinstance(data, Table):
        rows = [data.columns, *data.rows]
    elif is_frame(data):
        rows = _of_frame(data)
    elif hasattr(data, "iloc"):
        rows = _of_frame(data.to_frame(data.name if field_of(str(data.name)) else "time"))
    elif isinstance(data, Mapping):
        rows = _of_dict(data)
    else:
        rows = list(data) if _is_list(data) else []
        if not rows or not all(map(_is_list, rows)):
            raise InputError(
                f"Cannot read {quote(data)}. Give a path, an upload, text, a data frame or rows."
            )
        rows = [row._asdict() if hasattr(row, "_asdict") else row for row in rows]
        rows = _of_records(rows) if all(isinstance(row, Mapping) for row in rows) else rows
    return [row for line, values in enumerate(rows, 1) if filled(row := cells_of(values, line))]
