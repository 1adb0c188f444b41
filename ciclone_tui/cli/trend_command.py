"""`ciclone trend`: the drift of the gauge, from the case's log or from a historian's export."""

from collections.abc import Iterator
from pathlib import Path

from ciclone_tui import asking
from ciclone_tui.base.messages import say
from ciclone_tui.cli import study_command
from ciclone_tui.cli.context import Context
from ciclone_tui.cli.parser import Parser
from ciclone_tui.cli.readings_file import (
    DATED_TABLE,
    add_columns,
    note_no_table,
    remember_columns,
    table_in,
)
from ciclone_tui.files.csv_export import csv_text
from ciclone_tui.files.json_export import json_pieces
from ciclone_tui.files.lookup import Places
from ciclone_tui.reports.plant.trend import COLUMNS, rows_of
from ciclone_tui.studies.registry import as_json
from ciclone_tui.studies.study import AnyResult
from ciclone_tui.studies.trend.history import History
from ciclone_tui.studies.trend.study import STUDY, Point, points

_CHUNK_ROWS = 5000


def _chunks(history: History) -> Iterator[list[Point]]:
    """Every reading, where the result has only medians. A year of them is never held as objects."""
    for start in range(0, len(history.seconds), _CHUNK_ROWS):
        part = slice(start, start + _CHUNK_ROWS)
        yield list(points(history.seconds[part], history.readings[part]))


def _json(result: AnyResult, history: History) -> Iterator[str]:
    rest = {key: value for key, value in as_json(result).items() if key != "readings"}
    return json_pieces(rest, "readings", _chunks(history))


def _csv(_: AnyResult, history: History) -> Iterator[str]:
    yield csv_text([COLUMNS])
    yield from (csv_text(rows_of(chunk)) for chunk in _chunks(history))


def run(parser: Parser, context: Context) -> None:
    study_command.add_flags(parser)
    parser.add_argument(
        "readings", type=Path, nargs="?", metavar="READINGS", help=say("cli.export")
    )
    parser.add_fields(DATED_TABLE)
    add_columns(parser)
    # The table may follow a flag. For that argparse cuts an English "usage: " off its own line.
    parser.usage = parser.format_usage().partition(": ")[2].rstrip()
    options = context.read(parser, intermixed=True)
    file, document = context.case()
    history = asking.history_of(document, file, context.typed | table_in(context))
    result = asking.answer(
        STUDY, document, {}, Places(context.databank), file=file, history=history
    )
    study_command.save_as_asked(result, file, context)
    if options.format == "text":
        study_command.emit_result(result, context)
    else:
        for piece in (_json if options.format == "json" else _csv)(result, history):
            context.send(piece.encode())
    context.warn_beside_csv(result["results"]["warnings"])
    if options.readings:
        remember_columns(file, context)
    else:
        note_no_table(context)
