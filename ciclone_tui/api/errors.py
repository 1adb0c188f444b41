"""Our errors, as a programmer gets them."""

from collections.abc import Iterator
from contextlib import contextmanager

from ciclone_tui.base.errors import InputError, NotApplicable
from ciclone_tui.base.messages import speaking


@contextmanager
def for_a_programmer() -> Iterator[None]:
    """Our errors leave in English, and bad input as a ValueError."""
    with speaking("en"):
        try:
            yield
        except InputError as error:
            raise ValueError(str(error)) from None
        except NotApplicable as obstacle:
            obstacle.language = "en"
            raise
