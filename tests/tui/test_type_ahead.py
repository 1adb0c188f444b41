"""Choosing by typing, in a form's field and in a list."""

import pytest

from ciclone_tui.base.case_fields import CYCLONE_SECTIONS
from ciclone_tui.base.fields import Field, Section
from ciclone_tui.base.messages import LANGUAGES, set_language
from ciclone_tui.tui.sequences import key_for
from ciclone_tui.tui.windows.fields_page import FieldsPage
from ciclone_tui.tui.windows.picker import Item, Picker

NAMES = {"sand": "Sand", "soot": "Soot", "fly-ash": "Fly ash", "wood": "Wood (sawdust)"}
DUST = Field("dust", kind="choice", choices=tuple(NAMES), choice_name=NAMES.get)
SECTION = Section("", (DUST, Field("density")), alternatives=(("dust", "density"),))


def typed(text, field=DUST, section=SECTION, **values):
    page = FieldsPage("", section, [field], values)
    for letter in text:
        page.press(key_for(letter))
    return values


@pytest.mark.parametrize(
    ("text", "chosen"),
    [
        *[(text, "wood") for text in ("saw", "SAWDUST", "w", "wood", "sax\x7fw")],
        *[(text, "fly-ash") for text in ("fly ash", "fly-ash", "ash")],
        *[("s", "sand"), ("ss", "soot"), ("sss", "sand"), ("soo", "soot"), ("sand", "sand")],
    ],
)
def test_letters_add_up_to_a_word(text, chosen):
    assert typed(text) == {"dust": chosen}
    picker = Picker("", [Item(key, name) for key, name in NAMES.items()], at="wood")
    for letter in text:
        picker.press(key_for(letter))
    assert picker.shown[picker.cursor].value == chosen


@pytest.mark.parametrize("before", [{}, {"dust": "soot"}, {"density": 900}])
def test_a_word_that_fits_no_choice_changes_nothing(before):
    assert typed("salt", **before) == before


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_choice_of_a_case_is_reached_by_its_name_and_by_its_key(language):
    set_language(language)
    for section in CYCLONE_SECTIONS:
        for field in (field for field in section.fields if field.kind == "choice"):
            for choice in field.choices:
                for text in (field.show(choice), choice):
                    assert typed(text, field, section) == {field.key: choice}, text


async def test_the_form_says_when_nothing_fits(start):
    async with start(language="en") as operator:
        await operator.press("f c")
        form = operator.app.desk.windows[-1]
        while form.page.field.key != "dust":
            await operator.press("down")
        await operator.press("=saw")
        assert form.page.values.get("dust") != "sand"
        assert 'No choice starts with "sawq"' in await operator.press("q")
        assert "nothing changed" in await operator.press("enter")
        assert "dust" not in form.typed()["operation"]
