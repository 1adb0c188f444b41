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
from ciclone_tui.base.errors import InputError
from ciclone_tui.base.fields import Section
from ciclone_tui.base.text import in_charset
from ciclone_tui.files import stored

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


# Words that are European, translated or slang, and what a Brazilian engineer says.
RETIRED = {
    r"sadias?": "de referência",
    r"giro": "velocidade tangencial",
    r"age como": "tipo de partícula",
    r"misturado": "mistura completa",
    r"borda ruim": "limite desfavorável",
    r"julgamento nosso": "estimativa nossa",
    r"assumid[ao]s?": "suposto",
    r"até ao|por cada": "até o, segundo cada",
    r"PM10|PM2,5": "MP10, MP2,5",
    r"mmH2O": "mmca",
    r"re-arrast\w+": "rearraste",
    r"terminação": "extensão",
    r"são precis[ao]s": "são necessários",
    r"estes dados (não |já )?têm": "este caso tem",
    r"ficheiros?|ecrã|utilizador|registos?": "arquivo, tela, usuário, registro",
}


def test_the_portuguese_is_brazilian():
    faults = [
        f"{key}: {found[0]} -> {better}"
        for key, (portuguese, _) in TEXTS.items()
        for old, better in RETIRED.items()
        # The finder also knows a command by the words that we do not use.
        if not key.startswith("words.") and (found := re.search(rf"(?i)\b({old})\b", portuguese))
    ]
    assert faults == []


def test_atrito_is_friction_and_never_attrition():
    wrong = [
        key for key, (pt, en) in TEXTS.items() if "atrito" in pt.lower() and "friction" not in en
    ]
    assert wrong == []


FLAG_OR_KEY = re.compile(r"--[a-z]|\b[a-z0-9]+_[a-z]|\[[a-z_]+\]|\bciclone (log|databank|calc)\b")
# The command line's help and its complaints about its own arguments, and the syntax of a file.
NEVER_IN_THE_APP = re.compile(
    r"(cli|command|argparse|idle)\."
    r"|error\.(usage|no_terminal|nothing_to_sign|psd_file_or_law|toml_syntax)$"
)


@pytest.mark.parametrize("language", messages.LANGUAGES)
def test_no_message_of_the_app_or_of_paper_names_a_flag_or_a_key(language, monkeypatch):
    monkeypatch.setattr(messages._Worded, "__format__", lambda *_: "X")
    every = dict.fromkeys(re.findall(r"\{(\w+)", str(TEXTS)))
    messages.set_language(language)
    with messages.hiding_flags():
        said = {key: messages.say(key, **every) for key in TEXTS if not NEVER_IN_THE_APP.match(key)}
    assert {key: text for key, text in said.items() if FLAG_OR_KEY.search(text)} == {}
    assert [key for key, text in said.items() if "<<" in text or ">>" in text] == []
    assert "--full" in messages.say("report.more")


def test_a_parameter_that_holds_keys_is_marked_as_one():
    # A misspelt key is a fault in a file's text, and so is told as the file has it.
    bare = [key for key, texts in TEXTS.items() if re.search(r"\{(keys?|likely)\}", texts[0])]
    assert bare == ["error.misspelt_key"]


def test_every_field_has_its_label_in_an_error_of_the_app():
    sections = list(every_section())
    with messages.hiding_flags():
        for section in sections:
            for field in section.fields:
                for path in (field.key, f"{section.name}.{field.key}".lstrip(".")):
                    assert not str(InputError("missing", field=path)).startswith(path), path


@pytest.mark.parametrize(
    ("place", "in_the_app", "on_the_command_line"),
    [
        ({"field": "geometry.inlet_width_m"}, "b Largura da entrada: ", "geometry.inlet_width_m: "),
        ({"field": "stages.1.units"}, "Estágio 2, Unidades em paralelo: ", "stages.1.units: "),
        ({"field": "--column"}, "", "--column: "),
        ({"field": "units", "line": 7}, "linha 7: units: ", "linha 7: units: "),
    ],
)
def test_an_error_names_its_place_as_the_user_sees_it(place, in_the_app, on_the_command_line):
    error = InputError("only_one_of", keys=["flow_m3_h", "flow_nm3_h"], **place)
    with messages.hiding_flags():
        assert str(error) == f"{in_the_app}dê só um destes: Vazão real, Vazão normal"
    assert str(error) == f"{on_the_command_line}dê só um destes: flow_m3_h, flow_nm3_h"


def test_a_print_names_no_flag_though_the_same_report_in_a_terminal_does(ciclone):
    assert "--full" in ciclone("calc", "fcc-regenerator", "--save", "fcc.res").out
    assert ciclone("print", "fcc.res", "--output", "fcc.txt").status == 0
    paper = Path("fcc.txt").read_text()
    assert "relatório curto" in paper
    assert not FLAG_OR_KEY.search(paper)


def test_an_example_has_its_title_in_the_reader_s_language(ciclone):
    for path in stored.EXAMPLES.glob("*.dad"):
        written = tomllib.loads(path.read_text())["title"]
        portuguese, english = TEXTS.get(f"example.{path.stem}", [written] * 2)
        assert portuguese == written == stored.title_of(path)
        assert not re.search(r"[ãõçêôáíú]|\b(de|para|com)\b", english), path.name
    assert "FCC regenerator, 2 stages" in ciclone("show", "fcc-regenerator", "--lang", "en").out


@pytest.mark.parametrize("name", ["columns", "draughts"])
def test_a_print_names_what_a_remembered_column_holds_by_its_label(ciclone, name):
    (case,) = Path(__file__).parents[1].glob(f"frozen/*/{name}.dad")
    assert ciclone("print", case, "--full", "--output", "case.txt").status == 0
    paper = Path("case.txt").read_text()
    assert re.search("PT-.=(Pressão manométrica|Tiragem na entrada)", paper)
    assert not FLAG_OR_KEY.search(paper)
