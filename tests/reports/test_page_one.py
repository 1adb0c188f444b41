"""Page one decides, on paper and on the first screen. Expected figures are the JSON's."""

import re
from pathlib import Path

import pytest
from pypdf import PdfReader

from ciclone_tui.base.messages import set_language
from ciclone_tui.base.notices import notice
from ciclone_tui.base.rounding import amount
from ciclone_tui.files import preferences, stored
from ciclone_tui.models.registry import EFFICIENCY, PRESSURE_DROP
from ciclone_tui.reports.report import result_report
from ciclone_tui.reports.sections.warnings import worded_warnings
from ciclone_tui.reports.toolkit.blocks import on_decimal_marks
from ciclone_tui.tui.windows.viewers import ReportViewer

FCC = "fcc-regenerator"
MORE_AIR = ("--vary", "flow_nm3_h", "--to", "+10%", "--points", 2)


@pytest.fixture
def first_screen(ciclone):
    """The 19 rows of a report that a terminal of 24 lines shows, each with its role."""

    def shown(*command, language="pt"):
        assert not ciclone(*command, "--save", "shown.res").status
        set_language(language)
        viewer = ReportViewer("", result_report(stored.load(Path("shown.res")).content), {})
        viewer.skip_masthead()
        return list(zip(viewer.lines, viewer.roles, strict=True))[viewer.first :][:19]

    return shown


def is_in_order(text, *parts):
    places = [" ".join(text.split()).index(part) for part in parts]
    return places == sorted(places)


def test_text_and_pdf_give_page_one_in_the_same_order(ciclone):
    preferences.save({"author": "Ana <b>Lima</b>", "currency": "R$"})
    cases = ("multicyclone", "multicyclone", FCC, "--set", "client=Usina & Cia")
    asked = ("--set", "limit_mg_nm3=1", "--names", "Hoje", "Igual", "Novo", "--output", "a.pdf")
    text = ciclone("alternatives", *cases, *asked, "--save", "a.res").out
    first, second, *_ = (page.extract_text() for page in PdfReader("a.pdf").pages)
    parts = ("Usina & Cia", "Ana <b>Lima</b>", "Todos EXCEDEM", "Pó na chaminé (mg/Nm³)", "(R$)")
    for page in (text.partition("\n──")[0], first):
        assert is_in_order(page, *parts, "temperatura", "gás seco", "Medições", "!!", "aviso(s)")
        assert len(re.findall("^!+", page, re.MULTILINE)) == 3
    assert "Outros avisos" in second
    preferences.save({"currency": "US$"})
    assert "(R$)" in ciclone("show", "a.res").out


@pytest.mark.parametrize("language", ["pt", "en"])
@pytest.mark.parametrize(
    "case",
    [("coury",), ("dirgo-leith-15",), ("multicyclone", "--set", "limit_mg_nm3=1")],
    ids=lambda case: case[0],
)
def test_the_comparison_spells_every_method_out_on_the_first_screen(first_screen, case, language):
    lines = [line for line, _ in first_screen("compare", *case, language=language)]
    for method in (*EFFICIENCY.values(), *PRESSURE_DROP.values()):
        assert any(method.title in line for line in lines)
    assert lines[2].startswith(EFFICIENCY["recommended"].title) and lines[5].startswith("──")


def test_the_verdict_and_the_grave_warnings_have_colour_and_words(first_screen):
    screen = first_screen("calc", FCC, "--set", "limit_mg_nm3=0.001")
    assert screen[0][0].startswith("EXCEDE") and screen[0][1] == "error"
    assert {role for line, role in screen if line.startswith("!! ")} == {"error"}
    assert first_screen("calc", "coury", "--set", "limit_mg_nm3=90000")[0][1] == "good"


def test_a_table_that_fills_the_screen_comes_after_the_grave_warnings(first_screen):
    screen = first_screen("alternatives", FCC, "multicyclone", "coury", "--set", "limit_mg_nm3=50")
    leads = [line.split()[0] for line, _ in screen if line]
    assert leads.index("!!") < leads.index("+") < leads.index("A")


@pytest.mark.parametrize("start", ["+0%", "+5%"])
def test_a_short_sweep_is_held_against_today(ciclone, as_json, start):
    command = ("sweep", FCC, *MORE_AIR, "--from", start)
    swept, today = as_json(*command), as_json("calc", FCC)
    assert len(swept["points"]) == 2
    assert swept["today"]["stages"] == today["stages"]
    assert swept["today"]["diplegs"] == today["diplegs"]
    text, loss = ciclone(*command).out, today["efficiency"]["recommended"]["emission_t_day"]
    assert is_in_order(
        text, "60000 Nm³/h de hoje", f"de {amount(loss)} para", "GRAVE", "Hoje", "afoga?"
    )


@pytest.mark.parametrize(
    ("ends", "asked"),
    [
        (("--to", "+10%"), 66000),
        (("--from=-40%", "--to", "0%"), 36000),
        (("--from=-40%",), 36000),
        (("--from", "0%"), 90000),
        (("--from", 30000, "--to", 60000, "--points", 3), 30000),
    ],
)
def test_a_change_from_today_is_told_from_today(ciclone, ends, asked):
    text = ciclone("sweep", FCC, "--vary", "flow_nm3_h", *ends).out
    assert is_in_order(text, f"{asked} Nm³/h, em vez dos 60000 Nm³/h de hoje", "Hoje")


def test_a_heavy_loading_is_counted_by_the_day_however_it_was_given(ciclone):
    for name, loss in (("a.dad", "900 kg/dia"), ("b.dad", "900.01 kg/d")):
        ciclone("calibrate", FCC, "--set", "solids_kg_h=2e5", "--loss-t-day", loss, "--store", name)
    text = ciclone("alternatives", "a.dad", "b.dad").out
    assert re.search(r"Emissão por dia \(t/d\) +0,9 ", text)
    # Figures that print alike are a tie.
    assert "A maior eficiência global é a de A e B" in text


def test_more_air_shows_first_that_the_loading_was_held(ciclone, first_screen):
    ciclone("databank", "fit", FCC, "--loss-t-day", 2, "--store", "fitted.dad")
    screen = first_screen("sweep", "fitted.dad", *MORE_AIR, "--from", "+0%")
    text = " ".join(line.strip() for line, _ in screen)
    assert "a carga ficou como digitada" in text and "acima do usual" not in text


def test_a_limit_that_seems_met_shows_first_what_would_raise_the_emission(ciclone):
    def first_warning(limit):
        text = ciclone("calc", "multicyclone", "--set", f"limit_mg_nm3={limit}").out
        return re.search("^! .*", text, re.MULTILINE)[0]

    assert "moega comum" in first_warning(90_000)
    assert "moega comum" not in first_warning(1)


def test_warnings_that_differ_only_in_numbers_are_said_once():
    def wears(velocity, **owner):
        return notice("inlet_wears", velocity_m_s=velocity, low=15, high=30, **owner)

    (stages,) = worded_warnings([wears(31.0, stage=1), wears(35.0, stage=2)])
    assert stages.text.startswith("Ciclones 1, 2: Entrada a 31,0/35,0 m/s, acima do usual (até 30)")
    both = [
        wears(30.0 + n + 2 * s, stage=s, among=f"Caso {'AB'[n]}") for s in (1, 2) for n in (0, 1)
    ]
    assert [item.text[:41] for item in worded_warnings(both)] == [
        "Caso A/B: Ciclone 1: Entrada a 32,0/33,0 ",
        "Caso A/B: Ciclone 2: Entrada a 34,0/35,0 ",
    ]


def test_decimal_marks_line_up():
    rows = [["a", "4,5"], ["b", "0,095"], ["c", "120"], ["d", "-"]]
    assert [cell for _, cell in on_decimal_marks(rows)] == ["4,5  ", "0,095", "120    ", "-"]


def test_a_cutting_list_has_no_gas(ciclone):
    text = ciclone("plates", "stairmand", "--thickness-mm", 3, "--full").out
    assert "Diâmetro do barril" in text and "Temperatura" not in text and "Viscosidade" not in text


def first_page(ciclone, *command):
    assert not ciclone(*command, "--output", "one.pdf", "--lang", "en").status
    return " ".join(PdfReader("one.pdf").pages[0].extract_text().split())


@pytest.mark.parametrize(
    ("command", "cells"),
    [
        ("field stairmand", ("Result Value", "Pressure drop", "Cut size in clean gas")),
        ("databank rank", ("Error (points)", "Error (%)")),
        (
            "stack-test coury --feed in.csv --emission out.csv --overall-pct 90",
            ("Measured Recommended 80 % band", "Overall efficiency (%) 90.0"),
        ),
        ("sensitivity coury", ("Result Value 80 % band", "Overall efficiency")),
        ("databank fit coury --overall-pct 80", ("Before After Standard error",)),
    ],
)
@pytest.mark.usefixtures("calculating_once")
def test_an_analysis_has_its_table_on_page_one(ciclone, command, cells):
    for name, masses in (("in.csv", (10, 20, 30, 40)), ("out.csv", (60, 28, 10, 2))):
        rows = (f"{2**n}-{2 ** (n + 1)};{mass}\n" for n, mass in enumerate(masses))
        Path(name).write_text("Size (µm);Mass (%)\n" + "".join(rows))
    page = first_page(ciclone, *command.split())
    assert all(cell in page for cell in cells), page


def test_page_one_says_what_a_design_or_an_offer_follows(ciclone, as_json):
    page = first_page(
        ciclone, "size", "coury", "--stage", 2, "--target-pct", 95, "--family", "lapple"
    )
    assert "For stage 2" in page and "and then the design (stage 2)" in page
    claim = (
        "--cut-um 2 --at-flow-m3-h 300 --at-pa 900 --at-temperature-c 20 --at-density-kg-m3 2000"
    )
    offer = ("quote", "coury", "--behind", "--vendor", "Multiar", *claim.split())
    numbers, page = as_json(*offer), first_page(ciclone, *offer)
    assert "Multiar" in page and f"{numbers['upstream_pa'] + numbers['pa']:.0f}" in page


def test_a_stage_that_alternatives_share_is_drawn_once(ciclone):
    ciclone(
        "size",
        "coury",
        "--stage",
        2,
        "--target-pct",
        95,
        "--family",
        "lapple",
        "--store",
        "two.dad",
    )
    ciclone("alternatives", "coury", "two.dad", "--output", "both.pdf", "--lang", "en")
    assert (
        "".join(page.extract_text() for page in PdfReader("both.pdf").pages).count("Elevation") == 2
    )


def test_a_stack_test_does_not_rest_on_the_sizes_of_its_case(ciclone):
    ciclone("psd", "--median-um", 12, "--gsd", 2.5, "--output", "feed.csv")
    ciclone("psd", "--median-um", 3, "--gsd", 2, "--output", "fine.csv")
    files = ("--feed", "feed.csv", "--emission", "fine.csv", "--overall-pct", 80)
    assert "D50 = 5.52" in ciclone("calc", "stairmand", "--lang", "en").out
    report = ciclone("stack-test", "stairmand", *files, "--lang", "en").out
    assert "particle density 860" in report
    assert "D50 = 5.52" not in report


def test_a_loop_gives_its_measured_drop_with_the_decision(ciclone):
    report = ciclone("loop", "pecora-loop", "--lang", "en").out
    assert report.index("1745") < report.index("A rough estimate")
