"""Which figures of an answer are the main ones, and the decision that they make."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from ciclone_tui.base.messages import say
from ciclone_tui.base.rounding import amount, decimals
from ciclone_tui.case.figures import AT_STACK, CUT, LIMIT_VERDICT, OVERALL, PASCALS, Figure, Holder
from ciclone_tui.case.ratings import by_group
from ciclone_tui.reports.sections.case_sentences import listed
from ciclone_tui.reports.sections.leaders import (
    banded,
    emission_figure,
    leaders,
    operation_of,
    whole_band,
)
from ciclone_tui.reports.sections.stack import limit_verdict
from ciclone_tui.reports.toolkit.blocks import Blocks, Paragraph
from ciclone_tui.studies.study import Result

_IN_A_DECISION = ("collection", "emission", "cut", "drop")


class MainFigure(NamedTuple):
    """Its label is the message `main_figure.<name>`, unless it has its own."""

    name: str
    figure: Figure
    holder: Holder
    own_label: str = ""

    @property
    def value(self) -> float | None:
        return self.figure.of(self.holder)

    @property
    def label(self) -> str:
        return self.own_label or say(f"main_figure.{self.name}")

    @property
    def band(self) -> Sequence[float]:
        return whole_band(self.figure, self.holder)

    def shown(self, before: Sequence["MainFigure"]) -> tuple[str, str]:
        """What it was and an arrow, if it has changed; and what it is."""
        show = self.figure.show
        was = next((self.figure.of(old.holder) for old in before if old.name == self.name), None)
        changed = was is not None and show(was) != show(self.value)
        return f"{show(was)} → " if changed else "", show(self.value)


def collection_and_drop(result: Result[Any], collected: Holder, drop: Holder) -> list[MainFigure]:
    """From a rating of each kind, either of which may be empty."""
    emission = AT_STACK if "stack" in result["case"] else emission_figure(operation_of(result))
    return [
        MainFigure("collection", OVERALL, collected),
        MainFigure("emission", emission, collected),
        MainFigure("cut", CUT, collected),
        MainFigure("drop", PASCALS, drop),
    ]


def _of_cyclone(result: Result[Any]) -> list[MainFigure]:
    led = {group: one.rating for group, one in leaders(by_group(result["results"])).items()}
    return collection_and_drop(result, led.get("efficiency", {}), led.get("pressure_drop", {}))


def _of_chamber(result: Result[Any]) -> list[MainFigure]:
    numbers = result["results"]
    rating = numbers["efficiency"][numbers["chamber"]["mixing"]]
    velocity = MainFigure("velocity", Figure("gas_velocity_m_s", "m/s", amount), numbers)
    return [*collection_and_drop(result, rating, {}), velocity]


def _of_loop(result: Result[Any]) -> list[MainFigure]:
    numbers, metres = result["results"], decimals(2)
    return [
        MainFigure("riser_drop", PASCALS._replace(key="riser_pa"), numbers),
        MainFigure("riser_mass", Figure("riser", "kg", amount), numbers["masses_kg"]),
        MainFigure("dense_bed", Figure("length_m", "m", metres), numbers["regions"]["dense"]),
        MainFigure("standpipe", Figure("standpipe_level_m", "m", metres), numbers),
    ]


def _of_dryer(result: Result[Any]) -> list[MainFigure]:
    numbers, outlet = result["results"], result["results"]["outlet"]
    return [
        MainFigure("moisture", Figure("moisture_kg_kg", "kg/kg", decimals(3)), outlet),
        MainFigure("evaporated", Figure("evaporated_kg_h", "kg/h", amount), numbers),
        MainFigure("air", Figure("air_temperature_c", "°C", decimals(1)), outlet),
        MainFigure("solids", Figure("solids_temperature_c", "°C", decimals(1)), outlet),
    ]


_BY_STUDY: dict[str, Callable[[Result[Any]], list[MainFigure]]] = {
    "chamber": _of_chamber,
    "loop": _of_loop,
    "dryer": _of_dryer,
}


def main_figures(result: Result[Any]) -> list[MainFigure]:
    """Those of a prediction, by the methods that lead its report."""
    found = _BY_STUDY.get(result["study"], _of_cyclone)(result)
    return [item for item in found if item.value is not None]


def limit_verdict_in(figures: Sequence[MainFigure]) -> tuple[str, Holder]:
    holder = next((item.holder for item in figures if item.holder.get(LIMIT_VERDICT)), {})
    return holder.get(LIMIT_VERDICT, ""), holder


def _with_doubt(item: MainFigure) -> str:
    """The table gives the bands, but a figure too uncertain to have one must say so at once."""
    return item.figure.with_unit(item.value) if item.band else banded(item.figure, item.holder)


def decision(result: Result[Any]) -> Blocks:
    """The verdict on the limit; or, where there is none, what the equipment does."""
    figures, series = main_figures(result), result["case"].keys() & {"stages", "chamber"}
    equipment = "chamber" if result["study"] == "chamber" else "series" if series else "cyclone"
    verdict, holder = limit_verdict_in(figures)
    named = {item.name: item for item in figures if item.name in _IN_A_DECISION}
    clauses = [
        say(f"decision.{name}", value=_with_doubt(item))
        for name, item in named.items()
        if name != "cut" or "collection" not in named
    ]
    if verdict:
        yield from limit_verdict(holder)
    elif clauses:
        yield Paragraph(f"{say(f'conclusion.{equipment}')} {listed(clauses)}.")
    else:
        yield Paragraph(say("conclusion.no_answer"))
