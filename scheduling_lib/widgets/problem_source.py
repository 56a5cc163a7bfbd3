"""Where a reader's own problem comes from: pasted or typed, uploaded, or drawn at random."""

from collections.abc import Callable
from dataclasses import replace

import ipywidgets as ui

from ..files.reader import read_with_notes
from ..files.reading import KINDS, Reading
from ..model import InputError, parse_number, whole
from ..model import random_problems as at_random
from .kit.controls import Compound, choice, entry, slider
from .kit.screen import button, row

_RANDOM: dict[str, Callable[[int, int, int], object]] = {
    "one machine": lambda jobs, machines, seed: at_random.random_single_machine(jobs, seed),
    "one machine, weights": lambda jobs, machines, seed: at_random.random_single_machine(
        jobs, seed, weights=True
    ),
    "flow shop": at_random.random_flow_shop,
    "job shop": at_random.random_job_shop,
    "changeovers": lambda jobs, machines, seed: at_random.random_changeovers(jobs, seed),
}
_AUTO = "as the file shows"
_WHERE = "Such settings are on the Options tab."


class ProblemSource(Compound):
    """`reading()` gives the problem from the way last used, and may raise `InputError`."""

    def __init__(self, text: str) -> None:
        self.text = ui.Textarea(
            text, continuous_update=False, rows=6, layout={"width": "520px", "max_width": "100%"}
        )
        self.upload = ui.FileUpload(description="Choose a file", layout={"width": "200px"})
        self._dice = [
            choice("Kind", _RANDOM), slider("Jobs", 6, 1, 30), slider("Machines", 3, 1, 6), slider("Seed", 0, 0, 99)
        ]  # fmt: skip
        self.settings = {
            "columns": entry("columns", "", 360),
            "kind": choice("kind", {_AUTO: ""} | {kind: kind for kind in KINDS}),
            "instance": entry("instance", "", 160),
            "jobs": entry("jobs", "", 110),
            "encoding": entry("encoding", "", 160),
            "decimal": choice("decimal", {_AUTO: "", "point": ".", "comma": ","}),
            "across": choice("across", {_AUTO: "", "a column per job": True, "a row per job": False}),
        }
        self.settings["columns"].placeholder = "job, time, -, due (a dash skips a column)"
        self._way: Callable[[], Reading] = self._pasted
        pages = {
            "Paste": row([self.text, button("Read", lambda: self._use(self._pasted))]),
            "Upload": self.upload,
            "Random": row([*self._dice, button("Draw", lambda: self._use(self._drawn))]),
            "Options": row(list(self.settings.values())),
        }
        super().__init__([ui.Tab(list(pages.values()), titles=list(pages))])
        self.text.observe(lambda _: self._use(self._pasted), "value")
        self.upload.observe(lambda _: self._use(self._uploaded), "value")
        for control in self._dice:
            control.observe(lambda _: self._use(self._drawn), "value")
        for control in self.settings.values():
            control.observe(lambda _: self.changed(), "value")

    def _use(self, way: Callable[[], Reading]) -> None:
        self._way = way
        self.changed()

    def reading(self) -> Reading:
        return self._way()

    def _read(self, source: object) -> Reading:
        given = {name: box.value for name, box in self.settings.items() if box.value != ""}
        if "jobs" in given:
            given["jobs"] = whole(parse_number(given["jobs"], "jobs"), "jobs", 1)
        if "columns" in given:
            names = (name.strip(" '\"") for name in given["columns"].strip("[] ").split(","))
            given["columns"] = [None if name in ("", "-", "None") else name for name in names]
        try:
            reading = read_with_notes(source, **given)
        except InputError as error:
            raise InputError(f"{error} {_WHERE}" if "=" in str(error) else str(error)) from None
        has_settings = any("=" in warning for warning in reading.warnings)
        return replace(reading, warnings=(*reading.warnings, _WHERE)) if has_settings else reading

    def _pasted(self) -> Reading:
        return self._read(self.text.value + "\n")

    def _uploaded(self) -> Reading:
        return self._read(self.upload)

    def _drawn(self) -> Reading:
        kind, jobs, machines, seed = (control.value for control in self._dice)
        return Reading(kind(jobs, machines, seed), (f"Drawn at random, with seed {seed}.",))
