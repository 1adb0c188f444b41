"""Counts and values are published: Souza (1994), Appendix A and Tables 5.2-5.6."""

from pathlib import Path

from ciclone_tui.files.databank import SHIPPED, Databank


def test_the_48_runs_open_with_their_credit_and_doubts():
    runs = {run.name: run.document for run in Databank(Path("none")).runs()}
    assert len(runs) == 48
    assert len({run["source"]["reference"] for run in runs.values()}) == 6
    assert all(run["source"]["material"] and run["source"]["notes"] for run in runs.values())
    unscored = [run for run in runs.values() if not run["source"]["scored"]]
    assert len(unscored) == 8
    assert all(run["source"]["doubts"] for run in unscored)
    assert max(runs["six-a-05"]["measured"]["efficiency_pct"]) == 223.4829


def test_every_run_calculates_and_odd_shapes_warn(as_json):
    codes = set()
    for entry in as_json("databank", "list"):
        answer = as_json("calc", entry["name"])
        codes |= {warning["code"] for warning in answer["warnings"]}
        assert all(item["pa"] > 0 for item in answer["pressure_drop"].values())
        for item in answer["efficiency"].values():
            assert "error" in item or all(0 <= value <= 100 for value in item["grade_pct"])
            assert item.get("overall_pct") is None
    assert codes >= {"outlet_above_inlet", "outlet_in_cone", "inlet_hits_outlet"}


def test_the_list_says_that_the_other_files_were_never_printed(ciclone):
    assert "108" in ciclone("databank", "list").out


def test_users_entries_join_and_a_corrupt_one_is_named_and_skipped(ciclone):
    Path("mine").mkdir()
    Path("mine/plant.bdd").write_bytes((SHIPPED / "kim-lee-i-1.bdd").read_bytes())
    Path("mine/broken.bdd").write_text("format = 1\n[source\n")
    done = ciclone("--databank", "mine", "databank", "list")
    assert done.status == 0
    assert "49 ensaios" in done.out
    assert "broken.bdd: linha 2" in done.err
    assert "Kim & Lee" in ciclone("databank", "show", "plant", "--databank", "mine").out
