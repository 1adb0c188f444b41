"""The `ciclone` command: opens the app, or hands over to a subcommand."""

import os
import sys
from collections.abc import Sequence
from contextlib import suppress
from importlib import import_module

from ciclone_tui import __version__
from ciclone_tui.base.errors import CicloneError, InputError
from ciclone_tui.base.messages import hiding_flags, say
from ciclone_tui.base.putting_off import putting_off
from ciclone_tui.cli.context import Context, take_common_flags
from ciclone_tui.cli.parser import HelpShown, Parser
from ciclone_tui.files import disk, guard
from ciclone_tui.studies.registry import CASE_STUDIES, DATABANK_STUDIES

# Each subcommand, and the `module:function` that adds its flags to a parser and carries it out.
COMMANDS = {
    **dict.fromkeys(CASE_STUDIES, "study_command:run"),
    "show": "file_commands:show",
    "print": "file_commands:print_file",
    "plot": "file_commands:plot",
    "databank": "databank_command:usage",
    **{name: f"{name}_command:run" for name in ("check", "trend", "log", "batch", "psd", "stl")},
}
_OF_TWO_WORDS = {
    "databank list": "databank_command:list_runs",
    "databank show": "databank_command:show",
    **{f"databank {name}": "study_command:run" for name in DATABANK_STUDIES},
}
_INTERRUPTED = 130


def _open_app(arguments: Sequence[str], context: Context) -> int:
    file, splash = None, True
    # The bare command is the commonest, and needs no parser.
    if list(arguments) in ([], ["--no-splash"]):
        splash = not arguments
    else:
        parser = Parser("", arguments)
        parser.commands = COMMANDS
        parser.add_argument("file", nargs="?", metavar="FILE", help=say("cli.file"))
        parser.add_switch("--no-splash")
        parser.add_switch("--version")
        options = context.read(parser)
        if options.version:
            raise HelpShown(__version__)
        file = context.path_of(options.file) if options.file else None
        splash = not (options.no_splash or file)
    if file and not os.path.lexists(file):
        raise InputError("no_such_file_or_command", file=file, commands=list(COMMANDS))
    terminal = sys.stdin.isatty() and sys.stderr.isatty()
    if not terminal or os.environ.get("TERM") == "dumb":
        raise InputError("no_terminal", commands=list(COMMANDS))
    from ciclone_tui.tui.launch import launch

    return launch(file, splash, context.preferences, context.charset, context.databank_folder)


def _subcommand(arguments: Sequence[str], context: Context) -> int:
    words = 2 if " ".join(arguments[:2]) in _OF_TWO_WORDS else 1
    name = " ".join(arguments[:words])
    module, _, function = (COMMANDS | _OF_TWO_WORDS)[name].partition(":")
    # Deep in a chain of our imports, NumPy's own straddle a block of Python's call stack, which is
    # then mapped and unmapped hundreds of times.
    with putting_off("platform", "ctypes"):
        import_module("numpy")
    run = getattr(import_module(f"{__package__}.{module}"), function)
    # Whoever is handed a print or a PDF has no command line.
    on_paper = name == "print" or any(word.lower().endswith(".pdf") for word in arguments)
    with guard.one_command(), hiding_flags(on_paper):
        parser = Parser(name, arguments[words:])
        with parser.naming_flags():
            return run(parser, context) or 0


def _run(argv: Sequence[str], context: Context) -> int:
    try:
        arguments = take_common_flags(argv, context)
        if arguments and arguments[0] in COMMANDS:
            return _subcommand(arguments, context)
        return _open_app(arguments, context)
    except HelpShown as shown:
        context.write([str(shown)])
        return 0
    except FileNotFoundError:
        # Any library may ask where we are.
        if disk.working_folder():
            raise
        raise InputError("folder_gone") from None


def main(argv: Sequence[str] | None = None) -> int:
    context = Context()
    try:
        return _run(sys.argv[1:] if argv is None else argv, context)
    except CicloneError as error:
        # If standard error fails too, the status is all that is left to say it with.
        with suppress(CicloneError, BrokenPipeError):
            context.complain(str(error))
            if error.details:
                context.write(error.details, sys.stderr)
        return error.exit_status
    except KeyboardInterrupt:
        return _INTERRUPTED
    except BrokenPipeError:
        # The reader, such as `head`, has had enough.
        return 1
