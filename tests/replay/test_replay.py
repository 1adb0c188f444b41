"""What a release ran still runs: the same exit status and kinds of content, and no key or column
lost. The expected values are the releases' own, as `record.py` took them down."""

import json
from collections import defaultdict

import pytest

from tests.replay import observe

RECORDS = {path.stem: json.loads(path.read_text()) for path in observe.HERE.glob("release-*.json")}


def promised(part):
    """Each line once, with what every release that ran it did."""
    lines = defaultdict(dict)
    for release, record in sorted(RECORDS.items()):
        for line, seen in record[part].items():
            lines[line][release] = seen
    return [pytest.param(line, releases, id=line[:100]) for line, releases in lines.items()]


def _paths(content):
    keys = content.get("keys", {})
    return {f"{path}.{key}" for group in keys for key in group.split() for path in keys[group]}


def _lost(old, new):
    if old["kind"] != new["kind"]:
        yield f"{old['kind']} became {new['kind']}"
        return
    yield from (f"no key {path}" for path in sorted(_paths(old) - _paths(new)))
    if (columns := old.get("columns")) and new["columns"][: len(columns)] != columns:
        yield f"the columns {columns} became {new['columns']}"
    for key, shape in old.get("shapes", {}).items():
        if new["shapes"].get(key) != shape:
            yield f"{key} was {shape}, and is {new['shapes'].get(key)}"


def breaks(old, new):
    if old["status"] != new["status"]:
        return [f"status {old['status']} became {new['status']}"]
    pairs = list(zip(old["outputs"], new["outputs"], strict=True))
    pairs += [
        (was, new["files"].get(name, {"kind": "no file"})) for name, was in old["files"].items()
    ]
    return [loss for pair in pairs for loss in _lost(*pair)]


def replay(run, line, releases):
    seen, complaints = run(line)
    found = {release: lost for release, old in releases.items() if (lost := breaks(old, seen))}
    assert not found, f"{line}\n{found}\n{complaints}"


@pytest.mark.parametrize(("line", "releases"), promised("commands"))
@pytest.mark.usefixtures("calculating_once")
def test_command(line, releases):
    replay(observe.command, line, releases)


@pytest.mark.parametrize(("line", "releases"), promised("calls"))
def test_call(line, releases):
    replay(observe.call, line, releases)


@pytest.mark.parametrize(("subcommand", "releases"), promised("flags"))
def test_flags(subcommand, releases):
    assert set().union(*releases.values()) <= set(observe.flags(subcommand))


@pytest.mark.parametrize(
    ("old", "new", "broken"),
    [
        (b'{"a": [{"b": 1}]}', b'{"a": [{"b": 2, "c": 3}]}', False),
        (b'{"a": [{"b": 1}]}', b'{"a": [{"c": 1}]}', True),
        (b"a;b\n1;2\n", b"a;b;c\n1;2;3\n", False),
        (b"a;b\n1;2\n", b"a;c;b\n1;3;2\n", True),
        (b"a;b\n1;2\n", b'{"a": 1, "b": 2}', True),
    ],
)
def test_the_replay_tells_a_loss_from_an_addition(old, new, broken):
    seen = ({"status": 0, "outputs": [observe.content(data)], "files": {}} for data in (old, new))
    assert bool(breaks(*seen)) == broken
