"""An installed copy. `.ci/run` makes several, and names each in INSTALLED_CICLONE."""

import json
import os
import subprocess
from pathlib import Path

import openpyxl
import pytest

from ciclone_tui.base.extras import LIBRARIES
from tests.terminal import Terminal

COMMAND = os.environ.get("INSTALLED_CICLONE", "")
HAS_EXTRAS = bool(os.environ.get("INSTALLED_EXTRAS"))
pytestmark = pytest.mark.skipif(not COMMAND, reason="needs an installed copy; .ci/run makes one")


def run(*arguments):
    return subprocess.run([COMMAND, *arguments], capture_output=True, text=True)


def test_it_has_the_databank_and_the_examples_and_calculates():
    assert len(json.loads(run("databank", "list", "--format", "json").stdout)) == 118
    barth = json.loads(run("calc", "coury", "--format", "json").stdout)["efficiency"]["barth"]
    assert barth["overall_pct"] == pytest.approx(80.72, abs=0.3)  # published: Pais (2022)
    assert "moisture_mae" in json.loads(run("dryer", "--score", "--format", "json").stdout)


@pytest.mark.parametrize(
    ("line", "extra"),
    [
        ("stl coury --output coury.stl", "stl"),
        ("print coury --output coury.pdf", "pdf"),
        ("plot coury --output coury.svg", "pdf"),
        ("psd sizes.xlsx --output sizes.csv", "xlsx"),
        ("plates coury --thickness-mm 1 --output coury.dxf", "dxf"),
    ],
)
def test_an_extra_works_or_says_how_to_install_it(line, extra):
    book = openpyxl.Workbook()
    for row in (("diameter_um", "mass_pct"), (2, 20), (5, 50), (10, 30)):
        book.active.append(row)
    book.save("sizes.xlsx")
    done = run(*line.split())
    assert (done.returncode == 0) == HAS_EXTRAS, done.stderr
    assert Path(line.split()[-1]).exists() == HAS_EXTRAS
    assert HAS_EXTRAS or LIBRARIES[extra][0] in done.stderr
    assert "Traceback" not in done.stderr


@pytest.mark.parametrize(
    ("language", "menu", "keys"), [("pt", "Arquivo", "bl"), ("en", "Databank", "dl")]
)
def test_the_app_opens_and_plots_a_run(language, menu, keys):
    with Terminal("--no-splash", "--lang", language, command=[COMMAND]) as terminal:
        terminal.wait_for(menu)
        terminal.send(keys, "dirgo-leith-15", "enter", "enter", "c", "e", "enter", "g")
        terminal.wait_for("● dirgo-leith-15")
