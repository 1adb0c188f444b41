"""The `ciclone` process."""

import gc
import os
import signal


def run() -> int:
    # An exception raised inside an import ends as a traceback, so Ctrl+C just ends the process.
    # A save holds the signal back until its files are in order.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, lambda number, _: os._exit(128 + number))
    # Importing makes many objects and no garbage. Collecting meanwhile, and again on the way
    # out, would take as long as a calculation.
    gc.set_threshold(200_000)
    # No matrix here is large, and BLAS's idle threads would spin while we start.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    from ciclone_tui.cli.main import main
    from ciclone_tui.files.streams import reopen_closed

    reopen_closed()
    status = main()
    gc.freeze()
    return status


if __name__ == "__main__":
    raise SystemExit(run())
