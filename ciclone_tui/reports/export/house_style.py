"""The colours and measures that pages and figures share."""

import re

from ciclone_tui.base.text import printable

INK, GREY, RULE, TINT = "#1b2430", "#5d6875", "#c5ccd4", "#eef2f6"
BLUE, AMBER, AMBER_TINT = "#14508c", "#b36200", "#fdf4e4"
# An A4 page less its margins. A figure is this wide, so a drawing keeps its scale on the page.
WIDTH_MM = 174
MM_PER_INCH = 25.4


def legible(text: str) -> str:
    """One line, without the characters that XML forbids."""
    return re.sub("[\ufffe\uffff]", "?", printable(text))
