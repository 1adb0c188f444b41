"""Exports and laboratories' sheets. Each median is that of the law that the file is made from."""

import pytest

from ciclone_tui.base.errors import InputError
from ciclone_tui.imports.sizes.reader import read_text
from tests.imports.sizes.exports import EXPORTS

ASKED, REFUSED = "a mobility sizer by mass", "a data frame with prefixed sizes"


@pytest.mark.parametrize("name", [name for name in EXPORTS if name not in (ASKED, REFUSED)])
def test_an_export_is_read_with_no_help(name):
    text, median, count = EXPORTS[name]
    reading = read_text(text, {})
    assert (reading.d50_um, len(reading.samples)) == (pytest.approx(median, rel=0.01), count)
    assert "table" not in [rival.doubt for rival in reading.rivals]


def test_nanometres_that_nothing_names_are_offered():
    text, median, _ = EXPORTS[ASKED]
    assert pytest.approx(median, rel=0.01) in [rival.d50_um for rival in read_text(text, {}).rivals]


def test_a_sample_is_not_blamed_for_sizes_that_are_written_as_names():
    with pytest.raises(InputError) as caught:
        read_text(EXPORTS[REFUSED][0], {})
    assert (caught.value.code, caught.value.line) == ("psd_no_table", None)
