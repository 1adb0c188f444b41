"""What a databank entry says about itself: its assumed dimensions, its particles and its texts."""

from collections.abc import Iterable, Iterator
from typing import cast

from ciclone_tui.base.case_fields import stated_phase
from ciclone_tui.base.case_types import RunDocument, SourceTable
from ciclone_tui.base.families import DIMENSIONS
from ciclone_tui.base.fields import Values
from ciclone_tui.base.messages import language
from ciclone_tui.base.notices import Notice, notice, parameters_of
from ciclone_tui.base.run_fields import PARTICLE_PHASES
from ciclone_tui.studies.study import Run

_TRANSLATED = ("material", "notes", "doubts")


def assumed_of(entry: RunDocument) -> list[str]:
    """The keys of the dimensions that were assumed and not measured, in the usual order."""
    return [key for key in DIMENSIONS.values() if key in entry["source"].get("assumed", ())]


def symbols_of(keys: Iterable[str]) -> list[str]:
    """Dimensions as the drawing names them: S, h, H."""
    wanted = set(keys)
    return [symbol for symbol, key in DIMENSIONS.items() if key in wanted]


def is_complete(run: Run) -> bool:
    return not assumed_of(run.document)


def assumption_warnings(runs: Iterable[Run]) -> Iterator[Notice]:
    """One for each set of assumed dimensions, naming the runs that share it."""
    names: dict[tuple[str, ...], list[str]] = {}
    for run in runs:
        if keys := assumed_of(run.document):
            names.setdefault(tuple(keys), []).append(run.name)
    for assumed, sharing in names.items():
        yield notice("assumed_in_runs", names=sharing, symbols=symbols_of(assumed))


def assumed_symbols(warnings: Iterable[Notice]) -> list[str]:
    """The dimensions that those warnings name, each once."""
    found = (parameters_of(item) for item in warnings if item["code"] == "assumed_in_runs")
    return list(dict.fromkeys(symbol for item in found for symbol in item["symbols"]))


def phase_of(entry: RunDocument) -> str | None:
    """`solid` or `liquid`, as its source or else its operation says; None if unknown."""
    source = entry["source"]
    phase = source.get("phase") or PARTICLE_PHASES.get(source.get("particle_kind", ""))
    return phase or stated_phase(entry["operation"])


def stays_on_the_wall(entry: RunDocument) -> bool:
    """Droplets do, and so have no coarse tail. A light test aerosol is no dust either."""
    return phase_of(entry) == "liquid" or entry["source"].get("particle_kind") == "light-aerosol"


def is_mineral_dust(run: Run) -> bool:
    """Only where the entry says so: a solid may as well be latex or flour."""
    return run.document["source"].get("particle_kind") == "mineral-dust"


def in_language(entry: RunDocument) -> RunDocument:
    """The entry to be shown, with each text once: in the reader's language, if it has that."""
    source = Values(entry["source"])
    for key in _TRANSLATED:
        written, english = source.get(key), source.pop(f"{key}_en", None)
        if not english:
            continue
        if written and key == "doubts" and len(written) != len(english):
            # A doubt added in one language only must not be hidden from the other's readers.
            source[key] = [*written, *english]
        elif language() == "en" or not written:
            source[key] = english
    return entry | {"source": cast(SourceTable, source)}
