"""What is loaded: the case, the databank run and the last result, and which of them are saved."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from ciclone_tui.base.case_types import Document
from ciclone_tui.base.chosen_units import choose_units
from ciclone_tui.base.fields import Values
from ciclone_tui.base.messages import say
from ciclone_tui.base.text import Charset
from ciclone_tui.files import disk
from ciclone_tui.files.databank import Databank, is_read_only
from ciclone_tui.files.drafts import Draft
from ciclone_tui.files.preferences import PREFERENCES, typed_path
from ciclone_tui.files.stored import Stored
from ciclone_tui.studies.study import AnyResult
from ciclone_tui.tui.palette import Look, look_for


def draft_of(
    kind: str, values: Mapping[str, Any], origin: Stored | None, **more: Any
) -> dict[str, Any]:
    """A draft holds the file's bytes too: its comments, and the proof of a later change."""
    file = {"path": str(origin.path.absolute()), "original": origin.data.hex()} if origin else {}
    return {"kind": kind, **more, **file, "values": values}


class Session:
    def __init__(self, preferences: Values, charset: Charset, databank_folder: Path) -> None:
        self.preferences, self.charset = preferences, charset
        choose_units(preferences, typing=True)
        self.databank = Databank(databank_folder)
        self.case: Document | None = None
        # The file that the case came from: a .dad, or a run or result that it was taken from.
        self.case_file: Stored | None = None
        self.case_unsaved = False
        self.run: Stored | None = None
        self.result: AnyResult | None = None
        self.result_file: Stored | None = None
        # The file of the case that the result was worked out from.
        self.result_case_file: Stored | None = None
        # Each study's last question, offered again.
        self.questions: dict[str, Values] = {}
        # The last size files that were accepted, each with its choices, to offer for the next.
        self.size_files: list[tuple[bytes | str, Values]] = []
        # Cases that a question may name though they are in no file, such as sized designs.
        self.held: dict[str, Document] = {}
        # The user agreed to lose these, so saving the case does not ask again.
        self.calibrations_given_up: list[Values] = []
        # Who took the healthy reading that is not yet saved, and when.
        self.healthy_signature: Values = {}
        # The check that Esc last closed with a reading not yet logged: when, its case and its form.
        self.closed_check: tuple[float, Document, Values] | None = None
        self.logs_named: set[Path] = set()
        self.folder = self.work_folder()
        self.case_draft, self.run_draft = Draft(), Draft()

    def preference(self, key: str) -> Any:
        return self.preferences.get(key, PREFERENCES[key].default)

    def work_folder(self) -> Path:
        here = disk.working_folder() or Path.home()
        return here / typed_path(self.preference("work_folder") or ".")

    @property
    def look(self) -> Look:
        return look_for(self.preference("theme"))

    @property
    def case_path(self) -> Path | None:
        """Where the case would be saved back, if anywhere."""
        file = self.case_origin
        return file.path if file and not is_read_only(file.path) else None

    def open_case(self, case: Document | None, file: Stored | None) -> None:
        self.case, self.case_file, self.case_unsaved = case, file, False
        self.healthy_signature = {}
        self.calibrations_given_up.clear()
        self.case_draft.discard()

    def change_case(self, case: Document) -> None:
        self.case, self.case_unsaved = case, True
        self.keep_case()

    @property
    def case_origin(self) -> Stored | None:
        """The .dad whose comments the case keeps."""
        return self.case_file if self.case_file and self.case_file.kind == "case" else None

    def keep_case(self, **question: Any) -> None:
        """Brings the draft up to date with the case, and with a question being typed about it."""
        if self.case_unsaved or question:
            more = {"unsaved": self.case_unsaved, **question}
            self.case_draft.keep(draft_of("case", self.case or {}, self.case_origin, **more))
        else:
            self.case_draft.discard()

    def set_result(self, result: AnyResult) -> None:
        self.result, self.result_file, self.result_case_file = result, None, self.case_file

    @property
    def result_is_stale(self) -> bool:
        return bool(self.result and self.result["case"] and self.result["case"] != self.case)

    def set_draft_aside(self) -> bool:
        """The run's draft exists only while its form is open, and is then the one meant."""
        return self.run_draft.set_aside() or self.case_draft.set_aside()

    def release_drafts(self) -> None:
        self.case_draft.release()
        self.run_draft.release()

    def file_names(self) -> dict[str, str]:
        """For the status area. A * marks what is not saved."""
        new = say("status.new")
        case = self.case_file.path.name if self.case_file else new
        if self.case_file and self.case_file.kind != "case":
            taken = self.case_file is self.run
            case = say("status.from_run") if taken else f"({self.case_file.path.stem})"
        result = self.result_file.path.name if self.result_file else f"{new}*"
        stale = f" {say('status.stale')}" if self.result_is_stale else ""
        return {
            "run": self.run.path.name if self.run else "-",
            "case": case + "*" * self.case_unsaved if self.case else "-",
            "result": result + stale if self.result else "-",
        }
