"""The expected bars are recomputed: an arm is log(ratio) / log(3) of ten cells."""

import pytest

from ciclone_tui.base.messages import set_language
from ciclone_tui.case.figures import AT_STACK, OVERALL
from ciclone_tui.reports.sections.figure_bars import bar_rows, figure_strip
from ciclone_tui.reports.sections.main_figures import MainFigure


def words(row):
    return " ".join("".join(text for text, _ in row).split())


def emission(value, limit):
    band = {AT_STACK.key: [value / 3, value * 3**0.5]}
    holder = {AT_STACK.key: value, "band": band, "limit_mg_nm3": limit}
    return MainFigure("emission", AT_STACK, holder)


@pytest.mark.parametrize(
    ("limit", "bar"),
    [
        (None, "100 ├──────────●─────┤ 520"),
        (50, "║ 100 ├──────────●─────┤ 520"),
        (173, "100 ├────║─────●─────┤ 520"),
        (374, "100 ├──────────●──║──┤ 520"),
        (600, "100 ├──────────●─────┤ 520 ║"),
    ],
)
def test_the_limit_takes_its_place_along_the_bar(limit, bar):
    set_language("pt")
    assert words(bar_rows([emission(300, limit)], 76)[0]) == f"Emissão 300 mg/Nm³ {bar}"


def test_an_efficiency_s_bar_measures_its_loss_and_narrow_rows_keep_both_ends():
    set_language("pt")
    item = MainFigure("collection", OVERALL, {OVERALL.key: 97, "band": {OVERALL.key: [91, 99]}})
    assert words(bar_rows([item], 76)[0]).endswith("91,0 ├──────────●──────────┤ 99,00")
    narrow = "".join(text for text, _ in bar_rows([item], 44)[0])
    assert len(narrow) <= 44
    assert narrow.endswith("┤ 99,00")


def test_a_strip_shows_what_a_figure_was_only_if_it_has_changed():
    set_language("pt")
    now = [emission(300, None)]
    assert words(figure_strip(now, now, 76)) == "Emissão 300 mg/Nm³"
    assert words(figure_strip(now, [emission(274, None)], 76)) == "Emissão 274 → 300 mg/Nm³"
