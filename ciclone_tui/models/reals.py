"""The models' numbers: a `Real` is one design's, or a column of them."""

from typing import Any, TypeAlias

import numpy as np

Array: TypeAlias = np.ndarray[Any, np.dtype[np.float64]]
Real: TypeAlias = float | np.ndarray[Any, np.dtype[Any]]
