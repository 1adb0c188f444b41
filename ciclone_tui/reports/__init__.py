"""Tables, plots and drawings as plain strings, the same on screen and on paper."""
