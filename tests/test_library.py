"""The public library. Expected values are recomputed: each design is rated alone, or by `calc`."""

from dataclasses import replace

import numpy as np
import pytest

from ciclone_tui import api

FEED = api.Feed([1e-6, 3e-6, 5e-6, 10e-6], [0.1, 0.2, 0.3, 0.4])


def cyclone(velocity=15, diameter=0.305, feed=FEED, **options):
    geometry, air = api.standard_geometry("stairmand", diameter), api.Gas(293, 1.2, 1.8e-5)
    return api.Cyclone(geometry, velocity, air, api.Dust(860, 0.2, feed), api.Options(**options))


@pytest.mark.parametrize("shape", [(4,), (17,), (4, 1), (2, 4), (1, 4), (2, 2, 1)])
@pytest.mark.parametrize("method", ["recommended", "muschelknautz"])
def test_any_shape_of_designs_gives_one_answer_for_each(shape, method):
    velocities = np.linspace(8, 25, np.prod(shape)).reshape(shape)

    def at_3_um(design, method):
        return api.grade_efficiency(design, 3e-6, method)

    for rate in (api.overall_efficiency, api.cut_size, api.pressure_drop, at_3_um):
        together = rate(cyclone(velocities), method)
        assert together.shape == shape
        for index in (0, -1):
            alone = rate(cyclone(velocities.flat[index]), method)
            assert together.flat[index] == pytest.approx(alone, rel=1e-5, nan_ok=True)


def test_a_grid_of_designs_and_a_feed_for_each_design():
    grid = api.overall_efficiency(cyclone([10, 15, 20, 25], [[0.2], [0.4]]))
    assert grid[1, 2] == pytest.approx(api.overall_efficiency(cyclone(20, 0.4)))
    feeds = api.Feed(FEED.diameters, [FEED.fractions, FEED.fractions[::-1]])
    first, second = api.overall_efficiency(cyclone([15, 15], feed=feeds))
    assert first == pytest.approx(api.overall_efficiency(cyclone()))
    assert second < first


def test_sizes_that_do_not_pair_with_the_designs_become_a_last_axis():
    table = api.grade_efficiency(cyclone([10, 20]), [1e-6, 2e-6, 4e-6])
    assert table[1] == pytest.approx(api.grade_efficiency(cyclone(20), [1e-6, 2e-6, 4e-6]))


def test_each_design_gets_its_own_warnings():
    found = api.efficiency_warnings(cyclone([15, 50]), "lapple")
    assert found == [api.efficiency_warnings(cyclone(v), "lapple") for v in (15, 50)]
    assert found[0] != found[1]


@pytest.mark.parametrize(
    ("change", "named"),
    [
        ({"inlet": "volut"}, "options.inlet"),
        ({"lapple_turns": "five"}, "options.lapple_turns"),
        ({"zenz_factor": [[1], [-1.5], [2]]}, "options.zenz_factor"),
        ({"wall_roughness": 1}, "options.wall_roughness"),
        ({"barth_factor": None}, "options.barth_factor"),
        ({"feed": api.Feed([1e-6, 2e-6], [-1, 2])}, "fractions"),
        ({"feed": api.Feed([1e-6, 2e-6], [40, 60])}, "fractions"),
        ({"feed": api.Feed([1e-6, -2e-6], [0.4, 0.6])}, "diameters"),
        ({"feed": api.Feed([1e-6, 2e-6], [1])}, "a fraction for each"),
    ],
)
def test_options_and_feeds_that_mean_nothing_are_refused(change, named):
    with pytest.raises(ValueError, match=named):
        api.overall_efficiency(cyclone(**change))


def test_a_number_as_text_means_that_number():
    five, text, geometric = (
        api.cut_size(cyclone(lapple_turns=turns), "lapple") for turns in (5, "5", "geometric")
    )
    assert text == five != geometric


def test_errors_speak_english_although_the_app_does_not():
    with pytest.raises(api.NotApplicable, match="needs a size distribution") as refusal:
        api.overall_efficiency(replace(cyclone(), dust=api.Dust(860)))
    assert refusal.value.code == "needs_feed"
    with pytest.raises(ValueError, match=r"missing\.dad: cannot"):
        api.load_case("missing.dad")


def test_a_case_is_rated_as_calc_rates_it(as_json):
    case = api.load_case("fcc-regenerator")
    assert len(case["stages"]) == 1
    assert api.calculate(case) == as_json("calc", "fcc-regenerator")
    case["geometry"]["outlet_diameter_m"] = 9
    with pytest.raises(ValueError, match=r"geometry\.outlet_diameter_m"):
        api.calculate(case)


def test_a_gas_by_name():
    """Published: the U.S. Standard Atmosphere (1976) at sea level."""
    air = api.gas("air", 288.15)
    assert (air.density, air.viscosity) == pytest.approx((1.225, 1.789e-5), rel=0.005)
    assert api.gas("air", 288.15, 202_650).density == pytest.approx(2 * air.density)
    for arguments in (("aire", 300), ("air", -5), ("air", 300, 0)):
        with pytest.raises(ValueError, match=r"name|temperature|pressure"):
            api.gas(*arguments)


def test_a_case_may_hold_numpys_numbers():
    case = api.load_case("multicyclone")
    expected = api.calculate(case)
    case["operation"]["flow_m3_h"] = np.float64(36000)
    case["geometry"]["units"] = np.int64(48)
    case["particles"] = {key: np.array(column) for key, column in case["particles"].items()}
    assert api.calculate(case) == expected
    case["operation"]["flow_m3_h"] = np.array([1e4, 2e4])
    with pytest.raises(ValueError, match=r"operation\.flow_m3_h"):
        api.calculate(case)


def test_a_refusal_says_how_the_number_was_taken():
    with pytest.raises(ValueError, match=r"20 means -253\.15 °C"):
        api.gas("air", 20)


def test_a_program_may_go_beyond_a_files_bounds():
    """The expected value is release 1.0's."""
    assert api.overall_efficiency(cyclone(zenz_factor=1.5), "zenz") == pytest.approx(
        0.4034, rel=1e-3
    )


def test_a_wider_inlet_than_its_duct_gains_no_pressure():
    assert api.pressure_drop(cyclone(area_ratio=1.2)) == api.pressure_drop(cyclone(area_ratio=1))
    with pytest.raises(api.NotApplicable):
        api.pressure_drop(cyclone(area_ratio=8), "zenz")


def test_as_many_densities_as_classes_warn_and_either_meaning_can_be_said(recwarn):
    densities = np.array([860, 1200, 1800, 2600])
    mixture = replace(cyclone(), dust=api.Dust(densities, feed=FEED))
    column = api.overall_efficiency(replace(mixture, dust=api.Dust(densities[:, None], feed=FEED)))
    by_class = api.grade_efficiency(mixture, FEED.diameters, "lapple") @ FEED.fractions
    assert not recwarn
    # Release 1.0's overall efficiency of this mixture.
    assert by_class == pytest.approx(0.6466, rel=1e-3)
    with pytest.warns(UserWarning, match="rated as 4 designs"):
        assert api.overall_efficiency(mixture) == pytest.approx(column.ravel())


@pytest.mark.parametrize("method", api.EFFICIENCY_METHODS)
def test_each_design_may_have_sizes_of_its_own(method):
    sizes = np.array([FEED.diameters, 2 * FEED.diameters[::-1]])
    together = api.overall_efficiency(cyclone(feed=api.Feed(sizes, FEED.fractions)), method)
    alone = [
        api.overall_efficiency(cyclone(feed=api.Feed(s, FEED.fractions)), method) for s in sizes
    ]
    assert together.ravel() == pytest.approx(alone)


@pytest.mark.parametrize("changed", ["diameter", "viscosity"])
def test_an_array_that_was_changed_in_place_is_rated_afresh(changed):
    arrays = {"diameter": np.array([[0.5], [0.6]]), "viscosity": np.full((2, 1), 1.8e-5)}
    geometry = api.Geometry(arrays["diameter"], 0.2, 0.2, 0.1, 0.25, 0.7, 2, 0.15)
    cyclone = api.Cyclone(geometry, 15, api.Gas(293, 1.2, arrays["viscosity"]), api.Dust(2000))
    before = api.cut_size(cyclone)
    arrays[changed] *= 1.5
    assert np.all(np.abs(api.cut_size(cyclone) / before - 1) > 0.01)
