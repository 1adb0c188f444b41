"""Code that is named by a string, and imported only when needed, is out of the checkers' sight."""

import ast
import inspect
import tomllib
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path

import pytest

import ciclone_tui
from ciclone_tui.cli.main import COMMANDS
from ciclone_tui.reports.report import view_of
from ciclone_tui.studies import registry
from ciclone_tui.tui import commands
from ciclone_tui.tui.desk import FIRST_FLOW, flow_named

PACKAGE = Path(ciclone_tui.__file__).parent
PROJECT = tomllib.loads((PACKAGE.parent / "pyproject.toml").read_text("utf-8"))["project"]
# The names that each of these imports are resolved below.
IMPORTERS = {"cli/main.py", "tui/desk.py", "studies/registry.py"}
# It imports only standard modules.
PUTTING_OFF = "base/putting_off.py"


def leaves(items):
    for item in filter(None, items):
        yield from leaves(item.items) if item.items else [item]


def calls_of(function):
    for path in PACKAGE.rglob("*.py"):
        source = path.read_text(encoding="utf-8")
        for node in ast.walk(ast.parse(source)) if function in source else ():
            called = node.func if isinstance(node, ast.Call) else None
            if getattr(called, "id", getattr(called, "attr", "")) == function:
                yield path.relative_to(PACKAGE).as_posix(), node


@pytest.mark.parametrize("command", [*leaves(commands.MENUS)], ids=lambda command: command.name)
def test_every_menu_item_names_a_flow_that_takes_its_arguments(command):
    flow = flow_named(command.flow)
    assert inspect.iscoroutinefunction(flow)
    inspect.signature(flow).bind("desk", *command.arguments)
    if command.flow == "studies:study":
        assert registry.study_named(command.arguments[0]).name == command.arguments[0]


def test_the_first_flow_exists():
    inspect.signature(flow_named(FIRST_FLOW)).bind("desk", "file")


@pytest.mark.parametrize("name", COMMANDS)
def test_every_subcommand_names_a_module_that_runs_it(ciclone, name):
    done = ciclone(name, "--help")
    assert done.status == 0
    assert f"ciclone {name}" in done.out


@pytest.mark.parametrize("name", [*registry.CASE_STUDIES, *registry.DATABANK_STUDIES])
def test_every_study_has_its_module_its_view_and_its_equipment(name):
    study = registry.study_named(name)
    assert study.name == name
    assert callable(view_of({"study": name, "case": {}, "results": {}}).rows)
    assert registry.equipment_named(study.equipment).name == study.equipment


def test_the_installed_command_exists():
    for target in PROJECT["scripts"].values():
        module, _, name = target.partition(":")
        assert callable(getattr(import_module(module), name))


def test_no_other_module_imports_ours_by_a_string():
    calls = [(place, call.args[0]) for place, call in calls_of("import_module")]
    assert calls
    assert all(find_spec(name.value) for _, name in calls if isinstance(name, ast.Constant))
    assert {place for place, name in calls if not isinstance(name, ast.Constant)} <= {
        *IMPORTERS,
        PUTTING_OFF,
    }
