"""F1: the keys. Those of commands come from the command table."""

from collections.abc import Iterator

from ciclone_tui.base.messages import say
from ciclone_tui.files.preferences import PREFERENCES
from ciclone_tui.reports.toolkit.blocks import Blocks, Heading, Pairs
from ciclone_tui.reports.toolkit.layout import text_lines
from ciclone_tui.tui.commands import AT_HOME, HOTKEYS, key_name
from ciclone_tui.tui.windows.viewers import ReportViewer


def _listed(topic: str) -> Iterator[tuple[str, str]]:
    charset = PREFERENCES["charset"]
    setting = {"field": charset.label, "choice": charset.show("console")}
    for line in say(f"key_help.{topic}", **setting).splitlines():
        keys, _, effect = line.partition(": ")
        yield keys, effect


def _topics() -> Blocks:
    hotkeys = [
        (", ".join(map(key_name, command.hotkeys)), command.label.replace("&", ""))
        for command in dict.fromkeys([*AT_HOME, *HOTKEYS.values()])
    ]
    for topic in ("menus", "check", "forms", "tables", "lists", "reports", "font"):
        yield Heading(say(f"key_topic.{topic}"))
        yield Pairs([*_listed(topic), *(hotkeys if topic == "menus" else [])])


class KeysHelp(ReportViewer):
    def __init__(self) -> None:
        super().__init__(say("dialog.keys"), text_lines(_topics())[1:], {})
