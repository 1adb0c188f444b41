"""The reports of `loop --score` and `dryer --score`: each model against its rig's tests."""

from collections.abc import Iterable, Mapping
from functools import partial
from typing import Any

import numpy as np

from ciclone_tui.base.fields import by_key
from ciclone_tui.base.messages import say
from ciclone_tui.base.rounding import Rounding, decimals, pascals
from ciclone_tui.case.figures import Holder
from ciclone_tui.reports.toolkit.blocks import (
    Blocks,
    Heading,
    Paragraph,
    keyed_table,
    table_by_columns,
)
from ciclone_tui.reports.toolkit.view import Plot, Rows, Series, View, parity_plot, records
from ciclone_tui.studies.dryer.answer import Score as DryerScore
from ciclone_tui.studies.loop.answer import Score as LoopScore
from ciclone_tui.studies.study import Result

_LOOP_ERRORS = {
    "riser_error_pct": decimals(1),
    "riser_mae_pa": pascals,
    "porosity_mae": decimals(3),
    "dead_inventory_kg": decimals(2),
}
_DRYER_ERRORS = {
    "moisture_mae": decimals(3),
    "air_temperature_mae_k": decimals(1),
    "evaporation_error_pct": decimals(0),
}
_DRYER_OUTLETS = {"moisture_kg_kg": decimals(3), "air_temperature_c": decimals(1)}


def assumptions(rig: str) -> Blocks:
    yield from (Heading(say("rig.assumptions")), Paragraph(say(f"{rig}.assumptions")))


def _variants(
    group: str, tests: int, variants: Mapping[Any, Holder], errors: Mapping[str, Rounding]
) -> Blocks:
    named = ((say(f"{group}.{name}"), item) for name, item in variants.items())
    yield Heading(say(f"{group}.title", tests=tests))
    yield from (keyed_table(group, say(f"{group}.variant"), named, errors), "")


def _rows(errors: Iterable[str], result: Result[Any]) -> Rows:
    variants = result["results"]["variants"].items()
    return records(["variant", *errors], (item | {"variant": name} for name, item in variants))


def _loop_summary(result: Result[LoopScore]) -> Blocks:
    numbers = result["results"]
    errors = {name: item["riser_error_pct"] for name, item in numbers["variants"].items()}
    tests, line = len(numbers["measured_pa"]), errors["baseline"]
    yield Paragraph(say("loop_score.verdict", tests=tests, line=line, **errors))


def _loop_body(result: Result[LoopScore]) -> Blocks:
    numbers, errors = result["results"], _LOOP_ERRORS | {"without_steady_state": decimals(0)}
    yield from _variants("loop_score", len(numbers["measured_pa"]), numbers["variants"], errors)
    yield Paragraph(say("loop_score.method", profiles=numbers["profiles"]))
    valve, cyclone = numbers["valve_error_pct"], numbers["dust_outlet_error_pct"]
    yield Paragraph(say("loop_score.parts", valve=valve, cyclone=cyclone))
    yield from assumptions("loop")


def _loop_plots(result: Result[LoopScore]) -> list[Plot]:
    numbers = result["results"]
    measured, predicted = numbers["measured_pa"], numbers["variants"]["fitted"]["predicted_pa"]
    tests = [Series(say("rig.tests"), measured, predicted, "points")]
    labels = say("loop.riser_pa"), say("loop_score.measured"), say("loop_score.predicted")
    return [parity_plot(*labels, tests, (0, max(measured))).in_shown_units("Pa", "Pa")]


def _dryer_summary(result: Result[DryerScore]) -> Blocks:
    numbers, baseline = result["results"], result["results"]["variants"]["baseline"]
    verdict = say(
        "dryer_score.verdict",
        tests=len(numbers["measured"]["moisture_kg_kg"]),
        moisture=numbers["moisture_mae"],
        air=numbers["air_temperature_mae_k"],
        mean_moisture=baseline["moisture_mae"],
        mean_air=baseline["air_temperature_mae_k"],
    )
    yield Paragraph(verdict)


def _dryer_body(result: Result[DryerScore]) -> Blocks:
    variants, measured = result["results"]["variants"], by_key(result["results"]["measured"])
    preset, fitted = by_key(variants["preset"]), np.ravel(variants["fitted"]["heat_loss_w_k"])
    count, ends = len(measured["moisture_kg_kg"]), {"low": fitted.min(), "high": fitted.max()}
    yield from _variants("dryer_score", count, variants, _DRYER_ERRORS)
    yield Paragraph(say("dryer_score.method", preset=preset["heat_loss_w_k"], **ends))
    columns = [(say("dryer_score.test"), map(str, range(1, count + 1)))]
    for key, rounded in _DRYER_OUTLETS.items():
        columns.append((say(f"dryer_score.{key}"), map(rounded, preset[key])))
        columns.append((say("rig.measured"), map(rounded, measured[key])))
    yield Heading(say("dryer_score.by_test"))
    yield from table_by_columns(columns)
    yield from assumptions("dryer")


def _dryer_plots(result: Result[DryerScore]) -> list[Plot]:
    numbers, plots = by_key(result["results"]), []
    for key in _DRYER_OUTLETS:
        measured, predicted = numbers["measured"][key], numbers["variants"]["preset"][key]
        tests = [Series(say("rig.tests"), measured, predicted, "points")]
        labels = say(f"dryer.{key}"), say("rig.measured"), say("rig.model")
        plots.append(
            parity_plot(*labels, tests, (min(*measured, *predicted), max(*measured, *predicted)))
        )
    return plots


LOOP_SCORE = View(_loop_body, partial(_rows, _LOOP_ERRORS), _loop_plots, summary=_loop_summary)
DRYER_SCORE = View(_dryer_body, partial(_rows, _DRYER_ERRORS), _dryer_plots, summary=_dryer_summary)
