"""One case rated at many readings."""
