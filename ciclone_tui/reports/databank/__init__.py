"""The reports on measured runs."""
