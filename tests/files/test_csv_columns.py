"""Columns are spelt as Python's own formatting and `csv` module spell their rows."""

import numpy as np
import pytest

from ciclone_tui.base.messages import speaking
from ciclone_tui.files.csv_columns import csv_of_columns
from ciclone_tui.files.csv_export import csv_text

EDGES = [0.0, -0.0, -1.234567e-100, 5e-324, 1e300, np.inf, 9999999.5, 0.99999995, 1234566.5]


@pytest.mark.parametrize("language", ["pt", "en"])
def test_columns_give_the_text_of_rows(language):
    rng, powers = np.random.default_rng(0), 10.0 ** np.arange(-8, 12)
    near_powers = [powers * (1 + step) for step in (0, 1e-16, -1e-16, -4e-8, -5e-8, -6e-8, 5e-7)]
    ties = (rng.integers(10**6, 10**7, 2000) + 0.5) * rng.choice(powers, 2000) / 1e7
    short = rng.integers(-10, 1000, 2000) * rng.choice(powers, 2000)
    numbers = np.concatenate([EDGES, *near_powers, ties, short, 10 ** rng.uniform(-6, 9, 4000)])
    gaps = np.where(rng.random(len(numbers)) < 0.5, np.nan, numbers)
    words = rng.choice([None, "", "ação", "a;b", "1,5", 'a "b"', "=1+1", "\x1b\n"], len(numbers))
    lines = np.arange(len(numbers))
    columns = [lines, numbers, gaps, words, gaps, list(words), lines + 10**7 - 5]
    rows = zip(*(np.array(column, object).tolist() for column in columns), strict=True)
    with speaking(language):
        expected = csv_text([cell if cell == cell else None for cell in row] for row in rows)
        assert csv_of_columns(columns).split("\n") == expected.split("\n")
