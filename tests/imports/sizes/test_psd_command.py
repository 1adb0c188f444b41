"""`ciclone psd`. Expected values are recomputed from the laws' definitions."""

import math
import shutil
from itertools import pairwise
from pathlib import Path
from statistics import NormalDist

import numpy as np
import pytest

from ciclone_tui.base.messages import LANGUAGES, set_language
from ciclone_tui.base.text import width
from ciclone_tui.files import stored
from ciclone_tui.files.csv_export import csv_text
from ciclone_tui.imports.sizes.reader import from_parameters, read_text
from ciclone_tui.reports.analysis import psd
from tests.imports.sizes.test_layouts import SAME_DUST, TWO_SAMPLES


@pytest.fixture
def sheet():
    Path("lab.csv").write_text(TWO_SAMPLES["columns"])
    return "lab.csv"


@pytest.fixture
def case():
    return shutil.copy(stored.EXAMPLES / "stairmand.dad", "plant.dad")


def test_json(as_json, sheet):
    answer = as_json("psd", sheet, "--sample", 2)
    assert (answer["mass_pct"], answer["samples"]) == ([60, 40], ["A", "B"])
    assert answer["d50_um"] == pytest.approx(10 * 2 ** (50 / 60), rel=1e-4)
    assert as_json("psd", sheet, "--lang", "en") == as_json("psd", sheet)


def test_the_laws(as_json):
    answer = as_json("psd", "--median-um", "0,02 mm", "--gsd", 2)
    assert answer["d50_um"] == 20
    assert answer["d90_um"] == pytest.approx(20 * 2**1.28155, rel=1e-4)
    mean_log = np.average(np.log(answer["diameter_um"]), weights=answer["mass_pct"])
    assert mean_log == pytest.approx(math.log(20), abs=1e-3)
    answer = as_json("psd", "--d63-um", 30, "--exponent", 1.5, "--classes", 200)
    assert answer["d50_um"] == pytest.approx(30 * math.log(2) ** (1 / 1.5), rel=1e-4)
    mean = np.average(answer["diameter_um"], weights=answer["mass_pct"])
    assert mean == pytest.approx(30 * math.gamma(1 + 1 / 1.5), rel=1e-3)
    assert sum(answer["mass_pct"]) == pytest.approx(100)


@pytest.mark.parametrize(
    ("arguments", "named"),
    [
        ([], "--median-um"),
        (["--median-um", 5], "--gsd"),
        (["--median-um", 5, "--gsd", 0.7], "--gsd"),
        (["--median-um", 5, "--exponent", 2], "--gsd"),
        (["--median-um", 9000, "--gsd", 9], "--gsd"),
        (["--sample", 2], "--sample"),
        (["lab.csv", "--gsd", 2], "--gsd"),
        (["lab.csv", "--sample", 3], "--sample"),
        (["lab.csv", "--unit", "yards"], "--unit"),
        (["lab.csv", "--output", "lab.csv"], "lab.csv"),
        (["lab.csv", "--output", "plant.dad"], ".csv"),
        (["lab.csv", "--store", "absent.dad"], "absent.dad"),
        (["absent.csv"], "absent.csv"),
    ],
)
def test_bad_usage_names_its_cause(ciclone, sheet, arguments, named):
    done = ciclone("psd", *arguments)
    assert (done.status, done.out) == (2, "")
    assert named in done.err


def test_store_changes_only_the_particles(ciclone, sheet, case):
    before = stored.load(Path(case)).content
    assert ciclone("psd", sheet, "--store", case).status == 0
    particles = {"diameter_um": [14.14, 28.28], "mass_pct": [30, 70]}
    assert stored.load(Path(case)).content == before | {"particles": particles}
    assert Path(case).read_text().startswith("# The cyclone")


def test_doubts_are_not_lost_in_csv(ciclone, sheet):
    done = ciclone("psd", sheet, "--format", "csv", "--output", "out.csv", "--lang", "en")
    assert done.out.encode() == Path("out.csv").read_bytes()
    assert "2 samples" in done.err


@pytest.mark.parametrize("language", LANGUAGES)
def test_an_export_reads_back_as_it_is(language):
    set_language(language)
    readings = [
        from_parameters({"median_um": 1200, "gsd": 1.4}),
        from_parameters({"d63_um": 3, "exponent": 0.8, "classes": 2000}),
        read_text("Sieve (µm),Retained (g)\n90,1\n45,1\nPan,1", {}),
    ]
    tables = [reading[:2] for reading in readings]
    tables += [([5], [100]), ([1, 2, 3, 4], [10, 20, 30, 40]), ([1.125, 2.375], [33.333, 66.667])]
    for table in tables:
        again = read_text(csv_text(psd.rows(*table)), {})
        assert again[:2] == table
        assert {item["code"] for item in again.warnings} <= {"psd_beyond_table"}


@pytest.mark.parametrize("language", LANGUAGES)
def test_reports_fit_and_stay_text(ciclone, language):
    hostile = TWO_SAMPLES["columns"].replace("A", "\x1b[2J" + "漢" * 60)
    for text in (hostile, SAME_DUST["mesh beside aperture, with every derived column"]):
        Path("lab.csv").write_text(text)
        out = ciclone("psd", "lab.csv", "--lang", language).out
        assert "\x1b" not in out
        assert max(map(width, out.splitlines())) <= 76
        assert ciclone("psd", "lab.csv", "--lang", language, "--ascii", "--plot").out.isascii()


BINNINGS = {
    "50 of equal ratio": np.geomspace(0.05, 300, 51),
    "100 as on a laser instrument": np.geomspace(0.01, 10_000, 101),
    "60 of equal width": np.linspace(0, 150, 61),
    "60 of uneven ratio": 200 * np.linspace(0.05, 1, 61) ** 3,
}


@pytest.mark.parametrize(("median", "spread"), [(3, 2), (8, 2.2)])
def test_the_binning_moves_no_efficiency_by_a_fifth_of_a_point(as_json, case, median, spread):
    law, answers = NormalDist(math.log(median), math.log(spread)), []
    for edges in BINNINGS.values():
        below = [100 * law.cdf(math.log(edge)) if edge else 0 for edge in edges]
        rows = zip(pairwise(edges), pairwise(below), strict=True)
        lines = (f"{low:.5f},{high:.5f},{b - a:.5f}" for (low, high), (a, b) in rows)
        Path("lab.csv").write_text("\n".join(["From (um),To (um),Volume %", *lines]))
        as_json("psd", "lab.csv", "--store", case)
        answers.append(as_json("calc", case)["efficiency"])
    as_json("psd", "--median-um", median, "--gsd", spread, "--classes", 50, "--store", case)
    answers.append(as_json("calc", case)["efficiency"])
    for method in answers[0]:
        # The VDI method's median is defined on the classes themselves, so it moves with them.
        most = 0.3 if method == "muschelknautz-vdi" else 0.2
        assert np.ptp([answer[method]["overall_pct"] for answer in answers]) < most, method


def test_a_cumulative_table_of_one_size_is_read(as_json):
    Path("one.csv").write_text("Mean size (µm);Cumulative %\n20;100\n", encoding="utf-8")
    answer = as_json("psd", "one.csv")
    assert (answer["diameter_um"], answer["mass_pct"]) == ([20], [100])
