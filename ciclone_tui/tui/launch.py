"""Starts the app in this terminal."""

import os
from pathlib import Path

from ciclone_tui.base.fields import Values
from ciclone_tui.base.messages import hiding_flags
from ciclone_tui.base.putting_off import putting_off
from ciclone_tui.base.text import Charset


@hiding_flags()
def launch(
    file: Path | None, splash: bool, preferences: Values, charset: Charset, databank: Path
) -> int:
    # Textual reads this as it is imported.
    os.environ["TEXTUAL_THEME"] = "ansi-dark"
    with putting_off("bz2", "lzma", "mimetypes", "locale", "base64"):
        from ciclone_tui.tui.app import CicloneApp
    from ciclone_tui.tui.session import Session

    # The working folder may be deleted while the app runs.
    file = file.absolute() if file else None
    app = CicloneApp(Session(preferences, charset, databank), file, splash)
    # Without mouse reports the terminal's own selection works, and the link stays quiet.
    app.run(mouse=False)
    return app.return_code or 0
