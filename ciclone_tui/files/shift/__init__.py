"""What is kept beside a case as it is run: its log, and the calibrations that it has had."""
