"""The Textual app. Nothing imported for its first frame may import NumPy."""
