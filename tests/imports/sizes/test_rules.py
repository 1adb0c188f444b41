"""The smallest file that needs each of the reader's lesser rules. `|` stands for a line break.

Every expected value is recomputed by hand from its table.
"""

import io

import pytest

from ciclone_tui.base import limits
from ciclone_tui.base.case_fields import DUST_DENSITIES
from ciclone_tui.base.documents import clean_section
from ciclone_tui.base.errors import InputError
from ciclone_tui.imports.sizes.offers import carried_over, refusal_view
from ciclone_tui.imports.sizes.reader import CHOICES, from_parameters, read_text, sheets_in
from ciclone_tui.imports.sizes.reading import dust_density, physical_share
from ciclone_tui.imports.sizes.reshaping import reshaped
from tests.imports.sizes.test_arithmetic import codes, edges_of
from tests.imports.sizes.test_refusals import workbook

INF = float("inf")


def parted(text):
    """A text may end in choices, as in ` & unit=mm`."""
    text, *choices = text.split(" & ")
    return text.replace("|", "\n"), dict(choice.partition("=")[::2] for choice in choices)


def read(text):
    return read_text(*parted(text))


CHANNELS = "Upper size (um);1;2;4;8|Lot;C1;C2;C3;C4|A;10;20;60;10"
# Two classes end short of the next.
GAPPED = [(2**n, 2 ** (n + 1) - (n in (4, 6))) for n in range(11)]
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
    'Opening;%|2";0|1";70|Pan;30': [(0, 25000), (25000, 50800)],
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
    CHANNELS: [(0, 1), (1, 2), (2, 4), (4, 8)],
    "Sieve (µm);Retained (g)|90;3|45;1|Pan;2||40;7|20;9": [(0, 45), (45, 90), (90, INF)],
    "phi;%|2;20|1;30|0;30|-1;20 & sizes=lower": [
        (250, 500),
        (500, 1000),
        (1000, 2000),
        (2000, INF),
    ],
    "phi;%|-3;20|-2;50|-1;30 & sizes=lower": [(2000, 4000), (4000, 8000), (8000, INF)],
    "From (µm);To (µm);%|1;2;20|2;4;30|>4;;50": [(1, 2), (2, 4), (4, INF)],
    "Size (µm);Oversize %|5-10;90|10-20;30": [(0, 5), (5, 10), (10, 20)],
    "Size (µm);Oversize %|10;100|20;40": [(10, 20), (20, INF)],
    "Size (µm);Volume %|10;70|20;30|40;": [(10, 20), (20, 40)],
    "Size (µm);Volume %|10;|20;70|40;30": [(10, 20), (20, 40)],
    "Spec;Size;Passing %|0-5 %;10;0|30-50 %;20;40|95-100 %;40;100": [(10, 20), (20, 40)],
    "µm %|< 10 20|10-20 50|> 20 30": [(0, 10), (10, 20), (20, INF)],
    "Opening in mm  Cumulative passing|1  0|2  40|4  100": [(1000, 2000), (2000, 4000)],
    '"Size|(mm)";"Passing|%"|1;0|2;40|4;100': [(1000, 2000), (2000, 4000)],
    'Sieve;Passing %|3/4";100|1/2";40|3/8";0': [(9500, 12500), (12500, 19000)],
    "#;Size (mm);Passing %|1;2;0|2;4;40|3;8;100": [(2000, 4000), (4000, 8000)],
    'Sieve;%|3/4";100|3/8";70|#4;40|#10;0': [(2000, 4750), (4750, 9500), (9500, 19000)],
    'Mesh;Passing %|3/8";100|4;60|10;0': [(2000, 4750), (4750, 9500)],
    "Mesh;Passing %|80;100|100;70|140;40|200;0": [(75, 106), (106, 150), (150, 180)],
    "Mesh (µm);%|30;0|50;40|70;100": [(30, 50), (50, 70)],
    "5;|Lot;3|Size (µm);Volume %|10;|;70|20;|;30|40;": [(10, 20), (20, 40)],
    "Size (µm);Passing %;Lot|10;20;1|20;40;7|40;100;3": [(0, 10), (10, 20), (20, 40)],
    "µm;Cumulative %|<20;10|<40;30|>40;70": [(0, 20), (20, 40), (40, INF)],
    "Fraction;b|10 µm;20|20 µm;50|40 µm;30": [(10, 10), (20, 20), (40, 40)],
    "Retained on (µm);%|40;20|20;50|10;30 & sizes=lower": [(10, 20), (20, 40), (40, INF)],
    "ASTM, Tyler and DIN sieves|Mesh;Passing %|100;100|200;0": [(75, 150)],
    "Sieve (mm);Passing %|#100;100|#200;0": [(75, 150)],
    "Mesh;Passing %|150 µm;100|75 µm;0": [(75, 150)],
    "Mean size (µm);;Cumulative %|5;10;20|10;20;70|20;40;100": [(5, 10), (10, 20), (20, 40)],
    f"Gain;1;2;3;5;7|{CHANNELS}": [(0, 1), (1, 2), (2, 4), (4, 8)],
    f"Size error (um);3;1;2;1;4|{CHANNELS}": [(0, 1), (1, 2), (2, 4), (4, 8)],
    f"Size standards (um);1;2;3;5;7;9|{CHANNELS}": [(0, 1), (1, 2), (2, 4), (4, 8)],
    CHANNELS.replace("um", "mm"): [(0, 1000), (1000, 2000), (2000, 4000), (4000, 8000)],
    "Sieve (µm);g|Rest;2|45;5|90;0 & size_cells=A2:A4 & value_cells=B2:B4": [(0, 45), (45, 90)],
    "Sieve (µm);g|90;0|45;5|;2 & size_cells=A2:A4 & value_cells=B2:B4": [(0, 45), (45, 90)],
    "Size;%|1 mm-2;40|2 mm-4;60": [(1000, 2000), (2000, 4000)],
    'Sieve;Passing %|2";100|1";0': [(25000, 50800)],
    "Size (µm);wt %|-45;10|45-90;60|90-180;30": [(0, 45), (45, 90), (90, 180)],
    "Size (µm);wt %|90;30|45;60|-45;10": [(0, 45), (45, 90), (90, INF)],
    "Mesh;Cumulative %|100;0|200;30|Pan;100": [(0, 75), (75, 150)],
    "Size retained (cm);%|2;0|1;100 & sizes=lower": [(10000, 20000)],
    "Mesh;Passing %|4.8;100|2.4;40|0.6;0": [(600, 2400), (2400, 4800)],
    "4|10;0|20;40|40;70|80;100": [(10, 20), (20, 40), (40, 80)],
    "99|10;0|20;40|40;70|80;100": [(10, 20), (20, 40), (40, 80)],
    "Size;Volume|(mm);(%)|1;20|2;50|4;30": [(1000, 1000), (2000, 2000), (4000, 4000)],
    "a;%|10 µm;40|20 µm;30|40 µm;30||Lot;7;9": [(10, 10), (20, 20), (40, 40)],
    "µm %|45 - 90  40 %|90 - 180  60 %": [(45, 90), (90, 180)],
    "Upper size (µm);%;Upper size (µm);%|1;10;8;30|2;20;16;10|4;30;32;0": [
        (0, 1),
        (1, 2),
        (2, 4),
        (4, 8),
        (8, 16),
    ],
    "Size (µm);%|1-2;40|2-4;|4-8;60": [(1, 2), (4, 8)],
    '"Size|(µm)";"Oversize|%"|10;90|20;40|40;0': [(0, 10), (10, 20), (20, 40)],
    "Size (µm);Passing %|10;0||20;40||40;100": [(10, 20), (20, 40)],
    "Size (µm);%|1;20.5;7|2;49.5;8|4;30;9": [(1, 1), (2, 2), (4, 4)],
    CHANNELS.replace("1;2;4;8", "1 mm;2 mm;4 mm;8 mm").replace(" (um)", ""): [
        (0, 1000),
        (1000, 2000),
        (2000, 4000),
        (4000, 8000),
    ],
    "No.;Size (µm);g|Pan;20;3|b;45;7|c;90;0 & sizes=lower": [(20, 45), (45, 90)],
    "Size;Volume|(mm);%|1;0|2;50|4;50 & sizes=upper": [(1000, 2000), (2000, 4000)],
    "Sieve;Retained|;%|2;0|1.1;50|0.5;50": [(500, 1100), (1100, 2000)],
    "Mesh;Passing %|150 µm;100|75;0": [(75, 150)],
    "Spec;a;Passing %|0-5 %;10;0|30-50 %;20;40|95-100 %;40;100": [(10, 20), (20, 40)],
    "Mass fraction;A|0-10;20|10-20;50|20-40;30": [(0, 10), (10, 20), (20, 40)],
    "D10;2|D50;20|D90;50||µm;%|1-2;40|2-4;60 & values=percentiles & size_cells=A6:A7": [
        (1, 2),
        (2, 4),
    ],
    "#;1;2;4|A;0;40;100": [(1, 2), (2, 4)],
    "Sieve;A|1;20|2;50 & values=amounts": [(1000, 2000), (2000, INF)],
    "Size (µm);Passing %|10;0||20;40|||40;100": [(10, 20), (20, 40)],
    "Size (µm);Passing %|10;0|20;40|washed;twice|40;100": [(10, 20), (20, 40)],
    "Sieve (µm);7|45;1|63;5|90;3 & values=amounts": [(45, 63), (63, 90), (90, INF)],
    "D50;20|Size (µm);A|5;|Lot;3|10;|;70|20;|;30|40;": [(10, 20), (20, 40)],
    ";10-20;20-40;40-80;;D10;2|a;30;50;20;;D50;20": [(10, 20), (20, 40), (40, 80)],
    "a;%|Sand (63-250 µm);50|Silt (20-63 µm);30|Fines (<20 µm);20": [(0, 20), (20, 63), (63, 250)],
    "µm;Passing %;µm;Passing %|1;0;8;100|2;20|4;60": [(1, 2), (2, 4), (4, 8)],
    "µm;Passing %|1;0|2;20||Page 2|µm (continued);Passing %|4;60|8;100": [(1, 2), (2, 4), (4, 8)],
    "Sieve (µm);g|180;0|90;3|Pan;1|45;5": [(0, 45), (45, 90), (90, 180)],
    "Upper size (µm);dV/dlogD|1;5|2;5|4;5": [(0, 1), (1, 2), (2, 4)],
    "µm;Passing %|1;0|2;20||µm;Passing %|4;60|8;100": [(1, 2), (2, 4), (4, 8)],
    "Lot;3|Size (µm);Passing %|10;0|20;40|40;100": [(10, 20), (20, 40)],
    "a;Passing %|1;0|2;20|washed;twice|4;60|8;100": [(1, 2), (2, 4), (4, 8)],
    "Sieve (µm);7|45;1|63;5|90;3 & values=amounts & sizes=upper": [(0, 45), (45, 63), (63, 90)],
    "Min;Max;%|1;2;40|3;4;30|5;6;30": [(1, 2), (3, 4), (5, 6)],
    "µm;Volume %;Passing %|10;0;0|20;40;40|40;60;100 & size_cells=A2:A4 & value_cells=B2:B4": [
        (10, 20),
        (20, 40),
    ],
    "µm;;g" + "".join(f"|{low};{high};{low % 7}" for low, high in GAPPED): GAPPED,
    "From (µm);To (µm);%|1;2;20|2;4;20|4;8;20|8;16;40": [(1, 2), (2, 4), (4, 8), (8, 16)],
    "Size (µm);Passing %;Size (µm);Passing %|1;0;4;60||2;20;8;100": [(1, 2), (2, 4), (4, 8)],
    "µm;Passing %;µm;Passing %|1;0;4;60|2;20;8;100|;;Lot;7": [(1, 2), (2, 4), (4, 8)],
    "Sieve (µm);Retained %|125;10|90;30|63;45|45;15|Rest;15 & values=amounts": [
        (45, 63),
        (63, 90),
        (90, 125),
        (125, INF),
    ],
    "Sieve;Cumulative retained (g)|125;10|90;30|63;45|45;65|Pan;80 & unit=um": [
        (0, 45),
        (45, 63),
        (63, 90),
        (90, 125),
        (125, INF),
    ],
    "Sieve (µm);g|Rest;2|45;5|90;3|180;0 & size_cells=A2:A5 & value_cells=B2:B5": [
        (0, 45),
        (45, 90),
        (90, 180),
    ],
    "phi;Cumulative %|-1;0|0;60|1;90|Pan;100": [(0, 500), (500, 1000), (1000, 2000)],
    "Size (µm);Passing %|0;0|10;40|20;100": [(0, 10), (10, 20)],
    "µm;Passing %|10;0|20;|40;60|80;100": [(10, 40), (40, 80)],
    "µm;A|10;0|20;|40;60|80;100": [(10, 40), (40, 80)],
    "Size %|10 µm 40|20 µm 60": [(10, 10), (20, 20)],
    "Mean size (µm);%;Mean size (µm);%|1;10;4;30|2;20;8;40|;30;;70": [
        (1, 1),
        (2, 2),
        (4, 4),
        (8, 8),
    ],
    "3;1|Size (mm);Passing %|10;0|20;40|40;100": [(10000, 20000), (20000, 40000)],
    "Size %|1 mm 40|2 mm 60": [(1000, 1000), (2000, 2000)],
    "µm;Cumulative %|<20;50|<40;80|>40;20": [(0, 20), (20, 40), (40, INF)],
    "µm;%|40-80;30|20-40;50|<20;20||9;21": [(0, 20), (20, 40), (40, 80)],
    "µm;Passing %;µm;Passing %||1;0;4;60||2;20;8;100": [(1, 2), (2, 4), (4, 8)],
    ";µm;Passing %;µm;Passing %|;1;0;4;60|;2;20;8;100||Temp;21|pH;7": [(1, 2), (2, 4), (4, 8)],
    "µm   1   2   4   8|Percent passing   0   40   100   100": [(1, 2), (2, 4)],
    "Size (µm)   1   2   4|Passing 0   40   100": [(1, 2), (2, 4)],
    "µm;Passing;µm;Passing|top;%;top;%|1;0;4;60|2;20;8;100": [(1, 2), (2, 4), (4, 8)],
    "µm\tPassing %|1 000\t0|2 000\t40|4 000\t100": [(1000, 2000), (2000, 4000)],
    "µm;Passing %||10;0||20;40||washed;twice||40;100": [(10, 20), (20, 40)],
    "Size report|a|b|c|10;0||20;40|40;100": [(10, 20), (20, 40)],
    "10;0|20;40||Page two|40;100": [(10, 20), (20, 40)],
    "3;1|Size (mm);Passing %|-;-|10;0|20;40|40;100": [(10000, 20000), (20000, 40000)],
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
    "Size (µm);Total;A|1;50;20|2;30;50|4;20;30": {"value_column": 3},
    "Size (µm);Total|1;50|2;30|4;20": {"value_column": 2},
    "Passing %;a|0;10|30;20|60;50|100;100": {"size_column": 2},
    "Passing %;a|0;10|30;20|60;50|100;100 & size_column=1": {"size_column": 1},
    "a;b;c|1;2;20|2;3;50|3;5;20|5;9;10": {"sizes": "edges"},
    "Size (µm);1;2;4|5;20;30;50 & layout=rows": {"layout": "rows"},
    "Size (µm);A;B|10;1;2|20;5;3|40;4;5 & basis=number": {"values": "number"},
    "Size (µm);10;20;40|1;20;30;50|2;30;30;40|4;50;40;10 & layout=columns": {"layout": "columns"},
    "Size (µm);10;20;40|1;20;30;50|2;30;30;40|4;50;40;10 & layout=rows": {"layout": "rows"},
    "Size (µm);Cumulative number|1;0.2|2;0.5|4;0.8": {"values": "passing"},
    "Size (µm);Cumulative number|1;20|2;50|4;100": {"values": "passing"},
    "Size (µm);Cumulative number %|1;20|2;50|4;80": {"values": "passing"},
    "Size (µm);1;2;4|A;20;50;30|;10;60;30": {"layout": "rows"},
    "Size (µm);%|1;20;7|2;50;8|4;30;9 & size_cells=A2:A4 & value_cells=B2:B4": {"value_column": 2},
    "Size;%|<2;30|2-5;50|5-10;20": {"unit": "um"},
    "µm;A|<20;10|<40;30|<80;60|>80;40": {"values": "passing"},
    "µm;% of 50 g|<20;10|<40;30|<80;60|>80;40": {"values": "passing"},
    "µm;g|<20;1|<40;3|<80;6|>80;2": {"values": "amounts"},
    "Size (µm);%|1;0.2|2;0.5|4;0.3 & size_cells=A2:A4": {"values": "per-class"},
    "Units;dV/dlogD|Size (µm);Density|10;0|20;5|30;5|40;0": {"values": "density"},
    "Units;dN/dlogD|Size (µm);Cumulative oversize|1;900|2;400|4;30": {"values": "retained"},
    "Size (µm);A|Pan;900|20;4000|38;700": {"values": "amounts"},
    "Size (µm);Passing %;Oversize %|10;0;100|20;40;60|40;100;0": {"values": "passing"},
    "Size (µm);Volume %;Mass (g)|1;20;2|2;50;5|4;30;3": {"values": "per-class"},
    "Size (µm);Volume %;Mode|1;20;7|2;50;7|4;30;7": {"value_column": 2},
    "a;g|2;0|1.1;3|0.5;5|Pan;2": {"unit": "mm"},
    "a;Passing %|1;0|2;20|4;70|8;100": {"unit": "um"},
    "Size;dN/dlogDp|0.125;3|0.25;9|0.5;4|1;1": {"unit": "um"},
    "Sieve;Passing %|20;0|25;40|45;100": {"unit": "um"},
    "Size (µm);Passing %|10;0|20;40|40;100 & basis=mass": {"values": "passing"},
    "Units;dN/dlogDp|Size;A|50;3|100;9|200;4": {"unit": "nm"},
    "Size;Count|50;3|100;9|200;4": {"unit": "um"},
    "Opening;%|3 in;0|2 in;70|Pan;30": {"unit": "in"},
    "lower;upper;pct|2;4;20|1;2;30|0.5;1;30|0.25;0.5;20": {"unit": "um"},
    "a;Passing %|0.1;0|0.7;40|3;100": {"unit": "um"},
    "Size;Cumulative number %|50;20|100;50|200;100": {"unit": "um"},
    "Size;dV/dlogD|50;3|100;9|200;4": {"unit": "um"},
    "Counter|Size (µm);1;2;4|A;9.5;40;7": {"values": "number"},
    "Size (µm);1;2;4|;20;50;30": {"layout": "rows"},
    "45 - 90 µm 30 %|90 - 180 µm 50 %|180 - 355 µm 20 %": {"value_column": 2},
    "Passing %;Size (µm)|0;10|40;20|100;40": {"value_column": 1},
    "A;Size (µm)|0;10|40;20|100;40": {"value_column": 1},
    "µm;A;B|10;0;0|20;40;30|40;100;100 & value_cells=B2:B4 & value_column=3": {"value_column": 2},
    "µm;A|10;0|20;40|40;100 & value_cells=B2:B4 & sample=9": {"value_column": 2},
    "D10;2|D50;20|D90;50||a;b|7;1|9;4|15;2 & values=amounts": {"values": "amounts"},
    "D10;1.4|D50;2.1|D90;4||Size (µm);Volume %|1;20|2;50|4;30": {"values": "per-class"},
    "D10;8|D50;15|D90;30||a;100;50;20;10;5|Passing %;100;98;75;25;2": {"values": "passing"},
    "D10;8|D50;15|D90;30||a;b|100;100|50;98|20;75|10;25|5;2": {"values": "passing"},
    "D10;8|D50;15|D90;30||Size (µm);b|5;7|10;9|20;4 & values=amounts": {"values": "amounts"},
    "Size (µm);% of 50 g|10;0|20;40|40;100": {"values": "passing"},
    "Size (µm);dN/dlogDp|5;3|10;9|20;4": {"values": "log-density"},
    "Size (µm);A|10;1|20;3|40;5 & basis=number": {"values": "number"},
    "D10;2|D50;20||µm;A|10;0|20;40|40;100 & value_cells=B5:B7 & size_cells=A5:A7": {
        "values": "passing"
    },
    "Counter|Time;3;5;10;20;Mean (µm)|a;900;400;90;9;5|b;950;430;99;11;5.2|c;990;470;120;14;5.5": {
        "layout": "rows"
    },
    "µm;g|<20;1|<40;5|<80;3": {"values": "amounts"},
    "Title|10|20|40|0|40|100 & size_cells=A2:A4 & value_cells=A5:A7": {"values": "passing"},
    "Size (µm);Weighting;1;2;4|A;number;20;50;30": {"values": "number"},
    "Size (µm);q3 (%/µm)|1;1|2;3|4;7": {"values": "density"},
    "Size (µm);%|1;20|2;50|4;30||Lot;Gain|a;7|b;#REF!|#REF!;#REF!": {"values": "per-class"},
    "Lot;2;6;11;20" + "".join(f"|A;{n % 3};{5 * 1.2**n};{60 + n};100" for n in range(8)): {
        "layout": "rows"
    },
    "Lot;Size (µm);Type;1;2;4|A;;dN/dlogDp;30;90;40": {"values": "log-density"},
    "Size (µm);Basis;Lot;1;2;4|A;number;7;20;50;30": {"values": "number"},
    "Size (µm);10;20;40;80|Mass (g);2;3;4;5": {"values": "amounts"},
    "phi;Mass (g)|-3;9|-2;5|-1;3": {"values": "amounts"},
    "Size (µm);%|0;0|<10;20|<20;30|<40;50": {"values": "per-class"},
    "Size (µm);Count|1;9|2;40|4;7 & basis=mass": {"values": "amounts"},
    "Size (µm);Count|1;20|2;50|4;30 & basis=mass": {"values": "per-class"},
    "Size (µm);Density|10;0|15;|20;5|30;5|40;0": {"values": "density"},
    "Size (µm);Cumulative retained %|10;100|20;100|40;100 & value_column=2": {"values": "retained"},
    "µm;Cum. %;Cum. B|<10;20;10|<20;50;30|<40;90;60 & sample=2": {"values": "passing"},
    "Sieve;Retained %|20;5|35;20|60;40|100;35|0;0": {"unit": "astm"},
    "Lot;Size (µm);Type;1;2;4|A;;dN/dlogDp;300;900;400": {"unit": "um"},
    "µm;A;B|10;0;0|20;40;30|40;100;100 & size_column=3 & value_cells=B2:B4": {"size_column": 1},
    "Lot;D10;D50;3;7;9;12|a;;;0;0;0;0|b;3;8;10;35;70;90|c;3;8;10;35;70;90": {"sample": 2},
    "Lot;7;2 mm|a;Passing %|50;0|100;40|200;100": {"unit": "um"},
    "µm;%|<10;20|<20;30|40;50": {"values": "per-class"},
    "phi;A|-1;100|0;60|1;30|2;20|Pan;0": {"values": "passing"},
    "Lot;0-20 µm;20-40 µm;40-80 µm|A;20;50;30|B;22;51;27|C;24;52;24": {"layout": "rows"},
    "µm;Weight|+150;1|+75;3|+45;6|Pan;2": {"values": "amounts"},
    "Lot;<20 µm;<40 µm;<80 µm" + "".join(f"|A;{n};{9 * n + 28};100" for n in range(2, 9)): {
        "layout": "rows"
    },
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
    "Sieve;P10;P50|dry;2;20": 20,
    "Lot;P10;P50|7;2;20": 20,
    "D10;8|D50;15|D90;30||a;b|3;20|7;30|9;45|12;70": 15,
    "Mass (g);150|Lot;D10;D50;D90|A;2;20;50": 20,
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
    ("Size (µm);Volume %;Cumulative %|0;0;0|10;70;70|20;30;100", "-psd_sizes_assumed"),
    ("D50;101|Size (µm);Volume %|100;20|101.5;60|103;20", "psd_sizes_assumed"),
    ("Mean size (µm);%|0,5;20.5|1.125;79.5", "psd_mark_assumed"),
    ("Size (µm);%|0-20;60|0-40;70|0-80;90|Area;10", "-psd_row_left_out"),
    ("Sieve (µm);Retained (g)|90;3|63;5|45;1|Pan;2|Weighed;11", "psd_row_left_out"),
    ("µm;10;20;40;80|A;0;40;90;100 & size_cells=B1:D1 & value_cells=B2:D2", "-psd_row_left_out"),
    ("µm|10|20|40|Rest;7|;0|;40|;100 & size_cells=A2:A4 & value_cells=B6:B8", "-psd_row_left_out"),
    ("D10;<5|Size (µm);Passing %|10;0|20;50|40;100", "-psd_differs"),
    ("D50;120 µm|a;Passing %|50;0|100;40|200;100", "-psd_unit_assumed"),
    ("Average particle size  70|From(µm) To(µm) %|10 20 50|20 40 50", "psd_differs"),
    ("µm;%|10;20|20;50|+20;30", "-psd_sorted"),
    ("µm;%|+150;10|+75;30|+45;40|-45;20", "-psd_values_assumed"),
    ("Size (µm);A|1;0.1|2;0.3|4;0.6", "psd_values_assumed"),
    ("Size (µm);A|1;40|2;60", "-psd_values_assumed"),
    ("Counter, 3 number classes|Mean size (µm);%|1;20|2;50|4;30", "psd_mass_assumed"),
    ("µm;Passing %;b|10;0;0|20;10;20|30;35;50|40;70;70|50;90;40|60;100;20", "-psd_left_out"),
    ("Size (µm);Volume %;dV/dlogD|1;20;3|2;50;9|4;30;4", "-psd_left_out"),
    ("Sieve (µm);Retained (g)|90;30|63;50|45;19.8|Boden;1.5", "psd_pan_assumed"),
    ("a;b|125;3|90;9|63;5|45;1|Boden;2", "psd_pan_assumed"),
    ("Mean size (µm);Weight|4;3|2;9|1;5|Blank;2", "-psd_pan_assumed"),
    ("Mean size (µm);Weight|125;3|90;9|63;5|45;1|Blank;2", "-psd_pan_assumed"),
    ("Sieve (µm);Retained (g)|90;3|63;5|45;1|Signed;JS", "-psd_pan_assumed"),
    ("Sieve (µm);Retained (g)|90;3|63;5|45;1|0;1|Blank;2", "-psd_pan_assumed"),
    ("Sizes in µm|a;Passing %|50;0|100;40|200;100||Cell of 2 mm", "-psd_unit_assumed"),
    ("Filter of 1 um|Size;dN/dlogDp|50;3|100;9|200;4", "psd_unit_assumed"),
    (f"Mean size (µm);A|{WHOLE} & values=amounts", "-psd_file_says"),
    ("D50 (µm);500|Mesh;Passing %|100;100|200;50|400;0", "psd_differs"),
    ("D50;70|Mesh;Passing %|100;100|200;50|400;0", "-psd_differs"),
    ("Counter|Size (µm);A|1;9.5|2;40|4;7 & values=number", "-psd_number_assumed"),
    ("Sieve (µm);g|90;0|45;5|Rest;2 & size_cells=A2:A4 & value_cells=B2:B4", "psd_pan_assumed"),
    ("Mean size (µm);g|1;1.125|2;4.250", "psd_mark_assumed"),
    ("Dish 7|Size (µm);A (g);B (g)|125;3;8|90;9;2|63;5;4|45;2;9|Pan;2;3", "-psd_maybe_gross"),
    ("Size (µm);A (g)|125;3|90;9|63;5|45;2|Pan;2", "-psd_maybe_gross"),
    ("Size (µm);A (g)|90;3|45;4|Pan;3", "-psd_maybe_gross"),
    ("Sieve (µm);Retained (g)|90;3|45;1|<45;2", "-psd_no_pan"),
    ("Tyler mesh;Retained (g)|100;0|200;3|0;1", "-psd_no_pan"),
    ("Mean size (µm);Weight|1;9|2;40|4;7", "-psd_no_pan"),
    ("µm;90;63;45|Lot 7|Mass (g);3;4 & size_cells=B1:D1 & value_cells=B3:C3", "-psd_blank_as_zero"),
    ("Sieve (mm);Mass (g)|0.15;0|0.038;6|<0.04;2", "-psd_pan_assumed"),
    ("Size (µm);%|+40;10|40;40|20;50", "-psd_sorted"),
    ("D10;D50|2;20", "-psd_mark_assumed"),
    (CHANNELS, "-psd_unit_assumed"),
    ('Mesh;Retained %|3/8";0|4;40|8;60|Pan;0', "-psd_unit_assumed"),
    ("Size (µm);dV/dlogD|1;5|2;5|4;5 & values=log-density", "-psd_file_says"),
    ("Size (µm);A|1;20|2;50|4;30 & values=amounts", "-psd_file_says"),
    ("Counter|Size (µm);A|1;9.5|2;40|4;7 & values=amounts", "-psd_number_assumed"),
    ("Size (µm);Count|1;9|2;40|4;7 & values=amounts", "-psd_by_number"),
    ("Lot;D10;D50;D90;45;63;90;125;180|A;2;20;50;9;8;1;3;2", "psd_other_table"),
    ("D10;2|D50;20|D90;50||a;b|7;1|9;4|15;2", "-psd_other_table"),
    ("Mean particle size;70|Size (µm);Passing %|10;0|20;50|40;100", "-psd_differs"),
    (
        "Size (µm);%" + "".join(f"|{n * 5 % 13};{12 if n == 1 else 8}" for n in range(1, 13)),
        "psd_sorted",
    ),
    ("<45;1;2|45;9;8|63;20;25|90;40;35|125;21;22|180;9;8", "-psd_other_table"),
    ("710;410;410;0|355;400;403;3|180;380;384;4|90;370;372;2|Pan;375;376;1", "-psd_left_out"),
    ("Mean size (µm);A;B|100;10;10|101;20;20|102;40;40|103;20;20|104;10;10", "-psd_left_out"),
    ("D50;70|a;Passing %|10;0|20;30|40;70|80;100|D90;99", "psd_differs"),
    ("Size (µm);wt %|+150;10|+75;30|+45;60|-45;0", "-psd_values_assumed"),
    ("µm;%|10-20;40|20+;60", "-psd_values_assumed"),
    ("Unit: 1/m³|Time;>1 µm;>2 µm;>4 µm;>8 µm|10:00;585;73;9;0", "psd_number_assumed"),
    ("Counter|Mean size (µm);A|1;20|2;50|4;30", "-psd_number_assumed"),
    ("Size (µm);Passing %|10;0|20;40|40;100||7;1;3|9;4;3|15;2;3 & value_column=2", "-psd_left_out"),
    ("Size (µm);%|1;0.1|2;0.3|4;0.6", "psd_values_assumed"),
    ("a;b|7;3|5;9|3;5|2;1|Boden;2 & values=amounts", "-psd_pan_assumed"),
    ("Sieve (µm);Retained (g)|90;3|63;5|45;1|Rest;<2", "-psd_pan_assumed"),
    ("Sieve (µm);Retained (g)|90;3|45;5|Pan;1|#REF!;#REF!", "-psd_row_left_out"),
    ("Sieve (µm);Retained (g)|90;3|45;5|Pan;1|;", "-psd_row_left_out"),
    ("Size (µm);%|1;21|2;52|4;27||a;b|7;10|9;50|12;80|15;100", "-psd_other_table"),
    ("D10;2|D50;20|D90;50||45;63;90;125;180|9;8;1;3;2 & values=percentiles", "-psd_other_table"),
    ("D50;70|D90;99||Size (µm);Passing %|10;0|20;40|40;100 & size_column=1", "-psd_other_table"),
    ("Size (µm);%|1;20.5;7|2;49.5;8|4;30;9", "-psd_split_numbers"),
    ("Mesh;Passing %|80;100|100;70|140;40|200;0", "-psd_unit_assumed"),
    ("Lot;7;120 µm|a;Passing %|50;0|100;40|200;100", "-psd_unit_assumed"),
    ("Size (µm);%|10;20|<5;30|40;50 & sizes=upper", "psd_sorted"),
    ("45;20|63;30|90;35|125;15||a;b|7;10|9;50|12;80|15;100", "-psd_other_table"),
    ("Mean size (µm);%|4;30|2;20|1;10|Rest;5 & values=amounts", "-psd_pan_assumed"),
    ("Sieve (µm);%|90;30|63;20|45;10|Rest;5 & values=amounts", "-psd_pan_assumed"),
    ("Sieve (µm);A|90;20|63;30|45;35|Rest;15", "psd_pan_assumed"),
    ("Sieve (µm);Retained (g)|90;3|45;5|Note;ok|30;1|Pan;1", "-psd_row_left_out"),
    ("a;%|45;20|63;30|90;35|125;15||c;d|7;20|9;30|12;25|15;25", "-psd_other_table"),
    ("Opening;3 in;2 in;;Size (µm);1;2;4|Passing %;100;0;;q3 (%/µm);1;3;7", "psd_other_table"),
    ("Mean size (µm);101;102|5;20;30|10;50;50|20;30;20", "-psd_unit_assumed"),
    ("Opening (mm);Volume|sieve;(%)|1;20|2;50|4;30", "-psd_unit_assumed"),
    ("Sieve (µm);Retained (g)|125;2|90;3|washed;;7|63;5|45;1|Pan;2", "-psd_row_left_out"),
    ("Size (µm);Volume %;B|1;20;-30|2;50;50|4;30;80", "-psd_left_out"),
    ("D10;D50;D90|2;20;50||a;b|1-2;7|2-4;-3|4-8;4|8-16;9", "psd_from_percentiles"),
    ("Size (µm);;1;2;4|;;20;50;30", "-psd_unit_assumed"),
    (
        "Size (µm);wt %|90;30|45;60|-45;10||Mean size (µm);101;102|5;20;30|10;50;50|20;30;20",
        "psd_other_table",
    ),
    ("Size (µm);A (g);No.|a;3;1|125;5;2|90;9;3|63;2;4|45;1;5", "-psd_other_table"),
    ("45;20|63;30|90;35|125;15||45;10|63;30|90;35|125;25", "psd_several_samples"),
    (";%|45;20|63;30|90;35|125;15||45;10|63;30|90;35|125;25", "-psd_left_out"),
    ('Sieve;%|1";10|3/8";40|3/4";30|Pan;20', "psd_sorted"),
    ("Sieve (µm);g;Sieve (µm);B (g)|90;3;90;1|63;5;63;2|45;1;45;3|Loss;1;38;2", "psd_row_left_out"),
    ("Sieve (µm);g|250;0|180;41|125;45|90;44|63;40|45;39", "psd_maybe_gross"),
    (
        "Upper size (µm);Mass (g)" + "".join(f"|{n};{50 - n}" for n in range(1, 46)),
        "psd_open_spread",
    ),
    ("7;20|9;30|12;25|15;25||a;b;c|x1;7;10|x2;9;50|x3;12;80|x4;15;100", "psd_other_table"),
    ("10;0|20;40|40;100||10;0|20;30|40;100", "-psd_other_table"),
    ("7;20|9;30|12;25|15;25||a;b;c|x1;1;10|x2;2;50|x3;3;80|x4;4;100", "-psd_other_table"),
    ("Size (µm);Passing %|10;0|20;50|25;70|28;85", "psd_open_extended"),
    ("Size (µm);Passing %|10;0|20;50|40;85", "-psd_open_extended"),
    ("D50;Lot|70;A||Size (µm);Passing %|10;0|20;50|40;100", "psd_differs"),
    ("Title|10|20|40|0|40|100 & size_cells=A2:A4 & value_cells=A5:A7", "-psd_left_out"),
    ("D10;D50;D90|2;20;50", "-psd_left_out"),
    (
        "D50;70|µm;A;B|10;0;0|20;50;30|40;100;100 & value_cells=C3:C5",
        "-psd_differs",
    ),
    ("D50 = 70|µm;A|10;0|20;50|40;100 & size_cells=A3:A5 & value_cells=B3:B5", "psd_differs"),
    ("Sieve (µm);Retained %|90;10|63;20|45;30|38;40", "psd_values_assumed"),
    ("Sieve (µm);Retained %|90;40|63;30|45;20|38;10", "-psd_values_assumed"),
    ("µm;%|<20;10|<40;30|<80;40|>80;20", "psd_values_assumed"),
    ("Sieve (µm);Cumulative retained %|90;10|63;30|45;55|Rest;5", "-psd_pan_assumed"),
    ("Size (µm);A;B|10;90;50|20;92;51|40;95;55|80;100;61", "-psd_left_out"),
    ("µm;Tare (g);Full (g)|125;200;203|90;310;319|63;400;405|45;380;382", "psd_tare_taken"),
    ("Sieve (µm);Retained (g)|90;3|45;5|Pan", "psd_no_pan"),
    ("5;9|12;8|2;11|17;12|7;10|30;10|4;13|25;7|9;6|20;14", "psd_sorted"),
    ("D10;6|D50;11|D90;20||a;1;2;3;4;5|;50;20;10;5;2|;0.1;9;56;95;100", "-psd_other_table"),
    ("Size (µm);Retained (g);Other (g)|90;3;7|45;1;2|Pan;2;9", "psd_left_out"),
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
    "Lot;D10;D50|A;2;20|Lot;D50;D10|B;30;3": ["A", "B"],
    "Size A B C|10 0 - 0|20 40 30 20|40 100 100 100": ["A", "B", "C"],
    "Sieve A B C|90 3 4 9|45 7 1 2|Pan - 2 4": ["A", "B", "C"],
    "Sieve A B|90 - 4|45 7 1|Pan 3 2": ["A", "B"],
    "Report|Size (mm);101;102|1;0;0|2;40;30|4;100;100": ["101", "102"],
    ";101;102|1;0;0|2;40;30|4;100;100": ["101", "102"],
    "Size (µm);A;Size (µm);B|1;20;2;30|2;50;1;50|4;30;4;20": ["A", "B"],
    "Size (µm);A;;B|1;20;;30|2;50;;50|4;30;;20": ["A", "B"],
    "Size (µm);A (g);B (g)|125;10;5|90;11;30|63;12;60|45;11;14|Pan;10;12": ["A (g)", "B (g)"],
    "Size (µm);dV/dlogD;dV/dD|10;3;3|20;9;9|30;4;4": ["dV/dlogD", "dV/dD"],
    "Size (µm);Volume %;Mass %|1;20;2|2;50;5|4;30;3": ["Volume %", "Mass %"],
    "Size (µm);Area 1;A|1;7;20|2;3;50|4;1;30": ["A"],
    "Size (µm);%|1;20|2;50|4;30||Size (µm);dV/dlogD|1;3|2;9|4;4": ["%", "dV/dlogD"],
    "µm;dV/dlogD;;µm;dV/dD|1;3;;1;4|2;9;;2;7|4;4;;4;1": ["dV/dlogD", "dV/dD"],
    "Run;Size (µm);A|7;1;20|7;2;50|7;4;30": ["A"],
    "µm;A (2 µm);B (3 µm);C (4 µm)|1;21;33;5|2;52;55;70|4;27;12;25": [
        "A (2 µm)",
        "B (3 µm)",
        "C (4 µm)",
    ],
    "x;y|a;b|c;d|µm;f|10;0|20;40|40;70|80;100": ["b d f"],
    "Size (µm);Volume %;dV/dlogD|1;20;3|2;50;9|4;30;4": ["Volume %"],
    "Size (µm);Retained (g);Other (g)|90;3;7|45;1;2|Pan;2;9": ["Retained (g)"],
    "Size (µm);A;B|Pan;2;3|45;3;9|63;4;1|90;5;2": ["A", "B"],
    "Size (µm);A (g)|Pan;1|45;2|63;3|90;4": ["A (g)"],
    "Size (µm);A|Pan;1|45;2|63;3": ["A"],
    "Size (µm);No.;A|Pan;1;7|45;2;3|63;3;9|90;4;2": ["A"],
    "Size (µm);A|Pan;0.5|45;1.5|63;2.5|90;3.5|125;4.5": ["A"],
    "Stage;Size (µm);Gain (mg)|a;10;1|b;5.6;2|c;3.2;3": ["Gain (mg)"],
    "Monday|Size (µm);Passing %|10;0|20;50|40;100": ["Passing %"],
    "µm;Passing %|10;0|20;30|40;100|Lot B|µm;Passing %|10;0|20;60|40;100": [
        "Passing %",
        "Lot B / Passing %",
    ],
    "µm;A|10;0|20;30|40;100|Page 2|µm;B|10;0|20;60|40;100": ["A", "B"],
    "Date;MAT;0-20;0-40;0-80|Monday;70;3;24;73": ["Monday"],
    "Lot;D10;D50;D90|A;2;20;50|Lot;D10;D50;D90|B;3;30;60": ["A", "B"],
    "Size (µm);Note;A;B|1;ok;20;30|2;ok;50;50|4;ok;30;20": ["A", "B"],
    "Size (µm);A;B|10;0;0|20;30;40|40;100;100||Diameter (mm);Note|1;7|2;3|4;9": ["A", "B"],
    "Size;Volume|Report 12|µm;%|10;20|20;50|40;30": ["%"],
    "Day;Size (µm);A|5;1;20|3;2;50|9;4;30": ["A"],
    "Size (µm);g;Weight %;Cumulative %;Passing %|90;3;30;30;70|45;5;50;80;20|Pan;2;20;100;0": ["g"],
    "Size (µm);A;B|1;20;20|2;80;80|4;0;0": ["A", "B"],
    "Lot;Temp;Moisture;45;90;180|A;81;12;25;70;100|B;82;13;22;65;100": ["A", "B"],
    "Lot;Run;D10;D50;D90;10;20;40;80|A;1;12;30;60;5;25;70;99|B;2;13;33;66;4;22;65;98": ["A", "B"],
    "No.;;A;B|1;3;97.6;98.2|2;10;49;53|3;30;3;4|4;100;0;0": ["A", "B"],
    "Size (µm);D10;D20|1;21;32|2;52;47|4;27;21": ["D10", "D20"],
    "Size (µm);A|1;21|2;52|4;27||Size (mm);B|1;7|2;3|4;9": ["A"],
    "a;b|10;0|20;30|40;70|80;100||Size (µm);B|1;21|2;52|4;27": ["B"],
    "µm;A|10;0|20;30|40;100||µm;B|10;0|20;70|40;60": ["A", "B"],
    "Size (µm);Total;A|1;50;20|2;30;50|4;20;30": ["A"],
    "Size (µm);1;2;4|A;20;50;30|Total;20;50;30": ["A"],
    "Lot;Size (µm);1;2;4|7;;20;50;30|8;;30;50;20": ["7", "8"],
    "Size (µm);Passing %|10;0|20;30|40;100||Size (µm);Passing %|10;0|20;60|40;100": [
        "Passing %",
        "Passing %",
    ],
    "µm;A|10;0|20;30|40;100|Lot B|µm;B|10;0|20;60|40;100|80;100": ["A", "B"],
    "Size (µm);A (g);B (g)|90;1;9|45;5;7|Pan;2;8": ["A (g)", "B (g)"],
    "Size (µm);A %;B %|1;22;24|2;24;2|4;26;60|8;28;14": ["A %", "B %"],
    "Size (µm);Retained %;Mass %|10;100;60|20;40;40|40;0;0": ["Mass %"],
    "Lot;Depth;1 µm;2 µm;4 µm|A;7;20;50;30|Total;7;20;50;30": ["A"],
    '"Size|(µm)";"Passing|%"|10;0|20;40|40;100': ["Passing %"],
    "µm;Passing %|10;0|20;30|40;100|Lot B|µm;Passing %|10;0|20;60": ["Passing %"],
    "Size (µm);A (g)|Pan;1|45;2|63;3|90;4|125;5": ["A (g)"],
    "Size (µm);A (g);B (g);C (g)|90;1;30;31|63;9;2;11|45;4;7;11|Pan;2;15;17": [
        "A (g)",
        "B (g)",
        "C (g)",
    ],
    "Size (µm);A (g);B (g);C (g)|90;10;30;40|63;14;31;45|45;18;29;47|Pan;12;30;42": ["A (g)"],
    "Size (µm);Passing %;b|10;1;0|20;5;2|30;14;9|40;30;24|50;55;50|60;100;100": ["Passing %", "b"],
    "Size (µm);A %;B %|10;5;6|20;20;19|30;50;50|40;20;19|50;5;6": ["A %", "B %"],
    "Size (µm);A %;B %|10;0;0|11;0;0|12;100;100|13;0;0|14;0;0": ["A %", "B %"],
    "Size (µm);A;B|10;0;0|20;0;0|40;100;100|80;100;100|160;100;100": ["A", "B"],
    "Size (µm);Volume %;Cumulative %|10;5;5|20;20;25|30;50;75|40;20;95|50;5;100": ["Volume %"],
    "Size (µm);Dish;Net|90;31;1|63;39;9|45;34;4|30;32;2|20;30.5;0.5": ["Net"],
    "Size (µm);%|1;20|2;50|3;30||a;b|7;20|9;30|12;25|15;25": ["%"],
    "a;b|10-20;30|20-40;50|40-80;20||Lot;1;7;3;9;4;8": ["b"],
    "a;b|10-20;30|20-40;50|40-80;20||c;d|7;20|9;30|12;25|15;25": ["b"],
    "Size (µm);%|1;20|2;50|4;30||Size (µm);1;2;4|B;21;52;27": ["%"],
    "Size (µm);Passing %|10;10|20;50|40;90||Size (µm);Passing %|10;20|20;60|40;99": [
        "Passing %",
        "Passing %",
    ],
    "µm;A|1;0|2;9|4;29|8;56|16;81|32;100||µm;B|3;11|9;52|27;97": ["A", "B"],
    "Size (µm);Volume %|1;20|2;50|4;30||Size (µm);dV/dlogD|1;3|2;9|4;4|Lot B": [
        "Volume %",
        "dV/dlogD",
    ],
    "Report|Size (µm);A;B;Total|1;20;30;25|2;50;50;50|4;30;20;25": ["A", "B"],
    "Mean size (µm);101;102|5;20;30|10;50;50|20;30;20": ["101", "102"],
    "Size a b c|10 0 0 0|20 40 30 20|40 100 100 100": ["a", "b", "c"],
    "Particle size  (%)|10  20|20  50|40  30": ["(%)"],
    "Size (µm);A|1;21|2;52|4;27||Size (µm);B|1;10|2;50|4;90": ["A", "B"],
    "Lot;phi;-1;0;1|7;Passing %;100;40;0": ["Passing %"],
    "Lot 7;Size (µm);10;20;40;;Size (µm);35;70;140|;Passing %;0;50;100;;Passing %;0;50;100": [
        "Passing %",
        "Passing %",
    ],
    "Size (µm);Passing %|10;0|20;40|40;100|Size (µm);Passing %|5;0|15;30|30;100": [
        "Passing %",
        "Passing %",
    ],
    "Size (µm);A;B|10;0;0|20;70;23|40;100;100": ["A", "B"],
    "Size (µm);A;B|0;100;20|2;0;30|4;0;20|8;0;20|16;0;10 & sample=2": ["A", "B"],
    "Size (µm);A|;note|1;20|2;50|4;30": ["A"],
    "Size (µm);A;B|10;90;91|20;91;95|40;92;99|80;93;100": ["A", "B"],
    "D10;D50|2;20||Run;Size (µm);A|7;1;20|7;2;50|7;4;30": ["A"],
    "Size (µm);Q3;q3|10;5;0.5|20;15;1|30;45;3|40;85;4|50;95;1|60;100;0.5": ["Q3"],
    "Size (µm);a;b|125;300;303|90;310;315|63;305;306|45;302;304|38;299;301": ["b"],
    "1 2 3 4|10 20 30 40": ["1"],
    "µm;A;B|10;0;0|20;40;30|40;100;100 & value_cells=B2:B4": ["A"],
    "Size;Volume;|(µm);A;B|10;20;30|20;50;50|40;30;20": ["Volume A", "Volume B"],
    "Lot;D10;D50|;2;20|;3;30": ["1", "2"],
    "Site;Note;Lot;D10;D50|a;;b;2;20": ["a b"],
    "µm;Tare (g);Full (g)|125;200;203|90;310;319|63;400;405|45;380;382": ["Full (g)"],
    "µm;Residue (g);Oversize %|5;9;90|10;7;70|20;4;40|40;2;20|80;1;10": ["Oversize %"],
    "µm;A (g);B (g)|5;1;1|10;9;9|20;25;25|40;9;9|80;1;1": ["A (g)", "B (g)"],
    "µm;A;B|5;1;1|10;9;9|20;25;24|40;9;9|80;1;1 & values=amounts": ["A", "B"],
    "µm;Passing %;B %|5;0;0|10;10;12|20;40;30|40;80;38|80;100;20": ["Passing %", "B %"],
    "µm;A %;B %|1;21;1|2;24;4|4;55;35|8;0;60": ["A %", "B %"],
    "µm;A %;B|1;15;5|2;20;10|4;40;30|8;25;15": ["A %"],
    "µm;A (g);B (g);C (g)|90;1;31;30|63;9;39;|45;4;35;|Pan;2;32;30": ["A (g)", "C (g)"],
    "µm;A (g);B (g)|180;3;1|125;9;7|90;22;20|63;30;|45;14;12|Pan;6;4": ["B (g)"],
    "µm;A;B|10;50;10|20;60;22|40;80;45|80;100;60": ["A", "B"],
    "Mean size (µm);A %;B (g)|1;5;5|2;10;5|3;20;10|4;30;10|5;35;5": ["A %", "B (g)"],
    "µm;A;Diameter (mm);B|1;20;1;30|2;50;2;50|4;20;4;20|8;5|16;3|32;2": ["A", "B"],
    "Mass (g);150|Size (µm);1;2;4|A;20;50;30": ["A"],
    "µm;A (g);B (g)|850;7;4|600;11;7|425;22;15|300;35;25|212;45;33|150;48;35": ["A (g)", "B (g)"],
    "µm;A;B|90;32;10|63;72;30|45;92;40|38;42;15|20;22;5": ["B"],
    "µm;A %;µm;B %|1;20;1;30|2;50;2;50|4;30;4;20": ["A %", "B %"],
    "20 µm cut;Size (µm)|20;1|50;2|30;4": ["20 µm cut"],
    "A %;Size (µm);B %|20;1;30|50;2;50|30;4;20": ["A %", "B %"],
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
    "From (µm);To (µm);%|1;2;20|2;;30|4;8;30|8;16;20": "psd_size_out_of_bounds",
    "Size (µm);Cumulative retained (g)|40;0|20;300|10;900": "psd_no_total",
    "Size (µm);Passing %|0;40|10;": "psd_no_table",
    "Size (µm);dV/dlogD|<1;5|1;5|2;5": "psd_no_table",
    "Size (µm);%|0-20;2|0-40;15|0-80;60|0-1O5;85": "psd_bad_size",
    "Sieve (µm);Retained (g)|90;3|63;5|45;1|Pan;2|;4": "psd_bad_size",
    "Lot;20%;30%;50%|A;2;3;5 & values=percentiles": "psd_no_table",
    "Lot;50%;10%|A;2;3 & values=percentiles": "psd_no_table",
    "Lot;10%;50%;90%|A;2;30;5 & values=percentiles": "psd_no_table",
    "Lot;P10;P50|A;2;n/a & values=percentiles": "psd_no_table",
    "Size (µm);P10;P50|1;2;3 & values=percentiles": "psd_no_table",
    "Lot A had D10 2 and D50 20|Lot B had D10 3 & values=percentiles": "psd_no_table",
    "0-20 2, 0-40 15, 0-80 60, APS 72, APS 75": "psd_no_table",
    'Sieve;Passing %|3/8";100|#4;90|#40;60|#10;20|#200;0': "psd_out_of_order",
    "Sieve (µm);Retained (g)|90;3|63;5|#REF!;#REF!|38;1|Pan;2": "psd_bad_size",
    "µm;Cumulative %|<20;20|<40;50|<80;30": "psd_not_cumulative",
    "Basis;mass|Size (µm);Fraction|1;9|2;40|4;7": "psd_not_100",
    "Size (µm);A %;B %|1;10;11|2;11;30|4;12;50|8;10;14": "psd_not_100",
    "Sieve (µm);Retained %|90;30|63;20|45;10|Boden;7": "psd_not_100",
    "µm;g|90;3|n/a;1|45;5 & size_cells=A2:A4 & value_cells=B2:B4": "psd_bad_size",
    "µm;g|90;3|45;5|3O;1 & size_cells=A2:A4 & value_cells=B2:B4": "psd_bad_size",
    "a|1|2|4 & size_cells=C2:C4": "psd_outside_sheet",
    "Sieve (µm);Retained (g)|90;3|63;5|45;1|r38;2": "psd_bad_size",
    "Counter|Mean size (µm);Fraction|1;9|2;40|4;7": "psd_not_100",
    "Size (µm);A|1;9000.5|2;4000|4;700": "psd_not_100",
    'Sieve;Passing %|1";100|3/8";40|3/4";70|1/4";0': "psd_out_of_order",
    "10%;2|50%;20|90%;50 & values=percentiles": "psd_no_table",
    "D50 = 20 & values=percentiles": "psd_no_table",
    "Size (µm);Passing %|10;0|20;30|40;100|30;100": "psd_out_of_order",
    "Size (µm);%|10;20|20;50|>30;30 & sizes=upper": "psd_overlap",
    "a;b|45;7|63;3|90;4|125;7|180;1||Lot;12;3;8": "psd_not_100",
    "Sieve (µm);Retained (g)|90;3|63;5|45;1|Pan;2 & sample=2": "psd_no_sample",
    "a;b|10-20;3|20-40;9|40-80;4||c;d|7;20|9;30|12;25|15;26": "psd_not_100",
    "a;b|10 µm;3|20 µm;9|40 µm;4||Lot;12;3;8": "psd_not_100",
    "a;b|10-20;3|20-40;9|40-80;4||Lot;12;3;8": "psd_not_100",
    "1;2;7|2;3;50|3;5;2|5;9;10||Lot;12;3;8;7;6": "psd_not_100",
    "Sieve (µm);Retained %|90;30|63;20|45;10|38;9|Boden;7": "psd_not_100",
    "µm;Tare (g);Gross (g)|90;300;303|63;310;319|45;290;294|38;305;306|Pan;n/a;299": "not_a_number",
    "D10;8|D50;15||Size (µm);b|5;7|10;9|20;4": "psd_not_100",
    "a;b|10 %;1|20 %;2 & size_cells=A2:A3 & value_cells=B2:B3": "psd_bad_size",
    "µm;%|0-10;40|10-20;60|20-40;n/a": "not_a_number",
    "Sieve (µm);Moisture %|45;20|45;30|90;25|90;25": "psd_no_table",
    "Report|Mean size (µm);A|1;9000|2;4000|4;700|;30": "psd_bad_size",
    "a;b|5;12|10;8|2;8|7;8|12;8|4;8|9;8|1;8|6;8|11;8|3;8|8;8": "psd_no_table",
    "µm;g|90;3|#REF!;#REF!|45;5 & size_cells=A2:A4 & value_cells=B2:B4": "psd_bad_size",
    "a;b;c|125;5;2|90;9;3|63;2;4|45;1;5": "psd_no_table",
    "Size (µm);%|1;20|2;5,0,1.2.|4;30": "not_a_number",
    "a;%|Mean (2 µm);20|Mode (3 µm);50|Median (4 µm);30": "psd_no_table",
    "Lab report||Col;300;150;75;0|Refus;18.62;103.98;93.86;13.54": "psd_not_100",
    "45;100|90;90|180;70|355;30|90;|710;0": "psd_repeated_size",
    "Passing (%);Size (µm)|0;45|10;90|30;|70;355|100;710": "psd_bad_size",
    "45;|;10|90;|;20|;40|180;|;40|355;|;30|710;": "psd_no_table",
    "Min (µm);Max (µm);%|1;5;40|3;9;30|7;12;30": "psd_overlap",
    "µm;g|Top;1|90;3|45;5 & size_cells=A2:A4 & value_cells=B2:B4": "psd_bad_size",
    "µm;Cumulative retained %|10;0|20;40|40;100": "psd_not_cumulative",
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


def pairs(sizes, titles="Size (µm);%", value="12.5"):
    """A header, and a line for each list of sizes that holds a whole table."""
    lines = (";".join(["A", *(f"{size};{value}" for size in each)]) for each in sizes)
    return "|".join([f"Lot;{titles}", *lines])


EIGHT = [2**n for n in range(8)]


def test_a_line_of_sizes_and_values_in_turn_is_a_sample_with_its_name():
    assert read(pairs([EIGHT, EIGHT])).samples == ["A / %", "A / %"]
    assert read(pairs([EIGHT, EIGHT]).replace("|A;", "|7;")).samples == ["2 / %", "3 / %"]


@pytest.mark.parametrize(
    "text",
    [
        pairs([EIGHT[::-1]]),
        pairs([EIGHT], "Hour;%"),
        pairs([EIGHT], "Size (µm);;Note"),
        pairs([EIGHT], "Size (µm);%;Note"),
        pairs([EIGHT], "Size (µm);Size (µm)"),
    ],
)
def test_other_long_lines_are_not_cut_into_pairs(text):
    [sheet] = sheets_in(text.replace("|", "\n"), {})
    assert reshaped(sheet) == [sheet]


def test_channels_are_numbered_in_turn():
    [sheet] = sheets_in(CHANNELS.replace("C3;C4", "C5;C9").replace("|", "\n"), {})
    assert reshaped(sheet) == [sheet]


def test_a_stated_median_cuts_only_a_table_of_few_classes():
    rows = (f"{2**n};{min(max(20 * n - 60, 0), 100) or n / 10}" for n in range(1, 14))
    reading = read("|".join(["D50;60|Size (µm);Passing %", *rows]))
    assert reading.d50_um == pytest.approx((32 * 64) ** 0.5, rel=1e-3)


def test_values_that_are_marked_far_from_their_sizes_keep_their_cells():
    reading = read("µm|10|20|40|;0|;40|;100 & size_cells=A2:A4 & value_cells=B5:B7")
    assert reading.marks.value_cells == "B5:B7"


@pytest.mark.parametrize("between", ["|", "||"])
@pytest.mark.parametrize("end", [90, 100])
def test_two_tables_with_no_header_are_two_samples(between, end):
    reading = read(f"10;0|20;50|40;{end}{between}10;0|20;20|40;50|80;{end}")
    assert (reading.samples, reading.medians_um) == (["1", "2"], [20, 40])
    assert "psd_other_table" not in codes(reading)


@pytest.mark.parametrize("text", ["a;Passing %|5;0|10;40|20;100", "20;0|40;40|80;100"])
def test_bare_sizes_may_be_in_millimetres_before_nanometres(text):
    rivals = read(text).rivals
    assert [rival.choices["unit"] for rival in rivals] == ["mm", "nm"]


def test_each_sheet_of_sizes_is_a_sample_and_one_of_other_numbers_is_named():
    first = [["Size (µm)", "%"], [1, 20], [2, 50], [4, 30]]
    book = workbook(Empty=[], A=first, B=[*first[:3], [4, 3]], Log=[["a", 7, 1], ["b", 3, 1]])
    book.save(data := io.BytesIO())
    reading = read_text(data.getvalue(), {"value_column": 2})
    assert reading.samples == ["A / %", "B / %"]
    assert [item["names"] for item in reading.warnings if "names" in item] == [["Log"]]
    assert [item.name for item in reading.left_out] == ["Log"]


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("1;" * (limits.IMPORT_COLUMNS + 1) + "|1;2", "psd_too_many_columns"),
        ("1;2|" * 4001 + " & size_cells=A1:A4001 & value_cells=B1:B2", "psd_too_many_classes"),
    ],
    ids=["columns", "marked cells"],
)
def test_what_is_too_big(text, code):
    with pytest.raises(InputError) as caught:
        read(text)
    assert caught.value.code == code


def test_a_refusal_shows_the_grid_around_its_line_if_there_are_numbers():
    text = "µm;%\n" + "".join(f"{size};1\n" for size in range(1, 30))
    view = refusal_view(text, {}, InputError("not_a_number", line=25), str)
    assert view[2].split()[0] == "19"
    assert not refusal_view("Dear Sir", {}, InputError("psd_no_table"), str)


def test_only_aerodynamic_sizes_need_the_dusts_density():
    dust, density = next(iter(DUST_DENSITIES.items()))
    assert dust_density({"operation": {"dust": dust}}) == density
    text = "Size (µm);%|1;20|2;50|4;30"
    assert physical_share(read(text), None) == 1
    aerodynamic = read(f"{text} & diameter=aerodynamic")
    assert physical_share(aerodynamic, 4000) == 0.5
    with pytest.raises(InputError) as caught:
        physical_share(aerodynamic, None)
    assert caught.value.code == "psd_needs_density"


def test_shares_keep_their_digits_only_where_the_file_gave_them():
    assert read("Mean size (µm);%|1;20.123456|2;79.876544").mass_pct == [20.12346, 79.87654]
    assert read("µm;%|1-2;20.123456|2-4;79.876544").mass_pct == [20.1235, 79.8765]
    assert read("Mean size (µm);g|1;7|2;7|4;7").mass_pct == [33.3334, 33.3333, 33.3333]


def test_what_is_left_out_is_named_by_its_kind_unless_cells_were_marked():
    text = "µm;%;Note;b|1;20;;3|2;50;;1|4;30;;7||Hour;Gain;Load|7;1;3|9;4;3|15;2;3"
    named = [(item["kind"], item["names"]) for item in read(text).warnings if "names" in item]
    assert named == [("lines", ["7-9"])]
    assert [item.name for item in read(text).left_out] == ['4 "b"', "7-9"]
    assert not read(f"{text} & size_cells=A2:A4").left_out


SUGGESTED = {
    "Sieve (µm);g|125;1|90;3|6E;5|45;1|Pan;2": "A2:A6 B2:B6",
    "Sieve (µm);g|18O;1|125;2|90;3|Pan;4": "A2:A5 B2:B5",
    "Sieve (µm);g|90;3|63;5|#REF!;#REF!|38;1|Pan;2": "A2:A6 B2:B6",
    "Size (µm);101|10;0|20;40|40;100": "A2:A4 B2:B4",
    "Size (µm);10;20;40|A;0;40;100|B;0;30;100": "B1:D1 B2:D2",
    "Size (µm);10;20;40|A;0;40;100|B;0;30;100 & sample=2": "B1:D1 B3:D3",
    "Note;µm;g|a;90;3|b;45;1 & size_cells=A2:A3 & value_cells=Z1:Z2": "B2:B3 C2:C3",
    "Lot|;No.;a;Recovery %|;1;7;9|;2;9;8|;3;15;3|;4;20;9": "C3:C6 D3:D6",
    "a;b|7;1|3;9|8;4": "",
    "a;b|7;1|9;9": "",
    "a|1|2|4": "",
    "a;Tare;b|350;300;0|170;310;9|85;305;8|41;290;4": "A2:A5 C2:C5",
    "a;No.;b|350;1;0|170;2;9|85;3;8|41;4;4": "A2:A5 C2:C5",
    "µm;g|1;7|2;9": "A2:A3 B2:B3",
    "a;b|45;7|63;3|90;4|125;7||p;q|7;1|9;9|12;2|15;9|20;3": "A2:A5 B2:B5",
}


@pytest.mark.parametrize("text", SUGGESTED)
def test_a_refusal_suggests_the_whole_of_the_likeliest_table(text):
    source, choices = parted(text)
    choices = clean_section(CHOICES, choices)
    view = refusal_view(source, choices, InputError("psd_bad_size"), lambda c: " ".join(c.values()))
    assert (view[-1].strip() if ":" in view[-1] else "") == SUGGESTED[text]


def test_a_row_of_sizes_is_tried_though_many_columns_come_before_it():
    curves = (
        [0.5 - n / 20, 8 - n / 2, 23 - n, 39 - n, 54 - n, 78 - n, 89, 97, 99, 100] for n in range(9)
    )
    rows = [
        ["a", *range(1, 11)],
        ["b", 2, 4, 6, 8, 10, 15, 20, 30, 40, 60],
        *(["c", *c] for c in curves),
    ]
    reading = read("Report|" * 6 + "|".join(";".join(map(str, row)) for row in rows))
    assert reading.marks.size_cells == "B8:K8"


def test_channels_are_not_sized_by_a_list_with_a_gap():
    sizes = "Size 1 (um);n/a|Size 2 (um);2|Size 3 (um);4|Size 4 (um);8"
    [sheet] = sheets_in(f"{sizes}|Lot;C1;C2;C3;C4|A;10;20;60;10".replace("|", "\n"), {})
    assert reshaped(sheet) == [sheet]


def test_a_workbooks_numbered_samples_are_named_without_decimals():
    book = workbook(A=[["Size (µm)", 101, 102], [1, 20, 30], [2, 50, 50], [4, 30, 20]])
    book.save(data := io.BytesIO())
    assert read_text(data.getvalue(), {}).samples == ["101", "102"]


def test_marked_cells_are_of_the_first_sheet_that_is_not_empty():
    book = workbook(Empty=[], A=[[10], [20], [40], ["x"], [0], ["x"], ["x"], [0], [40], [100]])
    book.save(data := io.BytesIO())
    reading = read_text(data.getvalue(), {"size_cells": "A1:A3", "value_cells": "A8:A10"})
    assert edges_of(reading) == [(10, 20), (20, 40)]


@pytest.mark.parametrize(
    "proved",
    [
        "Size (µm);%|1;21|2;52|4;27",
        "a;%|45;20|63;30|90;35|125;15",
        "a;b|1;2|2;3|4;10|8;20|16;30|32;20|64;10|128;5",
    ],
    ids=["by its header", "by its sieves", "by its channels"],
)
def test_numbers_that_only_add_up_do_not_rival_a_proved_table(proved):
    rivals = read(f"{proved}||c;d|7;20|9;30|12;25|15;25").rivals
    assert "table" not in [rival.doubt for rival in rivals]


def test_the_users_own_words_are_quoted_for_a_marked_pan_and_for_a_bad_tare():
    reading = read("µm;g|90;3|45;5|Boden;2 & size_cells=A2:A4 & value_cells=B2:B4")
    assert "Boden" in [item.get("text") for item in reading.warnings]
    with pytest.raises(InputError) as caught:
        read("µm;Tare (g);Gross (g)|90;300;303|63;310;319|45;290;294|38;305;306|Pan;n/a;299")
    assert caught.value.parameters["text"] == "299 - n/a"


def test_the_percentile_that_is_missing_is_named():
    with pytest.raises(InputError) as caught:
        from_parameters({"d10_um": 5})
    assert caught.value.field == "d50_um"


def in_a_workbook(**sheets):
    workbook(**sheets).save(data := io.BytesIO())
    return data.getvalue()


def test_each_sheet_has_its_own_stated_median_and_its_own_lines():
    first = [["D50", 70], ["µm", "Passing %"], [10, 0], [20, 50], [40, 100], [], *[[7, 1]] * 3]
    second = [*[[]] * 5, ["µm", "Passing %"], [10, 0], [20, 30], [40, 100]]
    data = in_a_workbook(A=first, B=second)
    reading = read_text(data, {})
    assert "psd_differs" in codes(reading)
    assert [item.name for item in reading.left_out] == ["7-9"]
    assert read_text(data, {"value_cells": "B3:B5"}).d50_um == 20


LEFT_OUT = {
    "Size (µm);1;2;4|A;20;50;30|Total;20;50;30": [("row", '3 "Total"')],
    "Lot;Temp;Moisture;45;90;180|A;81;12;25;70;100|B;82;13;22;65;100": [],
    "Counter|Size (µm);1;2;4|A;9.5;40;7": [],
}


@pytest.mark.parametrize("text", LEFT_OUT)
def test_what_a_table_along_rows_leaves_out(text):
    assert [item[:2] for item in read(text).left_out] == LEFT_OUT[text]


def test_an_indented_table_that_was_not_read_is_a_doubt():
    assert "psd_left_out" in codes(read("µm;Passing %|10;0|20;40|40;100||;7;1|;9;4|;15;2"))


def test_only_kindred_meanings_are_rivals():
    rivals = read("Upper size (µm);A|1;10|2;20|4;30|8;40").rivals
    assert {rival.choices["values"] for rival in rivals} == {"passing"}


def test_a_rival_is_of_the_sample_that_was_read():
    rivals = read("Size;A;B|10;0;0|20;0;30|40;0;100").rivals
    assert rivals[0].choices == {"sample": 2, "unit": "mm"}


def test_a_table_in_pieces_marks_its_own_cells():
    marks = read("µm;Passing %;µm;Passing %|1;0;4;60|2;20;8;100").marks
    assert marks.sizes == ((1, 0), (2, 0), (1, 2), (2, 2))


def test_given_sizes_keep_seven_figures_and_worked_ones_four():
    assert read("Mean size (µm);%|1.234567;40|2;60").diameter_um[0] == 1.234567
    assert read("µm;%|1-2;40|2-4;60").diameter_um[0] == 1.414


def test_the_grid_of_a_refusal_holds_the_faulty_cell_and_cuts_a_number_at_its_end():
    text = "µm;1;2;3;4;5;6;7;8;9\n%;1;1;1;1;1;1;0.000330934123;x;1"
    view = refusal_view(text, {}, InputError("not_a_number", line=2, field="I2"), str)
    assert view[3].split()[-3:] == ["0.00033093…", "x", "1"]


def test_the_grid_of_a_refusal_starts_near_the_first_line_of_numbers():
    view = refusal_view("Note\n" * 20 + "7;x;1", {}, InputError("psd_no_table"), str)
    assert view[2].split()[0] == "19"


def test_choices_are_stretched_along_a_row():
    chosen = {"size_cells": "B1:D1", "value_cells": "B2:D2"}
    short, long = "µm;1;2;4\nA;0;40;100", "µm;1;2;4;8\nA;0;40;70;100"
    assert carried_over(short, chosen, long) == {"size_cells": "B1:E1", "value_cells": "B2:E2"}


def test_pieces_side_by_side_are_not_records_however_many():
    lines = [";".join(f"{2 * n + row + 1};6.25" for n in range(8)) for row in (0, 1)]
    reading = read("|".join([";".join(["Mean size (µm);%"] * 8), *lines, "", "End"]))
    assert (reading.diameter_um, len(reading.samples)) == ([*range(1, 17)], 1)


def test_a_long_file_with_empty_lines_between_its_rows():
    text = "|" + "||".join(f"{n + 1.5},{n**2 / 100}" for n in range(101))
    assert read(text).d50_um == pytest.approx(5000**0.5 + 1.5, rel=1e-3)


def test_a_count_of_the_rows_is_no_header():
    assert read("99|10;0|20;40|40;70|80;100").titles == ("", "")


@pytest.mark.parametrize("separator", ["\t", ";", ","])
@pytest.mark.parametrize("facts", ["Run 12", "9:12:30;r2.ls;K_2;b7", "14 Mar 2025 9:00"])
def test_names_and_times_do_not_choose_the_separator(separator, facts):
    lines = [f"{'Lot;' * facts.count(';')}Size (µm);10;20;40", *[f"{facts};0;50;100"] * 3]
    assert read("|".join(lines).replace(";", separator)).medians_um == [20, 20, 20]


def test_tabs_and_spaces_may_part_one_line():
    assert read("1  0\t0|2  40\t30|4  100\t100").samples == ["1", "2"]


def test_no_rival_is_a_boulder():
    assert [rival.choices["unit"] for rival in read("210;0|420;40|440;100").rivals] == ["nm"]


def test_marked_cells_are_of_the_sheet_that_has_a_table():
    data = in_a_workbook(Notes=[["Lot", 7]], A=[["µm", "A"], [10, 0], [20, 50], [40, 100]])
    assert read_text(data, {"size_cells": "A3:A4", "value_cells": "B3:B4"}).marks.sheet == "A"


def test_a_few_numbers_under_a_longer_table_do_not_rival_it():
    rivals = read(
        "µm;%|1;10|2;20|4;40|8;20|16;10||Lot;7||a;b;c|;45;20|;63;30|;90;35|;125;15"
    ).rivals
    assert "table" not in [rival.doubt for rival in rivals]


def test_a_row_beside_a_table_is_named_though_another_sheets_table_ends_there():
    first = [["Sieve (µm)", "g"], [90, 3], [63, 5], [45, 1], ["Loss", 1]]
    data = in_a_workbook(A=first, B=[*first[:4], [38, 2]])
    assert "psd_row_left_out" in codes(read_text(data, {}))
