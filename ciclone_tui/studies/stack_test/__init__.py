"""Ensaio de Campo: the grade curve that a test on the plant measured."""
