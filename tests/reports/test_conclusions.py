"""Reports begin with their answer and keep within 120 lines. Expected figures are the JSON's."""

import re
from pathlib import Path

import pytest

from ciclone_tui.base.case_fields import OPTIONS
from ciclone_tui.base.messages import texts_of
from ciclone_tui.base.notices import notice
from ciclone_tui.base.rounding import amount, pascals, percent
from ciclone_tui.base.seriousness import _OF_CODE
from ciclone_tui.files import stored
from ciclone_tui.models.registry import EFFICIENCY, PRESSURE_DROP
from ciclone_tui.reports.sections.warnings import warning_blocks
from ciclone_tui.reports.toolkit.layout import text_lines

FROZEN = sorted((Path(__file__).parents[1] / "frozen").rglob("*.res"))
FCC = "fcc-regenerator"


def opening(report):
    """What stands between the title and the first heading, as one line."""
    return " ".join(report.partition("\n\n")[2].partition("\n──")[0].split())


@pytest.mark.parametrize("language", ["pt", "en"])
@pytest.mark.parametrize(
    "command",
    [
        f"calc {FCC}",
        f"calc {FCC} --velocities 5 30 200",
        f"calc {FCC} --efficiency all",
        "calc dirgo-leith-15",
        f"compare {FCC}",
        f"sweep {FCC} --efficiency all --pressure-drop all --points 40",
        "chamber",
        f"show {FCC}",
        "databank show dirgo-leith-15",
        "psd --median-um 20 --gsd 2.5 --classes 200",
    ],
)
@pytest.mark.usefixtures("calculating_once")
def test_a_report_is_short_unless_asked(ciclone, command, language):
    short = ciclone(*command.split(), "--lang", language).out
    full = ciclone(*command.split(), "--lang", language, "--full").out
    assert 10 < len(short.splitlines()) <= 120
    assert max(map(len, short.splitlines())) <= 76
    assert "--full" in short
    assert "--full" not in full
    assert opening(short)[:80] == opening(full)[:80]


@pytest.mark.parametrize("path", FROZEN, ids=lambda path: f"{path.parent.name}-{path.stem}")
def test_a_stored_result_of_any_study_begins_with_a_sentence(ciclone, path):
    report = ciclone("show", path).out
    # A working is as long as its equations.
    assert len(report.splitlines()) <= 120 or path.stem == "working"
    assert not opening(report).startswith("!")
    assert "." in opening(report)


def test_the_summary_gives_the_figures_their_bands_and_the_other_methods(ciclone, as_json):
    numbers, text = as_json("calc", "coury"), opening(ciclone("calc", "coury").out)
    collected, lost = (numbers[group]["recommended"] for group in ("efficiency", "pressure_drop"))
    low, high = map(percent, collected["band"]["overall_pct"])
    assert text.startswith(f"O ciclone coleta {percent(collected['overall_pct'])} % do pó")
    assert re.search(f" {low} ├─*●─*┤ {high} ", text)
    assert f"{pascals(lost['pa'])} Pa {pascals(lost['band']['pa'][0])} ├" in text
    drops = [item["pa"] for item in numbers["pressure_drop"].values()]
    assert f"de {pascals(min(drops))} a {pascals(max(drops))} Pa" in text


def test_heavy_duties_are_counted_by_the_day_and_a_limit_gets_its_verdict(ciclone):
    assert "t/d" in opening(ciclone("calc", FCC).out)
    limited = opening(ciclone("calc", "coury", "--set", "limit_mg_nm3=1").out)
    assert "t/d" not in limited
    assert "EXCEDE o limite de 1 mg/Nm³" in limited


def test_a_method_with_no_band_is_given_with_its_error(ciclone):
    text = opening(ciclone("calc", "coury", "--efficiency", "lapple", "--lang", "en").out)
    assert "Lapple method, which misses the databank's curves by about" in text


def test_warnings_come_worst_first_and_stages_share_one():
    warnings = [
        notice("rescaled", total_pct=99.0),
        notice("inlet_hits_outlet", stage=1),
        notice("from_a_later_release"),
        notice("inlet_hits_outlet", stage=2),
        notice("stale_result"),
    ]
    starts = [block.text[:13] for block in warning_blocks(warnings)]
    assert starts == ["RESULTADO ANT", "Ciclones 1, 2", "code = from_a", "As frações so"]


def test_a_grave_warning_that_is_left_out_is_counted_as_grave():
    grave = [notice("too_slow", velocity_m_s=n) for n in range(4)]
    lines = text_lines(warning_blocks([notice("psd_no_pan"), *grave, notice("short_row")], most=3))
    assert " ".join(lines).count("não há vórtice") == 3
    assert lines[-1].startswith("!! Há mais 3 aviso(s), 1 GRAVE")


def test_every_code_of_the_seriousness_table_is_a_warning():
    assert all(texts_of(f"notice.{code}") for code in _OF_CODE)


def test_what_most_methods_share_is_said_once_and_marks_none(ciclone):
    short = ciclone("calc", FCC).out
    assert " ".join(short.split()).count("faixa de validade em carga") == 1
    assert "\nShahraki !" in short
    assert "\nLapple !" not in short
    assert "[1]" in ciclone("calc", FCC, "--full").out


def test_checksums_and_unused_options_wait_for_the_full_report(ciclone):
    ciclone("check", "coury", "--pressure-drop-pa", 400, "--store", "plant.dad")
    mark = stored.load(Path("plant.dad")).content["calibration"]["geometry_mark"]
    short = ciclone("calc", "plant.dad", "--efficiency", "lapple").out
    assert mark not in short
    assert "Espiras de Lapple" in short
    assert "Fator de Barth" not in short
    assert "Fator de Barth" in ciclone("calc", "plant.dad", "--efficiency", "lapple", "--full").out


METHODS = {"efficiency": EFFICIENCY.values(), "pressure_drop": PRESSURE_DROP.values()}


@pytest.mark.parametrize(
    "key", sorted({k for ms in METHODS.values() for m in ms for k in m.options})
)
def test_an_option_is_shown_for_just_the_methods_that_it_changes(as_json, key):
    field = OPTIONS[key]
    value = {"zenz_factor": 2, "li_wang_reentrainment": 0.5, "wall_roughness_mm": 2}.get(key)
    value = value or (0.8 * field.default if field.default else 0.1 * field.high**0.6)
    before, after = as_json("calc", "coury"), as_json("calc", "coury", "--set", f"{key}={value}")
    changed = {
        (group, name)
        for group in ("efficiency", "pressure_drop")
        for name in before[group]
        if before[group][name] | {"warnings": []} != after[group][name] | {"warnings": []}
    }
    assert changed == {(g, m.id) for g in METHODS for m in METHODS[g] if key in m.options}


def test_a_long_size_table_is_summarised(ciclone):
    Path("fine.dad").write_text((stored.EXAMPLES / "coury.dad").read_text())
    ciclone("psd", "--median-um", 20, "--gsd", 2, "--classes", 60, "--store", "fine.dad")
    text = " ".join(ciclone("calc", "fine.dad").out.split())
    assert "60 classes" in text
    assert "D50 = 20,0" in text


def test_a_plot_begins_with_recommended_its_band_and_the_three_best(ciclone):
    short, full = (ciclone("plot", "coury", *flag).out for flag in ([], ["--full"]))
    assert short.count("A Recomendado") == short.count("░ faixa de 80 %") == 2
    assert "│ D " in short
    assert "│ E " not in short
    assert "Shahraki" not in short
    assert "Shahraki" in full


def test_each_methods_error_on_a_run_is_that_of_its_curve(as_json):
    run = as_json("databank", "show", "dirgo-leith-15")["measured"]
    numbers = as_json("calc", "dirgo-leith-15")
    lapple, casal = numbers["efficiency"]["lapple"], numbers["pressure_drop"]["casal"]
    squares = [
        (p - m) ** 2 for p, m in zip(lapple["grade_pct"], run["efficiency_pct"], strict=True)
    ]
    assert lapple["run_rmse_pct"] == pytest.approx((sum(squares) / len(squares)) ** 0.5)
    assert casal["run_error_pct"] == pytest.approx(
        100 * abs(casal["pa"] / run["pressure_drop_pa"][0] - 1)
    )


def test_a_run_of_another_cyclone_or_of_other_conditions_is_named(ciclone, as_json):
    assert "OUTR" not in ciclone("plot", "dirgo-leith-15").out
    assert ciclone("plot", "coury", "--run", "dirgo-leith-15").out.count("OUTRO CICLONE") == 2
    faster = ("compare", "dirgo-leith-15", "--set", "inlet_velocity_m_s=25")
    assert "OUTRAS CONDIÇÕES (Velocidade de entrada)" in " ".join(ciclone(*faster).out.split()[:60])
    # The methods are still scored on the run as it was measured.
    moved, still = as_json(*faster), as_json(*faster[:2])
    assert (
        moved["efficiency"]["dietz"]["run_rmse_pct"] == still["efficiency"]["dietz"]["run_rmse_pct"]
    )


def test_a_sweep_tells_its_ends_and_where_a_warning_begins(ciclone, as_json):
    command = ("sweep", "coury", "--vary", "outlet_depth_m", "--from", 0.02, "--to", 0.2)
    points, text = as_json(*command)["points"], opening(ciclone(*command).out)
    ends = (percent(points[end]["efficiency"]["recommended"]["overall_pct"]) for end in (0, -1))
    assert f"Eficiência global (%) {' '.join(ends)}" in text
    assert "Com 0,02 m e em mais" in text


def test_a_long_batch_keeps_its_alarms(ciclone):
    ciclone("check", "coury", "--pressure-drop-pa", 400, "--store", "plant.dad")
    readings = [900 if row == 333 else 400 for row in range(2, 502)]
    Path("log.csv").write_text("pressure_drop_pa\n" + "\n".join(map(str, readings)))
    short = ciclone("batch", "plant.dad", "log.csv", "--format", "text").out
    assert len(short.splitlines()) <= 120
    assert "normal em 499 e ALTA em 1. O primeiro alarme está na linha 333" in opening(short)
    assert "\n  333 " in short
    assert (
        ciclone("batch", "plant.dad", "log.csv", "--format", "text", "--full").out.count("normal")
        > 499
    )


def test_a_figure_too_uncertain_for_a_band_is_not_given_bare(ciclone, as_json):
    heavy = ("solids_loading_g_m3=15000", "diameter_um=[60]", "mass_pct=[100]")
    command = ("calc", FCC, *(word for value in heavy for word in ("--set", value)))
    assert as_json(*command)["efficiency"]["recommended"]["band"]["emission_t_day"] == [None, None]
    assert "t/d (sem faixa)" in opening(ciclone(*command).out)


def test_a_fit_to_a_daily_loss_answers_in_tonnes_a_day(ciclone, as_json):
    before = amount(as_json("calc", FCC)["efficiency"]["recommended"]["emission_t_day"])
    text = opening(ciclone("databank", "fit", FCC, "--loss-t-day", 20).out)
    assert f"passa de {before} t/d para 20 t/d" in text
