"""Takes long lists of numbers round the TOML libraries, which are slow on each item.

A result can hold half a million numbers. A list of numbers is spelt alike in JSON, so the JSON
library reads and writes it, while a short string stands in its place in the TOML.
"""

import json
import os
import re
from collections.abc import Mapping
from typing import Any

_LEAST_ITEMS = 20
_FLAT = r"\[[-+\d.e, na]++\]"
_LIST_LINE = re.compile(rf"^(\w++ = )(?=.{{100}})({_FLAT}|\[{_FLAT}(?:, {_FLAT})*+\])$", re.M)


class StandIns:
    def __init__(self) -> None:
        # No text of a user's can be mistaken for one.
        self._mark = os.urandom(8).hex()
        self._lists: dict[str, Any] = {}

    def _stand_in(self, numbers: Any) -> str:
        name = f"{self._mark}{len(self._lists)}"
        self._lists[name] = numbers
        return name

    def text_without_lists(self, text: str) -> str:
        def replaced(line: re.Match[str]) -> str:
            try:
                return f'{line[1]}"{self._stand_in(json.loads(line[2].replace("nan", "NaN")))}"'
            except ValueError:
                return line[0]

        # Inside a string of several lines, a line may only look like a list.
        return text if '"""' in text or "'''" in text else _LIST_LINE.sub(replaced, text)

    def content_with_lists(self, value: Any) -> Any:
        if self._lists and isinstance(value, dict):
            return {key: self.content_with_lists(item) for key, item in value.items()}
        if self._lists and isinstance(value, list):
            return [self.content_with_lists(item) for item in value]
        return self._lists.get(value, value) if isinstance(value, str) else value

    def content_without_lists(self, value: Any) -> Any:
        if isinstance(value, Mapping):
            return {key: self.content_without_lists(item) for key, item in value.items()}
        if not isinstance(value, list | tuple):
            return value
        if len(value) >= _LEAST_ITEMS and set(map(type, value)) <= {int, float, type(None)}:
            return self._stand_in(value)
        return [self.content_without_lists(item) for item in value]

    def text_with_lists(self, text: str) -> str:
        def spelt(found: re.Match[str]) -> str:
            # TOML has no null, so None is stored as nan.
            numbers = json.dumps(self._lists[found[1]])
            return numbers.replace("null", "nan").replace("NaN", "nan").replace("Infinity", "inf")

        return re.sub(rf'"({self._mark}\d+)"', spelt, text)
