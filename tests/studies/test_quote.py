"""A vendor's claim. Expected values are recomputed by hand from the similarity laws."""

from pathlib import Path

import numpy as np
import pytest

from ciclone_tui import api

AT = (
    "--at-flow-m3-h",
    10000,
    "--at-pa",
    1000,
    "--at-temperature-c",
    20,
    "--at-density-kg-m3",
    2700,
)
DUTY = """format = 1
[operation]
temperature_c = 150
flow_m3_h = 8000
gas = "air"
particle_density_kg_m3 = 1850
solids_loading_g_m3 = 2
[particles]
diameter_um = [2, 8, 30]
mass_pct = [20, 30, 50]
[stack]
limit_mg_nm3 = 900
"""


@pytest.fixture
def duty():
    Path("duty.dad").write_text(DUTY)
    return "duty.dad"


def codes(answer):
    return {item["code"] for item in answer["warnings"]}


def test_a_cut_size_is_carried_without_a_geometry(as_json, duty):
    answer = as_json("quote", duty, "--cut-um", 5, *AT)
    assert answer["cut_diameter_um"] == pytest.approx(7.76, rel=0.005)
    assert answer["pa"] == pytest.approx(443, rel=0.002)
    by_hand = np.dot(
        [20, 30, 50], 1 / (1 + (answer["cut_diameter_um"] / np.array([2, 8, 30])) ** 2)
    )
    assert answer["overall_pct"] == pytest.approx(by_hand, rel=1e-4)
    assert "quote_shape_assumed" in codes(answer)
    assert "band" not in answer
    assert Path(duty).read_text() == DUTY


def test_the_needed_cut_just_meets_the_limit(as_json, duty):
    answer = as_json("quote", duty, "--cut-um", 5, *AT)
    assert answer["claim_meets_limit"] is False
    asked = answer["needed_cut_um"] / answer["size_ratio"]
    again = as_json("quote", duty, "--cut-um", asked, *AT)
    assert again["emission_mg_nm3"] == pytest.approx(900, rel=1e-3)


@pytest.mark.parametrize(
    "text",
    [
        "um,pct\n2.5,20\n5,50\n10,80\n",
        "X-200\n\nTamanho (µm);Eficiência (%)\n10;80 %\n5;50 %\n2,5;20 %\n\nSujeito a teste",
        "size (mm)\tmass\tgrade efficiency\n0.0025\t9\t0.2\n0.005\t9\t0.5\n0.01\t9\t0.8\n",
        "Efficiency;Size\n20;2,5\n50;5\n80;10\n",
    ],
)
def test_a_curve_of_lapples_shape_gives_what_its_cut_size_does(as_json, duty, text):
    Path("curve.csv").write_text(text)
    by_cut, by_curve = (
        as_json("quote", duty, *how, *AT) for how in (("--cut-um", 5), ("--curve", "curve.csv"))
    )
    assert by_curve["overall_pct"] == pytest.approx(by_cut["overall_pct"])
    assert by_curve["cut_diameter_um"] == pytest.approx(by_cut["cut_diameter_um"], rel=1e-4)
    assert "quote_beyond_curve" in codes(by_curve)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("size;pct\n", "no curve"),
        ("1;5;20\n2;5;60\n", "two columns"),
        ("0-5;40\n10;80\n20;95\n", "line 1"),
        ("2;20\n5;n/a\n10;80\n", "line 2"),
        ("size;pct\n#N/A;20\n5;50\n10;80\n", "line 2"),
        ("2;20\n5;50\n10;\n", "line 3"),
        ("2;20\n2;30\n", "different"),
        ("2;20\n5;120\n", "between 0 and 100"),
        ("2;80\n5;20\n", "does not rise"),
    ],
)
def test_a_doubtful_curve_is_refused_with_its_reason(ciclone, duty, text, words):
    Path("curve.csv").write_text(text)
    done = ciclone("quote", duty, "--curve", "curve.csv", *AT, "--lang", "en")
    assert (done.status, words in done.err, "curve" in done.err) == (2, True, True)


@pytest.mark.parametrize(
    ("flags", "verdict"),
    [
        (("--cut-um", 40), "modest"),
        (("--cut-um", 5), "plausible"),
        (("--cut-um", 1.5), "needs_battery"),
        (("--cut-um", 1.5, "--units", 1), "optimistic"),
        (("--cut-um", 0.3), "optimistic"),
    ],
)
def test_without_a_geometry_the_standard_families_judge(as_json, duty, flags, verdict):
    answer = as_json("quote", duty, *flags, *AT)
    assert answer["plausibility"] == verdict
    assert answer["by_families"]["pa"] == pytest.approx(answer["pa"], rel=0.01)


def test_with_a_geometry_our_band_judges_both_figures():
    case = api.load_case("stairmand")
    ours = api.calculate(case)
    cut = ours["efficiency"]["recommended"]["cut_diameter_um"]
    pa, duty = (
        ours["pressure_drop"]["recommended"]["pa"],
        case["operation"] | ours["derived"]["operation"],
    )
    same = {
        "at_flow_m3_h": duty["flow_m3_h"],
        "at_temperature_c": duty["temperature_c"],
        "at_density_kg_m3": duty["particle_density_kg_m3"],
    }
    verdicts = [
        api.run("quote", case, cut_um=cut * finer, at_pa=pa * lower, **same)["plausibility"]
        for finer, lower in ((1, 1), (0.3, 1), (1, 0.3))
    ]
    assert verdicts == ["plausible", "optimistic", "optimistic"]


def test_behind_the_present_equipment_it_gets_only_what_that_lets_through(as_json, ciclone, duty):
    present = as_json("calc", "multicyclone")["efficiency"]["recommended"]
    curve = ("--curve-um", 1, 5, 20, "--curve-pct", 5, 50, 100)
    answer = as_json("quote", "multicyclone", *curve, *AT, "--behind")
    grade = np.interp(present["diameter_um"], answer["curve_diameter_um"], answer["curve_pct"])
    passing = 1 - np.dot(present["escaped_pct"], grade) / 1e4
    assert answer["emission_kg_h"] == pytest.approx(present["emission_kg_h"] * passing, rel=0.01)
    assert {"quote_other_flow", "quote_all_collected"} <= codes(answer)
    assert "--behind" in ciclone("quote", duty, "--cut-um", 5, *AT, "--behind").err


def test_fines_from_attrition_pass(as_json):
    case = Path(__file__).parents[1] / "frozen" / "release-1.1" / "calibrated-loss.dad"
    assert "quote_worn_fines" in codes(as_json("quote", case, "--cut-um", 5, *AT, "--behind"))


def test_a_label_that_names_a_size_is_no_third_column_of_a_curve(as_json, duty):
    Path("curve.csv").write_text("Note;d;e\n2 microns;2;20\n5 microns;5;55\n10 microns;10;85")
    stated = as_json("quote", duty, "--curve", "curve.csv", *AT)["stated"]
    assert stated["grade_pct"] == pytest.approx([20, 55, 85])


def test_a_range_that_holds_the_limit_gives_no_verdict_and_the_safe_cut_covers_it(as_json, ciclone):
    asked = ("quote", "multicyclone", "--set", "limit_mg_nm3=300", *AT, "--behind", "--cut-um")
    answer = as_json(*asked, 5)
    needed, safe = (answer[key] / answer["size_ratio"] for key in ("needed_cut_um", "safe_cut_um"))
    assert "NÃO É POSSÍVEL DIZER" in " ".join(ciclone(*asked, needed).out.split())
    worst = max(end["emission_mg_nm3"] for end in as_json(*asked, safe)["by_upstream"])
    assert worst == pytest.approx(300, rel=1e-3)
