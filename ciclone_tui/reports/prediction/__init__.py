"""The reports that rate a case by the methods."""
