"""The databank's entries, a line each."""

from collections.abc import Sequence
from typing import Any

from ciclone_tui.base.messages import number, say
from ciclone_tui.base.text import printable, shorten, width
from ciclone_tui.reports.layout import Lines, paragraph
from ciclone_tui.reports.report import masthead
from ciclone_tui.studies.study import Run

_COLUMNS = (22, 25, 6, 5, 8)


def summary_of(run: Run) -> dict[str, Any]:
    source, measured = run.document["source"], run.document.get("measured", {})
    return {
        "name": run.name,
        "source": source["reference"],
        "material": source.get("material"),
        "body_diameter_m": run.document["geometry"]["body_diameter_m"],
        "inlet_velocity_m_s": run.document["operation"].get("inlet_velocity_m_s"),
        "grade_points": len(measured.get("diameter_um", [])),
        "pressure_points": len(measured.get("velocity_m_s", [])),
        "scored": source.get("scored", True),
        "shipped": run.shipped,
    }


def _line(*cells: str) -> str:
    fitted = (shorten(printable(cell), room) for cell, room in zip(cells, _COLUMNS, strict=False))
    padded = (
        cell + " " * (room - width(cell)) for cell, room in zip(fitted, _COLUMNS, strict=False)
    )
    return " ".join(padded).rstrip()


def run_header() -> str:
    return _line(
        say("databank.name"), say("databank.source"), "D (m)", "m/s", say("databank.holds")
    )


def run_line(run: Run) -> str:
    entry = summary_of(run)
    # The authors and the year, without the journal.
    authors, bracket, rest = entry["source"].partition(" (")
    year = f" ({rest[:4]})" if bracket and rest[:4].isdecimal() else ""
    if len(authors + year) > _COLUMNS[1]:
        authors = authors.split()[0].rstrip(",") + (" et al." if "," in authors else "")
    points = {say("databank.grade"): entry["grade_points"], "ΔP": entry["pressure_points"]}
    return _line(
        run.name + ("" if run.shipped else " *"),
        authors + year,
        number(entry["body_diameter_m"], figures=3),
        number(entry["inlet_velocity_m_s"], figures=3),
        " ".join(name for name, count in points.items() if count),
    )


def run_list_report(runs: Sequence[Run]) -> Lines:
    yield from masthead(say("databank.title", count=len(runs)))
    yield from paragraph(say("databank.incomplete"))
    yield ""
    yield run_header()
    yield from map(run_line, runs)
