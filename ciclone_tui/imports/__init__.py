"""Reads other people's files: tables, size distributions and plant readings."""
