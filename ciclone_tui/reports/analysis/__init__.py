"""The reports that explore a case or its dust."""
