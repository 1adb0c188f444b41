"""Every warning is raised by a real input in some test, and can be worded in both languages.

A new warning needs its code in an assertion of its feature's tests, or a row in `RAISED_BY`.
"""

import ast
import re
import shlex
import tomllib
from pathlib import Path

import pytest

from ciclone_tui.base import messages, notices
from ciclone_tui.files.stored import EXAMPLES

TESTS = Path(__file__).parent
CODES = {
    code
    for path in messages.CATALOGUES.glob("*.toml")
    for code in tomllib.loads(path.read_text()).get("notice", {})
}

CASE = (EXAMPLES / "stairmand.dad").read_text()
NO_SIZES = CASE.partition("[particles]")[0]
HEALTHY = CASE + (
    "[calibration]\nhealthy_pa = 800\nhealthy_velocity_m_s = 15\nhealthy_gas_density_kg_m3 = 1.2\n"
)
RUN = NO_SIZES + '[source]\nreference = "Nossa"\n[measured]\n'
FITTED = "databank fit stairmand --overall-pct 70 --store a.dad"


def fan(flows, pressures):
    return f"{CASE}[fan]\nflow_m3_h = {flows}\nstatic_pa = {pressures}\n"


def sizes(*masses):
    rows = (f"{2**n}-{2 ** (n + 1)};{mass}\n" for n, mass in enumerate(masses))
    return "Tamanho (µm);Massa (%)\n" + "".join(rows)


def history(*flows):
    rows = (f"2026-03-{day:02} 08:00;{flow};800\n" for day, flow in enumerate(flows, start=1))
    return "Data;Vazão (m³/h);Queda de pressão (Pa)\n" + "".join(rows)


FILES = {
    "no-sizes.dad": NO_SIZES,
    "no-cone.dad": CASE.replace("0.114", "0.305"),
    "healthy.dad": HEALTHY,
    "unread.dad": HEALTHY,
    "unread.log.csv": "not;a;log\n1;2;3\n",
    "by-barth.dad": CASE + '[calibration]\nefficiency_method = "barth"\ncut_size_factor = 1.1\n',
    "by-lapple.dad": CASE + '[calibration]\nefficiency_method = "lapple"\ncut_size_factor = 1.1\n',
    "oxygen.dad": CASE + "[stack]\nreference_o2_pct = 8\ndry_o2_pct = 10\n",
    "boxed.dad": CASE + "[chamber]\nlength_m = 3\nwidth_m = 1\nheight_m = 1\n",
    "strong-fan.dad": fan([100, 300], [5000, 4000]),
    "wavy-fan.dad": fan([200, 400, 500, 900], [1000, 100, 2000, 100]),
    "rising-fan.dad": fan([200, 400, 500], [10, 3000, 2900]),
    "fractions.bdd": RUN + "diameter_um = [1, 3, 5]\nefficiency_pct = [0.2, 0.6, 0.9]\n",
    "in-mmca.bdd": RUN + "velocity_m_s = [15]\npressure_drop_pa = [80]\n",
    "bank/over-100.bdd": RUN + "diameter_um = [1, 3, 5]\nefficiency_pct = [20, 60, 190]\n",
    "bank/no-cone.bdd": RUN.replace("0.114", "0.305")
    + "diameter_um = [1, 3, 5]\nefficiency_pct = [20, 60, 90]\n",
    "bank/step.bdd": RUN + "diameter_um = [2.9, 3, 3.1]\nefficiency_pct = [1, 50, 99]\n",
    "feed.csv": sizes(30, 30, 40),
    "catch.csv": sizes(10, 30, 60),
    "ends.csv": "Tamanho (µm);Massa (%)\n<2;49.9\n2-4;0.1\n4-8;0.1\n>8;49.9\n",
    "ends-caught.csv": "Tamanho (µm);Massa (%)\n<2;39.9\n2-4;0.1\n4-8;0.1\n>8;59.9\n",
    "bare.csv": "Tamanho;Massa (%)\n1-2;30\n2-4;30\n4-8;40\n",
    "open.csv": "Tamanho (µm);Passante (%)\n"
    + "".join(f"{size};{100 * (1 - 0.97**size):.3f}\n" for size in range(10, 450, 10)),
    "slow.csv": history(200, 210, 205, 500),
    "gauge.csv": "Data;Queda de pressão (Pa)\n2026-03-01 08:00;800\n2026-03-20 08:00;810\n",
}

# The last command of each row must show the warning in its report.
RAISED_BY = {
    "alternatives_alike": "alternatives stairmand stairmand",
    "alternatives_methods": "alternatives by-barth.dad by-lapple.dad",
    "alternatives_oxygen": "alternatives stairmand oxygen.dad",
    "area_ratio_assumed": "calc stairmand --set solids_loading_g_m3=5000",
    "assumed_dimensions": "databank show compiled-a-01",
    "below_range": "calc stairmand --efficiency iozia-leith --set inlet_velocity_m_s=4",
    "beyond_stokes": "calc stairmand --set scale=20 --set pressure_kpa=5000",
    "case_not_rated": "databank fit no-cone.dad --efficiency mothes-loeffler --overall-pct 70 "
    "--runs dirgo-leith-15",
    "doubtful_run": "databank rank --databank bank --source Nossa",
    "factor_carried": f"{FITTED} && calc a.dad --set scale=3",
    "family_no_worse": "optimum stairmand --efficiency leith-licht --at-size-um 1000",
    "fan_beyond_curve": "system strong-fan.dad",
    "fan_several": "system wavy-fan.dad",
    "fan_unstable": "system rising-fan.dad",
    "far_from_healthy": "check healthy.dad --flow-m3-h 200",
    "field_no_dust": "field no-sizes.dad --set particle_density_kg_m3= --set solids_loading_g_m3=",
    "field_not_coarse": "field stairmand --solids-time-s 1",
    "field_reynolds": "field stairmand --set scale=5",
    "fitted_on_source": "databank rank --source Iozia",
    "gas_carried": "sweep coury --vary temperature_c --points 2",
    "gas_left_behind": "calc coury --set temperature_c=300",
    "how_to_read": "stack-test stairmand --feed bare.csv --catch catch.csv --overall-pct 60",
    "impossible_measurement": "show bank/over-100.bdd",
    "inlet_in_cone": "calc stairmand --set cylinder_height_m=0.1",
    "inlet_not_unfolded": "plates stairmand --thickness-mm 2 --set inlet=volute",
    "inlet_on_cone_not_unfolded": "plates stairmand --thickness-mm 2 --set cylinder_height_m=0.1",
    "loading_extreme": "calc stairmand --set solids_loading_g_m3=100000",
    "loading_limit": "calc fcc-regenerator --efficiency muschelknautz",
    "loading_pressure_assumed": "calc coury --set solids_loading_g_nm3=2",
    "log_unread": "check unread.dad --pressure-drop-pa 800",
    "loop_foot_dense": "loop pecora-loop --set primary_velocity_m_s=1 "
    "--set total_velocity_m_s=6.7 --set inventory_kg=14",
    "loop_gas_expands": "loop pecora-loop --set inventory_kg=14 --set pressure_kpa=30 "
    "--set primary_velocity_m_s=9",
    "loss_below_separation": "databank fit fcc-regenerator --loss-t-day 0.01",
    "mark_slip": "check healthy.dad --pressure-drop-pa '815 mmca'",
    "measured_as_fractions": "show fractions.bdd",
    "method_inapplicable": "batch no-sizes.dad slow.csv --efficiency zenz-adapted",
    "no_loading_limit": "calc no-sizes.dad --efficiency muschelknautz",
    "nothing_escapes": "calc stairmand --efficiency barth --set 'diameter_um=[100, 200, 300, 400]'",
    "pressure_assumed": "calc coury --set flow_nm3_h=500",
    "psd_from_percentiles": "psd --d10-um 2 --d50-um 10 --d90-um 40",
    "psd_open_spread": "psd open.csv",
    "refit_overruled": f"{FITTED} && databank fit a.dad --refit",
    "refit_runs": "databank fit stairmand --refit",
    "run_not_rated": "databank fit --databank bank --efficiency mothes-loeffler "
    "--runs no-cone dirgo-leith-15",
    "run_of_other_conditions": "calc dirgo-leith-15 --set inlet_velocity_m_s=25",
    "run_of_other_cyclone": "calc dirgo-leith-15 --set scale=2",
    "run_unchecked": f"show {shlex.quote(str(TESTS / 'frozen/format-1/calc-with-run.res'))}",
    "scaled_at_low_reynolds": f"{FITTED} && calc a.dad --set scale=0.03",
    "sizes_tiny": "calc stairmand --set 'diameter_um=[0.01, 0.03, 0.05, 0.1]'",
    "slope_left_alone": "databank fit --databank bank --runs step",
    "stack_without_emission": "calc no-sizes.dad --set limit_mg_nm3=150",
    "stage_needless": "size stairmand --stage 2 --target-pct 30",
    "stl_no_chamber": "stl boxed.dad --output a.stl",
    "test_few_classes": "stack-test stairmand --feed feed.csv --catch catch.csv --overall-pct 80",
    "test_nothing_resolved": "stack-test stairmand --feed ends.csv --catch ends-caught.csv "
    "--overall-pct 80",
    "too_fast_to_build": "size stairmand --target-pct 80 --max-saltation 9 "
    "--min-velocity-m-s 32 --max-velocity-m-s 40",
    "trend_far": "trend healthy.dad slow.csv",
    "trend_no_flow": "trend healthy.dad gauge.csv",
    "trend_no_temperature": "trend healthy.dad gauge.csv",
    "unlikely_pressure_drop": "show in-mmca.bdd",
    "unverified": "calc stairmand",
    "vane_angle_unusual": "calc multicyclone --set vane_angle_deg=60",
    "vanes_not_unfolded": "plates multicyclone --thickness-mm 2",
    "velocities_unusual": "calc stairmand --velocities 1 60 3",
    "viscosity_untabulated": "calc stairmand --set temperature_c=-100",
    "winner_supported": "optimum stairmand",
}


@pytest.fixture
def shown(monkeypatch):
    """The warnings that reports have put into words."""
    found, words = [], notices._words
    monkeypatch.setattr(notices, "_words", lambda item: found.append(item) or words(item))
    return found


@pytest.mark.parametrize("code", RAISED_BY)
@pytest.mark.usefixtures("calculating_once")
def test_a_real_input_raises_it_and_both_languages_word_it(code, ciclone, shown):
    Path("bank").mkdir()
    for name, text in FILES.items():
        Path(name).write_text(text, encoding="utf-8")
    for line in RAISED_BY[code].split(" && "):
        shown.clear()
        done = ciclone(*shlex.split(line), "--full")
        assert done.status == 0, done.err
    item = next((item for item in shown if item["code"] == code), None)
    assert item, {item["code"] for item in shown}
    words = []
    for language in messages.LANGUAGES:
        with messages.speaking(language):
            words.append(messages.say(f"notice.{code}", **notices.parameters_of(item)))
    assert words[0] != words[1]


def affirmed(node):
    """The words in strings under `node`, but for docstrings, denials and hand-made warnings."""
    match node:
        case ast.Expr(ast.Constant()) | ast.UnaryOp(ast.Not()):
            return
        case ast.Compare(ops=[ast.NotIn() | ast.NotEq()]):
            return
        case ast.Call(ast.Name("notice" | "rule" | "say")):
            return
        case ast.Constant(str(text)) if re.fullmatch(r"\w+( \w+_\w+)*", text):
            yield from text.split()
    for child in ast.iter_child_nodes(node):
        yield from affirmed(child)


def test_neither_a_comment_nor_a_denial_counts_as_a_test():
    source = '"a_1"\n# "a_2"\nassert "a_3" not in x\nshow(notice("a_4"))\nassert "a_5" in x'
    assert list(affirmed(ast.parse(source))) == ["a_5"]


def test_every_warning_is_raised_in_some_test():
    others = (path for path in TESTS.rglob("test_*.py") if path != Path(__file__))
    asserted = {word for path in others for word in affirmed(ast.parse(path.read_text("utf-8")))}
    assert sorted(CODES - asserted - set(RAISED_BY)) == []
    assert set(RAISED_BY) <= CODES
