"""The Sauter diameter and the fitted laws. Expected values are recomputed by definition."""

import math
from pathlib import Path
from statistics import NormalDist

import pytest

from tests.imports.sizes.test_arithmetic import table

SIZES = [2, 5, 10, 20, 40, 60]
LAWS = {
    "log_normal": (
        lambda d: NormalDist().cdf(math.log(d / 15, 2.5)),
        {"median_um": 15, "gsd": 2.5},
    ),
    "rosin_rammler": (lambda d: 1 - math.exp(-((d / 25) ** 1.3)), {"d63_um": 25, "exponent": 1.3}),
    "gates_gaudin_schuhmann": (lambda d: (d / 80) ** 0.7, {"largest_um": 80, "exponent": 0.7}),
}


@pytest.mark.parametrize("law", LAWS)
def test_a_table_made_by_a_law_gives_it_back_as_the_closest(as_json, law):
    passing, parameters = LAWS[law]
    Path("lab.csv").write_text(
        table("Size (µm);Passing %", SIZES, [100 * passing(d) for d in SIZES])
    )
    (name, best), *others = as_json("psd", "lab.csv")["fits"].items()
    assert name == law and {key: best[key] for key in parameters} == pytest.approx(parameters, 1e-3)
    assert (best["r_squared"], best["worst_miss_pct"]) == (1, 0)
    assert all(fit["r_squared"] < 0.999 and fit["rms_miss_pct"] > 1 for _, fit in others)


def test_the_sauter_diameter(as_json, ciclone):
    Path("lab.csv").write_text("Mean size (µm);Mass %\n2;20\n10;80")
    answer = as_json("psd", "lab.csv")
    # Two points prove no law.
    assert (answer["sauter_um"], answer["fits"]) == (pytest.approx(1 / 0.18, 1e-4), {})
    assert "Sauter = 5,56 µm" in ciclone("psd", "lab.csv").out
    # Hatch and Choate's relation for a log-normal by mass.
    expected = 20 * math.exp(-0.5 * math.log(2) ** 2)
    assert as_json("psd", "--median-um", 20, "--gsd", 2)["sauter_um"] == pytest.approx(
        expected, 2e-3
    )
