"""A checksum of some inputs. A calibration stores one, to notice when they have changed."""

import zlib
from collections.abc import Iterable


def checksum_of(values: Iterable[float | str | None], figures: int = 6) -> str:
    """Users' files hold these marks, so the same inputs must give the same one in every release."""
    words = (f"{v:.{figures}g}" if isinstance(v, int | float) else str(v) for v in values)
    return f"{zlib.crc32(' '.join(words).encode()):08x}"
