"""The parts of `loop` and `dryer`: their cases, fits and scores."""
