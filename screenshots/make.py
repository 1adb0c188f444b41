"""Remakes the screenshots from the real app: `python -m screenshots.make`.

Needs the DejaVu Sans Mono font and pdftoppm. Each cell is drawn in its own place, and braille and
frames as dots and lines, so that plots come out as a terminal shows them.
"""

import os
import subprocess
import sys
import tempfile
import unicodedata
from pathlib import Path

from PIL import Image, ImageDraw, ImageFont

from ciclone_tui.files.stored import EXAMPLES
from ciclone_tui.reports.analysis.field.section import QUARTERS
from tests.terminal import Terminal

HERE = Path(__file__).parent
WIDE, HIGH = 12, 24
FONTS = [ImageFont.truetype(f"DejaVuSansMono{weight}.ttf", 20) for weight in ("", "-Bold")]
# xterm's, for the basic colours that the app uses.
NAMED = {"black": "000000", "red": "cd0000", "cyan": "00cdcd", "white": "e5e5e5"}
# The bit of each braille dot, by row and column.
DOTS = ((0, 3), (1, 4), (2, 5), (6, 7))

DIRGO = ("b", "l", "dirgo-leith-15", "enter", "enter")
COURY = ("a", "l", "coury", "enter")
BOILER = ("a", "l", "caldeira.dad", "enter")
SAMPLE = "Peneira (mm);Retido (%)\n1;2\n0,5;8\n0,25;21\n0,125;33\n0,063;24\n0,038;8\nfundo;4\n"

# Each picture's name, the keys that lead to it, and a word that shows it has come.
SCENES = {
    "home": (BOILER, "EXCEDE"),
    "what-if": ((*BOILER, "+", "down", "down", "down", "down", "-", "-", "-"), "-15 %"),
    "menu-arquivo": ((*COURY, "a"), "Legenda"),
    "menu-calculo": ((*COURY, "c", "o"), "Secador"),
    "menu-resultados": ((*COURY, "r"), "Outro Arquivo"),
    "menu-impressao": ((*COURY, "i"), "Outro Arquivo"),
    "menu-grafico": ((*COURY, "g"), "Outro Arquivo"),
    "menu-banco-de-dados": ((*COURY, "b"), "Reset"),
    "form-operation": (("a", "l", "fcc", "enter", "a", "a", *["down"] * 4), "calculado"),
    "form-geometry": ((*COURY, "a", "a", "pagedown", *["down"] * 5), "Família"),
    "form-sizes": ((*COURY, "a", "a", "pagedown", "pagedown"), "Total"),
    "import-sizes": ((*COURY, "a", "g", "enter", "peneiras", "enter"), "D50"),
    "databank": (("b", "l"), "Filtro"),
    "results": ((*COURY, "c", "e", "enter"), "faixa de 80"),
    "plot-efficiency": (
        (
            *DIRGO,
            "c",
            "e",
            "down",
            "space",
            "down",
            "space",
            "b",
            "space",
            "m",
            "space",
            "enter",
            "g",
        ),
        "% coletada",
    ),
    "plot-pressure-drop": ((*DIRGO, "c", "q", "enter", "f2", "g"), "Velocidade de entrada (m/s)"),
    "results-fcc": (("a", "l", "fcc", "enter", "m"), "Mothes"),
    "compare": ((*COURY, "m"), "Mothes"),
    "quick-check": (
        (*COURY, "v", "enter", "enter", "380", "f4", "enter", "11", "enter", "enter", "600"),
        "ALTA",
    ),
    "flow-field": (("a", "l", "stairmand", "enter", "c", "a", "m", "f2"), "Perfil a"),
    "ranking": (("b", "s", "f2"), "Menor erro"),
}


def colour(name, default):
    if name == "default":
        return default
    return f"#{NAMED.get(name, name)}"


def draw_frame_glyph(pen, x, y, name, ink):
    centre_x, centre_y = x + WIDE // 2, y + HIGH // 2
    arms = {
        "LEFT": (x, centre_y),
        "RIGHT": (x + WIDE, centre_y),
        "UP": (centre_x, y),
        "DOWN": (centre_x, y + HIGH),
    }
    name = name.replace("HORIZONTAL", "LEFT RIGHT").replace("VERTICAL", "UP DOWN")
    for word in name.split()[2:]:
        if word in arms:
            xs, ys = sorted((centre_x, arms[word][0])), sorted((centre_y, arms[word][1]))
            pen.rectangle([xs[0] - 1, ys[0] - 1, xs[1], ys[1]], ink)


def draw_glyph(pen, x, y, cell, ink):
    name = unicodedata.name(cell.data or " ", "")
    if name.startswith("BRAILLE"):
        for row, bits in enumerate(DOTS):
            for column, bit in enumerate(bits):
                if ord(cell.data) >> bit & 1:
                    left, top = x + 1 + 6 * column, y + 1 + 6 * row
                    pen.ellipse([left, top, left + 3, top + 3], ink)
    elif name.startswith("BOX DRAWINGS LIGHT"):
        draw_frame_glyph(pen, x, y, name, ink)
    elif cell.data.strip() and cell.data in QUARTERS:
        for bit in range(4):
            if QUARTERS.index(cell.data) >> bit & 1:
                left, top = x + bit % 2 * WIDE // 2, y + bit // 2 * HIGH // 2
                pen.rectangle([left, top, left + WIDE // 2 - 1, top + HIGH // 2 - 1], ink)
    else:
        pen.text((x, y), cell.data, ink, FONTS[cell.bold])
    if cell.underscore:
        pen.line([(x, y + HIGH - 2), (x + WIDE, y + HIGH - 2)], ink)


def picture(screen):
    image = Image.new("RGB", (screen.columns * WIDE, screen.lines * HIGH))
    pen, glyphs = ImageDraw.Draw(image), []
    for row in range(screen.lines):
        for column in range(screen.columns):
            cell, x, y = screen.buffer[row][column], column * WIDE, row * HIGH
            ink, paper = colour(cell.fg, "#d0d0d0"), colour(cell.bg, "#101010")
            if cell.reverse:
                ink, paper = paper, ink
            pen.rectangle([x, y, x + WIDE, y + HIGH], paper)
            glyphs.append((x, y, cell, ink))
    for glyph in glyphs:
        draw_glyph(pen, *glyph)
    return image.quantize(128)


def shoot(name, keys, sign, *flags, size=(80, 24), **environment):
    with tempfile.TemporaryDirectory() as home:
        Path(home, "peneiras.csv").write_text(SAMPLE)
        boiler = (EXAMPLES / "multicyclone.dad").read_text()
        Path(home, "caldeira.dad").write_text(f"{boiler}\n[stack]\nlimit_mg_nm3 = 150\n")
        folders = dict.fromkeys(("XDG_DATA_HOME", "XDG_CONFIG_HOME"), f"{home}/.home")
        settings = {"TERM": "xterm-256color", "LC_ALL": "C.UTF-8", **folders, **environment}
        with Terminal(*flags, size=size, cwd=home, **settings) as terminal:
            terminal.wait_for("CICLONE")
            terminal.send(*(("space", *keys) if keys else ()))
            terminal.wait_for(sign)
            terminal.settle(0.6)
            picture(terminal.screen).save(HERE / f"{name}.png")


def shoot_pdf():
    """The first page of a report."""
    with tempfile.TemporaryDirectory() as home:
        report = f"{home}/report.pdf"
        asked = ["-m", "ciclone_tui", "calc", "fcc-regenerator", "--lang", "pt", "--output", report]
        subprocess.run([sys.executable, *asked], check=True, capture_output=True)
        page = ["-r", "100", "-singlefile", "-png", report, HERE / "report-pdf"]
        subprocess.run(["pdftoppm", *page], check=True)


def main():
    os.environ.pop("NO_COLOR", None)
    for name in sys.argv[1:] or SCENES:
        shoot(name, *SCENES[name])
    if sys.argv[1:]:
        return
    shoot("opening", (), "qualquer tecla")
    shoot("ascii-no-color", *SCENES["plot-efficiency"], "--ascii", NO_COLOR="1")
    shoot("large-terminal", (*DIRGO, "m"), "Mothes", size=(160, 44))
    shoot_pdf()


if __name__ == "__main__":
    main()
