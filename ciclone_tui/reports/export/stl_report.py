"""The report of an STL export: each solid, its file, and what it was built from."""

from ciclone_tui.base.case_fields import GEOMETRY
from ciclone_tui.base.fields import Section, Values
from ciclone_tui.base.messages import number, say
from ciclone_tui.base.notices import codes_of
from ciclone_tui.base.units import convert
from ciclone_tui.reports.export.stl import PRINTER_KEYS, STL, Export
from ciclone_tui.reports.sections.inputs import with_unit
from ciclone_tui.reports.sections.page_one import masthead, opening
from ciclone_tui.reports.toolkit.blocks import Block, Blocks, Heading, Pairs, Paragraph, Table
from ciclone_tui.reports.toolkit.view import Rows

_LENGTHS = ("outlet_wall_mm", "inlet_length_mm", "outlet_length_mm", "dust_length_mm")
_JOINTS = ("clearance_mm", "joint_mm")


def _solids(export: Export) -> Blocks:
    printed = export.unit == "mm"
    header = [say("stl.solid"), *(f"{axis} ({export.unit})" for axis in "xyz")]
    header += [say("stl.volume_cm3"), say("stl.fits")] if printed else [say("stl.volume_m3")]
    rows = []
    for piece in export.solids:
        row = [say(f"solid.{piece.name}")]
        row += [number(side, 1 if printed else None) for side in piece.size]
        row.append(number(convert(piece.volume, "mm³", "cm³") if printed else piece.volume))
        rows.append([*row, STL["cfd"].show(piece.fits)] if printed else row)
    yield Table(header, rows)
    if printed:
        room = " × ".join(number(export.settings[key]) for key in PRINTER_KEYS)
        yield Paragraph(say("stl.printer", room=room))


def _values(section: Section, values: Values) -> Pairs:
    return Pairs((section[key].label, with_unit(section[key], values[key])) for key in values)


def _summary(export: Export, kind: str) -> Blocks:
    tallest = max(export.solids, key=lambda piece: piece.size[2])
    size = " × ".join(map(number, tallest.size))
    sentences = [say(f"stl.made_{kind}", count=len(export.solids), size=size)]
    if kind != "fluid":
        fit = all(piece.fits for piece in export.solids)
        sentences.append(say("stl.all_fit" if fit else "stl.not_all_fit"))
    yield Paragraph(" ".join(sentences))


def report(export: Export) -> list[Block]:
    settings = export.settings
    kind = "fluid" if settings["cfd"] else "parts" if settings["parts"] else "whole"
    keys = {"fluid": (), "whole": ("wall_mm",), "parts": ("wall_mm", *_JOINTS)}[kind]
    return [
        masthead(say("section.stl"), export.title),
        *opening(_summary(export, kind), export.warnings, full=True),
        Heading(say(f"stl.{kind}")),
        *_solids(export),
        Heading(say("stl.files")),
        Pairs((say(f"solid.{piece.name}"), str(piece.path)) for piece in export.solids),
        Paragraph(say(f"stl.about_{kind}")),
        Heading(say("stl.built")),
        _values(STL, {key: settings[key] for key in ("stage", *keys, *_LENGTHS)}),
        Heading(say("section.geometry")),
        _values(GEOMETRY, export.dimensions),
    ]


def data(export: Export) -> dict[str, object]:
    """For JSON. Sizes are in `unit`, and volumes in its cube."""
    solids = [
        {"name": name, "file": str(path), "size": list(size), "volume": volume, "fits": fits}
        for name, path, size, volume, fits in export.solids
    ]
    return {"unit": export.unit, "solids": solids, "warnings": export.warnings}


def rows(export: Export) -> Rows:
    yield ["name", "file", "unit", "x", "y", "z", "volume", "fits", "warnings"]
    codes = codes_of(export.warnings)
    for name, path, size, volume, fits in export.solids:
        yield [name, str(path), export.unit, *size, volume, fits, codes]
