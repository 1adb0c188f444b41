import ast
import re
import string
import tomllib
from collections import Counter
from importlib import import_module
from pathlib import Path

import pytest

import ciclone_tui
from ciclone_tui.base import messages
from ciclone_tui.base.fields import Section
from ciclone_tui.base.text import in_charset

PACKAGE = Path(ciclone_tui.__file__).parent
SOURCES = [path for path in PACKAGE.rglob("*.py") if path.name != "__main__.py"]
ENTRIES = [
    (f"{group}.{key}", texts)
    for path in messages.CATALOGUES.glob("*.toml")
    for group, entries in tomllib.loads(path.read_text()).items()
    for key, texts in entries.items()
]
TEXTS = dict(ENTRIES)
# The calls whose first argument is a message, and the group that it is in.
CALLS = {
    "say": "",
    "notice": "notice.",
    "rule": "notice.",
    "InputError": "error.",
    "CicloneError": "error.",
    "NotApplicable": "error.",
}


def placeholders(text):
    return {(name, spec) for _, name, spec, _ in string.Formatter().parse(text) if name}


def test_no_key_is_defined_twice():
    counts = Counter(key for key, _ in ENTRIES)
    assert [key for key, count in counts.items() if count > 1] == []


def test_the_quick_lookup_finds_what_a_whole_parse_does():
    assert {key: messages.texts_of(key) for key in TEXTS} == TEXTS


def test_every_message_has_both_languages_with_the_same_parameters():
    for key, texts in TEXTS.items():
        assert len(texts) == len(messages.LANGUAGES), key
        assert all(texts), key
        assert placeholders(texts[0]) == placeholders(texts[1]), key


def test_every_message_can_be_written_in_ascii():
    for key, texts in TEXTS.items():
        for text in texts:
            assert in_charset(text, "ascii").count("?") == text.count("?"), key


def test_every_message_that_the_code_names_exists_and_gets_its_parameters():
    faults = []
    for path in SOURCES:
        for call in ast.walk(ast.parse(path.read_text())):
            name = isinstance(call, ast.Call) and getattr(call.func, "id", None)
            if name not in CALLS or not isinstance(call.args[0], ast.Constant):
                continue
            key = CALLS[name] + call.args[0].value
            given = {keyword.arg for keyword in call.keywords}
            if name != "say":
                given -= {"file", "line"} | ({"field"} if name not in ("notice", "rule") else set())
            if key not in TEXTS:
                faults.append(f"{path.name}: {key}")
            elif None not in given and {n for n, _ in placeholders(TEXTS[key][0])} - given:
                faults.append(f"{path.name}: parameters of {key}")
    assert faults == []


def every_section():
    for path in SOURCES:
        name = ".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts)
        for value in vars(import_module(name)).values():
            found = [value, getattr(value, "question", None)]
            found += value if isinstance(value, tuple) else []
            yield from (item for item in found if isinstance(item, Section))


@pytest.mark.parametrize("language", messages.LANGUAGES)
def test_every_field_has_words_that_fit_a_form(language):
    messages.set_language(language)
    for section in every_section():
        for field in section.fields:
            assert 0 < len(field.label) <= 34, field.key
            assert 0 < len(field.help) <= 78, field.key
            for choice in field.choices:
                assert len(field.show(choice)) <= 34, choice


def test_english_holds_no_portuguese_letters():
    names = {"choice.pt"}
    for key, (_, english) in TEXTS.items():
        assert key in names or not re.search("[ãõçêôáíú]", english), key
