"""Many designs at once: any number in a model's input may be a column, with a row to a design."""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import is_dataclass, replace
from functools import partial
from itertools import cycle, repeat
from typing import Any, TypeVar, cast

import numpy as np

from ciclone_tui.base.errors import NotApplicable
from ciclone_tui.base.notices import Notice, Rule, in_row
from ciclone_tui.models.cyclone import Feed

_Input = TypeVar("_Input")
_Rows = TypeVar("_Rows", bound=Sequence[Any] | np.ndarray[Any, Any])
_Rated = TypeVar("_Rated")
# A feed's arrays run over sizes, so it counts as one piece.
_UNDIVIDED = (float, int, str, type(None), Feed)


def _parts(value: Any) -> dict[Any, Any]:
    """What an input is made of."""
    if isinstance(value, _UNDIVIDED):
        return {}
    if is_dataclass(value):
        return vars(value)
    return dict(enumerate(value)) if isinstance(value, tuple) else {}


def _rebuilt(like: Any, parts: dict[Any, Any]) -> Any:
    if isinstance(like, tuple):
        return getattr(like, "_make", tuple)(parts.values())
    return replace(like, **parts)


def designs_shape(value: Any) -> tuple[int, ...]:
    """The shape that an input's numbers broadcast to; `()` for a single design."""
    parts, shapes = [value], []
    for part in parts:
        if isinstance(part, np.ndarray):
            shapes.append(part.shape)
        elif not isinstance(part, _UNDIVIDED):
            parts += _parts(part).values()
    return np.broadcast_shapes(*shapes) if shapes else ()


def with_size_axis(value: _Input) -> _Input:
    """The input with one more axis, of length one, at the end of each of its arrays."""
    if isinstance(value, np.ndarray):
        return cast(_Input, value[..., None])
    parts = {name: with_size_axis(part) for name, part in _parts(value).items()}
    return _rebuilt(value, parts) if parts else value


def plain_values(column: np.ndarray[Any, Any]) -> list[Any]:
    """As JSON holds them: None for what is not finite."""
    if column.dtype.kind == "f" and not (known := np.isfinite(column)).all():
        column = np.where(known, column, np.array(None))
    values: list[Any] = column.tolist()
    return values


def by_row(value: Any, count: int) -> list[Any]:
    """Each of `count` designs' own copy of a value, or of tables and lists of values."""
    if not isinstance(value, dict | list | tuple):
        values = plain_values(np.ravel(value))
        return values if len(values) == count else values * count
    parts = [by_row(part, count) for part in (value.values() if isinstance(value, dict) else value)]
    rows = zip(*parts, strict=True) if parts else repeat((), count)
    if isinstance(value, dict):
        return list(map(dict, map(zip, repeat(value), rows)))
    return list(map(list, rows))


def notices_by_row(rules: Iterable[Rule], count: int) -> list[list[Notice]]:
    """The warnings of each of a column of designs. One that is the same for all is one object."""
    notices: list[list[Notice]] = [[] for _ in range(count)]
    for code, applies, parameters in (item for item in rules if np.count_nonzero(item.applies)):
        rows = np.flatnonzero(np.broadcast_to(applies, (count, 1))).tolist()
        columns = {k: v[rows] for k, v in parameters.items() if getattr(v, "size", 1) > 1}
        picked = {key: pick for key, pick in parameters.items() if callable(pick)}
        words = {"code": code, **parameters, **columns}
        for row, item in zip(rows, cycle(by_row(words, len(rows) if columns or picked else 1))):
            for key, pick in picked.items():
                item[key] = pick(partial(in_row, row))
            notices[row].append(item)
    return notices


def by_halves(
    rate: Callable[[_Rows], _Rated], rows: _Rows, of_every_row: Collection[str] = ()
) -> Iterator[tuple[_Rows, _Rated | NotApplicable]]:
    """Runs of `rows`, in order, each with its rating or with what stops the method.

    A method refuses a whole column for one design, which is then found by halving. No search is
    made for the refusals `of_every_row`, which hold for all rows or for none.
    """
    try:
        rated = rate(rows)
    except NotApplicable as obstacle:
        if len(rows) == 1 or obstacle.code in of_every_row:
            yield rows, obstacle
            return
    else:
        yield rows, rated
        return
    middle = len(rows) // 2
    for half in (rows[:middle], rows[middle:]):
        yield from by_halves(rate, cast(_Rows, half), of_every_row)
