"""Two changes to Textual's private names, which is why its version is pinned."""

import codecs
import sys

from textual import _ansi_sequences

_LATIN_1 = "ciclone-latin-1"


def _as_latin_1(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("latin-1"), error.end


class TolerantDecoder(codecs.IncrementalDecoder):
    """UTF-8, with any other byte read as Latin-1 instead of ending the program."""

    def __init__(self) -> None:
        super().__init__()
        self._utf_8 = codecs.getincrementaldecoder("utf-8")(_LATIN_1)

    def decode(self, input: bytes, final: bool = False) -> str:  # type: ignore[override]
        # A lone high byte is a Latin-1 key, unless it starts an accented letter in UTF-8 whose
        # second byte is still on a slow line.
        lone = len(input) == 1 and input not in b"\xc2\xc3" and not self._utf_8.getstate()[0]
        return self._utf_8.decode(input, final or lone)


def apply() -> None:
    # Textual takes Alt+B and Alt+F for Ctrl+arrows; they open Banco de Dados and File.
    sequences = vars(_ansi_sequences)["ANSI_SEQUENCES_KEYS"]
    for sequence in ("\x1bb", "\x1bf"):
        sequences.pop(sequence, None)
    if sys.platform != "win32":
        from textual.drivers import linux_driver

        codecs.register_error(_LATIN_1, _as_latin_1)
        vars(linux_driver)["getincrementaldecoder"] = lambda _: TolerantDecoder
