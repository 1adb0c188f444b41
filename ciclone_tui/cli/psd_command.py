"""`ciclone psd`: how a size distribution is read, and its way into a case or a CSV."""

import shlex
from pathlib import Path

from ciclone_tui.base.documents import clean_section
from ciclone_tui.base.errors import InputError, in_file
from ciclone_tui.base.fields import Values
from ciclone_tui.base.messages import say
from ciclone_tui.base.text import printable
from ciclone_tui.cli.context import Context
from ciclone_tui.cli.figure_flags import KEYS, edited_plots
from ciclone_tui.cli.parser import Parser, flag_of
from ciclone_tui.cli.saving import content_as_named, refuse_output, write_noting_ending
from ciclone_tui.cli.study_command import plot_lines
from ciclone_tui.files import stored
from ciclone_tui.files.databank import refuse_shipped
from ciclone_tui.imports.sizes.offers import refusal_view
from ciclone_tui.imports.sizes.reader import (
    CHOICES,
    PARAMETRIC,
    Reading,
    from_parameters,
    read_text,
    source_of,
)
from ciclone_tui.imports.sizes.reading import dust_density, particles_of
from ciclone_tui.reports.analysis import psd
from ciclone_tui.reports.toolkit.editing import FIGURE
from ciclone_tui.studies.registry import checked_case

_JSON_KEYS = ("d10_um", "d50_um", "d90_um", "diameter_um", "mass_pct", "samples", "warnings")
_PICTURES = (".svg", ".png", ".pdf")


def _add_flags(parser: Parser) -> None:
    parser.add_argument("file", nargs="?", type=Path, metavar="FILE", help=say("cli.psd_file"))
    parser.add_fields(CHOICES)
    parser.add_fields(PARAMETRIC)
    parser.add_fields(FIGURE)
    parser.add_format()
    parser.add_switch("--plot")
    parser.add_file("--output", "psd_output")
    parser.add_file("--store", "psd_store", "CASE")


def _read(context: Context) -> Reading:
    options = context.options
    given = {key: value for key, value in context.typed.items() if key not in FIGURE}
    for key in given:
        if key not in (CHOICES if options.file else PARAMETRIC):
            raise InputError("psd_file_or_law", field=key)
    if not options.file and not given:
        raise InputError("psd_file_or_law")
    if not options.file:
        return from_parameters(given)
    source, choices = source_of(options.file), clean_section(CHOICES, given)
    try:
        with in_file(options.file):
            return read_text(source, choices)
    except InputError as error:
        if error.field and error.field in CHOICES:
            error.field = flag_of(error.field)
        error.details = refusal_view(source, choices, error, _spelled)
        raise


def _flags(choices: Values) -> list[str]:
    return [word for key, value in choices.items() for word in (flag_of(key), str(value))]


def _spelled(choices: Values) -> str:
    return printable(shlex.join(_flags(choices)))


def _store(reading: Reading, path: Path, context: Context) -> None:
    refuse_shipped(path)
    file = stored.load(path).require("case")
    density = dust_density(file.document)
    with in_file(path):
        particles = particles_of(reading, density)
        stored.save("case", checked_case(file.content | {"particles": particles}), path, file)
    if reading.aerodynamic:
        context.complain(say("psd.converted", density=density))


def run(parser: Parser, context: Context) -> None:
    _add_flags(parser)
    options = context.read(parser)
    reading = _read(context)
    rows = psd.rows(reading.diameter_um, reading.mass_pct, aerodynamic=reading.aerodynamic)
    name = options.file.name if options.file else ""
    handout = psd.handout(reading, name, context.full)
    context.note_report_flags()
    if options.plot or (options.output and options.output.suffix.lower() in _PICTURES):
        handout = handout._replace(plots=edited_plots(handout.plots, context))
    else:
        context.note_idle("not_drawn", *KEYS)
    if options.output:
        refuse_output(options.output, options.file)
        # Here a plain name gets the table, which can be read back.
        saved, kind = content_as_named(handout, options.output, plain=".csv")
    if options.store:
        _store(reading, options.store, context)
    if options.output:
        write_noting_ending(options.output, saved, kind, context)
    context.warn_beside_csv(reading.warnings)
    context.emit(
        text=lambda: [
            *psd.report(reading, name, context.full, _spelled),
            *(plot_lines(handout.plots, context) if options.plot else ()),
        ],
        data=lambda: {
            **{key: getattr(reading, key) for key in _JSON_KEYS},
            "read_as": reading.chosen,
            "sample_d50_um": reading.medians_um,
            "left_out": [{"kind": item.kind, "name": item.name} for item in reading.left_out],
            "cells": reading.marks.choices,
            "rivals": [
                {"doubt": rival.doubt, "d50_um": rival.d50_um, "flags": _flags(rival.choices)}
                for rival in reading.rivals
            ],
            "sauter_um": psd.sauter_um(reading),
            "fits": psd.fits_data(reading),
        },
        rows=lambda: rows,
    )
