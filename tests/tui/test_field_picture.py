"""The flow field in the terminal: its shape, its keys, and every kind of screen."""

import re
from pathlib import Path

import pytest

from ciclone_tui.base.text import width
from ciclone_tui.files import stored
from ciclone_tui.reports.analysis.field.sampling import line_stops, with_line_at
from ciclone_tui.reports.report import result_plots
from ciclone_tui.reports.toolkit.plot import draw

SAMPLE = Path(__file__).parents[1] / "frozen" / "release-1.1" / "field.res"
COLOUR = re.compile(r"\x1b\[[0-9;]*m")


@pytest.fixture
def plots():
    return [plot for plot in result_plots(stored.load(SAMPLE).content) if plot.field]


@pytest.mark.parametrize("size", [(54, 18), (77, 18), (76, 43), (200, 60)])
@pytest.mark.parametrize(
    ("charset", "colour", "many"),
    [("unicode", True, True), ("console", True, False), ("ascii", False, False)],
)
def test_it_fits_any_screen_with_its_line_anywhere(plots, size, charset, colour, many):
    stops = line_stops(plots[0].field)
    for plot, depth in zip(plots, [*stops[:2], *stops[-2:], stops[9]], strict=False):
        lines = draw(with_line_at(plot, depth), *size, charset, colour, many)
        text = COLOUR.sub("", "\n".join(lines))
        assert len(lines) <= size[1]
        assert max(map(width, text.splitlines())) <= size[0]
        assert "?" not in text
        assert text.isascii() == (charset == "ascii")
        assert ("48;5;" in "".join(lines)) == many


def test_the_section_is_in_true_shape_with_the_gas_down_the_wall_and_up_the_core(plots):
    """Silva's cyclone is 1.305 m by 0.315 m, and a cell is twice as high as it is wide."""
    rows = [line for line in draw(plots[0], 76, 50, "ascii")[2:] if re.match(r"[ >]*[|\\].", line)]
    barrel = rows[14]
    columns = barrel.rindex("|", 0, 26) - 1
    assert 2 * len(rows) / columns == pytest.approx(1.305 / 0.315, rel=0.05)
    arrows = {re.sub("[^v^]", "", row[columns // 2 : columns + 1]) for row in rows[13:]} - {""}
    assert arrows
    assert all(re.fullmatch(r"\^+v*", marks) for marks in arrows)


@pytest.mark.usefixtures("calculating_once")
async def test_keys_change_the_quantity_and_move_the_line(start):
    async with start("stairmand") as operator:
        screen = await operator.press("c a m f2")
        assert "Velocidade tangencial" in screen
        assert "Perfil a 0,229 m" in screen
        assert "Explica, não prevê" in screen
        assert "Perfil a 0,267 m" in await operator.press("down")
        screen = await operator.press("right")
        assert "Velocidade axial" in screen
        assert "Perfil a 0,267 m" in screen
        assert "Perfil a 1,22 m" in await operator.press("end down")
        assert "Perfil a 0 m" in await operator.press("home")
        assert "tangencial chega a 31,3" in await operator.press("t")
        await operator.press("escape a x v enter")
        assert next(Path().rglob("*.vtk")).read_text().startswith("# vtk")


@pytest.mark.usefixtures("calculating_once")
async def test_a_dryers_picture_points_to_its_warnings(start):
    async with start("silva-dryer") as operator:
        screen = await operator.press("c a m f2 right right right")
        assert "Temperatura do ar" in screen
        assert "Campos qualitativos" in screen
        assert "aviso" in screen
