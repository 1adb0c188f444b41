"""The reports on a cyclone that is running."""
