"""The user's preferences and folders."""

import os
import sys
from contextlib import suppress
from pathlib import Path

from ciclone_tui.base.chosen_units import FLOWS, PRESSURES
from ciclone_tui.base.documents import clean_section
from ciclone_tui.base.errors import InputError, in_file
from ciclone_tui.base.fields import Field, Section, Values
from ciclone_tui.base.messages import LANGUAGES
from ciclone_tui.base.text import unaccented
from ciclone_tui.files import disk, toml_reader


def _unit(key: str, symbols: tuple[str, ...]) -> Field:
    plain = {unaccented(symbol): symbol for symbol in symbols}
    return Field(key, kind="choice", choices=symbols, aliases=plain, choice_name=str)


PREFERENCES = Section(
    "preferences",
    (
        Field("language", kind="choice", choices=LANGUAGES, default=LANGUAGES[0]),
        Field("theme", kind="choice", choices=("classic", "terminal"), default="classic"),
        Field(
            "charset",
            kind="choice",
            choices=("auto", "unicode", "console", "ascii"),
            default="auto",
        ),
        Field("printer", kind="text", default="lp"),
        Field("print_ascii", kind="flag", default=False),
        Field("page_lines", "", 20, 1000, kind="integer"),
        Field("work_folder", kind="text"),
        Field("databank_folder", kind="text"),
        _unit("pressure_unit", PRESSURES),
        _unit("flow_unit", FLOWS),
        Field("author", kind="text"),
        Field("currency", kind="text"),
    ),
)


def _user_folder(kind: str, usual: str) -> Path:
    """`kind` is "data" or "config". Importing platformdirs takes a tenth of what `calc` adds to
    NumPy's start, so it is asked only where Linux's plain rule does not settle the matter."""
    base = os.environ.get(f"XDG_{kind.upper()}_HOME") or Path(os.environ.get("HOME", ""), usual)
    if sys.platform == "linux" and Path(base).is_absolute():
        return Path(base, "ciclone")
    import platformdirs

    folders = platformdirs.PlatformDirs("ciclone", appauthor=False)
    return folders.user_data_path if kind == "data" else folders.user_config_path


def data_folder() -> Path:
    return _user_folder("data", ".local/share")


def _path() -> Path:
    return _user_folder("config", ".config") / "preferences.toml"


def typed_path(text: str) -> Path:
    # Path.expanduser raises for an unknown ~name; this leaves it as text.
    return Path(os.path.expanduser(text))  # noqa: PTH111


def databank_folder(preferences: Values) -> Path:
    chosen = preferences.get("databank_folder")
    return typed_path(chosen) if chosen else data_folder() / "databank"


def load() -> Values:
    """Those that the user has set."""
    if not (data := disk.content_of(_path())):
        return {}
    with in_file(_path()):
        return clean_section(PREFERENCES, toml_reader.parse(disk.decode(data), assumed_format=1))


def save(preferences: Values, before: Values | None = None) -> None:
    """Given the values `before`, it writes only the changes, so another terminal's are kept."""
    from ciclone_tui.files import toml_writer

    original = disk.decode(disk.content_of(_path()) or b"")
    toml_reader.refuse_newer(original, _path())
    if before is not None:
        # A file that does not open has nothing to keep.
        with suppress(InputError):
            changed = {
                key for key in before | preferences if before.get(key) != preferences.get(key)
            }
            kept = {key: value for key, value in load().items() if key not in changed}
            preferences = kept | {key: preferences[key] for key in preferences if key in changed}
    disk.make_folder(_path().parent)
    disk.write_atomically(_path(), toml_writer.dumps(preferences, original).encode())
