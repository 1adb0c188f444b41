"""`ciclone batch`: a CSV of plant readings in, one row of results for each out."""

import codecs
import io
import sys
from collections.abc import Iterable, Iterator
from itertools import chain
from pathlib import Path

from ciclone_tui import asking
from ciclone_tui.base.errors import InputError
from ciclone_tui.base.fields import Section
from ciclone_tui.base.messages import say
from ciclone_tui.base.notices import describe
from ciclone_tui.base.text import in_charset, printable
from ciclone_tui.cli.context import Context
from ciclone_tui.cli.parser import Parser
from ciclone_tui.cli.readings_file import add_columns, remember_columns, table_in
from ciclone_tui.cli.saving import refuse_output, write_handout, write_noting_ending
from ciclone_tui.files.csv_columns import csv_of_columns
from ciclone_tui.files.csv_export import csv_text
from ciclone_tui.files.endings import ending_of
from ciclone_tui.files.json_export import json_pieces
from ciclone_tui.imports.readings.reader import Readings
from ciclone_tui.imports.sizes.reader import CHOICES
from ciclone_tui.reports.handouts import case_handout
from ciclone_tui.reports.plant.batch.records import Records
from ciclone_tui.reports.plant.batch.view import Tally, report
from ciclone_tui.reports.toolkit.layout import text_lines
from ciclone_tui.studies.batch.rating import QUESTION, Batch, Chunk

_FLAGS = Section("question", (*QUESTION.fields, CHOICES["decimal"]))
# What each ending of `--output` holds. Without `--format`, the ending chooses.
_FORMS = {".csv": "csv", ".json": "json", ".txt": "text", ".pdf": "text"}


def _add_flags(parser: Parser) -> None:
    parser.add_case()
    parser.add_file("readings", "readings", "READINGS")
    parser.add_fields(_FLAGS)
    add_columns(parser)
    parser.add_format("")
    parser.add_file("--output", "batch_output")


def _csv(readings: Readings, chunks: Iterable[Chunk]) -> Iterator[str]:
    records = Records(readings)
    yield csv_text([records.header])
    yield from (csv_of_columns(records.columns(chunk)) for chunk in chunks)


def _json(batch: Batch, readings: Readings, chunks: Iterable[Chunk]) -> Iterator[str]:
    records = Records(readings)
    methods = {"efficiency": batch.efficiency.id, "pressure_drop": batch.pressure_drop.id}
    objects = (list(records.objects(chunk)) for chunk in chunks)
    return json_pieces(methods | {"warnings": readings.warnings}, "rows", objects)


def _ending(output: Path | None, form: str) -> str:
    """The usual one for what is written. `--format` outranks the file's name."""
    endings = [ending for ending in _FORMS if _FORMS[ending] == form] or [".csv", ".json", ".pdf"]
    return ending_of(output) if output and ending_of(output) in endings else endings[0]


def run(parser: Parser, context: Context) -> int:
    _add_flags(parser)
    options = context.read(parser)
    file, document = context.case()
    if options.output:
        refuse_output(options.output, options.readings, file.path)
    ending = _ending(options.output, options.format)
    options.format = _FORMS[ending]
    if options.format != "text":
        context.note_idle("not_text", "full")
    batch, readings = asking.batch_of(document, file, context.typed | table_in(context))
    tally = Tally()
    lead = f"ciclone: {printable(str(options.readings))}: "

    def complain(messages: Iterable[object]) -> None:
        context.write((f"{lead}{message}" for message in messages), sys.stderr)

    def chunks() -> Iterator[Chunk]:
        for chunk in batch.rate(readings.rows()):
            tally.add(chunk)
            complain(filter(None, chunk.errors))
            yield chunk

    pieces: Iterable[str]
    if options.format == "text":
        rated = [item for chunk in chunks() for item in chunk]
        lines = list(report(batch, readings, rated, tally, context.full))
        pieces = ["\n".join([*text_lines(lines), ""])]
    elif options.format == "json":
        pieces = _json(batch, readings, chunks())
    else:
        pieces = _csv(readings, chunks())
    encoded = (in_charset(piece, context.charset).encode(errors="replace") for piece in pieces)
    # Excel takes UTF-8 for Windows-1252 unless a byte-order mark comes first.
    accented = options.format == "csv" and context.charset != "ascii" and readings.has_accents()
    start = codecs.BOM_UTF8 if accented else b""
    if ending == ".pdf":
        write_handout(case_handout(document, lines), options.output)
    elif options.output:
        # Joining the pieces would hold them twice.
        whole = io.BytesIO()
        whole.writelines(chain([start], encoded))
        write_noting_ending(options.output, whole.getvalue(), ending, context)
    else:
        context.send(start)
        for piece in encoded:
            context.send(piece)
    if options.format != "text":
        complain(map(describe, [*readings.warnings, *tally.warnings()]))
    remember_columns(file, context)
    if tally.bad:
        complain([say("batch.count", rows=tally.rows, bad=tally.bad)])
    return InputError.exit_status if tally.bad else 0
