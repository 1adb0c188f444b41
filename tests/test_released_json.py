"""Every key that release 1.0 gave is still given, and the published methods' figures stand.

The expected values are 1.0's own output: the frozen results, asked again.
"""

from pathlib import Path

import pytest

from ciclone_tui.files import stored
from ciclone_tui.files.databank import SHIPPED, Databank
from ciclone_tui.studies.registry import ask, study_named
from tests.test_frozen import FROZEN

RATINGS = ["calc", "calc-with-run", "compare", "check", "sweep", "chamber"]
# These follow the databank and our own estimate, which later releases improve.
MAY_MOVE = ("recommended", "databank_rmse_pct", "databank_error_pct", "reading", "warnings")


def leaves(value, path=()):
    if isinstance(value, dict | list) and path[-1:] != ("warnings",):
        for key, item in value.items() if isinstance(value, dict) else enumerate(value):
            yield from leaves(item, (*path, key))
    else:
        yield path, value


@pytest.mark.parametrize("name", RATINGS)
def test_a_frozen_question_gets_the_same_answer(name):
    old = stored.load(Path(FROZEN, "format-1", f"{name}.res")).content
    new = ask(study_named(old["study"]), old["case"], old["question"], Databank(SHIPPED))
    found = dict(leaves(new["results"]))
    for path, value in leaves(old["results"]):
        assert path in found
        if not set(path) & set(MAY_MOVE):
            close = pytest.approx(value, rel=1e-6) if isinstance(value, float) else value
            assert found[path] == close, path
