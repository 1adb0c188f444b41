"""Reads and writes our own files: cases, results, the log, drafts and preferences."""
