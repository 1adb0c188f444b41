"""Whatever is saved opens again, and what is too large is refused before the slow parser."""

import math
import tomllib
from pathlib import Path

import pytest
import tomlkit

from ciclone_tui.base import limits
from ciclone_tui.files import stored, toml_reader, toml_writer

HEAD = (stored.EXAMPLES / "coury.dad").read_text().partition("[particles]")[0]


def test_the_largest_case_saves_a_result_that_opens(ciclone):
    sizes = [round(0.1 * 1.004**n, 5) for n in range(limits.SIZE_CLASSES)]
    Path("big.dad").write_text(
        f"{HEAD}[particles]\ndiameter_um = {sizes}\nmass_pct = {[0.05] * len(sizes)}\n"
        + '[[stages]]\nfamily = "stairmand"\nbody_diameter_m = 0.3\n' * (limits.STAGES - 1)
    )
    assert ciclone("calc", "big.dad", "--efficiency", "all", "--save", "big.res").status == 0
    assert Path("big.res").stat().st_size > limits.OWN_FILE_BYTES
    result = stored.load(Path("big.res")).content
    assert result["results"]["efficiency"]["lapple"]["diameter_um"] == sizes


def test_what_would_not_open_is_not_saved(ciclone, monkeypatch):
    monkeypatch.setattr(limits, "RESULT_FILE_BYTES", 1000)
    done = ciclone("calc", "coury", "--save", "big.res")
    assert (done.status, Path("big.res").exists()) == (2, False)
    assert "não abriria" in done.err


def test_long_lists_are_written_and_read_as_the_libraries_would():
    numbers = [0, -1, 1.0, 1e-7, 1.5e300, 1 / 3, 10**18] * 5
    content = {
        "flat": numbers,
        "infinite": [*numbers, math.inf, -math.inf],
        "table": {"pair": [numbers, numbers], "flags": [True] * 30, "rows": [{"x": numbers}]},
    }
    text = toml_writer.dumps(content)
    assert text == tomlkit.dumps({"format": 1} | content)
    assert repr(toml_reader.parse(text)) == repr(content)
    gaps = toml_reader.parse(toml_writer.dumps({"gaps": [*numbers, None, math.nan]}))["gaps"]
    assert list(map(math.isnan, gaps)) == [False] * len(numbers) + [True, True]


@pytest.mark.parametrize(
    "line", ['title = """\nx = LIST\n"""', "title = 'x = LIST'", "# x = LIST", "x = [+1, LIST]"]
)
def test_what_only_looks_like_a_long_list_is_left_alone(line):
    text = line.replace("LIST", str(list(range(99))))
    assert toml_reader.parse(f"format = 1\n{text}") == tomllib.loads(text)


@pytest.mark.parametrize("item", ["1.5, ", "1,", "1.5,\n", '"a", ', "{a = 1}, ", "[], ", "\n"])
def test_a_huge_list_never_reaches_the_parser(ciclone, monkeypatch, item):
    parsed, loads = [], tomllib.loads
    monkeypatch.setattr(tomllib, "loads", lambda text: parsed.append(len(text)) or loads(text))
    items = item * 2 * limits.OWN_FILE_ITEMS
    Path("huge.dad").write_text(f"{HEAD}[particles]\ndiameter_um = [{items}1]\nmass_pct = [100]\n")
    done = ciclone("calc", "huge.dad")
    assert done.status == 2
    assert "diameter_um" in done.err
    assert str(limits.SIZE_CLASSES) in done.err
    assert sum(parsed) < 10_000
