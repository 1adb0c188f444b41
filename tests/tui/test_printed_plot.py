from tests.reports.test_paper import BRAILLE


async def test_a_single_curve_is_printed_with_no_braille(start, monkeypatch):
    spooled = []
    monkeypatch.setattr(
        "ciclone_tui.tui.flows.printing.spool", lambda text, _: spooled.append(text)
    )
    async with start("coury") as operator:
        assert BRAILLE.search(await operator.press("c e down enter g"))
        await operator.press("i enter")
    assert "┤" in spooled[0]
    assert not BRAILLE.search(spooled[0])
