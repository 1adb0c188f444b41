"""The parts of `rank` and `fit`: methods held against measurements."""
