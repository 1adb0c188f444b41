"""JSON too long to build at once."""

import json
from collections.abc import Iterable, Iterator, Mapping, Sequence


def json_pieces(
    head: Mapping[str, object], key: str, chunks: Iterable[Sequence[object]]
) -> Iterator[str]:
    """One object whose last key lists the items of `chunks`, none of which may be empty.

    It comes piece by piece, so that a long log is never held as objects.
    """
    yield json.dumps({**head, key: []}, allow_nan=False).removesuffix("]}")
    for index, chunk in enumerate(chunks):
        yield ", " * bool(index) + json.dumps(chunk, allow_nan=False)[1:-1]
    yield "]}\n"
