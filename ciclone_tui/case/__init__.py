"""A cyclone case: from its file's tables to what the models take, and to its rating."""
