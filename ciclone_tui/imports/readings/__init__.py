"""A table of plant readings. `reader.py` is the way in."""
