"""Generated look-alikes of instruments' exports. The expected percentiles are those of the
log-normal law that the files are made from, recomputed with the standard library."""

import math
import random
from fractions import Fraction
from itertools import pairwise
from statistics import NormalDist

import numpy as np
import pytest

from ciclone_tui.base.errors import InputError
from ciclone_tui.imports.sizes.reader import read_file, read_text
from ciclone_tui.imports.sizes.units import INCH_SIEVES, MESHES, OPENINGS

LAW = NormalDist(math.log(40), math.log(1.8))
STATED = [math.exp(LAW.inv_cdf(share)) for share in (0.1, 0.5, 0.9)]
EDGES = np.geomspace(0.1, 2000, 81).tolist()
BELOW = [100 * LAW.cdf(math.log(edge)) for edge in EDGES]
SHARES = [high - low for low, high in pairwise(BELOW)]


def joined(separator, *rows):
    cells = ([f"{c:.4f}" if isinstance(c, float) else str(c) for c in row] for row in rows)
    return "\r\n".join(map(separator.join, cells))


FILES = {
    "a record under its upper edges": joined(
        ",",
        ["Sample Name", "Obscuration", "d (0.1)", "d (0.5)", "d (0.9)", "Sizes (um)"],
        [*[""] * 5, *EDGES],
        ["lot 1", 11.5, *STATED, "", *SHARES, "a note"],
    ).encode(),
    "a record under its lower edges": joined(
        ",",
        ["Record", "Dx (10)", "Dx (50)", "Dx (90)", "In range (0;2) μm", *EDGES, "SampleName"],
        [67, *STATED, 0.0, *SHARES, 0, "lot 1"],
    ).encode("utf-8-sig"),
    "metadata, then differential and cumulative": joined(
        "\t",
        ["Median size", f"{STATED[1]:.3f} (µm)"],
        ["Pump speed", 6],
        ["Stirrer speed", 7],
        ["Distribution base", "Volume"],
        [],
        ["Diameter (µm)", "q (%)", "Undersize (%)"],
        *zip(EDGES, [0, *SHARES], BELOW, strict=True),
        ["\0"],
    ).encode("latin-1"),
    "two edges, then shapes": joined(
        "\t",
        ["x [µm] at Q3 = 50.0 %", STATED[1]],
        [],
        ["Size class", "[µm]", "p3 [%]", "Q3 [%]", "SPHT3", "PDN"],
        [0.0, EDGES[0], 0.0, 0.0, 0.8, 991],
        *(
            [*edges, share, below, 0.7 + n % 7 / 50, 900 - n]
            for n, (edges, share, below) in enumerate(
                zip(pairwise(EDGES), SHARES, BELOW[1:], strict=True)
            )
        ),
        [EDGES[-1], 1e6, 0.0, 100.0, 1.0, 0],
    ).encode("utf-16"),
}


@pytest.mark.parametrize("name", FILES)
def test_percentiles_within_one_percent_and_no_doubt(name, tmp_path):
    (path := tmp_path / "export.txt").write_bytes(FILES[name])
    reading = read_file(path, {})
    assert [reading.d10_um, reading.d50_um, reading.d90_um] == pytest.approx(STATED, rel=0.01)
    assert (reading.warnings, len(reading.samples)) == ([], 1)


def test_the_sieve_numbers_are_the_published_ones():
    """Against ASTM E11 and ISO 3310-1 as `fluids` has them. Tyler's are only checked for order."""
    from fluids.particle_size_distribution import ASTM_E11_sieves, ISO_3310_1_sieves

    published = {sieve.old_designation: 1e6 * sieve.opening for sieve in ASTM_E11_sieves.values()}
    for number, opening in MESHES["astm"].items():
        name = "No. 3 1/2" if number == 3.5 else f"No. {number}"
        assert published[name] == pytest.approx(opening)
    for inches, opening in INCH_SIEVES.items():
        name = "1.00 in." if inches == 1 else f"{Fraction(inches)} in."
        assert published[name] == pytest.approx(opening)
    assert {round(1e6 * sieve.opening) for sieve in ISO_3310_1_sieves.values()} >= OPENINGS
    assert list(MESHES["tyler"]) == sorted(MESHES["tyler"])


def random_table(generator):
    """A table in a random layout, its true percentages, and its true edges in µm."""
    count, pick = generator.randint(3, 12), generator.choice
    edges = sorted(generator.sample([*range(2, 100), *range(100, 990, 5)], count + 1))
    grams = [generator.randint(1, 60) for _ in range(count)]
    shares = [100 * gram / sum(grams) for gram in grams]
    below = [sum(shares[:n]) for n in range(count + 1)]
    unit, scale = pick([("µm", 1), ("mm", 1000)])
    sizes = [f"{edge / scale:g}" for edge in edges]
    title, cells, columns = pick(
        [
            ("Sieve", ["Pan", *sizes], {"Retained (g)": [0, *grams, 0]}),
            ("Abertura", sizes, {"% retida": [*shares, 0], "% passante": below}),
            ("Size", sizes, {"Passing %": below}),
            ("Diâmetro", sizes, {"Retido acumulado (%)": [abs(100 - b) for b in below]}),
            ("Size", sizes, {"Volume (%)": [0, *shares], "Cumulative (%)": below}),
            ("Size range", list(map("-".join, pairwise(sizes))), {"Mass (g)": grams}),
            ("Upper size", sizes, {"Fraction": [0, *(share / 100 for share in shares)]}),
        ]
    )
    body = [
        [size, *(f"{v:.5f}" for v in rest)]
        for size, *rest in zip(cells, *columns.values(), strict=True)
    ]
    rows = [[f"{title} ({unit})", *columns], *body[:: pick([1, -1])]]
    if generator.random() < 0.3:
        rows = list(zip(*rows, strict=True))
    separator = pick(",;\t")
    lines = [separator.join(row) for row in rows]
    text = "\n".join(lines).replace(".", "." if separator == "," else pick(".,"))
    return (
        pick(["", "Lot 4\n\n", f"Moisture{separator}3\nLot{separator}12\n"]) + text,
        shares,
        edges,
    )


def test_random_layouts_are_read_right():
    generator = random.Random(1)
    for _ in range(400):
        text, shares, edges = random_table(generator)
        try:
            reading = read_text(text, {})
        except InputError as error:
            pytest.fail(f"{error}\n{text}")
        sizes = [math.sqrt(low * high) for low, high in pairwise(edges)]
        assert reading.mass_pct == pytest.approx(shares, abs=0.01), text
        assert reading.diameter_um == pytest.approx(sizes, rel=1e-3), text
        assert len(reading.samples) == 1, text
