"""Expected values are recomputed: by the mass balance, or from a dust and a curve made up here."""

import csv
import math
import shutil
from pathlib import Path

import numpy as np
import pytest

from ciclone_tui.files import stored
from ciclone_tui.reports.toolkit.layout import SHORT_LINES, WIDTH
from ciclone_tui.studies.databank.runs import grade_points
from tests.test_frozen import FROZEN

WORKED = {
    "feed": [10, 20, 30, 40],
    "catch": [2.5, 15, 33.75, 48.75],
    "emission": [40, 40, 15, 5],
}
SIZES = np.geomspace(0.01, 3000, 20_000)
GRIDS = {
    "feed": np.geomspace(0.2, 400, 56),
    "catch": np.geomspace(0.3, 500, 41),
    "emission": [0.5, 0.9, 1.5, 2.5, 4, 6.5, 10, 16, 25, 60],
}
PAIRS = [("feed", "catch"), ("feed", "emission"), ("catch", "emission"), tuple(WORKED)]


def write_worked_example(**changed):
    for name, masses in (WORKED | changed).items():
        rows = "".join(f"{d},{mass}\n" for d, mass in zip((1, 3, 7, 20), masses, strict=True))
        Path(f"{name}.csv").write_text(f"diameter_um,mass_pct\n{rows}")


def true_grade(size, cut=3):
    return 1 / (1 + (cut / np.asarray(size)) ** 2)


def write_made_up(grids=GRIDS, cut=3):
    """A log-normal feed and a known curve, with each stream on a grid of its own."""
    feed = np.exp(-(np.log(SIZES / 8) ** 2) / (2 * math.log(2.6) ** 2))
    caught = feed * true_grade(SIZES, cut)
    for name, mass in (("feed", feed), ("catch", caught), ("emission", feed - caught)):
        below = np.interp(grids[name], SIZES, 100 * np.cumsum(mass) / mass.sum())
        rows = "".join(f"{d:.4g},{p:.3f}\n" for d, p in zip(grids[name], below, strict=True))
        Path(f"{name}.csv").write_text(f"Size (um),Cumulative % undersize\n{rows}")
    return round(100 * caught.sum() / feed.sum(), 4)


def command(streams, *more, case="coury"):
    return ["stack-test", case, *(w for s in streams for w in (f"--{s}", f"{s}.csv")), *more]


def codes(answer):
    return {item["code"] for item in answer["warnings"]}


@pytest.mark.parametrize("streams", PAIRS)
def test_any_two_files_or_all_three_give_the_worked_curve(as_json, streams):
    write_worked_example()
    answer = as_json(*command(streams, "--overall-pct", 80))
    assert answer["diameter_um"] == [1, 3, 7, 20]
    assert answer["grade_pct"] == pytest.approx([20, 60, 90, 97.5])
    assert answer["overall_from_three_pct"] == (pytest.approx(80) if streams[2:] else None)
    assert answer["particles"]["mass_pct"] == pytest.approx(WORKED["feed"])
    assert not any(code.startswith("test_") for code in codes(answer))


@pytest.mark.parametrize("streams", PAIRS)
def test_files_on_different_grids_give_back_the_curve_that_made_them(as_json, streams):
    answer = as_json(*command(streams, "--overall-pct", write_made_up()))
    low, high = answer["trusted_um"]
    points = zip(answer["diameter_um"], answer["grade_pct"], strict=True)
    sizes, grades = np.array([point for point in points if low <= point[0] <= high]).T
    assert low < 1.5 and high > 8
    assert grades == pytest.approx(100 * true_grade(sizes), abs=2)
    assert answer["cut_diameter_um"] == pytest.approx(3, rel=0.03)


def test_no_class_is_finer_than_the_coarsest_file_measured(as_json):
    answer = as_json(*command(PAIRS[1], "--overall-pct", write_made_up()))
    assert answer["upper_um"] == [*GRIDS["emission"], None]
    assert answer["flags"][0] == ["scarce", "open"]
    assert answer["flags"][-1] == ["open"]


@pytest.mark.parametrize(
    "flags",
    [
        ("--inlet-g-m3", "5", "--outlet-g-m3", "1000 mg/m3"),
        ("--inlet-g-m3", "5 g/Nm3", "--outlet-g-nm3", "1"),
    ],
)
def test_two_concentrations_give_the_overall_efficiency_and_the_runs_loading(as_json, flags):
    write_worked_example()
    answer = as_json(*command(PAIRS[1], *flags, "--store", "run.bdd"))
    assert answer["grade_pct"] == pytest.approx([20, 60, 90, 97.5])
    operation = stored.load(Path("run.bdd")).content["operation"]
    assert [operation[key] for key in operation if "loading" in key] == [5]


def test_what_does_not_balance_is_flagged_never_clipped_and_left_out_of_the_fit(as_json):
    write_worked_example()
    answer = as_json(*command(PAIRS[0], "--overall-pct", 95, "--store", "run.bdd"))
    assert answer["grade_pct"] == pytest.approx([23.75, 71.25, 106.875, 115.78125])
    assert answer["flags"] == [[], [], ["outside"], ["outside"]]
    assert {"test_outside", "test_escape_unresolved"} <= codes(answer)
    measured = stored.load(Path("run.bdd")).content["measured"]
    assert [size for size, _ in grade_points(measured, trusted=False)] == [7, 20]


def test_three_files_check_the_overall_efficiency_or_supply_it(as_json):
    write_worked_example()
    assert "test_overall_differs" in codes(as_json(*command(WORKED, "--overall-pct", 90)))
    implied = as_json(*command(WORKED))
    assert implied["overall_pct"] == pytest.approx(80)
    assert "test_overall_implied" in codes(implied)
    write_worked_example(feed=[10, 5, 60, 25])
    assert "test_unbalanced" in codes(as_json(*command(WORKED, "--overall-pct", 80)))


def test_swapped_files_are_noticed(as_json):
    write_worked_example(catch=WORKED["emission"], emission=WORKED["catch"])
    assert "test_curve_falls" in codes(as_json(*command(PAIRS[2], "--overall-pct", 80)))


def test_a_file_of_several_samples_is_never_guessed_at_in_silence(ciclone, as_json):
    Path("lab.csv").write_text("Size (um),In (%),Out (%)\n1,10,40\n3,20,40\n7,30,15\n20,40,5\n")
    words = [
        "stack-test",
        "coury",
        "--feed",
        "lab.csv",
        "--emission",
        "lab.csv",
        "--overall-pct",
        80,
    ]
    assert "sample=2" in ciclone(*words).err
    answer = as_json(*words, "--emission-as", "sample=2")
    assert answer["grade_pct"] == pytest.approx([20, 60, 90, 97.5])
    assert "psd_several_samples" in codes(answer)
    for form in ("text", "csv"):
        done = ciclone(*words, "--emission-as", "sample=2", "--format", form)
        assert "lab.csv: O arquivo tem 2 amostras" in done.out + done.err


def test_aerodynamic_sizes_become_physical_ones(as_json):
    write_worked_example()
    how = (w for name in PAIRS[1] for w in (f"--{name}-as", "diameter=aerodynamic"))
    heavy = ("--set", "particle_density_kg_m3=4000")
    answer = as_json(*command(PAIRS[1], "--overall-pct", 80, *heavy, *how))
    assert answer["diameter_um"] == answer["particles"]["diameter_um"] == [0.5, 1.5, 3.5, 10]


@pytest.mark.parametrize(
    ("streams", "more", "named"),
    [
        (["feed"], ["--overall-pct", 80], "--catch"),
        (PAIRS[0], [], "--overall-pct"),
        (PAIRS[0], ["--overall-pct", 100], "--overall-pct"),
        (PAIRS[0], ["--inlet-g-m3", 5], "--inlet-g-m3"),
        (PAIRS[0], ["--inlet-g-m3", 5, "--outlet-g-m3", 150], "mg/m3"),
        (PAIRS[0], ["--inlet-g-m3", 5, "--outlet-g-nm3", 1], "--outlet-g-nm3"),
        (PAIRS[0], ["--overall-pct", 80, "--inlet-g-m3", 5, "--outlet-g-m3", 1], "--overall-pct"),
        (PAIRS[0], ["--overall-pct", 80, "--feed-as", "sample=7"], "--feed-as"),
        (PAIRS[0], ["--overall-pct", 80, "--feed-as", "2"], "--feed-as"),
        (PAIRS[0], ["--overall-pct", 80, "--emission", "none.csv"], "none.csv"),
        (PAIRS[0], ["--overall-pct", 80, "--store", "run.dad"], ".bdd"),
        (PAIRS[0], ["--overall-pct", 80, "--store", "kim-lee-ii-2"], "--store"),
        (PAIRS[0], ["--overall-pct", 80, "--output", "feed.csv"], "feed.csv"),
    ],
)
def test_a_slip_is_named(ciclone, streams, more, named):
    write_worked_example()
    done = ciclone(*command(streams, *more))
    assert done.status == 2
    assert named in done.err


@pytest.mark.parametrize(
    ("store", "name"), [("june", "june"), ("june.bdd", "june"), ("tests/a.bdd", "tests/a.bdd")]
)
def test_the_stored_run_calibrates_its_case_wherever_it_is(ciclone, as_json, store, name):
    Path("tests").mkdir()
    overall, changes = write_made_up(cut=5), ("--set", "phase=liquid", "--set", "inlet=volute")
    as_json(*command(PAIRS[2], "--overall-pct", overall, "--store", store, *changes))
    fit = as_json("databank", "fit", "coury", *changes, "--runs", name, "--store", "fitted.dad")
    assert fit["fits"][0]["basis"] == "this-cyclone"
    again = as_json(*command(PAIRS[2], "--overall-pct", overall, case="fitted.dad"))
    assert again["predicted"]["overall_pct"] == pytest.approx(overall, abs=1)
    run = as_json("show", store)
    assert (run["source"]["phase"], run["geometry"]["inlet"]) == ("liquid", "volute")
    assert run["measured"]["overall_pct"] == overall
    assert sum(run["particles"]["mass_pct"]) == pytest.approx(100, abs=0.01)


@pytest.mark.parametrize("language", ["pt", "en"])
def test_a_result_of_many_classes_is_short_and_stands_without_its_files(ciclone, language):
    overall = write_made_up(dict.fromkeys(GRIDS, np.geomspace(0.05, 900, 130)))
    more = ("--overall-pct", overall, "--save", "a.res", "--lang", language)
    text = ciclone(*command(PAIRS[0], *more, case="fcc-regenerator")).out
    assert len(text.splitlines()) <= SHORT_LINES
    assert max(map(len, text.splitlines())) <= WIDTH
    Path("elsewhere").mkdir()
    shutil.move("a.res", "elsewhere")
    for name in GRIDS:
        Path(f"{name}.csv").unlink()
    assert ciclone("show", "elsewhere/a.res", "--lang", language).out == text
    assert ciclone("plot", "elsewhere/a.res").status == 0
    rows = list(
        csv.DictReader(ciclone("show", "elsewhere/a.res", "--format", "csv").out.splitlines())
    )
    assert len(rows) > 60


def test_a_file_of_percentiles_is_said_not_to_measure_the_curves_shape(as_json):
    overall = write_made_up()
    Path("emission.csv").write_text("D10 (um),D50 (um),D90 (um)\n1.2,3.1,8\n")
    assert "test_from_percentiles" in codes(as_json(*command(PAIRS[2], "--overall-pct", overall)))


def test_dimensions_that_the_case_assumed_stay_assumed_in_the_run(as_json):
    write_worked_example()
    origin = FROZEN / "release-1.1" / "run-assumed.bdd"
    as_json(*command(PAIRS[2], "--overall-pct", 80, "--store", "run.bdd", case=origin))
    assert (
        as_json("show", "run.bdd")["source"]["assumed"]
        == as_json("show", origin)["source"]["assumed"]
    )


def test_two_files_that_cannot_balance_at_the_stated_efficiency_are_doubted(as_json):
    """At 50 %, half the emission's 40 % of the finest class is twice the feed's 10 %."""
    write_worked_example()
    files = ("--feed", "feed.csv", "--emission", "emission.csv")
    wrong, right = (as_json("stack-test", "coury", *files, "--overall-pct", e) for e in (50, 80))
    doubts = {item["code"]: item for item in wrong["warnings"]}
    assert doubts["test_overall_impossible"]["share"] == pytest.approx(10)
    assert "test_overall_impossible" not in [item["code"] for item in right["warnings"]]


def test_a_case_calibrated_to_its_own_test_is_known_as_calibrated(ciclone, as_json):
    write_worked_example()
    files = ("--feed", "feed.csv", "--catch", "catch.csv", "--overall-pct", 80)
    ciclone("stack-test", "coury", *files, "--store", "june")
    ciclone("databank", "fit", "coury", "--runs", "june", "--store", "tuned.dad")
    rating = as_json("calc", "tuned.dad")["efficiency"]["recommended"]
    codes = [item["code"] for item in rating["warnings"]]
    assert "calibrated" in codes and "borrowed_factor" not in codes
    cases = as_json("alternatives", "coury", "tuned.dad")["cases"]
    assert [case["calibrated"] for case in cases] == [False, True]
