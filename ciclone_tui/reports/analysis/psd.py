"""How a size distribution was read: in a few lines, as a report, as a plot and as CSV."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import accumulate
from typing import Any

import numpy as np

from ciclone_tui.base import rounding
from ciclone_tui.base.fields import Values
from ciclone_tui.base.messages import number, say
from ciclone_tui.base.seriousness import Seriousness, seriousness
from ciclone_tui.base.text import printable, shorten
from ciclone_tui.base.units import to_figures
from ciclone_tui.imports.sizes.reader import CHOICES, Reading
from ciclone_tui.imports.sizes.reading import Rival
from ciclone_tui.models.size_distribution import Classes
from ciclone_tui.models.size_fits import Fit, fitted_laws, sauter_diameter
from ciclone_tui.reports.sections.page_one import closing, masthead, opening
from ciclone_tui.reports.toolkit.blocks import (
    Block,
    Blocks,
    Heading,
    Paragraph,
    Table,
    table_by_columns,
)
from ciclone_tui.reports.toolkit.handout import Handout
from ciclone_tui.reports.toolkit.layout import WIDTH
from ciclone_tui.reports.toolkit.view import Plot, Series

_LISTED = 40
_TITLE_COLUMNS = 18
_MOST_CLASSES = 40
_PARAMETERS = {
    "log_normal": ("median_um", "gsd"),
    "rosin_rammler": ("d63_um", "exponent"),
    "gates_gaudin_schuhmann": ("largest_um", "exponent"),
}
_LAWS = {"gsd": "log_normal", "exponent": "rosin_rammler"}


def _place(reading: Reading, key: str, title: str) -> str:
    cells = reading.chosen.get(key.replace("column", "cells"), "").upper()
    place = cells or say(f"psd.in_{reading.chosen['layout']}", number=reading.chosen[key])
    return f'{place} "{shorten(printable(title), _TITLE_COLUMNS)}"' if title else place


def _how(reading: Reading) -> Iterator[str]:
    chosen = reading.chosen
    if len(reading.samples) > 1:
        name = shorten(reading.samples[chosen["sample"] - 1], 48)
        yield say("psd.sample", number=chosen["sample"], count=len(reading.samples), name=name)
    if "layout" not in chosen:
        law = next((_LAWS[key] for key in _LAWS if key in chosen), "through_percentiles")
        yield say(f"psd.{law}", **chosen)
        return
    unit, sizes, values = (CHOICES[key].show(chosen[key]) for key in ("unit", "sizes", "values"))
    place = _place(reading, "size_column", reading.titles[0])
    yield say("psd.sizes", place=place, unit=unit, meaning=sizes)
    place = _place(reading, "value_column", reading.titles[1])
    yield say("psd.values", place=place, meaning=values)


def _percentiles(reading: Reading) -> dict[str, str]:
    return {f"d{n}": rounding.size(getattr(reading, f"d{n}_um")) for n in (10, 50, 90)}


def how_read(reading: Reading) -> list[str]:
    sizes = reading.diameter_um
    span = rounding.between((sizes[0], sizes[-1]), rounding.amount)
    lines = [
        *_how(reading),
        say("psd.classes", count=len(sizes), span=span),
        _figures(reading),
    ]
    return [shorten(line, WIDTH) for line in lines]


def _figures(reading: Reading) -> str:
    return say("psd.percentiles", **_percentiles(reading), sauter=rounding.size(sauter_um(reading)))


def on_the_sheet(reading: Reading) -> list[str]:
    """What the marked cells were taken for, in the brackets that mark them, and what they give."""
    chosen, marks = reading.chosen, reading.marks
    if "layout" not in chosen:
        return [f"[{say('psd.through_percentiles')}]", _figures(reading)]
    unit, sizes, values = (CHOICES[key].show(chosen[key]) for key in ("unit", "sizes", "values"))
    return [
        say("sheet.sizes", cells=marks.size_cells, unit=unit, meaning=sizes),
        say("sheet.values", cells=marks.value_cells, meaning=values),
        _figures(reading),
    ]


def rival_name(rival: Rival) -> str:
    """The answer that a rival gives to its doubt, in a few words."""
    choices, doubt = rival.choices, rival.doubt
    if doubt == "sample":
        return f"{choices['sample']} ({shorten(rival.name, 30)})"
    if doubt not in ("table", "layout"):
        return CHOICES[doubt].show(choices[doubt])
    if doubt == "table" and choices.get("values") == "percentiles":
        return say("psd_choice.percentiles")
    place = [choices.get(key, "") for key in ("sheet", "value_cells") if doubt == "table"]
    return printable(" ".join(filter(None, [*place, rival.name]))) or say("sheet.as_shown")


def _other_readings(reading: Reading, flags: Callable[[Values], str] | None) -> Blocks:
    """The samples have a list of their own."""
    rivals = [rival for rival in reading.rivals if rival.doubt != "sample"]
    yield from [Heading(say("psd.rivals"))] * bool(rivals)
    for rival in rivals:
        doubt = say(f"field.psd_{rival.doubt}")
        words = say(
            "psd.rival", doubt=doubt, name=rival_name(rival), d50=rounding.amount(rival.d50_um)
        )
        yield Paragraph(f"{words} ({flags(rival.choices)})" if flags else words)


def sauter_um(reading: Reading) -> float:
    return to_figures(sauter_diameter(np.array(reading.diameter_um), np.array(reading.mass_pct)), 5)


def _fits(reading: Reading) -> list[Fit]:
    """Fitted to the table's own points. A dust made from a law has none."""
    if "layout" not in reading.chosen:
        return []
    return fitted_laws(*Classes(*np.array(reading.classes).T).passing())


def fits_data(reading: Reading) -> dict[str, dict[str, float]]:
    """Each law's parameters, under the keys that make a dust from them, and how well it fits."""
    return {
        fit.law: {
            _PARAMETERS[fit.law][0]: to_figures(fit.size, 5),
            _PARAMETERS[fit.law][1]: to_figures(fit.shape, 5),
            "r_squared": round(fit.r_squared, 6),
            "rms_miss_pct": round(100 * fit.rms_miss, 3),
            "worst_miss_pct": round(100 * fit.worst_miss, 3),
            "points": fit.points,
        }
        for fit in _fits(reading)
    }


def _fitted_laws(reading: Reading) -> Blocks:
    if not (fits := _fits(reading)):
        return
    yield Heading(say("psd_fit.title"))
    header = [say(f"psd_fit.{key}") for key in ("law", "parameters", "r_squared", "rms", "worst")]
    rows = []
    for fit in fits:
        words = {"size": rounding.amount(fit.size), "shape": number(fit.shape, figures=3)}
        law = say(f"psd_fit.{fit.law}"), say(f"psd_fit.{fit.law}_is", **words)
        misses = (number(100 * miss, 1) for miss in (fit.rms_miss, fit.worst_miss))
        rows.append([*law, number(fit.r_squared, 4), *misses])
    yield Table(header, rows, left=(0, 1))
    yield Paragraph(say("psd_fit.note", count=fits[0].points))


def sample_names(reading: Reading, columns: int) -> list[str]:
    """The samples' names, each with its D50 where that was worked out."""
    names = [shorten(name, columns) for name in reading.samples]
    for index, median in enumerate(reading.medians_um):
        names[index] = say("psd.with_median", name=names[index], d50=rounding.amount(median))
    return names


def _sample_list(reading: Reading) -> Blocks:
    yield Heading(say("psd.samples"))
    listed = [f"{n}={name}" for n, name in enumerate(sample_names(reading, 40), start=1)]
    yield Paragraph(_first_of(listed))


def _first_of(items: Sequence[str]) -> str:
    return "; ".join(items[:_LISTED]) + ("; …" if items[_LISTED:] else "")


def _not_read(reading: Reading) -> Blocks:
    yield Heading(say("psd.left_out"))
    for kind in dict.fromkeys(item.kind for item in reading.left_out):
        names = [item.name for item in reading.left_out if item.kind == kind]
        yield Paragraph(f"{say(f'psd_left.{kind}').capitalize()}: {_first_of(names)}")


def _summary(reading: Reading) -> Blocks:
    trust = "psd.as_read" if "layout" in reading.chosen else "psd.by_law"
    doubted = any(seriousness(item) < Seriousness.NOTE for item in reading.warnings)
    sentences = say("psd.found", **_percentiles(reading)), say("psd.doubted" if doubted else trust)
    yield Paragraph(" ".join(sentences))


def report(
    reading: Reading, name: str, full: bool = False, flags: Callable[[Values], str] | None = None
) -> list[Block]:
    """`flags` spells a rival's choices for the command line."""
    columns = {
        f"{say('field.diameter_um')}\nµm": map(number, reading.diameter_um),
        f"{say('field.mass_pct')}\n%": map(rounding.decimals(3), reading.mass_pct),
        say("psd.running"): map(rounding.decimals(2), accumulate(reading.mass_pct)),
    }
    table, *left_out = table_by_columns(columns.items(), None if full else _MOST_CLASSES)
    return [
        masthead(say("section.particles"), name),
        *opening(_summary(reading), reading.warnings, full),
        Heading(say("psd.how_read")),
        *how_read(reading),
        *_other_readings(reading, flags),
        *(_sample_list(reading) if len(reading.samples) > 1 else ()),
        *(_not_read(reading) if reading.left_out else ()),
        *_fitted_laws(reading),
        Heading(say("psd.class_table")),
        table,
        *(left_out and [*left_out, closing()]),
    ]


def plot(reading: Reading) -> Plot:
    sizes, below = reading.curve
    # Instruments list decades of empty classes; one point at each end is enough.
    first = max(sum(percent <= 0 for percent in below) - 1, 0)
    last = sum(percent < 100 - 1e-9 for percent in below) + 1
    marked = (reading.d10_um, reading.d50_um, reading.d90_um)
    series = [
        Series(say("psd.passing"), sizes[first:last], below[first:last]),
        Series("D10, D50, D90", marked, (10, 50, 90), "points"),
    ]
    x_label = f"{say('field.diameter_um')} (µm)"
    return Plot(say("section.particles"), x_label, say("psd.below"), series, True, None, (0, 100))


def rows(
    diameter_um: Sequence[float], mass_pct: Sequence[float], *, aerodynamic: bool = False
) -> list[Sequence[Any]]:
    """In rising order, each size once. The reader knows this header for representative sizes."""
    masses = dict.fromkeys(sorted(map(float, diameter_um)), 0.0)
    for size, mass in zip(diameter_um, mass_pct, strict=True):
        masses[size] += mass
    return [("aerodynamic_" * aerodynamic + "diameter_um", "mass_pct"), *masses.items()]


def handout(reading: Reading, name: str, full: bool = False) -> Handout:
    classes = partial(rows, reading.diameter_um, reading.mass_pct, aerodynamic=reading.aerodynamic)
    return Handout(report(reading, name, full), [plot(reading)], caption=name, rows=classes)
