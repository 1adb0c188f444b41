"""Standard input and output, the guard on inputs, and the process under bad conditions."""

import io
import json
import os
import resource
import signal
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

from ciclone_tui import __version__
from ciclone_tui.files.stored import EXAMPLES
from tests.terminal import CICLONE, Terminal

CASE = (EXAMPLES / "coury.dad").read_bytes()


@pytest.fixture
def plant():
    Path("plant").write_bytes(CASE)
    return Path("plant")


@pytest.fixture
def piped(monkeypatch):
    return lambda data: monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(data)))


def process(*arguments, **options):
    streams = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    return subprocess.run([*CICLONE, *map(str, arguments)], **streams | options)


@pytest.mark.parametrize("output", ["plant", "./plant", "soft", "hard"])
@pytest.mark.parametrize(
    "command", ["stl --output", "calc --save", "calc --output", "print --output"]
)
def test_no_output_replaces_its_input(ciclone, plant, command, output):
    Path("soft").symlink_to(plant)
    Path("hard").hardlink_to(plant)
    name, flag = command.split()
    done = ciclone(name, plant, flag, output)
    assert (done.status, plant.read_bytes()) == (2, CASE)
    assert "arquivo de entrada" in done.err


def test_an_input_given_by_the_shell_is_guarded_too(plant):
    with plant.open("rb") as file:
        assert process("calc", "-", "--save", plant, stdin=file).returncode == 2
    assert plant.read_bytes() == CASE


def test_a_case_may_still_be_updated_in_place(ciclone):
    Path("duty.dad").write_bytes((EXAMPLES / "boiler-duty.dad").read_bytes())
    assert ciclone("size", "duty.dad", "--target-pct", 80, "--store", "duty.dad").status == 0
    assert "[geometry]" in Path("duty.dad").read_text()


@pytest.mark.parametrize("name", ["both", "-"])
def test_two_outputs_cannot_share_a_place(ciclone, name):
    done = ciclone("size", "boiler-duty", "--target-pct", 80, "--save", name, "--store", name)
    assert done.status == 2
    assert "duas saídas" in done.err


def test_a_dash_reads_a_case_and_writes_a_result(ciclone, as_json, piped):
    piped(CASE)
    saved = ciclone("calc", "-", "--save", "-")
    assert tomllib.loads(saved.out)["study"] == "calc"
    assert "Coury" in saved.err
    piped(saved.out.encode())
    assert as_json("show", "-") == as_json("calc", "coury")
    assert not Path("-").exists()


def test_a_dash_gives_the_same_bytes_as_a_file(ciclone):
    ciclone("stl", "coury", "--output", "solid.stl")
    assert process("stl", "coury", "--output", "-").stdout == Path("solid.stl").read_bytes()
    ciclone("print", "coury", "--output", "report.txt")
    assert ciclone("print", "coury", "--output", "-").out == Path("report.txt").read_text()
    assert "vários arquivos" in ciclone("stl", "coury", "--parts", "--output", "-").err


def test_a_plot_goes_down_a_pipe_as_svg(ciclone):
    assert ciclone("plot", "coury", "--output", "-").out.rstrip().endswith("</svg>")


def test_standard_input_is_read_once(ciclone, piped):
    piped(CASE)
    assert "uma vez" in ciclone("plot", "-", "--run", "-").err


def test_a_solid_is_not_poured_on_the_screen():
    with Terminal("stl", "coury", "--output", "-") as terminal:
        terminal.wait_for("não é texto")
        assert terminal.exit_status() == 2


@pytest.mark.parametrize("unbuffered", ["1", ""])
@pytest.mark.parametrize("arguments", ["calc coury", "calc coury --save -", "--version"])
def test_output_cut_short_is_a_failure(arguments, unbuffered):
    with Path("out").open("wb") as file:
        done = process(
            *arguments.split(),
            stdout=file,
            env=os.environ | {"PYTHONUNBUFFERED": unbuffered, "PYTHONDONTWRITEBYTECODE": "1"},
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (3, 3)),
        )
    assert done.returncode == 1
    assert done.stderr.decode().count("\n") == 1
    assert "incompleta" in done.stderr.decode()


def test_a_pipe_that_does_not_block_gets_everything():
    done = process(
        *("calc", "coury", "--format", "json", "--sizes-um", *range(1, 1001)),
        pipesize=4096,
        preexec_fn=lambda: os.set_blocking(1, False),
    )
    assert json.loads(done.stdout)["study"] == "calc"


def test_closed_streams_give_no_traceback():
    done = process("calc", "coury", preexec_fn=lambda: os.close(1))
    assert (done.returncode, done.stderr.decode().count("\n")) == (1, 1)
    assert process("calc", "nothing", preexec_fn=lambda: os.close(2)).returncode == 2
    assert process("calc", "-", preexec_fn=lambda: os.close(0)).returncode == 2
    assert process(preexec_fn=lambda: os.close(0)).returncode == 2


def test_the_version_is_printed(ciclone):
    assert ciclone("--version").out == f"{__version__}\n"


@pytest.mark.parametrize("module", ["ciclone_tui.cli.main", "numpy._core"])
def test_ctrl_c_during_an_import_is_quiet(module):
    script = (
        "import os, sys; from ciclone_tui.__main__ import run;"
        f"sys.addaudithook(lambda event, of: event == 'import' and of[0] == {module!r}"
        "  and os.kill(os.getpid(), 2)); run()"
    )
    done = subprocess.run(
        [sys.executable, "-c", script, "calc", "coury"],
        capture_output=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    assert (done.returncode, done.stderr) == (130, b"")


def test_a_deleted_working_folder_fails_only_what_needs_it(ciclone, tmp_path, monkeypatch):
    Path("gone").mkdir()
    monkeypatch.chdir("gone")
    (tmp_path / "gone").rmdir()
    assert ciclone("calc", "coury", "--save", tmp_path / "kept.res").status == 0
    for command in ("calc coury --save a.res", "stl coury --output a", "print coury --output a"):
        assert "não existe" in ciclone(*command.split()).err
