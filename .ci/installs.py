"""Runs the install commands as the README or docs/install.md prints them.

Each environment keeps the pip that its Python bundles, as a user's does.
"""

import os
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]


def commands(markdown: str) -> list[str]:
    return re.findall(r"^    (\S.*)", markdown, re.MULTILINE)


def run(command: str, folder: Path, **environment: str) -> None:
    # The app needs a terminal, so here it only has to start and give its version.
    command = re.sub(r"bin/ciclone$", "bin/ciclone --version", command)
    print(f"$ {command}", flush=True)
    done = subprocess.run(["bash", "-c", command], cwd=folder, env=os.environ | environment)
    if done.returncode:
        sys.exit(f"Failed: {command}")


def readme() -> None:
    printed = commands((ROOT / "README.md").read_text(encoding="utf-8"))
    install, test = (command for command in printed if "pip install" in command)
    run(install, ROOT)
    run(test, ROOT)


def manual(scratch: Path) -> None:
    """Follows each section in a clone, and then tests the copy that it installed."""
    clone, home = scratch / "checkout", scratch / "home"
    subprocess.run(["git", "clone", "--quiet", ROOT, clone], check=True)
    page = (ROOT / "docs" / "install.md").read_text(encoding="utf-8")
    sections = [section for section in map(commands, page.split("\n## ")) if section]
    assert sections, "docs/install.md prints no commands"
    for section in sections:
        if "-m venv" in section[0]:
            shutil.rmtree(home, ignore_errors=True)
        for command in section:
            # HOME itself stays, because pip's settings may be there.
            command = command.replace("~/", f"{shlex.quote(str(home))}/")
            command = command.replace("/path/to/repository", clone.as_uri().removeprefix("file://"))
            # Compiling every module of every library would take most of the time.
            run(command, clone, PIP_COMPILE="no", PIP_QUIET="1")
        # The bare copy takes every test, and the others need only show that the extras came.
        extras = any(word in "".join(section) for word in ("[all]", "reportlab"))
        run(
            ".venv/bin/pytest -q tests/installed" + (" -k an_extra" if extras else ""),
            ROOT,
            INSTALLED_CICLONE=str(home / "ciclone" / "bin" / "ciclone"),
            INSTALLED_EXTRAS="all" if extras else "",
        )


if __name__ == "__main__":
    if sys.argv[1:] == ["readme"]:
        readme()
    else:
        with tempfile.TemporaryDirectory() as temporary:
            manual(Path(temporary))
