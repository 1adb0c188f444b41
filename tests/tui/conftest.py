import asyncio
from contextlib import asynccontextmanager
from pathlib import Path

import pytest
from textual import events

from ciclone_tui.base.messages import set_language
from ciclone_tui.files import preferences
from ciclone_tui.files.stored import EXAMPLES
from ciclone_tui.tui.app import CicloneApp
from ciclone_tui.tui.session import Session


class Operator:
    """Works the app by keys alone, and reads what is drawn."""

    def __init__(self, pilot):
        self.pilot, self.app = pilot, pilot.app
        self.session = self.app.desk.session

    async def settle(self):
        await self.pilot.pause(0)
        async with asyncio.timeout(120):
            desk = self.app.desk
            while (not desk.idle or desk.rater.busy) and self.app.is_running:
                await asyncio.sleep(0.002)
        await self.pilot.pause(0)

    async def press(self, script):
        """Keys by name, parted by blanks. `=text` types the text, with `_` for a blank."""
        for word in script.split():
            keys = word[1:].replace("_", " ") if word.startswith("=") else [word]
            for key in keys:
                name = "space" if key == " " else key
                self.app.post_message(events.Key(name, " " if name == "space" else None))
        await self.settle()
        return self.screen

    async def paste(self, text):
        self.app.post_message(events.Paste(text))
        await self.settle()
        return self.screen

    @property
    def screen(self):
        return "\n".join("".join(glyph for glyph, _ in row) for row in self.app.view.grid)


@pytest.fixture
def start(monkeypatch):
    # On a busy machine any work could grow long, and an Esc typed ahead would then cancel it.
    monkeypatch.setattr("ciclone_tui.tui.desk._PATIENCE_S", 120)

    @asynccontextmanager
    async def started(file=None, *, size=(80, 24), language="pt", charset="unicode", **chosen):
        set_language(language)
        if isinstance(file, str):
            file = EXAMPLES / f"{file}.dad"
        session = Session(chosen, charset, preferences.databank_folder({}))
        async with CicloneApp(session, file).run_test(size=size) as pilot:
            operator = Operator(pilot)
            await operator.settle()
            yield operator

    return started


@pytest.fixture
def impatient(start, monkeypatch):
    """Call it for the progress window to open at once, from then on."""
    return lambda: monkeypatch.setattr("ciclone_tui.tui.desk._PATIENCE_S", 0.01)


@pytest.fixture
def plant():
    """A user's own copy of an example, with a comment."""
    path = Path("plant.dad").absolute()
    text = (EXAMPLES / "coury.dad").read_text()
    path.write_text(text.replace("inlet_velocity_m_s = 10", "inlet_velocity_m_s = 10  # pitot"))
    return path
