"""The errors that users see. Each is the message `error.<code>`, with where it happened."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, Self

from ciclone_tui.base.messages import field_as_named, say, speaking
from ciclone_tui.base.text import printable

# The faults of a case that are at no one field of it.
_OF_A_WHOLE_CASE = ("no_geometry", "wrong_equipment", "no_sizes", "dryer_unsolved")


class CicloneError(Exception):
    """Something that the user must be told, and that is no fault of the program's."""

    exit_status = 1
    # Lines that the command line prints under the message, such as a corner of a sheet.
    details: Sequence[str] = ()

    def __init__(
        self,
        code: str,
        /,
        *,
        field: str | None = None,
        file: Path | str | None = None,
        line: int | None = None,
        **parameters: Any,
    ) -> None:
        super().__init__(code)
        self.code = code
        self.field = field
        self.file = file
        self.line = line
        self.parameters = parameters

    @property
    def reason(self) -> str:
        """What is wrong and how to mend it, without the place."""
        return say(f"error.{self.code}", **self.parameters)

    def about_case_in(self, file: Path | None) -> Self:
        """Names the case's file, if the fault is the case's and not the question's."""
        if not self.file and (self.code in _OF_A_WHOLE_CASE or "." in (self.field or "")):
            self.file = file
        return self

    def seen_from(self, folder: Path) -> Self:
        """Names its file from `folder`, as the user would have typed it."""
        if self.file and Path(self.file).parent.is_relative_to(folder):
            self.file = Path(self.file).relative_to(folder)
        return self

    def __str__(self) -> str:
        line = say("error.at_line", number=self.line) if self.line else None
        # A fault at a line of a file is corrected in its text, where the key is what one sees.
        field = self.field if line else field_as_named(self.field or "")
        place = [printable(str(part)) for part in (self.file, line, field) if part]
        return ": ".join([*place, self.reason])


class InputError(CicloneError):
    """Bad input or usage. `field` is a path such as `geometry.inlet_width_m`."""

    exit_status = 2


class NotApplicable(CicloneError):
    """One method cannot answer for this case; the others still may."""

    exit_status = 2
    # The library sets it: a programmer is answered in English, whatever the app speaks.
    language = ""

    def __str__(self) -> str:
        with speaking(self.language):
            return super().__str__()


class Cancelled(Exception):
    """Raised through a progress callback when the user stops the work."""


@contextmanager
def in_file(file: Path | str) -> Iterator[None]:
    """Names `file` in any of our errors that does not name one yet."""
    try:
        yield
    except CicloneError as error:
        error.file = error.file or file
        raise
