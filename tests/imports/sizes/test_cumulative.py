"""Curves that no header calls cumulative, as on certificates. The curves are read off by hand."""

import pytest

from ciclone_tui.imports.sizes.reader import read_text

# 3, 24 and 73 % below 20, 40 and 80 µm: they add up to 100 by chance.
SAME_CURVE = {
    "less than": "Size,wt %\n<20 um,3\n<40 um,24\n<80 um,73",
    "more than": "Size,wt %\n>20 um,97\n>40 um,76\n>80 um,27",
    "minus": "Size (µm),wt %\n-20,3\n-40,24\n-80,73",
    "plus, closed at 100": "Size (µm),Cum. %\n+80,27\n+40,76\n+20,97\n-20,100",
    "from zero": "0-20,3\n0-40,24\n0-80,73",
    "from zero, with the rest": "Faixa;%\n0 a 20 µm;3\n0 a 40 µm;24\n0 a 80 µm;73\n>80 µm;27",
    "amid other properties": "Certificate\nProperty,Unit,Result\nAl2O3,wt%,44.1\nAPS,µm,58\n"
    "0-20 µm,wt%,3\n0-40 µm,wt%,24\n0-80 µm,wt%,73\nABD (g/cm3),,0.78",
    "labelled": "Test,Result\nPSD 0-20 um (wt%),3\nPSD 0-40 um (wt%),24\nPSD 0-80 um (wt%),73",
    "beside limits": "Test,Min,Max,Result\n0-20 um,0,4,3\n0-40 um,10,30,24\n0-80 um,50,80,73",
    "beside a target": "Size (µm),Target passing %,Passing %\n20,5,3\n40,30,24\n80,70,73",
    "a record": "Date,MAT,APS,0-20,0-40,0-80,ABD\n2024-01-05,70,58,3,24,73,0.78",
    "a record with units": "Lot,0-20 µm,0-40 µm,0-80 µm,APS\nA,3,24,73,58",
}


@pytest.mark.parametrize("name", SAME_CURVE)
def test_one_curve_in_many_layouts(name):
    reading = read_text(SAME_CURVE[name], {})
    median = {58: 50} if "APS" in SAME_CURVE[name] else {}
    assert dict(zip(*reading.curve, strict=True)) == pytest.approx({20: 3, 40: 24, 80: 73} | median)
    assert len(reading.samples) == 1
    assert "psd_row_left_out" not in [warning["code"] for warning in reading.warnings]
    assert read_text(SAME_CURVE[name], reading.chosen).curve == reading.curve


def test_a_certificate_raises_no_doubt_but_its_open_ends():
    text = "APS,72\n0-20 um,2\n0-40 um,16\n0-80 um,58\n0-105 um,78\n0-149 um,94\nABD,0.8"
    reading = read_text(text, {})
    assert reading.d50_um == 72
    assert [warning["code"] for warning in reading.warnings] == ["psd_open_fine", "psd_open_coarse"]


@pytest.mark.parametrize(
    "text",
    [
        "Sieve (µm),wt %\n+150,10\n+75,30\n+45,60\n-45,0",
        "Sieve (µm),Weight (g)\n+150,1\n+75,3\n+45,6\nPan,0",
        "Size (µm),% retained,Cum. %\n>150,10,10\n>75,30,40\n>45,60,100",
    ],
)
def test_a_stack_of_sieves_stays_per_class(text):
    assert read_text(text, {}).mass_pct == [60, 30, 10]


@pytest.mark.parametrize(("title", "scale"), [("Passing (%)", 1), ("Passing", 100)])
def test_small_values_follow_their_header(title, scale):
    reading = read_text(f"Size (um),{title}\n15,0.035\n20,0.186\n25,0.586", {})
    assert reading.curve[1] == pytest.approx([scale * n for n in (0.035, 0.186, 0.586)])
