"""The colours and measures that pages and figures share."""

import re

from ciclone_tui.base.text import printable

INK, GREY, RULE, TINT = "#1b2430", "#5d6875", "#c5ccd4", "#eef2f6"
BLUE, AMBER = "#14508c", "#b36200"
# The ink and the tint of each verdict. Warnings take the second, and grave ones the third.
VERDICTS = {
    "meets": ("#1d7a3e", "#e8f5ec"),
    "cannot_tell": (AMBER, "#fdf4e4"),
    "exceeds": ("#b3261e", "#fceceb"),
}
# An A4 page less its margins. A figure is this wide, so a drawing keeps its scale on the page.
WIDTH_MM = 174
MM_PER_INCH = 25.4


def legible(text: str) -> str:
    """One line, without the characters that XML forbids."""
    return re.sub("[\ufffe\uffff]", "?", printable(text))
