"""Reports, plots and drawings as files for other programs. `writers` is the way in."""
