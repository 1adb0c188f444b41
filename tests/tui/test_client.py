from ciclone_tui.base.case_fields import CYCLONE_SECTIONS
from ciclone_tui.files import stored
from ciclone_tui.tui.windows.case_form import CaseForm
from ciclone_tui.tui.windows.window import Key


def test_the_client_is_typed_among_the_options_and_kept_beside_the_title():
    case = stored.load_example("stairmand").content
    form = CaseForm("", CYCLONE_SECTIONS, case)
    index = next(n for n, page in enumerate(form.pages) if page.path == "options")
    form.turn(index, len(form.pages[index].fields) - 1)
    assert form.page.field.label == "Cliente"
    for letter in "Usina":
        form.press(Key(letter, letter))
    assert form.cleaned() == case | {"client": "Usina"}
    assert CaseForm("", CYCLONE_SECTIONS, form.cleaned()).cleaned()["client"] == "Usina"
