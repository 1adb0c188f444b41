"""`ciclone field --score`: the limits that we set on the model's errors against measurements."""

import pytest

from ciclone_tui.files.databank import Databank
from ciclone_tui.files.stored import EXAMPLES
from ciclone_tui.reports.report import result_plots, result_report
from ciclone_tui.reports.toolkit.layout import text_lines
from ciclone_tui.studies.field.score import KNOWN_ERROR
from ciclone_tui.studies.registry import ask, study_named


class FewRuns(Databank):
    """The whole databank takes a minute; `tests/benchmarks` scores that."""

    def runs(self, progress):
        names = ("dirgo-leith-15", "kim-lee-i-1", "iozia-leith-1", "vanes")
        return [run for run in super().runs(progress) if run.name in names]


@pytest.fixture(scope="module")
def result(tmp_path_factory):
    own = tmp_path_factory.mktemp("databank")
    measured = "[measured]\nvelocity_m_s = [15]\npressure_drop_pa = [900]\n"
    case = (EXAMPLES / "multicyclone.dad").read_text("utf-8")
    (own / "vanes.bdd").write_text(f'{case}\n[source]\nreference = "Ours"\n{measured}', "utf-8")
    return ask(study_named("field"), {}, {"score": True}, FewRuns(own))


def test_silvas_velocities_are_missed_by_no_more_than_we_say(result):
    silva = result["results"]["silva"]
    assert len(silva["points"]) == 8
    assert round(silva["swirl_low_pct"]) == KNOWN_ERROR["swirl_low_pct"] < 30
    assert silva["axial_mae_m_s"] < 2


def test_braking_by_coarse_solids_is_the_nearest_to_her_beads(result):
    silva = result["results"]["silva"]
    errors = silva["braking_mae"]
    assert silva["braking_points"] == 12
    assert errors["coarse_solids"] < 0.05 < errors["loading_factor"] < errors["none"] / 3


def test_her_drying_tests_are_missed_by_no_more_than_we_say(result):
    used, other = (result["results"]["drying"][name] for name in ("upstream", "wall"))
    assert round(used["moisture_mae"], 3) == KNOWN_ERROR["moisture_mae"] < 0.08
    assert round(used["air_temperature_mae_k"], 1) == KNOWN_ERROR["air_temperature_mae_k"] < 10
    assert other["air_temperature_mae_k"] > 15


def test_each_source_of_the_databank_is_scored_and_weighs_the_same(result):
    score = result["results"]
    dirgo, iozia, kim, _ = score["sources"]
    assert (score["converged"], score["runs"]) == (False, 3)
    assert score["warnings"] == [{"code": "field_unscored", "runs": ["vanes"]}]
    assert dirgo["pressure_error_pct"] < 10 < 45 < kim["pressure_error_pct"]
    assert max(dirgo["grade_rmse_points"], iozia["grade_rmse_points"]) < 19
    mean = sum(source["grade_rmse_points"] for source in (dirgo, iozia, kim)) / 3
    assert score["grade_rmse_points"] == pytest.approx(mean)


def test_the_score_has_a_report_and_plots(result):
    assert "26\xa0% abaixo" in " ".join(text_lines(result_report(result))[:6])
    assert [len(plot.series) for plot in result_plots(result)] == [4, 4]
