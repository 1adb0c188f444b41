"""The reports of `loop`."""
