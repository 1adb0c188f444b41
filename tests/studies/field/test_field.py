"""`ciclone field`. Expected values are the model's own, recomputed by a separate program, unless
a test says that they are measured."""

import csv
import io
import json
from pathlib import Path

import meshio
import numpy as np
import pytest

from ciclone_tui.base.errors import Cancelled
from ciclone_tui.files import stored
from ciclone_tui.files.databank import Databank
from ciclone_tui.models.field import solver
from ciclone_tui.models.registry import EFFICIENCY, PRESSURE_DROP
from ciclone_tui.studies.registry import ask, study_named

FROZEN = Path(__file__).parents[2] / "frozen" / "release-1.1"
CLEAN = ("--set", "solids_loading_g_m3=0")
BEADS = ("--set", "solids_loading_g_m3=400", "--set", "particle_density_kg_m3=2460")


def codes(answer):
    return [item["code"] for item in answer["warnings"]]


@pytest.mark.usefixtures("calculating_once")
def test_stairmand_has_its_vortex_its_pressure_drop_and_a_grade_curve(as_json):
    field = as_json("field", "stairmand")
    assert field["converged"] is True
    assert 5.3 < field["velocity_heads"] < field["clean_gas"]["velocity_heads"] < 6
    assert 1.9 < field["peak_swirl_ratio"] < field["clean_gas"]["peak_swirl_ratio"] < 2.3
    assert field["pressure_drop_pa"] == pytest.approx(field["velocity_heads"] * 135.9, rel=1e-3)
    assert field["grade_pct"] == sorted(field["grade_pct"])
    half = np.interp(field["cut_diameter_um"], field["diameter_um"], field["grade_pct"])
    assert half == pytest.approx(50, abs=0.1)
    assert [cloud["diameter_um"] for cloud in field["clouds"]] == [1.6, 3.1, 6.3]


@pytest.mark.usefixtures("calculating_once")
def test_the_velocities_carry_the_cases_flow_up_the_outlet_tube(as_json):
    nodes = as_json("field", "stairmand", *CLEAN)["nodes"]
    radius, depth, axial = (np.array(nodes[key]) for key in ("radius_m", "depth_m", "axial_m_s"))
    tube = depth == np.unique(depth)[2]
    flow = np.trapezoid(2 * np.pi * radius[tube] * axial[tube], radius[tube])
    assert flow == pytest.approx(15 * 0.152 * 0.061, rel=0.02)


@pytest.mark.usefixtures("calculating_once")
def test_solids_brake_the_swirl_and_leave_the_efficiency_to_clean_gas(as_json):
    clean, dusty = (
        as_json("field", "stairmand", *BEADS, *CLEAN),
        as_json("field", "stairmand", *BEADS),
    )
    coarse = as_json(
        "field", "stairmand", *BEADS, "--solids-time-s", 5, "--solids-size-um", "1.4 mm"
    )
    for loaded in (dusty, coarse):
        assert loaded["peak_swirl_ratio"] < 0.85 * clean["peak_swirl_ratio"]
        assert loaded["clean_gas"]["peak_swirl_ratio"] == clean["peak_swirl_ratio"]
        assert loaded["cut_diameter_um"] == clean["cut_diameter_um"]
    assert coarse["peak_swirl_ratio"] != pytest.approx(dusty["peak_swirl_ratio"], rel=0.02)


@pytest.mark.usefixtures("calculating_once")
def test_each_inlet_brings_its_own_swirl_and_vanes_are_refused(ciclone, as_json):
    slot, half, whole = (
        as_json("field", "stairmand", *CLEAN, "--set", f"geometry.inlet={kind}")
        for kind in ("tangential", "half-volute", "volute")
    )
    assert half["peak_swirl_ratio"] < whole["peak_swirl_ratio"] != slot["peak_swirl_ratio"]
    assert ["field_inlet_untested" in codes(item) for item in (half, whole)] == [True, False]
    vanes = ("geometry.inlet=axial", "hub_diameter_m=0.2", "vanes=8", "vane_angle_deg=25")
    done = ciclone("field", "stairmand", *(word for key in vanes for word in ("--set", key)))
    assert (done.status, done.out) == (2, "")
    assert "não trata esta entrada" in done.err


@pytest.mark.usefixtures("calculating_once")
def test_a_later_stage_gets_the_dust_that_the_first_lets_through(as_json):
    first, second = (as_json("field", "fcc-regenerator", "--stage", n) for n in (1, 2))
    assert second["loading_kg_kg"] < first["loading_kg_kg"] / 10
    assert "field_loading" in codes(first)
    assert (first["stage"], second["stage"]) == (1, 2)


@pytest.mark.usefixtures("calculating_once")
def test_the_dryer_cools_and_wets_its_air_and_says_what_it_assumed(as_json):
    field = as_json("field", "silva-dryer", "--size-um", 10)
    outlet, nodes = field["dryer_outlet"], field["nodes"]
    assert min(nodes["temperature_c"]) < outlet["air_temperature_c"] < max(nodes["temperature_c"])
    assert min(nodes["humidity_kg_kg"]) < outlet["humidity_kg_kg"] < max(nodes["humidity_kg_kg"])
    # The case's flows of dry solids and dry air, in kg/s, trade the same water.
    lost = 0.0063 * (0.9461 - outlet["moisture_kg_kg"])
    assert lost == pytest.approx(0.0902 / 1.0193 * (outlet["humidity_kg_kg"] - 0.0193), rel=1e-6)
    assert lost > 0
    assert [cloud["diameter_um"] for cloud in field["clouds"]] == [10]
    assert "field_body_assumed" in codes(field)


def test_a_dryer_may_give_its_own_body(as_json, ciclone):
    body = """
[dryer_body]
body_diameter_m = 0.4
outlet_diameter_m = 0.2
outlet_depth_m = 0.3
cylinder_height_m = 0.6
total_height_m = 1.5
dust_outlet_diameter_m = 0.1
"""
    Path("own.dad").write_text((stored.EXAMPLES / "silva-dryer.dad").read_text() + body)
    field = as_json("field", "own.dad")
    assert (max(field["nodes"]["radius_m"]), max(field["nodes"]["depth_m"])) == (0.2, 1.5)
    assert "field_body_assumed" not in codes(field)
    Path("own.dad").write_text(Path("own.dad").read_text().replace("m = 0.2\n", "m = 0.5\n"))
    refusal = ciclone("field", "own.dad").err
    assert "own.dad" in refusal
    assert "dryer_body.outlet_diameter_m" in refusal


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (("stairmand", "--stage", 2), "--stage: the case has only 1"),
        (("stairmand", "--depth-m", 2), "--depth-m: the cyclone is only 1.22 m high"),
        (("stairmand", "--solids-time-s", 5, *CLEAN), "give the case a solids loading"),
        (("stairmand", "--solids-time-s", 5, "--set", "cylinder_height_m=1.22"), "cone"),
        (("stairmand", "--solids-size-um", 500), "--solids-time-s"),
        (("silva-dryer", "--solids-time-s", 5), "does not apply to a dryer"),
        (("silva-dryer", "--set", "duct_width_m=0.2"), "dryer_body: the duct's end does not fit"),
        (("pecora-loop",), "needs a Cyclone"),
        (("boiler-duty",), "geometry"),
    ],
)
def test_what_cannot_be_asked_is_refused_with_its_mend(ciclone, arguments, words):
    done = ciclone("field", *arguments, "--lang", "en")
    assert (done.status, done.out) == (2, "")
    assert words in done.err


def test_a_flow_that_does_not_converge_shows_and_saves_no_numbers(ciclone, monkeypatch):
    monkeypatch.setattr(solver, "_SETTLED_CHANGE", 0)
    monkeypatch.setattr(solver, "_MOST_STEPS_FROM_GUESS", 2)
    monkeypatch.setattr(solver, "_MOST_STEPS_FROM_SOLUTION", 2)
    done = ciclone("field", "stairmand", "--save", "a.res")
    assert (done.status, done.out, Path("a.res").exists()) == (2, "", False)
    assert "não convergiu" in done.err


def test_it_reports_progress_and_can_be_stopped():
    shares = []

    def progress(share):
        shares.append(share)
        if len(shares) == 5:
            raise Cancelled

    case = stored.load_example("stairmand").content
    with pytest.raises(Cancelled):
        ask(study_named("field"), case, {}, Databank(Path()), progress)
    assert 0 <= shares[0] < shares[1] < shares[4] < 1


def test_it_is_no_method():
    assert not [name for name in (*EFFICIENCY, *PRESSURE_DROP) if "field" in name]


@pytest.mark.usefixtures("calculating_once")
def test_the_report_is_short_starts_with_its_answer_and_says_how_far_to_trust_it(ciclone):
    lines = ciclone("field", "silva-dryer", "--lang", "en", "--ascii").out.splitlines()
    text = " ".join(lines)
    assert len(lines) <= 120
    assert text.isascii()
    for words in ("swirl peaks", "26 % below", "downflow", "guesses", "clean gas", "qualitative"):
        assert words in " ".join(lines[:24])


@pytest.mark.usefixtures("calculating_once")
def test_a_saved_field_shows_as_it_was_calculated(ciclone):
    calculated = ciclone("field", "coury", "--depth-m", "100 mm", "--save", "a.res")
    assert "Perfil a 0,1 m do teto" in calculated.out
    assert ciclone("show", "a.res").out == calculated.out


@pytest.mark.usefixtures("calculating_once")
def test_an_independent_reader_finds_the_whole_field_in_the_vtk_file(ciclone):
    done = ciclone("field", "silva-dryer", "--output", "a.vtk", "--format", "json")
    field, mesh = json.loads(done.out), meshio.read("a.vtk")
    nodes, (x, y, z) = field["nodes"], mesh.points.T
    assert (x.tolist(), (-z).tolist(), y.any()) == (nodes["radius_m"], nodes["depth_m"], False)
    for key in ("swirl_m_s", "pressure_pa", "temperature_c", "humidity_kg_kg"):
        assert mesh.point_data[key].ravel().tolist() == nodes[key]
    assert mesh.point_data["velocity_m_s"][:, 2].tolist() == nodes["axial_m_s"]
    assert sum(name.startswith("concentration_ratio") for name in mesh.point_data) == 3
    # The cells all turn the same way, and tile half of the body and of the outlet pipe.
    quads = mesh.cells_dict["quad"]
    after = np.roll(quads, -1, axis=1)
    areas = (x[quads] * z[after] - x[after] * z[quads]).sum(axis=1) / 2
    assert (areas > 0).all()
    whole = (0.315 * 0.545 + (0.315 + 0.09) / 2 * 0.76 + 0.15 * 0.3) / 2
    assert areas.sum() == pytest.approx(whole, rel=1e-3)


def test_the_csv_has_a_row_for_each_node(ciclone):
    done = ciclone("show", FROZEN / "field.res", "--format", "csv", "--lang", "en")
    rows = list(csv.DictReader(io.StringIO(done.out)))
    swirl = stored.load(FROZEN / "field.res").content["results"]["nodes"]["swirl_m_s"]
    assert [float(row["swirl_m_s"]) for row in rows] == swirl
    assert len(rows) == 1455


def test_its_figure_names_each_quantity_and_the_caveat(ciclone):
    assert ciclone("plot", FROZEN / "field.res", "--output", "a.svg", "--lang", "en").status == 0
    picture = Path("a.svg").read_text()
    for words in ("Swirl", "Axial velocity", "Static pressure", "Air humidity", "Qualitative"):
        assert words in picture


@pytest.mark.parametrize(
    ("old", "new"),
    [("core_columns = 12", "core_columns = 999999999"), ("swirl_m_s = [0.0, ", "swirl_m_s = [")],
)
def test_a_damaged_field_is_refused(ciclone, old, new):
    Path("a.res").write_text((FROZEN / "field.res").read_text().replace(old, new))
    done = ciclone("show", "a.res")
    assert (done.status, done.out) == (2, "")
