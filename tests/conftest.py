import gc
import json
import os
import sys
from copy import deepcopy
from typing import NamedTuple

import pytest

from ciclone_tui.base.chosen_units import choose_units
from ciclone_tui.base.messages import LANGUAGES, say, set_language, speaking, texts_of
from ciclone_tui.cli.main import main
from ciclone_tui.files.preferences import data_folder

# As in the program itself: on small matrices, BLAS's threads only fight over the cores.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
# Also as there: frequent collections would take a twentieth of the time.
gc.set_threshold(200_000)
# Containers often set this, and each program that a test starts would compile the package anew.
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
sys.dont_write_bytecode = False

# There platformdirs asks the system for the user's folders, unless these are set.
WINDOWS_FOLDERS = ("WIN_PD_OVERRIDE_LOCAL_APPDATA", "WIN_PD_OVERRIDE_APPDATA", "USERPROFILE")


def pytest_ignore_collect(collection_path):
    """Windows has no pseudo-terminals."""
    if sys.platform == "win32" and collection_path.match("test_*.py"):
        return b"from tests.terminal import" in collection_path.read_bytes() or None
    return None


def pytest_collection_finish():
    """What is loaded by now lasts to the end, so the garbage collector need not search it."""
    gc.freeze()


@pytest.fixture(autouse=True)
def own_home(tmp_path, monkeypatch):
    """Each test has its own folders, a UTF-8 locale and Portuguese."""
    for name in ("XDG_CONFIG_HOME", "XDG_DATA_HOME", "HOME", *WINDOWS_FOLDERS):
        monkeypatch.setenv(name, str(tmp_path / "home" / name.lower()))
    # Better no tests than tests that write among the user's own files.
    assert data_folder().is_relative_to(tmp_path), "upgrade platformdirs"
    monkeypatch.setenv("LC_ALL", "C.UTF-8")
    monkeypatch.setenv("TERM", "xterm-256color")
    monkeypatch.delenv("NO_COLOR", raising=False)
    monkeypatch.chdir(tmp_path)
    set_language("pt")
    choose_units({})


class Outcome(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture
def ciclone(capsys):
    """Runs the command line in this process."""

    def run(*arguments):
        status = main([str(argument) for argument in arguments])
        return Outcome(status, *capsys.readouterr())

    return run


_RESULTS, _FLOWS = {}, {}


@pytest.fixture
def calculating_once(monkeypatch):
    """A study's question, or a cyclone's flow, that another test has asked for is not worked out
    again. It is not for a test that patches the calculation, or checks its progress or repetition.
    """
    # Imported here, since NumPy must load after its threads are limited.
    from ciclone_tui import asking
    from ciclone_tui.models.field import solver

    ask, solve = asking.ask, solver.solve

    def recalled(study, case, question, databank, progress, decimal, files, history):
        given = (study, case, question, databank, progress, decimal, files, history)
        if history is not None or databank.folder.exists():
            return ask(*given)
        key = repr((study.name, case, question, decimal, files))
        if key not in _RESULTS:
            _RESULTS[key] = deepcopy(ask(*given))
        return deepcopy(_RESULTS[key])

    def solved(conditions, level=solver.LEVEL, tick=lambda: None):
        if (key := repr((conditions, level))) not in _FLOWS:
            _FLOWS[key] = solve(conditions, level, tick)
        return _FLOWS[key]

    monkeypatch.setattr(asking, "ask", recalled)
    monkeypatch.setattr(solver, "solve", solved)


def _worded(item):
    """Fails on a warning that lacks a parameter of its message, which a report would garble."""
    try:
        key = f"notice.{item['code']}"
        texts_of(key)
    except KeyError:
        return item
    # A batch's rows give bare codes.
    for language in LANGUAGES if item.keys() - {"code", "stage"} else ():
        with speaking(language):
            say(key, **item)
    return item


@pytest.fixture
def as_json(ciclone):
    def run(*arguments):
        done = ciclone(*arguments, "--format", "json")
        assert done.status == 0, done.err
        return json.loads(done.out, object_hook=_worded)

    return run
