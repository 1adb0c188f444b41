"""A figure and a warning are each stated once, and every study that should give them does."""

import csv
import json
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pytest

import ciclone_tui
from ciclone_tui.base.messages import say
from ciclone_tui.base.notices import rule
from ciclone_tui.case.figures import COLLECTION, NEEDS
from ciclone_tui.models.registry import EFFICIENCY
from tests.test_frozen import FROZEN

WITH_A_NEW_FIGURE = """
import json, sys
from ciclone_tui.base import messages
from ciclone_tui.case import figures

for group in ("figure", "column"):
    messages._groups()[group] += b'\\ntrial_kg_h = ["Ensaio", "Trial"]'
half = lambda case, separation: figures.EMISSION.value(case, separation) / 2
figures.COLLECTION += (figures.EMISSION._replace(key="trial_kg_h", value=half),)

from ciclone_tui.cli.main import main

for arguments in json.loads(sys.argv[1]):
    assert main([*arguments, "--lang", "en"]) == 0, arguments
    print("\f", flush=True)
"""


def test_a_new_figure_is_one_row_and_its_words(monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(Path(ciclone_tui.__file__).parents[1]))
    Path("log.csv").write_text("solids_loading_g_m3\n0\n20\n")
    studies = [[name, "coury"] for name in ("calc", "compare", "check", "sweep")] + [["chamber"]]
    commands = [[*words, "--format", form] for form in ("json", "csv") for words in studies]
    commands += [["batch", "coury", "log.csv"], ["show", str(FROZEN / "format-1" / "check.res")]]
    done = subprocess.run(
        [sys.executable, "-c", WITH_A_NEW_FIGURE, json.dumps(commands)],
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stderr
    *outputs, batch, older, _ = done.stdout.split("\f\n")
    assert all("trial_kg_h" in output for output in outputs)
    clean, laden = csv.DictReader(batch.splitlines())
    assert clean["trial_kg_h"] == ""
    assert float(laden["trial_kg_h"]) == pytest.approx(float(laden["emission_kg_h"]) / 2)
    assert "Trial" not in older


def test_every_figure_has_its_words():
    assert all(figure.label and figure.header for figure in COLLECTION)
    assert all(say(f"needs.{need}") for need in NEEDS)


@pytest.mark.parametrize("loadings", [(200, 900), (900, 200)])
def test_a_new_warning_reaches_the_right_rows_of_a_batch(monkeypatch, as_json, loadings):
    def cautions(cyclone):
        return [rule("unverified", cyclone.dust.loading > 0.5)]

    monkeypatch.setitem(EFFICIENCY, "lapple", replace(EFFICIENCY["lapple"], cautions=cautions))
    Path("log.csv").write_text("solids_loading_g_m3\n{}\n{}\n".format(*loadings))
    rows = as_json("batch", "coury", "log.csv", "--efficiency", "lapple")["rows"]
    warned = [{"code": "unverified"} in row["warnings"] for row in rows]
    assert warned == [loading > 500 for loading in loadings]
