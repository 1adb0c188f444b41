"""What the shipped databank taught: `fitted.json`, which `refit.py` writes."""

import json
from pathlib import Path
from typing import Any

from ciclone_tui.models.validity import Range

PATH = Path(__file__).with_name("fitted.json")
FITTED: dict[str, Any] = json.loads(PATH.read_text(encoding="utf-8"))


def efficiency_error(method_id: str) -> float | None:
    """RMSE in points on the shipped runs (held out, for `recommended`); None if unscored."""
    score: float | None = FITTED["efficiency"]["scores"].get(method_id)
    return score


def pressure_drop_error(method_id: str) -> float | None:
    """Mean absolute relative error in % on the shipped runs; None if unscored."""
    score: float | None = FITTED["pressure_drop"]["scores"].get(method_id)
    return score


def measured_ranges(group: str) -> tuple[Range, ...]:
    """What the scored runs of "efficiency" or "pressure_drop" span."""
    return tuple(Range(name, *ends) for name, ends in FITTED[group]["ranges"].items())
