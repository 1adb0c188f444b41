"""Sensibilidade. Every expected value is recomputed by `calc` on the changed case."""

import pytest

from ciclone_tui import api
from ciclone_tui.base.text import in_charset
from ciclone_tui.reports.toolkit.plot import draw
from ciclone_tui.reports.toolkit.view import Plot, Series, Tornado
from tests.studies.test_system import DUSTY, LINE, changed, codes, saved


def by_key(case, **question):
    return {moved["key"]: moved for moved in api.run("sensitivity", case, **question)["inputs"]}


def test_each_end_is_what_calc_gives_and_the_strongest_is_first():
    inputs = by_key(DUSTY | (more := {"stages": [DUSTY["geometry"]]}), change_pct=10)
    assert inputs["flow_m3_h"]["values"] == [1800, 2200]
    assert inputs["temperature_c"]["values"] == [15, 25]
    for key in ("median_um", "gsd", "solids_kg_h", "flow_m3_h", "stages.1.body_diameter_m"):
        for end, value in enumerate(inputs[key]["values"]):
            there = api.run("calc", DUSTY | more, set={key: value})
            emission = there["efficiency"]["recommended"]["emission_kg_h"]
            assert inputs[key]["emission_kg_h"][end] == pytest.approx(emission)
            assert inputs[key]["pa"][end] == pytest.approx(
                there["pressure_drop"]["recommended"]["pa"]
            )
    swings = [abs(low - high) for low, high in (m["emission_kg_h"] for m in inputs.values())]
    assert swings == sorted(swings, reverse=True)


def test_a_table_of_sizes_is_scaled():
    table = {"diameter_um": [2, 5, 10, 30], "mass_pct": [10, 20, 40, 30]}
    finer = DUSTY | {"particles": table | {"diameter_um": [1.6, 4, 8, 24]}}
    expected = api.run("calc", finer)["efficiency"]["recommended"]["emission_kg_h"]
    moved = by_key(DUSTY | {"particles": table})["median_um"]
    assert moved["emission_kg_h"][0] == pytest.approx(expected)


def test_a_mist_stays_liquid_at_another_density():
    operation = {"temperature_c": 20, "flow_m3_h": 2000, "gas": "air", "solids_kg_h": 2}
    mist = DUSTY | {"operation": operation | {"dust": "oil-mist"}}
    lighter = DUSTY | {"operation": operation | {"particle_density_kg_m3": 688, "phase": "liquid"}}
    expected = api.run("calc", lighter)["efficiency"]["recommended"]["emission_kg_h"]
    assert by_key(mist)["particle_density_kg_m3"]["emission_kg_h"][0] == pytest.approx(expected)
    swept = api.run("sweep", mist, vary="particle_density_kg_m3", from_=688, to=860, points=2)
    for rated in (swept["points"][0], api.run("calc", mist, set={"particle_density_kg_m3": 688})):
        assert rated["efficiency"]["recommended"]["emission_kg_h"] == pytest.approx(expected)


def test_another_dust_brings_its_own_density():
    sand = api.run("calc", "coury", set={"dust": "sand"})
    assert sand["derived"]["operation"]["particle_density_kg_m3"] == 2600


@pytest.mark.parametrize(
    ("case", "figure"),
    [
        (LINE, "pa"),
        (changed(operation={"dust": "sand"}), "cut_diameter_um"),
        (changed(DUSTY, operation={"solids_kg_h": 0}), "overall_pct"),
    ],
)
def test_without_an_emission_the_nearest_figure_ranks(ciclone, case, figure):
    found = api.run("sensitivity", case)
    assert found["ranked_by"] == figure
    assert "ranked_without_emission" in codes(found)
    assert found["inputs"][0]["emission_kg_h"] == [None, None]
    assert "easure first" in ciclone("sensitivity", saved(case), "--lang", "en").out


def test_what_to_measure_is_the_size_distribution_and_not_one_of_its_parameters(ciclone):
    text = ciclone("sensitivity", saved(DUSTY), "--lang", "en").out
    assert "easure first: the dust's size distribution" in " ".join(text.split())


def test_an_impossible_end_is_left_blank():
    wide = changed(DUSTY, geometry={"outlet_diameter_m": 0.4})
    lowered, raised = by_key(wide, change_pct=60)["outlet_diameter_m"]["pa"]
    assert raised is None
    assert lowered > 0
    with pytest.raises(ValueError, match="change_pct"):
        by_key(DUSTY, change_pct=100)


def test_a_calibrated_case_keeps_its_measurement_and_its_dimensions(ciclone):
    ciclone("calibrate", saved(DUSTY), "--emission-kg-h", 5, "--store", "measured.dad")
    found = api.run("sensitivity", "measured.dad", change_pct=2)
    assert found["base"]["emission_kg_h"] == pytest.approx(5, 1e-3)
    assert {moved["table"] for moved in found["inputs"]} == {"operation", "particles"}
    assert all(4.7 < end < 5.3 for moved in found["inputs"] for end in moved["emission_kg_h"])


def test_the_tornado_reads_in_ascii():
    series = [Series("band", [5, 20], (), "band"), Series("size", [14, 8], ())]
    series += [Series("both up", [12, 16], ()), Series("one end", [None, 7], ())]
    plot = Plot("T", "kg/h", "", series, tornado=Tornado(10, "{:g}".format))
    lines = draw(plot, 47, 20, "ascii")
    assert lines == [in_charset(line, "ascii") for line in draw(plot, 47, 20)]
    assert [line[7:] for line in lines[1:5]] == [
        "   5 +---------|-------------------+ 20",
        "         8 ####|:::::::: 14",
        "            10 |::::######## 16",
        "       7 ######| 10",
    ]
