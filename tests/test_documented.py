"""What the README and the docs show really runs."""

import re
import shlex
from pathlib import Path

import numpy as np
import pytest

from ciclone_tui import api
from ciclone_tui.base.messages import set_language
from ciclone_tui.files import stored
from ciclone_tui.models.scores import FITTED
from ciclone_tui.tui.canvas import hot_letter
from ciclone_tui.tui.commands import MENUS, routes

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def fenced(page, language):
    return re.search(f"```{language}\n(.*?)```", (ROOT / "docs" / page).read_text(), re.DOTALL)[1]


def test_the_library_example_prints_what_its_comments_say(capsys):
    """The figures are recomputed: Lapple's and Shepherd and Lapple's formulas by calculator."""
    example = fenced("library.md", "python")
    exec(example, {})
    assert capsys.readouterr().out.splitlines() == re.findall("  # (.*)", example)


def test_the_library_exports_what_its_page_lists_and_no_more():
    page = (ROOT / "docs" / "library.md").read_text()
    assert all(f"`{name}" in page for name in api.__all__)
    assert len(api.__all__) == 23


def test_the_library_broadcasts_and_refuses_the_impossible():
    air, dust = api.Gas(293, 1.2, 1.8e-5), api.Dust(2000)
    cyclone = api.Cyclone(api.standard_geometry("lapple", [[0.2], [0.8]]), 15, air, dust)
    assert api.grade_efficiency(cyclone, [1e-6, 2e-6, 4e-6]).shape == (2, 3)
    small, large = api.cut_size(cyclone, "lapple")
    assert large == pytest.approx(2 * small)
    wide = api.Geometry(0.3, 0.4, 0.15, 0.06, 0.15, 0.45, 1.2, 0.1)
    for geometry, velocity in ((wide, 15), (cyclone.geometry, np.nan)):
        with pytest.raises(ValueError, match=r"De < D|velocity"):
            api.pressure_drop(api.Cyclone(geometry, velocity, air, dust))


def test_the_sample_case_opens():
    Path("sample.dad").write_text(fenced("files.md", "toml"))
    assert stored.load(Path("sample.dad")).content["operation"]["flow_nm3_h"] == 470


def test_the_readmes_subcommands_run(ciclone):
    commands = re.findall(r"^    (\S.*)", PAGES[0].read_text(), re.MULTILINE)
    subcommands = [
        shlex.split(line, comments=True)[1:] for line in commands if line.startswith("ciclone")
    ]
    assert [ciclone(*words).status for words in subcommands] == [0, 0, 0]


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for name, anchor in re.findall(r"\]\(([^)#:]*)#?([^):]*)\)", page.read_text()):
        target = page.parent / name if name else page
        assert target.exists(), name
        assert not anchor or anchor in anchors(target), f"{name}#{anchor}"


def test_the_readme_leads_to_every_page():
    readme = PAGES[0].read_text()
    names = [page.relative_to(ROOT).as_posix() for page in PAGES[1:]]
    assert [name for name in names if f"({name})" not in readme] == []


def test_the_guides_give_each_menu_item_its_letters():
    def paths():
        items = [(menu, item) for menu in MENUS for item in menu.items if item]
        items += [(*pair, inner) for pair in items for inner in pair[1].items if inner]
        names = [" > ".join(part.label for part in path).replace("&", "") for path in items]
        keys = [" ".join(f"`{hot_letter(part.label).upper()}`" for part in pair) for pair in items]
        return names, keys

    names, keys = paths()
    set_language("en")
    real = set(zip(names, keys, paths()[1], strict=True))
    guides = "".join(page.read_text() for page in ROOT.glob("docs/guides/*.md"))
    given = set(re.findall(r"^\| \d \| (.+? > .+?) \| (.+?) \| (.+?) \|", guides, re.MULTILINE))
    assert given
    assert given - real == set()


def test_the_pages_give_each_path_through_the_menus_its_letters():
    real = {
        " > ".join(part.label for part in route).replace("&", ""): " ".join(
            f"`{hot_letter(part.label).upper()}`" for part in route
        )
        for route in routes()
    }
    text = " ".join(" ".join(page.read_text().split()) for page in PAGES)
    given = re.findall(r"((?:Arquivo|Cálculo|Banco de Dados) > [\w >]+) \((`[A-Z` ]+)\)", text)
    assert len(given) > 8
    assert [(path, keys) for path, keys in given if real.get(path) != keys] == []


def test_the_manuals_bold_words_are_the_screens():
    screens = "".join(path.read_text() for path in ROOT.glob("ciclone_tui/base/catalogues/*.toml"))
    screens = screens.replace("&", "").replace("{number}", "1").replace("\xa0", " ")
    bold = set(re.findall(r"\*\*(.+?)\*\*", (ROOT / "docs" / "manual.md").read_text()))
    assert len(bold) > 30
    assert {words for words in bold if words not in screens} == {"negrito"}


def test_every_work_that_is_cited_is_in_the_bibliography():
    entries = (ROOT / "docs" / "bibliography.md").read_text().split("\n- ")
    citing = [*PAGES, *ROOT.glob("databank/*.bdd")]
    citing += [
        path for end in ("py", "toml", "dad") for path in ROOT.glob(f"ciclone_tui/**/*.{end}")
    ]
    citation = re.compile(
        r"(?!Since)([A-Z][\w-]+)(?:'s?| et al\.)?(?:\s\(|,?\s)((?:19|20)\d\d)[),]"
    )
    texts = (re.sub(r"\s*\n[\s#]*", " ", path.read_text()) for path in citing)
    cited = {found for text in texts for found in citation.findall(text)}
    assert len(cited) > 40
    missing = {
        (author, year)
        for author, year in cited
        if not any(author in entry and year in entry for entry in entries)
    }
    assert missing == set()


def test_the_table_of_measured_ranges_is_the_one_that_warns():
    section = (ROOT / "docs" / "trust.md").read_text().partition("### Beyond the data")[2]
    printed = re.findall(r"\| ([\d.,]+)–([\d.,]+)", section)[:6]
    ends = [[float(end.replace(",", "")) for end in pair] for pair in printed]
    assert np.allclose(ends, [*FITTED["efficiency"]["ranges"].values()][:6], rtol=0.02)
