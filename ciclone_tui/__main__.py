"""The `ciclone` process."""

import atexit
import gc
import os
import signal
import sys
from contextlib import suppress


def _leave(statuses: list[int]) -> None:
    """Taking the modules apart one by one would take as long as a calculation."""
    for status in statuses:
        with suppress(OSError, ValueError):
            sys.stdout.flush()
            sys.stderr.flush()
            os._exit(status)


def run() -> int:
    # An exception raised inside an import ends as a traceback, so Ctrl+C just ends the process.
    # A save holds the signal back until its files are in order.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, lambda number, _: os._exit(128 + number))
    # Importing makes many objects and no garbage. Collecting meanwhile would only slow it.
    gc.set_threshold(200_000)
    # Once it has freed a block this large, glibc keeps the memory of NumPy's temporary arrays,
    # which it would otherwise hand back to the system and ask for again.
    bytes(2**22)
    # No matrix here is large, and BLAS's idle threads would spin while we start.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # The first to be registered runs last, after the threads and every library's own clean-up.
    atexit.register(_leave, statuses := list[int]())
    from ciclone_tui.base.putting_off import putting_off

    with putting_off("ipaddress", "tokenize", "linecache"):
        from ciclone_tui.cli.main import main
    from ciclone_tui.files.streams import reopen_closed

    reopen_closed()
    statuses.append(main())
    return statuses[0]


if __name__ == "__main__":
    raise SystemExit(run())
