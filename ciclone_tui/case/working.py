"""One method's working on one case: its own code is run again, while its steps are noted."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ciclone_tui.base.case_types import Document
from ciclone_tui.base.units import from_si, to_si
from ciclone_tui.case.cyclone import Case, duty_of
from ciclone_tui.case.performance import loaded_cyclones, separation_of
from ciclone_tui.case.ratings import DropRating, EfficiencyRating
from ciclone_tui.case.tuned_methods import tuned_efficiency, tuned_pressure_drop
from ciclone_tui.case.wear import outlet_velocity
from ciclone_tui.models.arrangement import pressure_drops
from ciclone_tui.models.cyclone import Array, Cyclone, Dust, Real
from ciclone_tui.models.loading import worn_fines
from ciclone_tui.models.method import EfficiencyMethod, PressureDropMethod
from ciclone_tui.models.separation import Separation, Step, tuned_grade
from ciclone_tui.models.working import WorkedStep, noted, noting, part, steps_to


def _note_gas_and_dust(document: Document, dust: Dust, *, first: bool) -> None:
    part("gas")
    gas = duty_of(document).gas
    noted("Δρ = ρp − ρg", noted("ρp", dust.density, "kg/m³") - gas.density, "kg/m³")
    if not first:
        noted("c", dust.loading, "kg/m³")
    if dust.feed:
        noted("di", dust.feed.diameters, "m")
        noted("wi", dust.feed.fractions)


def _noted_unit(document: Document, case: Case, cyclone: Cyclone) -> Cyclone:
    """A copy, of which no method has remembered anything, so that none skips a step."""
    if "solids_kg_kg" not in document["operation"] or cyclone.upstream:
        noted("θ = c/ρg", cyclone.loading_ratio)
    part("geometry")
    cyclone.geometry.note()
    unit = replace(cyclone)
    if unit.stage == 0 and "inlet_velocity_m_s" in document["operation"]:
        noted("v", unit.velocity, "m/s")
        noted("Q = v·a·b", unit.flow, "m³/s")
    else:
        noted("N", case.plant.stages[int(unit.stage)].units)
        noted("Q = Qt/N", unit.flow, "m³/s")
        noted("v = Q/(a·b)", unit.velocity, "m/s")
    noted("ve = 4·Q/(π·De²)", outlet_velocity(unit), "m/s")
    return unit


def _note_cut(separation: Separation) -> list[str]:
    """The symbols that end this part. A curve that never crosses a half has no cut size."""
    with noting():
        cut = from_si(separation.cut_size(single=True), "µm")
    part("cut")
    return ["η", "d50"] if np.isfinite(noted("d50: η = 0.5", cut, "µm")) else ["η"]


def _nearest_a_half(grade: Real) -> int:
    return int(np.argmin(np.abs(grade - 0.5)))


def _in_stages(stages: Sequence[list[WorkedStep]], whole: list[WorkedStep]) -> list[WorkedStep]:
    numbered = (*enumerate(stages, start=1), (0, whole))
    return [step | {"stage": number} for number, steps in numbered for step in steps]


def _stage_steps(
    document: Document, case: Case, method: EfficiencyMethod, step: Step, sizes: Array, place: int
) -> list[WorkedStep]:
    own, tuning = tuned_efficiency(case.calibration, method, case.plant)
    grade, feed, total = step.grade(sizes), step.entering.feed, "Σ(wη)"
    with noting() as notes:
        _note_gas_and_dust(document, step.entering, first=not place)
        noted("d = di", sizes if feed else noted("di", sizes, "m"))
        if unit := step.cyclone and _noted_unit(document, case, step.cyclone):
            own, tuning = tuning.at_stage(own, unit.stage)
            part("calibration")
            noted("Fc", tuning.cut_factor)
            if unit.stage == 0:
                tuned_efficiency(case.calibration, method, case.plant)
            tuned_grade(own, unit, tuning, sizes)
            total = "EL" if own.overall and tuning[:2] == (1, 1) else total
        else:
            part("chamber")
            step.grade(sizes)
        results = _note_cut(Separation([step]))
        if unit and own.carried:
            part("loading")
            own.carried(unit)
        noted("ηt = 1 − k·(1 − η)" if unit and own.carried else "ηt = η", grade)
        results.append("ηt")
        if feed and step.leaving.feed and step.overall is not None:
            part("overall" if total == "EL" else "sum")
            noted("wη = wi·ηt", feed.fractions * grade)
            noted(f"E = 100·{total}", from_si(step.overall, "%"), "%")
            results.append("E")
            part("leaving")
            noted("cs = c·(1 − E/100)", step.leaving.loading, "kg/m³")
            noted("Pe = Σ(wi·ηp)", feed.average(noted("ηp = 1 − ηt", 1 - grade)))
            noted("ws = wi if Pe ≤ 1e-300; wi·ηp/Pe", step.leaving.feed.fractions)
            results += ["cs", "ws"] * (
                place + 1 < len(case.plant.stages) + bool(case.plant.chamber)
            )
        if unit and tuning.attrition:
            part("wear")
            worn_fines(unit)
            results.append("Wf")
    return steps_to(results, notes, _nearest_a_half(step.vortex(sizes)))


def _whole_steps(
    separation: Separation, sizes: Array, attrition: Real, stages: Sequence[list[WorkedStep]]
) -> list[WorkedStep]:
    """What the stages add up to."""
    numbers, vortex = range(1, len(stages) + 1), separation.vortex_grade(sizes)
    curves = [step.vortex(sizes) for step in separation.steps]
    with noting() as notes:
        part("whole")
        noted("di", sizes, "m")
        for number, curve in enumerate(curves, start=1):
            noted(f"ηe{number}", curve)
        noted("η = 1 − " + "·".join(f"(1 − ηe{number})" for number in numbers), vortex)
        results = ["di", *_note_cut(separation)] if stages[1:] else []
        if (overall := separation.overall) is not None:
            part("overall")
            for number, step in zip(numbers, separation.steps, strict=True):
                noted(f"Ee{number}", from_si(step.overall or 0.0, "%"), "%")
            passed = "·".join(f"(1 − Ee{number}/100)" for number in numbers)
            if separation.worn:
                fines = [(n, s) for n in numbers for s in stages[n - 1] if s["symbol"] == "Wf"]
                for number, own in fines:
                    noted(f"Wf{number}", own["value"], own["unit"])
                noted("Ka", attrition, "s²/m³")
                noted("c", separation.steps[0].entering.loading, "kg/m³")
                noted(
                    f"cw = Ka·({' + '.join(f'Wf{n}' for n, _ in fines)})", separation.worn, "kg/m³"
                )
                passed = f"min({passed} + cw/c, 1)"
            noted(f"E = 100·(1 − {passed})", from_si(overall, "%"), "%")
            results.append("E")
    return steps_to(results, notes, _nearest_a_half(vortex))


def efficiency_working(
    document: Document, case: Case, method: EfficiencyMethod, rating: EfficiencyRating
) -> list[WorkedStep]:
    """It ends in the overall efficiency; or, without a feed, in the curve at the rating's sizes."""
    separation, feed = separation_of(case, method), case.plant.dust.feed
    sizes = feed.diameters if feed else to_si(np.array(rating["diameter_um"]), "µm")
    stages = [
        _stage_steps(document, case, method, step, sizes, place)
        for place, step in enumerate(separation.steps)
    ]
    steps = stages[0]
    if stages[1:] or separation.worn:
        attrition = tuned_efficiency(case.calibration, method, case.plant)[1].attrition
        steps = _in_stages(stages, _whole_steps(separation, sizes, attrition, stages))
    overall = rating["overall_pct"]
    if overall is not None and not np.isclose(overall, 100 * (separation.overall or 0), 1e-9):
        read = WorkedStep(symbol="E", equation="", value=overall, unit="%", part="as_measured")
        steps.append(read | {"stage": 0} if "stage" in steps[0] else read)
    return steps


def pressure_drop_working(
    document: Document, case: Case, method: PressureDropMethod, rating: DropRating
) -> list[WorkedStep]:
    stages = []
    for cyclone in loaded_cyclones(case, method):
        with noting() as notes:
            part("calibration")
            tuned = tuned_pressure_drop(case.calibration, method, case.plant)
            _note_gas_and_dust(document, cyclone.dust, first=not cyclone.upstream)
            unit = _noted_unit(document, case, cyclone)
            part("method")
            [pa] = pressure_drops([unit], tuned)
            part("drop")
            noted("ΔP = ΔH·ρg·v²/2", pa, "Pa")
        feed = cyclone.dust.feed
        stages.append(steps_to(["ΔP"], notes, int(np.argmax(feed.fractions)) if feed else 0))
    if not stages[1:]:
        return stages[0]
    with noting() as notes:
        part("drop")
        for number, stage in enumerate(rating["stages"], start=1):
            noted(f"ΔPe{number}", stage["pa"], "Pa")
        noted("ΔP = " + " + ".join(f"ΔPe{n + 1}" for n in range(len(stages))), rating["pa"], "Pa")
    return _in_stages(stages, steps_to(["ΔP"], notes))
