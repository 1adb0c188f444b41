"""The circulating fluidized bed: its case, its study, its fit and its score."""
