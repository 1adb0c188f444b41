"""Expected values are those of `check`, or recomputed from them."""

import csv
from pathlib import Path

import pytest

from ciclone_tui.files import stored
from ciclone_tui.reports.toolkit.layout import SHORT_LINES, WIDTH

FIVE = ("fcc-regenerator", "multicyclone", "coury", "stairmand", "kim-lee-ii-2")


def variant(name, base="coury", **tables):
    case = stored.load_example(base).content
    for key, values in tables.items():
        case[key] = values if isinstance(values, list) else case.get(key, {}) | values
    return stored.save("case", case, Path(f"{name}.dad")).path


def test_each_case_has_the_figures_of_check_and_their_running_cost(as_json):
    answer = as_json("alternatives", *FIVE[1:3], "--hours-per-year", 6000, "--price-per-kwh", "0,5")
    for name, case in zip(FIVE[1:3], answer["cases"], strict=True):
        checked = as_json("check", name)
        rating, drop = checked["efficiency"]["recommended"], checked["pressure_drop"]["recommended"]
        assert (case["overall_pct"], case["pa"]) == (rating["overall_pct"], drop["pa"])
        assert case["band"]["overall_pct"] == rating["band"]["overall_pct"]
        assert case["band"]["pa"] == pytest.approx(drop["band"]["pa"])
        power = checked["flow_m3_h"] / 3600 * drop["pa"] / 0.7 / 1000
        assert case["fan_kw"] == pytest.approx(power)
        assert case["energy_cost_per_year"] == pytest.approx(power * 6000 * 0.5)
    first, second = answer["cases"]
    assert second["difference"]["pa"] == second["pa"] - first["pa"]


def test_a_case_keeps_its_own_calibration_and_the_mixture_is_warned_of(ciclone, as_json):
    ciclone("check", "coury", "--pressure-drop-pa", 400, "--store", "healthy.dad")
    ciclone("databank", "fit", "healthy.dad", "--overall-pct", 80, "--store", "fitted.dad")
    answer = as_json("alternatives", "coury", "fitted.dad")
    assert answer["cases"][1]["pa"] == pytest.approx(400, rel=1e-4)
    assert answer["cases"][1]["overall_pct"] == pytest.approx(80, abs=0.05)
    assert answer["warnings"] == [{"code": "alternatives_calibrated", "cases": ["B"]}]


def test_inputs_that_differ_include_stages_size_tables_and_options(ciclone, as_json):
    other = variant(
        "other",
        particles={"diameter_um": [2, 20], "mass_pct": [50, 50]},
        options={"fan_efficiency_pct": 60},
        stages=[{"family": "stairmand", "body_diameter_m": 0.25}],
    )
    differing = {
        i["key"]: i["values"] for i in as_json("alternatives", "coury", other)["differing_inputs"]
    }
    assert differing["options.fan_efficiency_pct"] == [70, 60]
    assert differing["stages.1.body_diameter_m"] == [None, 0.25]
    assert {key.partition(".")[0] for key in differing} == {"particles", "options", "stages"}
    text = ciclone("alternatives", "coury", other).out
    assert all(word in text for word in ("D50", "Stairmand", "ventilador (%)"))


def test_it_says_when_a_difference_is_smaller_than_the_bands(ciclone):
    near, far = (variant(f"v{v}", operation={"inlet_velocity_m_s": v}) for v in (10.5, 30))
    text = " ".join(ciclone("alternatives", "coury", near, far, "--lang", "en").out.split())
    assert "In pressure drop, the difference of B from A is smaller than the bands" in text
    assert "In pressure drop, the difference of C from A is larger" in text
    assert "8000 h a year (assumed)" in text
    assert " more, uncertain " in text and "~" not in text


def test_each_case_gets_the_verdict_on_its_own_limit(ciclone):
    cases = [variant(f"l{limit}", stack={"limit_mg_nm3": limit}) for limit in (10, 2300, 90_000)]
    rows = csv.DictReader(
        ciclone("alternatives", *cases, "coury", "--format", "csv", "--lang", "en").out.splitlines()
    )
    assert [row["limit_verdict"] for row in rows] == ["exceeds", "cannot_tell", "meets", ""]


@pytest.mark.parametrize("language", ["pt", "en"])
def test_five_unlike_cases_stay_side_by_side_within_the_short_report(ciclone, language):
    more = ("--set", "limit_mg_nm3=100", "--lang", language)
    lines = ciclone("alternatives", *FIVE, *more).out.splitlines()
    assert len(lines) <= SHORT_LINES
    full = ciclone("alternatives", *FIVE, *more, "--full").out.splitlines()
    assert max(map(len, lines + full)) <= WIDTH
    assert sum(line.split() == list("ABCDE") for line in full) == 3


def test_the_result_stands_alone_and_gives_back_any_of_its_cases(ciclone):
    other = variant("other", operation={"inlet_velocity_m_s": 20})
    content = stored.load(other).content
    more = ("--save", "a.res", "--store", "chosen.dad", "--choose", 2)
    text = ciclone("alternatives", "coury", other, *more).out
    other.unlink()
    assert ciclone("show", "a.res").out == text
    assert stored.load(Path("chosen.dad")).content == content


@pytest.mark.parametrize(
    ("cases", "named"),
    [
        (["coury"], "dois a cinco"),
        (["coury"] * 6, "dois a cinco"),
        (["coury", "none.dad"], "none.dad"),
        (["coury", "boiler-duty"], "boiler-duty"),
        (["coury", "pecora-loop"], "pecora-loop"),
        (["coury", "stairmand", "--hours-per-year", 9000], "--hours-per-year"),
        (["coury", "stairmand", "--names", "one"], "--names"),
        (["coury", "stairmand", "--purchase-prices", 1, 2, 3], "--purchase-prices"),
        (["coury", "stairmand", "--years", 5], "--purchase-prices"),
    ],
)
def test_a_slip_is_named(ciclone, cases, named):
    done = ciclone("alternatives", *cases)
    assert done.status == 2
    assert named in done.err


@pytest.mark.parametrize(("interest", "payment"), [(0, 10_000), (10, 16_274.54)])
def test_a_purchase_price_joins_the_yearly_cost(as_json, interest, payment):
    """Recomputed: 100,000 × 0.1 / (1 - 1.1^-10)."""
    prices = ("--purchase-prices", 0, 100_000, "--interest-pct", interest)
    first, second = as_json("alternatives", "coury", "stairmand", *prices)["cases"]
    assert first["total_cost_per_year"] == first["energy_cost_per_year"]
    assert second["total_cost_per_year"] == pytest.approx(second["energy_cost_per_year"] + payment)
    ends = [end + payment for end in second["band"]["energy_cost_per_year"]]
    assert second["band"]["total_cost_per_year"] == pytest.approx(ends)


@pytest.mark.parametrize(
    ("prices", "chosen"), [((0, 9e5, 5e5), "C (Fast)"), ((0, 1, 5e5), "B (Mid)")]
)
def test_the_decision_is_the_cheapest_that_meets_its_limit(ciclone, prices, chosen):
    cases = [
        variant(f"v{v}", operation={"inlet_velocity_m_s": v}, stack={"limit_mg_nm3": limit})
        for v, limit in ((10, 1), (15, 50_000), (20, 50_000))
    ]
    asked = ("--names", "Slow", "Mid", "Fast", "--purchase-prices", *prices, "--lang", "en")
    text = " ".join(ciclone("alternatives", *cases, *asked).out.split())
    assert f"Of those that MEET the limit, the least total cost is that of {chosen}" in text
