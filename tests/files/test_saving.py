import errno
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from ciclone_tui.base.errors import CicloneError, InputError
from ciclone_tui.files import disk, stored
from ciclone_tui.files.databank import Databank

COMMENTED = """\
# Cyclone of unit 3
format = 1

[Operation]  # as of May
temperature_c = 20  # thermocouple
inlet_velocity_m_s = 15  # pitot
gas = "air"
particle_density_kg_m3 = 860

[geometry]
family = "lapple"
Body_Diameter_M = 0.3  # drawing 7

[particles]
diameter_um = [
    1,  # finest sieve
    5,
]
mass_pct = [40, 60]
"""


@pytest.fixture
def plant():
    Path("plant.dad").write_text(COMMENTED)
    return stored.load(Path("plant.dad"))


def test_saving_an_unchanged_case_changes_no_byte(plant):
    stored.save("case", plant.content, plant.path, plant)
    assert plant.path.read_text() == COMMENTED


def test_every_comment_outlives_any_change(plant):
    operation = {"temperature_c": 90, "flow_m3_h": 600, "gas": "air", "dust": "sand"}
    changed = plant.content | {
        "title": 'a "title" # with\x1b\x7f\n\\ all',
        "operation": operation,
        "particles": {"diameter_um": [2, 4, 8], "mass_pct": [20, 30, 50]},
        "stages": [{"family": "stairmand", "body_diameter_m": 0.2}],
    }
    stored.save("case", changed, plant.path, plant)
    text = plant.path.read_text()
    assert stored.load(plant.path).content == changed
    assert "temperature_c = 90  # thermocouple" in text
    for comment in (
        "# Cyclone of unit 3",
        "# as of May",
        "# pitot",
        "# drawing 7",
        "# finest sieve",
    ):
        assert text.count(comment) == 1


@pytest.mark.parametrize(
    ("call", "number", "cause"),
    [
        ("os.fsync", errno.ENOSPC, "disk_full"),
        ("pathlib.Path.replace", errno.EROFS, "no_permission"),
        ("pathlib.Path.chmod", errno.EIO, "other"),
    ],
)
def test_a_failed_save_leaves_the_old_file_and_no_litter(plant, monkeypatch, call, number, cause):
    def fail(*_):
        raise OSError(number, "injected")

    monkeypatch.setattr(call, fail)
    with pytest.raises(CicloneError) as failure:
        stored.save("case", plant.content | {"title": "new"}, plant.path, plant)
    assert failure.value.parameters["cause"] == cause
    assert plant.path.read_text() == COMMENTED
    assert not list(Path().glob(".*"))


def test_a_kill_in_the_middle_of_a_save_leaves_the_old_file(plant):
    script = (
        "import os, pathlib; from ciclone_tui.files import disk;"
        "os.fsync = lambda _: os.kill(os.getpid(), 9);"
        "disk.write_atomically(pathlib.Path('plant.dad'), b'half')"
    )
    assert subprocess.run([sys.executable, "-c", script]).returncode == -signal.SIGKILL
    assert plant.path.read_text() == COMMENTED
    assert len(list(Path().glob(".*"))) == 1
    disk.write_atomically(Path("another"), b"whole")
    assert not list(Path().glob(".*"))


def test_only_abandoned_temporary_files_are_swept(monkeypatch):
    old, recent = Path(".ciclone-0123456789ab.tmp"), Path(".ciclone-ba9876543210.tmp")
    for path in (old, recent, Path(".mine.tmp")):
        path.touch()
    for path in (old, Path(".mine.tmp")):
        os.utime(path, (0, 0))

    def save_meanwhile(_):
        monkeypatch.setattr(os, "fsync", lambda _: None)
        disk.write_atomically(Path("second"), b"2")

    monkeypatch.setattr(os, "fsync", save_meanwhile)
    disk.write_atomically(Path("first"), b"1")
    assert sorted(map(str, Path().iterdir())) == [recent.name, ".mine.tmp", "first", "second"]


def test_a_signal_waits_for_the_end_of_a_save(plant):
    script = (
        "import os, pathlib; from ciclone_tui.files import disk;"
        "os.fsync = lambda _: os.kill(os.getpid(), 15);"
        "disk.write_together({pathlib.Path('a'): b'1', pathlib.Path('b'): b'2'})"
    )
    assert subprocess.run([sys.executable, "-c", script]).returncode == -signal.SIGTERM
    assert sorted(map(str, Path().iterdir())) == ["a", "b", "plant.dad"]


@pytest.mark.skipif(not hasattr(os, "geteuid") or os.geteuid(), reason="needs root")
def test_a_save_by_root_leaves_the_file_with_its_owner(plant):
    os.chown(plant.path, 1234, 5678)
    stored.save("case", plant.content, plant.path, plant)
    assert (plant.path.stat().st_uid, plant.path.stat().st_gid) == (1234, 5678)


@pytest.mark.parametrize("fault", ["read-only", "folder", "rename"])
def test_parts_are_replaced_all_or_none(ciclone, as_json, monkeypatch, fault):
    solids = as_json("stl", "coury", "--parts", "--output", "p")["solids"]
    *others, last = (Path(solid["file"]) for solid in solids)
    others.pop(0).unlink()
    before = {path: path.read_bytes() for path in others}
    replace = Path.replace

    def fail_on_the_last(source, target):
        if target.name == last.name:
            raise OSError(errno.EIO, "injected")
        return replace(source, target)

    if fault == "rename":
        monkeypatch.setattr(Path, "replace", fail_on_the_last)
    elif fault == "folder":
        last.unlink()
        last.mkdir()
    else:
        last.chmod(0o444)
    assert ciclone("stl", "coury", "--parts", "--wall-mm", 4, "--output", "p").status == 1
    assert {path: path.read_bytes() for path in Path().iterdir() if path != last} == before


def test_a_save_keeps_links_and_permissions_and_respects_read_only(plant):
    plant.path.chmod(0o640)
    Path("link.dad").symlink_to(plant.path)
    disk.write_atomically(Path("link.dad"), b"new")
    assert Path("link.dad").is_symlink()
    assert (plant.path.read_bytes(), plant.path.stat().st_mode & 0o777) == (b"new", 0o640)
    plant.path.chmod(0o444)
    with pytest.raises(CicloneError):
        disk.write_atomically(plant.path, b"newer")


def test_a_newer_format_is_never_overwritten(ciclone):
    Path("later.res").write_text("format = 2\n")
    assert ciclone("calc", "coury", "--save", "later.res").status == 2
    assert Path("later.res").read_text() == "format = 2\n"


def test_a_result_cannot_be_saved_over_a_case(ciclone, plant):
    assert ciclone("calc", plant.path, "--save", plant.path).status == 2
    assert plant.path.read_text() == COMMENTED


@pytest.mark.parametrize(
    "name", ["../out", "/tmp/out", "a/b", "..", ".hidden", "a\\b", "", "a\0", "link"]
)
def test_an_entrys_name_cannot_leave_the_folder(name):
    Path("bank").mkdir()
    Path("bank/link.bdd").symlink_to(os.pardir + "/elsewhere.bdd")
    with pytest.raises(InputError):
        Databank(Path("bank")).path_for(name)
