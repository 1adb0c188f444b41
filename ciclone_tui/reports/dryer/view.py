"""The report of `dryer`: what leaves it, how far to trust that, then the way through."""

from ciclone_tui.base.messages import number, say
from ciclone_tui.base.rounding import amount
from ciclone_tui.reports.dryer import score as dryer_score
from ciclone_tui.reports.layout import Footnotes, Lines, heading, pairs, paragraph, table
from ciclone_tui.reports.view import Plot, Rows, Series, View
from ciclone_tui.studies.study import Numbers, Result

# The four quantities that are followed, and their decimals.
_DECIMALS = {
    "moisture_kg_kg": 3,
    "humidity_kg_kg": 4,
    "air_temperature_c": 1,
    "solids_temperature_c": 1,
}
_PROFILE_STEP = 4


def _outlet(numbers: Numbers) -> Lines:
    yield from heading(say("dryer.outlet"))
    if "fit" in numbers:
        yield from paragraph(say("dryer.fitted", conductance=numbers["fit"]["heat_loss_w_k"]))
    columns = {
        "dryer.feed": {key: values[0] for key, values in numbers["profile"].items()},
        "dryer.duct_exit": numbers["duct_exit"],
        "dryer.outlet": numbers["outlet"],
    }
    if numbers["readings"]:
        columns["column.measured"] = numbers["readings"]
    rows = [
        [say(f"dryer.{key}"), *(number(column.get(key), decimals) for column in columns.values())]
        for key, decimals in _DECIMALS.items()
    ]
    yield from table(["", *map(say, columns)], rows)


def _heat(numbers: Numbers) -> Lines:
    def share(key: str) -> str:
        return "-" if numbers[key] is None else f"{number(numbers[key], 0)} %"

    residuals = {key: number(value, figures=1) for key, value in numbers["residuals"].items()}
    yield from heading(say("dryer.balances"))
    rows = [
        ("evaporated", f"{amount(numbers['evaporated_kg_h'])} kg/h"),
        ("heat_loss", f"{amount(numbers['heat_loss_w'])} W"),
        ("thermal_efficiency", share("thermal_efficiency_pct")),
        ("evaporation_efficiency", share("evaporation_efficiency_pct")),
        ("duct_time", f"{amount(numbers['duct_exit']['time_s'])} s"),
        ("duct_velocity", f"{amount(numbers['duct_exit']['particle_velocity_m_s'])} m/s"),
        ("residuals", say("dryer.residual_values", **residuals)),
    ]
    yield from pairs((say(f"dryer.{name}"), value) for name, value in rows)
    yield from paragraph(say("dryer.efficiency_note"))


def _profile(numbers: Numbers) -> Lines:
    yield from heading(say("dryer.profile"))
    decimals = {"time_s": 2, **_DECIMALS}
    columns = [
        [number(value, places) for value in numbers["profile"][key][::_PROFILE_STEP]]
        for key, places in decimals.items()
    ]
    header = [say(f"dryer.{key}").replace(" (", "\n(") for key in decimals]
    yield from table(header, zip(*columns, strict=True), left=())


def _body(result: Result[Numbers], _: Footnotes) -> Lines:
    numbers = result["results"]
    if "variants" in numbers:
        yield from dryer_score.body(numbers)
    else:
        yield from _outlet(numbers)
        yield ""
        yield from paragraph(say("dryer.rough", **numbers["known_error"]))
        yield from _heat(numbers)
        yield from _profile(numbers)
    yield from heading(say("rig.assumptions"))
    yield from paragraph(say("dryer.assumptions"))


def _rows(result: Result[Numbers]) -> Rows:
    numbers = result["results"]
    if "variants" in numbers:
        return dryer_score.rows(numbers)
    profile = numbers["profile"]
    return [list(profile), *zip(*profile.values(), strict=True)]


def _plots(result: Result[Numbers]) -> list[Plot]:
    numbers = result["results"]
    if "variants" in numbers:
        return dryer_score.plots(numbers)
    times, readings = numbers["profile"]["time_s"], numbers["readings"]

    def plot(title: str, unit: str, *curves: tuple[str, str]) -> Plot:
        lines = [
            Series(say(f"dryer.{name}"), times, numbers["profile"][key]) for name, key in curves
        ]
        points = [
            Series(say(f"dryer.{name}_measured"), times[-1:], [readings[key]], "points")
            for name, key in curves
            if key in readings
        ]
        return Plot(say(title), say("dryer.time_axis"), unit, lines + points)

    temperatures = ("air", "air_temperature_c"), ("solids", "solids_temperature_c")
    return [
        plot("field.moisture_kg_kg", "kg/kg", ("solids", "moisture_kg_kg")),
        plot("dryer.temperatures", "°C", *temperatures),
        plot("field.humidity_kg_kg", "kg/kg", ("air", "humidity_kg_kg")),
    ]


def _choices(result: Result[Numbers]) -> list[str]:
    fit = result["results"].get("fit")
    return [say("field.heat_loss_w_k"), f"{number(fit['heat_loss_w_k'])} W/K"] if fit else []


VIEW = View(_body, _rows, _plots, _choices)
