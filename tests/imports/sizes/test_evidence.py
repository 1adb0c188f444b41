"""Files that tempt a wrong reading. Each is made here from a dust with a known median."""

import math
import random
from pathlib import Path
from statistics import NormalDist

import pytest

from ciclone_tui.base.errors import InputError
from ciclone_tui.imports.sizes.reader import read_text
from tests.imports.sizes.test_arithmetic import NET, SIEVES, TARE, codes, table

SIEVED = 90 * (125 / 90) ** (18.4 / 30.2)
GRID = [round(1.3**n, 3) for n in range(-2, 22)]


def below(sizes, median=20, spread=2):
    return [100 * NormalDist(math.log(median), math.log(spread)).cdf(math.log(d)) for d in sizes]


def shares(sizes, median=20, spread=2):
    """Of the classes that have these centres."""
    values = [NormalDist(math.log(median), math.log(spread)).pdf(math.log(d)) for d in sizes]
    return [100 * value / sum(values) for value in values]


def lines(*rows):
    return "\n".join(";".join(c if isinstance(c, str) else f"{c:.6g}" for c in row) for row in rows)


def records(header, row, count=9):
    """A line for each sample; the first has a median of 20 µm."""
    return lines(header, *(row(n, 20 * (1 + 0.13 * (n * 5 % 7))) for n in range(count)))


FEW = [2, 6, 11, 20, 32, 63, 150]
COUNTED = [share / d**3 for share, d in zip(shares(GRID), GRID, strict=True)]
COUNTED = [100 * count / sum(COUNTED) for count in COUNTED]
NANO = [10 * d for d in GRID]
PASSING = table("Size (µm);Passing %", FEW, below(FEW))
TEMPTING = {
    "samples that drift evenly": (
        lines(*([d, *(below([d], 20 * 1.07**n)[0] for n in range(8))] for d in FEW)),
        20,
        8,
    ),
    "unnamed sieves beside a named index": (
        table("Size class;;g", range(1, 9), SIEVES, NET),
        SIEVED,
        1,
    ),
    "a unit that stands over one channel": (
        "Diameter unit;nm\nValues;counts\n"
        + lines(
            ["Time", *NANO], *([f"10:{n:02}", *(c * (50 + n) for c in COUNTED)] for n in range(40))
        ),
        0.2,
        40,
    ),
    "an unweighed sieve": (
        table("um;dish (g);ash (g)", SIEVES, [n and n + 91.4 for n in NET], NET),
        SIEVED,
        1,
    ),
    "an unweighed sieve with its tare": (
        table(
            "Sieve (µm);Tare (g);Full (g)",
            SIEVES,
            TARE,
            [n and n + t for n, t in zip(NET, TARE, strict=True)],
        ),
        SIEVED,
        1,
    ),
    "a pan rounded otherwise": (
        table("Size (µm);Retained (g)", [*SIEVES[:-1], "<44"], NET),
        SIEVED,
        1,
    ),
    "a pan under no word of sieves": (table("Item;Net", [*SIEVES[:-1], "Rest"], NET), SIEVED, 1),
    "millimetres under Mesh": (
        table("Mesh;Retained (g)", [s / 1000 for s in SIEVES], NET),
        SIEVED,
        1,
    ),
    "micrometres under Mesh": (table("Mesh;Retained (g)", SIEVES, NET), SIEVED, 1),
    "standard sieves with no unit": (
        table("a;b;m (g)", [s / 1000 for s in SIEVES], [0.5, *(s / 1000 for s in SIEVES)], NET),
        SIEVED,
        1,
    ),
    "classes inside names": (
        "Test;%\nSand (63 to 250 um);20\nCoarse silt (20-63 um);30\n"
        "Fine silt 2-20 um;45\nClay (<2 um);5",
        20,
        1,
    ),
    "counts beside masses, unnamed": (
        table("Mean size (µm);A;B", GRID, COUNTED, shares(GRID)),
        20,
        1,
    ),
    "a density per metre": (
        table(
            "d [m];q3 [1/m]",
            [d / 1e6 for d in GRID],
            [s / d for s, d in zip(shares(GRID), GRID, strict=True)],
        ),
        20,
        1,
    ),
    "a unit stated only by the median": (
        "Weight;Volume\n"
        + lines(["Scan", "Diameter Midpoint", *NANO, "Median(nm)"], [1, "", *shares(GRID), 200]),
        0.2,
        1,
    ),
    "depths beside thresholds": (
        records(
            ["Lot", "Top (m)", "Base (m)", "d50 (µm)", *FEW],
            lambda n, d: ["A", n * 1.4, n * 1.4 + 1.4, d, *below(FEW, d)],
        ),
        20,
        9,
    ),
    "thresholds with nothing stated": (
        records(["Lot", "Depth (m)", *FEW], lambda n, d: ["A", 1.7 * n + 1, *below(FEW, d)], 14),
        20,
        14,
    ),
    "coordinates beside percentiles": (
        records(
            ["x", "y", "d10_um", "d50_um", "d90_um"],
            lambda n, d: [20 + 4 * n, 300, d / 2.4, d, d * 2.4],
            14,
        ),
        20,
        14,
    ),
    "statistics beside channels": (
        "Values;counts per cm3\n"
        + lines(
            ["Run", *GRID, "Median (µm)", "Mean (µm)", "Mode (µm)"],
            *(
                [f"R{n}", *(c * (50 + n) for c in COUNTED), 4.7 + n / 99, 6 + n / 99, 3]
                for n in range(30)
            ),
        ),
        20,
        30,
    ),
    "percentiles before the channels": (
        "% <;Size\n10;8.2\n25;12.5\n50;20\n75;31.9\n90;48.6\n\n"
        + table("Mean size (µm);Volume %", GRID, shares(GRID)),
        20,
        1,
    ),
    "a mislabelled block beside percentiles": (
        "Lot;d10 (um);d50 (um);d90 (um);;% <;10;25;50;75;90\nA;8.2;20;48.6;;Size;16;63;91;97;99",
        20,
        1,
    ),
    "a table right under other figures": (
        "D10 (µm);8.2\nD50 (µm);20\nD90 (µm);48.6\n\n"
        + table("Size (µm);Passing %", [40, 20, 8, 2], below([40, 20, 8, 2])),
        20,
        1,
    ),
    "a table right above another": (
        table("Size (µm);Passing %", FEW[::-1], below(FEW[::-1])) + "\n\nTime;Pump\n1;7\n3;9",
        20,
        1,
    ),
    "a curve that dips by its rounding": (
        table("Size (µm);Passing %", [1, *FEW], [-0.04, 0.1, 0.05, *below(FEW)[2:]]),
        20,
        1,
    ),
    "a faulty first sample": (table("Mean size (µm);A;B", GRID, [1] * 24, shares(GRID)), 20, 2),
    "empty first scans": (
        lines(["Size (µm)", *FEW], ["a", *[0] * 7], ["b", *[0] * 7], ["c", *below(FEW)]),
        20,
        3,
    ),
}


@pytest.mark.parametrize("name", TEMPTING)
def test_the_evidence_leads_to_the_right_reading(name):
    text, median, count = TEMPTING[name]
    reading = read_text(text, {})
    assert (reading.d50_um, len(reading.samples)) == (pytest.approx(median, rel=0.02), count)
    assert "psd_differs" not in codes(reading)


@pytest.mark.parametrize(
    "name",
    [
        "micrometres under Mesh",
        "a unit stated only by the median",
        "percentiles before the channels",
        "a pan rounded otherwise",
    ],
)
def test_what_is_proved_is_not_asked(name):
    reading = read_text(TEMPTING[name][0], {})
    assert not reading.rivals and "psd_left_out" not in codes(reading)


def test_the_choice_of_table_does_not_turn_on_the_numbers():
    generator = random.Random(3)
    for _ in range(20):
        medians = [generator.uniform(8, 40) for _ in range(12)]
        rows = [["S", 2 * n + generator.random(), d, *below(FEW, d)] for n, d in enumerate(medians)]
        reading = read_text(lines(["Lot", "Level (m)", "d50 (µm)", *FEW], *rows), {})
        assert reading.medians_um == pytest.approx(medians, rel=0.05)


def test_a_skipped_sample_is_named_and_gives_its_reason_when_chosen():
    text = TEMPTING["a faulty first sample"][0]
    assert "psd_samples_skipped" in codes(read_text(text, {}))
    with pytest.raises(InputError, match="24"):
        read_text(text, {"sample": 1})


STAGES = "\n0;9;1.4\n1;5.8;2.2\n2;3.3;3\n3;1.1;3.5\n4;0.4;0.3\nFilter;0;0.1"
DOUBTS = {
    "psd_unit_assumed": ("Size;Passing %\n1;0\n2;30\n4;100", ["--unit", "mm"]),
    "psd_mesh_series": ("Mesh;Passing %\n10;100\n20;30\n35;0", ["--unit", "tyler"]),
    "psd_mark_assumed": (
        "Size (µm);Passing %\n1.180;0\n2.360;30\n4.750;100",
        ["--decimal", "comma"],
    ),
    "psd_sizes_assumed": ("Size (µm);Volume %\n10;30\n20;50\n40;20", ["--sizes", "upper"]),
    "psd_values_assumed": ("Upper size (µm);A\n1;10\n2;20\n4;30\n8;40", ["--values", "passing"]),
    "psd_mass_assumed": (table("um;dC/dlogD", GRID, shares(GRID)), ["--basis", "number"]),
    "psd_number_assumed": (
        "Particle counter\n" + table("Mean size (µm);A", GRID, [c * 9 for c in COUNTED]),
        ["--basis", "mass"],
    ),
    "psd_physical_assumed": (
        "Inlet impactor;None\n" + table("Size (µm);Passing %", FEW[:5], below(FEW[:5], 9)),
        ["--diameter", "aerodynamic"],
    ),
    "psd_aerodynamic_assumed": ("Stage;ECD (um);Catch (mg)" + STAGES, ["--diameter", "physical"]),
    "psd_several_samples": ("Size (µm);A;B\n10;0;0\n20;50;20\n40;100;100", ["--sample", "2"]),
    "psd_left_out": (
        TEMPTING["counts beside masses, unnamed"][0],
        ["--sample", "1", "--value-column", "2"],
    ),
    "psd_other_table": (TEMPTING["a mislabelled block beside percentiles"][0], None),
    "psd_differs": (
        "D10 (µm);3\nD50 (µm);5\nD90 (µm);9\n\n" + PASSING,
        ["--values", "percentiles"],
    ),
}


@pytest.mark.parametrize("code", DOUBTS)
def test_a_doubt_has_its_warning_and_rivals_whose_flags_give_what_they_say(as_json, code):
    text, flags = DOUBTS[code]
    Path("lab.csv").write_text(text)
    answer = as_json("psd", "lab.csv")
    assert code in [warning["code"] for warning in answer["warnings"]]
    assert (flags or answer["rivals"][0]["flags"]) in [rival["flags"] for rival in answer["rivals"]]
    for rival in answer["rivals"]:
        assert as_json("psd", "lab.csv", *rival["flags"])["d50_um"] == rival["d50_um"]


@pytest.mark.parametrize(
    ("text", "diameter", "asked"),
    [
        (
            "Cascade impactor\nNo.;Size (um);Mass (mg)" + STAGES.replace("Filter", "5"),
            "aerodynamic",
            True,
        ),
        ("Stage;Size (um);Mass (mg)" + STAGES.replace("Filter", "5"), "physical", True),
        ("Collected after the impactor\n" + PASSING, "physical", True),
        (
            "Impactor used\n" + table("Size (µm);Passing %", GRID[:17], below(GRID[:17], 5)),
            "physical",
            True,
        ),
        ("Sizes are aerodynamic\n" + PASSING, "aerodynamic", True),
        ("Sizes are not aerodynamic\n" + PASSING, "physical", True),
        ("Stage;Stokes diameter (um);Catch (mg)" + STAGES, "physical", False),
        ("Stage 2 of the plant\n" + PASSING, "physical", False),
    ],
)
def test_only_a_header_makes_the_kind_of_diameter_sure(text, diameter, asked):
    reading = read_text(text, {})
    doubts = {rival.doubt for rival in reading.rivals}
    assert (reading.chosen["diameter"], "diameter" in doubts) == (diameter, asked)


def test_a_refusal_names_no_cell_of_a_table_that_is_not_of_sizes():
    with pytest.raises(InputError) as caught:
        read_text(
            "Hour;Steam;Air\n3;40;1\n7;off;3\n8;52;2\n11;47;9\n19;41;4\n\nLot;12;3;8",
            {},
        )
    assert (caught.value.code, caught.value.line) == ("psd_no_table", None)


def test_a_spreadsheets_error_in_portuguese_is_no_comment():
    with pytest.raises(InputError) as caught:
        read_text("Abertura (um);Massa retida (g)\n500;2\n250;10\n#N/DISP;40\n63;30\nFundo;8", {})
    assert (caught.value.field, caught.value.parameters["text"]) == ("A4", "#N/DISP")
