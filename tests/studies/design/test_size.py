"""Properties of `size`. No value here is published: each is checked against `calc`, or against
trying every design."""

from dataclasses import replace

import numpy as np
import pytest

from ciclone_tui.base.families import FAMILIES
from ciclone_tui.case.calibration import calibrated
from ciclone_tui.case.cyclone import duty_of
from ciclone_tui.files import stored
from ciclone_tui.models.arrangement import Stage, pressure_drops
from ciclone_tui.models.cyclone import Geometry
from ciclone_tui.models.method import require
from ciclone_tui.models.registry import EFFICIENCY, PRESSURE_DROP
from ciclone_tui.models.separation import separate
from ciclone_tui.reports.report import result_report, view_of
from ciclone_tui.reports.toolkit.layout import text_lines
from ciclone_tui.studies.registry import ask
from ciclone_tui.studies.size import STUDY

PUBLISHED = ("--efficiency", "lapple", "--pressure-drop", "shepherd-lapple")


def example(name):
    return stored.load_example(name).content


@pytest.mark.parametrize(
    ("efficiency", "pressure_drop"),
    list(zip(EFFICIENCY, [*PRESSURE_DROP, *PRESSURE_DROP], strict=False)),
)
def test_calc_confirms_every_design(as_json, through_calc, efficiency, pressure_drop):
    methods = ("--efficiency", efficiency, "--pressure-drop", pressure_drop)
    found = as_json("size", "boiler-duty", "--target-pct", 80, "--max-pa", 1200, *methods)
    assert found["designs"]
    for design in found["designs"]:
        caught, drop = through_calc("boiler-duty", 12000, design, efficiency, pressure_drop)
        assert caught["overall_pct"] == design["overall_pct"] >= 80
        assert drop["pa"] == design["pa"] <= 1200
        assert all(item in design["warnings"] for item in caught["warnings"] + drop["warnings"])
    order = [(not d["practical"], d["units"], d["practical"] * d["pa"]) for d in found["designs"]]
    assert order == sorted(order)


@pytest.mark.parametrize("efficiency", ["lapple", "iozia-leith", "mothes-loeffler"])
def test_the_search_finds_what_trying_everything_finds(as_json, efficiency):
    asked = ("--target-pct", 93, "--max-pa", 900, "--max-height-m", 2, "--efficiency", efficiency)
    designs = as_json("size", "boiler-duty", *asked, "--pressure-drop", "casal")["designs"]
    duty, diameters = duty_of(example("boiler-duty")), np.arange(100, 700)[:, None] / 1000
    for family, shape in FAMILIES.items():
        geometry, expected = Geometry(*(np.round(r * diameters, 4) for r in shape)), []
        for units in range(1, 101):
            plant = replace(duty, stages=(Stage(geometry, units),))
            velocity = plant.unit().velocity
            good = (velocity >= 5) & (velocity <= 30) & (geometry.H <= 2)
            good &= pressure_drops([plant.unit()], PRESSURE_DROP["casal"])[0] <= 900
            if (
                good.any()
                and (good := good & (separate(plant, EFFICIENCY[efficiency]).overall >= 0.93)).any()
            ):
                # The largest at a practical velocity, or else the fastest.
                usual = good & (velocity >= 15)
                best = diameters[usual].max() if usual.any() else diameters[good].min()
                expected = [(units, best)]
                break
        own = [d for d in designs if d["family"] == family]
        own.sort(key=lambda d: (d["units"], not d["practical"]))
        assert [(d["units"], d["geometry"]["body_diameter_m"]) for d in own[:1]] == expected


@pytest.mark.parametrize(
    ("flag", "asked", "key"),
    [("--target-cut-um", 3, "cut_diameter_um"), ("--target-emission-g-m3", 0.4, "emission_g_m3")],
)
def test_other_targets_are_met_with_little_to_spare(as_json, through_calc, flag, asked, key):
    first = as_json("size", "boiler-duty", flag, asked)["designs"][0]
    assert 0.98 * asked < through_calc("boiler-duty", 12000, first)[0][key] <= asked
    assert first["band"][key][0] < first[key] < first["band"][key][1]


@pytest.mark.parametrize(
    ("flag", "limit", "figure"),
    [
        ("--max-height-m", 2, lambda d: d["geometry"]["total_height_m"]),
        ("--max-diameter-m", 0.4, lambda d: d["geometry"]["body_diameter_m"]),
        ("--max-velocity-m-s", 10, lambda d: d["inlet_velocity_m_s"]),
        ("--max-saltation", 0.85, lambda d: d["saltation_ratio"]),
        ("--max-units", 2, lambda d: d["units"]),
    ],
)
def test_each_limit_bites_and_is_kept(as_json, flag, limit, figure):
    asked = ("size", "boiler-duty", "--target-pct", 80, *PUBLISHED)
    assert max(map(figure, as_json(*asked)["designs"])) > limit
    assert max(map(figure, as_json(*asked, flag, limit)["designs"])) <= limit


@pytest.mark.parametrize("room", [(220, 220, 250), (80, 110, 900), (100, 100, 900)])
def test_what_is_sized_for_a_printer_fits_it(as_json, room, tmp_path):
    pytest.importorskip("manifold3d")
    from ciclone_tui.reports.export import stl

    printer = dict(zip(stl.PRINTER_KEYS, room, strict=True))
    result = ask(STUDY, example("stairmand"), {"target_pct": 10, **printer}, None)
    assert result["results"]["designs"]
    for index in range(5):
        assert stl.build(STUDY.adopt(result, index), printer, tmp_path / "a.stl").solids[0].fits


@pytest.mark.parametrize(
    ("asked", "binding", "missed"),
    [
        (("--max-pa", 500), ["max_pa", "max_units"], ["target_pct"]),
        (("--units", 1), ["max_velocity_m_s", "units"], ["target_pct"]),
        (("--diameter-m", 2), ["diameter_m"], ["target_pct"]),
        (("--max-pa", 5), ["max_pa"], ["target_pct", "max_pa"]),
        (("--max-height-m", 0.1), ["max_height_m"], ["target_pct", "max_height_m"]),
        (("--diameter-m", 0.2, "--units", 1), ["max_velocity_m_s"], ["max_velocity_m_s"]),
    ],
)
def test_with_nothing_feasible_the_limit_is_named(as_json, asked, binding, missed):
    found = as_json("size", "boiler-duty", "--target-pct", 99, *asked, *PUBLISHED)
    assert (found["designs"], found["binding"]) == ([], binding)
    assert [miss["key"] for miss in found["nearest"]["misses"]] == missed


def test_the_nearest_design_marks_the_edge_of_the_feasible(as_json):
    asked = ("size", "boiler-duty", "--max-pa", 500, *PUBLISHED, "--target-pct")
    best = as_json(*asked, 99)["nearest"]["overall_pct"]
    assert as_json(*asked, best - 0.001)["designs"]
    assert not as_json(*asked, best + 0.001)["designs"]


def test_two_stages_from_a_bare_duty(ciclone, as_json):
    assert ciclone("size", "boiler-duty", "--target-pct", 95, "--stage", 2).status == 2
    first = as_json("size", "boiler-duty", "--target-pct", 80, "--store", "one.dad")["designs"][0]
    asked = ("--target-pct", 96, "--max-pa", 1800, "--stage", 2, "--store", "two.dad")
    second = as_json("size", "one.dad", *asked, "--choose", 2)["designs"][1]
    case = as_json("calc", "two.dad")
    assert case["efficiency"]["recommended"]["overall_pct"] == second["overall_pct"] >= 96
    assert case["pressure_drop"]["recommended"]["pa"] == second["pa"] <= 1800
    stages = case["efficiency"]["recommended"]["stages"]
    assert stages[0]["overall_pct"] == pytest.approx(first["overall_pct"])


@pytest.mark.parametrize(("target", "needless"), [(50, True), (95, False)])
def test_a_stage_that_is_not_needed_is_called_so(as_json, target, needless):
    found = as_json("size", "coury", "--stage", 2, "--target-pct", target, *PUBLISHED)
    assert ({"code": "stage_needless"} in found["warnings"]) == needless


def test_the_other_stages_and_the_chamber_stay():
    box = {"length_m": 8, "width_m": 4, "height_m": 3}
    case = example("fcc-regenerator") | {"chamber": box}
    question = {"target_pct": 99, "efficiency": "muschelknautz", "pressure_drop": "zenz"}
    adopted = STUDY.adopt(ask(STUDY, case, question, None), 0)
    assert adopted["geometry"] != case["geometry"]
    assert adopted | {"geometry": None} == case | {"geometry": None}


def test_adopting_keeps_the_flow_and_the_calibration_plays_no_part():
    case = example("coury")
    tuned = calibrated(case, {"cut_size_factor": 2, "pressure_drop_factor": 2})
    plain, result = (ask(STUDY, each, {"target_pct": 90}, None) for each in (case, tuned))
    assert result["results"]["designs"] == plain["results"]["designs"]
    assert {"code": "calibration_left_out"} in result["results"]["warnings"]
    adopted = STUDY.adopt(result, 7)
    assert "calibration" not in adopted
    assert "inlet_velocity_m_s" not in adopted["operation"]
    assert duty_of(adopted).flow == pytest.approx(duty_of(case).flow, rel=1e-9)


def test_designs_that_a_method_refuses_do_not_hide_the_rest(monkeypatch):
    lapple = EFFICIENCY["lapple"]

    def choosy(cyclone, diameter):
        require(cyclone.geometry.D < 0.9, "no_solution")
        return lapple.curve(cyclone, diameter)

    monkeypatch.setitem(EFFICIENCY, "lapple", replace(lapple, curve=choosy))
    result = ask(STUDY, example("boiler-duty"), {"target_pct": 50, "efficiency": "lapple"}, None)
    assert max(d["geometry"]["body_diameter_m"] for d in result["results"]["designs"]) == 0.899


@pytest.mark.parametrize(
    ("arguments", "named"),
    [
        (("coury",), "--target-pct"),
        (("coury", "--target-pct", 100), "--target-pct"),
        (("coury", "--target-pct", 90, "--min-velocity-m-s", 40), "--min-velocity-m-s"),
        (("coury", "--target-emission-g-m3", 1, "--set", "solids_loading_g_m3=0"), "--target-emi"),
        (("dirgo-leith-15", "--target-pct", 90), "--target-pct"),
        (("dirgo-leith-15", "--target-cut-um", 3, "--efficiency", "zenz-adapted"), "--efficiency"),
    ],
)
def test_a_question_that_cannot_be_answered_names_its_flag(ciclone, arguments, named):
    done = ciclone("size", *arguments)
    assert done.status == 2
    assert named in done.err


@pytest.mark.parametrize("language", ["pt", "en"])
@pytest.mark.parametrize("target", [90, 99.99])
@pytest.mark.usefixtures("calculating_once")
def test_the_report_fits_and_survives_saving(ciclone, language, target):
    asked = ("--lang", language, "size", "boiler-duty", "--target-pct", target)
    done = ciclone(*asked, "--save", "sized.res")
    assert max(map(len, done.out.splitlines())) <= 76
    assert " × " in " ".join(done.out.splitlines()[:15])
    assert ciclone("--lang", language, "show", "sized.res").out == done.out
    assert ciclone(*asked, "--ascii", "--plot").out.isascii()
    assert ciclone(*asked, "--format", "csv").out.startswith("design")


def test_one_choice_for_each_design_and_every_digit_of_its_size():
    result = ask(STUDY, example("coury"), {"target_pct": 90}, None)
    designs, choices = result["results"]["designs"], view_of(result).choices(result)
    assert len(choices) == len(designs) + 1
    assert max(map(len, choices)) <= 74
    lines = text_lines(result_report(result))
    start = next(n for n, line in enumerate(lines) if line.split()[:3] == ["#", "D", "De"]) + 2
    for design, line in zip(designs, lines[start:], strict=False):
        shown = [float(cell.replace(",", ".")) / 1000 for cell in line.split()[1:9]]
        assert shown == pytest.approx(list(design["geometry"].values()), rel=1e-12)
