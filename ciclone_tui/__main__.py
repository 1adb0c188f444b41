"""The `ciclone` process."""

import gc
import os


def run() -> int:
    # Importing makes many objects and no garbage. Collecting meanwhile, and again on the way
    # out, would take as long as a calculation.
    gc.set_threshold(200_000)
    # No matrix here is large, and BLAS's idle threads would spin while we start.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    from ciclone_tui.cli.main import main

    status = main()
    gc.freeze()
    return status


if __name__ == "__main__":
    raise SystemExit(run())
