"""Questions asked of the models. Their answers are plain data, ready for JSON."""
