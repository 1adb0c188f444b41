"""Properties of `optimum`. No value here is published: each is checked against `calc`, or
recomputed in closed form."""

from functools import cache
from itertools import pairwise

import pytest

from ciclone_tui.base.errors import Cancelled
from ciclone_tui.base.families import DIMENSIONS, FAMILIES
from ciclone_tui.base.messages import say
from ciclone_tui.base.notices import notices_of
from ciclone_tui.case.cyclone import case_of
from ciclone_tui.case.geometry import odd_shape_rules
from ciclone_tui.files import stored
from ciclone_tui.models.registry import EFFICIENCY, PRESSURE_DROP
from ciclone_tui.reports.report import result_plots, view_of
from ciclone_tui.studies.design.proportions import BOUNDS
from ciclone_tui.studies.optimum import STUDY, choices_in
from ciclone_tui.studies.registry import ask, checked_case

PUBLISHED = {"efficiency": "iozia-leith", "pressure_drop": "ramachandran"}


@cache
def answered(example="stairmand", **question):
    return ask(STUDY, stored.load_example(example).content, PUBLISHED | question, None)


def codes(numbers):
    return [warning["code"] for warning in numbers["warnings"]]


def test_the_same_seed_gives_the_same_front_and_another_nearly_the_same_winner():
    first, again, other = (answered(**q)["results"] for q in ({}, {"seed": 1}, {"seed": 2}))
    assert first == again
    assert first["front"] != other["front"]
    assert first["winner"]["overall_pct"] == pytest.approx(other["winner"]["overall_pct"], abs=0.1)


def test_the_front_rises_and_the_winner_beats_every_family():
    numbers = answered()["results"]
    for low, high in pairwise(numbers["front"]):
        assert low["pa"] < high["pa"]
        assert low["overall_pct"] < high["overall_pct"]
    assert len(numbers["front"]) > 5
    assert len(numbers["families"]) == len(FAMILIES)
    for family in numbers["families"]:
        assert family["pa"] <= numbers["max_pa"]
        assert family["overall_pct"] < numbers["winner"]["overall_pct"]


@pytest.mark.parametrize("methods", [PUBLISHED, dict.fromkeys(PUBLISHED, "recommended")])
def test_every_design_is_buildable_and_inside_the_methods_ranges(methods):
    result = answered(**methods)
    ranges = EFFICIENCY[methods["efficiency"]].ranges
    ranges += PRESSURE_DROP[methods["pressure_drop"]].ranges
    for index, _ in enumerate(result["results"]["front"]):
        unit = case_of(checked_case(STUDY.adopt(result, index))).plant.unit()
        assert not notices_of(odd_shape_rules(unit.geometry))
        assert all(limit.holds(unit) for limit in ranges if limit.quantity != "loading")
        for symbol, (low, high) in BOUNDS.items():
            assert low - 1e-3 <= getattr(unit.geometry, symbol) / unit.geometry.D <= high + 1e-3


def test_calc_confirms_the_winner_and_the_other_methods_opinions(through_calc):
    numbers = answered()["results"]
    designs, flow = [numbers["winner"], numbers["families"][0]], numbers["flow_m3_h"]
    caught, drop = through_calc("stairmand", flow, designs[0], *PUBLISHED.values())
    assert caught["overall_pct"] == pytest.approx(designs[0]["overall_pct"], rel=1e-9)
    assert drop["pa"] <= numbers["max_pa"]
    opinions = numbers["opinions"]
    assert (list(opinions["efficiency"]), list(opinions["pressure_drop"])) == (
        list(EFFICIENCY),
        list(PRESSURE_DROP),
    )
    for position, design in enumerate(designs):
        caught, drop = through_calc("stairmand", flow, design, "dietz", "casal")
        expected = opinions["efficiency"]["dietz"]["overall_pct"][position]
        assert caught["overall_pct"] == pytest.approx(expected)
        assert drop["pa"] == pytest.approx(opinions["pressure_drop"]["casal"]["pa"][position])


def test_an_optimum_known_in_closed_form_is_found_and_distrusted():
    # Lapple's cut goes as √(b/v). Miller and Lissman's loss needs only De/D, so De/D = 0.6 buys
    # the greatest velocity; at that velocity b² = Q·(b/D)/(v·a/D), least at 0.15 and 0.75.
    numbers = answered(efficiency="lapple", pressure_drop="miller-lissman")["results"]
    sizes = dict(zip(DIMENSIONS, numbers["winner"]["geometry"].values(), strict=True))
    ratios = [sizes[symbol] / sizes["D"] for symbol in ("De", "a", "b")]
    assert ratios == pytest.approx([0.6, 0.75, 0.15], rel=0.01)
    assert "winner_disputed" in codes(numbers)


def test_limits_hold_along_the_whole_front():
    front = answered(max_height_m=1.1, max_saltation=1.9, max_pa=900)["results"]["front"]
    assert max(design["geometry"]["total_height_m"] for design in front) <= 1.1
    assert max(design["saltation_ratio"] for design in front) <= 1.9


def test_a_fixed_diameter_and_number_of_units_are_kept():
    front = answered(diameter_m=0.2, units=2)["results"]["front"]
    assert {(d["units"], d["geometry"]["body_diameter_m"]) for d in front} == {(2, 0.2)}


def test_a_duty_too_large_for_the_method_is_answered_with_a_warning():
    numbers = answered("boiler-duty")["results"]
    assert {"code": "size_outside_range", "quantities": ["body_diameter"]} in numbers["warnings"]
    assert "above_range" in codes(numbers["winner"])


def test_without_a_feed_the_cut_size_is_minimised(as_json):
    numbers = as_json("optimum", "dirgo-leith-15", "--efficiency", "barth")
    assert numbers["winner"]["cut_diameter_um"] < numbers["families"][0]["cut_diameter_um"]


def test_one_stage_of_two_is_redesigned():
    result = answered("fcc-regenerator", stage=2)
    adopted, winner = STUDY.adopt(result, 0), result["results"]["winner"]
    assert adopted["geometry"] == result["case"]["geometry"]
    assert adopted["stages"] == [winner["geometry"] | {"units": 4}]
    assert 0.99 < winner["pa"] / result["results"]["max_pa"] <= 1


def test_with_nothing_feasible_the_limit_is_named(ciclone, as_json):
    numbers = as_json("optimum", "stairmand", "--max-pa", 21)
    assert (numbers["winner"], numbers["front"]) == (None, [])
    assert "max_pa" in numbers["binding"]
    assert "21 Pa" in ciclone("optimum", "stairmand", "--max-pa", 21).out


def test_the_plot_marks_the_winner_and_the_five_families():
    result = answered()
    (plot,) = result_plots(result)
    assert [series.style for series in plot.series] == ["line", *["points"] * 6]
    assert all(series.x for series in plot.series)
    assert max(map(len, view_of(result).choices(result))) <= 74


@pytest.mark.parametrize("language", ["pt", "en"])
@pytest.mark.usefixtures("calculating_once")
def test_the_report_fits_and_survives_saving(ciclone, language):
    done = ciclone("--lang", language, "optimum", "boiler-duty", "--save", "best.res")
    assert max(map(len, done.out.splitlines())) <= 76
    assert " × " in "".join(done.out.splitlines()[:15])
    assert ciclone("--lang", language, "show", "best.res").out == done.out
    assert ciclone("--lang", language, "--ascii", "plot", "best.res").out.isascii()


def test_the_search_can_be_cancelled():
    def give_up(share):
        if share > 0.1:
            raise Cancelled

    with pytest.raises(Cancelled):
        ask(STUDY, stored.load_example("coury").content, PUBLISHED, None, give_up)


def test_designs_above_the_limit_are_marked_in_the_list_to_adopt():
    result = answered()
    _, *lines = view_of(result).choices(result)
    over = [design["pa"] > result["results"]["max_pa"] for design in choices_in(result["results"])]
    assert [say("design.over") in line for line in lines] == over
    assert any(over)
    assert not over[0]
