import csv
import json
import re
import sys
from pathlib import Path

import pytest

from ciclone_tui import __version__, api
from ciclone_tui.base.messages import LANGUAGES
from ciclone_tui.base.text import width
from ciclone_tui.cli.main import COMMANDS
from ciclone_tui.files.stored import EXAMPLES

STUDIES = [
    ("calc", "fcc-regenerator", "--velocities", 5, 30, 4),
    ("calc", "boysan-ayers"),
    ("compare", "fcc-regenerator"),
    ("compare", "boysan-ayers"),
    ("check", "six-c-15", "--pressure-drop-pa", 90),
    ("sweep", "coury", "--vary", "outlet_diameter_m", "--to", 0.4, "--efficiency", "barth,dietz"),
    ("size", "boiler-duty", "--target-pct", 85),
    ("chamber",),
    ("loop",),
    ("dryer",),
    ("field", "fcc-regenerator"),
    ("databank", "rank"),
    ("databank", "fit", "--runs", "dirgo-leith-15"),
]


def test_calc_json_has_the_documented_shape_in_every_language(as_json):
    answer = as_json("calc", "coury", "--velocities", 5, 25, 3)
    assert answer == as_json("calc", "coury", "--velocities", 5, 25, 3, "--lang", "en")
    assert (tuple(answer["efficiency"]), tuple(answer["pressure_drop"])) == (
        api.EFFICIENCY_METHODS,
        api.PRESSURE_DROP_METHODS,
    )
    barth, drop = answer["efficiency"]["barth"], answer["pressure_drop"]["shepherd-lapple"]
    assert barth["overall_pct"] == pytest.approx(80.72, abs=0.3)  # published: Pais (2022)
    assert len(barth["diameter_um"]) == len(barth["grade_pct"]) == 15
    assert barth["warnings"] == [
        {"code": "above_range", "quantity": "loading", "value": 20, "limit": 10}
    ]
    heads = 16 * 0.151 * 0.06 / 0.151**2  # recomputed
    assert drop["velocity_heads"] == pytest.approx(heads)
    assert drop["curve"]["pa"] == pytest.approx([heads * 1.18 * v**2 / 2 for v in (5, 15, 25)])


def test_named_methods_alone_run_and_aliases_count_once(as_json):
    answer = as_json(
        "calc", "coury", "--efficiency", "koch-licht,Leith-Licht", "--pressure-drop", "macintyre"
    )
    assert (list(answer["efficiency"]), list(answer["pressure_drop"])) == (
        ["leith-licht"],
        ["first"],
    )


def test_a_method_that_cannot_apply_says_why_and_the_others_answer(as_json):
    drops = as_json("calc", "coury", "--set", "cylinder_height_m=1.208")["pressure_drop"]
    assert drops.pop("first") == {"error": "needs_cone"}
    assert all(item["pa"] > 0 for item in drops.values())


def test_set_replaces_what_it_rules_out(as_json):
    answer = as_json("calc", "coury", "--set", "operation.flow_m3_h=10,8720 m3/min")
    assert answer["inlet_velocity_m_s"] == pytest.approx(20)  # recomputed


def test_an_empty_setting_removes_only_its_own_key(as_json):
    flow = ("calc", "coury", "--set", "flow_m3_h=500")
    assert as_json(*flow, "--set", "inlet_velocity_m_s=") == as_json(*flow)


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (("calc",), "CASE"),
        (("calc", "nothing.dad"), "nothing.dad"),
        (("calc", "coury", "--efficiency", "stokes"), "--efficiency"),
        (("calc", "coury", "--velocities", 20, 5, 3), "--velocities"),
        (("calc", "coury", "--velocities", 5, 20, 10**9), "--velocities"),
        (("calc", "coury", "--set", "colour=red"), "colour"),
        (("calc", "coury", "--set", "inlet_width_m=1"), "inlet_width_m"),
        (("calc", "coury", "--lang", "fr"), "--lang"),
        (("calc", "pecora-loop"), "Leito Circulante"),
        (("calc", "boiler-duty"), "[geometry]"),
        (("databank",), "action"),
        (("databank", "show", "nobody"), "nobody"),
        (("calcc",), "subcomando"),
    ],
)
def test_bad_usage_exits_with_2_and_names_what_is_wrong(ciclone, arguments, said):
    done = ciclone(*arguments)
    assert (done.status, done.out) == (2, "")
    assert said in done.err


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_subcommand_has_help(ciclone, language):
    for name in [*COMMANDS, "databank rank", "databank fit", "databank list", ""]:
        done = ciclone(*name.split(), "--help", "--lang", language, "--ascii")
        assert done.status == 0
        assert "--lang" in done.out
        assert done.out.isascii()


@pytest.mark.parametrize(
    "arguments", STUDIES, ids=lambda arguments: "-".join(map(str, arguments[:2]))
)
@pytest.mark.usefixtures("calculating_once")
def test_a_saved_result_shows_prints_and_plots_as_it_was(ciclone, as_json, arguments):
    first = ciclone(*arguments, "--save", "saved.res")
    assert first.status == 0
    assert f"CICLONE {__version__}" in first.out
    assert ciclone("show", "saved.res").out == first.out
    assert as_json("show", "saved.res") == as_json(*arguments)
    assert ciclone("print", "saved.res", "--output", "paper.txt").status == 0
    # Paper has the same figures, and no flags.
    paper = Path("paper.txt").read_text()
    assert re.findall(r"\d+", paper) == re.findall(r"\d+", first.out)
    assert not re.search(r"--[a-z]", paper)
    assert len(ciclone("show", "saved.res", "--format", "csv").out.splitlines()) > 1
    for language in LANGUAGES:
        text = ciclone(*arguments, "--plot", "--lang", language, "--ascii").out
        assert text.isascii()
        assert max(map(width, text.splitlines())) <= 80


def test_a_result_is_shown_as_stored_not_recalculated(ciclone):
    ciclone("calc", "coury", "--pressure-drop", "casal", "--save", "old.res")
    Path("old.res").write_text(re.sub(r"\npa = .*", "\npa = 4321.0", Path("old.res").read_text()))
    assert "4321" in ciclone("show", "old.res").out


def test_a_report_stands_alone(ciclone):
    report = ciclone("calc", "coury", "--pressure-drop", "casal", "--lang", "en").out
    for part in (
        "Casal & Martinez-Benet (1983)",
        "mmH2O",
        "loading (g/m³) = 20",
        "0.302 m",
        "326.2 m³/h (derived)",
    ):
        assert part in report


@pytest.mark.parametrize(("language", "separator", "mark"), [("pt", ";", ","), ("en", ",", ".")])
def test_csv_suits_the_languages_excel_and_holds_no_formula(ciclone, language, separator, mark):
    text = (EXAMPLES / "coury.dad").read_text().replace("Coury,", "=cmd|ação")
    Path("case.dad").write_text(text)
    out = ciclone("show", "case.dad", "--format", "csv", "--lang", language).out
    assert out.startswith("\ufeff")
    rows = {row[0]: row[1] for row in csv.reader(out.splitlines(), delimiter=separator)}
    assert rows["title"].startswith("'=cmd|ação")
    assert rows["geometry.body_diameter_m"] == f"0{mark}302"


def test_the_spooler_gets_the_report_on_its_input_and_no_shell(ciclone):
    name, title = "$(touch pwned); x.dad", "`touch pwned` \\u001b[2J"
    Path(name).write_text((EXAMPLES / "coury.dad").read_text().replace("Coury,", title))
    Path("spooler.py").write_text(
        "import json, sys; json.dump([sys.argv[1:], sys.stdin.read()], open('job.json', 'w'))"
    )
    assert (
        ciclone("print", name, "--printer", f"{sys.executable} spooler.py -d '$HOME x'").status == 0
    )
    arguments, text = json.loads(Path("job.json").read_text())
    assert arguments == ["-d", "$HOME x"]
    assert "`touch pwned` ?[2J" in text
    assert not Path("pwned").exists()


@pytest.mark.parametrize("printer", ["no-such-spooler", "false"])
def test_without_a_printer_it_says_so_and_offers_the_file(ciclone, printer):
    done = ciclone("print", "coury", "--printer", printer)
    assert done.status == 1
    assert "--output" in done.err


def test_plot_puts_a_runs_points_on_both_plots(ciclone):
    assert ciclone("plot", "dirgo-leith-15").out.count("* dirgo-leith-15") == 2
    assert "? não confiável" in ciclone("plot", "coury", "--run", "six-a-05").out


def test_every_curve_shows_its_letter_without_colour(ciclone):
    efficiency, pressure_drop = ciclone("plot", "dirgo-leith-15", "--ascii", "--full").out.split(
        "\n\n"
    )
    for plot in (efficiency, pressure_drop):
        drawn = "".join(line[: line.rindex("|")] for line in plot.splitlines() if "|" in line)
        assert set("ABCDEFGHIJKL") <= set(drawn)


def test_a_report_never_replaces_the_file_that_it_was_made_from(ciclone):
    case = (EXAMPLES / "coury.dad").read_text()
    Path("plant.toml").write_text(case)
    assert ciclone("print", "plant.toml", "--output", "plant.toml").status == 2
    assert Path("plant.toml").read_text() == case
