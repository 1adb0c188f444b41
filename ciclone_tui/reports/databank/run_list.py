"""The databank's entries, a line each."""

from collections.abc import Sequence
from typing import TypedDict

from ciclone_tui.base.messages import number, say, texts_of
from ciclone_tui.reports.sections.page_one import masthead
from ciclone_tui.reports.toolkit.blocks import Blocks, Paragraph
from ciclone_tui.reports.toolkit.layout import WIDTH, in_columns
from ciclone_tui.reports.toolkit.view import Rows
from ciclone_tui.studies.databank.entries import assumed_of, in_language, symbols_of
from ciclone_tui.studies.study import Run

# The columns after the name, which takes the rest of the line.
_COLUMNS = (23, 6, 4, 8, 8)


class Summary(TypedDict):
    name: str
    source: str
    material: str | None
    body_diameter_m: float
    inlet_velocity_m_s: float | None
    grade_points: int
    pressure_points: int
    scored: bool
    shipped: bool
    particle_kind: str | None
    assumed: list[str]


def summary_of(run: Run) -> Summary:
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
        "particle_kind": source.get("particle_kind"),
        "assumed": assumed_of(run.document),
    }


def summary_rows(entries: Sequence[Summary]) -> Rows:
    yield from map(list, entries[:1])
    for entry in entries:
        yield list((entry | {"assumed": " ".join(entry["assumed"])}).values())


def source_name(reference: str) -> str:
    """A citation reads alike in every language, but one shipped source is only described."""
    return say("databank.six_bench") if reference in texts_of("databank.six_bench") else reference


def short_source(reference: str) -> str:
    """The authors and the year, without the journal."""
    authors, bracket, rest = source_name(reference).partition(" (")
    year = f" ({rest[:4]})" if bracket and rest[:4].isdecimal() else ""
    # The source of a user's own test is a title, such as "Ensaio de Chaminé: forno 2, safra".
    if year and ":" not in authors and len(authors + year) > _COLUMNS[0]:
        authors = authors.split()[0].rstrip(",") + (" et al." if "," in authors else "")
    return authors + year


def _line(columns: int, *cells: str) -> str:
    return in_columns(cells, (columns - sum(_COLUMNS) - len(_COLUMNS), *_COLUMNS))


def run_header(columns: int = WIDTH) -> str:
    name, source = say("databank.name"), say("databank.source")
    holds, assumed = say("databank.holds"), say("databank.assumed")
    return _line(columns, name, source, "D (m)", "m/s", holds, assumed)


def run_line(run: Run, columns: int = WIDTH) -> str:
    entry = summary_of(run)
    points = {say("databank.grade"): entry["grade_points"], "ΔP": entry["pressure_points"]}
    return _line(
        columns,
        run.name + ("" if run.shipped else " *"),
        short_source(entry["source"]),
        number(entry["body_diameter_m"], figures=3),
        number(entry["inlet_velocity_m_s"], figures=3),
        " ".join(name for name, count in points.items() if count),
        " ".join(symbols_of(entry["assumed"])),
    )


def assumed_mark(keys: Sequence[str]) -> str:
    """What follows a run's name in a table."""
    return f" ({' '.join(symbols_of(keys))})" if keys else ""


def run_hint(run: Run) -> str:
    """What a picker says of the entry under the cursor. A long hint is cut at its end."""
    document, symbols = in_language(run.document), symbols_of(assumed_of(run.document))
    assumed = say("databank.assumed_symbols", symbols=symbols) if symbols else ""
    about = (assumed, document["source"].get("material"), document.get("title"))
    return "; ".join(filter(None, about))


def run_list_report(runs: Sequence[Run]) -> Blocks:
    yield masthead(say("databank.title", count=len(runs)))
    yield Paragraph(say("databank.incomplete"))
    yield Paragraph(say("databank.compiled"))
    yield ""
    yield run_header()
    yield from map(run_line, runs)
