"""Physics on NumPy arrays, in SI."""
