import shlex
import sys
import tomllib
from pathlib import Path

import pytest

from ciclone_tui.base import extras

PROJECT = tomllib.loads(Path(__file__).parents[2].joinpath("pyproject.toml").read_text())["project"]


def test_the_hints_name_the_libraries_that_the_project_declares():
    declared = PROJECT["optional-dependencies"]
    assert {name: declared[name] for name in declared.keys() - {"all", "dev"}} == extras.LIBRARIES


@pytest.mark.skipif(sys.platform == "win32", reason="quoted for a POSIX shell")
@pytest.mark.parametrize(
    ("pip", "uv", "start"),
    [
        (True, True, ["/my env/python", "-m", "pip", "install"]),
        (False, True, ["uv", "pip", "install", "--python", "/my env/python"]),
        (False, False, ["/my env/python", "-m", "ensurepip", "&&", "/my env/python"]),
    ],
)
def test_the_hint_installs_into_this_python(monkeypatch, pip, uv, start):
    monkeypatch.setattr(sys, "executable", "/my env/python")
    monkeypatch.setattr(extras, "find_spec", lambda _: pip)
    monkeypatch.setattr(extras.shutil, "which", lambda _: uv)
    words = shlex.split(extras.install_command("dxf"))
    assert (words[: len(start)], words[-1]) == (start, "ezdxf>=1.4")
