"""A duty gives one answer however it is stated. Expected values are recomputed from definitions."""

from pathlib import Path

import pytest
from fluids.atmosphere import ATMOSPHERE_1976

from ciclone_tui.base.case_fields import OPERATION, STACK
from ciclone_tui.case.changes import with_flow
from ciclone_tui.case.size_table import median_of, with_sizes_scaled
from ciclone_tui.files import stored
from ciclone_tui.studies.stepping import inputs_of

GEOMETRY = '[geometry]\nfamily = "stairmand"\nbody_diameter_m = 0.6\n'
PLANT = f"""format = 1
[operation]
temperature_c = 80
gas = "air"
flow_kg_h = "2 t/h"
gauge_pressure_kpa = "-200 mmca"
altitude_m = 800
humidity_kg_kg = 0.05
particle_density_kg_m3 = 2250
solids_kg_h = 40

[particles]
median_um = 20
gsd = 3

{GEOMETRY}"""
PASCALS = ATMOSPHERE_1976(800).P - 200 * 9.80665
WATER = 0.05 / 18.015 / (0.05 / 18.015 + 1 / 28.965)
DENSITY = PASCALS * (WATER * 0.018015 + (1 - WATER) * 0.028965) / (8.314463 * 353.15)
FLOW = 2000 / DENSITY
NORMAL = FLOW * 273.15 / 353.15 * PASCALS / 101_325


@pytest.fixture(autouse=True)
def plant(own_home):
    Path("plant.dad").write_text(PLANT)


def sets(*changes):
    return [word for change in changes for word in ("--set", change)]


def codes(answer):
    return {item["code"]: item for item in answer["warnings"]}


def rating(answer):
    return answer["efficiency"]["recommended"]


def test_the_gas_follows_from_what_a_plant_states(as_json):
    derived = as_json("calc", "plant.dad")["derived"]["operation"]
    assert derived["pressure_kpa"] == pytest.approx(PASCALS / 1000, rel=1e-5)
    assert derived["flow_m3_h"] == pytest.approx(FLOW, rel=1e-5)
    assert derived["solids_loading_g_m3"] == pytest.approx(40_000 / FLOW, rel=1e-5)
    # Published: the steam tables give 38.2 °C at this partial pressure, 6.71 kPa.
    assert derived["dew_point_c"] == pytest.approx(38.2, abs=0.2)
    assert derived["dew_margin_k"] == pytest.approx(80 - derived["dew_point_c"])


@pytest.mark.parametrize(
    "change",
    [
        f"flow_m3_h={FLOW}",
        f"flow_m3_h={2000 / 0.45359237} lb/h",
        f"flow_m3_h={NORMAL} m3/h CNTP",
        f"flow_m3_h={NORMAL} m³/h (NTP)",
        f"flow_m3_h={NORMAL * 288.15 / 273.15} m3/h padrão",
        f"flow_m3_h={NORMAL * 293.15 / 273.15} Sm3/h @ 20 °C",
        f"flow_m3_h={NORMAL * (1 - WATER)} Nm3/h seco",
        f"flow_m3_h={NORMAL * (1 - WATER) * 293.15 / 273.15 / 1.699011} dscfm",
        f"pressure_kpa={PASCALS / 6894.757} psia",
        f"pressure_kpa={PASCALS / 98066.5} kg/cm2",
        "pressure_kpa=-0,2 mca manométrica",
        "pressure_kpa=-0.02 kgf/cm2 g",
        "pressure_kpa=-0.0196133 barg",
        "temperature_c=176 degF",
        "solids_loading_g_m3=0.04 t/h",
        "solids_loading_g_m3=0.02 kg/kg",
        f"solids_loading_g_m3={40 / (NORMAL * (1 - WATER) * 293.15 / 273.15) / 2.288e-3} gr/dscf",
    ],
)
def test_each_way_of_stating_it_gives_the_same_emission(as_json, change):
    usual = rating(as_json("calc", "plant.dad"))
    other = rating(as_json("calc", "plant.dad", *sets(change)))
    for key in ("emission_kg_h", "emission_mg_nm3"):
        assert other[key] == pytest.approx(usual[key], rel=1e-4)


@pytest.mark.parametrize(
    ("unit", "celsius"),
    [("m3/h NTP", 0), ("m3/h STP", 15), ("scfm", 15.556), ("dscfm", 20), ("m3/h CNTP", None)],
)
def test_an_ambiguous_state_is_named(as_json, unit, celsius):
    for words in (["calc", *sets(f"flow_m3_h=900 {unit}")], ["check", f"--flow-m3-h=900 {unit}"]):
        found = codes(as_json(words[0], "plant.dad", *words[1:])).get("reference_taken", {})
        assert found.get("temperature_c") == pytest.approx(celsius, abs=1e-3)


def test_that_warning_goes_with_the_value(as_json):
    Path("plant.dad").write_text(PLANT.replace("2 t/h", "900 scfm"))
    assert "reference_taken" in codes(as_json("calc", "plant.dad"))
    assert "reference_taken" not in codes(as_json("calc", "plant.dad", *sets("flow_nm3_h=1500")))


def test_a_limit_is_dry_and_a_pressure_drop_has_no_datum(ciclone):
    assert STACK["limit_mg_nm3"].read("0.1 gr/dscf") == pytest.approx(228.8 * 293.15 / 273.15)
    assert OPERATION["humidity_kg_kg"].read("20 g/kg") == 0.02
    assert ciclone("check", "plant.dad", "--pressure-drop-pa", "2 psig").status == 2


def test_a_low_absolute_pressure_suggests_gauge(ciclone, as_json):
    found = codes(as_json("calc", "plant.dad", *sets("pressure_kpa=2 psi")))
    assert found.keys() & {"maybe_gauge", "unit_slip", "altitude_unused"} == {
        "maybe_gauge",
        "altitude_unused",
    }
    assert "2 psi man" in ciclone("calc", "plant.dad", *sets("pressure_kpa=2 psi")).out


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        (["pressure_kpa=-2 kPa"], "pressure_kpa"),
        (["gauge_pressure_kpa=-95"], "gauge_pressure_kpa"),
        (["gas=flue", "humidity_kg_kg=0.1"], "humidity_kg_kg"),
        (["gas=steam", "dry_flow_nm3_h=900"], "dry_flow_nm3_h"),
        (["d63_um=20"], "exponent"),
        (["median_um=9000", "gsd=10"], "gsd"),
    ],
)
def test_what_is_impossible_names_its_field(ciclone, changes, field):
    done = ciclone("calc", "plant.dad", *sets(*changes))
    assert (done.status, field in done.err) == (2, True)


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ([], set()),
        (["temperature_c=40"], {"near_dew_point"}),
        (["temperature_c=36"], {"gas_condenses"}),
        (["humidity_kg_kg=", "dry_flow_nm3_h=900"], {"water_unknown"}),
        (["water_pct=20"], {"stack_disagrees"}),
        (["water_pct=7.4"], set()),
    ],
)
def test_the_warnings_on_water(as_json, changes, expected):
    of_water = {"near_dew_point", "gas_condenses", "water_unknown", "stack_disagrees"}
    assert codes(as_json("calc", "plant.dad", *sets(*changes))).keys() & of_water == expected


def test_water_and_oxygen_stated_in_the_gas_serve_the_stack(as_json):
    flue = ["gas=flue", "reference_o2_pct=6", "solids_loading_g_nm3=2", "flow_m3_h=2000"]
    plain = as_json("calc", "plant.dad", *sets(*flue))
    once = as_json("calc", "plant.dad", *sets(*flue, "h2o_pct=17", "o2_dry_pct=9.5"))
    twice = as_json("calc", "plant.dad", *sets(*flue, "water_pct=17", "dry_o2_pct=9.5"))
    assert once["derived"]["stack"] == pytest.approx({"water_pct": 17, "dry_o2_pct": 9.5})
    assert "stack_disagrees" not in codes(once)
    assert codes(twice)["stack_disagrees"]["gas_pct"] == {"H2O": 11, "O2": 3.4}
    # A file that disagrees with itself keeps the figures that it had.
    assert rating(twice)["overall_pct"] == rating(plain)["overall_pct"]
    assert rating(once)["overall_pct"] != rating(plain)["overall_pct"]


def test_the_catch_and_the_year(ciclone, as_json):
    found = rating(as_json("calc", "plant.dad", *sets("hours_per_year=2000")))
    assert found["catch_kg_h"] + found["emission_kg_h"] == pytest.approx(40)
    assert found["emission_t_year"] == pytest.approx(2 * found["emission_kg_h"])
    low, high = found["band"]["catch_kg_h"]
    assert low < found["catch_kg_h"] < high
    assert "um ano de 8000 h" in " ".join(ciclone("calc", "plant.dad").out.split())


def test_a_changed_flow_holds_the_solids_rate(as_json):
    Path("rows.csv").write_text("flow_m3_h,pressure_kpa\n1500,95\n")
    typed = rating(as_json("calc", "plant.dad", *sets("flow_m3_h=1500", "pressure_kpa=95")))
    assert typed["catch_kg_h"] + typed["emission_kg_h"] == pytest.approx(40)
    row = as_json("batch", "plant.dad", "rows.csv")["rows"][0]
    assert row["emission_kg_h"] == pytest.approx(typed["emission_kg_h"])
    checked = as_json("check", "plant.dad", "--flow-kg-h", "1000")
    assert checked["flow_m3_h"] == pytest.approx(FLOW / 2, rel=1e-5)
    assert checked["solids_loading_g_m3"] == pytest.approx(80_000 / FLOW, rel=1e-5)
    moved = with_flow(stored.load(Path("plant.dad")).content, 1500)["operation"]
    assert ("flow_kg_h" in moved, moved["flow_m3_h"], moved["solids_kg_h"]) == (False, 1500, 40)


@pytest.mark.parametrize(
    "law", [["--median-um", "20", "--gsd", "3"], ["--d63-um", "30", "--exponent", "1.2"]]
)
def test_a_law_is_the_table_that_psd_makes_of_it(as_json, law):
    table = as_json("psd", *law)
    lists = f"diameter_um = {table['diameter_um']}\nmass_pct = {table['mass_pct']}"
    Path("table.dad").write_text(PLANT.replace("median_um = 20\ngsd = 3", lists))
    keys = [f"{key[2:].replace('-', '_')}={value}" for key, value in (law[:2], law[2:])]
    expected = rating(as_json("calc", "table.dad"))["emission_kg_h"]
    found = rating(as_json("calc", "table.dad", *sets(*keys)))["emission_kg_h"]
    assert found == pytest.approx(expected, rel=1e-4)


def test_an_aerodynamic_law_is_finer_by_the_root_of_the_density(as_json):
    aerodynamic = as_json("calc", "plant.dad", *sets("median_um=30", "diameter=aerodynamic"))
    physical = as_json("calc", "plant.dad")
    assert rating(aerodynamic)["overall_pct"] == pytest.approx(rating(physical)["overall_pct"])


def test_scaling_moves_the_median_of_any_dust():
    law = stored.load(Path("plant.dad")).content
    rosin = law | {"particles": {"d63_um": 30, "exponent": 1.2}}
    for case in (law, rosin, stored.load_example("stairmand").content):
        assert median_of(with_sizes_scaled(case, 0.8)) == pytest.approx(0.8 * median_of(case))


@pytest.mark.parametrize(
    "words",
    [
        "show",
        "compare",
        "check",
        "sweep",
        "plates --thickness-mm 2",
        "size --target-pct 85 --max-pa 1500",
        "alternatives stairmand",
    ],
)
def test_every_study_takes_it(ciclone, words):
    study, *flags = words.split()
    for form in ([], ["--full"], ["--format", "csv"]):
        done = ciclone(study, "plant.dad", *flags, *form)
        assert done.status == 0, done.err


@pytest.mark.parametrize(
    ("vary", "ends"),
    [
        ("median_um", ["10", "40"]),
        ("gsd", ["2", "4"]),
        ("altitude_m", ["0", "2000"]),
        ("humidity_kg_kg", ["0", "0.1"]),
        ("pressure_kpa", ["-0.1 barg", "1 barg"]),
        ("pressure_kpa", ["90", "110"]),
        ("flow_m3_h", ["1 t/h", "3 t/h"]),
        ("inlet_velocity_m_s", ["10", "20"]),
        ("particle_density_kg_m3", ["1000", "3000"]),
    ],
)
def test_a_sweep_gives_what_the_case_gives_at_each_value(as_json, vary, ends):
    case = ["plant.dad", *sets("diameter=aerodynamic")]
    swept = as_json("sweep", *case, "--vary", vary, f"--from={ends[0]}", "--to", ends[1])
    for point, end in zip(swept["points"][::10], ends, strict=True):
        alone = rating(as_json("calc", *case, *sets(f"{vary}={end}")))
        assert rating(point)["emission_kg_h"] == pytest.approx(alone["emission_kg_h"])


def test_a_sweep_varies_the_median_of_a_table(ciclone, as_json):
    points = as_json("sweep", "stairmand", "--vary", "median_um")["points"]
    caught = [rating(point)["overall_pct"] for point in points]
    assert caught == sorted(set(caught))
    assert caught[5] == pytest.approx(rating(as_json("calc", "stairmand"))["overall_pct"])
    assert ciclone("sweep", "stairmand", "--vary", "gsd").status == 2


def test_a_logged_gauge_pressure_is_counted_from_the_atmosphere_at_the_plant(as_json):
    Path("rows.csv").write_text("Pressure (mbarg),flow_kg_h,solids_kg_h\n-19.6133,2000,80\n")
    row = as_json("batch", "plant.dad", "rows.csv")["rows"][0]
    assert row["pressure_kpa"] == pytest.approx(PASCALS / 1000, rel=1e-5)
    assert row["catch_kg_h"] + row["emission_kg_h"] == pytest.approx(80)
    assert "altitude_unused" not in str(row["warnings"])


def test_a_sweep_of_the_flow_says_that_a_rate_of_solids_is_held(ciclone):
    asked = ("sweep", "plant.dad", "--vary", "flow_kg_h", "--points", 2)
    assert "Os sólidos ficam em 40 kg/h" in ciclone(*asked).out
    assert "Os sólidos ficam" not in ciclone(*asked, *sets("solids_kg_kg=0.02")).out


def test_a_step_up_raises_a_negative_gauge_pressure():
    case = stored.load(Path("plant.dad")).content
    [suction] = (item for item in inputs_of(case) if item.key == "gauge_pressure_kpa")
    assert suction.after(1) == pytest.approx(-0.95 * 0.2 * 9.80665, rel=1e-5)


@pytest.mark.parametrize(
    ("example", "rig", "vary", "figure"),
    [
        ("pecora-loop", "loop", "inventory_kg", "riser_pa"),
        ("silva-dryer", "dryer", "air_flow_kg_s", "evaporated_kg_h"),
    ],
)
def test_a_sweep_of_a_rig_gives_what_its_own_study_does(
    ciclone, as_json, example, rig, vary, figure
):
    words = ["sweep", example, "--vary", vary, "--from=-5 %", "--to=+5 %", "--points", "2"]
    last = as_json(*words)["points"][-1]
    assert last[figure] == as_json(rig, example, *sets(f"{vary}={last['value']}"))[figure]
    assert figure in ciclone(*words, "--format", "csv").out
    assert ciclone(*words, "--save", "swept.res").status == 0
    assert [ciclone(way, "swept.res", "--full").status for way in ("show", "plot")] == [0, 0]
    assert ciclone("sweep", example, "--vary", "body_diameter_m").status == 2
