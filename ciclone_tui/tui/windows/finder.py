"""`/`: every command in one list, found by its name or by everyday words."""

from ciclone_tui.base.messages import say
from ciclone_tui.tui.canvas import hot_letter
from ciclone_tui.tui.commands import AT_HOME, MENUS, Command, key_name, routes
from ciclone_tui.tui.windows.picker import Item, Picker


def _row(name: str, place: str, keys: str) -> str:
    return f"{name:<33} {place:<27} {keys}"


def _item(route: tuple[Command, ...]) -> Item[Command]:
    *menus, command = route
    *places, name = (step.label.replace("&", "") for step in route)
    if command.flow in ("studies:current_result", "studies:stored_result"):
        # Three menus have items of the same name.
        name = f"{places[0]}: {name}"
    letters = [" ".join(hot_letter(step.label).upper() for step in route)] if menus else []
    keys = ", ".join([*map(key_name, command.hotkeys[:1]), *letters])
    text = _row(name.lstrip("0123456789 "), " > ".join(places), keys)
    return Item(command, text, command.hint, command.words)


def finder() -> Picker[Command]:
    return Picker(
        say("finder.title"),
        [_item(route) for route in routes((*MENUS, *AT_HOME))],
        header=_row(say("finder.command"), say("finder.menu"), say("dialog.keys")),
        note=say("finder.note"),
        filtered=True,
    )
