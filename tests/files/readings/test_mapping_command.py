"""`--column`, and the case's memory of it."""

import io
import json
import sys
from pathlib import Path

import pytest

from ciclone_tui.files import stored

LOG = "Time,TT-101 (K),FT-7\n1:00,300,500\n"
FLAGS = ["--column", "TT-101=temperature_c", "--column", "FT-7=flow_m3_h"]


@pytest.fixture
def plant(ciclone):
    Path("log.csv").write_text(LOG)
    Path("plant.dad").write_bytes(b"# Ours\n" + stored.load_example("stairmand").data)


def first_row(done):
    row = json.loads(done.out)["rows"][0]
    return row.get("temperature_c"), row.get("flow_m3_h")


@pytest.mark.parametrize("entry", ["TT-101", "TT-101=colour", "TT-9=temperature_c"])
def test_a_bad_mapping_is_refused_and_forgotten(ciclone, plant, entry):
    before = Path("plant.dad").read_bytes()
    done = ciclone("batch", "plant.dad", "log.csv", "--column", entry)
    assert (done.status, done.out, Path("plant.dad").read_bytes()) == (2, "", before)
    assert "--column" in done.err


def test_readings_from_standard_input(ciclone, plant, monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(LOG.encode())))
    assert first_row(ciclone("batch", "plant.dad", "-", *FLAGS, "--format", "json")) == (26.85, 500)
