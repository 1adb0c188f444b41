"""Every method on one case, each beside its error on the databank."""

from ciclone_tui.base.fields import Section
from ciclone_tui.models.scores import efficiency_error, pressure_drop_error
from ciclone_tui.studies import calc
from ciclone_tui.studies.case.cyclone import case_of
from ciclone_tui.studies.case.dimensionless import (
    case_numbers,
    cut_numbers,
    fan_kw,
    saltation_warnings,
)
from ciclone_tui.studies.study import Numbers, Request, Study


def _first_cyclone(item: Numbers) -> Numbers:
    """Dimensionless numbers describe one cyclone, not a series."""
    return next((s for s in item.get("stages", []) if s.get("equipment") != "chamber"), item)


def answer(request: Request) -> Numbers:
    document, plant = request.document, case_of(request.document).plant
    everything = calc.QUESTION.with_defaults({"velocities": calc.velocities_around(document)})
    numbers = calc.answer(request._replace(question=everything))
    for name, item in numbers["efficiency"].items():
        item["databank_rmse_pct"] = efficiency_error(name)
        if "error" not in item:
            item |= cut_numbers(plant, _first_cyclone(item)["cut_diameter_um"])
    for name, item in numbers["pressure_drop"].items():
        item["databank_error_pct"] = pressure_drop_error(name)
        if "error" not in item:
            item["euler"] = _first_cyclone(item)["pa"] / plant.unit().velocity_head
            item["fan_kw"] = fan_kw(document, plant, item["pa"])
    dimensionless = case_numbers(plant) | {"warnings": saltation_warnings(plant)}
    # The velocity range was not the user's choice, so calc's warning about it is left out.
    return numbers | {"dimensionless": dimensionless, "warnings": []}


STUDY = Study("compare", Section("question", ()), answer)
