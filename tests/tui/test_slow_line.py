"""Split and strange keys, the cursor and signals, in a real pseudo-terminal."""

import signal
import termios
from pathlib import Path

import pytest

from tests.terminal import CICLONE, Terminal


@pytest.fixture
def form():
    """A new case's form, with `35` typed in its title."""
    with Terminal("--no-splash", TERM="vt100") as terminal:
        terminal.wait_for("Arquivo")
        terminal.send("a", "c", "35")
        terminal.wait_for(" 35 ")
        yield terminal


def test_a_split_arrow_moves_the_cursor_and_nothing_else(form):
    form.trickle(b"\x1b", b"[D", b"a")
    form.trickle(b"\x1b", b"O", b"D", b"b")
    form.send("escape")
    form.pause(1.2)
    form.wait_for("Descartar")
    form.send(b"[Dc")
    form.wait_for("3cba5")
    form.wait_until_gone("Descartar")
    form.settle()
    assert "Descartar" not in form.text


def test_strange_keys_type_and_answer_nothing(form):
    strange = (b"\x1b[1;3P", b"\x1bOT", b"\x1b[Q", b"\x1bOt", b"\x1b\x1b[D", b"\x1b[1;3D")
    form.send(*strange, "x", "escape")
    form.wait_for("Descartar")
    form.send(*strange)
    form.trickle(b"\x1b", b"[1;3D", b"\x1b[1;", b"5D")
    form.settle()
    assert "► Continuar" in form.text.replace(">", "►")
    form.send("enter", "y")
    form.wait_for(" 35xy ")


def test_a_paste_with_split_markers_leaves_the_keyboard_alive(form):
    form.trickle(b"\x1b", b"[20", b"0~ab\x1b", b"[2", b"01~", b"c")
    form.wait_for(" 35abc ")


def test_a_split_arrow_closes_nothing_and_a_plain_escape_does():
    with Terminal("coury") as terminal:
        terminal.wait_for("Coury")
        terminal.send("v", "12")
        terminal.wait_for("F4/Ctrl+G")
        terminal.trickle(b"\x1b", b"[D", b"0")
        terminal.wait_for(" 102 ")
        terminal.send("escape")
        terminal.wait_until_gone("F4/Ctrl+G")
        terminal.trickle(b"\x1b", b"[C", b"\r")
        terminal.wait_for("Comparar Métodos  ")


def test_the_real_cursor_stands_where_one_types(form):
    form.send("left")
    screen = form.screen
    form.wait_until(
        lambda: screen.display[screen.cursor.y][screen.cursor.x - 1 :].startswith("35 ")
    )
    form.settle()
    assert not screen.cursor.hidden
    assert screen.display[screen.cursor.y][screen.cursor.x - 1 :].startswith("35 ")
    form.send("escape")
    form.wait_for("Descartar")
    form.wait_until(lambda: screen.cursor.hidden)


def test_a_stale_size_in_the_environment_is_ignored():
    with Terminal("coury", COLUMNS="40", LINES="10") as terminal:
        terminal.wait_for("Coury")


@pytest.mark.parametrize("stop", [signal.SIGSTOP, signal.SIGTSTP])
def test_after_a_stop_the_screen_and_the_keys_come_back(form, stop):
    form.settle()
    before = form.text
    form.process.send_signal(stop)
    form.wait_until(form.is_stopped)
    form.settle(0)
    # What a shell does meanwhile.
    settings = termios.tcgetattr(form.master)
    settings[3] |= termios.ICANON | termios.ECHO
    termios.tcsetattr(form.master, termios.TCSANOW, settings)
    form.screen.reset()
    form.process.send_signal(signal.SIGCONT)
    form.wait_until(lambda: form.text == before)
    form.settle()
    assert form.text == before
    form.send("left", "x")
    form.wait_for(" 3x5 ")


def test_the_app_starts_in_a_deleted_folder():
    Path("gone").mkdir()
    command = ("sh", "-c", 'cd gone && rmdir ../gone && exec "$@"', "sh", *CICLONE)
    with Terminal("coury", command=command) as terminal:
        terminal.wait_for("Coury")
        terminal.send("f2", "enter")
        terminal.wait_for("coury.dad")


@pytest.mark.parametrize("delay", [0.25, 1.0])
def test_a_split_alt_and_letter_discards_nothing(form, delay):
    form.send("escape")
    form.pause(delay)
    # A busy machine could otherwise read the two together.
    form.wait_for("Descartar")
    form.send("d")
    form.wait_for("Enter para confirmar")
    form.send("left", "enter", "x")
    form.wait_for(" 35x ")


def test_a_long_stall_inside_an_arrow_leaves_the_check_open():
    with Terminal("coury") as terminal:
        terminal.wait_for("Coury")
        terminal.send("v", "12")
        terminal.wait_for("F4/Ctrl+G")
        terminal.trickle(b"\x1b", b"[D0", delay=1.5)
        terminal.wait_for(" 102 ")
        terminal.send("escape")
        terminal.pause(1)
        terminal.wait_until_gone("F4/Ctrl+G")
        terminal.send("a")
        terminal.wait_for("Legenda")
