"""The form of a study whose question names files."""

from collections.abc import Collection, Sequence

from ciclone_tui.base.errors import InputError
from ciclone_tui.base.fields import Section, Values
from ciclone_tui.base.text import shorten
from ciclone_tui.tui.windows.form import Form
from ciclone_tui.tui.windows.window import Key

_BROWSE = ("f3", "ctrl+l")
# A longer name would push the reason out of the form.
_NAME_COLUMNS = 36


class QuestionForm(Form):
    """Steps aside, wanting a field's key, for a file to be chosen for that field."""

    def __init__(
        self, title: str, section: Section, values: Values, files: Collection[str]
    ) -> None:
        self.files = files
        super().__init__(title, [section], {section.name: values})

    @property
    def values(self) -> Values:
        values: Values = self.document[self.sections[0].name]
        return values

    def fill(self, values: Values) -> None:
        self.values.update(values)
        self.page.focus(self.page.fields.index(self.page.field))
        self.changed()

    def complain(self, error: InputError) -> None:
        """A fault inside one of the files is of no field here, and so names its file."""
        super().complain(error)
        if error.file:
            error.file = shorten(str(error.file), _NAME_COLUMNS)
            self.complaint = str(error)

    def keys(self) -> Sequence[tuple[str, str]]:
        accept, *others = super().keys()
        return [accept, *[("F3/Ctrl+L", "browse")] * (self.page.field.key in self.files), *others]

    def press(self, key: Key) -> bool:
        field = self.page.field.key
        # A name may hold a blank, so Space lists only while nothing is typed.
        lists = key.name == "space" and not self.values.get(field) and field not in self.pickers
        if field in self.files and (lists or key.name in _BROWSE):
            self.complaint = ""
            self.step_aside(field)
            return True
        return super().press(key)
