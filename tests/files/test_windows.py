"""What differs on Windows, tested with stand-ins."""

import os
import subprocess
import sys

import pytest
from platformdirs.windows import Windows

from ciclone_tui.files import printer


@pytest.mark.parametrize(
    ("platform", "command", "given"),
    [
        ("linux", r"lp -d sala\ 2 'a b'", ["lp", "-d", "sala 2", "a b"]),
        ("win32", r'"C:\Program Files\p.exe" /d:\\server\room2', None),
        ("win32", r"C:\o'brien\lpr.exe -P sala", None),
    ],
)
def test_the_command_is_read_as_its_own_system_would(monkeypatch, platform, command, given):
    """Windows is a stand-in here: it takes a command line whole, and splits it itself."""
    calls = []

    def run(words, **options):
        calls.append((words, options["input"], options.get("shell", False)))
        return subprocess.CompletedProcess(words, 0)

    monkeypatch.setattr(subprocess, "run", run)
    monkeypatch.setattr(sys, "platform", platform)
    printer.spool("report", command)
    assert calls == [(given or command, b"report", False)]


def test_on_windows_too_the_tests_have_their_own_folders(tmp_path, monkeypatch):
    # Windows takes only a path with a drive.
    drive, name = "" if tmp_path.drive else "C:", "WIN_PD_OVERRIDE_LOCAL_APPDATA"
    monkeypatch.setenv(name, drive + os.environ[name])
    folders = Windows("ciclone", appauthor=False)
    assert folders.user_data_path.is_relative_to(f"{drive}{tmp_path}")
    assert folders.user_config_path.is_relative_to(f"{drive}{tmp_path}")
