"""A page says each thing once, in its reader's words, and gives no figure that has no ground."""

import json
import re
import tomllib
from pathlib import Path

import pytest
from pypdf import PdfReader

from ciclone_tui.base.messages import CATALOGUES, LANGUAGES, hiding_flags, say, speaking
from ciclone_tui.files import stored
from ciclone_tui.reports.sections.case_overview import case_overview

FAST, SLOW = "inlet_velocity_m_s=200", "inlet_velocity_m_s=0.3"
FIGURES = re.compile(r"faixa de 80 %|kg/h|\d Pa\b")


def pdf_text(ciclone, *words):
    assert ciclone(*words, "--output", "r.pdf").status == 0
    return " ".join(" ".join(page.extract_text() for page in PdfReader("r.pdf").pages).split())


@pytest.mark.parametrize(
    "line",
    [
        f"calc stairmand --set {FAST}",
        f"calc stairmand --set {SLOW}",
        f"compare stairmand --set {FAST}",
        f"system stairmand --set {FAST}",
        f"sensitivity stairmand --set {SLOW}",
        f"alternatives stairmand coury --set {FAST}",
        "sweep stairmand --vary inlet_velocity_m_s --from 150 --to 200 --points 2",
        "check stairmand --flow-m3-h 50000",
    ],
)
def test_where_no_method_holds_a_report_leads_with_that_and_gives_no_figures(ciclone, line):
    done = ciclone(*line.split())
    assert done.status == 0
    assert done.out.split("\n\n")[1].startswith("SEM RESULTADO: nenhum método vale")
    assert not FIGURES.search(done.out)


def test_the_full_report_the_plot_and_the_json_keep_such_figures_under_a_warning(ciclone):
    words = "calc", "stairmand", "--set", FAST
    before, after = ciclone(*words, "--full").out.split("!! Os valores abaixo saem de fórmulas")
    assert "SEM RESULTADO" in before
    assert (bool(FIGURES.search(before)), bool(FIGURES.search(after))) == (False, True)
    assert "(nenhum método vale aqui)" in ciclone(*words, "--plot").out
    assert "Eficiência de coleta" not in pdf_text(ciclone, *words)
    numbers = json.loads(ciclone(*words, "--format", "json").out)
    assert numbers["pressure_drop"]["recommended"]["pa"] > 1e5


@pytest.mark.parametrize(
    "line",
    [
        "sweep stairmand --vary inlet_velocity_m_s --from 10 --to 20 --points 2",
        "plates stairmand --thickness-mm 2",
        "databank fit stairmand --runs six-a-01",
    ],
)
def test_an_answer_that_does_not_rest_on_such_a_flow_is_given(ciclone, line):
    done = ciclone(*line.split(), "--set", FAST)
    assert (done.status, "SEM RESULTADO" in done.out) == (0, False)


@pytest.mark.parametrize("command", ["calc", "show", "check", "log"])
def test_a_line_break_does_not_split_a_title(ciclone, command):
    text = (stored.EXAMPLES / "stairmand.dad").read_text()
    Path("a.dad").write_text(re.sub("(?m)^title = .*", r'title = "Forno 2\\nsafra"', text))
    assert ciclone(command, "a.dad").out.splitlines()[1] == "Forno 2 safra"


@pytest.mark.parametrize("length", [(), ("--full",)])
@pytest.mark.parametrize(("flow", "reading"), [(500, 70), (2000, 700)])
def test_a_check_states_a_suspected_slip_once(ciclone, flow, reading, length):
    done = ciclone(
        "check", "stairmand", "--flow-m3-h", flow, "--pressure-drop-pa", reading, *length
    )
    text = " ".join(done.out.split())
    assert text.count(re.search("CONFIRA OS VALORES: (.*? é incomum)", text)[1]) == 1


def test_a_pdf_has_no_row_for_a_figure_that_the_case_cannot_give(ciclone):
    text = (stored.EXAMPLES / "stairmand.dad").read_text()
    Path("a.dad").write_text(re.sub(r"(?s)\[particles\].*?(?=\n\[|\Z)", "", text))
    page = pdf_text(ciclone, "sensitivity", "a.dad")
    assert ("Diâmetro de corte" in page, "Eficiência global" in page) == (True, False)


def test_a_pdf_lists_the_warnings_that_text_counts_and_names_no_key(ciclone):
    words = "check", "fcc-regenerator", "--pressure-drop-pa", 9000
    assert re.search(r"(?s)F4.*aviso\(s\) no relatório completo", ciclone(*words).out)
    page = pdf_text(ciclone, *words)
    assert "guarde uma leitura como referência." in page
    assert not re.search("F4|relatório completo", page)


# Plain text or the app alone shows these.
NEVER_IN_A_PDF = {
    "report.more_inputs",
    "plates.marking_in_full",
    "page.in_full_report",
    "plot.more",
}


@pytest.mark.parametrize("language", LANGUAGES)
def test_a_pointer_to_a_key_or_to_the_full_report_is_in_brackets_that_a_pdf_drops(language):
    with speaking(language), hiding_flags():
        pointer = say("pdf.out_of_reach")
    bare = {
        f"{group}.{key}"
        for path in CATALOGUES.glob("*.toml")
        for group, entries in tomllib.loads(path.read_text()).items()
        for key, texts in entries.items()
        if re.search(pointer, re.sub(r" \([^()]*\)", "", texts[LANGUAGES.index(language)]))
    }
    assert bare - NEVER_IN_A_PDF == {"pdf.out_of_reach", "cli.full"}


def test_the_bench_tests_of_1994_are_named_in_the_reader_s_language(ciclone):
    rank = "databank", "rank", "--min-diameter-m", 0.1
    for words in (rank, ("show", "six-a-01")):
        assert "PETROBRAS-SIX em bancada (1994)" in ciclone(*words).out
        assert "PETROBRAS-SIX bench tests (1994)" in ciclone(*words, "--lang", "en").out
    assert "bench tests" in ciclone(*rank, "--format", "json").out


def test_the_inputs_stand_side_by_side_only_where_both_tables_fit():
    case = stored.load(stored.EXAMPLES / "stairmand.dad").document
    assert "Geometria" in case_overview(case)[0]
    narrow = case_overview(case, 58)
    assert "Geometria" not in narrow[0]
    assert "D  Diâmetro do barril 0,305 m" in narrow
