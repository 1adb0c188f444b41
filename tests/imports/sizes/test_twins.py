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


@pytest.mark.parametrize(
    "names",
    [
        ("f_500_1000um", "f_250_500um", "f_0_250um"),
        ("Grob (0,5 bis 1 mm)", "Mittel (0,25 bis 0,5 mm)", "Staub (< 0,25 mm)"),
        ("Entre 0,5 e 1 mm", "Entre 0,25 e 0,5 mm", "Fração menor que 0,25 mm"),
        ("Coarse (1mm - 500um)", "Medium (500um - 250um)", "Fines (<250um)"),
        ("Sand (0.5-1 mm), dry", "Sand (0.25-0.5 mm), dry", "Silt (<0.25 mm), dry"),
    ],
)
def test_a_class_is_found_anywhere_in_its_name(names):
    assert read(table("Test;Result", names, (20, 30, 50))).d50_um == 250
    assert read(f"Lot;{';'.join(names)}|A;20;30;50|B;50;30;20").medians_um == [250, 500]


@pytest.mark.parametrize("name", ["P{}um", "pct_lt_{}um", "Passante {} µm (%)"])
def test_sizes_are_found_amid_the_same_words(name):
    header = ";".join(name.format(size) for size in (5, 10, 20, 40))
    assert read(f"Day;{header}|1;2;50;80;100|2;1;20;50;100").medians_um == [10, 20]


@pytest.mark.parametrize(
    "text",
    [
        "Size (µm);A 10 µm;A 20 µm;A 40 µm|2-5;10;5;1|5-10;40;9;4|10-20;45;56;55|20-80;5;30;40",
        "Laser 633 nm|Lens 300 mm|Beam 2 mm|Size (µm);Passing %|5;0|10;50|20;100",
        "Name;Size (µm);Passing %|Sieve 20 µm;20;100|Sieve 10 µm;10;50|Sieve 5 µm;5;0",
        "Name;Size (µm);Passing %|No. 1 / 20 µm;20;100|No. 2 / 10 µm;10;50|No. 3 / 5 µm;5;0",
        "Name;Size (µm);Passing %|20 µm / 635#;20;100|10 µm / 1250#;10;50|5 µm / 2500#;5;0",
    ],
)
def test_other_names_with_a_length_leave_the_table_as_it_is(text):
    assert read(text).d50_um == 10


@pytest.mark.parametrize(
    "header",
    ["grain_d10_um;grain_d50_um;grain_d90_um", "D10_um;D50_um;D90_um", "d10;d50;d90|;µm;µm;µm"],
)
def test_a_line_of_percentiles_is_no_table_nor_rival(header):
    reading = read(f"km;{header}|1;3;11;40|2;5;12;100|3;4;13;50|4;6;14;60")
    assert reading.medians_um == [11, 12, 13, 14]
    assert "psd_other_table" not in codes(reading)


def test_coordinates_do_not_make_a_rival_of_a_line_of_percentiles():
    rows = (f"{n};{5 * n};100;7;{16 + n};41" for n in range(8, 11))
    reading = read("|".join(["No;x (m);y (m);D10 (µm);D50 (µm);D90 (µm)", *rows]))
    assert "psd_other_table" not in codes(reading)


def test_a_sample_in_a_long_list_may_lack_the_first_sieve():
    lots = {"A": (100, 50, 20, 0), "B": (100, 70, 50, 0), "C": (None, 100, 50, 0)}
    rows = (
        f"{lot};{size};{share}"
        for lot, shares in lots.items()
        for size, share in zip(SIEVES, shares, strict=False)
        if share is not None
    )
    assert read("|".join(["Lot;Sieve (µm);Passing %", *rows])).medians_um == [250, 125, 125]


def test_depths_under_a_row_of_sizes_are_no_classes():
    rows = (f"{n}.5;{n + 1}.5;S{n};{n + 1};50;{80 + n};100" for n in range(5))
    reading = read("|".join(["From (m);To (m);Sample;% finer (µm)", ";;;2;6;20;45", *rows]))
    assert reading.d50_um == 6


def test_a_note_under_rows_of_samples_is_no_sample():
    reading = read("Size (µm);5;10;20;40|A;0;50;80;99||Moisture (%);3")
    assert (reading.d50_um, reading.samples) == (10, ["A"])


@pytest.mark.parametrize("header", ["x / m;q3 / m^-1", "d_m;q3_per_m"])
def test_sizes_in_metres(header):
    assert 10 < read(f"{header}|5e-6;9000|1e-5;50000|2e-5;40000|4e-5;2000").d50_um < 20


def test_fine_classes_that_were_weighed_may_be_an_impactors():
    reading = read("Taille (µm);Masse (mg)|8;1|4;3|2;4|1;2|Filtre;1")
    assert "diameter" in [rival.doubt for rival in reading.rivals]


def test_a_pans_label_may_be_rounded_up_to_one_figure():
    assert read("mm;g|0.18;10|0.09;40|0.045;30|<0.05;20").d50_um == 90


def test_counts_are_told_by_a_word_joined_to_another():
    assert read("Size (µm);cumcount;cumvol|5;0;0|10;50;20|20;90;50|40;100;100").d50_um == 20


def test_commas_part_the_cells_though_the_names_start_with_sizes():
    text = "test,result|1-2 mm very coarse,20|0.5-1 mm coarse,30|0.25-0.5 mm fine,50"
    assert read(text).d50_um == pytest.approx(500)
