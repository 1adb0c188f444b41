"""Invented layouts. Every expected value is recomputed by hand from the table above it."""

import math
from itertools import pairwise

import pytest

from ciclone_tui.base.notices import describe
from ciclone_tui.imports.sizes.reader import read_text

# One dust throughout: 10, 20, 40 and 30 % between edges at 45, 90, 180, 355 and 710 µm.
EDGES = (45, 90, 180, 355, 710)
SIZES = [math.sqrt(low * high) for low, high in pairwise(EDGES)]
MASSES = [10, 20, 40, 30]

SAME_DUST = {
    "sieves in grams": """Sieve analysis, lot 7
Sieve (µm);Retained (g)
710;0
355;75
180;100
90;50
45;25
Pan;0
Total;250""",
    "mesh beside aperture, with every derived column": """\
No.,Mesh,Aperture (mm),Sieve mass (g),Sieve + sample (g),Retained (g),\
% retained,Cum. % retained,% passing
1,25,0.710,400,400,0,0,0,100
2,45,0.355,390,465,75,30,30,70
3,80,0.180,380,480,100,40,70,30
4,170,0.090,370,420,50,20,90,10
5,325,0.045,360,385,25,10,100,0
6,Pan,,300,300,0,0,100,0""",
    "the pan named only in the mesh column": """\
Peneira;Abertura (µm);Massa retida (g)
25;710;0
45;355;7,5
80;180;10
170;90;5
325;45;2,5
Fundo;-;0""",
    "Tyler mesh alone": "Malha Tyler;% retida\n24;0\n42;30\n80;40\n170;20\n325;10\nFundo;0",
    "numbered sieves": "Sieve,Retained %\nNo. 25,0\nNo. 45,30\nNo. 80,40\nNo. 170,20\nNo. 325,10",
    "mesh ranges": "Tyler mesh;% mass\n-24+42;30\n-42+80;40\n-80+170;20\n-170+325;10",
    "ranges": "Size range (um),Mass %\n45-90,10\n90-180,20\n180-355,40\n355-710,30",
    "ranges in words": "Faixa (µm);Massa (%)\n45 a 90;10\n90 a 180;20\n180 a 355;40\n355 a 710;30",
    "ranges with spaces and units": "45 – 90 µm  10 %\n90 – 180 µm  20 %\n"
    "180 – 355 µm  40 %\n355 – 710 µm  30 %",
    "ranges with open ends": "Size (µm)\twt%\n<45\t0\n45-90\t10\n90-180\t20\n180-355\t40\n"
    "355-710\t30\n>710\t0",
    "minus and plus": "Size (µm),Mass %\n+710,0\n-710+355,30\n-355+180,40\n-180+90,20\n"
    "-90+45,10\n-45,0",
    "two edge columns": "From (µm),To (µm),Volume (%)\n45,90,10\n90,180,20\n180,355,40\n355,710,30",
    "edges and centres": "Lower (um),Upper (um),Mean size (um),Volume %\n45,90,67.5,10\n"
    "90,180,135,20\n180,355,267.5,40\n355,710,532.5,30",
    "passing": "Size (µm),Passing (%)\n45,0\n90,10\n180,30\n355,70\n710,100",
    "passing, falling, as fractions": "d [mm];Q3\n0,71;1\n0,355;0,7\n0,18;0,3\n0,09;0,1\n0,045;0",
    "passing, with less-than signs": "Size (µm),%\n<45,0\n<90,10\n<180,30\n<355,70\n<710,100",
    "retained": "Abertura (µm);Retido acumulado (%)\n"
    "710;0\n355;30\n180;70\n90;90\n45;100\nFundo;100",
    "retained grams": "Sieve (µm),Cumulative retained (g)\n710,0\n355,75\n180,175\n90,225\n45,250\n"
    "Pan,250",
    "oversize": "Size (µm),Oversize (%)\n45,100\n90,90\n180,70\n355,30\n710,0",
    "fractions": "Upper size (µm),Mass fraction\n45,0\n90,0.1\n180,0.2\n355,0.4\n710,0.3",
    "number beside volume": "Upper size (µm),Number (%),Volume (%)\n45,0,0\n90,75,10\n180,19,20\n"
    "355,5,40\n710,1,30",
    "along rows": "Size (µm),45,90,180,355,710\nUndersize (%),0,10,30,70,100",
    "a header of two lines": "Report 12\n\nSize;Volume;Undersize\n(µm);(%);(%)\n45;0;0\n90;10;10\n"
    "180;20;30\n355;40;70\n710;30;100",
    "a line break in the header": '"Size\n(µm)","Passing\n(%)"\n'
    "45,0\n90,10\n180,30\n355,70\n710,100",
    "comments": "# by hand\n# size_um passing_pct\n45 0\n90 10\n# 100, 12\n180 30\n355 70\n710 100",
    "aligned with spaces": "Upper size (um)    Volume in class (%)\n   45    0\n   90   10\n"
    "  180   20\n  355   40\n  710   30",
    "a page break": "Size (µm),Passing (%)\n45,0\n90,10\n180,30\n\nPage 2\nSize (µm),Passing (%)\n"
    "355,70\n710,100",
    "wrapped side by side": "Upper size (µm),Volume %,Upper size (µm),Volume %\n22,0,180,20\n"
    "45,0,355,40\n90,10,710,30",
    "markdown": "| Size (µm) | Passing (%) |\n|---|---|\n| 45 | 0 |\n| 90 | 10 |\n| 180 | 30 |\n"
    "| 355 | 70 |\n| 710 | 100 |",
    "mixed units": "Sieve,Retained (g)\n1.18 mm,0\n710 µm,0\n355 µm,3\n180 µm,4\n90 µm,2\n45 µm,1\n"
    "pan,0",
    "thousands": "Abertura (µm);Retido (g)\n1.000;0\n710;0\n355;1.500,0\n180;2.000\n90;1.000\n"
    "45;500,0\nFundo;0",
    "values first": "Passing (%),Size (µm)\n0,45\n10,90\n30,180\n70,355\n100,710",
    "edges settled by the stated median": "D50;252,8\n\nDiâmetro (µm);Volume (%)\n45;10\n90;20\n"
    "180;40\n355;30\n710;0",
    "statistics below": "Sieve (µm),Retained (g)\n710,0\n355,3\n180,4\n90,2\n45,1\nPan,0\n\n"
    "D50 (µm),252.8\nMean,280",
    "quoted decimal commas": 'Size (mm),Passing (%)\n"0,045",0\n"0,09",10\n"0,18",30\n"0,355",70\n'
    '"0,71",100',
    "values between their edges": "Size (µm),Volume in %\n"
    "45,\n,10\n90,\n,20\n180,\n,40\n355,\n,30\n710,",
    "weights before and after": "Sieve (µm),Before (g),After (g),Net (g)\n"
    "710,410,410,0\n355,400,403,3\n180,380,384,4\n90,370,372,2\n45,375,376,1\nPan,300,300,0",
    "dashes for nothing": "Sieve (µm);Retained (%)\n710;-\n355;30\n180;40\n90;20\n45;10\nPan;-",
}


def codes(reading):
    assert all(map(describe, reading.warnings))
    return [warning["code"] for warning in reading.warnings]


@pytest.mark.parametrize("name", SAME_DUST)
def test_one_dust_in_many_layouts(name):
    reading = read_text(SAME_DUST[name], {})
    assert reading.mass_pct == pytest.approx(MASSES)
    assert reading.diameter_um == pytest.approx(SIZES, rel=1e-3)
    assert reading.d50_um == pytest.approx(math.sqrt(180 * 355), rel=1e-4)
    assert (len(reading.samples), codes(reading)) == (1, [])


@pytest.mark.parametrize("name", SAME_DUST)
def test_how_it_was_read_can_be_given_back_as_the_choices(name):
    reading = read_text(SAME_DUST[name], {})
    assert read_text(SAME_DUST[name], reading.chosen) == reading


TWO_SAMPLES = {
    "columns": "size_um,A,B\n40,0,0\n20,70,40\n10,30,60\npan,0,0",
    "numbers for names": "Sieve (µm),101,102\n40,0,0\n20,70,40\n10,30,60\npan,0,0",
    "records": "Sample,pan,10,20,40\nA,0,30,70,0\nB,0,60,40,0",
    "side by side": "A,,,B\nSize (µm),Passing %,,Size (µm),Passing %\n10,0,,10,0\n20,30,,20,60\n"
    "40,100,,40,100",
    "merged names": ",A,,B,\nSize (µm),Volume %,Passing %,Volume %,Passing %\n10,0,0,0,0\n"
    "20,30,30,60,60\n40,70,100,40,100",
    "blocks": "A\nSize (µm),Passing %\n10,0\n20,30\n40,100\n\nB\nSize (µm),Passing %\n10,0\n20,60\n"
    "40,100",
    "one under another": "Sample,Size (µm),Passing %\nA,10,0\nA,20,30\nA,40,100\nB,10,0\nB,20,60\n"
    "B,40,100",
}


@pytest.mark.parametrize("name", TWO_SAMPLES)
def test_several_samples(name):
    first, second = (read_text(TWO_SAMPLES[name], choices) for choices in ({}, {"sample": "2"}))
    assert (first.mass_pct, second.mass_pct) == ([30, 70], [60, 40])
    assert second.diameter_um == pytest.approx([200**0.5, 800**0.5], rel=1e-3)
    assert len(set(first.samples)) == 2
    assert "psd_several_samples" in codes(first)
    assert "psd_several_samples" not in codes(second)
    assert read_text(TWO_SAMPLES[name], second.chosen).mass_pct == [60, 40]


@pytest.mark.parametrize("separator", ["\t", ";", " ", "   ", " ; ", "|", ": "])
@pytest.mark.parametrize("mark", ".,")
def test_two_bare_columns(separator, mark):
    text = "0.5 15\n2 45.5\n7.25 39.5\n".replace(".", mark).replace(" ", separator)
    reading = read_text(text, {})
    assert (reading.diameter_um, reading.mass_pct) == ([0.5, 2, 7.25], [15, 45.5, 39.5])
    assert {"psd_unit_assumed", "psd_sizes_assumed"} <= set(codes(reading))


@pytest.mark.parametrize(
    "text", ["1,10\n2,20\n3,30\n4,40", "1, 10\n2, 20\n3, 30\n4, 40", "1 2 3 4\n10 20 30 40"]
)
def test_bare_sizes_that_look_like_row_numbers(text):
    reading = read_text(text, {})
    assert (reading.diameter_um, reading.mass_pct) == ([1, 2, 3, 4], [10, 20, 30, 40])
    assert "psd_values_assumed" in codes(reading)


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("Size,Passing %\n10,0\n20,30\n40,100", "psd_unit_assumed"),
        ("Mesh,Passing %\n10,100\n20,30\n35,0", "psd_mesh_series"),
        ("Size (µm),Volume %\n10,30\n20,50\n40,20", "psd_sizes_assumed"),
        ("Size (µm),A\n10,20\n20,50\n40,85", "psd_values_assumed"),
        ("Size (mm);Passing %\n1.180;0\n2.360;30\n4.750;100", "psd_mark_assumed"),
        ("Mean size (µm),Mass %\n10,30\n200,50\n30,15\n40,5", "psd_sorted"),
        ("Sieve (µm),Retained (g)\n90,5\n45,7\nPan,1\nTotal,15", "psd_total_differs"),
        ("Sieve (µm),Retained (g)\n90,5\n63,2\n45,7\nLoss,1", "psd_row_left_out"),
        ("Sieve (µm),Retained (g)\n90,5\n63,\n45,7\nPan,1", "psd_blank_as_zero"),
        ("Sieve (µm),Retained (g)\n90,5\n63,2\n45,7", "psd_no_pan"),
        ("D50 = 31 µm\nSize (µm),Passing %\n10,0\n20,50\n40,100", "psd_differs"),
        ("Size (µm),Passing %\n10,20\n20,50\n40,100", "psd_open_fine"),
        ("Size (µm),Passing %\n10,0\n20,50\n40,80", "psd_open_coarse"),
        ("Size (µm),Passing %\n10,0\n20,50\n40,80", "psd_beyond_table"),
        ("Size (mm),Passing %\n10,0\n20,50\n40,100", "psd_unusual_median"),
        ("Size (µm),Mass %\n<5,10\n10,50\n20,30\n40,10", "psd_edges_assumed"),
        ("Size (µm),Passing %\n1,0.1\n3,0.3\n5,0.6", "psd_small_percents"),
        ("Size (µm),Passing %\n1,0.1\n3,0.3\n5,1", "psd_fractions_assumed"),
        ("Size (x10 µm),Passing %\n1,10\n3,30\n5,100", "psd_scaled"),
        ("Sieve (µm),Residue %\n200,1\n90,12\n45,35\n32,52", "psd_values_assumed"),
        ("Upper size (µm),Passing %\n10,10\n20,60\n40,30", "psd_values_assumed"),
        ("Size (µm),wt %\n<10,10\n<20,60\n<40,30", "psd_values_assumed"),
        ("Sieve,Retained %\n20,5\n35,20\n60,40\n100,33\nPan,2", "psd_unit_assumed"),
        ("Radius (µm),Mass %\n1,50\n3,20\n5,30", "psd_radius"),
        ("Diâmetro aerodinâmico (µm);Massa (%)\n1;50\n3;20\n5;30", "psd_aerodynamic"),
        ("Mean size (µm),Mass %\n10,30\n20,50\n40,19", "rescaled"),
        ("Distribution base\tNumber\n\nSize (µm)\tq (%)\n10\t30\n20\t50\n40\t20", "psd_by_number"),
    ],
)
def test_each_doubt_is_named(text, code):
    assert code in codes(read_text(text, {}))


def test_counts_become_mass_by_the_cube_of_the_size():
    reading = read_text("Mean size (µm),Count\n1,800\n2,100\n4,25", {})
    assert reading.mass_pct == [25, 25, 50]
    assert "psd_by_number" in codes(reading)


def test_phi_sizes():
    reading = read_text("phi,Weight retained (g)\n-1,0\n0,1\n1,3\npan,0", {})
    assert reading.mass_pct == [75, 25]
    assert reading.diameter_um == pytest.approx([1000 / 2**0.5, 1000 * 2**0.5], rel=1e-3)


def test_a_pan_named_in_another_column_keeps_its_mass():
    reading = read_text("Mesh;Opening (µm);Retained (g)\n170;90;0\n230;63;3\n325;45;1\nPan;;4", {})
    assert (reading.mass_pct, reading.diameter_um[0]) == ([50, 12.5, 37.5], 22.5)


def test_each_choice_overrides_what_was_detected():
    text = "Size (µm);A;B\n1.000;20;1\n2.000;30;1\n4.000;50;2"
    assert read_text(text, {"unit": "mm"}).diameter_um == [1000, 2000, 4000]
    assert read_text(text, {"decimal": "comma"}).diameter_um == [1000, 2000, 4000]
    assert read_text(text, {"sizes": "upper"}).diameter_um == [0.5, 1.414, 2.828]
    assert read_text(text, {"sizes": "lower"}).diameter_um == [1.414, 2.828, 5.657]
    assert read_text(text, {"values": "passing"}).mass_pct[:3] == [20, 10, 20]
    assert read_text(text, {"value_column": 3, "values": "amounts"}).mass_pct == [25, 25, 50]
    assert read_text(text, {"size_column": 2, "values": "amounts"}).diameter_um == [20, 30, 50]
    assert read_text(text, {"unit": "", "sample": None}) == read_text(text, {})
