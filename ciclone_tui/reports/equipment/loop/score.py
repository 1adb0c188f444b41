"""The report of `loop --score`."""

from typing import Final

from ciclone_tui.base.messages import number, say
from ciclone_tui.base.rounding import pascals
from ciclone_tui.reports.toolkit.blocks import Blocks, Heading, Paragraph, Table
from ciclone_tui.reports.toolkit.view import Plot, Rows, Series, View
from ciclone_tui.studies.loop.answer import Score
from ciclone_tui.studies.study import Result

_KEYS: Final = ("riser_error_pct", "riser_mae_pa", "porosity_mae", "dead_inventory_kg")


def _summary(result: Result[Score]) -> Blocks:
    numbers = result["results"]
    errors = {name: item["riser_error_pct"] for name, item in numbers["variants"].items()}
    verdict = say(
        "loop_score.verdict",
        tests=len(numbers["measured_pa"]),
        fitted=errors["fitted"],
        unfitted=errors["unfitted"],
        line=errors["baseline"],
    )
    yield Paragraph(verdict)


def _body(result: Result[Score]) -> Blocks:
    numbers = result["results"]
    variants = numbers["variants"]
    yield Heading(say("loop_score.title", tests=len(numbers["measured_pa"])))
    lines = [
        [
            say(f"loop_score.{name}"),
            number(item["riser_error_pct"], 1),
            pascals(item["riser_mae_pa"]),
            number(item["porosity_mae"], 3),
            number(item.get("dead_inventory_kg"), 2),
            number(item.get("without_steady_state"), 0),
        ]
        for name, item in variants.items()
    ]
    header = [say(f"loop_score.{key}") for key in ("variant", *_KEYS, "without_steady_state")]
    yield Table(header, lines)
    yield ""
    yield Paragraph(say("loop_score.method", profiles=numbers["profiles"]))
    valve, cyclone = numbers["valve_error_pct"], numbers["dust_outlet_error_pct"]
    yield Paragraph(say("loop_score.parts", valve=valve, cyclone=cyclone))
    yield Heading(say("rig.assumptions"))
    yield Paragraph(say("loop.assumptions"))


def _rows(result: Result[Score]) -> Rows:
    numbers = result["results"]
    yield ["variant", *_KEYS]
    for name, item in numbers["variants"].items():
        yield [name, *(item.get(key) for key in _KEYS)]


def _plots(result: Result[Score]) -> list[Plot]:
    numbers = result["results"]
    measured, predicted = numbers["measured_pa"], numbers["variants"]["fitted"]["predicted_pa"]
    ends = [0, max(measured)]
    series = [
        Series(say("rig.perfect"), ends, ends),
        Series(say("rig.tests"), measured, predicted, "points"),
    ]
    labels = say("loop.riser_pa"), say("loop_score.measured"), say("loop_score.predicted")
    return [Plot(*labels, series).in_shown_units("Pa", "Pa")]


VIEW = View(_body, _rows, _plots, summary=_summary)
