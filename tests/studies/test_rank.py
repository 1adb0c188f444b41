"""`databank rank`. Every expected value here is recomputed, none published."""

import copy
import re
import shutil
from pathlib import Path

import numpy as np
import pytest

from ciclone_tui.base.errors import Cancelled
from ciclone_tui.base.messages import LANGUAGES
from ciclone_tui.files import stored
from ciclone_tui.files.databank import SHIPPED, Databank
from ciclone_tui.models import scores
from ciclone_tui.studies.databank.entries import is_complete
from ciclone_tui.studies.databank.profiles import cut_factors, profiles_of
from ciclone_tui.studies.databank.trials import Points, is_scored, trials_of, weights
from ciclone_tui.studies.rank import STUDY
from ciclone_tui.studies.registry import ask
from ciclone_tui.studies.study import Run

EVERY_RUN = Databank(SHIPPED).runs()
RUNS = {run.name: run for run in EVERY_RUN if is_complete(run)}


class InMemory:
    def __init__(self, runs):
        self.runs, self.skipped = lambda _: list(runs), list


def rank(runs=None, **question):
    return ask(STUDY, {}, question, InMemory(RUNS.values() if runs is None else runs))["results"]


def own(name, reference="Our plant", stretch=1.0, **tables):
    """A user's copy of a shipped run, with its particle sizes times `stretch`."""
    document = copy.deepcopy(RUNS[name].document) | tables
    document["source"]["reference"] = reference
    document["measured"]["diameter_um"] = [stretch * d for d in document["measured"]["diameter_um"]]
    return Run(f"{reference} {name}", document)


def codes(numbers):
    return [warning["code"] for warning in numbers["warnings"]]


@pytest.fixture(scope="module")
def shipped():
    return rank(EVERY_RUN, per_run=True, complete=True)


@pytest.fixture(scope="module")
def everything():
    return rank(EVERY_RUN, per_run=True)


def test_published_methods_score_as_an_independent_calculation_gave(shipped):
    points = {"iozia-leith": 20.2, "mothes-loeffler": 21.3, "li-wang": 22.3, "lapple": 24.6}
    for name, expected in (points | {"barth": 41.8}).items():
        assert shipped["efficiency"][name]["rmse_pct"] == pytest.approx(expected, abs=0.05)
    for name, expected in {"stairmand": 27, "alexander": 31, "barth": 30}.items():
        assert shipped["pressure_drop"][name]["error_pct"] == pytest.approx(expected, abs=0.5)


def test_recommended_held_out_beats_every_published_method(shipped):
    assert (
        next(iter(shipped["efficiency"])) == next(iter(shipped["pressure_drop"])) == "recommended"
    )
    assert shipped["efficiency"]["recommended"]["rmse_pct"] <= 17
    assert shipped["pressure_drop"]["recommended"]["error_pct"] <= 25


def test_the_complete_runs_give_the_figures_of_release_1_0(shipped):
    released = stored.load(Path(__file__).parents[1] / "frozen/format-1/rank.res").content
    for group, key in (("efficiency", "rmse_pct"), ("pressure_drop", "error_pct")):
        for name, item in released["results"][group].items():
            # Our own estimate has gained a tail and the effect of loading since.
            close = 0.1 if name == "recommended" else 1e-3
            assert shipped[group][name][key] == pytest.approx(item[key], rel=close)
    assert (shipped["left_out"]["not_complete"], shipped["assumed"]) == (70, {})


def test_every_scored_run_counts_in_the_stored_scores(everything):
    best = everything["efficiency"]["recommended"]
    assert (best["runs"], len(best["by_source"]), len(everything["assumed"])) == (85, 13, 70)
    assert best["rmse_pct"] == pytest.approx(scores.efficiency_error("recommended"), rel=1e-3)


def test_runs_with_assumed_dimensions_judge_but_never_teach():
    def refitted(*more):
        return rank([*RUNS.values(), *more], refit=True)

    guessed = own("dirgo-leith-15", "Guessed", stretch=2)
    guessed.document["source"]["assumed"] = ["total_height_m"]
    assert refitted(guessed)["refit"] == refitted()["refit"]
    assert refitted()["refit"]["cut_factor"] == pytest.approx(0.849, abs=5e-4)
    # Its error follows the refitted factor, which it had no part in.
    errors = [
        refitted(guessed, *more)["efficiency"]["recommended"]["by_source"]["Guessed"]
        for more in ([], [own("dirgo-leith-15", f"Plant {n}", stretch=2) for n in range(9)])
    ]
    assert errors[1] < errors[0] - 5


def test_many_sources_get_their_own_tables_and_assumed_runs_their_mark(ciclone, everything):
    shown = ciclone("databank", "rank", "--per-run", "--full", "--lang", "en").out
    assert re.search(r"\n *\d+  Kim & Lee \(1990\) +25 +21 ", shown)
    errors = everything["efficiency"]["lapple"]["by_source"].values()
    assert re.search("\nLapple" + "".join(f" +{error:.0f}" for error in errors) + "\n", shown)
    assert "compiled-a-01 (S h H Db) " in shown
    assert "six-a-05 (" not in shown


def test_the_bands_cover_about_what_they_claim(as_json):
    coverage = as_json("databank", "rank")["coverage"]
    assert all(70 <= coverage[name]["pct"] <= 90 for name in coverage if name != "overall")
    assert coverage["overall"] == {"pct": None, "runs": 0}


def test_a_live_refit_on_the_shipped_runs_gives_the_stored_figures(everything):
    refit, shipped = rank(EVERY_RUN, refit=True), everything
    for table, key in (("efficiency", "rmse_pct"), ("coverage", "pct")):
        expected = {name: item[key] for name, item in shipped[table].items() if item[key]}
        assert {name: refit[table][name][key] for name in expected} == pytest.approx(
            expected, rel=1e-3
        )


def test_real_air_in_place_of_the_placeholders_moves_the_scores_as_the_docs_say():
    runs, placeholders = copy.deepcopy(list(RUNS.values())), 0
    for operation in (run.document["operation"] for run in runs):
        if (operation.get("gas_density_kg_m3"), operation.get("gas_viscosity_cp")) == (1, 0.02):
            del operation["gas_density_kg_m3"], operation["gas_viscosity_cp"]
            operation["gas"], placeholders = "air", placeholders + 1
    numbers = rank(runs, refit=True)
    assert placeholders == 12
    assert numbers["efficiency"]["recommended"]["rmse_pct"] == pytest.approx(16.3, abs=0.1)
    for name, expected in {"barth": 44.0, "recommended": 25.3, "stairmand": 28.4}.items():
        assert numbers["pressure_drop"][name]["error_pct"] == pytest.approx(expected, abs=0.1)


def test_no_source_helps_to_predict_itself():
    def unseen(stretch):
        runs = [*filter(is_scored, RUNS.values()), own("dirgo-leith-15", stretch=stretch)]
        return cut_factors(profiles_of(trials_of(runs).grade))[1]

    usual, wild = unseen(1), unseen(1.3)
    assert wild["our plant"] == pytest.approx(usual["our plant"])
    assert wild != pytest.approx(usual, rel=0.01)


def test_copies_that_hide_the_shipped_runs_are_still_held_out(everything, as_json, tmp_path):
    shutil.copytree(SHIPPED, tmp_path / "mine")
    (tmp_path / "mine" / "broken.bdd").write_text("not toml")
    numbers = as_json("databank", "rank", "--databank", tmp_path / "mine")
    assert numbers["efficiency"] == everything["efficiency"]
    assert codes(numbers) == ["entry_skipped"]


def test_users_runs_are_scored_but_shape_the_estimate_only_on_a_refit(shipped):
    runs = [*RUNS.values(), *(own("iozia-leith-1", f"Plant {n}", 1.3) for n in range(12))]
    before = shipped["efficiency"]["recommended"]["by_source"]
    plain, refit = rank(runs), rank(runs, refit=True)
    assert plain["efficiency"]["recommended"]["by_source"].items() > before.items()
    assert "refit" not in plain
    assert refit["refit"]["cut_factor"] > 1.3 * refit["refit"]["shipped_cut_factor"]
    assert refit["warnings"] == [{"code": "ranked_refit", "runs": 12}]


def test_a_refit_that_ends_on_its_bound_says_so():
    assert "on_bound" in codes(rank([own("dirgo-leith-15", stretch=15)], refit=True))


def test_weights_go_by_source_then_group_then_reading():
    items = zip("aaab", [1, 1, 2, 1], [3, 1, 5, 2], strict=True)
    points = [Points("grade", [1] * n, [1] * n, source, group) for source, group, n in items]
    assert weights(points) == pytest.approx([3 / 8, 1 / 8, 1 / 2, 1])


def test_a_score_is_the_mean_of_its_runs_as_calc_gives_them(shipped, as_json):
    run = RUNS["six-a-05"].document["measured"]
    predicted = as_json("calc", "six-a-05", "--efficiency", "dietz")["efficiency"]["dietz"]
    trusted = (np.array(run["diameter_um"]) >= 1.6) & (np.array(run["diameter_um"]) <= 12.9)
    errors = (np.array(predicted["grade_pct"]) - run["efficiency_pct"])[trusted]
    per_run = shipped["per_run"]["efficiency"]
    assert per_run["six-a-05"]["dietz"] == pytest.approx(np.sqrt(np.mean(errors**2)))
    mean = (per_run["six-a-05"]["dietz"] + per_run["six-c-15"]["dietz"]) / 2
    source = RUNS["six-a-05"].document["source"]["reference"]
    assert shipped["efficiency"]["dietz"]["by_source"][source] == pytest.approx(mean)
    assert "kim-lee-ii-2" not in per_run


@pytest.mark.parametrize(
    ("question", "runs"),
    [
        ({"source": "DIRGO"}, 5),
        ({"phase": "solid"}, 3),
        ({"max_diameter_m": "50 mm"}, 4),
        ({"min_diameter_m": 0.25, "max_diameter_m": 0.3, "phase": "liquid"}, 3),
    ],
)
def test_filters_choose_the_runs_and_leave_their_errors_alone(shipped, question, runs):
    chosen = rank(per_run=True, **question)["per_run"]["efficiency"]
    assert len(chosen) == runs
    for name, errors in chosen.items():
        assert errors == pytest.approx(shipped["per_run"]["efficiency"][name])


def test_a_method_that_misses_a_run_says_so():
    geometry = RUNS["dirgo-leith-15"].document["geometry"] | {"dust_outlet_diameter_m": 0.305}
    methods = rank([own("dirgo-leith-10"), own("dirgo-leith-15", geometry=geometry)])["efficiency"]
    assert codes(methods["mothes-loeffler"]) == ["partly_scored"]
    assert methods["recommended"]["runs"] == 2


def test_a_runs_own_tuning_does_not_flatter_a_method():
    tuned = own("dirgo-leith-15", options={"barth_factor": 4})
    assert rank([tuned])["efficiency"] == rank([own("dirgo-leith-15")])["efficiency"]


def test_an_overall_efficiency_with_its_feed_is_held_against_the_band():
    run = own("dirgo-leith-15", particles={"diameter_um": [2, 5], "mass_pct": [50, 50]})
    for measured, inside in ((55, 100), (5, 0)):
        run.document["measured"]["overall_pct"] = measured
        assert rank([run])["coverage"]["overall"] == {"pct": inside, "runs": 1}


@pytest.mark.parametrize("refit", [False, True])
def test_an_empty_databank_says_what_cannot_be_estimated(refit):
    numbers = rank([], refit=refit)
    assert numbers["efficiency"] == numbers["pressure_drop"] == {}
    assert "nothing_to_rank" in codes(numbers)


def test_one_source_cannot_judge_its_own_refit():
    numbers = rank([own("dirgo-leith-10"), own("dirgo-leith-15")], refit=True)
    assert "recommended" not in numbers["efficiency"]
    assert {"few_sources", "cannot_hold_out"} <= set(codes(numbers))
    assert all(item["pct"] is None for item in numbers["coverage"].values())


def test_progress_rises_and_can_cancel():
    seen = []

    def progress(share):
        seen.append(share)
        if share > 0.9:
            raise Cancelled

    with pytest.raises(Cancelled):
        ask(STUDY, {}, {}, Databank(SHIPPED), progress)
    assert seen == pytest.approx(sorted(seen))


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("flags", [("--per-run", "--refit"), ("--source", "nobody", "--refit")])
@pytest.mark.usefixtures("calculating_once")
def test_the_report_fits_and_is_shown_again_as_saved(ciclone, language, flags):
    shown = ("--lang", language, "--ascii")
    done = ciclone("databank", "rank", *flags, *shown, "--save", "rank.res")
    assert done.status == 0
    assert max(map(len, done.out.splitlines())) <= 76
    assert ciclone("show", "rank.res", *shown).out == done.out
    for more in (("--plot",), ("--format", "csv")):
        assert ciclone("databank", "rank", *flags, *more).status == 0


def test_reversed_diameters_are_refused(ciclone):
    done = ciclone("databank", "rank", "--min-diameter-m", 1, "--max-diameter-m", 0.1)
    assert (done.status, "--min-diameter-m" in done.err) == (2, True)


def test_the_phase_filter_reads_a_runs_operation_too():
    run = own("dirgo-leith-15")
    run.document["source"] = {"reference": "Our plant"}
    run.document["operation"]["phase"] = "liquid"
    chosen = rank([*RUNS.values(), run], per_run=True, phase="liquid")["per_run"]["efficiency"]
    assert run.name in chosen
