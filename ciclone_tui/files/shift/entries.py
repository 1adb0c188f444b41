"""The entries of a log, and which of them stand."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import datetime
from typing import Literal, NamedTuple

Event = Literal["check", "struck", "cleaned", "healthy", "replaced", "restored"]

READING_COLUMNS = (
    "flow_m3_h",
    "temperature_c",
    "pressure_kpa",
    "solids_loading_g_m3",
    "pressure_drop_pa",
)
NUMBER_COLUMNS = (*READING_COLUMNS, "expected_pa", "deviation_pct")
# Every number comes before the verdict, so a line that reaches it has lost no digit.
COLUMNS = (
    *("time", "entry", "event", "refers_to"),
    *NUMBER_COLUMNS,
    *("verdict", "name", "remark", "calibration"),
)


class Entry(NamedTuple):
    cells: Mapping[str, str]
    # Its place among the file's lines, from zero.
    at: int
    values: Mapping[str, float] = {}
    struck: bool = False

    @property
    def number(self) -> str:
        return self.cells["entry"]

    @property
    def event(self) -> str:
        return self.cells["event"]

    @property
    def serial(self) -> float:
        """Its number, to sort by. A line that was typed in without one comes last."""
        digits = self.number.lstrip("U")
        return int(digits) if digits.isdecimal() and len(digits) < 16 else math.inf

    @property
    def moment(self) -> datetime | None:
        try:
            return datetime.fromisoformat(self.cells["time"]).replace(tzinfo=None)
        except ValueError:
            return None

    def value(self, column: str) -> float | None:
        return self.values.get(column)


def with_strikes(entries: Sequence[Entry]) -> list[Entry]:
    """Marks the entries that were struck out. A strike that is itself struck out gives its entry
    back, so each is settled only after those that refer to it."""
    targets = defaultdict(list)
    for entry in entries:
        if entry.event == "struck" and entry.cells["refers_to"]:
            targets[entry.number].append(entry.cells["refers_to"])
    unsettled = Counter(target for each in targets.values() for target in each)
    ready, struck = [number for number in targets if not unsettled[number]], set[str]()
    while ready:
        number = ready.pop()
        for target in targets.get(number, ()):
            struck |= set() if number in struck else {target}
            unsettled[target] -= 1
            ready += [] if unsettled[target] else [target]
    return [entry._replace(struck=entry.number in struck) for entry in entries]


def standing_checks(entries: Iterable[Entry]) -> Iterator[Entry]:
    return (entry for entry in entries if entry.event == "check" and not entry.struck)
