"""A checksum is kept in the file, and shown in no form or report."""

import pytest

from ciclone_tui.case.calibration import calibrated
from ciclone_tui.files import stored
from ciclone_tui.reports.report import case_report
from ciclone_tui.reports.toolkit.layout import text_lines

LOOP = stored.load_example("pecora-loop").content


def test_reports_show_no_checksum():
    cyclone = calibrated(stored.load_example("coury").content, {"cut_size_factor": 1.2})
    report = "\n".join(text_lines(case_report(LOOP) + case_report(cyclone)))
    assert "Inventário morto" in report
    assert LOOP["calibration"]["rig_mark"] not in report
    assert LOOP["readings"]["conditions_mark"] not in report
    assert cyclone["calibration"]["geometry_mark"] not in report


@pytest.mark.parametrize(("keys", "kept"), [("s", True), ("n", False), ("right right", True)])
async def test_the_form_hides_checksums_and_asks_whether_to_keep_one(start, keys, kept):
    async with start("pecora-loop") as operator:
        screens = await operator.press("f4")
        for _ in range(8):
            screens += await operator.press("pagedown")
        assert "Inventário morto" in screens
        assert "► Só nas condições originais" in operator.screen
        assert LOOP["calibration"]["rig_mark"] not in screens
        assert LOOP["readings"]["conditions_mark"] not in screens
        await operator.press(f"{keys} f2")
        assert operator.session.case["calibration"] == LOOP["calibration"]
        assert ("conditions_mark" in operator.session.case["readings"]) == kept
