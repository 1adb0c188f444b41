"""Turns what the terminal sends into keys, however a slow line splits it.

Esc is also the first byte of the arrows and the function keys, and the rest may come late. So a
lone ESC is first announced as MAYBE_ESCAPE, which the desk shows at once but can take back. It
becomes a real Esc when another key follows or the line stays quiet, and NOT_ESCAPE when the rest
of a sequence turns up after all. A letter soon after it is MAYBE_ALT, which discards nothing typed.
"""

import codecs
import re

from ciclone_tui.tui import sequences
from ciclone_tui.tui.sequences import ESC, PASTE_END, PASTE_START, key_for
from ciclone_tui.tui.windows.window import MAYBE_ALT, Key

ESCAPE, MAYBE_ESCAPE, NOT_ESCAPE = Key("escape"), Key("maybe_escape"), Key("not_escape")

# These waits are our judgement. A letter that follows an ESC within the first is Alt+letter.
_TOGETHER_S = 0.06
# Long enough for a lost packet to be sent again.
_RESENT_S = 0.6
# What came apart from its ESC, be it an O, a [ or the letter of an Alt, is typed after this.
_TYPED_S = 2.0
# After this nothing more is expected of a sequence or a paste.
_GIVEN_UP_S = 5.0

_PASTE_STOP = re.compile(f"{re.escape(PASTE_END)}|\x03")
_AS_SEVEN_BITS = {0x9B: f"{ESC}[", 0x8F: f"{ESC}O"}
_STRAY_BYTES = {0xDC00 + byte: byte for byte in range(128, 256)}


class Decoder:
    """UTF-8, with any other byte read as Latin-1 instead of ending the program."""

    def __init__(self) -> None:
        self._utf_8 = codecs.getincrementaldecoder("utf-8")("surrogateescape")
        self._latin_1 = False
        self._heard_at = 0.0

    def decode(self, data: bytes, now: float) -> str:
        """With no data, gives up on a character whose other bytes are overdue."""
        self._heard_at = now if data else self._heard_at
        # These two begin the accented letters in UTF-8, and are rare keys in Latin-1.
        likely = self._utf_8.getstate()[0] in (b"\xc2", b"\xc3")
        patience = _GIVEN_UP_S if likely else 0 if self._latin_1 else _RESENT_S
        text = self._utf_8.decode(data, final=not data and now - self._heard_at >= patience)
        mended = text.translate(_STRAY_BYTES)
        self._latin_1 |= mended != text
        return mended


class Keyboard:
    """`read` is called with whatever arrives, and with nothing about ten times a second."""

    def __init__(self, term: str) -> None:
        self._names = sequences.key_names(term)
        self._keys: list[Key] = []
        self._heard_at = 0.0
        self._paste: list[str] | None = None
        # What is not understood yet: the start of a sequence, or of a paste's end marker.
        self._rest = ""
        self._forget_escape()

    def _forget_escape(self) -> None:
        # The ESCs before `_rest`, and how many of them have been given out as Esc.
        self._escapes = self._confirmed = 0
        self._announced = False
        # The silence between the last ESC and what followed it.
        self._gap = 0.0

    def read(self, text: str, now: float) -> list[Key]:
        silence = now - self._heard_at
        if text:
            self._heard_at = now
            self._gap = self._gap if self._rest else silence
            held, self._rest = self._rest, ""
            self._parse(held + text.translate(_AS_SEVEN_BITS), len(held))
        else:
            self._wait(silence)
        keys, self._keys = self._keys, []
        return keys

    def _wait(self, silence: float) -> None:
        if self._paste is not None:
            if silence >= _GIVEN_UP_S:
                # What there is of the end marker goes on as a sequence.
                marker, self._rest = self._rest, ""
                self._end_paste()
                self._announced = bool(marker)
                self._escapes = self._confirmed = len(marker[:1])
                self._rest, self._heard_at = marker[1:], self._heard_at + silence
        elif self._rest:
            may_be_typed = self._announced and not self._rest.startswith(("[", "O"))
            if may_be_typed or (self._announced and len(self._rest) == 1 and silence >= _TYPED_S):
                rest, self._rest = self._rest, ""
                self._typed_after_escape(rest[0])
                self._parse(rest[1:])
            elif silence >= _GIVEN_UP_S:
                self._rest = ""
                self._end_sequence()
        elif self._escapes and silence >= _GIVEN_UP_S:
            self._confirm()
            self._forget_escape()
        elif self._escapes and silence >= _TOGETHER_S:
            self._keys += [] if self._announced else [MAYBE_ESCAPE]
            self._announced = True
            if silence >= _RESENT_S:
                self._confirm()

    def _confirm(self) -> None:
        self._keys += [ESCAPE] * (self._escapes - self._confirmed)
        self._confirmed = self._escapes

    def _typed_after_escape(self, character: str) -> None:
        doubtful = character.isalnum() and self._gap < _TYPED_S
        self._confirm()
        self._forget_escape()
        self._keys.append(Key(MAYBE_ALT, character) if doubtful else key_for(character))

    def _end_sequence(self, key: Key | None = None) -> None:
        self._keys += [NOT_ESCAPE] * self._announced + ([key] if key else [])
        self._forget_escape()

    def _end_paste(self) -> None:
        if text := "".join(self._paste or ()).replace("\0", ""):
            self._keys.append(Key("paste", text))
        self._paste = None

    def _parse(self, text: str, held: int = 0) -> None:
        """The first `held` characters came earlier than the others."""
        at = 0
        while at < len(text):
            if self._paste is not None:
                at = self._in_paste(self._paste, text, at)
            elif text[at] == ESC:
                # Two together may be Alt with a sequence, as PuTTY sends Alt+arrow.
                if self._announced or self._escapes == 2:
                    self._confirm()
                    self._forget_escape()
                self._escapes, self._gap, at = self._escapes + 1, 0.0, at + 1
            elif self._escapes:
                at = self._after_escape(text, at, apart=at < held)
            else:
                self._keys.append(key_for(text[at]))
                at += 1

    def _in_paste(self, paste: list[str], text: str, at: int) -> int:
        """Ctrl+C ends a paste too, so that a lost end marker cannot hold the keyboard."""
        if stop := _PASTE_STOP.search(text, at):
            paste.append(text[at : stop.start()])
            self._end_paste()
            return stop.end()
        marker = text.rfind(ESC, at)
        end = marker if marker >= 0 and PASTE_END.startswith(text[marker:]) else len(text)
        paste.append(text[at:end])
        self._rest = text[end:]
        return len(text)

    def _after_escape(self, text: str, at: int, *, apart: bool) -> int:
        whole = sequences.WHOLE.match(text, at)
        if whole and not self._is_typing(whole, apart=apart):
            self._take(whole[0])
            return whole.end()
        begun = None if whole else sequences.BEGUN.match(text, at)
        if begun and begun.end() == len(text):
            self._rest = begun[0]
            return len(text)
        if begun and len(begun[0]) > 1 and (begun[0][0] == "[" or text[begun.end()] == ESC):
            # It was cut short by what follows.
            self._end_sequence()
            return begun.end()
        if self._announced:
            self._typed_after_escape(text[at])
            return at + 1
        self._escapes -= 1
        self._confirm()
        self._end_sequence(Key(f"alt+{key_for(text[at]).name.lower()}"))
        return at + 1

    def _is_typing(self, whole: re.Match[str], *, apart: bool) -> bool:
        """Whether this is rather Esc and then a word such as `Operação`."""
        if not (self._announced and re.fullmatch(r"[O\[][a-z]", whole[0])):
            return False
        word_goes_on = whole.string[whole.end() : whole.end() + 1].isalpha()
        return word_goes_on or (apart and self._gap >= _RESENT_S)

    def _take(self, sequence: str) -> None:
        if sequence == PASTE_START:
            self._escapes -= 1
            self._confirm()
            self._paste = []
        if sequence in sequences.SCO:
            self._names |= sequences.SCO_OR_FOCUS
        name = self._names.get(sequence) if self._escapes == 1 else None
        self._end_sequence(Key(name) if name else None)
