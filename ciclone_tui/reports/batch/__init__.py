"""The report of `batch`."""
