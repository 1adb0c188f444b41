"""Size distributions as instruments and people save them. `reader.py` is the way in."""
