"""Start-up time is mostly imports, so this names those that the quick paths must do without."""

import os
import subprocess
import sys
from pathlib import Path

import platformdirs
import pytest

import ciclone_tui
from ciclone_tui.files import preferences

EXTRAS = [
    "scipy",
    "plotext",
    "tomlkit",
    "matplotlib",
    "reportlab",
    "ezdxf",
    "manifold3d",
    "python_calamine",
]
NOT_FOR_CALC = [
    *EXTRAS,
    "textual",
    "rich",
    "csv",
    "statistics",
    "ipaddress",
    "tokenize",
    "ctypes",
    "ciclone_tui.files.replacing",
    *(["platformdirs", "shutil"] if sys.platform == "linux" else []),
    "ciclone_tui.tui",
    "ciclone_tui.cli.saving",
    "ciclone_tui.imports.readings",
    "ciclone_tui.imports.sizes",
    "ciclone_tui.models.field",
    "ciclone_tui.reports.export",
    "ciclone_tui.reports.toolkit.sketch",
    "ciclone_tui.studies.design",
    "ciclone_tui.studies.databank.held_out",
    "ciclone_tui.studies.databank.trials",
]
NOT_FOR_THE_FIRST_FRAME = [
    *EXTRAS,
    "numpy",
    "ciclone_tui.models",
    "ciclone_tui.imports.sizes",
    "ciclone_tui.tui.flows.studies",
    "ciclone_tui.tui.windows.picker",
    "ciclone_tui.tui.windows.viewers",
]

FIRST_FRAME = """
from pathlib import Path
import ciclone_tui.cli.main
from ciclone_tui.tui.app import Canvas, CicloneApp, Session
for splash in (True, False):
    app = CicloneApp(Session({}, "unicode", Path()), splash=splash)
    app.desk.paint(Canvas.blank(80, 24, "unicode"))
"""
CALC = """
import sys
from ciclone_tui.__main__ import run
sys.argv[1:] = ["calc", "coury"]
assert run() == 0
"""
# Each of these goes through a module that was put off.
AFTERWARDS = """
import inspect, numpy, urllib.parse
assert urllib.parse.urlsplit("//[2001:db8::1]").hostname == "2001:db8::1"
assert inspect.getsource(run).startswith("def run")
assert numpy.zeros(3).ctypes.shape[0] == 3
"""


def imported_by(code):
    done = subprocess.run(
        [sys.executable, "-c", f"{code}\nimport sys; print(*sys.modules, file=sys.stderr)"],
        env=os.environ | {"PYTHONPATH": str(Path(ciclone_tui.__file__).parents[1])},
        capture_output=True,
        check=True,
    )
    return set(done.stderr.decode().split())


def test_calc_imports_only_what_it_uses():
    modules = imported_by(CALC)
    assert "ciclone_tui.reports.prediction.calc" in modules
    assert modules.intersection(NOT_FOR_CALC) == set()


def test_a_module_that_was_put_off_is_there_when_it_is_used():
    assert imported_by(CALC + AFTERWARDS) >= {"tokenize", "ctypes"}


def test_the_first_frame_waits_for_no_physics():
    modules = imported_by(FIRST_FRAME)
    assert "textual" in modules
    assert modules.intersection(NOT_FOR_THE_FIRST_FRAME) == set()


@pytest.mark.parametrize("home", [None, "", "/srv/plant", "relative"])
def test_the_folders_are_those_that_platformdirs_gives(monkeypatch, home):
    for name in ("XDG_DATA_HOME", "XDG_CONFIG_HOME"):
        monkeypatch.delenv(name)
        if home is not None:
            monkeypatch.setenv(name, home and f"{home}/{name}")
    theirs = platformdirs.PlatformDirs("ciclone", appauthor=False)
    assert preferences.data_folder() == theirs.user_data_path
    assert preferences._path().parent == theirs.user_config_path
