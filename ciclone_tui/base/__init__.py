"""Errors, messages, units and the field table. No NumPy here."""
