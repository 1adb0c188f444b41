"""The flow field inside a cyclone or a dryer: its study, its answer and its score."""
