import os

# As in the program, and before NumPy loads: an idle BLAS thread spins, which doubles CPU time.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
