"""Reports and plots as PDF, SVG and PNG, read back by other libraries."""

import re
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest
from PIL import Image
from pypdf import PdfReader

from ciclone_tui.files import stored
from ciclone_tui.reports.export.writers import content_for
from ciclone_tui.reports.sections.elevation import cyclone_sketches
from ciclone_tui.reports.toolkit import blocks, layout
from ciclone_tui.reports.toolkit.handout import Handout
from ciclone_tui.reports.toolkit.view import Plot, Series

RESULTS = sorted((Path(__file__).parents[1] / "frozen").glob("*/*.res"))
ONE_OF_EACH_STUDY = {stored.load(path).content["study"]: path for path in RESULTS}
MARKUP = "<b>R&D</b> $x^2$ _µ³Δ <img src='x'/>"


def text_of(path):
    return " ".join(" ".join(page.extract_text() for page in PdfReader(path).pages).split())


def texts_in_svg(path):
    return [item.text for item in ElementTree.parse(path).findall(".//{*}text")]


def test_a_report_is_a_pdf_with_its_answer_plots_drawings_and_page_numbers(ciclone, as_json):
    answer = as_json("calc", "fcc-regenerator", "--save", "fcc.res")
    assert ciclone("print", "fcc.res", "--output", "boss.PDF", "--lang", "en").status == 0
    pages, text = PdfReader("boss.PDF").pages, text_of("boss.PDF")
    assert f"{answer['pressure_drop']['recommended']['pa']:.0f}" in text
    for words in ("Regenerador de FCC", "µm", "ΔP", "m³/h", "% collected", "H 6000", "Cyclone 2"):
        assert words in text
    assert f"Page {len(pages)} of {len(pages)}" in text
    # Tables are set as tables, and figures as vectors.
    assert "-----" not in text
    assert not any(page.images for page in pages)
    for font in (font for page in pages for font in page["/Resources"]["/Font"].values()):
        assert "+DejaVu" in font["/BaseFont"]


@pytest.mark.parametrize("study", ONE_OF_EACH_STUDY)
def test_every_study_gets_a_pdf(ciclone, study):
    done = ciclone("print", ONE_OF_EACH_STUDY[study], "--output", "study.pdf")
    assert done.status == 0, done.err
    assert "Página 1 de" in text_of("study.pdf")


def test_cases_runs_batches_and_size_distributions_get_one_too(ciclone):
    Path("log.csv").write_text("tag,flow_m3_h\nCY-7,90\n")
    for words, expected in (
        (("print", "stairmand"), "Escala 1:"),
        (("print", "dirgo-leith-15"), "D Ø 305"),
        (("batch", "coury", "log.csv"), "CY-7"),
        (("psd", "--median-um", 20, "--gsd", 2), "D10, D50, D90"),
    ):
        assert ciclone(*words, "--output", "any.pdf").status == 0
        assert expected in text_of("any.pdf")


def test_a_plot_is_what_its_ending_says(ciclone):
    for ending in ("svg", "png", "pdf"):
        assert ciclone("plot", "dirgo-leith-15", "--output", f"plot.{ending}").status == 0
    assert {"Eficiência de coleta", "Queda de pressão"} <= set(texts_in_svg("plot.svg"))
    with Image.open("plot.png") as picture:
        assert (picture.format, picture.width > 1000) == ("PNG", True)
    assert "dirgo-leith-15" in text_of("plot.pdf")


def test_two_edges_of_a_band_are_shaded_and_a_lone_one_is_not():
    low, high = Series("band", [1, 2], [1, 2], "band"), Series("", [1, 2], [3, 4], "band")
    pair, lone = (
        content_for(Path("plot.svg"), Handout(plots=[Plot("", "", "", series)]))
        for series in ([low, high], [low])
    )
    assert b"fill-opacity" in pair
    assert b"fill-opacity" not in lone


def test_curves_of_one_point_each_become_bars_with_their_band():
    ends = [Series("band", [15], [500], "band"), Series("", [15], [900], "band")]
    plot = Plot("", "m/s", "Pa", [Series("one", [15], [700]), *ends, Series("two", [15], [812])])
    Path("bars.svg").write_bytes(content_for(Path("bars.svg"), Handout(plots=[plot])))
    assert {"one", "700", "band", "500 a 900", "two", "812"} <= set(texts_in_svg("bars.svg"))


def test_a_drawing_is_at_the_scale_that_it_states():
    handout = Handout(sketches=cyclone_sketches(stored.load_example("fcc-regenerator").content)[:1])
    svg = content_for(Path("drawing.svg"), handout).decode()
    scale = float(re.search(r"Escala 1:([\d,]+\d)", svg)[1].replace(",", "."))
    body = re.search(r'<path d="([^"]*)"[^>]*fill: #eef2f6', svg)[1]
    figures = [float(figure) * 25.4 / 72 * scale for figure in re.findall(r"[\d.]+", body)]
    spans = [max(figures[axis::2]) - min(figures[axis::2]) for axis in (0, 1)]
    assert spans == pytest.approx([1500, 6000], rel=1e-4)  # the example's D and H, in mm


def test_a_proposed_design_is_drawn_and_not_the_case(ciclone, as_json):
    asked = ("size", "coury", "--target-pct", 85)
    diameter = as_json(*asked, "--output", "size.pdf")["designs"][0]["geometry"]["body_diameter_m"]
    drawn = re.search(r"D Ø ([\d,]+)", text_of("size.pdf"))[1]
    assert float(drawn.replace(",", ".")) == pytest.approx(1000 * diameter, abs=0.5)


def test_users_text_stays_text(ciclone):
    titled = ("calc", "coury", "--set", f"title={MARKUP}")
    for name in ("marked.pdf", "marked.svg"):
        assert ciclone(*titled, "--output", name).status == 0
    assert MARKUP in text_of("marked.pdf")
    assert MARKUP in texts_in_svg("marked.svg")
    plot = Plot(MARKUP, "\x1b[2J\uffff", "漢", [Series("_$a$<", [1, 2], [1, None])])
    Path("odd.svg").write_bytes(content_for(Path("odd.svg"), Handout(plots=[plot])))
    assert {MARKUP, "_$a$<", "?[2J?", "漢"} <= set(texts_in_svg("odd.svg"))


def test_long_words_long_tables_and_many_columns_fit_the_page():
    lines = [
        blocks.Paragraph("word " * 3000, "! "),
        blocks.Pairs([("x" * 300, "y " * 4000)]),
        blocks.Table(list("abcdefghij" * 3), [["z" * 200, *["12345678"] * 29], ["short", "prose"]]),
        blocks.Table(["n"], [[f"row{n}"] for n in range(600)]),
    ]
    Path("long.pdf").write_bytes(content_for(Path("long.pdf"), Handout(lines)))
    text = text_of("long.pdf")
    assert (text.count("word"), text.count("12345678"), text.count("row")) == (3000, 29, 600)


def test_text_and_pdf_each_show_their_own_form_of_a_block():
    report = [blocks.ByMedium(["narrow"], [blocks.Paragraph("roomy")])]
    assert layout.text_lines(report) == ["narrow"]
    Path("own.pdf").write_bytes(content_for(Path("own.pdf"), Handout(report)))
    assert "roomy" in text_of("own.pdf")
    assert "narrow" not in text_of("own.pdf")


@pytest.mark.parametrize("name", ["report", "report.txt", "report.prn", "boiler 2.5"])
def test_plain_text_stays_the_default(ciclone, name):
    assert ciclone("print", "coury", "--output", name).status == 0
    assert Path(name).read_text().startswith("CICLONE ")


@pytest.mark.parametrize(
    "line",
    [
        "calc coury --output out.docx",
        "calc coury --output out.dxf",
        "plot coury --output out.jpg",
        "plot coury --output out.html",
        "calc coury --output out.xlsx",
    ],
)
def test_an_ending_that_we_cannot_write_is_refused(ciclone, line):
    done = ciclone(*line.split())
    assert (done.status, "extensão" in done.err) == (2, True)
    assert not list(Path().glob("out*"))


def test_without_the_extra_it_says_how_to_install_it(ciclone, monkeypatch):
    monkeypatch.setitem(sys.modules, "reportlab", None)
    monkeypatch.delitem(sys.modules, "ciclone_tui.reports.export.pdf", raising=False)
    done = ciclone("print", "coury", "--output", "boss.pdf")
    assert sys.executable in done.err
    assert '"reportlab>=4.2"' in done.err
    assert (done.status, Path("boss.pdf").exists()) == (1, False)


@pytest.mark.parametrize(
    ("line", "content"),
    [
        ("print coury --output out.dxf", ".txt"),
        ("calc coury --save out.json", ".res"),
        ("check coury --pressure-drop-pa 400 --store out.csv", ".dad"),
        ("psd --median-um 20 --gsd 2 --output out.doc", ".csv"),
        ("batch coury log.csv --format json --output out.csv", ".json"),
        ("stl coury --cfd --output out.step", ".stl"),
        ("print coury --output out.rpt", None),
        ("calc coury --output out.rpt", None),
        ("calc coury --save out.result", None),
        ("batch coury log.csv --output out.csv.new", None),
        ("stl coury --cfd --output out.stl.part", None),
    ],
)
def test_a_script_names_its_files_freely_and_is_told_of_another_format(ciclone, line, content):
    Path("log.csv").write_text("flow_m3_h\n400\n")
    done, name = ciclone(*line.split()), line.split()[-1]
    assert (done.status, Path(name).exists()) == (0, True)
    assert (f"{name}: gravado com o conteúdo de um arquivo {content}," in done.err) == bool(content)
    assert ("extensão" in done.err) == bool(content)


def test_every_word_of_an_svg_has_a_fallback_font(ciclone):
    ciclone("plot", "coury", "--output", "curves.svg")
    svg = Path("curves.svg").read_text()
    assert svg.count("'DejaVu Sans', Verdana, Arial, sans-serif") == svg.count("DejaVu") > 10
