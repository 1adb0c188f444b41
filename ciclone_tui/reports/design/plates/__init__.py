"""The flat patterns as a table, as drawings and as outlines to cut."""
