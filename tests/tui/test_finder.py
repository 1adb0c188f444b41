import pytest

from ciclone_tui.base.messages import LANGUAGES, set_language
from ciclone_tui.base.text import width
from ciclone_tui.tui.commands import AT_HOME, routes
from ciclone_tui.tui.windows.finder import finder
from ciclone_tui.tui.windows.window import Key


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        ("perda de carga", "pressure_drop"),
        ("QUEDA DE PRESSAO", "pressure_drop"),
        ("chapa", "plates"),
        ("pdf", "export_report"),
        ("manometro", "check"),
        ("eficiência", "efficiency"),
        ("salvar", "save_case"),
        ("secador", "dryer"),
    ],
)
def test_everyday_words_find_their_command_first(typed, name):
    set_language("pt")
    window = finder()
    window.press(Key("paste", typed))
    assert window.shown[0].value.name == name


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_command_is_listed_whole(language):
    set_language(language)
    items = finder().items
    assert [item.value for item in items] == [*(route[-1] for route in routes()), *AT_HOME]
    assert [item.text for item in items if width(item.text) > 76] == []


async def test_a_command_is_found_with_its_keys_and_run(start):
    async with start("coury") as operator:
        assert "C J L" in await operator.press("/ =chapa")
        assert "Espessura" in await operator.press("enter")


async def test_esc_leaves_the_finder_for_the_report_under_it(start):
    async with start("coury") as operator:
        report = await operator.press("m")
        assert "Nada com este filtro" in await operator.press("/ =xyzzy enter")
        assert await operator.press("escape") == report
