"""What every subcommand shares: its flags, the preferences and the way to the terminal."""

import json
import os
import sys
from argparse import Namespace
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, TextIO

from ciclone_tui.base.chosen_units import choose_units
from ciclone_tui.base.documents import in_field
from ciclone_tui.base.errors import InputError
from ciclone_tui.base.fields import Values
from ciclone_tui.base.messages import say, set_language
from ciclone_tui.base.notices import Notice, describe
from ciclone_tui.base.text import in_charset
from ciclone_tui.cli.parser import Parser, flag_of
from ciclone_tui.files import disk, guard, preferences
from ciclone_tui.files.preferences import PREFERENCES
from ciclone_tui.files.terminal import terminal_charset
from ciclone_tui.reports.toolkit.blocks import Block, for_charset
from ciclone_tui.reports.toolkit.layout import text_lines

if TYPE_CHECKING:
    from ciclone_tui.base.case_types import Document
    from ciclone_tui.files.databank import Databank
    from ciclone_tui.files.stored import Stored


class Context:
    def __init__(self) -> None:
        self.preferences: Values = {}
        self.charset = terminal_charset()
        self.databank_folder = Path()
        self.full = False
        self.options = Namespace()
        # The fields among the options that were given, as typed.
        self.typed: Values = {}

    def read(self, parser: Parser, *, intermixed: bool = False) -> Namespace:
        """Takes the options, once `parser` has all its flags."""
        parse = parser.parse_intermixed_args if intermixed else parser.parse_args
        self.options = parse(parser.arguments)
        self.typed = parser.values(self.options)
        return self.options

    @property
    def databank(self) -> "Databank":
        from ciclone_tui.files.databank import Databank

        return Databank(self.databank_folder)

    def path_of(self, name: str) -> Path:
        from ciclone_tui.files.lookup import path_named

        return path_named(name, self.databank)

    def load(self, name: str) -> "Stored":
        from ciclone_tui.files.stored import load

        return load(self.path_of(name))

    def case(self) -> tuple["Stored", "Document"]:
        """The file that CASE names, and its case with each `--set` applied."""
        from ciclone_tui.asking import with_settings
        from ciclone_tui.files.stored import case_in

        file = self.load(self.options.case)
        return file, with_settings(case_in(file), self.options.set)

    def send(self, data: bytes, stream: TextIO | None = None) -> None:
        """Where `-` gave standard output to a file, the report goes to standard error."""
        disk.send(stream or (sys.stderr if guard.standard_output_taken() else sys.stdout), data)

    def write(self, report: Iterable[Block], stream: TextIO | None = None) -> None:
        lines = text_lines(for_charset(report, self.charset))
        text = in_charset("".join(f"{line}\n" for line in lines), self.charset)
        self.send(text.encode(errors="replace"), stream)

    def complain(self, message: str) -> None:
        self.write([f"ciclone: {message}"], sys.stderr)

    def warn_beside_csv(self, warnings: Iterable[Notice]) -> None:
        """A CSV has no place for warnings, so they go to standard error."""
        for warning in warnings if self.options.format == "csv" else ():
            self.complain(describe(warning))

    def note_idle(self, reason: str, *keys: str) -> None:
        """Says of each of these flags that was given that it had no effect. Scripts have always
        been allowed to pass one, so it is no error."""
        given = {**vars(self.options), "full": self.full}
        for key in (key for key in keys if given.get(key) not in (None, False, [])):
            self.complain(say("idle.flag", flag=flag_of(key), reason=say(f"idle.{reason}")))

    def note_report_flags(self) -> None:
        """Says of the flags that only shape a report that they do nothing to CSV or JSON."""
        if self.options.format != "text":
            self.note_idle("not_text", "plot")
            if not getattr(self.options, "output", None):
                self.note_idle("not_text", "full")

    def refuses(self, question: str) -> bool:
        """Whether someone at a terminal answers anything but yes. A script is never asked."""
        if not (sys.stdin and sys.stdin.isatty() and sys.stderr.isatty()):
            return False
        self.write([f"{question} {say('log.yes_or_no')}"], sys.stderr)
        return sys.stdin.readline().strip().lower() not in ("s", "sim", "y", "yes")

    def emit(
        self,
        *,
        text: Callable[[], Iterable[Block]],
        data: Callable[[], Any],
        rows: Callable[[], Iterable[Sequence[Any]]],
    ) -> None:
        """Writes an answer in the form that `--format` asked for."""
        if self.options.format == "json":
            self.write([json.dumps(data(), allow_nan=False, default=str)])
        elif self.options.format == "csv":
            from ciclone_tui.files.csv_export import csv_bytes, csv_text

            self.send(csv_bytes(in_charset(csv_text(rows()), self.charset)))
        else:
            self.write(text())


def take_common_flags(argv: Sequence[str], context: Context) -> list[str]:
    """Applies --lang, --ascii, --full and --databank from anywhere in the line; returns the rest.

    They are read before any parser is built, because its help is in the chosen language.
    """
    rest, flags, words = [], {}, iter(argv)
    for word in words:
        flag, equals, value = word.partition("=")
        if flag in ("--lang", "--databank"):
            flags[flag] = value if equals else next(words, "")
        elif word in ("--ascii", "--full"):
            flags[word] = word
        else:
            rest += [word, *words] if word == "--" else [word]
    context.full, fault = "--full" in flags, None
    try:
        context.preferences = preferences.load()
    except InputError as error:
        fault = error
    choose_units(context.preferences)
    chosen = PREFERENCES.with_defaults(context.preferences)
    if "--ascii" in flags or chosen["charset"] != "auto":
        context.charset = "ascii" if "--ascii" in flags else chosen["charset"]
    with in_field("--lang"):
        set_language(PREFERENCES["language"].read(flags.get("--lang", chosen["language"])))
    if fault:
        context.complain(str(fault))
    context.databank_folder = preferences.databank_folder(chosen)
    if "--databank" in flags:
        context.databank_folder = Path(flags["--databank"])
        if not flags["--databank"] or os.path.isfile(flags["--databank"]):  # noqa: PTH113
            raise InputError("not_a_folder", field="--databank")
    return rest
