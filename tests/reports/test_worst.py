"""A warning told once for many points or rows quotes the worst. Expected values are `calc`'s."""

import ast
import re
from pathlib import Path

import pytest

import ciclone_tui
from ciclone_tui.base.notices import notice
from ciclone_tui.base.worst import BADNESS, worst_of

SHORT = ("fcc-regenerator", "--set", "stages.1.dipleg_length_m=2.6", "--lang", "en")
# Their figures are the same wherever they are merged, or no value of them is worse than another.
NO_WORSE = """
    reference_taken maybe_gauge unit_slip combustible rescaled family_overridden slot_ignored
    measurement_lapsed measurements_at_odds stack_disagrees stage_unmeasured refitted calibrated
    borrowed_factor factor_carried inlet_ignored extrapolation far_from_healthy
    oxygen_assumed measurement_suspect
"""


def needed(as_json, flow):
    legs = as_json("calc", *SHORT, "--set", f"flow_nm3_h={flow}")["diplegs"]
    return f"needs {legs[1]['least_length_m']:.2f} m"


@pytest.mark.parametrize("ends", [(95000, 104500), (104500, 95000)])
def test_a_sweep_quotes_its_worst_point_and_shows_the_legs(ciclone, as_json, ends):
    asked = ("sweep", *SHORT, "--vary", "flow_nm3_h", "--from", ends[0], "--to", ends[1])
    text = " ".join(ciclone(*asked, "--full").out.split())
    said = re.search(r"At 104500 Nm³/h, the worst of 11 points: [^!]*FLOOD[^!]*", text)[0]
    assert needed(as_json, 104500) in said
    short = " ".join(ciclone(*asked).out.split())
    assert "density in the dipleg 320 kg/m³ (assumed)" in short
    assert needed(as_json, 99750).split()[1] + " YES" in short
    assert "dipleg_2_least_length_m" in ciclone(*asked, "--format", "csv").out


def test_a_batch_quotes_its_worst_row_for_each_warning(ciclone, as_json):
    flows = (95000, 70000, 104500, 40000, 99000, 45000)
    Path("r.csv").write_text("flow_nm3_h\n" + "".join(f"{flow}\n" for flow in flows))
    text = " ".join(ciclone("batch", SHORT[0], "r.csv", *SHORT[1:]).err.split())
    assert needed(as_json, 104500) in re.search(r"worst at line 4: [^!]*FLOOD[^!]*", text)[0]
    assert re.search(r"worst at line 5: [^!]*below the usual", text)


def test_a_range_is_worst_furthest_out_on_either_side():
    told = [notice("unusual_value", value=value, low=10, high=100) for value in (200, 2, 300)]
    assert worst_of(enumerate(told))[0] == 1


def test_every_rule_with_figures_knows_which_way_is_worse():
    codes = {
        node.args[0].value
        for path in Path(ciclone_tui.__file__).parent.rglob("*.py")
        if "rule(" in (source := path.read_text(encoding="utf-8"))
        for node in ast.walk(ast.parse(source))
        if isinstance(node, ast.Call) and getattr(node.func, "id", "") == "rule"
        if node.keywords and isinstance(node.args[0], ast.Constant)
    }
    assert "saltation" in codes
    assert codes - {*BADNESS, *NO_WORSE.split()} == set()
