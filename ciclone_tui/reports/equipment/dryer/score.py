"""The report of `dryer --score`."""

from typing import Literal

import numpy as np

from ciclone_tui.base.messages import number, say
from ciclone_tui.reports.toolkit.blocks import Blocks, Heading, Paragraph, Table
from ciclone_tui.reports.toolkit.view import Plot, Rows, Series, View
from ciclone_tui.studies.dryer.answer import Score
from ciclone_tui.studies.study import Result

_ERRORS: dict[Literal["moisture_mae", "air_temperature_mae_k", "evaporation_error_pct"], int] = {
    "moisture_mae": 3,
    "air_temperature_mae_k": 1,
    "evaporation_error_pct": 0,
}
_OUTLETS: dict[Literal["moisture_kg_kg", "air_temperature_c"], int] = {
    "moisture_kg_kg": 3,
    "air_temperature_c": 1,
}


def _summary(result: Result[Score]) -> Blocks:
    numbers = result["results"]
    baseline = numbers["variants"]["baseline"]
    verdict = say(
        "dryer_score.verdict",
        tests=len(numbers["measured"]["moisture_kg_kg"]),
        moisture=numbers["moisture_mae"],
        air=numbers["air_temperature_mae_k"],
        mean_moisture=baseline["moisture_mae"],
        mean_air=baseline["air_temperature_mae_k"],
    )
    yield Paragraph(verdict)


def _body(result: Result[Score]) -> Blocks:
    numbers = result["results"]
    variants, measured = numbers["variants"], numbers["measured"]
    tests = range(1, len(measured["moisture_kg_kg"]) + 1)
    yield Heading(say("dryer_score.title", tests=len(tests)))
    lines = [
        [
            say(f"dryer_score.{name}"),
            *(number(item[key], places) for key, places in _ERRORS.items()),
        ]
        for name, item in variants.items()
    ]
    yield Table([say(f"dryer_score.{key}") for key in ("variant", *_ERRORS)], lines)
    yield ""
    preset, fitted = variants["preset"], np.ravel(variants["fitted"]["heat_loss_w_k"])
    conductances = {
        "preset": preset["heat_loss_w_k"],
        "low": float(fitted.min()),
        "high": float(fitted.max()),
    }
    yield Paragraph(say("dryer_score.method", **conductances))
    yield Heading(say("dryer_score.by_test"))
    header, columns = [say("dryer_score.test")], [list(map(str, tests))]
    for key, places in _OUTLETS.items():
        header += [say(f"dryer_score.{key}"), say("rig.measured")]
        columns += [
            [number(value, places) for value in source[key]] for source in (preset, measured)
        ]
    yield Table(header, zip(*columns, strict=True), left=())
    yield Heading(say("rig.assumptions"))
    yield Paragraph(say("dryer.assumptions"))


def _rows(result: Result[Score]) -> Rows:
    numbers = result["results"]
    yield ["variant", *_ERRORS]
    for name, item in numbers["variants"].items():
        yield [name, *(item[key] for key in _ERRORS)]


def _plots(result: Result[Score]) -> list[Plot]:
    numbers = result["results"]
    found = []
    for key in _OUTLETS:
        measured, predicted = numbers["measured"][key], numbers["variants"]["preset"][key]
        ends = [min(*measured, *predicted), max(*measured, *predicted)]
        series = [
            Series(say("rig.perfect"), ends, ends),
            Series(say("rig.tests"), measured, predicted, "points"),
        ]
        found.append(Plot(say(f"dryer.{key}"), say("rig.measured"), say("rig.model"), series))
    return found


VIEW = View(_body, _rows, _plots, summary=_summary)
