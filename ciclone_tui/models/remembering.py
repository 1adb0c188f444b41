"""A rating asks for the same curves many times: for each end of its band, and for each figure."""

from collections.abc import Callable, Hashable
from functools import lru_cache, wraps
from typing import Any, ParamSpec, TypeVar

import numpy as np

from ciclone_tui.models.reals import Real
from ciclone_tui.models.working import is_noting

_Given = ParamSpec("_Given")
_Found = TypeVar("_Found")


def by_value(value: Real) -> Hashable:
    array = np.asarray(value)
    return array.shape, array.tobytes()


def remembered(
    key_of: Callable[..., Hashable],
) -> Callable[[Callable[_Given, _Found]], Callable[_Given, _Found]]:
    """Keeps the last few answers under `key_of` their arguments. Callers must not change them.

    While the working is noted everything is worked out, so that no step is missing from it.
    """

    def decorate(work: Callable[_Given, _Found]) -> Callable[_Given, _Found]:
        slot_for: Callable[[Hashable], list[Any]] = lru_cache(maxsize=16)(lambda _: [])

        @wraps(work)
        def recall(*given: _Given.args, **named: _Given.kwargs) -> _Found:
            slot = [] if is_noting() else slot_for(key_of(*given, **named))
            if not slot:
                # The arguments are kept too, so that no other object can take their `id`.
                slot += work(*given, **named), given
            found: _Found = slot[0]
            return found

        return recall

    return decorate
