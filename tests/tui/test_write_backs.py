"""What the app asks before it writes a case back."""

import tomllib
from pathlib import Path

import pytest

from ciclone_tui.files import stored
from ciclone_tui.files.drafts import Draft
from tests.test_frozen import FROZEN


@pytest.mark.parametrize("kind", ["form", "case"])
async def test_a_calibrated_draft_of_release_1_0_is_saved_with_no_question(start, kind):
    path, data = (
        Path("old.dad").absolute(),
        Path(FROZEN, "format-1/heavy-calibrated.dad").read_bytes(),
    )
    path.write_bytes(data)
    calibration, values = stored.load(path).content["calibration"], tomllib.loads(data.decode())
    del values["format"]
    values["operation"]["solids_loading_g_m3"] = 6000
    draft = Draft()
    origin = {"path": str(path), "original": data.hex()}
    draft.keep({"kind": kind, "unsaved": True, **origin, "values": values})
    draft.release()
    async with start() as operator:
        await operator.press("enter f2 enter")
    saved = stored.load(path).content
    assert saved["operation"]["solids_loading_g_m3"] == 6000
    assert saved["calibration"] == calibration


async def test_another_terminals_edit_is_replaced_only_on_a_yes(start, plant):
    async with start(plant) as operator:
        await operator.press("a a =Novo f2")
        plant.write_text(plant.read_text().replace("= 27", "= 99"))
        assert "foi alterado" in await operator.press("enter")
        await operator.press("enter")
        assert "= 99" in plant.read_text()
        await operator.press("enter s")
    assert 'title = "Novo"' in plant.read_text()
