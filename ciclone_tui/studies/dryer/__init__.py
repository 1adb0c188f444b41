"""The cyclone dryer: its case, its study and its score."""
