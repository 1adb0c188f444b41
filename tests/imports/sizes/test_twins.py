"""Known layouts as another laboratory would write them. Expected values are recomputed by hand."""

import pytest

from tests.imports.sizes.test_arithmetic import codes
from tests.imports.sizes.test_rules import read

SIEVES = (500, 250, 125, 63, "Pan")
TARES = (412.3, 398.1, 377.6, 365.2, 290.5)
# Half of each sample passes a sieve: that of 250 µm, and that of 125 µm.
FIRST, SECOND = (5, 45, 30, 15, 5), (2, 13, 35, 40, 10)


def table(header, *columns):
    return "|".join([header, *(";".join(map(str, row)) for row in zip(*columns, strict=True))])


def plus(weights, more):
    return [round(a + b, 1) for a, b in zip(weights, more, strict=True)]


@pytest.mark.parametrize(
    "tares", [TARES, plus(TARES, [0.3] * 5), plus(TARES, (0, 0.1, 0, 0.2, 0)), TARES[::-1]]
)
@pytest.mark.parametrize("way", [1, -1])
@pytest.mark.parametrize("titles", [("Tara {} (g)", "Bruto {} (g)"), ("W{} (g)", "X{} (g)")])
def test_each_sample_loses_its_own_tares(tares, way, titles):
    header = ";".join(["Sieve (µm)", *(t.format(n) for n in (1, 2) for t in titles[::way])])
    pairs = (TARES, plus(TARES, FIRST))[::way] + (tares, plus(tares, SECOND))[::way]
    reading = read(table(header, SIEVES, *pairs))
    assert reading.medians_um == [250, 125]
    assert "psd_tare_taken" in codes(reading)


def test_one_column_of_tares_may_serve_three_samples():
    full = (plus(TARES, dust) for dust in (FIRST, SECOND, plus(SECOND, SECOND)))
    text = table("Sieve (µm);Tare (g);A (g);B (g);C (g)", SIEVES, TARES, *full)
    assert read(text).medians_um == [250, 125, 125]


@pytest.mark.parametrize("unit", ["m", "cm", "mm"])
def test_the_unit_of_a_depth_is_never_surely_that_of_the_percentiles(unit):
    reading = read(f"Depth ({unit});D10;D50;D90|5;3;11;40")
    assert "psd_unit_assumed" in codes(reading)
    assert pytest.approx(11) in [reading.d50_um, *(rival.d50_um for rival in reading.rivals)]


def test_percentiles_raise_one_doubt_of_their_decimal_mark():
    assert (
        list(codes(read("D10 (µm);D50 (µm);D90 (µm)|12,014;33;90,646"))).count("psd_mark_assumed")
        == 1
    )


@pytest.mark.parametrize("header", ["X0.1;X0.5;X0.9", "x10,3;x50,3;x90,3"])
def test_percentiles_as_fractions_or_with_the_index_of_mass(header):
    assert read(f"{header}|3;11;40").d50_um == pytest.approx(11)


@pytest.mark.parametrize("method", ["Sedigraph", "laser"])
def test_an_impactor_beside_another_method_did_not_size_the_dust(method):
    reading = read(f"Source;Impactor crusher|Method;{method}|Size (µm);Passing %|2;0|7;50|30;100")
    assert not reading.aerodynamic
    assert [rival.doubt for rival in reading.rivals] == ["diameter"]


def test_a_weighting_in_portuguese():
    text = "Ponderação;Volume|Diâmetro médio (µm);A|1;200,5|2;900|4;200,5"
    assert read(text).d50_um == pytest.approx(2)


def test_a_stated_median_leans_to_the_edge_that_it_nearly_meets():
    reading = read("D50;27|Size (µm);Volume %|10;20|20;60|40;20")
    assert reading.chosen["sizes"] == "lower"
    assert "psd_sizes_assumed" in codes(reading)


def test_a_pan_shows_the_sizes_under_a_header_of_unknown_words():
    text = (
        "Taille;;Taille;|800;0,01;0,03;0,05|500;0,90;1,46;2,26|300;18,90;25,24;32,32"
        "|200;64,54;72,78;79,50|120;106,32;100,33;92,86|80;33,78;26,49;20,58"
        "|50;5,37;3,57;2,37|Fundo;0,18;0,10;0,05"
    )
    assert 120 < read(text).d50_um < 200


def test_rounded_counts_are_told_from_the_masses_beside_them():
    # Log-normal, with a median of 9 µm by number and a deviation of 1.6.
    sizes = "2 2.6 3.38 4.39 5.71 7.43 9.65 12.55"
    sizes += " 16.31 21.21 27.57 35.84 46.6 60.58 78.75 102.37"
    counts = "0.0007 0.0041 0.0186 0.0633 0.1665 0.3417 0.559 0.7604"
    counts += " 0.8971 0.9659 0.9914 0.9984 0.9998 1 1 1"
    masses = "0 0 0.0002 0.0017 0.0087 0.0345 0.1035 0.2412"
    masses += " 0.4424 0.6605 0.8344 0.937 0.9816 0.9959 0.9993 0.9999"
    reading = read(table("x/um;A;B", sizes.split(), counts.split(), masses.split()))
    assert reading.d50_um == pytest.approx(17.46, rel=0.01)


def test_a_few_channels_before_a_statistic_are_the_sizes():
    records = "a;900;400;90;9;5|b;950;430;99;11;5.2|c;990;470;120;14;5.5"
    assert read(f"Counter|Time;3;5;10;20;Mean (µm)|{records}").marks.size_cells == "B2:E2"
