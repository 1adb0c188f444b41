"""Writes our TOML files, keeping the comments and layout of the text they were read from."""

import json
import math
import re
import tomllib
from collections import Counter
from collections.abc import Mapping, MutableMapping
from contextlib import suppress
from typing import Any

import tomlkit
from tomlkit.exceptions import TOMLKitError

from ciclone_tui.files.long_lists import StandIns
from ciclone_tui.files.toml_reader import FORMAT, STRINGS_AND_COMMENTS


def _item(value: Any) -> Any:
    """`value` for tomlkit. TOML has no null, so None is stored as nan."""
    if isinstance(value, Mapping):
        return {key: _item(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_item(item) for item in value]
    if isinstance(value, str) and not value.isprintable():
        # tomlkit would write ESC as \e, which tomllib refuses; JSON's escapes are valid TOML.
        literal = json.dumps(re.sub("[\ud800-\udfff]", "?", value), ensure_ascii=False)
        return tomlkit.value(literal.replace("\x7f", "\\u007f"))
    return math.nan if value is None else value


def _is_tables(value: Any) -> bool:
    return isinstance(value, list) and bool(value) and isinstance(value[0], Mapping)


def _merge(table: MutableMapping[str, Any], values: Mapping[str, Any]) -> None:
    spelled = {key.strip().lower(): key for key in table}
    for key in spelled.keys() - values.keys():
        del table[spelled[key]]
    for key, value in values.items():
        old = table.get(spelled.get(key, key))
        if isinstance(value, Mapping) and isinstance(old, MutableMapping):
            _merge(old, value)
        elif _is_tables(value) and isinstance(old, list) and len(old) == len(value):
            for old_table, new_table in zip(old, value, strict=True):
                _merge(old_table, new_table)
        elif old != value:
            table[spelled.get(key, key)] = _item(value)


def _comments(text: str) -> Counter[str]:
    found = STRINGS_AND_COMMENTS.finditer(text)
    return Counter(match["comment"].rstrip() for match in found if match["comment"])


def _with_lower_keys(value: Any) -> Any:
    if isinstance(value, dict):
        return {key.strip().lower(): _with_lower_keys(item) for key, item in value.items()}
    return [_with_lower_keys(item) for item in value] if isinstance(value, list) else value


def dumps(content: Mapping[str, Any], original: str = "") -> str:
    """`content` as TOML. Comments of `original` whose place is gone move to the end."""
    content = {"format": FORMAT, **content}
    stand_ins = StandIns()
    text = stand_ins.text_with_lists(tomlkit.dumps(_item(stand_ins.content_without_lists(content))))
    if not original:
        return text
    with suppress(TOMLKitError, tomllib.TOMLDecodeError):
        document = tomlkit.parse(original)
        _merge(document, content)
        merged = tomlkit.dumps(document)
        # An unusual layout must never change what the file says.
        if _with_lower_keys(tomllib.loads(merged)) == tomllib.loads(text):
            text = merged
    orphans = list((_comments(original) - _comments(text)).elements())
    return "\n".join([text.rstrip("\n"), *([""] if orphans else []), *orphans, ""])
