"""What reaches a printer."""

import re
from pathlib import Path

BRAILLE = re.compile("[\u2800-\u28ff]")


def test_a_piped_plot_has_no_braille(ciclone):
    for line in ("calc coury --efficiency barth --plot", "field coury --plot"):
        done = ciclone(*line.split())
        assert (done.status, BRAILLE.search(done.out)) == (0, None)


def test_a_form_feed_never_follows_a_full_page(ciclone):
    """CUPS turns the page by itself after the last line, and the form feed then ejects a blank."""
    ciclone("calc", "coury", "--save", "r.res")
    ciclone("print", "r.res", "--full", "--page-lines", 64, "--output", "r.txt")
    *pages, rest = Path("r.txt").read_text().split("\f")
    assert (len(pages) > 1, rest) == (True, "")
    assert max(page.count("\n") for page in pages) == 63
