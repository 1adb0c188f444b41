"""The working, read as someone with a calculator would. All expected values are recomputed."""

import math
import re
import statistics
import tomllib
from functools import cache
from pathlib import Path

import pytest

import ciclone_tui
from ciclone_tui.base.messages import speaking
from ciclone_tui.models.working import SYMBOL, noted
from ciclone_tui.reports.report import result_report
from ciclone_tui.reports.sections.working import in_numbers, meaning
from ciclone_tui.reports.toolkit.layout import on_paper
from ciclone_tui.studies import calc, compare
from ciclone_tui.studies.registry import ask, checked_case

EXAMPLES, FROZEN = (
    Path(ciclone_tui.__file__).with_name("examples"),
    Path(__file__).parents[1] / "frozen",
)
KEYS = {
    **{name: getattr(math, name) for name in ("exp", "log10", "sin", "cos", "sqrt", "pi")},
    **{"ln": math.log, "arccos": math.acos, "min": min, "max": max},
    "median": lambda *values: statistics.median(values),
}
SIGNS = {"·": "*", "×": "*", "−": "-", "^": "**", "²": "**2", "³": "**3", "√": "sqrt", "π": "pi"}
EXERCISE = {
    "operation": {
        "temperature_c": 77,
        "flow_m3_h": 9000,
        "gas_density_kg_m3": 1.01,
        "gas_viscosity_cp": 0.0208,
        "particle_density_kg_m3": 1600,
        "solids_loading_g_m3": 20,
    },
    "geometry": {"family": "lapple", "body_diameter_m": 1},
    "options": {"lapple_turns": "geometric"},
    "particles": {"diameter_um": [1, 3, 8, 14, 24, 75], "mass_pct": [2, 8, 30, 30, 20, 10]},
}


def changed(**sections):
    """A value of None takes its key, or its section, away."""
    case = {
        name: EXERCISE.get(name, {}) | table if isinstance(table, dict) else table
        for name, table in sections.items()
    }
    return {
        name: {k: v for k, v in table.items() if v is not None}
        if isinstance(table, dict)
        else table
        for name, table in (EXERCISE | case).items()
        if table is not None
    }


def stored(path):
    return {k: v for k, v in tomllib.loads(path.read_text()).items() if k != "format"}


def doubled(case):
    return case | {"geometry": {key: 2 * x for key, x in case["geometry"].items()}}


NO_FLOW = {"flow_m3_h": None, "solids_loading_g_m3": None}
MEASURED = stored(FROZEN / "release-1.2/measured.dad")
LATER = MEASURED["measurements"][1] | {"flow_m3_h": 450, "emission_mg_nm3": 500}
CASES = {
    "exercise": EXERCISE,
    "no feed": changed(particles=None, operation={"solids_loading_g_m3": 0}),
    "clean": changed(operation={"solids_loading_g_m3": 0, "phase": "liquid"}),
    "volute": changed(
        geometry={"inlet": "volute", "outlet_depth_m": 0.3},
        operation=NO_FLOW | {"flow_kg_h": 9000, "solids_kg_kg": 2},
        options={"area_ratio": 0.2, "mothes_diffusivity_m2_s": 0.01, "bulk_density_kg_m3": 700},
    ),
    "vanes": changed(
        geometry={"inlet": "axial", "hub_diameter_m": 0.6, "vanes": 8, "vane_angle_deg": 20},
        operation=NO_FLOW | {"flow_nm3_h": 9000, "solids_kg_h": 600},
    ),
    "pipe": changed(
        geometry={"inlet": "round", "inlet_diameter_m": 0.4, "dust_outlet_diameter_m": 1},
        operation=NO_FLOW | {"dry_flow_nm3_h": 7000, "dry_loading_g_nm3": 5},
        stack={"water_pct": 10},
    ),
    "chamber": changed(chamber={"length_m": 6, "width_m": 2, "height_m": 2}),
    "series without feed": changed(
        particles=None, stages=[{"family": "stairmand", "body_diameter_m": 0.5, "units": 4}]
    ),
    "two measurements": MEASURED | {"measurements": [*MEASURED["measurements"], LATER]},
    "measured at another size": doubled(MEASURED),
    "reading alone": {k: v for k, v in MEASURED.items() if k != "particles"}
    | {
        "measurements": [
            {
                k: v
                for k, v in MEASURED["measurements"][1].items()
                if k not in ("diameter_um", "mass_pct")
            }
        ]
    },
    "calibrated Zenz": changed(
        calibration={"efficiency_method": "zenz-adapted", "cut_size_factor": 1.3}
    ),
    **{name: stored(EXAMPLES / f"{name}.dad") for name in ("fcc-regenerator", "multicyclone")},
    **{
        name: stored(FROZEN / f"{name}.dad")
        for name in (
            "format-1/heavy-calibrated",
            "release-1.1/calibrated-loss",
            "release-1.1/calibrated-slope",
            "release-1.2/measured",
        )
    },
}


@cache
def result_of(name):
    return ask(calc.STUDY, checked_case(CASES[name]), {"working": True}, None)


def ratings(name):
    numbers = result_of(name)["results"]
    for group in ("efficiency", "pressure_drop"):
        yield from ((group, *item) for item in numbers[group].items() if "error" not in item[1])


def steps_with_their_symbols(name):
    for _, method, rating in ratings(name):
        stages = {}
        for step in rating["working"]:
            stages.setdefault(step.get("stage"), {})[step["symbol"]] = step
        for step in rating["working"]:
            yield method, step, stages[step.get("stage")]


@cache
def calculated(text):
    return eval("".join(SIGNS.get(glyph, glyph) for glyph in text), {"__builtins__": KEYS})


def exactly(equation, steps, size=None):
    def value_of(found):
        step = steps[found[0]]
        by_size = size is not None and "values" in step
        return f"({step['values'][size] if by_size else step['value']})"

    def total(found):
        return f"({sum(exactly(found[1], steps, n) for n in range(len(steps['di']['values'])))})"

    return calculated(re.sub(SYMBOL, value_of, re.sub(r"Σ\((.*?)\)", total, equation)))


@pytest.mark.parametrize("name", CASES)
def test_every_equation_gives_its_value(name):
    faults = set()
    for method, step, steps in steps_with_their_symbols(name):
        equation, value = step["equation"], step["value"]
        if "iterated" in step:
            # The others are met at another size, or under other conditions.
            if step["symbol"].startswith(("vi", "Ei", "dr", "vt")):
                left, right = (exactly(side, steps) for side in equation.split(" = "))
                assert left == pytest.approx(right, rel=1e-4, abs=0), (method, step)
        elif equation:
            if exactly(equation, steps) != pytest.approx(value, rel=2e-6, abs=1e-14):
                faults.add((method, step["symbol"], equation, value, exactly(equation, steps)))
            with speaking("en"):
                printed = in_numbers(equation, steps)
            # Five figures lose some in a difference of near numbers.
            if calculated(printed) != pytest.approx(
                value, rel=5e-3, abs=1e-4 * (value > 1e-4 or not step["unit"])
            ):
                faults.add((method, step["symbol"], printed, value))
            pieces = step.get("pieces", [[equation, ""]])
            for size, each in enumerate(step.get("values", ())):
                used = next(
                    piece
                    for piece, when in pieces
                    if not when or exactly(when.replace("≤", "<=").replace("≥", ">="), steps, size)
                )
                if exactly(used, steps, size) != pytest.approx(each, rel=2e-6, abs=1e-9):
                    faults.add((method, step["symbol"], used, size))
    assert not faults


@pytest.mark.parametrize("name", CASES)
def test_each_working_ends_in_its_result(name):
    for group, method, rating in ratings(name):
        steps = rating["working"]
        result = rating["pa" if group == "pressure_drop" else "overall_pct"]
        if result is not None:
            assert steps[-1]["value"] == pytest.approx(result, rel=1e-12), method
        if rating.get("cut_diameter_um"):
            cuts = [step["value"] for step in steps if step["symbol"] == "d50"]
            assert cuts[-1] == rating["cut_diameter_um"], method


@pytest.mark.parametrize("name", CASES)
def test_every_symbol_has_words(name):
    for _, step, _ in steps_with_their_symbols(name):
        assert meaning(step) or step["part"] == "votes"


def test_lapple_by_hand():
    steps = {
        s["symbol"]: s for s in result_of("exercise")["results"]["efficiency"]["lapple"]["working"]
    }
    assert (steps["Ns"]["equation"], steps["Ns"]["value"]) == ("(h + (H − h)/2)/a", 6)
    cut = math.sqrt(9 * 2.08e-5 * 0.25 / (2 * math.pi * 1598.99 * 20 * 6))
    assert steps["dc"]["value"] == pytest.approx(cut)
    assert steps["d50"]["value"] == pytest.approx(1e6 * cut, rel=1e-6)


def parts(name, group="efficiency"):
    return [step["part"] for step in result_of(name)["results"][group]["recommended"]["working"]]


def test_recommended_shows_its_five_steps_and_any_calibration():
    five = ["blend_vortex", "blend_mothes", "inlet", "slip", "tail", "loading"]
    assert [name for name in dict.fromkeys(parts("exercise")) if name in five] == five
    assert "calibration" not in parts("exercise") + parts("exercise", "pressure_drop")
    assert "calibration" in parts("two measurements")
    assert "calibration" in parts("two measurements", "pressure_drop")
    assert "scale" in parts("measured at another size")
    assert "wear" in parts("release-1.1/calibrated-loss")
    assert parts("reading alone")[-1] == "as_measured"


def test_asking_for_it_changes_no_answer():
    plain = ask(calc.STUDY, checked_case(CASES["fcc-regenerator"]), {}, None)["results"]
    for group, method, rating in ratings("fcc-regenerator"):
        assert plain[group][method] == {key: rating[key] for key in rating if key != "working"}
        assert {step["stage"] for step in rating["working"]} == {0, 1, 2}
    assert noted("x", value := object()) is value


@pytest.mark.parametrize("name", ["volute", "chamber", "two measurements"])
def test_the_text_fits_and_ascii_spells_its_symbols_out(name):
    text = on_paper(result_report(result_of(name)), "ascii", None)
    assert "?" not in text
    assert max(map(len, text.splitlines())) <= 76
    assert "dc = sqrt(9*mu*b/(2*pi*Delta_rho*v*Ns))" in text


def test_euler_and_stokes_on_the_body_and_the_aerodynamic_cut():
    result = ask(compare.STUDY, checked_case(EXERCISE), {}, None)
    lapple, drop = result["results"]["efficiency"]["lapple"], result["results"]["pressure_drop"]
    body, cut = 2.5 / (math.pi / 4), lapple["cut_diameter_um"]
    assert drop["shepherd-lapple"]["body_euler"] == pytest.approx(1616 / (1.01 * body**2 / 2))
    stokes = 1598.99 * (cut / 1e6) ** 2 * body / (18 * 2.08e-5)
    assert lapple["body_stokes_50"] == pytest.approx(stokes)
    # Slip adds a little to the √(ρp/1000) of Stokes's law.
    assert 1.001 < lapple["aerodynamic_cut_um"] / (cut * math.sqrt(1.6)) < 1.005
    text = on_paper(result_report(result, full=True), "unicode", None)
    assert "Eu = " in text
    assert "diâmetro físico" in text


def test_a_csv_says_that_it_has_no_working(ciclone):
    asked = ("calc", EXAMPLES / "coury.dad", "--efficiency", "lapple", "--working")
    assert "--working" in ciclone(*asked, "--format", "csv").err
    assert "Ns = 5" in (done := ciclone(*asked)).out
    assert not done.err
