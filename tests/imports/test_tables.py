"""What the readers of sizes and of readings share: lines, ranges of cells and hidden rows."""

import pytest

from ciclone_tui.base import limits
from ciclone_tui.imports.tables.cells import Scan, Worksheet, hidden_rows
from ciclone_tui.imports.tables.grid import read_range
from ciclone_tui.imports.tables.source import content_of


def test_one_cell_is_a_range():
    assert read_range("B5", "") == (range(4, 5), range(1, 2))


def test_only_hidden_rows_that_were_read_and_hold_something_are_named():
    rows = Worksheet([["title"], [""], [20.0]])
    rows.scan = Scan(hidden=[0, 1, 2, 3])
    assert hidden_rows(rows, range(1, 9)) == [{"code": "hidden_rows", "count": 1, "first": 3}]


@pytest.mark.parametrize("data", [b"20\r" * 100, b"20\n" * 100 + bytes(100)], ids=["CR", "NUL"])
def test_what_only_looks_like_an_endless_line(monkeypatch, data):
    monkeypatch.setattr(limits, "LINE_BYTES", 20)
    assert content_of(data).split()[:100] == ["20"] * 100
