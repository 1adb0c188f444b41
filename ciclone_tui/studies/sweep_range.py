"""Which inputs a sweep can vary, and the values that it tries."""

import re
from collections.abc import Collection, Iterable, Sequence
from typing import TypedDict

import numpy as np

from ciclone_tui.base import limits
from ciclone_tui.base.documents import in_field, typed_unit_rules
from ciclone_tui.base.errors import InputError
from ciclone_tui.base.fields import Field, Section
from ciclone_tui.base.notices import Notice, notices_of
from ciclone_tui.base.quantities import split_quantity
from ciclone_tui.base.units import to_figures, to_si

_CHANGE = re.compile(r"([-+][\d.,]+|0) ?%")

RangeQuestion = TypedDict(
    "RangeQuestion", {"vary": str, "from": str | None, "to": str | None, "points": int}
)


def variables_of(sections: Iterable[Section], but: Collection[str] = ()) -> dict[str, Field]:
    fields = (field for section in sections for field in section.fields if field.key not in but)
    return {field.key: field for field in fields if field.kind in ("number", "integer")}


def range_fields(sections: Sequence[Section], usual: str, but: Collection[str] = ()) -> list[Field]:
    variables = variables_of(sections, but)
    return [
        Field(
            "vary",
            kind="choice",
            default=usual,
            choices=tuple(variables),
            aliases={f"{s.name}.{key}": key for s in sections for key in variables_of([s], but)},
            choice_name=lambda key: variables[key].label,
        ),
        # Text, because their unit and bounds are those of the input that is varied.
        Field("from", kind="text", worded_as="sweep_from"),
        Field("to", kind="text", worded_as="sweep_to"),
        Field("points", "", 2, limits.POINTS, kind="integer", default=11, worded_as="sweep_points"),
    ]


def is_from_today(question: RangeQuestion) -> bool:
    return any(_CHANGE.fullmatch(end or "") for end in (question["from"], question["to"]))


def values_of(
    field: Field, present: float, question: RangeQuestion, known_decimal: str
) -> tuple[list[float], list[Notice]]:
    """The values, and the doubts on the units of the ends. An end left blank is half, or one and a
    half times, the present value. One such as `+10 %` is counted from it."""
    ends, doubts = [], []
    for key, typed, share in (("from", question["from"], 0.5), ("to", question["to"], 1.5)):
        with in_field(key):
            if present and field.unit != "%" and (change := _CHANGE.fullmatch(typed or "")):
                changed = present * (1 + to_si(split_quantity(change[1])[0], "%"))
                ends.append(field.read_number(to_figures(changed, 10)))
            elif typed is not None:
                ends.append(field.read_number(field.from_typing(typed), known_decimal))
                doubts += notices_of(typed_unit_rules(field, ends[-1], typed))
            elif present:
                ends.append(min(max(share * present, field.low), field.high))
            else:
                raise InputError("missing")
    if ends[0] == ends[1]:
        raise InputError("empty_sweep", field="to")
    values = np.linspace(ends[0], ends[1], question["points"])
    whole = field.kind == "integer"
    return list(dict.fromkeys(round(v) if whole else to_figures(v, 10) for v in values)), doubts[:1]
