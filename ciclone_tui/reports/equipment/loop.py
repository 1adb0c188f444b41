"""The report of `loop`: the steady state, how far to trust it, then its parts."""

from typing import cast

from ciclone_tui.base.chosen_units import shown_unit
from ciclone_tui.base.fields import by_key
from ciclone_tui.base.messages import number, say
from ciclone_tui.base.rounding import amount, decimals, pascals
from ciclone_tui.base.units import from_si
from ciclone_tui.reports.equipment.scores import LOOP_SCORE, assumptions
from ciclone_tui.reports.sections.figure_bars import glance
from ciclone_tui.reports.toolkit.blocks import Blocks, Heading, Paragraph, Table, table_by_columns
from ciclone_tui.reports.toolkit.view import Plot, Series, View, columns_as_rows
from ciclone_tui.studies.loop.answer import Prediction
from ciclone_tui.studies.loop.fields import LoopDocument
from ciclone_tui.studies.study import Result

_PROFILE_ROWS = 10


def _porosity(value: float | None) -> str:
    """A porosity as text. Near 1 it gains a digit, to show the solids' share."""
    return number(value, 4 if value and value > 0.99 else 3)


def _summary(result: Result[Prediction]) -> Blocks:
    numbers = result["results"]
    masses, pa = numbers["masses_kg"], pascals(numbers["riser_pa"])
    mass, total = amount(masses["riser"]), amount(sum(masses.values()))
    yield Paragraph(say("loop.summary", pa=pa, mass=mass, total=total))
    riser = numbers["readings"].get("riser")
    if riser and len(riser["measured_pa"]) == 1:
        drops = {"model": riser["predicted_pa"][0], "measured": riser["measured_pa"][0]}
        yield Paragraph(say("loop.one_run", **drops))
    if "fit" in numbers:
        dead = amount(numbers["fit"]["dead_inventory_kg"])
        yield Paragraph(say("loop.fitted_dead", dead=dead))
    yield Paragraph(say("loop.rough", **numbers["known_error"]))


def _against_readings(numbers: Prediction) -> Blocks:
    readings, fit = numbers["readings"], numbers.get("fit")
    riser = readings.get("riser")
    # A single run is on page one.
    several = riser and (len(riser["measured_pa"]) > 1 or riser["without_steady_state"])
    if several or fit or "porosity_mae" in readings:
        yield Heading(say("rig.against_readings"))
    if riser:
        measured, predicted = riser["measured_pa"], riser["predicted_pa"]
        if len(measured) != 1:
            # A median of a few fitted runs can hide one that is far off.
            worst = max(abs(p / m - 1) for p, m in zip(predicted, measured, strict=True))
            errors = {"error": riser["error_pct"], "worst": from_si(worst, "%")}
            yield Paragraph(say("loop.many_runs", runs=len(measured), **errors))
        if riser["without_steady_state"]:
            yield Paragraph(say("loop.unsteady_runs", runs=riser["without_steady_state"]))
    if "porosity_mae" in readings:
        yield Paragraph(say("loop.porosity_error", error=readings["porosity_mae"]))
    if fit:
        yield Paragraph(say(f"loop.fitted_to_{fit['fitted_to']}"))
        if fit["left_out_error_pct"] is not None:
            yield Paragraph(say("loop.left_out", error=fit["left_out_error_pct"]))


def _regions(numbers: Prediction) -> Blocks:
    yield Heading(say("loop.regions"))
    header = [say(f"loop.{name}") for name in ("region", "length", "mean_porosity", "mass")]
    rows = [
        [
            say(f"loop_part.{name}"),
            number(region["length_m"], 2),
            _porosity(region["porosity"]),
            amount(region["mass_kg"]),
        ]
        for name, region in numbers["regions"].items()
    ]
    yield Table(header, rows)
    least, terminal = numbers["minimum_fluidization_m_s"], numbers["terminal_velocity_m_s"]
    yield Paragraph(say("loop.velocities", least=amount(least), terminal=amount(terminal)))


def _balances(numbers: Prediction) -> Blocks:
    yield Heading(say("loop.pressure_balance"))
    rows = [
        [say(f"loop_loss.{name}"), pascals(pa)] for name, pa in numbers["losses_pa"].items() if pa
    ]
    rows.append([say("loop_loss.standpipe"), pascals(numbers["standpipe_pa"])])
    unit = shown_unit("Pa")
    yield Table([say("loop.part"), unit], rows)
    losses = numbers["dust_outlet_loss_pa"].items()
    others = [f"{say(f'choice.{name}')} {pascals(pa)} {unit}" for name, pa in losses]
    yield Paragraph(say("loop.dust_outlet", losses="; ".join(others)))
    yield Heading(say("loop.mass_balance"))
    masses = numbers["masses_kg"]
    total = sum(masses.values())
    rows = [
        [say(f"loop_part.{name}"), amount(mass), number(from_si(mass / total, "%"), 0)]
        for name, mass in masses.items()
    ]
    yield Table([say("loop.part"), "kg", "%"], rows)


def _profile(numbers: Prediction) -> Blocks:
    yield Heading(say("loop.profile"))
    profile = numbers["profile"]
    step = max(len(profile["height_m"]) // _PROFILE_ROWS, 1)
    columns = {
        say("loop.height"): map(decimals(2), profile["height_m"][::step]),
        say("loop.porosity"): map(_porosity, profile["porosity"][::step]),
        say("loop.above_top"): map(pascals, profile["pressure_pa"][::step]),
    }
    yield from table_by_columns(columns.items())


def _body(result: Result[Prediction]) -> Blocks:
    numbers = result["results"]
    for part in (_against_readings, _regions, _balances, _profile):
        yield from part(numbers)
    yield from assumptions("loop")


def _return_path(case: LoopDocument, numbers: Prediction) -> Series:
    """Down from the riser's top: through the cyclone, the standpipe's solids and the valve."""
    losses, foot = numbers["losses_pa"], case["riser"]["return_height_m"]
    valve_top = foot + case["return_leg"]["valve_height_m"]
    top, surface = case["riser"]["riser_height_m"], valve_top + numbers["standpipe_level_m"]
    lowest = -losses["bend"] - losses["dust_outlet"]
    pressures = [0, lowest, lowest, lowest + numbers["standpipe_pa"], losses["riser"]]
    return Series(say("loop.return_leg"), [top, top, surface, valve_top, foot], pressures)


def _plots(result: Result[Prediction]) -> list[Plot]:
    numbers = result["results"]
    profile, readings = numbers["profile"], by_key(numbers["readings"])

    def measured(label: str, name: str, key: str) -> list[Series]:
        own = readings.get(name)
        return [Series(say(label), own["height_m"], own[key], "points")] if own else []

    porosity = [
        Series(say("rig.model"), profile["height_m"], profile["porosity"]),
        *measured("rig.measured", "porosity", "porosity"),
    ]
    pressure = [
        Series(say("loop.riser"), profile["height_m"], profile["pressure_pa"]),
        _return_path(cast(LoopDocument, result["case"]), numbers),
        *measured("loop.riser_taps", "riser_taps", "pressure_pa"),
        *measured("loop.return_taps", "return_taps", "pressure_pa"),
    ]
    around = Plot(say("loop.around"), say("loop.height"), say("loop.above_top"), pressure)
    return [
        Plot(say("loop_part.riser"), say("loop.height"), say("loop.porosity"), porosity),
        around.in_shown_units(y="Pa"),
    ]


def _choices(result: Result[Prediction]) -> list[str]:
    numbers = result["results"]
    if "fit" not in numbers:
        return []
    return [say("loop.fitted"), f"{amount(numbers['fit']['dead_inventory_kg'])} kg"]


VIEW = View(
    _body,
    lambda result: columns_as_rows(by_key(result["results"]["profile"])),
    _plots,
    _choices,
    summary=_summary,
    glance=glance,
    instead=lambda result: LOOP_SCORE if "variants" in result["results"] else None,
)
