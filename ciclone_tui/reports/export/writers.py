"""The one table from a file's ending to its writer, for the command line and the app alike."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import NamedTuple

from ciclone_tui.base.errors import CicloneError
from ciclone_tui.base.extras import install_command
from ciclone_tui.files.csv_export import csv_bytes, csv_text
from ciclone_tui.files.endings import ending_among
from ciclone_tui.reports.export.vtk import vtk_bytes
from ciclone_tui.reports.toolkit.handout import Handout
from ciclone_tui.reports.toolkit.layout import on_paper


class Writer(NamedTuple):
    # What it writes of a handout. It cannot write one that has none of that.
    takes: Callable[[Handout], object]
    write: Callable[[Handout], bytes]


def _text(handout: Handout) -> bytes:
    return on_paper(handout.report, handout.charset, handout.page_lines).encode()


def _csv(handout: Handout) -> bytes:
    return csv_bytes(csv_text(handout.rows() if handout.rows else []))


def _vtk(handout: Handout) -> bytes:
    assert handout.mesh
    return vtk_bytes(handout.mesh)


@contextmanager
def _needing(extra: str, form: str) -> Iterator[None]:
    """The writers import heavy libraries, so they are loaded only when used."""
    import logging

    # They would log to the terminal, which the app is drawing on, of caches that they do without.
    for library in ("matplotlib", "fontTools", "ezdxf", "pypdf"):
        logging.getLogger(library).setLevel(logging.ERROR)
    try:
        yield
    except ImportError:
        raise CicloneError(
            "needs_extra", form=form.upper(), command=install_command(extra)
        ) from None


def _pdf(handout: Handout) -> bytes:
    with _needing("pdf", "pdf"):
        from ciclone_tui.reports.export.pdf import write
    return write(handout)


def _picture(form: str, handout: Handout) -> bytes:
    with _needing("pdf", form):
        from ciclone_tui.reports.export.pictures import write
    return write(handout, form)


def _dxf(handout: Handout) -> bytes:
    with _needing("dxf", "dxf"):
        from ciclone_tui.reports.export.dxf import write
    return write(handout)


WRITERS = {
    ".txt": Writer(lambda h: h.report, _text),
    ".pdf": Writer(lambda h: h.report or h.figures, _pdf),
    ".svg": Writer(lambda h: h.figures, partial(_picture, "svg")),
    ".png": Writer(lambda h: h.figures, partial(_picture, "png")),
    ".dxf": Writer(lambda h: h.cutting, _dxf),
    ".csv": Writer(lambda h: h.rows, _csv),
    ".vtk": Writer(lambda h: h.mesh, _vtk),
}


def endings_for(handout: Handout) -> list[str]:
    return [ending for ending, writer in WRITERS.items() if writer.takes(handout)]


def content_for(path: Path, handout: Handout) -> bytes:
    """What a file of this name must hold."""
    return WRITERS[ending_among(path, endings_for(handout))].write(handout)
