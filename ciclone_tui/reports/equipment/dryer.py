"""The report of `dryer`: what leaves it, how far to trust that, then the way through."""

from typing import Final

from ciclone_tui.base.fields import by_key
from ciclone_tui.base.messages import number, say
from ciclone_tui.base.rounding import amount, decimals
from ciclone_tui.reports.equipment.scores import DRYER_SCORE, assumptions
from ciclone_tui.reports.sections.figure_bars import glance
from ciclone_tui.reports.toolkit.blocks import (
    Blocks,
    Heading,
    Pairs,
    Paragraph,
    Table,
    table_by_columns,
)
from ciclone_tui.reports.toolkit.view import Plot, Series, View, columns_as_rows
from ciclone_tui.studies.dryer.answer import Prediction, Quantity
from ciclone_tui.studies.study import Result

# The four quantities that are followed, and their decimals.
_DECIMALS: dict[Quantity, int] = {
    "moisture_kg_kg": 3,
    "humidity_kg_kg": 4,
    "air_temperature_c": 1,
    "solids_temperature_c": 1,
}
_PROFILE_STEP = 4


def _summary(result: Result[Prediction]) -> Blocks:
    numbers = result["results"]
    outlet, water = numbers["outlet"], numbers["evaporated_kg_h"]
    figures = {
        "feed": numbers["profile"]["moisture_kg_kg"][0],
        "moisture": outlet["moisture_kg_kg"],
        "solids": outlet["solids_temperature_c"],
    }
    yield Paragraph(say("dryer.summary", **figures))
    if water < 0:
        yield Paragraph(say("dryer.condenses", water=amount(-water)))
    if "fit" in numbers:
        yield Paragraph(say("dryer.fitted", conductance=numbers["fit"]["heat_loss_w_k"]))
    yield Paragraph(say("dryer.rough", **numbers["known_error"]))


def _outlet(numbers: Prediction) -> Blocks:
    yield Heading(say("dryer.outlet"))
    columns = {
        "dryer.feed": {key: numbers["profile"][key][0] for key in _DECIMALS},
        "dryer.duct_exit": {key: numbers["duct_exit"][key] for key in _DECIMALS},
        "dryer.outlet": {key: numbers["outlet"][key] for key in _DECIMALS},
    }
    if numbers["readings"]:
        columns["column.measured"] = numbers["readings"]
    rows = [
        [say(f"dryer.{key}"), *(number(column.get(key), places) for column in columns.values())]
        for key, places in _DECIMALS.items()
    ]
    yield Table(["", *map(say, columns)], rows)


def _heat(numbers: Prediction) -> Blocks:
    def share(value: float | None) -> str:
        return "-" if value is None else f"{number(value, 0)} %"

    residuals = {key: number(value, figures=1) for key, value in numbers["residuals"].items()}
    yield Heading(say("dryer.balances"))
    rows = [
        ("evaporated", f"{amount(numbers['evaporated_kg_h'])} kg/h"),
        ("heat_loss", f"{amount(numbers['heat_loss_w'])} W"),
        ("thermal_efficiency", share(numbers["thermal_efficiency_pct"])),
        ("evaporation_efficiency", share(numbers["evaporation_efficiency_pct"])),
        ("duct_time", f"{amount(numbers['duct_exit']['time_s'])} s"),
        ("duct_velocity", f"{amount(numbers['duct_exit']['particle_velocity_m_s'])} m/s"),
        ("residuals", say("dryer.residual_values", **residuals)),
    ]
    yield Pairs((say(f"dryer.{name}"), value) for name, value in rows)
    yield Paragraph(say("dryer.efficiency_note"))


def _profile(numbers: Prediction) -> Blocks:
    yield Heading(say("dryer.profile"))
    profile = by_key(numbers["profile"])
    yield from table_by_columns(
        (say(f"dryer.{key}").replace(" (", "\n("), map(decimals(n), profile[key][::_PROFILE_STEP]))
        for key, n in [("time_s", 2), *_DECIMALS.items()]
    )


def _body(result: Result[Prediction]) -> Blocks:
    numbers = result["results"]
    yield from _outlet(numbers)
    yield from _heat(numbers)
    yield from _profile(numbers)
    yield from assumptions("dryer")


def _plots(result: Result[Prediction]) -> list[Plot]:
    numbers = result["results"]
    times, readings = numbers["profile"]["time_s"], numbers["readings"]

    def plot(title: str, unit: str, *curves: tuple[str, Quantity]) -> Plot:
        lines = [
            Series(say(f"dryer.{name}"), times, numbers["profile"][key]) for name, key in curves
        ]
        points = [
            Series(say(f"dryer.{name}_measured"), times[-1:], [readings[key]], "points")
            for name, key in curves
            if key in readings
        ]
        return Plot(say(title), say("dryer.time_axis"), unit, lines + points)

    temperatures: Final = ("air", "air_temperature_c"), ("solids", "solids_temperature_c")
    return [
        plot("field.moisture_kg_kg", "kg/kg", ("solids", "moisture_kg_kg")),
        plot("dryer.temperatures", "°C", *temperatures),
        plot("field.humidity_kg_kg", "kg/kg", ("air", "humidity_kg_kg")),
    ]


def _choices(result: Result[Prediction]) -> list[str]:
    numbers = result["results"]
    if "fit" not in numbers:
        return []
    return [say("field.heat_loss_w_k"), f"{number(numbers['fit']['heat_loss_w_k'])} W/K"]


VIEW = View(
    _body,
    lambda result: columns_as_rows(by_key(result["results"]["profile"])),
    _plots,
    _choices,
    summary=_summary,
    glance=glance,
    instead=lambda result: DRYER_SCORE if "variants" in result["results"] else None,
)
