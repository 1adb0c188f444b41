"""One sieving, one count and three percentiles, as other laboratories write them down."""

import math

import pytest

from ciclone_tui.base.errors import InputError
from ciclone_tui.imports.sizes.reader import read_file, read_text
from tests.imports.sizes.test_arithmetic import GROSS, NET, SHARES, SIEVES, TARE, codes, table
from tests.imports.sizes.test_refusals import workbook

# Recomputed: of 90 g, 26.6 g pass 90 µm and 56.8 g pass 125 µm.
MEDIAN = pytest.approx(90 * (125 / 90) ** (18.4 / 30.2), rel=1e-4)
IN_DISH = [25 + net for net in NET]
WEIGHINGS = {
    "gross first": table("Abertura (µm);Peneira + amostra (g);Tara (g)", SIEVES, GROSS, TARE),
    "one dish": table("Sieb (µm);Tara (g);Voll (g)", SIEVES, [25] * 8, IN_DISH),
    "no names": table("Sieve (µm);W1 (g);W2 (g)", SIEVES, TARE, GROSS),
    "a pan and a total": table(
        "Sieb (µm);leer (g);voll (g)",
        [*SIEVES[:-1], "Boden", "Summe"],
        [*TARE, sum(TARE)],
        [*GROSS, sum(GROSS)],
    ),
}


@pytest.mark.parametrize("name", WEIGHINGS)
def test_tares_are_taken_off_where_no_net_weight_is_listed(name):
    reading = read_text(WEIGHINGS[name], {})
    assert (reading.d50_um, len(reading.samples)) == (MEDIAN, 1)
    assert "psd_tare_taken" in codes(reading)
    assert not {"psd_total_differs", "psd_row_left_out"} & set(codes(reading))


@pytest.mark.parametrize(("tare", "code"), [("", "not_a_number"), (25.1, "psd_bad_value")])
def test_a_missing_or_excessive_tare_is_refused_by_its_line(tare, code):
    with pytest.raises(InputError) as caught:
        read_text(table("Sieb (µm);Tara (g);Voll (g)", SIEVES, [tare, *[25] * 7], IN_DISH), {})
    assert (caught.value.code, caught.value.line) == (code, 2)


def test_a_heavier_second_sample_is_no_gross_weight():
    sieves, first, second = [250, 125, 63, 45, 0], [10, 14, 20, 15, 9], [11, 25, 40, 22, 10]
    assert len(read_text(table("Sieve (µm);A (g);B (g)", sieves, first, second), {}).samples) == 2


@pytest.mark.parametrize(
    "text",
    [
        table("Siebweite (µm);Rückstand (%)", SIEVES[:-1], [*SHARES[:-2], sum(SHARES[-2:])]),
        table("Tamaño (µm);Pasa (%)", SIEVES[:-1], [sum(SHARES[n + 1 :]) for n in range(7)]),
        table("Sieve;Opening (µm);Mass (g)", [*"ABCDEFG", "< 45"], [*SIEVES[:-1], ""], NET),
        table("Mass (g);Opening (µm);Sieve", NET, [*SIEVES[:-1], ""], [*"ABCDEFG", "Boden"]),
        table("Sieve (µm);10%;50%;90%", SIEVES, SHARES, SHARES[::-1], SHARES),
        table("Sieve (µm);P10;P50;P90", SIEVES, SHARES, SHARES[::-1], SHARES),
    ],
)
def test_the_same_sieving_under_other_headers(text):
    assert read_text(text, {}).d50_um == MEDIAN


def test_british_sieves_named_in_spanish():
    text = "Malla BS 410;Retenido (%)\n22;0\n30;50\n44;30\nFondo;20"
    assert read_text(text, {}).d50_um == pytest.approx(500)


@pytest.mark.parametrize(
    "text",
    [
        "Sample,10%,50%,90%\nA,4.1,12.5,38\nB,5,14,40",
        "Sample,10 % (µm),25 % (µm),50 % (µm),90 % (µm)\nA,4.1,7,12.5,38",
        "Muestra;P10 (mm);P50 (mm);P90 (mm)\nM1;0,0041;0,0125;0,038",
    ],
)
def test_percentiles_under_loose_labels(text):
    reading = read_text(text, {})
    assert (reading.d10_um, reading.d50_um, reading.d90_um) == pytest.approx((4.1, 12.5, 38))


@pytest.mark.parametrize(
    "text",
    [
        "Units,#/cm3\nTime,1-2 µm,2-4 µm,4-8 µm,8-16 µm\n10:00,512,64,8,1\n10:01,500,60,7,0",
        "Verteilungsart: Anzahl\nx (µm);Anteil (%)\n1-2;87,52\n2-4;10,94\n4-8;1,3675\n8-16;0,171",
    ],
)
def test_counts_stated_above_the_table(text):
    # Each class holds an eighth of the particles of the last, and so the same mass.
    assert read_text(text, {}).d50_um == pytest.approx(math.sqrt(1 * 16), rel=1e-3)


def test_counts_stated_under_the_table_or_summed_from_the_coarse_end():
    under = "Size (µm),%\n1-2,87.52\n2-4,10.94\n4-8,1.3675\n8-16,0.171\n\nDistribution by number"
    summed = "Unit: 1/m³\nTime;>1 µm;>2 µm;>4 µm;>8 µm;>16 µm\n10:00;585;73;9;1;0"
    assert [read_text(t, {}).d50_um for t in (under, summed)] == pytest.approx([4, 4], rel=1e-3)


def test_counts_stated_on_a_sheet_of_notes(tmp_path):
    rows = [["Size (µm)", "%"], ["1-2", 87.52], ["2-4", 10.94], ["4-8", 1.3675], ["8-16", 0.171]]
    workbook(Info=[["Distribution base", "Number"]], Data=rows).save(tmp_path / "lab.xlsx")
    assert read_file(tmp_path / "lab.xlsx", {}).d50_um == pytest.approx(4, rel=1e-3)


@pytest.mark.parametrize(
    "lines", ["Mean by number,0.8\n{}", "{}\nUnit surface area,0.8", "{}\nRaw counts\nBase,Volume"]
)
def test_other_figures_do_not_make_the_table_one_of_counts(lines):
    text = lines.format("Size (µm),%\n1-2,20\n2-4,30\n4-8,30\n8-16,20")
    assert read_text(text, {}).d50_um == pytest.approx(4)


def test_gross_weights_are_known_beside_their_percentages():
    reading = read_text(
        table("Sieb (µm);W (g);Anteil (%)", SIEVES, [2 * net + 12 for net in NET], SHARES), {}
    )
    assert (reading.d50_um, len(reading.samples)) == (MEDIAN, 1)


@pytest.mark.parametrize("header", ["Dish (g);9\nSieve (µm);Weight (g)", "µm;Ash + cup (g)"])
def test_weights_that_may_include_a_dish_raise_a_doubt(header):
    assert "psd_maybe_gross" in codes(read_text(table(header, SIEVES, [n + 9 for n in NET]), {}))
    assert "psd_maybe_gross" not in codes(read_text(table(header, SIEVES, NET), {}))


CERTIFICATE = "Item;Value\n0-20;2\n0-40;14\n0-80;60\n"


@pytest.mark.parametrize(
    "label", ["A.P.S. (microns)", "APS (D50)", "TMP", "Mean particle size", "Mittlere Korngröße"]
)
def test_a_certificates_average_size_is_its_median(label):
    assert read_text(f"{CERTIFICATE}{label};66", {}).d50_um == pytest.approx(66)


def test_a_certificates_other_properties_raise_no_doubt():
    assert "psd_row_left_out" not in codes(read_text(f"{CERTIFICATE}ABD;0,8", {}))
