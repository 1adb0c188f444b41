"""Follows the manual and each guide in an empty folder, and holds their output against the real.

A fenced block after "`name`:" is a file that the reader types, or adds to. In a `console` block, a
line with `$` is a command, and what follows are excerpts of its output, parted by `...`. With
REFRESH_GUIDES=1, each excerpt is replaced by the real lines that are most like it. A command in a
table's last column need only succeed.
"""

import os
import re
import shlex
from difflib import SequenceMatcher
from pathlib import Path

import pytest

DOCS = Path(__file__).parents[1] / "docs"
GUIDES = [DOCS / "manual.md", *sorted(DOCS.glob("guides/*.md"))]
BLOCK = re.compile(
    r"(?:`(?P<file>[\w.-]+)`:\n\n)?```(?P<kind>\w+)\n(?P<body>.*?)```"
    r"|\| `(?P<cell>ciclone [^`]+)` \|",
    re.DOTALL,
)
STEP = re.compile(r"^\$ (?P<command>(?:.*\\\n)*.*)\n(?P<shown>(?:(?!\$ ).*\n)*)", re.MULTILINE)
GAP = "...\n"


def nearest(excerpt, output):
    """The run of whole lines that is most like the excerpt."""
    lines, length = output.splitlines(keepends=True), excerpt.count("\n")
    runs = (
        "".join(lines[start : start + count])
        for count in range(max(length - 2, 1), length + 3)
        for start in range(len(lines))
    )
    return max(runs, key=lambda run: SequenceMatcher(None, excerpt.split(), run.split()).ratio())


def followed(guide, ciclone):
    """The guide as it would be with today's output."""

    def step(found):
        program, *words = shlex.split(found["command"].replace("\\\n", ""))
        done = ciclone(*words)
        assert (program, done.status) == ("ciclone", 0), f"{found['command']}\n{done.err}"
        if "--output" in words:
            assert Path(words[words.index("--output") + 1]).stat().st_size
        output = done.out + done.err
        excerpts = (
            excerpt if f"\n{excerpt}" in f"\n{output}" else nearest(excerpt, output)
            for excerpt in found["shown"].split(GAP)
        )
        return f"$ {found['command']}\n{GAP.join(excerpts)}"

    def block(found):
        if found["kind"] == "console":
            return found[0].replace(found["body"], STEP.sub(step, found["body"]))
        if found["cell"]:
            STEP.sub(step, f"$ {found['cell']}\n")
        else:
            with Path(found["file"]).open("a", encoding="utf-8") as file:
                file.write(found["body"])
        return found[0]

    return BLOCK.sub(block, guide)


@pytest.mark.parametrize("page", GUIDES, ids=lambda page: page.stem)
def test_a_guide_shows_the_real_output(page, ciclone):
    guide = page.read_text(encoding="utf-8")
    assert any(found["shown"] for found in STEP.finditer(guide))
    today = followed(guide, ciclone)
    if os.environ.get("REFRESH_GUIDES"):
        page.write_text(today, encoding="utf-8")
    else:
        assert guide == today, "to accept the new output, run this test with REFRESH_GUIDES=1"


def test_a_wrong_figure_is_noticed(ciclone):
    guide = (
        "```console\n$ ciclone calc coury --efficiency barth --lang en\n"
        "The cyclone collects 99.9 % of the dust.\n```"
    )
    today = followed(guide, ciclone)
    assert "The cyclone collects" in today
    assert "99.9" not in today
