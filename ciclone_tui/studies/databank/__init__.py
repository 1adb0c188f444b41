"""Holds the methods against the databank's measurements."""
