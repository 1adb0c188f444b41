"""The one table of commands, which feeds the menus, the hotkeys, the finder and the help."""

from collections.abc import Iterator
from typing import NamedTuple

from ciclone_tui.base.messages import say
from ciclone_tui.studies.registry import OTHER_EQUIPMENT
from ciclone_tui.tui.canvas import hot_letter


class Command(NamedTuple):
    """Its words are the messages `item.<name>`, where & marks its letter, and `hint.<name>`."""

    name: str
    # `module:function` in `flows/`, called with the desk and `arguments`.
    flow: str = ""
    arguments: tuple[str, ...] = ()
    hotkeys: tuple[str, ...] = ()
    items: tuple["Command | None", ...] = ()
    # For a kind of equipment, its number in the submenu; its words are then its own.
    position: int = 0

    @property
    def label(self) -> str:
        if self.position:
            return f"&{self.position} {say(f'equipment.{self.name}')}"
        return say(f"item.{self.name}")

    @property
    def hint(self) -> str:
        return say(f"command.{self.name}" if self.position else f"hint.{self.name}")

    @property
    def words(self) -> list[str]:
        """The everyday words that find it too, from `words.<name>`."""
        try:
            return say(f"words.{self.name}").split(", ")
        except KeyError:
            return []


RULE = None


def _study(name: str, *hotkeys: str) -> Command:
    return Command(name, "studies:study", (name,), hotkeys)


def _current_or_other(name: str, action: str) -> Command:
    current = Command(f"{name}_current", "studies:current_result", (action,))
    return Command(
        name, items=(current, Command(f"{name}_other", "studies:stored_result", (action,)))
    )


_EXPORTS = (
    Command("export_stl", "exports:stl"),
    Command("export_sizes", "exports:sizes"),
    Command("export_result", "exports:result"),
    Command("export_report", "exports:pdf"),
    Command("export_figures", "exports:figures"),
    Command("export_mesh", "exports:mesh"),
)
_PLANT = (
    Command("log", "shift:log"),
    Command("trend", "trends:trend", hotkeys=("f7",)),
    Command("trend_of_file", "trends:trend_of_file"),
    Command("batch", "readings:batch"),
    Command("calibrate", "measurements:calibrate"),
    Command("system", "studies:installation"),
)
_DESIGN = (
    _study("size"),
    _study("optimum"),
    Command("rescale", "cases:rescale"),
    _study("quote"),
    _study("alternatives"),
    _study("plates"),
)
_ANALYSES = (
    _study("sweep"),
    _study("sensitivity"),
    _study("field"),
    Command("working", "predictions:working"),
)
_EQUIPMENT = tuple(
    Command(name, "studies:equipment", (name,), position=position)
    for position, name in enumerate(OTHER_EQUIPMENT, start=1)
)

MENUS = (
    Command(
        "file",
        items=(
            Command("create", "cases:create"),
            Command("edit", "cases:edit", hotkeys=("f4",)),
            Command("show", "cases:show"),
            Command("open", "cases:open_file", hotkeys=("f3",)),
            Command("print_case", "cases:print_case"),
            Command("legend", "cases:legend"),
            RULE,
            Command("save_case", "cases:save", hotkeys=("f2", "ctrl+s")),
            Command("import_sizes", "cases:import_sizes"),
            Command("export", items=_EXPORTS),
            Command("discarded", "start:recover_discarded"),
            Command("preferences", "settings:edit_preferences"),
            RULE,
            Command("quit", "start:leave", hotkeys=("escape",)),
        ),
    ),
    Command(
        "calculate",
        items=(
            Command("efficiency", "predictions:efficiency"),
            Command("pressure_drop", "predictions:pressure_drop"),
            Command("save_result", "results:save"),
            RULE,
            Command("check", "shift:check", hotkeys=("v", "f9")),
            _study("compare", "m", "f5"),
            Command("readings", items=_PLANT),
            Command("design", items=_DESIGN),
            Command("analyses", items=_ANALYSES),
            Command("equipment", items=_EQUIPMENT),
        ),
    ),
    _current_or_other("results", "text"),
    _current_or_other("printing", "print"),
    _current_or_other("graph", "plot"),
    Command(
        "databank",
        items=(
            Command("create_run", "runs:create"),
            Command("edit_run", "runs:edit"),
            Command("show_run", "runs:show"),
            Command("open_run", "runs:open_run"),
            Command("print_run", "runs:print_run"),
            Command("reset_run", "runs:reset"),
            RULE,
            _study("rank"),
            _study("fit"),
            _study("stack-test"),
        ),
    ),
)


# In no menu: their keys work on the home screen, which shows them.
AT_HOME = (
    Command("inputs", "home:inputs", hotkeys=("e",)),
    Command("what_if", "home:what_if", hotkeys=("+", "-", "=")),
    Command("help", "home:keys", hotkeys=("f1", "?")),
)


def routes(items: tuple[Command | None, ...] = MENUS) -> Iterator[tuple[Command, ...]]:
    """Each command that does something, after the menus that lead to it."""
    for item in filter(None, items):
        yield from ((item, *rest) for rest in (routes(item.items) if item.items else [()]))


HOTKEYS = {key: route[-1] for route in routes() for key in route[-1].hotkeys}
HOME_KEYS = {key: command for command in AT_HOME for key in command.hotkeys}


def key_name(key: str) -> str:
    return "Esc" if key == "escape" else key.title()


def menu_with_letter(letter: str) -> int | None:
    return next((n for n, menu in enumerate(MENUS) if hot_letter(menu.label) == letter), None)
