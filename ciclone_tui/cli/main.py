"""The `ciclone` command: opens the app, or hands over to a subcommand."""

import os
import sys
from collections.abc import Sequence
from contextlib import suppress
from importlib import import_module

from ciclone_tui import __version__
from ciclone_tui.base.errors import CicloneError, InputError
from ciclone_tui.base.messages import hiding_flags, say
from ciclone_tui.cli.context import Context, take_common_flags
from ciclone_tui.cli.parser import HelpShown, Parser
from ciclone_tui.files import disk, guard
from ciclone_tui.studies.registry import CASE_STUDIES

# Each subcommand, and the module whose `run(name, arguments, context)` carries it out.
COMMANDS = {
    **dict.fromkeys(CASE_STUDIES, "study_command"),
    **dict.fromkeys(("show", "print", "plot"), "file_commands"),
    "databank": "databank_command",
    **{name: f"{name}_command" for name in ("check", "trend", "log")},
    "batch": "batch_command",
    "psd": "psd_command",
    "stl": "stl_command",
}
_INTERRUPTED = 130


def _open_app(arguments: Sequence[str], context: Context) -> int:
    file, splash = None, True
    # The bare command is the commonest, and needs no parser.
    if list(arguments) in ([], ["--no-splash"]):
        splash = not arguments
    else:
        parser = Parser("", commands=COMMANDS)
        parser.add_argument("file", nargs="?", metavar="FILE", help=say("cli.file"))
        parser.add_argument("--no-splash", action="store_true", help=say("cli.no_splash"))
        parser.add_argument("--version", action="store_true", help=say("cli.version"))
        options = parser.parse_args(arguments)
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


def _run(argv: Sequence[str], context: Context) -> int:
    try:
        arguments = take_common_flags(argv, context)
        if arguments and arguments[0] in COMMANDS:
            name = arguments[0]
            module = import_module(f"{__package__}.{COMMANDS[name]}")
            # Whoever is handed a print or a PDF has no command line.
            on_paper = name == "print" or any(word.lower().endswith(".pdf") for word in arguments)
            with guard.one_command(), hiding_flags(on_paper):
                return module.run(name, arguments[1:], context) or 0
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
