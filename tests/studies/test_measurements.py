"""Calibrar, and what a case's measurements do to every study.

The expected values are recomputed here from the equations in docs/calibration.md.
"""

import json
import math
import tomllib
from pathlib import Path

import pytest

from ciclone_tui.files import stored
from ciclone_tui.models.scores import FITTED
from tests.test_frozen import FROZEN

BOILER = """
format = 1
[operation]
temperature_c = 190
flow_m3_h = 24000
gas = "flue"
dust = "fly-ash"
solids_loading_g_nm3 = 1.5
[geometry]
family = "stairmand"
body_diameter_m = 0.35
units = 36
[stack]
limit_mg_nm3 = 150
reference_o2_pct = 6
dry_o2_pct = 9.5
water_pct = 17
"""
FEED = """
[particles]
diameter_um = [0.5, 1, 2, 4, 8, 15, 30, 60]
mass_pct = [2, 4, 7, 12, 18, 22, 20, 15]
"""
SECOND = '\n[[stages]]\nfamily = "stairmand"\nbody_diameter_m = 0.3\nunits = 36\n'
TEST = ("--emission-mg-nm3", 210, "--at-o2-pct", 9.5, "--date", "2024-03-25")
AT_REFERENCE = 210 * (21 - 6) / (21 - 9.5)


def reach(away=0.0, error=0.15):
    return math.exp(1.476 * math.sqrt(error**2 + 0.05**2 + 0.45**2 * away))


def codes(item):
    return {warning["code"] for warning in item["warnings"]}


def ends(rating, key="emission_mg_nm3"):
    return [end / rating[key] for end in rating["band"][key]]


def append(text, name="b.dad"):
    Path(name).write_text(Path(name).read_text() + text)


@pytest.fixture
def measure(ciclone):
    Path("plain.dad").write_text(BOILER + FEED)
    Path("b.dad").write_text(BOILER + FEED)

    def run(*flags, case="b.dad"):
        done = ciclone("calibrate", case, *flags, "--store", "b.dad", "--lang", "en")
        assert done.status == 0, done.err
        return done

    return run


@pytest.fixture
def rated(as_json):
    def run(*settings, case="b.dad"):
        flags = [word for setting in settings for word in ("--set", setting)]
        methods = ("--efficiency", "recommended", "--pressure-drop", "recommended")
        answer = as_json("calc", case, *flags, *methods)
        drop = answer["pressure_drop"]["recommended"]
        return answer["efficiency"]["recommended"] | {"drop": drop, "answer": answer}

    return run


def test_the_constants_hold_on_sources_left_out():
    fitted = FITTED["efficiency"]["measured"]
    assert FITTED["efficiency"]["calibrated"]["pairs"] == 168
    assert 75 < fitted["held_out"]["holds_pct"] < 85
    assert fitted["held_out"]["top_over_bottom"] < fitted["uncalibrated_top_over_bottom"] / 1.5


def test_a_stack_test_decides_the_verdict_with_its_own_band(measure, rated):
    measure(*TEST, "--pressure-drop-pa", 850)
    now = rated()
    assert (now["emission_mg_nm3"], now["drop"]["pa"]) == pytest.approx((AT_REFERENCE, 850), 1e-5)
    assert ends(now) == pytest.approx([1 / reach(), reach()], 1e-3)
    assert ends(now, "pm10_kg_h") == pytest.approx(ends(now), 1e-12)
    assert ends(now["drop"], "pa") == pytest.approx([1 / 1.05, 1.05], 1e-3)
    assert (now["limit_verdict"], "efficiency_on_a_guess" in codes(now)) == ("exceeds", True)
    assert not {"extrapolation", "shared_hopper"} & codes(now)


def test_the_dust_readings_are_one_and_only_an_efficiency_needs_no_loading(measure, rated):
    measure(*TEST, "--loading-measured")
    first = rated()
    escape = 100 - first["overall_pct"]
    assert 100 - first["band"]["overall_pct"][0] == pytest.approx(escape * reach(), 1e-3)
    for flag, key in (("--emission-kg-h", "emission_kg_h"), ("--loss-t-day", "emission_t_day")):
        measure(flag, first[key], case="plain.dad")
        assert rated()["cut_diameter_um"] == pytest.approx(first["cut_diameter_um"], 1e-4)
        assert 100 - rated()["band"]["overall_pct"][0] > 1.3 * escape * reach()
        assert rated("flow_m3_h=26000")["emission_mg_nm3"] < AT_REFERENCE
    measure("--overall-pct", first["overall_pct"], case="plain.dad")
    assert rated()["band"]["overall_pct"] == pytest.approx(first["band"]["overall_pct"], 1e-4)


def test_the_band_widens_up_to_the_uncalibrated_one_and_turndown_coarsens_the_cut(measure, rated):
    measure(*TEST, "--pressure-drop-pa", 850)
    factor = rated()["cut_diameter_um"] / rated(case="plain.dad")["cut_diameter_um"]
    for share in (0.3, 0.8, 0.99, 1.2):
        now, plain = (rated(f"flow_m3_h={24000 * share}", case=c) for c in ("b.dad", "plain.dad"))
        widest = math.sqrt(ends(plain)[1] / ends(plain)[0])
        assert ends(now)[1] == pytest.approx(min(reach(abs(math.log(share))), widest), 1e-3)
        worse = factor * max(1 / share, 1) ** 0.45
        assert now["cut_diameter_um"] == pytest.approx(worse * plain["cut_diameter_um"], 2e-3)
    assert ends(rated("flow_m3_h=9000")["drop"], "pa") == pytest.approx([0.77, 1.30], abs=0.005)
    assert ends(rated("solids_loading_g_nm3=2"))[1] == pytest.approx(
        reach(math.log(4 / 3) / 2), 1e-3
    )


def test_every_study_gives_the_same_band(measure, rated, as_json):
    measure(*TEST)
    measure("--emission-kg-h", 2.4, "--flow-m3-h", 15000)
    Path("log.csv").write_text("flow_m3_h\n18000\n24000\n")
    slow, usual = (rated(f"flow_m3_h={q}")["band"]["emission_mg_nm3"] for q in (18000, 24000))
    swept = as_json("sweep", "b.dad", "--vary", "flow_m3_h", "--from", 18000, "--to", 24000)
    checked = as_json("check", "b.dad", "--flow-m3-h", 18000)
    for item in (swept["points"][0], checked):
        assert item["efficiency"]["recommended"]["band"]["emission_mg_nm3"] == pytest.approx(slow)
    beside = as_json("alternatives", "b.dad", "plain.dad")["cases"][0]
    assert beside["band"]["emission_mg_nm3"] == pytest.approx(usual)
    rows = as_json("batch", "b.dad", "log.csv")["rows"]
    assert [row["emission_mg_nm3_high"] for row in rows] == pytest.approx([slow[1], usual[1]], 1e-4)


@pytest.mark.parametrize(
    ("second", "error"), [(240, 0.15 / 2**0.5), (600, math.log(600 / 210) / 2)]
)
def test_like_readings_are_averaged_in_the_logarithm(measure, rated, second, error):
    measure(*TEST)
    measure("--emission-mg-nm3", second, "--at-o2-pct", 9.5)
    now = rated()
    assert now["emission_mg_nm3"] == pytest.approx(AT_REFERENCE * math.sqrt(second / 210), 1e-4)
    assert ends(now)[1] == pytest.approx(reach(error=error), 1e-3)
    assert ("measurements_at_odds" in codes(now)) == (second == 600)


def test_unlike_readings_are_weighed_and_held_against_each_other(measure, rated):
    measure(*TEST, "--pressure-drop-pa", 850)
    measure("--emission-mg-nm3", 250, "--at-o2-pct", 9.5, "--flow-m3-h", 16000)
    assert "measurements_at_odds" not in codes(rated())
    assert 0.9 * AT_REFERENCE < rated()["emission_mg_nm3"] < AT_REFERENCE
    measure("--pressure-drop-pa", 200, "--flow-m3-h", 20000)
    measure("--emission-mg-nm3", 40, "--at-o2-pct", 9.5, "--flow-m3-h", 20000)
    odd = [w["numbers"] for w in rated()["warnings"] if w["code"] == "measurements_at_odds"]
    assert odd == [[1, 5], [2, 4]]


def test_a_later_stage_keeps_the_first_ones_calibration_and_its_own_doubt(measure, rated):
    measure(*TEST, "--pressure-drop-pa", 850)
    append(SECOND)
    now = rated()
    assert now["stages"][0]["emission_mg_nm3"] == pytest.approx(AT_REFERENCE, 1e-5)
    assert now["drop"]["stages"][0]["pa"] == pytest.approx(850, 1e-5)
    assert ends(now)[1] > 1.1 * reach()
    assert "stage_unmeasured" in codes(now)
    measure("--emission-mg-nm3", 100, "--at-o2-pct", 6)
    assert ends(rated())[1] == pytest.approx(reach(), 1e-3)
    # The series' own reading lapses, and the first stage's is back.
    changed = rated("stages.1.units=30")
    assert changed["stages"][0]["emission_mg_nm3"] == pytest.approx(AT_REFERENCE, 1e-5)
    assert "measurement_lapsed" in codes(changed) - codes(rated())
    lapses = [w for w in rated("units=30")["warnings"] if w["code"] == "measurement_lapsed"]
    assert [w["reason"] for w in lapses] == ["other_cyclone", "other_series"]


@pytest.mark.parametrize("reading", [60, 700])
def test_a_later_stages_band_holds_a_dust_of_other_sizes_than_stated(measure, rated, reading):
    measure("--emission-mg-nm3", reading, "--at-o2-pct", 9.5)
    factor = rated()["cut_diameter_um"] / rated(case="plain.dad")["cut_diameter_um"]
    sizes = [0.5, 1, 2, 4, 8, 15, 30, 60]
    Path("other.dad").write_text(
        BOILER + FEED.replace(str(sizes), str([size / factor for size in sizes])) + SECOND
    )
    append(SECOND)
    low, high = rated()["band"]["emission_mg_nm3"]
    assert 0.99 * low < rated(case="other.dad")["emission_mg_nm3"] < 1.01 * high
    assert ("dust_maybe_finer" in codes(rated())) == (reading == 700)


def test_a_poor_reading_casts_doubt_on_what_replaces_the_cyclone(measure, rated, as_json):
    claim = ("--cut-um", 1, "--at-pa", 1500, "--at-flow-m3-h", 24000, "--units", 36)
    claim += ("--at-temperature-c", 190, "--at-density-kg-m3", 2200)
    assert "dust_maybe_finer" not in codes(as_json("quote", "b.dad", *claim))
    measure("--emission-mg-nm3", 700, "--at-o2-pct", 9.5)
    quote = as_json("quote", "b.dad", *claim)
    assert "dust_maybe_finer" in codes(quote) & codes(as_json("size", "b.dad")) - codes(rated())
    # The old cyclone's poor showing is not held against the vendor.
    assert (quote["by_geometry"]["verdict"], quote["plausibility"]) == ("optimistic", "plausible")


def test_a_design_goes_behind_the_calibrated_stage(measure, rated, as_json):
    measure(*TEST, "--pressure-drop-pa", 850)
    flags = ("--stage", 2, "--max-pa", 3000, "--family", "stairmand", "--store", "two.dad")
    design, now = as_json("size", "b.dad", *flags)["designs"][0], rated(case="two.dad")
    assert now["drop"]["stages"][0]["pa"] == pytest.approx(850, 1e-5)
    assert design["pa"] == pytest.approx(now["drop"]["pa"]) and design["pa"] <= 3000
    assert design["band"]["emission_mg_nm3"] == pytest.approx(now["band"]["emission_mg_nm3"])
    winner = as_json("optimum", "b.dad", "--stage", 2, "--max-pa", 3000, "--store", "two.dad")
    assert winner["winner"]["pa"] == pytest.approx(rated(case="two.dad")["drop"]["pa"])
    assert rated(case="two.dad")["drop"]["stages"][0]["pa"] == pytest.approx(850, 1e-5)
    assert "calibration_left_out" in codes(as_json("size", "b.dad", "--family", "stairmand"))


def test_an_older_calibration_belongs_to_its_stage_too(ciclone, rated):
    Path("b.dad").write_text((FROZEN / "release-1.1" / "calibrated-slope.dad").read_text())
    alone = rated()
    append(SECOND)
    ciclone("check", "b.dad", "--pressure-drop-pa", 900, "--store", "healthy.dad")
    for now in (rated(), rated(case="healthy.dad")):
        assert now["stages"][0]["overall_pct"] == pytest.approx(alone["overall_pct"])
        assert now["drop"]["stages"][0]["pa"] == pytest.approx(alone["drop"]["pa"])


def test_a_catalysts_loss_has_the_band_and_rises_with_the_air(measure, rated):
    measure("--loss-t-day", 2, case="fcc-regenerator")
    now, more = rated(), rated("flow_nm3_h=66000")
    assert now["emission_t_day"] == pytest.approx(2, 1e-4)
    assert ends(now, "emission_t_day") == pytest.approx([1 / reach(), reach()], 1e-3)
    assert more["emission_t_day"] > 2.1
    assert ends(more, "emission_t_day")[1] > reach(math.log(1.1))
    append(SECOND.replace("0.3", "0.45"))
    assert "worn_fines_pass" in codes(rated())


def test_without_a_feed_or_a_loading_it_decides_at_its_own_conditions(measure, rated):
    Path("b.dad").write_text(BOILER.replace("solids_loading_g_nm3 = 1.5", ""))
    measure(*TEST)
    now = rated()
    assert (now["emission_mg_nm3"], now["limit_verdict"]) == (
        pytest.approx(AT_REFERENCE),
        "exceeds",
    )
    assert "reading_stands_alone" in codes(now)
    assert rated("flow_m3_h=15000")["limit_verdict"] == "cannot_tell"
    append(FEED)
    assert rated("solids_loading_g_nm3=3")["emission_mg_nm3"] == pytest.approx(AT_REFERENCE, 1e-4)


def test_a_reading_that_no_cut_size_gives_still_holds(measure, rated):
    measure("--overall-pct", 50, case="fcc-regenerator")
    measure(
        "--remove", 1, "--overall-pct", 99, "--set", "particle_density_kg_m3=1500", "--set", "dust="
    )
    assert "reading_out_of_reach" not in codes(rated())
    measure("--remove", 1, "--overall-pct", 50)
    assert (rated()["overall_pct"], "reading_out_of_reach" in codes(rated())) == (50, True)


def test_a_new_loading_is_a_new_condition_unless_it_is_a_correction(measure, rated):
    measure(*TEST)
    assert rated("solids_loading_g_nm3=3")["emission_mg_nm3"] == pytest.approx(
        2 * AT_REFERENCE, 1e-4
    )
    measure("--set", "solids_loading_g_nm3=3", "--correct-loading")
    assert rated()["emission_mg_nm3"] == pytest.approx(AT_REFERENCE, 1e-4)


def test_other_sizes_are_another_dust_unless_they_are_a_correction(ciclone, measure, rated):
    measure(*TEST)
    assert "measured_other_dust" not in codes(rated()["answer"])
    assert "outro pó" not in ciclone("sweep", "b.dad", "--vary", "median_um").out
    ciclone("psd", "--median-um", 40, "--gsd", 2, "--store", "b.dad")
    assert rated()["emission_mg_nm3"] < AT_REFERENCE / 2
    assert "measured_other_dust" in codes(rated()["answer"])
    measure("--set", "particle_density_kg_m3=1200", "--correct-dust")
    assert rated()["emission_mg_nm3"] == pytest.approx(AT_REFERENCE, 1e-4)
    assert "measured_other_dust" not in codes(rated()["answer"])


def test_other_water_is_a_new_condition_unless_it_is_a_correction(measure, rated):
    measure(*TEST)
    wetter = "stack.water_pct=30"
    assert "measured_other_gas" not in codes(rated()["answer"])
    assert rated(wetter)["emission_mg_nm3"] > 1.1 * AT_REFERENCE
    assert "measured_other_gas" in codes(rated(wetter)["answer"])
    measure("--set", wetter, "--correct-gas")
    assert rated()["emission_mg_nm3"] == pytest.approx(AT_REFERENCE, 1e-4)
    assert "measured_other_gas" not in codes(rated()["answer"])
    measure("--set", "flue_gas.h2o_pct=30", "--correct-gas")
    assert rated()["emission_mg_nm3"] == pytest.approx(AT_REFERENCE, 1e-4)
    assert ends(rated()) == pytest.approx([1 / reach(), reach()], 1e-3)


def test_a_measurement_carries_to_another_size_without_its_band(measure, rated):
    measure(*TEST)
    small, large = rated(), rated("scale=4")
    assert large["cut_diameter_um"] == pytest.approx(2 * small["cut_diameter_um"], 1e-3)
    assert "calibration_scaled" in codes(large) and ends(large)[1] > 1.2 * reach()


def test_a_removed_measurement_is_logged_and_can_be_restored(ciclone, measure, rated, as_json):
    assert not measure(*TEST, "--pressure-drop-pa", 850).err
    assert "measurement_repeated" in codes(as_json("calibrate", "b.dad", *TEST))
    assert "210 mg/Nm³" in measure("--remove", 1).err
    assert [m["pressure_drop_pa"] for m in as_json("calibrate", "b.dad")["measurements"]] == [850]
    assert rated()["emission_mg_nm3"] == rated(case="plain.dad")["emission_mg_nm3"]
    assert ciclone("log", "b.dad", "--restore", 1).status == 0
    assert (rated()["emission_mg_nm3"], rated()["drop"]["pa"]) == pytest.approx(
        (AT_REFERENCE, 850), 1e-5
    )


def test_the_databanks_fit_gains_the_band_and_its_factor_still_rules(
    ciclone, measure, rated, as_json
):
    for overall in (80, 90):
        ciclone("databank", "fit", "b.dad", "--overall-pct", overall, "--store", "b.dad")
    assert rated()["overall_pct"] == pytest.approx(90, 1e-5)
    assert ends(rated())[1] == pytest.approx(reach(), 1e-3)
    assert rated("cut_size_factor=1")["overall_pct"] == rated(case="plain.dad")["overall_pct"]
    measure("--remove", 1, *TEST)
    assert "calibration" not in stored.load(Path("b.dad")).content
    fit = as_json("databank", "fit", "b.dad", "--loss-t-day", 0.2)
    assert "measurements_outrank" in codes(fit)


def test_the_databanks_fit_puts_no_loss_of_ash_down_to_attrition(ciclone, measure, rated, as_json):
    ciclone("databank", "fit", "b.dad", "--loss-t-day", 0.06, "--store", "b.dad")
    assert rated()["emission_t_day"] == pytest.approx(0.06, 1e-4)
    assert ends(rated())[1] == pytest.approx(reach(), 1e-3)
    assert rated("flow_m3_h=30000")["overall_pct"] > rated()["overall_pct"]
    Path("b.dad").write_text(
        BOILER.replace('dust = "fly-ash"', "particle_density_kg_m3 = 1500") + FEED
    )
    assert "attrition_not_catalyst" in codes(
        as_json("databank", "fit", "b.dad", "--loss-t-day", 0.2)
    )


def test_a_tested_curve_of_this_cyclone_gains_the_band_of_its_overall_reading(
    ciclone, measure, rated, as_json
):
    points = "diameter_um = [1, 2, 4, 8, 15]\nefficiency_pct = [12, 33, 66, 89, 97]\n"
    run = f'[source]\nreference = "Ours"\n[measured]\noverall_pct = 84\n{points}'
    Path("t.bdd").write_text(BOILER.partition("[stack]")[0] + FEED + run)
    for _ in range(2):
        ciclone("databank", "fit", "b.dad", "--runs", "t.bdd", "--store", "b.dad", "--yes")
    assert stored.load(Path("b.dad")).content["calibration"]["slope_factor"] != 1
    assert (rated()["overall_pct"], ends(rated())[1]) == pytest.approx((84, reach()), 1e-3)
    assert rated()["limit_verdict"] == "exceeds"
    assert "overall_kept" in codes(as_json("databank", "fit", "b.dad", "--runs", "t.bdd"))
    # At another size the slope is kept too, so the cut size keeps its Stokes number.
    large = rated("scale=4")["cut_diameter_um"]
    assert large == pytest.approx(2 * rated()["cut_diameter_um"], 1e-3)


def test_a_tests_own_oxygen_outranks_the_flue_gass_default(measure, rated):
    Path("b.dad").write_text(BOILER.partition("dry_o2_pct")[0] + FEED)
    assert "oxygen_assumed" in codes(rated()["answer"])
    assert "oxygen_taken" in codes(json.loads(measure(*TEST, "--format", "json").out))
    dry_nm3_h = 24000 * 273.15 / 463.15 * 0.89
    assert rated()["emission_kg_h"] == pytest.approx(210e-6 * dry_nm3_h, 1e-4)
    assert rated()["emission_mg_nm3"] == pytest.approx(AT_REFERENCE, 1e-5)
    assert "oxygen_assumed" not in codes(rated()["answer"])


def test_another_spread_of_sizes_is_another_condition(measure, rated):
    Path("b.dad").write_text(BOILER + "[particles]\nmedian_um = 9\ngsd = 2.6\n")
    measure(*TEST)
    # D50/D10 of a log-normal is GSD^1.2816.
    assert ends(rated("gsd=1.5"))[1] > 0.99 * reach(0.5 * 1.2816 * math.log(2.6 / 1.5))


def test_a_slip_of_units_stays_grave_in_every_later_report(measure, rated):
    measure("--emission-mg-nm3", 0.21, "--at-o2-pct", 9.5)
    assert "measurement_suspect" in codes(rated()["answer"])


def test_no_emission_is_not_too_close_to_the_limit(measure, rated):
    measure(*TEST)
    assert rated("solids_loading_g_nm3=0")["limit_decider"] == "first"


def test_one_typed_into_the_file_is_of_the_cases_conditions(measure, rated):
    append("[[measurements]]\nemission_kg_h = 2\n")
    assert rated()["emission_kg_h"] == pytest.approx(2, 1e-5)
    assert ends(rated("flow_m3_h=20000"))[1] > 1.1 * reach()


@pytest.mark.parametrize(
    ("flags", "named"),
    [
        ("", "--emission-mg-nm3"),
        ("--emission-mg-nm3 210", "--at-o2-pct"),
        ("--emission-mg-nm3 210 --at-o2-pct 20.9", "--at-o2-pct"),
        ("--emission-mg-nm3 9000 --at-o2-pct 9", "--emission-mg-nm3"),
        ("--emission-kg-h 30", "--emission-kg-h"),
        ("--emission-kg-h 3 --overall-pct 90", "--overall-pct"),
        ("--emission-kg-h 3 --at-o2-pct 9", "--at-o2-pct"),
        ("--overall-pct 100", "--overall-pct"),
        ("--loss-t-day 1", "--loss-t-day"),
        ("--pressure-drop-pa 800 --date 2199-01-01", "--date"),
        ("--remove 1", "--remove"),
        ("--pressure-drop-pa 200000", "--pressure-drop-pa"),
    ],
)
def test_an_impossible_measurement_names_its_flag_and_changes_nothing(
    ciclone, measure, flags, named
):
    done = ciclone("calibrate", "b.dad", *flags.split(), "--store", "b.dad")
    assert (done.status, named in done.err) == (2, True), done.err
    assert "measurements" not in tomllib.loads(Path("b.dad").read_text())


def test_an_oxygen_that_cannot_be_used_is_said(as_json):
    flags = ("--emission-mg-nm3", 100, "--at-o2-pct", 8)
    assert "oxygen_not_corrected" in codes(as_json("calibrate", "coury", *flags))


def test_an_emission_coarser_than_any_measurement_is_warned_of(measure, rated):
    coarse = ("diameter_um=[100,200,400]", "mass_pct=[30,40,30]")
    assert "emission_beyond_data" in codes(rated(*coarse)) - codes(rated())


def test_a_page_tells_which_equipment_was_measured(ciclone, measure):
    def said(*words):
        return " ".join(ciclone("calc", "b.dad", "--plot", "--lang", "en", *words).out.split())

    assert "up to stage" not in measure("--overall-pct", 90.7692).out
    assert "(measured: an efficiency of 90.77 %" in said()
    assert "ignore what was measured" in said()
    assert "(measured:" not in said("--set", "scale=2")
    append(SECOND)
    assert "only up to stage 1: an efficiency of 90.77 %" in said()
    assert "(measured:" not in said()


def test_a_page_says_what_its_cut_and_its_stages_leave_out(ciclone, measure):
    measure("--loss-t-day", 3, case="fcc-regenerator")
    report = " ".join(ciclone("calc", "b.dad", "--full", "--lang", "en").out.split())
    assert "the cut is the vortex's" in report
    assert report.count("This table leaves out the worn fines") == 2
    assert "vortex's" not in ciclone("calc", "plain.dad", "--lang", "en").out


def test_a_prediction_tells_of_a_healthy_reading_that_it_does_not_use(ciclone, as_json, measure):
    quoted = ("--cut-um", 2, "--at-pa", 900, "--at-flow-m3-h", 24000, "--behind")
    quoted += ("--at-temperature-c", 20, "--at-density-kg-m3", 2700)
    asked = [("calc",), ("sweep",), ("size", "--stage", 2), ("quote", *quoted)]
    ciclone("check", "b.dad", "--pressure-drop-pa", 850, "--store", "b.dad")
    for study, *flags in asked:
        told = {item["code"]: item for item in as_json(study, "b.dad", *flags)["warnings"]}
        assert told["healthy_unused"]["pa"] == pytest.approx(850, rel=1e-4)
    measure("--pressure-drop-pa", 850)
    assert "healthy_unused" not in codes(as_json("calc", "b.dad"))


def test_a_healthy_reading_lapses_alone_at_another_size(ciclone, as_json, measure, rated):
    measure(*TEST)
    alone = rated("body_diameter_m=0.3")["emission_mg_nm3"]
    ciclone("check", "b.dad", "--pressure-drop-pa", 850, "--store", "b.dad")
    said = codes(rated("body_diameter_m=0.3")["answer"])
    assert said & {"calibration_stale", "healthy_not_scaled"} == {"healthy_not_scaled"}
    ends = ("--vary", "body_diameter_m", "--from", 0.3, "--to", 0.4, "--points", 2)
    point = as_json("sweep", "b.dad", *ends)["points"][0]
    assert point["efficiency"]["recommended"]["emission_mg_nm3"] == pytest.approx(alone)


def test_designs_are_said_to_lack_what_the_present_cyclone_measured(as_json, measure, rated):
    measure("--emission-mg-nm3", 400, "--at-o2-pct", 6)
    told = {item["code"]: item for item in as_json("size", "b.dad")["warnings"]}
    ratio = 400 / rated(case="plain.dad")["emission_mg_nm3"]
    assert told["designs_flattered"]["ratio"] == pytest.approx(ratio, rel=1e-3)
    assert "designs_flattered" not in codes(as_json("size", "b.dad", "--stage", 2))


def test_today_s_wet_oxygen_follows_from_the_dry(as_json):
    Path("b.dad").write_text(BOILER + FEED + "[flue_gas]\no2_dry_pct = 9.5\nh2o_pct = 20\n")
    ends = ("--vary", "o2_pct", "--from", 4, "--to", 8, "--points", 2)
    assert as_json("sweep", "b.dad", *ends)["today"]["value"] == pytest.approx(9.5 * 0.8)
