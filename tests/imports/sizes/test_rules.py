"""The smallest file that needs each of the reader's lesser rules. `|` stands for a line break.

Every expected value is recomputed by hand from its table.
"""

import pytest

from ciclone_tui.base.errors import InputError
from ciclone_tui.imports.sizes.reader import from_parameters, read_text
from tests.imports.sizes.test_arithmetic import codes, edges_of

INF = float("inf")


def parted(text):
    """A text may end in choices, as in ` & unit=mm`."""
    text, *choices = text.split(" & ")
    return text.replace("|", "\n"), dict(choice.partition("=")[::2] for choice in choices)


def read(text):
    return read_text(*parted(text))


EDGES = {
    "a;%|Gravel >2mm;5|Sand 2mm-0.063mm;45|Clay <0.063mm;50": [(0, 63), (63, 2000), (2000, INF)],
    "a;b|Cut 1 [9-4 µm] %;20|Cut 2 [4-2 µm] %;30|Cut 3 [2-1 µm] %;50": [(1, 2), (2, 4), (4, 9)],
    "Sieve (mm);Mass (g)|0.15;0|0.038;6|<0.04;2": [(0, 38), (38, 150)],
    "Size (µm);%|+40;10|40;40|20;50": [(0, 20), (20, 40), (40, INF)],
    "phi;Cumulative %|-1;0|0;60|1;100": [(500, 1000), (1000, 2000)],
    "Tyler mesh;Cumulative %|100;0|200;30|0;100": [(0, 75), (75, 150)],
    "a;Cumulative %|#100;0|#200;30|#400;100": [(38, 75), (75, 150)],
    "Size (µm)  Passing in %|10  0 %|20  40 %|40  100 %": [(10, 20), (20, 40)],
    "µm;%|10;20|20;50|>20;30": [(0, 10), (10, 20), (20, INF)],
    "µm;%|<10;40|>10;60": [(0, 10), (10, INF)],
    "µm;%|10-20;40|20+;60": [(10, 20), (20, INF)],
    "µm;%|Pan;10|10-20;40|20-40;50": [(0, 10), (10, 20), (20, 40)],
    "µm;%|10 um-20;40|20 um-40;60": [(10, 20), (20, 40)],
    "µm;%|+40;10|20;40|10;50 & sizes=lower": [(10, 20), (20, 40), (40, INF)],
    "From (µm);To (µm);%|1;2;20|2;4;30|4;;50": [(1, 2), (2, 4), (4, INF)],
    "Min (µm);Max (µm);%|1;2;40|3;4;60": [(1, 2), (3, 4)],
    "Size (µm);Passing %|5-10;20|10-20;100": [(5, 10), (10, 20)],
    "Size (µm);Oversize %|5-10;100|10-20;30": [(5, 10), (10, 20)],
    "Mean size (µm);Cumulative %|5;20|10;70|20;100": [(5, 5), (10, 10), (20, 20)],
    "Size (µm);% retained|40;0|20;70|10;30": [(10, 20), (20, 40)],
    "Size (µm);Volume %|0;0|10;70|20;30": [(0, 10), (10, 20)],
    "Size (µm);Volume %;Cumulative %|5;20;20|10;50;70|20;30;100": [(0, 5), (5, 10), (10, 20)],
    "Tyler mesh;Retained (g)|100;0|200;3|0;1": [(0, 75), (75, 150)],
    "Sieve;Passing %|#100;100|#200;40|#400;0": [(38, 75), (75, 150)],
    "Sieve;Passing %|100;100|200;40|400;0": [(38, 75), (75, 150)],
    "Sieve;Passing %|2;100|1.1;40|0.5;0": [(500, 1100), (1100, 2000)],
    "a;Passing %|2 mm;100|1 mm;40|0.5 mm;0": [(500, 1000), (1000, 2000)],
    "[m];Passing %|0.002;100|0.001;0": [(1000, 2000)],
    "Opening;Passing %|3 in;100|2 in;0": [(50800, 76200)],
    "Mesh (mm);Passing %|8;100|4;0": [(4000, 8000)],
    "phi;Passing %|-1;100|0;40|1;0": [(500, 1000), (1000, 2000)],
    "< 10 20|< 20 100": [(0, 10), (10, 20)],
    ";Passing|Size (µm);%|10;0|20;40|40;60": [(10, 20), (20, 40), (40, INF)],
    "Size (µm)|10;0|20;40|40;100": [(10, 20), (20, 40)],
    "Size (µm);A|10;0|20;0.4|40;0.6 & values=passing": [(10, 20), (20, 40), (40, INF)],
    "Size (µm);dV/dlogD|1-2;5|2-4;5|4-8;5": [(1, 2), (2, 4), (4, 8)],
    "Size (µm);dV/dlogD|<1;5|2;5|4;5": [(0.5, 0.5), (2, 2), (4, 4)],
    "Size (µm);dV/dlogD|0;0|1;5|2;5|4;5": [(1, 1), (2, 2), (4, 4)],
    "Size (µm);dV/dlogD|1;5|2;5|4;5 & sizes=upper": [(0, 1), (1, 2), (2, 4)],
    "Upper size (um);1;2;4;8|Lot;C1;C2;C3;C4|A;10;20;60;10": [(0, 1), (1, 2), (2, 4), (4, 8)],
    "Sieve (µm);Retained (g)|90;3|45;1|Pan;2||40;7|20;9": [(0, 45), (45, 90), (90, INF)],
}


@pytest.mark.parametrize("text", EDGES)
def test_the_classes(text):
    assert [(round(a, 6), round(b, 6)) for a, b in edges_of(read(text))] == EDGES[text]


WHOLE = "1;9000|2;4000|4;700|8;30"
MEANINGS = {
    "d / m;q3 (m⁻¹)|1e-6;3|2e-6;9|3e-6;4": {"values": "density", "unit": "m"},
    "Scan;Diameter;20;40;80;Mode (nm)|1;;20;50;30;40": {"unit": "nm"},
    "Lot;Mean (um);2;6;11;20|A;7.1;0;40;80;100|B;8.2;0;30;70;100": {"sizes": "edges"},
    f"Mean size (µm);A|{WHOLE}": {"values": "number"},
    f"Basis;mass|Mean size (µm);A|{WHOLE}": {"values": "number"},
    "Basis;mass|Mean size (µm);A|1;9.5|2;40|4;7": {"values": "amounts"},
    "Counter, in mg/m3|Mean size (µm);A|1;9.5|2;40|4;7": {"values": "amounts"},
    "Mean size (µm);Weight|1;9|2;40|4;7": {"values": "amounts"},
    "Mean size (µm);Weight|1;20|2;40|4;70": {"values": "amounts"},
    "Size (µm);wt %|1;20|2;40|4;70": {"values": "passing"},
    "Size (µm);A|<45;8|45;30|90;7": {"values": "amounts"},
    "Size (µm);Density|1;0|2;50|3;50|4;0.5|5;9": {"values": "log-density"},
    "Size (µm);Density|10;0|20;5|30;5|40;0": {"values": "density"},
    "Size (µm);Density|10;20|20;50|30;30": {"values": "per-class"},
    "Size (µm);Cumulative density|10;20|20;50|30;90": {"values": "passing"},
    "Units;dV/dD|Size (µm);A|10;3|20;9|30;4": {"values": "density"},
    "Units;dV/dlogD|Size (µm);A|10;3|20;9|30;4": {"values": "log-density"},
    "Units;dV/dlogD|Size (µm);A|10;30|20;60|30;10": {"values": "per-class"},
    "Size (µm);g|+150;1|+75;3|+45;6|-45;2": {"values": "amounts"},
    "Size (µm);Passing %|<20;10|<40;30|<80;60": {"values": "passing"},
    "Size;dN/dlogDp|50;3|100;9|200;4": {"unit": "nm"},
    "Size;dN/dlogDp|5;3|10;9|20;4": {"unit": "um"},
    "Units;dN/dlogDp|Flow in um|Size;A|50;3|100;9|200;4|Diameter in nm": {"values": "log-density"},
    "D50 (mm);0.02|Size (µm);Volume %|10;20|20;60|40;20": {"sizes": "centres"},
    "D50;14.1|Size (µm);Volume %|10;20|20;60|40;20": {"sizes": "upper"},
    "D50;27|Size (µm);Volume %|10;20|20;60|40;20": {"sizes": "centres"},
    "Size (µm);Total;A|1;50;20|2;30;50|4;20;30": {"value_column": 3},
    "Size (µm);Total|1;50|2;30|4;20": {"value_column": 2},
    "Passing %;a|0;10|30;20|60;50|100;100": {"size_column": 2},
    "Passing %;a|0;10|30;20|60;50|100;100 & size_column=1": {"size_column": 1},
    "a;b;c|1;2;20|2;3;50|3;5;20|5;9;10": {"sizes": "edges"},
    "Size (µm);1;2;4|5;20;30;50 & layout=rows": {"layout": "rows"},
    "Size (µm);A;B|10;1;2|20;5;3|40;4;5 & basis=number": {"values": "number"},
}


@pytest.mark.parametrize("text", MEANINGS)
def test_what_the_columns_are_taken_for(text):
    assert MEANINGS[text].items() <= read(text).chosen.items()


PERCENTILES = {
    "D10;2|D50;20|D90;50||;;Passing %|1;80;100|2;40;80|3;20;50|4;9;20|5;4;0": 20,
    "d10;d50;% <;1;10;100;1000|8;20;Size;0.1;16;99;100|9;22;Size;0.1;14;98;100": 20,
    "Lot;D10;D50;D90;45;63;90;125;180|A;2;20;50;9;8;1;3;2": 20,
    "D10 (mm);D50 (µm)|0.002;20": 20,
    "D10 (mm);D50 (mm);D90 (mm)|0.002;0.02;0.05": 20,
    "Sizes in mm|D10;D50;D90|0.002;0.02;0.05": 20,
    "D10;D50;D90|0.002;0.02;0.05 & unit=mm": 20,
    "D10;D50;D90|2;20;": 20,
    "x [mm] at Q3 = 10 %;0.002|x [mm] at Q3 = 50 %;0.02": 20,
    "Lot;50%;90%|A;20;50": 20,
    "Lot;D10;D50;D90|A;2;20;50|Lot;D10;D50;D90|B;3;30;60": 20,
    "D10;2|D50;20|D90;50||a;b|7;1|9;4|15;2": 20,
}


@pytest.mark.parametrize("text", PERCENTILES)
def test_a_median_from_percentiles(text):
    assert read(text).d50_um == pytest.approx(PERCENTILES[text])


# Each text, with a warning that it raises; or, after a minus, one that it must not.
WARNINGS = [
    ("Run;D50 (um);Gain (mg)|a;10;1|b;5.6;2|c;3.2;3|e;0;1", "psd_physical_assumed"),
    ("a;Passing %|2 mm;100|1 mm;40|0.5 mm;0", "-psd_unit_assumed"),
    ("Sieve (µm);Retained (g)|90;3|63;5|45;1|Pan;2|D50;70", "-psd_row_left_out"),
    ("Size (µm);90;63;45;Pan;Lot 7|Retained (g);3;5;1;2;9", "psd_row_left_out"),
    ("D50 (mm);0.02|Size (µm);Passing %|10;0|20;50|40;100", "-psd_differs"),
    ("Sieve (µm);Retained (g)|90;3|63;5|45;1|Boden;2", "psd_pan_assumed"),
    ("Sieve (µm);Retained (g)|90;3|63;5|45;1|Boden;9", "psd_row_left_out"),
    ("Sieve (µm);Retained (g)|90;3|63;5|45;1|Boden;400", "psd_row_left_out"),
    ("Sieve (µm);Retained (g)|90;3|63;5|45;1|Pan;2|;11", "-psd_total_differs"),
    ("Sieve (µm);Retained (g)|90;3|63;5|45;1|Pan;2|Remark;n/a;7", "-psd_row_left_out"),
    ("Sieve (µm);Retained (g)|90;3|63;5|45;1|Pan;2", "-psd_no_pan"),
    ("From (µm);To (µm);Retained (g)|45;63;3|63;90;5|90;125;1", "-psd_no_pan"),
    ("Sieve (µm);Passing %|90;100|63;50|45;20|Total;100", "-psd_total_differs"),
    ("Sieve (µm);Passing %|90;100|63;50|45;20|Rest;7", "-psd_pan_assumed"),
    ("Sieve (µm);Retained %|90;30|63;50|45;19|;99", "rescaled"),
    ("Mean size (µm);%|1;30|2;50|4;19|Dust;1.7", "psd_row_left_out"),
    ("Mean size (µm);%|1;25.125|2;49.750|4;25.125", "-psd_mark_assumed"),
    ("Mean size (µm);%|1.125;50|2.5;50|Lot;2,5;3,5;4,5", "-psd_mark_assumed"),
    ("Mean size (µm);Mass %|1;40|2;60", "-psd_values_assumed"),
    ("Size (µm);A|Pan;10|1;20|2;30|4;40", "-psd_values_assumed"),
    ("Size (µm);Passing %|<20;10|<40;30|<80;60", "-psd_values_assumed"),
    ("Size (µm);Passing|1;0|2;0.3|4;0.6", "-psd_small_percents"),
    ("Size (µm);%|10;20|20;50|>30;30", "psd_edges_assumed"),
    ("Sizes in µm|a;Passing %|50;0|100;40|200;100", "-psd_unit_assumed"),
    ("Sizes in µm|a;Passing %|5;0|10;40|20;100", "psd_unit_assumed"),
    ("Sizes in µm|Sieve;Passing %|55;0|110;40|220;100", "psd_unit_assumed"),
    ("a;Passing %|50;0|100;40|200;100||Sizes in µm", "-psd_unit_assumed"),
    ("a;g|250;0|125;3|90;5|63;1|Pan;2", "-psd_unit_assumed"),
    ("a;Passing %|250;100|125;70|90;30|63;0", "psd_unit_assumed"),
    ("Mesh;Passing %|100;100|200;0", "-psd_mesh_series"),
    ("D50;20|Size;Passing %|10;0|20;50|40;100", "psd_unit_assumed"),
    ("D10;D50;D90|2;20;50", "psd_unit_assumed"),
    ("D10 (µm);D50 (µm)|2;20", "-psd_unit_assumed"),
    ("D10;D50|2;20 & unit=um", "-psd_unit_assumed"),
    ("D10;D50|2.125;20", "psd_mark_assumed"),
    ("D10;D50;D90|2.125;20.5;50", "-psd_mark_assumed"),
    (
        "D50;70|Size (µm);Passing %|10;0|20;50|40;100||Size (µm);Passing %|35;0|70;50|140;100",
        "-psd_differs",
    ),
    ("D16;90|D50;0|Size (µm);Passing %|10;0|20;50|40;100", "-psd_differs"),
    ("Units;dN/dlogDp|Size (µm);A|10;3|20;9|30;4", "psd_by_number"),
    ("Counter|Basis;volume|Mean size (µm);%|1;20|2;50|4;30", "-psd_mass_assumed"),
    ("Units;dw/dlogD|Size (µm);A|10;3|20;9|30;4", "psd_mass_assumed"),
    ("Mean size (µm);%|1;20|2;50|4;30 & basis=number & values=per-class", "psd_by_number"),
    ("Size (µm);Passing %;b|10;0;20|20;40;50|40;100;30", "psd_several_samples"),
    ("Size (µm);Passing %|10;0|20;40|40;100||7;1;3|9;4;3|15;2;3", "psd_left_out"),
    ("Size (µm);Passing %|10;0|20;40|40;100||a;1;3|b;4;3|c;2;3", "-psd_left_out"),
    ("Size (µm);Passing %|10;0|20;40|40;100||7;1;3|9;4;3", "-psd_left_out"),
]


@pytest.mark.parametrize(("text", "code"), WARNINGS)
def test_a_warning_is_raised_only_where_it_is_due(text, code):
    assert (code.lstrip("-") in codes(read(text))) != code.startswith("-")


NAMES = {
    "Size (µm);Dish (g);Net (g)|90;1.3;0.3|45;6;5|Pan;3;2": ["Net (g)"],
    "Size (µm);A (g);B (g)|90;1.3;0.3|45;6;5|Pan;3;2": ["B (g)"],
    "Mean size (µm);A;B|100;10;10|101;20;20|102;40;40|103;20;20|104;10;10": ["A", "B"],
    "Size (µm)|1;20;30|2;50;50|4;30;20|Name;ash;soot": ["ash", "soot"],
    "ash;soot|||||||||;|Size (µm);;|1;20;30|2;50;50|4;30;20": ["soot", "2"],
    "Lot;Size (µm);1;2;4|A;dN/dlogDp;3;9;4|B;dN/dlogDp;3;7;4": ["A", "B"],
    "Size (µm);A;B;C|1;20;;30|2;50;;50|4;30;;20": ["A", "B", "C"],
    "Size (µm);A;Size (µm);B|1;20;1;30|2;50;2;50|4;30;4;20": ["A", "B"],
    "Size (µm);A;20 µm cut|1;20;30|2;50;50|4;30;20": ["A", "20 µm cut"],
    "Size (µm);A|1;20|2;50|4;30||Diameter (mm);B|1;30|2;50|4;20": ["A", "B"],
    "Size (µm);A (g);B (g)|90;1;3|63;2;4|45;5;7|Pan;3;5": ["A (g)"],
    "Size (µm);A (g);B (g)|125;10;80|90;11;82|63;12;79|45;11;85|Pan;10;81": ["A (g)", "B (g)"],
    "Size (µm);A %;B|1;20;30|2;50;50|4;30;20": ["A %", "B"],
    "Size (µm);A (g);No.|180;3;1|125;5;2|90;9;3|63;2;4|45;1;5": ["A (g)"],
}


@pytest.mark.parametrize("text", NAMES)
def test_the_samples_and_their_names(text):
    assert read(text).samples == NAMES[text]


REFUSALS = {
    "Size (µm);dV/dlogD|0;7|1;0|2;0|4;0": "psd_no_table",
    "a;b;c|45;7;1|63;x1;3|90;4;2|125;7;9|180;1;4||Lot;12;3;8": "not_a_number",
    "Size (µm);b|3;7|7;x1|8;4||Lot;12;3;8": "not_a_number",
    "Size (µm);Mass %|1;30|2;=A1*3|4;30": "psd_error_cell",
    "Size (µm);Mass %|1;#REF!|2;#REF!|4;30": "psd_error_cell",
    "Size (µm);Mass %|1;0|2;0|4;0": "psd_no_values",
    "Size (µm);Mass %|1;30|2;70 & value_column=1": "psd_no_values",
    "Size (µm);Mass %|1;30|2;70 & value_column=9": "psd_no_values",
    "Size;g|1-2 um;3|2-500 um;5|500 um-1 mm;2": "psd_bad_size",
    "Size (µm);%|1.500;30|900;40|2.500;20|3.000;10": "psd_out_of_order",
    "Size (µm);Passing (g)|0;0|10;3|20;9": "psd_no_total",
    "Mean size (µm);Cumulative %|5;20|10;50|20;80": "psd_not_100",
    "Size (µm);dV/dlogD|1;5|2;5": "psd_no_table",
    "Size (µm);Volume|Pan;20|2;40|4;7": "psd_not_100",
    "Basis;mass|Size (µm);%|1;9|2;40|4;7": "psd_not_100",
    "Size (µm);%|1;9|2;40|4;7 & size_cells=A2:A4 & value_cells=B2:B4": "psd_not_100",
    "Size (µm);%|1;9000|2;4000|4;700": "psd_not_100",
    "Size (µm);A|100;9000|200;400|400;700": "psd_not_100",
    "D10;D50;D90|2;n/a;50": "not_a_number",
    "D10;D50;D90|2;;": "psd_percentiles_order",
    "0-20 2, 0-40 15, 0-40 18, APS 72": "psd_certificate_order",
    "a|1|2|4 & value_cells=A2:A4": "missing",
    "a|1|2|4 & size_cells=A2:A4": "missing",
    " & size_cells=A2:A4": "psd_outside_sheet",
}


@pytest.mark.parametrize("text", REFUSALS)
def test_what_is_refused(text):
    with pytest.raises(InputError) as caught:
        read(text)
    assert caught.value.code == REFUSALS[text]


@pytest.mark.parametrize(
    ("given", "code"),
    [
        ({"d50_um": 5}, "missing"),
        ({"d10_um": 9, "d50_um": 5}, "psd_percentiles_order"),
        ({"classes": 20}, "missing_one_of"),
        ({"d63_um": 0.01, "exponent": 0.3}, "psd_too_wide"),
    ],
)
def test_parameters_that_make_no_dust(given, code):
    with pytest.raises(InputError) as caught:
        from_parameters(given)
    assert caught.value.code == code
