"""Parses our TOML files, and says on which line a fault is."""

import re
from itertools import islice
from pathlib import Path
from typing import Any

from ciclone_tui.base import limits
from ciclone_tui.base.documents import lower_keys
from ciclone_tui.base.errors import InputError
from ciclone_tui.files.long_lists import StandIns

FORMAT = 1

# Unclosed strings run to the end of their line or file, so that the scan stays linear.
STRINGS_AND_COMMENTS = re.compile(
    r'"""(?:\\.|[^\\])*?(?:"{3,5}|\\?\Z)'
    r"|'''.*?(?:'{3,5}|\Z)"
    r'|"(?:\\[^\n]|[^"\\\n])*+"?'
    r"|'[^'\n]*+'?"
    r"|(?P<comment>#[^\n]*)",
    re.DOTALL,
)
_STUDY = re.compile(r"\n[ \t\"']*+study[ \t\"']*+=", re.IGNORECASE)
# Only a faulty file needs these, so they are not compiled at start-up.
_NO_BREAK_SPACES = f"(?s){STRINGS_AND_COMMENTS.pattern}|\xa0"
_KEY = r"\n[ \t]*+(\w{1,80})[ \t]*+="
_LIKELY_CAUSES = (
    (r"=\s*[-+]?\d+,\d", "toml_decimal_comma"),
    (r"=\s*(?:[^\s\"'\[\d+-]|[-+\d.]+\s*[^\s\d.#])", "toml_needs_quotes"),
)


def holds_result(text: str) -> bool:
    """Known before parsing, since a result may be far larger than anything that a person types."""
    return bool(_STUDY.search(f"\n{text}"))


def _refuse_too_many(bare: str, limit: int) -> None:
    if sum(map(bare.count, ",[{\n")) > limit:
        # The longest stretch from one key to the next is the list at fault.
        keys = list(islice(re.finditer(_KEY, bare), 1000))
        ends = [*(key.start() for key in keys[1:]), len(bare)]
        spans = [(end - key.start(), key[1]) for key, end in zip(keys, ends, strict=False)]
        field = max(spans)[1] if 0 < len(spans) < 1000 else None
        raise InputError("too_many_values", field=field, limit=limits.SIZE_CLASSES)


def _refuse_deep_nesting(bare: str) -> None:
    """The parser recurses on brackets, and is quadratic in the dots of a key."""
    depth = 0
    for bracket in re.findall(r"[\[\]{}]", bare):
        depth += 1 if bracket in "[{" else -1
        if depth > limits.NESTING:
            raise InputError("too_deep", limit=limits.NESTING)
    if any(run.count(".") > limits.NESTING for run in re.split(r"[,=\n]", bare)):
        raise InputError("too_deep", limit=limits.NESTING)


def _syntax_error(text: str, complaint: str) -> InputError:
    lines = text.rstrip().split("\n")
    place = re.search(r"at line (\d+)", complaint)
    number = min(int(place[1]), len(lines)) if place else len(lines)
    line = lines[number - 1].strip()[:200]
    code = next((code for sign, code in _LIKELY_CAUSES if re.search(sign, line)), "toml_syntax")
    if "overwrite" in complaint or "twice" in complaint:
        code = "toml_repeated"
    if not re.search(r"(?im)^[ \t]*+(format|\[\w{4}|[\w\"']{2,}+[ \t]*+=)", text):
        return InputError("not_our_file")
    return InputError(code, line=number, text=line[:60])


def parse(text: str, assumed_format: int | None = None) -> dict[str, Any]:
    """The file's content, with `format` checked and taken out and top-level keys in lower case."""
    stand_ins = StandIns()
    short = stand_ins.text_without_lists(text)
    bare = STRINGS_AND_COMMENTS.sub("", short)
    _refuse_too_many(
        bare, limits.RESULT_FILE_ITEMS if holds_result(short) else limits.OWN_FILE_ITEMS
    )
    _refuse_deep_nesting(bare)
    if "\xa0" in short:
        # Pasted from a web page: nobody could see what is wrong with it.
        short = re.sub(_NO_BREAK_SPACES, lambda at: " " if at[0] == "\xa0" else at[0], short)
    # Slow to import, and the first frame may have no file to read.
    import tomllib

    try:
        content = lower_keys(stand_ins.content_with_lists(tomllib.loads(short)), "")
    except ValueError as error:
        raise _syntax_error(text.replace("\xa0", " "), str(error)) from None
    version = str(content.pop("format", assumed_format)).strip().removesuffix(".0")[:9]
    if version.isdecimal() and int(version) > FORMAT:
        raise InputError("newer_format", field="format", found=version, known=FORMAT)
    if version != str(FORMAT):
        raise InputError("no_format", field="format", known=FORMAT)
    return content


def refuse_newer(text: str, path: Path) -> None:
    """Stops a save over a later release's file, whose content we would lose."""
    try:
        parse(text)
    except InputError as error:
        if error.code == "newer_format":
            error.file = path
            raise


def line_of(text: str, path: str) -> int | None:
    """The line that holds the field `section.key` or `section.N.key`, if it is written plainly."""
    if not path:
        return None
    *table, key = path.lower().split(".")
    wanted = (
        table[0] if table else "",
        int(table[-1]) if table[1:] and table[-1].isdecimal() else 1,
    )
    seen: dict[str, int] = {"": 1}
    current = ""
    lines = text.lower().split("\n", limits.OWN_FILE_ITEMS)
    for number, line in enumerate(lines, start=1):
        if header := re.match(r"\s*\[+\s*([a-z_]+)\s*\]", line):
            current = header[1]
            seen[current] = seen.get(current, 0) + 1
            if current == key and not table:
                return number
        elif (current, seen[current]) == wanted and line.partition("=")[0].strip(" \t\"'") == key:
            return number
    return None
