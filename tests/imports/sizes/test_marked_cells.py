"""Cells that the user marks. One dust throughout, whose median is recomputed by hand."""

import math
import shlex
from pathlib import Path

import pytest

from ciclone_tui.base.errors import InputError
from ciclone_tui.imports.sizes.offers import carried_over
from ciclone_tui.imports.sizes.reader import read_text
from tests.imports.sizes.test_arithmetic import ONE_DUST, codes
from tests.imports.sizes.test_layouts import SAME_DUST
from tests.imports.sizes.test_refusals import workbook

MEDIAN = pytest.approx(math.sqrt(180 * 355), rel=1e-4)
SIEVES = "Mark;Sieve (µm);Wet;Dry\na;710;9;0\nb;355;9;3\nc;180;7;4\ne;90;9;2\nf;45;8;1\n"
SIEVES += "g;Rest;9;0\nh;Total;51;10"
MARKED = {
    "a column among others": (SIEVES, "B2:B7", "D2:D7"),
    "with the header and the total": (SIEVES, "b1:b8", "$D$1:$D$8"),
    "past the last row": (SIEVES, "B2:B99", "D2:D99"),
    "a pan with no name": (SIEVES.replace("Rest", ""), "B2:B7", "D2:D7"),
    "a part of the list": (
        "Size (µm);Passing %\n1;0\n2;0\n45;0\n90;10\n180;30\n355;70\n710;100\n7;7",
        "A4:A8",
        "B4:B8",
    ),
    "sizes down, values along": (
        "Size (µm)\n45\n90\n180\n355\n710\n\nPassing %;0;10;30;70;100",
        "A2:A6",
        "B8:F8",
    ),
    "values further down": (
        "µm;\n45;\n90;\n180;\n355;\n710;Passing %\n;0\n;10\n;30\n;70\n;100",
        "A2:A6",
        "B7:B11",
    ),
    "one more edge than values": (
        "Edges (µm);710;355;180;90;45\nLot 7\nMass (g);3;4;2;1",
        "B1:F1",
        "B3:E3",
    ),
    "values between their edges": (SAME_DUST["values between their edges"], "A2:A10", "B2:B10"),
    "two columns of edges": (
        "µm;;;%\n45;to;90;10\n90;to;179.99;20\n180;to;355;40\n355;to;710;30",
        "A2:C5",
        "D2:D5",
    ),
    "out of order": ("Sieve (µm);g\n355;3\n710;0\n180;4\n90;2\n45;1", "A2:A6", "B2:B6"),
    "sizes alone": (
        "Lot;7\nSize (µm);Passing %\n45;0\n90;10\n180;30\n355;70\n710;100",
        "A3:A7",
        "",
    ),
    "values alone": (SIEVES, "", "D2:D7"),
}


def marked(text, sizes, values):
    return read_text(text, {"size_cells": sizes, "value_cells": values})


@pytest.mark.parametrize("name", MARKED)
def test_any_two_ranges_can_be_read(name):
    assert marked(*MARKED[name]).d50_um == MEDIAN


@pytest.mark.parametrize(
    "text", [*SAME_DUST.values(), *ONE_DUST.values()], ids=[*SAME_DUST, *ONE_DUST]
)
def test_the_cells_of_a_reading_give_that_reading(text):
    reading = read_text(text, {})
    again = read_text(text, reading.marks.choices)
    assert (again.diameter_um, again.mass_pct) == (reading.diameter_um, reading.mass_pct)


def test_a_pan_beside_the_marked_cells_is_not_lost_in_silence():
    assert "psd_row_left_out" in codes(
        marked(SIEVES.replace("Rest;9;0", "Rest;9;5"), "B2:B6", "D2:D6")
    )


@pytest.mark.parametrize(
    ("sizes", "values", "code"),
    [
        ("B2;B7", "D2:D7", "psd_bad_range"),
        ("B2:B7", "Z2:Z7", "psd_outside_sheet"),
        ("B20:B27", "D2:D7", "psd_outside_sheet"),
        ("B2:B7", "C2:D7", "psd_range_too_wide"),
        ("A2:A7", "D2:D7", "psd_no_numbers"),
        ("B2:B6", "D2:D3", "psd_ranges_differ"),
        ("B2:B6", "B2:B6", "psd_ranges_overlap"),
    ],
)
def test_ranges_that_make_no_table_are_refused(sizes, values, code):
    with pytest.raises(InputError) as caught:
        marked(SIEVES, sizes, values)
    assert caught.value.code == code and caught.value.reason


@pytest.mark.parametrize(
    ("bad", "good", "cell"), [("18O", "180", "B4"), ("7l0", "710", "B2"), ("#REF!", "Rest", "B7")]
)
def test_a_faulty_marked_size_is_named(bad, good, cell):
    with pytest.raises(InputError) as caught:
        marked(SIEVES.replace(good, bad), "B2:B7", "D2:D7")
    assert caught.value.field == cell


def test_a_sheet_is_chosen_by_name_or_number(as_json, ciclone):
    def curve(middle):
        return [["Size (µm)", "Passing %"], [10, 0], [20, middle], [40, 100]]

    workbook(Capa=[["Lote", 7]], Março=curve(30), Abril=curve(60)).save("lab.xlsx")
    assert as_json("psd", "lab.xlsx", "--sheet", "abril")["mass_pct"] == [60, 40]
    assert as_json("psd", "lab.xlsx", "--value-cells", "B2:B4")["cells"]["sheet"] == "Março"
    assert as_json("psd", "lab.xlsx", "--sheet", 3, "--size-cells", "A2:A4")["mass_pct"] == [60, 40]
    assert "Capa, Março, Abril" in ciclone("psd", "lab.xlsx", "--sheet", "Maio").err


def sieving(*grams):
    """Sieves of no standard, under headers that say nothing."""
    rows = zip([700, 350, 170, 85, 41, 0][-len(grams) :], grams, strict=True)
    return "Lot;4;;\n\nUp;Ref;Out;Back\n" + "\n".join(f"x;{d};{g * 7 % 5};{g}" for d, g in rows)


def test_a_refusal_shows_the_grid_and_flags_that_can_be_pasted(ciclone):
    Path("lab.csv").write_text("Size (µm);Passing %\n1;0\n2;10\n4;\x1b[2J\n8;70\n16;100")
    done = ciclone("psd", "lab.csv")
    assert done.status == 2 and "\x1b" not in done.err
    assert ["5", "8", "70"] in [line.split() for line in done.err.splitlines()]
    assert shlex.split(done.err.splitlines()[-1]) == [
        "--size-cells",
        "A2:A6",
        "--value-cells",
        "B2:B6",
    ]


def test_choices_are_carried_to_the_same_layout_alone():
    chosen = {"size_cells": "B4:B8", "value_cells": "D4:D8", "unit": "um", "sample": 1}
    first, longer = sieving(3, 9, 8, 4, 2), sieving(1, 3, 9, 8, 4, 2)
    assert carried_over(first, chosen, longer) == {
        "size_cells": "B4:B9",
        "value_cells": "D4:D9",
        "unit": "um",
    }
    assert carried_over(first, chosen, longer.replace("Ref", "Hour")) == {}


def test_a_stack_tests_choices_for_one_file_serve_the_next(as_json, ciclone):
    Path("in.csv").write_text(sieving(0, 9, 8, 4, 2))
    Path("out.csv").write_text(sieving(0, 9, 7, 3, 1))
    test = (
        "stack-test",
        "stairmand",
        "--feed",
        "in.csv",
        "--catch",
        "out.csv",
        "--overall-pct",
        80,
    )
    assert "--feed-as 'size_cells=" in ciclone(*test).err
    cells = ("--feed-as", "size_cells=B4:B8 value_cells=D4:D8")
    assert "psd_read_as_earlier" in str(as_json(*test, *cells))
    for name in ("in.csv", "out.csv"):
        Path(name).write_text("Upper size;Mass %\n2;20\n4;50\n8;30")
    assert "psd_same_layout" in str(as_json(*test, "--feed-as", "unit=mm"))
