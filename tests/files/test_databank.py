"""Counts and values are published: Souza (1994), Appendix A and Tables 5.2-5.6, and
the compilation of Bregolin, Danieli and Masi (2024)."""

import re
from collections import Counter
from pathlib import Path

import pytest

from ciclone_tui.files.databank import SHIPPED, Databank
from ciclone_tui.studies.databank.entries import is_complete, is_mineral_dust

RUNS = Databank(SHIPPED).runs()
HEIGHTS = ["outlet_depth_m", "cylinder_height_m", "total_height_m", "dust_outlet_diameter_m"]


def own_entry(source):
    """A user's entry `mine.bdd`, with these lines added to its `[source]`."""
    tables = (SHIPPED / "dirgo-leith-15.bdd").read_text().partition("[operation]")[1:]
    head = f'format = 1\n[source]\nreference = "Us"\n{source}\n'
    Path("mine.bdd").write_text(head + "".join(tables))
    return "mine.bdd"


def flowed(text):
    return " ".join(text.split())


def test_the_48_runs_open_with_their_credit_and_doubts():
    runs = {run.name: run.document for run in RUNS if is_complete(run)}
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
    assert "119 ensaios" in done.out
    assert "broken.bdd: linha 2" in done.err
    assert "Kim & Lee" in ciclone("databank", "show", "plant", "--databank", "mine").out


def test_the_70_compiled_curves_carry_their_credit_and_what_was_assumed():
    sources = [run.document["source"] for run in RUNS if run.name.startswith("compiled-")]
    assert len(sources) == 70
    assert all(source["assumed"] == HEIGHTS for source in sources)
    assert all("10.3390/waste2030014" in source["notes"] for source in sources)
    assert all("language model" in source["notes_en"] for source in sources)
    references = Counter(run.document["source"]["reference"][:12] for run in RUNS)
    assert (references["Iozia & Leit"], references["Kim & Lee (1"]) == (3 + 8, 7 + 21)
    assert len({source["reference"] for source in sources}) == 10


def test_every_curve_says_what_its_particles_are():
    curves = [run for run in RUNS if "diameter_um" in run.document["measured"]]
    assert all("particle_kind" in run.document["source"] for run in curves)
    assert len({run.document["source"]["reference"] for run in curves if is_mineral_dust(run)}) == 7


def test_every_shipped_text_is_in_both_languages():
    for run in RUNS:
        source = run.document["source"]
        doubts = source.get("doubts_en", [])
        assert len(doubts) == len(source.get("doubts", [])), run.name
        for text in (source["material_en"], source["notes_en"], *doubts):
            assert not re.search("[ãõçêôáíúé]", text), run.name


def test_an_entry_is_shown_in_the_readers_language_and_kept_whole_in_json(ciclone, as_json):
    pt, en = (
        flowed(ciclone("databank", "show", "kim-lee-ii-3", "--lang", code).out)
        for code in ("pt", "en")
    )
    for portuguese, english in (
        ("dioctil", "dioctyl"),
        ("folha 8", "sheet 8"),
        ("cerca de 13,4 mm", "about 13.4 mm"),
    ):
        assert portuguese in pt and english not in pt
        assert english in en and portuguese not in en
    source = as_json("databank", "show", "kim-lee-ii-3", "--lang", "en")["source"]
    assert "folha 8" in source["notes"]


@pytest.mark.parametrize("language", ["pt", "en"])
@pytest.mark.parametrize(
    "source",
    [
        'notes = "alpha"\ndoubts = ["beta"]',
        'notes_en = "alpha"\ndoubts_en = ["beta"]',
        'doubts = ["one", "alpha"]\ndoubts_en = ["beta"]',
    ],
)
def test_a_text_without_its_translation_is_shown_to_every_reader(ciclone, language, source):
    shown = ciclone("show", own_entry(source), "--lang", language).out
    assert "alpha" in shown
    assert "beta" in shown


@pytest.mark.parametrize(
    ("source", "field"),
    [
        ('phase = "liquid"\nparticle_kind = "mineral-dust"', "source.particle_kind"),
        ('assumed = ["height"]', "source.assumed"),
    ],
)
def test_a_source_that_cannot_be_is_refused_by_field(ciclone, source, field):
    done = ciclone("show", own_entry(source))
    assert (done.status, field in done.err) == (2, True)


@pytest.mark.parametrize(
    "command",
    [
        "databank show {}",
        "calc {}",
        "compare {}",
        "plot {}",
        "plot stairmand --run {}",
        "stl {} --output model.stl",
        "batch {} readings.csv",
        "databank fit --runs {}",
    ],
)
def test_assumed_dimensions_are_named_wherever_a_run_is_used(ciclone, command):
    Path("readings.csv").write_text("inlet_velocity_m_s\n15\n")
    for name, assumed in (("compiled-f-01", True), ("dirgo-leith-15", False)):
        done = ciclone(*command.format(name).split())
        assert done.status == 0, done.err
        assert ("S, h, H, Db" in flowed(done.out + done.err)) == assumed


def test_lists_json_and_saved_results_name_them_too(ciclone, as_json):
    assert re.search(r"compiled-a-01 .* S h H Db\n", ciclone("databank", "list").out)
    assert " ".join(HEIGHTS) in ciclone("databank", "list", "--format", "csv").out
    listed = {entry["name"]: entry["assumed"] for entry in as_json("databank", "list")}
    assert (listed["compiled-a-01"], listed["six-a-01"]) == (HEIGHTS, [])
    fit = as_json("databank", "fit", "--runs", "compiled-a-01,dirgo-leith-15")["fits"][0]
    assert [run["assumed"] for run in fit["runs"]] == [HEIGHTS, []]
    warnings = as_json("calc", "compiled-a-01", "--save", "a.res")["warnings"]
    assert warnings[0]["symbols"] == ["S", "h", "H", "Db"]
    assert ciclone("plot", "a.res").out.count("(suposto: S, h, H, Db)") == 2


def test_changing_a_shipped_run_in_memory_leaves_the_next_reading_alone():
    databank = Databank(Path("mine"))
    databank.open("dirgo-leith-15").content["measured"]["diameter_um"].clear()
    assert databank.open("dirgo-leith-15").content["measured"]["diameter_um"]
