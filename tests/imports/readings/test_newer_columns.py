"""A column that release 1.0 copied is still copied, unless its values are a later field's."""

import pytest

from ciclone_tui.imports.readings.reader import Readings


def read(title, first, second):
    return Readings(f"Flow (m3/h);{title}\n500;{first}\n600;{second}\n")


@pytest.mark.parametrize(
    ("title", "first", "second"),
    [
        ("Phase", "start-up", "steady"),
        ("Fase", "1", "2"),
        ("phase", "", ""),
        ("Phases", "R", "S"),
        ("Press", "north", "south"),
        ("Truck", "12", "14"),
        ("Debit (R$)", "120", "130"),
        ("Débito", "120", "130"),
    ],
)
def test_a_column_of_something_else_is_copied(title, first, second):
    rows = list(read(title, first, second).rows())
    assert [(row.values, row.texts, row.error) for row in rows] == [
        ({"flow_m3_h": 500}, [first], None),
        ({"flow_m3_h": 600}, [second], None),
    ]


def test_a_column_of_phases_is_read():
    rows = read("Phase", "solid", "Liquid").rows()
    assert [row.values["phase"] for row in rows] == ["solid", "liquid"]


@pytest.mark.parametrize("column", [("Phase", "liquid", "purge"), ("Air flow (m3/h)", "70", "80")])
def test_a_column_that_might_have_been_an_input_is_copied_with_a_warning(column):
    readings = read(*column)
    assert readings.keys == ["flow_m3_h"]
    assert readings.warnings == [{"code": "column_unused", "title": column[0]}]


def test_a_batch_with_a_phase_of_its_own_succeeds(ciclone, tmp_path):
    (tmp_path / "r.csv").write_text("Phase,Flow (m3/h)\nstart-up,500\n")
    done = ciclone("batch", "coury", "r.csv", "--lang", "en")
    assert done.status == 0
    assert done.out.splitlines()[1].startswith("2,start-up,500")


@pytest.mark.parametrize(
    ("titles", "cells", "last"),
    [
        ("Manometer (Pa)", "800", {"pressure_drop_pa": 800}),
        ("Inlet draught (Pa),Outlet draught (Pa)", "200,950", {"pressure_drop_pa": 750}),
        ("Solids (kg/h)", "4", {"solids_kg_h": 4}),
        ("solids_kg_h", "4", {}),
    ],
)
def test_a_column_that_release_1_1_copied_moves_no_column(ciclone, tmp_path, titles, cells, last):
    def written(titles):
        (tmp_path / "r.csv").write_text(f"Flow (m3/h),{titles},Note\n500,{cells},ok\n")
        lines = ciclone("batch", "coury", "r.csv", "--lang", "en").out.splitlines()
        return dict(zip(*(line.split(",") for line in lines), strict=True))

    unknown = dict(zip(("Oak", "Elm"), titles.split(","), strict=False))
    before = [unknown.get(key, key) for key in written(",".join(unknown))]
    row = written(titles)
    checks = ["expected_pa", "verdict"] * ("pressure_drop_pa" in last)
    assert list(row) == [*before, *last, *checks]
    assert {key: float(row[key]) for key in last} == last
