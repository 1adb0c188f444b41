"""What reaches a printer."""

import re

BRAILLE = re.compile("[\u2800-\u28ff]")


def test_a_piped_plot_has_no_braille(ciclone):
    for line in ("calc coury --efficiency barth --plot", "field coury --plot"):
        done = ciclone(*line.split())
        assert (done.status, BRAILLE.search(done.out)) == (0, None)
