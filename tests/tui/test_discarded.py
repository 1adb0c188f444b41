"""Discarded work can be had back."""

from ciclone_tui.files import drafts, stored
from ciclone_tui.files.drafts import Draft


async def test_a_discarded_form_comes_back_even_in_a_later_run(start):
    async with start() as operator:
        assert "Nada foi descartado" in await operator.press("a r")
        screen = await operator.press("a c =Forno enter =1,5e escape d")
        assert "Arquivo > Recuperar Descartado" in screen
    async with start() as operator:
        assert "rascunho" not in operator.screen
        assert "Forno (Dados)" in await operator.press("a r")
        assert "1,5e" in await operator.press("enter")
        assert "Descartar" in await operator.press("escape")


async def test_a_discarded_case_comes_back_with_its_file_and_comments(start, plant):
    async with start(plant) as operator:
        await operator.press("a a =Novo f2 escape a c d escape")
        await operator.press("a l =stairmand enter d")
        assert "stairmand.dad" in operator.screen
        assert "plant.dad*" in await operator.press("a r enter")
        await operator.press("f2 enter")
    assert 'title = "Novo"' in plant.read_text()
    assert "# pitot" in plant.read_text()


async def test_having_work_back_asks_before_it_displaces_other_work(start):
    async with start("coury") as operator:
        await operator.press("a a =Um escape d a a =Dois f2 escape")
        assert "Descartar" in await operator.press("a r enter")
        await operator.press("escape")
        assert operator.session.case["title"] == "Dois"


async def test_a_discarded_question_and_a_discarded_run_leave_the_case_alone(start):
    async with start("coury") as operator:
        case = operator.session.case
        await operator.press("c a v down =4321 escape d")
        assert "4321" in await operator.press("a r enter")
        await operator.press("escape b c n =Ensaio_7 escape d")
        assert "Ensaio 7 (Banco de dados)" in await operator.press("a r")
        assert "Ensaio 7" in await operator.press("enter")
        assert operator.session.case == case


def test_only_the_last_ten_are_kept():
    draft = Draft()
    for number in range(12):
        draft.keep({"kind": "form", "values": {"title": str(number)}})
        assert draft.set_aside()
    draft.discard()
    titles = [content["values"]["title"] for _, content in drafts.discarded()]
    assert len(titles) == 10
    assert "11" in titles


async def test_a_check_closed_by_mistake_comes_back_but_not_much_later(start, monkeypatch):
    async with start(stored.EXAMPLES / "coury.dad") as operator:
        assert "4321" in await operator.press("v down down =4321 escape v")
        monkeypatch.setattr("ciclone_tui.tui.flows.shift._KEPT_S", 0)
        assert "4321" not in await operator.press("escape v")
