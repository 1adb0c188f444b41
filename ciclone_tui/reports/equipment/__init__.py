"""The reports on equipment other than a cyclone."""
