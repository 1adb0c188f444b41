"""What the numbers show whatever their headers. Each dust is made here, with a known median."""

import math
from pathlib import Path
from statistics import NormalDist

import pytest

from ciclone_tui.base.errors import InputError
from ciclone_tui.base.notices import describe
from ciclone_tui.files import stored
from ciclone_tui.imports.sizes.reader import from_parameters, read_text


def table(header, *columns):
    rows = zip(*columns, strict=False)
    lines = (";".join(c if isinstance(c, str) else f"{c:.6g}" for c in row) for row in rows)
    return "\n".join([header, *lines])


def edges_of(reading):
    return [(lower, upper) for lower, upper, mass in reading.classes if mass]


def codes(reading):
    return [warning["code"] for warning in reading.warnings]


SIEVES, NET = [355, 250, 180, 125, 90, 63, 45, 0], [0, 2.1, 9.4, 21.7, 30.2, 16.5, 6.3, 3.8]
TARE = [412.3, 398.1, 377.5, 380.2, 366.9, 351.4, 349.0, 301.7]
GROSS, SHARES = [a + b for a, b in zip(NET, TARE, strict=True)], [n / 0.9 for n in NET]
ONE_SIEVING = {
    "a dish": table("sieve[um];with_dish[g];ash[g]", SIEVES, [n + 185.6 for n in NET], NET),
    "a paper": table("Size (µm);W1 (g);W2 (g)", SIEVES, [n + 1.2 for n in NET], NET),
    "listed tares": table("Sieb [µm];leer [g];voll [g];Rückstand [g]", SIEVES, TARE, GROSS, NET),
    "unlisted tares": table("tamiz (um);lleno (g);polvo (g)", SIEVES, GROSS, NET),
    "a gross weight missing": table("um;A (g);B (g)", SIEVES, ["", *(n + 9 for n in NET[1:])], NET),
    "light bags": table("um;A (g);B (g)", SIEVES, [n + 4 + n % 1 for n in NET], NET),
    "no names": table("um;A;B;C", SIEVES, GROSS, TARE, NET),
    "a row index": table(
        ";size_retained;size_passing;pct", range(8), SIEVES, [500, *SIEVES], SHARES
    ),
    "an index called size": table("Size class;x;m (g)", range(1, 9), SIEVES, NET),
    "edges by the sieves": table("Passante (µm);Retido (µm);g", [500, *SIEVES], SIEVES, NET),
    "a pan in German": table("Maschenweite (µm);Rückstand (g)", [*SIEVES[:-1], "Boden"], NET),
    "a pan in French": table("Tamis (µm);Refus (%)", [*SIEVES[:-1], "Réceptacle"], SHARES),
    "a pan first": table("Sieve (µm);Mass (g)", ["Base", *SIEVES[-2::-1]], NET[::-1]),
    "a pan and a total": table("Sieve (µm);g", [*SIEVES[:-1], "Tray", "Gesamt"], [*NET, 90]),
}


@pytest.mark.parametrize("name", ONE_SIEVING)
def test_one_sieving_however_it_is_written(name):
    reading = read_text(ONE_SIEVING[name], {})
    # 45 g of the 90 are reached 18.4 g into the 30.2 g between 90 and 125 µm.
    assert reading.d50_um == pytest.approx(90 * (125 / 90) ** (18.4 / 30.2), rel=1e-4)
    assert len(reading.samples) == 1
    assert edges_of(reading)[:2] == [(0, 45), (45, 63)]


def test_columns_left_out_are_named_and_a_guess_is_a_doubt():
    proved, guessed = (read_text(ONE_SIEVING[name], {}) for name in ("a dish", "unlisted tares"))
    assert [item.name for item in proved.left_out] == ['2 "with_dish[g]"']
    assert ("psd_left_out" in codes(proved), "psd_left_out" in codes(guessed)) == (False, True)


def test_gross_weights_alone_are_a_doubt():
    assert "psd_maybe_gross" in codes(read_text(table("Sieve (µm);Mass (g)", SIEVES, GROSS), {}))


def test_samples_that_disagree_each_show_their_median():
    reading = read_text("Size (µm);A;B\n10;0;0\n20;50;20\n40;90;50\n80;100;100", {})
    assert reading.medians_um == [20, 40]
    assert "1 (A): 20; 2 (B): 40" in describe(reading.warnings[0])


# A log-normal dust: 20 µm by mass, with a geometric deviation of 2.
MASS = NormalDist(math.log(20), math.log(2))
EVEN = [round(1.25**n, 3) for n in range(-6, 24)]
UNEVEN = [1, 2, 3, 5, 7, 10, 15, 20, 25, 30, 40, 50, 70, 100, 150, 250]
BELOW = [100 * MASS.cdf(math.log(size)) for size in UNEVEN]


def density(sizes, power=0, total=None):
    """Over ln d, times d to the `power`: -1 gives it over d, and -3 by number."""
    values = [MASS.pdf(math.log(size)) * size**power for size in sizes]
    return [value * total / sum(values) for value in values] if total else values


def along(label, *columns):
    return ";".join([label, *(f"{n:.6g}" for group in zip(*columns, strict=True) for n in group)])


COUNTS = [round(value) for value in density(EVEN, -3, 1e8)]
EDGES = [size / 1.118 for size in [*EVEN, EVEN[-1] * 1.25]]
CENTRES = [0.85 * size for size in UNEVEN]
ONE_DUST = {
    "a density beside its curve": table("um;A;B", UNEVEN, BELOW, density(UNEVEN, 0, 100)),
    "a linear density first": table("d (µm);f;F", UNEVEN, density(UNEVEN, -1), BELOW),
    "a density at the centres": table(
        "xo / µm;Q3 / %;xm / µm;q3*", UNEVEN, BELOW, CENTRES, density(CENTRES)
    ),
    "dV/dlogD": table("Diameter (µm);dV/dlogD", UNEVEN, density(UNEVEN)),
    "q3": table("x / µm;q3 / (1/µm)", EVEN, density(EVEN, -1)),
    "dN/dlogDp in nm": table("Dp (nm);dN/dlogDp", [1000 * d for d in EVEN], density(EVEN, -3)),
    "dN, dS and dM": table(
        "Dp (um);dN/dlogDp;dS/dlogDp;dM/dlogDp", EVEN, *(density(EVEN, n) for n in (-3, -1, 0))
    ),
    "a density named above": "Units;dw/dlogDp\nWeight;Number\n"
    + table("Diameter Midpoint (µm)", EVEN, density(EVEN, -3, 5000)),
    "a density named in its row": along("Sample;Aerodynamic Diameter (µm)", EVEN)
    + along("\n1;dN/dlogDp", density(EVEN, -3, 5000)),
    "counts named above": "Einheit: Partikel/Liter\n" + table("Mean size (µm);A", EVEN, COUNTS),
    "shares of counts": "Resultados em número\n"
    + table("Diâmetro médio (µm);%", EVEN, density(EVEN, -3, 100)),
    "channels sized above": "Mode: Count\n"
    + table("", [f"Bin {n} Cut Point (um)" for n in range(31)], EDGES)
    + "\nTime;"
    + ";".join(f"Bin {n}" for n in range(30))
    + along("\n10:00", COUNTS),
    "a table on one line": "Name;Size (µm);Undersize %" + along("\nash", UNEVEN, BELOW),
    "a sample called Spec": table("Size (µm);Spec 1", UNEVEN, BELOW),
    "a sample called Area": table("Mean size (µm);Area B", EVEN, density(EVEN, 0, 100)),
    "percentiles down": "Percentile;Size (µm)\nD10;8.23\nD50;20\nD90;48.6",
    "percentiles across": "Lot;x10 [mm];x50 [mm];x90 [mm]\nA;0,00823;0,02;0,0486",
    "percentiles in words": "d(0.1): 8.23 um, d(0.5): 20 um, d(0.9): 48.6 um",
    "thresholds beside percentiles": along("Sample;D10 (µm);D50 (µm)", UNEVEN)
    + along("\nA;8.23;20", BELOW),
}


@pytest.mark.parametrize("name", ONE_DUST)
def test_one_dust_however_it_is_told(name):
    reading = read_text(ONE_DUST[name], {})
    found = (reading.d10_um, reading.d50_um, reading.d90_um)
    assert found == pytest.approx((8.23, 20, 48.6), rel=0.06)
    assert len(reading.samples) == 1
    assert read_text(ONE_DUST[name], reading.chosen).mass_pct == reading.mass_pct


def test_a_density_of_nothing_in_particular_is_a_doubt():
    assert "psd_mass_assumed" in codes(read_text(table("um;dC/dlogD", EVEN, density(EVEN)), {}))
    assert not read_text(ONE_DUST["dV/dlogD"], {}).warnings


def test_counts_taken_as_masses_on_request_get_a_warning():
    assert "psd_file_says" in codes(
        read_text(ONE_DUST["counts named above"], {"values": "amounts"})
    )


@pytest.mark.parametrize(("title", "doubted"), [("Cumulative %", True), ("Undersize %", False)])
def test_a_running_sum_does_not_prove_the_sizes_to_be_edges(title, doubted):
    reading = read_text(f"Size (µm);Volume %;{title}\n5;10;10\n15;60;70\n25;30;100", {})
    assert ("psd_sizes_assumed" in codes(reading)) == doubted


@pytest.mark.parametrize(
    ("text", "edges"),
    [
        ("BSS mesh;Retido (%)\n18;0\n30;40\n60;60\nFundo;0", [(250, 500), (500, 850)]),
        ("To BS 410\nMesh;Passing %\n18;100\n30;60\n60;0", [(250, 500), (500, 850)]),
        ("ASTM mesh;Passing %\n18;100\n30;60\n60;0", [(250, 600), (600, 1000)]),
        ('Peneira ASTM;Retido (%)\n3/8";0\n4;40\n8;60\nFundo;0', [(2360, 4750), (4750, 9500)]),
    ],
)
def test_sieves_have_the_openings_of_their_standard(text, edges):
    assert edges_of(read_text(text, {})) == edges


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("DIN mesh;Passing %\n18;100\n30;60\n60;0", "psd_other_series"),
        (
            "Weight;Surface\n" + table("Mean size (µm);A", EVEN, density(EVEN, 0, 100)),
            "psd_by_surface",
        ),
        ("D10;D50;D90\n9;8;30", "psd_percentiles_order"),
        ("Size (µm),Passing %\n1,0\n2,10\n#REF!,40\n10,70\n20,100", "psd_bad_size"),
    ],
)
def test_what_would_be_misread_is_refused(text, code):
    with pytest.raises(InputError) as caught:
        read_text(text, {})
    assert caught.value.code == code


@pytest.mark.parametrize("label", ["APS", "APS (µm)", "Average Particle Size, microns"])
def test_a_certificate_s_median_is_a_point_of_its_curve(label):
    assert read_text(f"0-20;1\n0-40;9\n0-80;56\n{label};75", {}).d50_um == 75


def test_a_curve_that_stops_short_goes_on_along_its_trend():
    reading = read_text("Size (µm);Passing %\n20;1\n40;9\n75;50\n80;56", {})
    # By hand: the log-normal through 9 % at 40 µm and 56 % at 80 µm reaches 90 % at 135 µm.
    assert reading.d90_um == pytest.approx(135.3, rel=0.02)
    assert "psd_open_extended" in codes(reading)


def test_typed_percentiles_are_met():
    reading = from_parameters({"d10_um": 2, "d50_um": 15, "d90_um": 40, "classes": 600})
    for size, percent in ((2, 10), (15, 50), (40, 90)):
        pairs = zip(reading.diameter_um, reading.mass_pct, strict=True)
        assert sum(mass for d, mass in pairs if d < size) == pytest.approx(percent, abs=0.7)


def test_a_rosin_rammler_exponent_of_a_half():
    reading = from_parameters({"d63_um": 30, "exponent": 0.5})
    assert reading.d50_um == pytest.approx(30 * math.log(2) ** 2, rel=1e-4)
    assert reading.diameter_um[0] > 1e-3


def test_aerodynamic_sizes_are_converted_only_on_entering_a_case(ciclone):
    case = stored.load_example("stairmand").content
    case["operation"]["particle_density_kg_m3"] = 4000
    stored.save("case", case, Path("plant.dad"))
    Path("lab.csv").write_text("Mean aerodynamic diameter (um),Mass %\n2,30\n8,50\n20,20")

    def stored_sizes(*arguments):
        assert ciclone("psd", *arguments, "--store", "plant.dad").status == 0
        return stored.load(Path("plant.dad")).content["particles"]["diameter_um"]

    assert stored_sizes("lab.csv", "--output", "copy.csv") == [1, 4, 10]
    assert stored_sizes("copy.csv") == [1, 4, 10]
    assert stored_sizes("lab.csv", "--diameter", "physical") == [2, 8, 20]
