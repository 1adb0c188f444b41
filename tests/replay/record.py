"""Records what a release does, for `test_replay.py` to hold every later release to.

    .venv/bin/python tests/replay/record.py CHECKOUT

The checkout's package runs the lines of `commands.txt` and `calls.txt`, up to the end of its own
section. A line that it refuses is left out, unless it starts with `!`. Those lines are listed, and
so are the flags and library names that no line uses.
"""

import json
import os
import re
import sys
import tempfile
from contextlib import chdir
from pathlib import Path

HERE = Path(__file__).resolve().parent


def lines_up_to(release, script):
    for line in (HERE / script).read_text(encoding="utf-8").splitlines():
        if line.startswith("[") and _numbers(line) > _numbers(release):
            return
        if line and not line.startswith(("#", "[")):
            yield line


def _numbers(version):
    return [int(number) for number in re.findall(r"\d+", version)]


def observed(run, lines):
    for line in lines:
        with tempfile.TemporaryDirectory() as folder, chdir(folder):
            for name in ("HOME", "XDG_CONFIG_HOME", "XDG_DATA_HOME"):
                os.environ[name] = str(Path(folder, "home"))
            seen, complaints = run(line)
        if bool(seen["status"]) == line.startswith("!"):
            yield line, seen
        else:
            print(f"left out: {line}\n  {complaints.strip()}")


def record(checkout):
    sys.path.insert(0, str(Path(checkout).resolve()))
    os.environ["LC_ALL"] = "C.UTF-8"
    import observe

    from ciclone_tui import __version__, api
    from ciclone_tui.cli.main import COMMANDS

    release = ".".join(__version__.split(".")[:2])
    commands = dict(observed(observe.command, lines_up_to(release, "commands.txt")))
    calls = dict(observed(observe.call, lines_up_to(release, "calls.txt")))
    names = [*COMMANDS, *(f"databank {name}" for name in ("list", "show", "rank", "fit"))]
    flags = {name: observe.flags(name) for name in names}
    steps = [step for line in commands for step in line.split(" && ")]
    for name, offered in flags.items():
        used = {word for step in steps if step.startswith(name) for word in step.split()}
        if unused := set(offered) - used - {"--lang", "--ascii", "--databank", "--full"}:
            print(f"no line uses: {name}", *sorted(unused))
    for name in api.__all__:
        if f"api.{name}" not in "".join(calls) + Path(observe.__file__).read_text():
            print(f"no line uses: api.{name}")
    parts = {"commands": commands, "calls": calls, "flags": flags}
    # One line of the script to a line of the record.
    blocks = (
        f'"{part}": {{\n' + ",\n".join(json.dumps({key: rows[key]})[1:-1] for key in rows) + "\n}"
        for part, rows in parts.items()
    )
    (HERE / f"release-{release}.json").write_text("{\n" + ",\n".join(blocks) + "\n}\n")


if __name__ == "__main__":
    record(sys.argv[1])
