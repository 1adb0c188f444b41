"""A long sweep of the flow is worked out as one column. Expected values are each point's own."""

import pytest

from ciclone_tui.studies import sweep


@pytest.mark.parametrize(
    ("case", "flags"),
    [
        ("coury", ["--from", "0.25", "--to", "120.25"]),
        ("multicyclone", ["--vary", "flow_nm3_h", "--efficiency", "all"]),
        ("fcc-regenerator", ["--vary", "flow_kg_h"]),
    ],
)
def test_the_column_gives_what_each_point_gives(as_json, monkeypatch, case, flags):
    asked = ("sweep", case, "--points", 7, *flags)
    one_by_one = as_json(*asked)
    monkeypatch.setattr(sweep, "_MANY_POINTS", 1)
    assert as_json(*asked) == one_by_one
    assert any(point["warnings"] for point in one_by_one["points"])
