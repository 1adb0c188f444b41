"""The keyboard on a simulated clock. Sequences are those of terminfo and of PuTTY's manual."""

import asyncio
import sys
from types import ModuleType, SimpleNamespace

import pytest
import textual.drivers

from ciclone_tui.tui import drivers
from ciclone_tui.tui.keyboard import Decoder, Keyboard

KNOWN = {
    b"\x1b[D": "left",
    b"\x1bOD": "left",
    b"\x1b[Z": "shift+tab",
    b"\x1b[1~": "home",
    b"\x1b[6~": "pagedown",
    b"\x1bOQ": "f2",
    b"\x1b[15~": "f5",
    b"\x1b[21~": "f10",
    b"\x1b[[B": "f2",
    b"\x1bOT": "f5",
    b"\x1bOY": "f10",
    b"\x1bO[": "f12",
    b"\x1b[M": "f1",
    b"\x1b[Q": "f5",
    b"\x1b[V": "f10",
    b"\x9bD": "left",
}
UNKNOWN = [
    *(b"\x1b[1;3P", b"\x1b[1;3D", b"\x1b[1;5C", b"\x1b[3;5~", b"\x1b[99~", b"\x1bO2P", b"\x1b[2$"),
    *(b"\x1b[I", b"\x1b[O", b"\x1b[Y", b"\x1b[{", b"\x1b[E", b"\x1b[12;40R", b"\x1b[?1;2c"),
    *(b"\x1b[?2026;2$y", b"\x1b[<0;12;5M", b"\x1b[100;5u", b"\x1b[201~"),
]
DELAYS = [0, 0.15, 0.4, 1.5]


def heard(*pieces, delay=0.15, term="xterm", then=6):
    """The keys that the driver's loop would give, each with the time since the first byte."""
    decoder, keyboard, keys, now = Decoder(), Keyboard(term), [], 0.0

    def read(data):
        keys.extend((key, now) for key in keyboard.read(decoder.decode(data, now), now))

    for index, piece in enumerate(pieces, start=1):
        read(piece)
        end = now + (then if index == len(pieces) else delay)
        while now + 0.1 <= end:
            now += 0.1
            read(b"")
        now = end
    return keys


def names(*pieces, **options):
    """The keys that stand, once each withdrawn Esc is struck out."""
    keys = []
    for key, _ in heard(*pieces, **options):
        if key.name == "not_escape":
            while "maybe_escape" in keys and keys.pop() != "maybe_escape":
                pass
        else:
            keys.append(key.text or key.name)
    return [key for key in keys if key != "maybe_escape"]


def splits(data):
    yield [bytes([byte]) for byte in data]
    yield from ([data[:at], data[at:]] for at in range(1, len(data)))


@pytest.mark.parametrize("delay", DELAYS)
def test_a_sequence_split_anywhere_is_its_key_or_nothing(delay):
    for sequence in [*KNOWN, *UNKNOWN]:
        expected = [KNOWN[sequence]] if sequence in KNOWN else []
        for *pieces, last in splits(sequence):
            assert names(*pieces, last + b"12", delay=delay) == [*expected, "1", "2"], pieces


@pytest.mark.parametrize("delay", [0, 0.15, 0.4])
def test_a_vt100s_function_keys_are_no_digits(delay):
    for pieces in splits(b"\x1bOt"):
        assert names(*pieces, delay=delay, term="vt100") == ["f5"]
        assert names(*pieces, delay=delay) == []
    assert names(b"\x1bOx", term="vt100") == ["f10"]


def test_a_split_within_half_a_second_never_becomes_a_real_escape():
    keys = [key.name for key, _ in heard(b"\x1b", b"[D", delay=0.5)]
    assert keys == ["maybe_escape", "not_escape", "left"]


def test_a_plain_escape_shows_at_the_first_tick_and_is_real_soon_after():
    (first, shown), (second, real) = heard(b"\x1b")
    assert (first.name, second.name) == ("maybe_escape", "escape")
    assert (shown, real) == pytest.approx((0.1, 0.65), abs=0.06)


def test_alt_with_a_key_is_neither_escape_nor_that_key():
    assert names(b"\x1bb\x1bF\x1b\r") == ["alt+b", "alt+f", "alt+enter"]
    for pieces in ([b"\x1b\x1b[D"], [b"\x1b\x1b", b"[D"], [b"\x1b\x1b[", b"D"]):
        assert names(*pieces) == []


@pytest.mark.parametrize(
    "noise",
    [b"\x1b]11;rgb:00/00/00\x07", b"\x1b]0;a b\x1b\\", b"\x1bP>|xterm(388)\x1b\\", b"\x1b[M #!"],
)
def test_reports_that_were_meant_for_another_program_type_nothing(noise):
    assert names(noise + b"a") == ["a"]


def test_sco_keys_that_look_like_focus_reports_count_once_the_keyboard_is_known():
    assert names(b"\x1b[I\x1b[G\x1b[I\x1b[O") == ["pagedown", "pageup", "f3"]


@pytest.mark.parametrize("text", ["d", "O", "[", "P", "P1 leste", "Operação", "O 2", "[novo]"])
def test_what_is_typed_after_an_escape_is_kept(text):
    assert names(b"\x1b", text.encode()) == ["escape", *text]
    assert names(b"\x1b", b"\x1b", text.encode()) == ["escape", "escape", *text]


def test_a_word_typed_by_hand_after_an_escape_is_kept():
    assert names(b"\x1b", b"O", b"p", b"e", delay=0.8) == ["escape", "O", "p", "e"]


def test_keys_typed_ahead_keep_their_order():
    assert names(b"a\x1b[B1,5\r\x1b\x1b") == ["a", "down", *"1,5", "enter", "escape", "escape"]
    assert names(b"\x1b", b"\x1b[B") == ["escape", "down"]
    assert names(b"\x1b\x1b[200~x\x1b[201~") == ["escape", "x"]


def test_a_sequence_that_never_ends_costs_no_later_key():
    assert names(b"\x1b[1;", b"a", delay=6) == ["a"]
    assert names(b"\x1b[1;", b"\x1b[A\r") == ["up", "enter"]


@pytest.mark.parametrize("delay", DELAYS)
def test_a_paste_split_anywhere_is_one_paste(delay):
    for pieces in splits("\x1b[200~1\tµ\r\x1b[2\x1b[201~".encode()):
        assert names(*pieces, b"a", delay=delay) == ["1\tµ\r\x1b[2", "a"], pieces


def test_a_paste_without_its_end_gives_the_keyboard_back():
    assert names(b"\x1b[200~12", b"a", delay=6) == ["12", "a"]
    assert names(b"\x1b[200~12\x1b", b"a", delay=6) == ["12", "a"]
    assert names(b"\x1b[200~12\x03a") == ["12", "a"]
    assert names(b"\x1b[200~12\x1b[2", b"01~a", delay=6) == ["12", "a"]


def test_split_utf_8_and_latin_1_both_arrive():
    for pieces in splits("ç€".encode()):
        assert names(*pieces, delay=0.4) == ["ç", "€"]
    assert names(b"\xe7", b"\xe3", b"o", b"\xc3") == [*"çãoÃ"]


def test_the_windows_driver_asks_for_no_kitty_keys_and_uses_our_parser(monkeypatch):
    """Textual's own driver, over a stand-in for the Windows console."""
    console = ModuleType("textual.drivers.win32")
    console.enable_application_mode = lambda: lambda: None
    console.EventMonitor = lambda *_: SimpleNamespace(start=lambda: None, join=lambda: None)
    monkeypatch.setitem(sys.modules, console.__name__, console)
    monkeypatch.setattr(textual.drivers, "win32", console, raising=False)
    written = []

    async def start_and_stop():
        driver = drivers.windows_driver()(None, mouse=False)
        driver._file = SimpleNamespace(write=written.append, flush=lambda: None)
        driver.start_application_mode()
        driver.stop_application_mode()
        driver.close()

    asyncio.run(start_and_stop())
    assert "\x1b[?2004h" in written
    assert "u" not in "".join(written)
    parser = console.XTermParser(debug=False)
    assert [event.key.name for event in [*parser.feed("\x13\x1b[A"), *parser.tick()]] == [
        "ctrl+s",
        "up",
    ]
