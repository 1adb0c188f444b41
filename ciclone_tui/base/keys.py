"""Changes to a dict that keep its TypedDict."""

from collections.abc import Container, Mapping
from typing import Any, TypeVar, cast

Keyed = TypeVar("Keyed", bound=Mapping[str, Any])


def without(table: Keyed, keys: Container[str]) -> Keyed:
    return cast(Keyed, {key: value for key, value in table.items() if key not in keys})
