"""A save loses nobody's edit, and works on the shares that plants use."""

import errno
import os
import shutil
import sys
from pathlib import Path

import pytest

from ciclone_tui.base.errors import CicloneError
from ciclone_tui.files import disk, preferences, stored


@pytest.fixture
def plant():
    return Path(shutil.copyfile(stored.EXAMPLES / "coury.dad", "p.dad"))


def edited_after_each_read(monkeypatch, path):
    load = stored.load

    def load_and_edit(read):
        file = load(read)
        path.write_bytes(path.read_bytes() + b"# theirs\n")
        return file

    monkeypatch.setattr(stored, "load", load_and_edit)


@pytest.mark.parametrize(
    "line",
    [
        "optimum p.dad --efficiency lapple --pressure-drop casal --diameter-m 0.3 --store p.dad",
        "check p.dad --pressure-drop-pa 450 --store p.dad",
        "databank fit p.dad --pressure-drop-pa 450 --store p.dad",
        "psd --median-um 12 --gsd 2 --store p.dad",
    ],
)
def test_a_command_leaves_an_edit_made_while_it_ran(ciclone, plant, monkeypatch, line):
    ciclone("check", plant, "--pressure-drop-pa", 400, "--store", plant)
    before = {path: path.read_bytes() for path in Path().glob("p.*")}
    edited_after_each_read(monkeypatch, plant)
    done = ciclone(*line.split())
    assert (done.status, "p.dad: foi alterado" in done.err) == (1, True)
    after = {path: path.read_bytes().replace(b"# theirs\n", b"") for path in Path().glob("p.*")}
    assert after == before
    assert plant.read_text().endswith("# theirs\n")


def test_a_result_is_saved_over_itself_unless_it_changed(ciclone, monkeypatch):
    ciclone("calc", "coury", "--save", "r.res")
    assert ciclone("calc", "r.res", "--set", "units=2", "--save", "r.res").status == 0
    assert stored.load(Path("r.res")).content["case"]["geometry"]["units"] == 2
    edited_after_each_read(monkeypatch, Path("r.res"))
    assert ciclone("calc", "r.res", "--save", "r.res").status == 1


def test_consent_to_lose_one_edit_does_not_cover_the_next(plant):
    file = stored.load(plant)
    plant.write_text("# first")
    agreed = file.overruling()
    plant.write_text("# second")
    with pytest.raises(CicloneError, match="alterado"):
        stored.save("case", file.content, plant, agreed)
    assert plant.read_text() == "# second"
    stored.save("case", file.content, plant, file.overruling())
    assert stored.load(plant).content == file.content


def test_preferences_keep_what_another_terminal_chose():
    before = {"language": "pt", "page_lines": 50}
    preferences.save(before | {"printer": "lp"})
    preferences.save({"language": "en"}, before)
    assert preferences.load() == {"language": "en", "printer": "lp"}


def test_preferences_need_no_format():
    preferences.save({})
    (path,) = Path.cwd().rglob("preferences.toml")
    path.write_text('language = "en"\n')
    assert preferences.load() == {"language": "en"}
    preferences.save({"theme": "terminal"}, {})
    assert preferences.load() == {"language": "en", "theme": "terminal"}


@pytest.mark.parametrize("code", [errno.EOPNOTSUPP, errno.EPERM])
def test_a_share_that_refuses_chmod(plant, monkeypatch, code):
    def refuse(*_, **__):
        raise OSError(code, os.strerror(code))

    plant.chmod(0o600)
    monkeypatch.setattr(os, "chmod", refuse)
    disk.write_atomically(plant, b"new")
    assert plant.read_bytes() == b"new"
    assert sys.platform == "win32" or plant.stat().st_mode & 0o777 == 0o600


@pytest.mark.parametrize(("denials", "opens"), [(3, True), (99, False)])
def test_a_read_waits_a_while_for_another_terminals_lock(plant, monkeypatch, denials, opens):
    real_open, pauses = Path.open, []

    def locked(path, *arguments):
        if len(pauses) < denials:
            raise PermissionError(errno.EACCES, "locked")
        return real_open(path, *arguments)

    monkeypatch.setattr(Path, "open", locked)
    monkeypatch.setattr(disk.time, "sleep", pauses.append)
    assert (disk.content_of(plant) is not None) == opens
    assert sum(pauses) < 10
