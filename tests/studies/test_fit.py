"""`databank fit`. Expected values are recomputed, unless a test says otherwise."""

import pytest

from ciclone_tui.base.messages import LANGUAGES
from ciclone_tui.files.databank import SHIPPED


@pytest.fixture
def fits(as_json):
    return lambda *flags: as_json("databank", "fit", *flags)["fits"]


def codes(item):
    return [warning["code"] for warning in item["warnings"]]


def found(fit):
    return {key: change["after"] for key, change in fit["parameters"].items()}


# Published: Dirgo and Leith chose 4, and Souza 0.3.
@pytest.mark.parametrize(("run", "factor"), [("dirgo-leith-15", 3.76), ("kim-lee-i-1", 0.29)])
def test_barths_factor(fits, run, factor):
    (fit,) = fits("--parameter", "barth_factor", "--runs", run)
    assert found(fit)["barth_factor"] == pytest.approx(factor, abs=0.005)
    assert fit["error_after_pct"] < fit["error_before_pct"]
    assert fit["warnings"] == []


@pytest.mark.parametrize(
    ("method", "truth"),
    [
        ("barth", {"barth_factor": 2.5}),
        ("lapple", {"lapple_turns": 11}),
        ("li-wang", {"li_wang_reentrainment": 0.6}),
        ("li-wang", {"li_wang_reentrainment": 0.05}),
        ("mothes-loeffler", {"mothes_friction": 0.012, "mothes_diffusivity_m2_s": 0.03}),
    ],
)
def test_a_curve_made_with_known_parameters_gives_them_back(as_json, fits, tmp_path, method, truth):
    settings = [word for key in truth for word in ("--set", f"{key}={truth[key]}")]
    made = as_json("calc", "dirgo-leith-15", "--efficiency", method, *settings)["efficiency"][
        method
    ]
    head = (SHIPPED / "dirgo-leith-15.bdd").read_text().partition("[measured]")[0]
    points = f"diameter_um = {made['diameter_um']}\nefficiency_pct = {made['grade_pct']}\n"
    (tmp_path / "made.bdd").write_text(f"{head}[measured]\n{points}")
    (fit,) = fits("--databank", tmp_path, "--runs", "made", "--parameter", ",".join(truth))
    assert found(fit) == pytest.approx(truth, rel=1e-3)
    assert fit["storable"]


def test_several_runs_are_scored_as_the_ranking_scores_them(as_json, fits):
    runs = [f"iozia-leith-{n}" for n in (1, 2, 3)]
    curve, drop = fits(
        "--runs", ",".join(runs), "--efficiency", "barth", "--pressure-drop", "casal"
    )
    ranked = as_json("databank", "rank", "--complete", "--source", "iozia")
    assert curve["error_before_pct"] == pytest.approx(ranked["efficiency"]["barth"]["rmse_pct"])
    assert drop["error_before_pct"] == pytest.approx(ranked["pressure_drop"]["casal"]["error_pct"])
    assert [run["name"] for run in curve["runs"]] == runs


@pytest.mark.parametrize(
    ("case", "overall", "pa"), [("coury", 86, 420), ("fcc-regenerator", 99.99, 3100)]
)
def test_a_case_calibrated_to_two_readings_gives_them_back(as_json, fits, case, overall, pa):
    untouched = as_json("calc", case)["efficiency"]["barth"]
    # The second fit replaces the first, and does not multiply it.
    fits(case, "--overall-pct", 0.99 * overall, "--pressure-drop-pa", 0.9 * pa, "--store", "a.dad")
    fits("a.dad", "--overall-pct", overall, "--pressure-drop-pa", pa, "--store", "a.dad")
    numbers = as_json("calc", "a.dad")
    curve, drop = numbers["efficiency"]["recommended"], numbers["pressure_drop"]["recommended"]
    assert 100 - curve["overall_pct"] == pytest.approx(100 - overall, rel=1e-3)
    assert drop["pa"] == pytest.approx(pa, rel=1e-3)
    assert "calibrated" in set(codes(curve)) & set(codes(drop))
    assert numbers["efficiency"]["barth"] == untouched


def test_an_option_is_stored_and_one_choice_may_be_taken_alone(as_json, fits):
    flags = "--parameter", "barth_factor,pressure_drop_factor", "--pressure-drop-pa", 400
    fits("coury", *flags, "--overall-pct", 88, "--store", "a.dad", "--choose", 2)
    numbers = as_json("calc", "a.dad")
    assert numbers["efficiency"]["barth"]["overall_pct"] == pytest.approx(88, abs=0.01)
    assert "calibrated" not in codes(numbers["pressure_drop"]["recommended"])


@pytest.mark.parametrize(
    ("flags", "code"),
    [
        (
            "--overall-pct 91 --parameter mothes_friction,mothes_diffusivity_m2_s",
            "not_identifiable",
        ),
        (
            "--runs dirgo-leith-15 --efficiency barth --parameter barth_factor,cut_size_factor",
            "not_identifiable",
        ),
        ("--overall-pct 100", "on_bound"),
        ("--pressure-drop-pa 0.4", "on_bound"),
    ],
)
def test_an_unsound_fit_says_so_and_is_not_stored(ciclone, fits, tmp_path, flags, code):
    (fit,) = fits("coury", *flags.split())
    assert code in codes(fit)
    assert ciclone("databank", "fit", "coury", *flags.split(), "--store", "a.dad").status == 2
    assert not (tmp_path / "a.dad").exists()


def test_no_reentrainment_is_a_bound_but_a_real_answer(fits):
    (fit,) = fits("--parameter", "li_wang_reentrainment", "--runs", "dirgo-leith-25")
    assert (found(fit), codes(fit)) == ({"li_wang_reentrainment": 0}, ["on_bound"])
    assert fit["storable"]


def test_a_factor_far_from_one_is_queried(fits):
    assert codes(fits("coury", "--pressure-drop-pa", 40)[0]) == ["suspect_factor"]


def test_what_the_fit_did_not_use_is_named(as_json):
    flags = "--parameter", "lapple_turns", "--runs", "kim-lee-ii-2", "boysan-ayers"
    numbers = as_json("databank", "fit", "coury", *flags, "--pressure-drop-pa", 400)
    assert codes(numbers) == ["runs_not_scored", "runs_unused", "reading_unused"]


def test_a_refit_is_the_rankings_and_every_result_that_uses_it_says_so(as_json, fits, tmp_path):
    text = (SHIPPED / "six-a-05.bdd").read_text()
    for n in range(4):
        (tmp_path / f"ours-{n}.bdd").write_text(text.replace("PETROBRAS", f"Plant {n}"))
    mine = "--databank", tmp_path
    (fit,) = fits("coury", "--refit", *mine, "--store", "a.dad")
    ranked = as_json("databank", "rank", "--refit", *mine)["refit"]
    assert found(fit)["refit_cut_factor"] == pytest.approx(ranked["cut_factor"], rel=1e-4)
    shift = ranked["cut_factor"] / ranked["shipped_cut_factor"]
    old, new = (as_json("calc", c, *mine)["efficiency"]["recommended"] for c in ("coury", "a.dad"))
    assert shift < 0.95
    assert new["cut_diameter_um"] == pytest.approx(shift * old["cut_diameter_um"], rel=1e-3)
    assert (codes(old), codes(new)) == ([], ["refitted"])
    fits("a.dad", "--overall-pct", 85, "--store", "a.dad")
    own = as_json("calc", "a.dad")["efficiency"]["recommended"]
    assert (own["overall_pct"], codes(own)) == (pytest.approx(85, abs=0.01), ["calibrated"])


@pytest.mark.parametrize(
    ("flags", "named"),
    [
        ("", "--runs"),
        ("--runs nobody", "--runs"),
        ("--overall-pct 90", "--overall-pct"),
        ("coury --overall-pct 120", "--overall-pct"),
        ("dirgo-leith-15 --overall-pct 90", "--overall-pct"),
        ("--runs boysan-ayers --parameter barth_factor", "--parameter"),
        ("--refit --runs dirgo-leith-15", "--refit"),
        ("--runs dirgo-leith-15 --store a.dad", "--store"),
    ],
)
def test_bad_input_names_its_flag(ciclone, flags, named):
    done = ciclone("databank", "fit", *flags.split())
    assert (done.status, named in done.err) == (2, True)


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize(
    "flags",
    [
        "coury --overall-pct 91 --pressure-drop-pa 400",
        "coury --set lapple_turns=geometric --parameter lapple_turns,mothes_diffusivity_m2_s"
        " --overall-pct 91 --runs six-a-05",
        "--runs six-a-05 --efficiency zenz-adapted",
    ],
)
@pytest.mark.usefixtures("calculating_once")
def test_the_report_fits_and_is_shown_again_as_saved(ciclone, language, flags):
    shown = ("--lang", language, "--ascii")
    done = ciclone("databank", "fit", *flags.split(), *shown, "--save", "fit.res")
    assert done.status == 0
    assert max(map(len, done.out.splitlines())) <= 76
    assert ciclone("show", "fit.res", *shown).out == done.out
    assert ciclone("plot", "fit.res").status == 0
    assert ciclone("show", "fit.res", "--format", "csv").status == 0
