"""The real program in a pseudo-terminal."""

import re
import signal
import subprocess
from pathlib import Path

import pytest

from ciclone_tui.base.text import in_charset
from ciclone_tui.files.preferences import data_folder
from tests.terminal import CICLONE, PATIENCE_S, Terminal

TO_THE_PLOT = ("b", "l", "dirgo-leith-15", "enter", "enter", "c", "e", "enter", "g")


def tour(terminal):
    terminal.wait_for("CICLONE")
    terminal.send("space", *TO_THE_PLOT)
    terminal.wait_for("% coletada")
    terminal.send("a", "a", "pagedown")
    terminal.wait_for("Largura da entrada")
    terminal.settle()


def test_from_the_opening_screen_to_a_plot_and_out():
    with Terminal() as terminal:
        tour(terminal)
        terminal.send("escape")
        terminal.wait_until_gone("Largura da entrada")
        terminal.send("escape")
        terminal.wait_for("Sair sem gravar")
        terminal.send("s")
        assert terminal.exit_status() == 0
    assert not list(data_folder().glob("drafts/*"))


@pytest.mark.parametrize(
    ("flags", "environment"),
    [(["--ascii"], {}), ([], {"LC_ALL": "C"}), ([], {"TERM": "vt100"})],
    ids=["flag", "locale", "vt100"],
)
def test_ascii_emits_no_high_byte(flags, environment):
    with Terminal(*flags, **environment) as terminal:
        tour(terminal)
        assert terminal.output.isascii()


def test_the_linux_console_gets_only_glyphs_that_it_has():
    with Terminal(TERM="linux") as terminal:
        tour(terminal)
        text = terminal.output.decode()
    assert "┌" in text
    assert in_charset(text, "console") == text


def test_without_colour_the_focus_and_the_curves_still_show():
    with Terminal("coury", NO_COLOR="1") as terminal:
        terminal.wait_for("Coury")
        assert terminal.screen.buffer[0][1].reverse
        terminal.send("c", "e", "down", "down", "space", "b", "space", "enter", "g")
        terminal.wait_for("B Barth")
        assert "aaa" in terminal.text
        assert "bbb" in terminal.text
        codes = {
            n
            for found in re.findall(rb"\x1b\[([\d;]*)m", terminal.output)
            for n in found.split(b";")
        }
        assert codes <= {b"0", b"1", b"4", b"7", b"39", b"49"}


def test_alt_b_and_a_latin_1_cedilla_arrive():
    with Terminal("coury") as terminal:
        terminal.wait_for("Coury")
        terminal.send(b"\x1bb")
        terminal.wait_for("Classificar")
        terminal.send("escape")
        terminal.wait_until_gone("Classificar")
        terminal.send("a", "a", b"a\xe7o \xff ok")
        terminal.wait_for("aço ÿ ok")


@pytest.mark.parametrize("language", ["pt", "en"])
def test_a_slow_link_gets_nothing_while_idle_and_little_between_menus(language):
    with Terminal("dirgo-leith-15", "--lang", language) as terminal:
        terminal.wait_for("Dirgo")
        terminal.send("m", "g", "f10")
        terminal.wait_for("►")
        terminal.settle(1)
        for key in [*["right"] * 6, "left"]:
            terminal.send(key)
            assert 0 < terminal.read(PATIENCE_S) + terminal.settle() <= 2730
        assert terminal.read(1.5) == 0


def type_into_a_form(terminal, title):
    terminal.wait_for("Arquivo")
    terminal.send("a", "c", title, "enter", "1,5e")
    terminal.wait_until(lambda: any(title in text and "1,5e" in text for text in drafts()))


def drafts():
    return [path.read_text() for path in data_folder().glob("drafts/*.toml")]


@pytest.mark.parametrize("end", ["hang-up", signal.SIGTERM, signal.SIGKILL])
def test_a_form_is_offered_back_however_the_program_ended(end):
    with Terminal("--no-splash") as terminal:
        type_into_a_form(terminal, "pela metade")
        assert (terminal.hang_up() if end == "hang-up" else terminal.signal(end)) is not None
    with Terminal("--no-splash") as terminal:
        terminal.wait_for("Recuperar")
        terminal.send("enter")
        terminal.wait_for("1,5e")
        assert "pela metade" in terminal.text


def test_two_instances_keep_their_own_drafts():
    with Terminal("--no-splash") as first:
        type_into_a_form(first, "primeiro")
        with Terminal("--no-splash") as second:
            type_into_a_form(second, "segundo")
            assert "Recuperar" not in second.output.decode()
    assert len(drafts()) == 2


def test_a_broken_file_is_a_message_in_the_app():
    Path("broken.dad").write_text("format = 1\n[operation]\ntemperature_c = 0,5\n")
    with Terminal("broken.dad") as terminal:
        # The lines break where the folder's name makes them.
        terminal.wait_for("OK")
        assert "linha 3" in " ".join(terminal.text.replace("║", " ").split())


def test_without_a_terminal_it_points_to_the_subcommands():
    done = subprocess.run(CICLONE, stdin=subprocess.DEVNULL, capture_output=True, text=True)
    assert done.returncode == 2
    assert "calc" in done.stderr
    with Terminal(TERM="dumb") as terminal:
        assert terminal.exit_status() == 2
