"""Rates the cases that are on screen, off the interface's thread."""

import asyncio
import time
from collections import deque
from collections.abc import Awaitable, Callable
from functools import partial
from typing import TYPE_CHECKING, NamedTuple

from ciclone_tui.base.case_types import Document
from ciclone_tui.base.errors import Cancelled
from ciclone_tui.base.messages import language
from ciclone_tui.files.stored import Stored
from ciclone_tui.tui.session import Session

if TYPE_CHECKING:
    from ciclone_tui.tui.snapshot import Snapshot

# A key's echo leaves before a rating starts to compete with it for the interpreter.
_ECHO_FIRST_S = 0.004
_GRACE_S = 0.25
_REMEMBERED = 32


class _Job(NamedTuple):
    case: Document
    file: Stored | None
    # What the words and the units depend on.
    wording: object


class Rater:
    """Windows ask as they paint. What no window asked for at the last paint is dropped."""

    def __init__(
        self,
        session: Session,
        start: Callable[[Callable[[], Awaitable[None]]], object],
        announce: Callable[[], None],
    ) -> None:
        self._session, self._start, self._announce = session, start, announce
        self._done: deque[tuple[_Job, Snapshot]] = deque(maxlen=_REMEMBERED)
        self._wanted: list[_Job] = []
        self._followed: tuple[object, Snapshot | None, float | None] = (None, None, None)
        self.busy = False

    def clear_requests(self) -> None:
        self._wanted = []

    def snapshot(self, case: Document) -> "Snapshot | None":
        """The sound case's answer; or None, and the screen is painted again once it is there."""
        job = _Job(case, self._session.case_file, (language(), self._session.preferences))
        if found := next((snapshot for done, snapshot in self._done if done == job), None):
            return found
        self._wanted = [*self._wanted, job]
        if not self.busy:
            self.busy = True
            self._start(self._work)
        return None

    def following(self, case: Document, window: object) -> "Snapshot | None":
        """For a case that changes with each key. Rather than blink, the window keeps its last
        answer for a moment."""
        owner, last, since = self._followed
        if found := self.snapshot(case):
            self._followed = window, found, None
        elif owner is not window:
            return None
        elif since is None:
            self._followed = window, last, time.monotonic()
            asyncio.get_running_loop().call_later(_GRACE_S, self._announce)
        elif time.monotonic() - since >= 0.9 * _GRACE_S:
            return None
        return found or last

    def forget_last_answer(self) -> None:
        """The case has become impossible, so its last answer must not come back."""
        self._followed = None, None, None

    def _rate(self, job: _Job) -> "Snapshot | None":
        from ciclone_tui.tui.snapshot import snapshot_of

        def progress(_: float) -> None:
            if job not in self._wanted:
                raise Cancelled

        try:
            return snapshot_of(job.case, job.file, self._session.databank, progress)
        except Cancelled:
            return None

    async def _work(self) -> None:
        await asyncio.sleep(_ECHO_FIRST_S)
        while self._wanted:
            job = self._wanted[-1]
            if snapshot := await asyncio.to_thread(partial(self._rate, job)):
                self._done.appendleft((job, snapshot))
                if job in self._wanted:
                    self._wanted = [other for other in self._wanted if other != job]
                    self._announce()
        self.busy = False
