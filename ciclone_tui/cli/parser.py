"""argparse in the user's language, with flags made from the field table."""

import argparse
import textwrap
from collections.abc import Container, Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Any, NoReturn

from ciclone_tui.base.documents import TYPED_AS
from ciclone_tui.base.errors import InputError
from ciclone_tui.base.fields import Field, Section, Values
from ciclone_tui.base.messages import LANGUAGES, say

# argparse words these through gettext, which has no Portuguese for them.
_OWN_WORDS = {
    "usage: ": "usage",
    "options": "options",
    "positional arguments": "positional",
    "the following arguments are required: %s": "required",
    "unrecognized arguments: %s": "unrecognized",
    "expected one argument": "expected_one",
    "expected at least one argument": "expected_one",
    "invalid choice: %(value)r (choose from %(choices)s)": "invalid_choice",
    "argument %(argument_name)s: %(message)s": "argument",
}


class HelpShown(Exception):
    """Carries the help to the caller, who knows what the terminal can draw."""


def _translate(text: str) -> str:
    return say(f"argparse.{_OWN_WORDS[text]}") if text in _OWN_WORDS else text


def flag_of(key: str) -> str:
    return "--" + key.replace("_", "-")


class Parser(argparse.ArgumentParser):
    """`name` is the subcommand, described by the message `command.<its last word>`."""

    def __init__(self, name: str, arguments: Sequence[str]) -> None:
        vars(argparse)["_"] = _translate
        super().__init__(f"ciclone {name}".strip(), add_help=False, allow_abbrev=False)
        # argparse makes a formatter for each flag, and imports much to learn the terminal's width.
        self.formatter_class = partial(argparse.HelpFormatter, width=80)
        self.name, self.arguments = name.rpartition(" ")[2] or "ciclone", arguments
        # The subcommands that the help lists.
        self.commands: Iterable[str] = ()
        self._fields: dict[str, Field] = {}
        self.add_argument("-h", "--help", action="help", help=say("cli.help"))
        # Listed for the help alone: `take_common_flags` has removed them by now.
        self.add_argument("--lang", choices=LANGUAGES, help=say("cli.lang"))
        self.add_switch("--ascii")
        if name:
            self.add_switch("--full")
        self.add_argument("--databank", metavar="DIR", help=say("cli.databank"))

    def add_case(self, *, optional: bool = False) -> None:
        self.add_argument(
            "case", nargs="?" if optional else None, metavar="CASE", help=say("cli.case")
        )
        self.add_settings()

    def add_settings(self) -> None:
        self.add_argument(
            "--set", action="append", default=[], metavar="KEY=VALUE", help=say("cli.set")
        )

    def add_format(self, default: str = "text") -> None:
        formats = ("text", "json", "csv")
        self.add_argument("--format", choices=formats, default=default, help=say("cli.format"))

    def add_fields(self, section: Section, but: Container[str] = ()) -> None:
        for field in (
            field for field in section.fields if field.key not in but and field != TYPED_AS
        ):
            shape: dict[str, Any] = {"metavar": "ID" if field.choices else "X"}
            if field.kind == "flag":
                shape = {"action": "store_true", "default": None}
            elif field.kind in ("numbers", "texts"):
                shape["nargs"] = "+"
            self._fields[self.add_argument(flag_of(field.key), **shape).dest] = field

    def add_file(self, flag: str, message: str, metavar: str = "FILE") -> None:
        self.add_argument(flag, type=Path, metavar=metavar, help=say(f"cli.{message}"))

    def add_switch(self, flag: str) -> None:
        """Its help is the message `cli.<its key>`."""
        self.add_argument(flag, action="store_true", help=say(f"cli.{flag[2:].replace('-', '_')}"))

    def values(self, options: argparse.Namespace) -> Values:
        """The fields that were given, as typed."""
        given = {key: getattr(options, key) for key in self._fields}
        return {key: value for key, value in given.items() if value is not None}

    @contextmanager
    def naming_flags(self) -> Iterator[None]:
        """Makes an error in one of the fields name its flag."""
        try:
            yield
        except InputError as error:
            if error.field in self._fields and not error.file:
                error.field = flag_of(error.field)
                if "keys" in error.parameters:
                    error.parameters["keys"] = list(map(flag_of, error.parameters["keys"]))
            raise

    def print_help(self, file: Any = None) -> NoReturn:
        for action in self._actions:
            if field := self._fields.get(action.dest):
                unit = f" ({field.unit})" if field.unit else ""
                choices = f" [{', '.join(field.choices)}]" if field.choices else ""
                default = f" [= {field.default}]" if field.default else ""
                action.help = f"{field.label}{unit}. {field.help}{choices}{default}".replace(
                    "%", "%%"
                )
        self.formatter_class = argparse.HelpFormatter
        self.description = say(f"command.{self.name}")
        listing = [
            textwrap.fill(f"  {name:<14}{say(f'command.{name}')}", 79, subsequent_indent=" " * 16)
            for name in self.commands
        ]
        commands = ["", say("cli.commands"), *listing] if listing else []
        raise HelpShown("\n".join([self.format_help().rstrip(), *commands]))

    def error(self, message: str) -> NoReturn:
        raise InputError("usage", detail=message, command=self.prog)
