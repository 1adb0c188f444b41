"""Files as each released format wrote them. They never change, and must always open whole."""

import shutil
import tomllib
from pathlib import Path

import pytest

from ciclone_tui.base.messages import LANGUAGES
from ciclone_tui.files import drafts, preferences, stored
from ciclone_tui.studies.registry import CASE_STUDIES, DATABANK_STUDIES

FROZEN = Path(__file__).parent / "frozen"
SAMPLES = sorted(path for path in FROZEN.glob("*/*") if path.suffix in stored.ENDINGS.values())


def keys_of(table, path=""):
    """The path of every value in nested tables."""
    for key, value in table.items() if isinstance(table, dict) else enumerate(table):
        nested = isinstance(value, dict | list)
        yield from keys_of(value, f"{path}{key}.") if nested else [f"{path}{key}"]


@pytest.mark.parametrize("path", SAMPLES, ids=lambda path: f"{path.parent.name}/{path.name}")
def test_it_opens_whole_and_shows_in_every_form(ciclone, path):
    written = set(keys_of(tomllib.loads(path.read_text())))
    assert written - set(keys_of(stored.load(path).content)) == {"format"}
    for language in LANGUAGES:
        for form in ("text", "json", "csv"):
            done = ciclone("show", path, "--lang", language, "--format", form)
            assert done.status == 0, done.err
            assert "code = " not in done.out
    assert "damaged" not in ciclone("plot", path, "--lang", "en").err


def test_every_study_has_a_sample():
    studies = {stored.load(path).content["study"] for path in SAMPLES if path.suffix == ".res"}
    assert studies == {*CASE_STUDIES, *DATABANK_STUDIES}


def test_a_stored_calibration_still_belongs_to_its_geometry(as_json):
    answer = as_json("check", FROZEN / "format-1" / "every-key.dad", "--pressure-drop-pa", 1100)
    assert answer["reading"]["deviation_pct"] == pytest.approx(0, abs=0.01)


def test_preferences_and_drafts_open(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CONFIG_HOME", str(tmp_path))
    for sample, folder in (
        ("preferences.toml", tmp_path / "ciclone"),
        ("draft.toml", preferences.data_folder() / "drafts"),
    ):
        folder.mkdir(parents=True)
        shutil.copy(FROZEN / "format-1" / sample, folder)
    assert len(preferences.load()) == 8
    (draft,) = drafts.orphans()
    assert draft.read()["values"]["particles"]["diameter_um"] == [2, "5,"]
    draft.release()


def test_a_log_opens_whole(as_json):
    case = FROZEN / "release-1.1" / "shift.dad"
    entries = as_json("log", case)["entries"]
    assert len(entries) == len(case.with_suffix(".log.csv").read_bytes().splitlines()) - 1
    assert entries[0]["remark"] == "após a partida; sem pó"
    assert [round(reading["pa"]) for reading in as_json("trend", case)["readings"]] == [1275, 1250]


def test_preferences_with_units_open(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CONFIG_HOME", str(tmp_path))
    (tmp_path / "ciclone").mkdir()
    shutil.copy(FROZEN / "release-1.1" / "preferences.toml", tmp_path / "ciclone")
    assert preferences.load() == {"language": "pt", "pressure_unit": "mmca", "flow_unit": "Nm³/h"}
