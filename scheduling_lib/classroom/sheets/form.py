"""The instructor's form: make a class's sheets, and mark its answers."""

import io
import secrets
import zipfile

import ipywidgets as ui

from ...model import InputError, Step, parse_number, whole
from ...saving import file_bytes
from ...widgets.controls import entry, switch
from ...widgets.screen import (
    Exhibit,
    Frame,
    Message,
    Screen,
    button,
    download_link,
    row,
    sentence,
    table_html,
)
from .class_set import ClassSet, problem_sheets
from .marking import mark
from .topics import TOPICS


class SheetForm(Exhibit):
    """Shows an example of the first topic ticked. With no `seed`, one is drawn. Files are offered as downloads."""

    def __init__(
        self, topics: tuple[str, ...] = ("tardiness", "johnson"), students: int = 30, seed: int | None = None
    ) -> None:
        self._topics = {name: switch(f"{t.section} {name}", name in topics) for name, t in TOPICS.items()}
        self._students = ui.Textarea(
            str(students), description="Students", placeholder="How many, or a name on each line", rows=3
        )
        self._course, self._date = entry("Course", "", 240), entry("Date", "", 180)
        self._seed = entry("Seed", "" if seed is None else str(seed), 190)
        self._seed.placeholder = "drawn at random"
        self.saved = ui.FileUpload(description="Saved set", accept=".zip,.json", layout={"width": "auto"})
        self.upload = ui.FileUpload(description="Answers", multiple=True, layout={"width": "auto"})
        self.message, self.link, self._screen = Message(), ui.HTML(), Screen()
        self._marks = ui.HTML(layout={"max_height": "320px", "overflow": "auto"})
        guarded = self.message.guarding
        settings = row([self._students, self._course, self._date, self._seed])
        actions = [button("Make the sheets", guarded(self._make)), self.saved, self.upload]
        actions.append(button("Mark", guarded(self._mark)))
        parts = [row(list(self._topics.values())), self._screen, settings, row(actions)]
        super().__init__("Problem sheets", [*parts, self.message, self.link, self._marks])
        self._preview()
        for box in self._topics.values():
            box.observe(guarded(self._preview), "value")

    def _chosen(self) -> list[str]:
        if topics := [name for name, box in self._topics.items() if box.value]:
            return topics
        raise InputError("Tick at least one topic.")

    def _preview(self) -> None:
        name = self._chosen()[0]
        table = TOPICS[name].table(problem_sheets([name], 1).problem(name, 1))
        step = Step(f"For example: {TOPICS[name].question}", (table,))
        self._screen.show(step.text, self._screen.render([step]))

    def _make(self) -> None:
        names, typed = list(filter(str.strip, self._students.value.splitlines())), self._seed.value.strip()
        seed = whole(parse_number(typed, "Seed"), "Seed") if typed else secrets.randbelow(10**12)
        students = int(names[0]) if len(names) == 1 and names[0].strip().isdecimal() else names
        self.link.value, self._marks.value, stream = "Working…", "", io.BytesIO()
        try:
            sheets = problem_sheets(
                self._chosen(), students, seed, course=self._course.value, date=self._date.value
            )
            with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
                for name, content in sheets.files():
                    archive.writestr(name, content)
        finally:
            self.link.value = ""
        advice = sentence(
            f"This is the set {sheets.code}, from the seed {seed}. Keep the file: marking needs it."
        )
        self.link.value = download_link(f"sheets_{sheets.code}.zip", stream.getvalue()) + advice

    def _mark(self) -> None:
        if not self.saved.value or not self.upload.value:
            raise InputError(
                "Choose the sheets' zip file under “Saved set”, and what was handed in under “Answers”."
            )
        self.link.value = self._marks.value = ""
        marks = mark(ClassSet.load(self.saved), self.upload)
        files = {"totals.csv": marks.totals, "marks.xlsx": marks, "notes.xlsx": marks.notes}
        links = (
            download_link(name, file_bytes(table, name[name.index(".") :])) for name, table in files.items()
        )
        self.link.value = " · ".join(links)
        self._marks.value = table_html(marks.notes) * bool(marks.notes.rows) + table_html(marks.totals)

    def still(self) -> tuple[str, Frame]:
        return self._screen.text, self._screen.frame
