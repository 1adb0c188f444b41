"""The report of Alternativas."""
