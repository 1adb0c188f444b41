"""The tail, loading, slip and bands of `recommended`. Expected values are recomputed, unless a test
says otherwise; the limits on the escape are those that the tail was built to meet."""

from dataclasses import replace

import numpy as np
import pytest

from ciclone_tui import api
from ciclone_tui.base.rounding import percent
from ciclone_tui.case.upgrades import EFFICIENCY_OF_1_0
from ciclone_tui.models.efficiency.recommended import METHOD
from ciclone_tui.models.loading import carried_share

AIR = api.gas("air", 298.15)


def stairmand(loading=0.0, gas=AIR, phase="solid", **options):
    dust = api.Dust(1500, loading, phase=phase)
    return api.Cyclone(api.standard_geometry("stairmand", 1), 15, gas, dust, api.Options(**options))


def recommended(as_json, *settings, case="fcc-regenerator"):
    answer = as_json("calc", case, *(word for item in settings for word in ("--set", item)))
    return answer["efficiency"]["recommended"]


def codes(item):
    return {warning["code"] for warning in item["warnings"]}


def test_held_out_mineral_dust_escapes_about_as_measured(as_json):
    ranking = as_json("databank", "rank")["efficiency"]
    escape = ranking["recommended"]["escape"]
    assert escape["2_to_4"]["factor"] < 1.5
    assert escape["above_4"]["factor"] < 3
    assert escape["above_4"]["measured_pct"] == pytest.approx(6.5, abs=0.1)
    # Release 1.0's curve scores 17.0 on these runs.
    assert ranking["recommended"]["rmse_pct"] < 17.5
    assert all(item["escape"] for item in ranking.values())


def test_the_tail_keeps_the_cut_size_and_spares_droplets():
    solid, liquid = stairmand(), stairmand(phase="liquid")
    cut = api.cut_size(liquid)
    assert api.cut_size(solid) == pytest.approx(cut, rel=1e-4)
    sizes = cut * np.array([0.5, 2, 5])
    assert METHOD.grade(liquid, sizes) == pytest.approx(
        EFFICIENCY_OF_1_0.grade(liquid, sizes), abs=1e-3
    )
    assert 1 - METHOD.grade(solid, 5 * cut) > 10 * (1 - METHOD.grade(liquid, 5 * cut))


def test_oil_mist_is_liquid_unless_told_otherwise(as_json):
    mist, solid = (
        recommended(as_json, "dust=oil-mist", *more, case="stairmand")
        for more in ([], ["phase=solid"])
    )
    assert mist["grade_pct"][-1] > solid["grade_pct"][-1]


def test_the_share_that_reaches_the_vortex():
    found = carried_share(np.array([0, 0.01, 0.05, 0.1, 1, 2, 15]), 0.14)
    assert found == pytest.approx([1, 1, 0.79826, 0.72444, 0.22909, 0.16199, 0.05915], rel=1e-4)


def test_loading_raises_the_efficiency_but_not_the_cut_and_never_lowers_the_emission(as_json):
    points = as_json(
        *("sweep", "fcc-regenerator", "--vary", "solids_loading_g_m3"),
        *("--from", 1, "--to", 15000, "--points", 200),
    )["points"]
    ratings = [point["efficiency"]["recommended"] for point in points]
    assert np.diff([item["emission_kg_h"] for item in ratings]).min() > 0
    assert np.diff([item["overall_pct"] for item in ratings]).min() > 0
    assert 99.97 < ratings[-1]["overall_pct"] < 99.997
    assert ratings[-1]["cut_diameter_um"] == pytest.approx(ratings[0]["cut_diameter_um"])
    assert {"loading_untested", "loading_credits_fines"} <= codes(ratings[-1])


def test_without_a_feed_only_the_first_stage_gains_from_the_loading():
    first, later = stairmand(5), replace(stairmand(5), upstream="cyclone")
    assert METHOD.grade(later, 5e-6) == METHOD.grade(stairmand(), 5e-6) < METHOD.grade(first, 5e-6)


def test_dust_brakes_the_swirl_and_must_be_accelerated():
    clean, laden = (api.pressure_drop(stairmand(loading)) for loading in (0, AIR.density))
    assert laden / clean == pytest.approx(0.48977, rel=1e-4)
    in_vessel = api.pressure_drop(stairmand(AIR.density, area_ratio=0))
    assert in_vessel - laden == pytest.approx(AIR.density * 15**2 / 2)


def test_fine_dust_slips_more_in_hot_gas():
    hot = stairmand(gas=api.Gas(1173.15, 0.301, 4.6e-5), phase="liquid")
    assert METHOD.grade(hot, 2e-6) == pytest.approx(
        EFFICIENCY_OF_1_0.grade(hot, 2.30277e-6), rel=1e-3
    )


def test_an_emissions_band_is_usable_or_else_withheld(as_json):
    light = recommended(as_json, case="coury")
    low, high = light["band"]["emission_kg_h"]
    assert low < light["emission_kg_h"] < high < 30 * low
    heavy = recommended(as_json, "solids_loading_g_m3=15000", "diameter_um=[60]", "mass_pct=[100]")
    assert heavy["band"]["emission_kg_h"] == heavy["band"]["overall_pct"] == [None, None]
    assert "band_too_wide" in codes(heavy) - codes(light)


def test_a_large_bodys_pressure_band_is_narrower(as_json):
    def upper(diameter):
        answer = as_json(
            "calc",
            "boiler-duty",
            *(
                w
                for item in (f"body_diameter_m={diameter}", "family=lapple")
                for w in ("--set", item)
            ),
        )
        item = answer["pressure_drop"]["recommended"]
        return item["band"]["pa"][1] / item["pa"]

    assert upper(0.5) < 1.5 < upper(0.03)


def test_a_chamber_that_lowers_a_methods_total_is_pointed_out(as_json):
    box = [f"chamber.{side}_m=6" for side in ("length", "width", "height")]
    answer = as_json("calc", "fcc-regenerator", *(w for item in box for w in ("--set", item)))
    assert "chamber_lowers_total" in codes(answer["efficiency"]["muschelknautz"])
    assert "chamber_lowers_total" not in codes(answer["efficiency"]["lapple"])


def test_near_100_the_loss_keeps_two_figures():
    shown = [percent(value) for value in (99.5, 99.9312, 99.99312, 99.999312, 100)]
    assert shown == ["99,50", "99,931", "99,9931", "99,99931", ">99,99999"]
