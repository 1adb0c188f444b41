"""The reports of `dryer`."""
