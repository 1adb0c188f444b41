"""What many flows ask the user: yes or no, a form, which file, and under what name."""

import os
from collections.abc import Awaitable, Callable, Sequence
from functools import partial
from inspect import isawaitable
from pathlib import Path
from typing import TypeVar

from ciclone_tui.base.errors import Cancelled, CicloneError, InputError
from ciclone_tui.base.fields import Section, Values
from ciclone_tui.base.messages import say
from ciclone_tui.base.text import shorten, unaccented
from ciclone_tui.files import stored
from ciclone_tui.files.databank import refuse_shipped
from ciclone_tui.files.endings import ending_among
from ciclone_tui.files.preferences import typed_path
from ciclone_tui.studies.study import Progress
from ciclone_tui.tui.desk import Desk, GaveUp
from ciclone_tui.tui.windows.dialogs import Message, Prompt
from ciclone_tui.tui.windows.form import Form
from ciclone_tui.tui.windows.picker import Item, Picker

Done = TypeVar("Done")


async def show_error(
    desk: Desk, error: CicloneError, buttons: Sequence[str] = ("ok",)
) -> str | None:
    return await desk.show(desk.problem(error, buttons))


async def agrees(desk: Desk, text: str, buttons: Sequence[str] = ("no", "yes")) -> bool:
    """Whether the answer is `yes`. The first button is the one that Enter presses."""
    return await desk.show(Message(say("dialog.confirm"), text, buttons)) == "yes"


async def choose(desk: Desk, picker: Picker[Done]) -> Done:
    return (await desk.ask(picker))[0]


def section_form(title: str, section: Section, values: Values) -> Form:
    return Form(title, [section], {section.name: values})


async def fill_and_do(
    desk: Desk,
    form: Form,
    do: Callable[[Values, Progress], Done],
    first: Callable[[], Awaitable[None]] | None = None,
) -> Done | None:
    """Shows a one-section form, then works on its values and the progress callback. What the
    work refuses is shown in the form, with nothing lost. `first` may ask more, or give up."""
    name = form.sections[0].name
    while (document := await desk.show(form)) is not None:
        try:
            if first:
                await first()
            # What was asked first may have changed the form.
            values = (form.cleaned() if first else document).get(name, {})
            return await desk.work(partial(do, values))
        except InputError as error:
            form.complain(error.seen_from(desk.session.folder))
        except Cancelled:
            desk.news = say("news.cancelled")
        except GaveUp:
            continue
    return None


def _listing(folder: Path, endings: Sequence[str]) -> list[Item[Path]]:
    try:
        with os.scandir(folder) as found:
            entries = sorted(found, key=lambda entry: entry.name.casefold())
    except OSError:
        entries = []
    shown = [entry for entry in entries if not entry.name.startswith(".")]
    files = [e for e in shown if e.name.lower().endswith(tuple(endings)) and os.path.isfile(e)]  # noqa: PTH113
    folders = [entry for entry in shown if os.path.isdir(entry)]  # noqa: PTH112
    items = [Item(Path(entry), entry.name) for entry in files]
    if ".dad" in endings:
        for path in sorted(stored.EXAMPLES.glob("*.dad")):
            items.append(
                Item(path, f"{path.name:<28}{say('picker.example')}", stored.title_of(path))
            )
    items += [Item(Path(entry), f"{entry.name}/") for entry in folders]
    return [*items, Item(folder.parent, "../", say("picker.parent"))]


async def pick_file(desk: Desk, title: str, endings: Sequence[str]) -> Path:
    """Lists the working folder; a path may also be typed."""
    session = desk.session

    def typed(text: str) -> Path | None:
        path = session.folder / typed_path(text)
        return path if os.sep in text and os.path.exists(path) else None  # noqa: PTH110

    while True:
        note = say("picker.folder", folder=session.folder)
        picker = Picker(
            title, _listing(session.folder, endings), note=note, filtered=True, typed=typed
        )
        if not (chosen := await choose(desk, picker)).is_dir():
            return chosen
        session.folder = Path(os.path.normpath(chosen))


async def may_replace(desk: Desk, path: Path, origin: stored.Stored | None) -> bool:
    """Asks, unless nothing is there or it is the very file that was read."""
    if not os.path.isfile(path):  # noqa: PTH113
        return True
    if origin and os.path.realpath(origin.path) == os.path.realpath(path):
        return not origin.changed_on_disk() or await agrees(
            desk, say("dialog.changed", file=path.name)
        )
    return await agrees(desk, say("dialog.exists", file=path.name))


async def ask_path(
    desk: Desk, title: str, offered: str, ending: str, endings: Sequence[str] = ()
) -> Path | None:
    folder = desk.session.folder
    text = say("dialog.file_name", folder=shorten(str(folder), 44))
    hint = say("hint.file_name", ending=ending)
    if endings[1:]:
        hint = say("hint.file_kinds", endings=list(endings))
    name = await desk.show(Prompt(title, text, offered, hint))
    if name is None:
        return None
    # Our own files must keep their ending, or the lists would not show them.
    suffix = Path(name).suffix.lower()
    ended = suffix in stored.ENDINGS.values() or (
        suffix[1:].isalpha() and ending not in stored.ENDINGS.values()
    )
    return folder / typed_path(name if ended or not name.strip("./") else name + ending)


def name_for(desk: Desk, path: Path) -> str:
    """How to offer `path` in `ask_path`."""
    path = path.absolute()
    return path.name if path.parent == desk.session.folder else str(path)


async def save_as(
    desk: Desk,
    title: str,
    offered: str,
    write: Callable[[Path], object],
    origin: stored.Stored | None = None,
    endings: Sequence[str] = (),
) -> bool:
    """Asks for a name until `write` succeeds or the user gives up.

    `endings` are the kinds of file that `write` can make, if more than the one offered.
    """
    ending = Path(offered).suffix
    kind = next((kind for kind in stored.ENDINGS if stored.ENDINGS[kind] == ending), None)
    while path := await ask_path(desk, title, offered, ending, endings):
        offered = name_for(desk, path)
        try:
            refuse_shipped(path)
            stored.refuse_other_kind(kind, path)
            ending_among(path, endings or [ending])
            if await may_replace(desk, path, origin):
                if isawaitable(writing := write(path)):
                    await writing
                desk.news = say("news.saved", file=path)
                return True
        except CicloneError as error:
            await show_error(desk, error)
    return False


def stem_of(desk: Desk, subject: str = "", *, of_result: bool = False) -> str:
    """The name to offer for a file made from the case, ending in the first word of `subject`.
    What is made from a result goes by that result's case, though another was loaded since."""
    session = desk.session
    file = session.result_case_file if of_result and session.result_is_stale else session.case_file
    stem = file.path.stem if file else say("dialog.default_name")
    suffix = f"-{unaccented(subject).split()[0]}" if subject else ""
    return stem.removesuffix(suffix) + suffix
